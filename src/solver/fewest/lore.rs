//! What the searches that reckon in tolls know between them, for one direction.

use std::cmp::Reverse;
use std::sync::Arc;

use crate::solver::budget::{Budget, Limited};
use crate::solver::model::{Bits, Course, Mover, State, Tolls};
use crate::solver::prune::{Deadlocks, Patterns};

pub struct Lore<const N: usize> {
    pub course: Arc<Course<N>>,
    pub tolls: Arc<Tolls>,
    pub deadlocks: Deadlocks<N>,
    /// Boxes that are in each other's way, with the least toll that they must pay for it.
    pub penalties: Patterns<N, u32>,
    pub mover: Mover,
}

impl<const N: usize> Lore<N> {
    pub fn new(course: &Arc<Course<N>>, tolls: &Arc<Tolls>) -> Self {
        Self {
            course: Arc::clone(course),
            tolls: Arc::clone(tolls),
            deadlocks: Deadlocks::new(course),
            penalties: Patterns::new(&course.maze),
            mover: course.mover.clone(),
        }
    }

    /// A position without the boxes that have a clear way, free of toll, to a target. Also returns
    /// the pusher's reach in it.
    pub fn knot(&mut self, state: &State<N>, budget: &Budget) -> Limited<(State<N>, Bits<N>)> {
        let Self { course, tolls, mover, .. } = self;
        let boxes = state.boxes - course.loose(&state.boxes, &course.targets);
        let state = State { boxes, ..*state };
        let boxes =
            course.peel(mover, &state, &boxes, &course.targets, tolls.free_ways(), budget)?;
        let reach = course.maze.reach(&boxes, state.pusher);
        Ok((State::normal(boxes, &reach), reach))
    }

    /// The tolls that a position is known to owe, and the boxes that have no part in them.
    /// Penalties add up only where they share no box.
    pub fn owed(&self, state: &State<N>, budget: &Budget) -> Limited<(u32, Bits<N>)> {
        let mut found = Vec::new();
        let work = self.penalties.find_all(state, |penalty| found.push(penalty));
        budget.spend(work + 30 * found.len())?;
        found.sort_by_key(|penalty| Reverse((penalty.lesson << 8) / penalty.boxes.len() as u32));
        let (mut sum, mut greatest, mut rest) = (0, 0, state.boxes);
        for penalty in found {
            greatest = penalty.lesson.max(greatest);
            if penalty.boxes.is_within(&rest) {
                (sum, rest) = (sum + penalty.lesson, rest - penalty.boxes);
            }
        }
        Ok((sum.max(greatest), rest))
    }

    pub fn bytes(&self) -> usize {
        self.deadlocks.bytes() + self.penalties.bytes()
    }
}
