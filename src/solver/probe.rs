//! A small search among a few boxes, to see whether they can get out of a corral.

use std::collections::BinaryHeap;

use rustc_hash::FxHashSet;

use super::bits::Bits;
use super::budget::{Budget, Limited};
use super::corral::urgent_boxes;
use super::course::{Course, Shove};
use super::deadlock::Deadlocks;
use super::maze::State;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Fate {
    Lost,
    /// No loss can be proved this way.
    Alive,
    /// The search gave up.
    Open,
}

/// The search's buffers, kept between runs.
#[derive(Default)]
pub struct Probe<const N: usize> {
    seen: FxHashSet<State<N>>,
    states: Vec<State<N>>,
    /// Indices of `states`, the most promising first.
    pending: BinaryHeap<(i32, i32)>,
    shoves: Vec<Shove>,
}

impl<const N: usize> Probe<N> {
    pub fn bytes(&self) -> usize {
        (self.seen.capacity() + self.states.capacity()) * size_of::<State<N>>()
    }

    /// Expands at most `effort` positions. A box that leaves `pen` is taken off the board, which
    /// can only help, so a loss here is a loss in the real game.
    pub fn run(
        &mut self,
        course: &Course<N>,
        known: &Deadlocks<N>,
        start: &State<N>,
        pen: &Bits<N>,
        effort: usize,
        budget: &Budget,
    ) -> Limited<Fate> {
        let maze = course.maze;
        if start.boxes.is_within(&course.targets) {
            return Ok(Fate::Alive);
        }
        self.seen.clear();
        self.states.clear();
        self.pending.clear();
        self.states.push(*start);
        self.pending.push((0, 0));
        while let Some((_, index)) = self.pending.pop() {
            let State { boxes, pusher } = self.states[index.unsigned_abs() as usize];
            budget.spend(40 * N)?;
            let reach = maze.reach(&boxes, pusher);
            if !self.seen.insert(State::normal(boxes, &reach)) {
                continue;
            } else if boxes | reach == maze.floor {
                return Ok(Fate::Alive);
            } else if self.seen.len() > effort {
                return Ok(Fate::Open);
            }
            let chosen = urgent_boxes(course, &boxes, &reach, &Bits::EMPTY, budget)?;
            course.shoves(&boxes, &chosen, &reach, &mut self.shoves);
            budget.spend(20 * N * (1 + self.shoves.len()))?;
            let closed = (maze.floor - reach).len() as i32;
            for &Shove { from, to, pusher } in &self.shoves {
                let mut next = State { boxes: boxes.without(from).with(to), pusher };
                if course.is_jammed(&next.boxes) || known.is_known(&next, to) {
                    continue;
                }
                let leaves = !pen.contains(to);
                if leaves {
                    next.boxes.remove(to);
                }
                if next.boxes.is_within(&course.targets) {
                    return Ok(Fate::Alive);
                }
                self.pending.push((
                    -closed + 100 * (i32::from(leaves) - boxes.len() as i32),
                    -(self.states.len() as i32),
                ));
                self.states.push(next);
            }
        }
        Ok(Fate::Lost)
    }
}
