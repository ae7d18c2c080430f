//! From a list of positions to the steps between them.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use rustc_hash::FxHashMap;

use super::Reason;
use super::bits::{Bits, Cell};
use super::budget::{Budget, Limited};
use super::maze::{Maze, State};
use crate::puzzle::{Direction, Step};

/// The steps through positions that differ by one box each, the first being the start.
///
/// Each box takes the fewest pushes, and of those routes the one with the least walking.
pub fn steps<const N: usize>(
    maze: &Maze<N>,
    path: &[State<N>],
    budget: &Budget,
) -> Limited<Vec<Step>> {
    let mut walker = Walker::new(maze);
    let mut steps = Vec::new();
    let mut now = maze.start;
    for (index, next) in path.iter().enumerate().skip(1) {
        let is_last = index + 1 == path.len();
        let ends = if is_last { maze.floor } else { maze.reach(&next.boxes, next.pusher) };
        let (mut from, directions) = find_move(&mut walker, &now, &next.boxes, &ends, budget)?;
        for direction in directions {
            let behind = maze.step(from, direction.opposite());
            walker.explore(&now.boxes, now.pusher, [behind], budget)?;
            steps.extend(walker.way_to(behind).into_iter().map(Step::walk));
            steps.push(Step::push(direction));
            let ahead = maze.step(from, direction);
            now = State { boxes: now.boxes.without(from).with(ahead), pusher: from };
            from = ahead;
        }
    }
    Ok(steps)
}

/// The box that moves to give the layout `next`, and its pushes.
fn find_move<const N: usize>(
    walker: &mut Walker<N>,
    state: &State<N>,
    next: &Bits<N>,
    ends: &Bits<N>,
    budget: &Budget,
) -> Limited<(Cell, Vec<Direction>)> {
    // If the layout is the same, some box went out and back to let the pusher through.
    let suspects = if state.boxes == *next { *next } else { state.boxes - *next };
    for from in suspects.cells() {
        let to = (*next - state.boxes).first().unwrap_or(from);
        if let Some(directions) = route(walker, state, from, to, ends, budget)? {
            return Ok((from, directions));
        }
    }
    Err(Reason::Fault)
}

/// The pushes that take a box to `to` and leave the pusher within `ends`, by A*.
fn route<const N: usize>(
    walker: &mut Walker<N>,
    state: &State<N>,
    from: Cell,
    to: Cell,
    ends: &Bits<N>,
    budget: &Budget,
) -> Limited<Option<Vec<Direction>>> {
    let maze = walker.maze;
    let others = state.boxes.without(from);
    let free = maze.floor - others;
    let mut came_from = FxHashMap::default();
    // The bound on the pushes, the steps walked, the pushes made, the box and the pusher.
    let mut open = BinaryHeap::from([Reverse((0, 0, 0, (from, state.pusher), None))]);
    while let Some(Reverse((_, walked, pushes, place, previous))) = open.pop() {
        if came_from.contains_key(&place) {
            continue;
        }
        came_from.insert(place, previous);
        let (cell, pusher) = place;
        if cell == to && pushes > 0 && ends.contains(pusher) {
            let trail = std::iter::successors(previous, |(place, _)| *came_from.get(place)?);
            let mut directions: Vec<_> = trail.map(|(_, index)| Direction::ALL[index]).collect();
            directions.reverse();
            return Ok(Some(directions));
        }
        let stands = Direction::ALL.map(|direction| maze.step(cell, direction.opposite()));
        walker.explore(&others.with(cell), pusher, stands, budget)?;
        for (index, direction) in Direction::ALL.into_iter().enumerate() {
            let ahead = maze.step(cell, direction);
            if free.contains(ahead)
                && let Some(walk) = walker.distance(stands[index])
            {
                let bound = pushes + 1 + u32::from(maze.distance(ahead, to));
                let entry = (bound, walked + walk, pushes + 1, (ahead, cell), Some((place, index)));
                open.push(Reverse(entry));
            }
        }
    }
    Ok(None)
}

/// Shortest walks, by breadth-first search.
pub struct Walker<'a, const N: usize> {
    maze: &'a Maze<N>,
    /// By cell.
    distances: Vec<Option<u32>>,
    visited: Vec<Cell>,
}

impl<'a, const N: usize> Walker<'a, N> {
    pub fn new(maze: &'a Maze<N>) -> Self {
        Self { maze, distances: vec![None; maze.size], visited: Vec::new() }
    }

    /// Measures walks from `start`, until every free cell of `wanted` has been reached.
    pub fn explore(
        &mut self,
        boxes: &Bits<N>,
        start: Cell,
        wanted: impl IntoIterator<Item = Cell>,
        budget: &Budget,
    ) -> Limited<()> {
        self.visited.drain(..).for_each(|cell| self.distances[cell.index()] = None);
        let free = self.maze.floor - *boxes;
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
                for neighbour in Direction::ALL.map(|direction| self.maze.step(cell, direction)) {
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
    fn way_to(&self, mut cell: Cell) -> Vec<Direction> {
        let mut way: Vec<Direction> = Vec::new();
        while let Some(nearer) = self.distance(cell).and_then(|distance| distance.checked_sub(1)) {
            let before = |direction: Direction| self.maze.step(cell, direction.opposite());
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
