//! A search of a relaxed level, in which most boxes are gone and more may go.
//!
//! Unlike a probe it can be put aside and taken up again, and it learns deadlocks as it goes.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::corral::urgent_boxes;
use super::deadlocks::Deadlocks;
use super::probe::Fate;
use crate::solver::budget::{Budget, Limited};
use crate::solver::model::{Bits, Course, Mover, Shove, State};
use crate::solver::table::{Id, Table, push};

/// A move that is yet to be made. The most promising sort first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Entry {
    off_target: u16,
    /// The floor that the pusher could not reach before the move.
    closed: u16,
    /// Of two targets, the farther is the less likely to be in the way.
    pushes: Reverse<u16>,
    parent: Id,
    shove: Shove,
}

/// Tries to bring some boxes to targets. One with a clear way to an *exit* is taken off the board.
pub struct Clearing<const N: usize> {
    exits: Bits<N>,
    roots: Vec<State<N>>,
    seen: Table<State<N>, ()>,
    open: BinaryHeap<Reverse<Entry>>,
    shoves: Vec<Shove>,
}

impl<const N: usize> Clearing<N> {
    /// The `exits` are among the targets. With none, the search is exact.
    pub fn new(course: &Course<N>, boxes: &Bits<N>, exits: Bits<N>) -> Self {
        let (seen, open, shoves) = Default::default();
        Self { exits, roots: course.roots_of(*boxes).collect(), seen, open, shoves }
    }

    pub fn bytes(&self) -> usize {
        size_of::<Self>() + self.seen.bytes() + self.open.capacity() * size_of::<Entry>()
    }

    /// Searches for about `effort` more units of work.
    pub fn run(
        &mut self,
        course: &Course<N>,
        deadlocks: &mut Deadlocks<N>,
        mover: &mut Mover,
        effort: u64,
        budget: &Budget,
    ) -> Limited<Fate> {
        let end = budget.work() + effort;
        while budget.work() < end {
            let Some(State { mut boxes, pusher }) = self.next() else { return Ok(Fate::Lost) };
            budget.spend(100 + 40 * N)?;
            let mut reach = course.maze.reach(&boxes, pusher);
            let state = State::normal(boxes, &reach);
            if self.seen.find(&state).is_some() {
                continue;
            }
            let mut id = self.seen.insert(state, ());
            let knot = course.knot(mover, &state, &self.exits, budget)?;
            if knot != boxes {
                (boxes, reach) = (knot, course.maze.reach(&knot, pusher));
                let state = State::normal(boxes, &reach);
                if self.seen.find(&state).is_some() {
                    continue;
                }
                id = self.seen.insert(state, ());
            }
            if boxes.is_within(&course.targets) {
                return Ok(Fate::Alive);
            } else if !deadlocks.is_part_lost(course, self.seen.key(id), &reach, budget)? {
                self.expand(id, &reach, course, deadlocks, mover, budget)?;
            }
        }
        Ok(Fate::Open)
    }

    fn next(&mut self) -> Option<State<N>> {
        self.roots.pop().or_else(|| {
            let Reverse(Entry { parent, shove, .. }) = self.open.pop()?;
            Some(shove.play(&self.seen.key(parent).boxes))
        })
    }

    fn expand(
        &mut self,
        parent: Id,
        reach: &Bits<N>,
        course: &Course<N>,
        deadlocks: &Deadlocks<N>,
        mover: &mut Mover,
        budget: &Budget,
    ) -> Limited<()> {
        let (maze, boxes) = (&course.maze, self.seen.key(parent).boxes);
        let closed = (maze.floor - boxes - *reach).len() as u16;
        let mut file = |shove: Shove, pushes| {
            let next = shove.play(&boxes);
            if !course.is_jammed(&next.boxes) && !deadlocks.patterns.involve(&next, shove.to) {
                let off_target = (next.boxes - course.targets).len() as u16;
                let entry = Entry { off_target, closed, pushes: Reverse(pushes), parent, shove };
                push(&mut self.open, Reverse(entry));
            }
            budget.spend(30 + 20 * N + deadlocks.patterns.work(shove.to))
        };
        // With boxes missing, an empty target is not work left to do.
        let chosen = urgent_boxes(course, &boxes, reach, &Bits::EMPTY, budget)?;
        course.shoves(&boxes, &chosen, reach, &mut self.shoves);
        self.shoves.iter().try_for_each(|&shove| file(shove, 1))?;
        // Single pushes are enough for a proof. These short cuts find a way out sooner.
        let homes = course.targets - self.exits - boxes;
        if !homes.is_empty() {
            mover.place(maze, &boxes);
            for from in (chosen - course.targets).cells() {
                let landings = mover.landings(maze, course.mode, from, reach, &course.live);
                for landing in landings.iter().filter(|l| l.pushes > 1 && homes.contains(l.to)) {
                    file(Shove { from, to: landing.to, pusher: landing.pusher }, landing.pushes)?;
                }
                budget.spend(mover.work())?;
            }
        }
        Ok(())
    }
}

/// Whether these boxes, with all others gone, can all be brought to targets.
pub fn can_clear<const N: usize>(
    course: &Course<N>,
    boxes: &Bits<N>,
    budget: &Budget,
) -> Limited<bool> {
    const TURN: u64 = 100_000;
    if !boxes.is_within(&course.live) {
        return Ok(false);
    }
    let (mut deadlocks, mut mover) = (Deadlocks::new(course), course.mover.clone());
    let mut exact = Clearing::new(course, boxes, Bits::EMPTY);
    // A loss shows sooner where boxes vanish, but a win there means nothing.
    let mut easy = Some(Clearing::new(course, boxes, course.targets));
    loop {
        budget
            .hold(exact.bytes() + easy.as_ref().map_or(0, Clearing::bytes) + deadlocks.bytes())?;
        let mut run =
            |search: &mut Clearing<N>| search.run(course, &mut deadlocks, &mut mover, TURN, budget);
        match run(&mut exact)? {
            Fate::Open => {}
            fate => return Ok(fate == Fate::Alive),
        }
        match easy.as_mut().map(run).transpose()? {
            Some(Fate::Lost) => return Ok(false),
            Some(Fate::Alive) => easy = None,
            Some(Fate::Open) | None => {}
        }
    }
}
