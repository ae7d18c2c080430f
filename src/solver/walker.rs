//! Shortest walks, by breadth-first search.

use super::budget::{Budget, Limited};
use super::model::{Bits, Cell, Maze};
use crate::puzzle::Direction;

pub struct Walker {
    /// By cell.
    distances: Vec<Option<u32>>,
    visited: Vec<Cell>,
}

impl Walker {
    pub fn new<const N: usize>(maze: &Maze<N>) -> Self {
        Self { distances: vec![None; maze.size], visited: Vec::new() }
    }

    /// Measures walks from `start`, until every free cell of `wanted` has been reached.
    pub fn explore<const N: usize>(
        &mut self,
        maze: &Maze<N>,
        boxes: &Bits<N>,
        start: Cell,
        wanted: impl IntoIterator<Item = Cell>,
        budget: &Budget,
    ) -> Limited<()> {
        self.visited.drain(..).for_each(|cell| self.distances[cell.index()] = None);
        let free = maze.floor - *boxes;
        let mut unvisited = free.without(start);
        self.distances[start.index()] = Some(0);
        self.visited.push(start);
        let mut next = 0;
        for goal in wanted {
            while unvisited.contains(goal)
                && let Some(&cell) = self.visited.get(next)
            {
                next += 1;
                let distance = self.distances[cell.index()].map(|distance| distance + 1);
                for neighbour in Direction::ALL.map(|direction| maze.step(cell, direction)) {
                    if unvisited.contains(neighbour) {
                        unvisited.remove(neighbour);
                        self.distances[neighbour.index()] = distance;
                        self.visited.push(neighbour);
                    }
                }
            }
        }
        budget.spend(5 * N + 15 * self.visited.len())
    }

    pub fn distance(&self, cell: Cell) -> Option<u32> {
        *self.distances.get(cell.index())?
    }

    /// A shortest walk to a cell that was reached. It goes straight on where it can.
    pub fn way_to<const N: usize>(&self, maze: &Maze<N>, mut cell: Cell) -> Vec<Direction> {
        let mut way: Vec<Direction> = Vec::new();
        while let Some(nearer) = self.distance(cell).and_then(|distance| distance.checked_sub(1)) {
            let before = |direction: Direction| maze.step(cell, direction.opposite());
            let mut choices = way.last().copied().into_iter().chain(Direction::ALL);
            let Some(direction) = choices.find(|&d| self.distance(before(d)) == Some(nearer))
            else {
                break;
            };
            cell = before(direction);
            way.push(direction);
        }
        way.reverse();
        way
    }
}
