//! Looking for the one place where a level fails.
//!
//! A whole level has too many positions to try, but an unsolvable draft usually fails among a few
//! neighbouring boxes, or a few neighbouring goals. So groups of them are searched on their own.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use rustc_hash::FxHashSet;

use super::clearing::Clearing;
use super::deadlocks::Deadlocks;
use super::probe::Fate;
use crate::solver::budget::{Budget, Limited};
use crate::solver::model::{Bits, Cell, Course, Maze, Mover};

/// The work in one turn.
const TURN: u64 = 100_000;

struct Trial<const N: usize> {
    boxes: Bits<N>,
    exits: Bits<N>,
    search: Option<Box<Clearing<N>>>,
}

/// The relaxed levels of one course.
pub struct Sieve<const N: usize> {
    /// The boxes whose neighbourhoods are yet to be listed.
    seeds: Bits<N>,
    knot: Option<Bits<N>>,
    listed: FxHashSet<(Bits<N>, Bits<N>)>,
    trials: Vec<Trial<N>>,
    /// The open trials, by the work that each has had, weighted by its size.
    queue: BinaryHeap<Reverse<(u64, usize)>>,
    /// The trials that were won, which settle all easier ones.
    won: Vec<usize>,
    search_bytes: usize,
    mover: Mover,
}

impl<const N: usize> Sieve<N> {
    pub fn new(course: &Course<N>) -> Self {
        let (listed, trials, queue, won) = Default::default();
        let (seeds, mover) = (course.origins(), course.mover.clone());
        Self { seeds, knot: None, listed, trials, queue, won, search_bytes: 0, mover }
    }

    /// Whether every group can be finished.
    pub fn is_spent(&self) -> bool {
        self.seeds.is_empty() && self.queue.is_empty()
    }

    pub fn bytes(&self) -> usize {
        self.search_bytes + 3 * self.trials.len() * size_of::<Trial<N>>()
    }

    /// Works for a turn. Returns boxes that cannot all be brought to targets, if it finds some.
    pub fn advance(
        &mut self,
        course: &Course<N>,
        deadlocks: &mut Deadlocks<N>,
        budget: &Budget,
    ) -> Limited<Option<Bits<N>>> {
        if let Some(seed) = self.seeds.first() {
            self.seeds.remove(seed);
            if !course.live.contains(seed) {
                return Ok(Some(Bits::of(seed)));
            }
            return self.list_around(seed, course, budget).map(|()| None);
        }
        let Some(Reverse((work, index))) = self.queue.pop() else { return Ok(None) };
        let Trial { boxes, exits, .. } = self.trials[index];
        let covers = |&won: &usize| {
            boxes.is_within(&self.trials[won].boxes) && self.trials[won].exits.is_within(&exits)
        };
        budget.spend(N * self.won.len())?;
        let is_won = self.won.iter().any(covers);
        let search = self.trials[index].search.take();
        self.search_bytes -= search.as_ref().map_or(0, |search| search.bytes());
        if is_won {
            return Ok(None);
        }
        let mut search = search.unwrap_or_else(|| Box::new(Clearing::new(course, &boxes, exits)));
        match search.run(course, deadlocks, &mut self.mover, TURN, budget)? {
            Fate::Lost => return Ok(Some(boxes)),
            Fate::Alive => self.won.push(index),
            Fate::Open => {
                self.search_bytes += search.bytes();
                self.trials[index].search = Some(search);
                let weight = if Some(boxes) == self.knot { 1 } else { boxes.len() as u64 };
                self.queue.push(Reverse((work + weight, index)));
            }
        }
        Ok(None)
    }

    /// Lists ever larger groups around a box: of the knot, with every target an exit, and of all
    /// the boxes, with no exit among them.
    fn list_around(&mut self, seed: Cell, course: &Course<N>, budget: &Budget) -> Limited<()> {
        let (maze, all) = (&course.maze, course.origins());
        let knot = match self.knot {
            Some(knot) => knot,
            None => {
                let mut knot = Bits::EMPTY;
                for root in course.roots(budget)? {
                    knot |= course.knot(&mut self.mover, &root, &course.targets, budget)?;
                }
                *self.knot.insert(knot)
            }
        };
        if knot.contains(seed) {
            for zone in zones(maze, seed, &knot, budget)? {
                self.list(zone & knot, course.targets);
            }
        }
        for zone in zones(maze, seed, &all, budget)? {
            if !all.is_within(&zone) {
                self.list(zone & all, course.targets - zone);
            }
        }
        Ok(())
    }

    fn list(&mut self, boxes: Bits<N>, exits: Bits<N>) {
        if self.listed.insert((boxes, exits)) {
            self.queue.push(Reverse((boxes.len() as u64, self.trials.len())));
            self.trials.push(Trial { boxes, exits, search: None });
        }
    }
}

/// Stretches of floor around a cell, each with about half as many boxes again as the last. The
/// last has them all.
fn zones<const N: usize>(
    maze: &Maze<N>,
    centre: Cell,
    boxes: &Bits<N>,
    budget: &Budget,
) -> Limited<Vec<Bits<N>>> {
    let (mut zone, mut zones, mut wanted) = (Bits::of(centre), Vec::new(), 2);
    loop {
        budget.spend(10 * N)?;
        let count = (zone & *boxes).len();
        let is_whole = count == boxes.len();
        if count >= wanted || is_whole {
            zones.push(zone);
            wanted = count + count.div_ceil(2);
        }
        let grown = maze.spread(&zone) & maze.floor;
        if is_whole || grown == zone {
            return Ok(zones);
        }
        zone = grown;
    }
}
