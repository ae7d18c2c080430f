//! A small search among a few boxes, to prove that they are lost even with all others gone.
//!
//! Taking a box off the board can only help, so the search does that to any box that gets away. A
//! loss in that easier game is a loss in the real one.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use rustc_hash::FxHashSet;

use super::corral::urgent_boxes;
use super::patterns::Patterns;
use crate::solver::budget::{Budget, Limited};
use crate::solver::model::{Bits, Course, Mover, Shove, State};

/// When a box has got away.
#[derive(Clone, Copy)]
pub enum Escape<'a, const N: usize> {
    /// Once it is moved out of these cells.
    Leaving(&'a Bits<N>),
    /// Once it has a clear way to a target.
    Arriving,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Fate {
    Lost,
    /// No loss can be proved this way.
    Alive,
    /// The search gave up.
    Open,
}

/// The search's buffers, kept between runs.
pub struct Probe<const N: usize> {
    mover: Mover,
    seen: FxHashSet<State<N>>,
    states: Vec<State<N>>,
    /// The boxes left, the floor out of reach, and an index of `states`.
    pending: BinaryHeap<Reverse<(u16, u16, u32)>>,
    shoves: Vec<Shove>,
}

impl<const N: usize> Probe<N> {
    pub fn new(course: &Course<N>) -> Self {
        let (seen, states, pending, shoves) = Default::default();
        Self { mover: course.mover.clone(), seen, states, pending, shoves }
    }

    pub fn bytes(&self) -> usize {
        (self.seen.capacity() + self.states.capacity()) * size_of::<State<N>>()
    }

    /// Searches for about `effort` units of work.
    pub fn run(
        &mut self,
        course: &Course<N>,
        patterns: &Patterns<N>,
        start: &State<N>,
        escape: Escape<N>,
        effort: u64,
        budget: &Budget,
    ) -> Limited<Fate> {
        let (maze, end) = (&course.maze, budget.work() + effort);
        self.seen.clear();
        // Or one long run would make clearing slow for all the short ones after it.
        self.seen.shrink_to(256);
        self.states.clear();
        self.pending.clear();
        self.states.push(*start);
        self.pending.push(Reverse((0, 0, 0)));
        while let Some(Reverse((.., index))) = self.pending.pop() {
            let State { mut boxes, pusher } = self.states[index as usize];
            budget.spend(40 * N)?;
            let mut reach = maze.reach(&boxes, pusher);
            if !self.seen.insert(State::normal(boxes, &reach)) {
                continue;
            }
            if let Escape::Arriving = escape {
                let knot = self.knot(course, &State { boxes, pusher }, budget)?;
                if knot != boxes {
                    (boxes, reach) = (knot, maze.reach(&knot, pusher));
                    if !self.seen.insert(State::normal(boxes, &reach)) {
                        continue;
                    }
                }
            } else if boxes | reach == maze.floor {
                return Ok(Fate::Alive);
            }
            if boxes.is_within(&course.targets) {
                return Ok(Fate::Alive);
            } else if budget.work() > end {
                return Ok(Fate::Open);
            }
            // With boxes missing, an empty target is not work left to do.
            let chosen = urgent_boxes(course, &boxes, &reach, &Bits::EMPTY, budget)?;
            course.shoves(&boxes, &chosen, &reach, &mut self.shoves);
            let (count, closed) = (boxes.len() as u16, (maze.floor - reach).len() as u16);
            for shove @ &Shove { to, .. } in &self.shoves {
                budget.spend(20 * N + patterns.work(to))?;
                let mut next = shove.play(&boxes);
                if course.is_jammed(&next.boxes) || patterns.involve(&next, to) {
                    continue;
                }
                let leaves = matches!(escape, Escape::Leaving(pen) if !pen.contains(to));
                if leaves {
                    next.boxes.remove(to);
                }
                let index = self.states.len() as u32;
                self.pending.push(Reverse((count - u16::from(leaves), closed, index)));
                self.states.push(next);
            }
        }
        Ok(Fate::Lost)
    }

    /// The boxes that have no clear way to any target.
    pub fn knot(
        &mut self,
        course: &Course<N>,
        state: &State<N>,
        budget: &Budget,
    ) -> Limited<Bits<N>> {
        course.knot(&mut self.mover, state, &course.targets, budget)
    }
}
