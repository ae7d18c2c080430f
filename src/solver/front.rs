//! What the searches in one direction have found between them.

use std::sync::Arc;

use super::budget::{Budget, Limited};
use super::model::{Course, Mover, State};
use super::prune::Deadlocks;
use super::table::{Id, Table};
use crate::puzzle::Mode;

/// How a position was reached.
#[derive(Clone, Copy)]
pub struct Link {
    pub parent: Option<Id>,
    /// From a root, if a sweep has counted them.
    pub pushes: u32,
}

impl Link {
    pub fn uncounted(parent: Option<Id>) -> Self {
        Self { parent, pushes: u32::MAX }
    }
}

pub struct Front<const N: usize> {
    pub course: Arc<Course<N>>,
    pub states: Table<State<N>, Link>,
    pub deadlocks: Deadlocks<N>,
    pub mover: Mover,
}

impl<const N: usize> Front<N> {
    pub fn new(course: &Arc<Course<N>>) -> Self {
        let (deadlocks, mover) = (Deadlocks::new(course), course.mover.clone());
        Self { course: Arc::clone(course), states: Table::default(), deadlocks, mover }
    }

    /// The positions from this one back to a root.
    fn trail(&self, last: Option<Id>) -> impl Iterator<Item = State<N>> {
        std::iter::successors(last, |&id| self.states[id].parent).map(|id| *self.states.key(id))
    }

    /// Adds the positions that a search starts from.
    pub fn roots(&mut self, budget: &Budget) -> Limited<Vec<Id>> {
        // Hidden, because a level that starts solved is solved only by coming back here.
        let roots = self.course.roots(budget)?.into_iter();
        Ok(roots.map(|root| self.states.insert_hidden(root, Link::uncounted(None))).collect())
    }

    /// The solution through a position after `parent`, which is the end or has `met` the facing
    /// front.
    pub fn path(
        &self,
        parent: Id,
        child: State<N>,
        facing: &Self,
        met: Option<Id>,
    ) -> Vec<State<N>> {
        let mut path: Vec<_> = self.trail(Some(parent)).collect();
        path.reverse();
        path.push(child);
        path.extend(facing.trail(met).skip(1));
        if self.course.mode == Mode::Reverse {
            path.reverse();
        }
        path
    }

    pub fn bytes(&self) -> usize {
        self.course.distances.bytes() + self.states.bytes() + self.deadlocks.bytes()
    }
}

/// The front of this direction, and the one that faces it.
pub fn facing<const N: usize>(
    fronts: &mut [Front<N>; 2],
    mode: Mode,
) -> (&mut Front<N>, &Front<N>) {
    let [forward, backward] = fronts;
    if mode == Mode::Forward { (forward, backward) } else { (backward, forward) }
}
