//! What the searches in one direction have found between them.

use super::course::Course;
use super::deadlock::Deadlocks;
use super::maze::State;
use super::mover::Mover;
use super::table::{Id, Table};

/// How a search ended.
pub enum Finding<const N: usize> {
    /// The positions of a solution, from the start. Each differs from the last by one box.
    Path(Vec<State<N>>),
    Unsolvable,
}

pub struct Front<const N: usize> {
    /// Each position, with the one that it was first reached from.
    pub states: Table<State<N>, Option<Id>>,
    pub deadlocks: Deadlocks<N>,
    pub mover: Mover,
}

impl<const N: usize> Front<N> {
    pub fn new(course: &Course<N>) -> Self {
        let (deadlocks, mover) = (Deadlocks::new(course), course.mover.clone());
        Self { states: Table::default(), deadlocks, mover }
    }

    /// The positions from this one back to a root.
    pub fn trail(&self, last: Option<Id>) -> impl Iterator<Item = State<N>> {
        std::iter::successors(last, |&id| self.states[id]).map(|id| *self.states.key(id))
    }

    pub fn bytes(&self) -> usize {
        self.states.bytes() + self.deadlocks.bytes()
    }
}
