//! The least toll in an easier game, where a box vanishes once it has a free way to a target.
//!
//! That game has no goals to pack and no free boxes to shuffle, so it has few positions. What is
//! left is the boxes' getting in each other's way, which the matching cannot see.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::lore::Lore;
use crate::solver::budget::{Budget, Limited};
use crate::solver::model::{Bits, Shove, State};
use crate::solver::prune::urgent_boxes;
use crate::solver::table::{Id, Table, push};

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Entry {
    bound: u32,
    boxes: u16,
    /// The floor that the pusher could not reach before the move.
    closed: u16,
    paid: Reverse<u32>,
    parent: Id,
    /// `None` stands for the parent itself, which is a root.
    shove: Option<Shove>,
}

/// A position that is next in line.
pub struct Visit<const N: usize> {
    entry: Entry,
    pub knot: State<N>,
    pub reach: Bits<N>,
}

/// A* over single pushes, with the known penalties as its bound.
#[derive(Default)]
pub struct Unpicking<const N: usize> {
    /// With the least paid on the way to each.
    seen: Table<State<N>, u32>,
    open: BinaryHeap<Reverse<Entry>>,
    shoves: Vec<Shove>,
    /// No way through costs less.
    pub bound: u32,
    /// The bound will rise no further.
    pub is_done: bool,
    /// Costs from here up are not told apart.
    pub ceiling: u32,
}

impl<const N: usize> Unpicking<N> {
    /// Starts afresh from positions, each with what it counts as having paid.
    pub fn restart(&mut self, roots: impl IntoIterator<Item = (State<N>, u32)>, ceiling: u32) {
        self.seen.clear();
        self.open.clear();
        (self.bound, self.is_done, self.ceiling) = (0, false, ceiling);
        for (root, paid) in roots {
            let (parent, bound, paid) = (self.seen.insert_hidden(root, paid), paid, Reverse(paid));
            self.open.push(Reverse(Entry {
                bound,
                boxes: 0,
                closed: 0,
                paid,
                parent,
                shove: None,
            }));
        }
    }

    pub fn bytes(&self) -> usize {
        self.seen.bytes() + self.open.capacity() * size_of::<Entry>()
    }

    /// Takes the next entry. There is nothing to visit if it was seen before, or ends the search.
    pub fn take(&mut self, lore: &mut Lore<N>, budget: &Budget) -> Limited<Option<Visit<N>>> {
        let next = self.open.pop().filter(|Reverse(entry)| entry.bound < self.ceiling);
        let Some(Reverse(entry)) = next else {
            (self.bound, self.is_done) = (self.ceiling, true);
            return Ok(None);
        };
        budget.spend(150 + 40 * N)?;
        self.bound = self.bound.max(entry.bound);
        let parent = *self.seen.key(entry.parent);
        let State { boxes, pusher } = entry.shove.map_or(parent, |shove| shove.play(&parent.boxes));
        let state = State::normal(boxes, &lore.course.maze.reach(&boxes, pusher));
        let is_stale = |seen: &Table<_, _>, state| {
            seen.find(&state).is_some_and(|id| seen[id] <= entry.paid.0)
        };
        if is_stale(&self.seen, state) || self.defers(entry, &state, lore, budget)? {
            return Ok(None);
        }
        let (knot, reach) = lore.knot(&state, budget)?;
        self.is_done = knot.boxes.is_within(&lore.course.targets);
        let is_over = self.is_done || is_stale(&self.seen, knot);
        Ok((!is_over).then_some(Visit { entry, knot, reach }))
    }

    /// Puts an entry back if it owes more than its bound allows.
    fn defers(
        &mut self,
        entry: Entry,
        state: &State<N>,
        lore: &Lore<N>,
        budget: &Budget,
    ) -> Limited<bool> {
        let bound = entry.paid.0 + lore.owed(state, budget)?.0;
        if bound > entry.bound && bound < self.ceiling {
            push(&mut self.open, Reverse(Entry { bound, ..entry }));
        }
        Ok(bound > entry.bound)
    }

    /// Expands a position, unless something has been learnt against it meanwhile.
    pub fn revisit(&mut self, visit: &Visit<N>, lore: &Lore<N>, budget: &Budget) -> Limited<()> {
        if self.defers(visit.entry, &visit.knot, lore, budget)? {
            Ok(())
        } else {
            self.expand(visit, lore, budget)
        }
    }

    pub fn expand(&mut self, visit: &Visit<N>, lore: &Lore<N>, budget: &Budget) -> Limited<()> {
        let Visit { entry, knot, reach } = visit;
        let (course, patterns) = (&*lore.course, &lore.deadlocks.patterns);
        let parent = self.seen.set(*knot, entry.paid.0);
        // With boxes missing, an empty target is not work left to do.
        let chosen = urgent_boxes(course, &knot.boxes, reach, &Bits::EMPTY, budget)?;
        course.shoves(&knot.boxes, &chosen, reach, &mut self.shoves);
        let (boxes, closed) = (knot.boxes.len() as u16, (course.maze.floor - *reach).len() as u16);
        for &shove in &self.shoves {
            let Some(toll) = lore.tolls.of(&course.maze, knot.pusher, shove) else { continue };
            let (paid, next) = (entry.paid.0 + toll, shove.play(&knot.boxes));
            if paid >= self.ceiling {
                continue;
            }
            budget.spend(40 + 20 * N + patterns.work(shove.to))?;
            if !course.is_jammed(&next.boxes) && !patterns.involve(&next, shove.to) {
                let (bound, paid, shove) = (entry.bound.max(paid), Reverse(paid), Some(shove));
                push(&mut self.open, Reverse(Entry { bound, boxes, closed, paid, parent, shove }));
            }
        }
        Ok(())
    }
}
