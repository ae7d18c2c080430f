//! Judging the boxes that are on goals by whether the other goals can still be filled.

use std::sync::Arc;

use crate::solver::budget::{Budget, Limited};
use crate::solver::model::{Bits, Course, Mover, State, Tolls};
use crate::solver::table::Table;

pub struct Packing<const N: usize> {
    backward: Arc<Course<N>>,
    tolls: Arc<Tolls>,
    mover: Mover,
    /// By the filled goals, how many others they shut in.
    shut_in: Table<Bits<N>, u16>,
}

impl<const N: usize> Packing<N> {
    pub fn new(backward: &Arc<Course<N>>, tolls: &Arc<Tolls>) -> Self {
        let (backward, tolls) = (Arc::clone(backward), Arc::clone(tolls));
        Self { mover: backward.mover.clone(), backward, tolls, shut_in: Table::default() }
    }

    pub fn bytes(&self) -> usize {
        self.shut_in.bytes()
    }

    /// The empty goals, counting twice those from which a box could not be pulled free of toll.
    pub fn todo(&mut self, boxes: &Bits<N>, budget: &Budget) -> Limited<u16> {
        let (course, maze) = (&self.backward, &self.backward.maze);
        let (filled, empty) = (maze.goals & *boxes, maze.goals - *boxes);
        let id = match self.shut_in.find(&filled) {
            Some(id) => id,
            None => {
                let outside = maze.regions(maze.floor - maze.goals).max_by_key(Bits::len);
                let state = State::normal(maze.goals, &outside.unwrap_or(Bits::EMPTY));
                let (exits, ways) = (course.targets - maze.goals, self.tolls.free_ways());
                let left = course.peel(&mut self.mover, &state, &empty, &exits, ways, budget)?;
                self.shut_in.insert(filled, (left - filled).len() as u16)
            }
        };
        Ok(empty.len() as u16 + self.shut_in[id])
    }
}
