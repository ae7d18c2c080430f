//! What the searches in one direction have found between them.

use std::sync::Arc;

use crate::solver::model::{Course, Mover, State};
use crate::solver::prune::Deadlocks;
use crate::solver::table::{Id, Table};

pub struct Front<const N: usize> {
    pub course: Arc<Course<N>>,
    /// Each position, with the one that it was first reached from.
    pub states: Table<State<N>, Option<Id>>,
    pub deadlocks: Deadlocks<N>,
    pub mover: Mover,
}

impl<const N: usize> Front<N> {
    pub fn new(course: &Arc<Course<N>>) -> Self {
        let (deadlocks, mover) = (Deadlocks::new(course), course.mover.clone());
        Self { course: Arc::clone(course), states: Table::default(), deadlocks, mover }
    }

    /// The positions from this one back to a root.
    pub fn trail(&self, last: Option<Id>) -> impl Iterator<Item = State<N>> {
        std::iter::successors(last, |&id| self.states[id]).map(|id| *self.states.key(id))
    }

    pub fn bytes(&self) -> usize {
        self.course.distances.bytes() + self.states.bytes() + self.deadlocks.bytes()
    }
}
