//! What each push wastes, against the cheapest matching at the start.
//!
//! The matching puts a price on each target. A box's *height* is the least, over the targets, of
//! its distance less the price. The prices and all the heights add up to a lower bound on the
//! pushes, which one push changes without a new matching. A push's *toll* is one plus the
//! change in height, and is never negative. A solution is longer than the bound by at least
//! its tolls, so tolls that different boxes must pay can be added up.

use std::sync::Arc;

use super::bits::Cell;
use super::course::{Course, Shove};
use super::distances::IMPOSSIBLE;
use super::matching::Matching;
use super::maze::{Maze, State};
use super::stances::Stance;
use crate::puzzle::{Direction, Mode};
use crate::solver::budget::{Budget, Limited};

pub struct Tolls {
    prices: i32,
    /// By stance. `None` where no target is in reach.
    heights: Vec<Option<i32>>,
    /// By cell, a bit for each side from which a box there moves free of toll.
    free: Vec<u8>,
}

impl Tolls {
    /// Those of both courses. `None` if no matching is possible, and so no solution.
    pub fn both<const N: usize>(
        [forward, backward]: &[Arc<Course<N>>; 2],
        budget: &Budget,
    ) -> Limited<Option<[Arc<Self>; 2]>> {
        let both = Self::new(forward, budget)?.zip(Self::new(backward, budget)?);
        Ok(both.map(|(forward, backward)| [forward, backward].map(Arc::new)))
    }

    fn new<const N: usize>(course: &Course<N>, budget: &Budget) -> Limited<Option<Self>> {
        let (maze, mut matching) = (&course.maze, Matching::default());
        for root in course.roots_of(course.origins()) {
            if matching.solve(&course.distances, maze.stances_of(&root), budget)?.is_none() {
                continue;
            }
            let (prices, mut heights) = (matching.prices(), Vec::new());
            for stance in maze.floor.cells().flat_map(|cell| maze.stances.at(cell)) {
                budget.spend(prices.len())?;
                let costs = course.distances.costs(stance).zip(prices);
                let least = costs.map(|(cost, price)| cost - price).min();
                heights.push(least.filter(|&least| least < IMPOSSIBLE / 2));
            }
            let mut tolls = Self { prices: prices.iter().sum(), heights, free: vec![0; maze.size] };
            tolls.find_free_moves(course);
            return Ok(Some(tolls));
        }
        Ok(None)
    }

    fn find_free_moves<const N: usize>(&mut self, course: &Course<N>) {
        let (maze, is_forward) = (&course.maze, course.mode == Mode::Forward);
        for direction in Direction::ALL {
            let side = if is_forward { direction.opposite() } else { direction };
            for from in (maze.floor & course.sources(direction, &maze.floor, &maze.floor)).cells() {
                if self.of(maze, maze.step(from, side), course.shove(from, direction)) == Some(0) {
                    self.free[from.index()] |= 1 << side as u8;
                }
            }
        }
    }

    #[inline]
    fn height(&self, stance: Stance) -> Option<i32> {
        self.heights[stance.index()]
    }

    /// The lower bound on the pushes from a whole position. It may be below zero.
    #[inline]
    pub fn bound<const N: usize>(&self, maze: &Maze<N>, state: &State<N>) -> Option<i32> {
        maze.stances_of(state).try_fold(self.prices, |sum, stance| Some(sum + self.height(stance)?))
    }

    /// The height that a move gains, if the box still has a way to a target.
    #[inline]
    pub fn rise<const N: usize>(&self, maze: &Maze<N>, pusher: Cell, shove: Shove) -> Option<i32> {
        let after = self.height(maze.stances.of(shove.to, shove.pusher))?;
        Some(after - self.height(maze.stances.of(shove.from, pusher))?)
    }

    /// The toll of a single push or pull.
    #[inline]
    pub fn of<const N: usize>(&self, maze: &Maze<N>, pusher: Cell, shove: Shove) -> Option<u32> {
        self.rise(maze, pusher, shove).map(|rise| (1 + rise) as u32)
    }

    /// A filter for [`super::Mover::landings_by`] that allows only moves free of toll.
    #[inline]
    pub fn free_ways(&self) -> impl Fn(Cell, usize) -> bool + Copy {
        |cell, side| self.free[cell.index()] >> side & 1 != 0
    }
}
