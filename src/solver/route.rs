//! From a list of positions to the steps between them.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use rustc_hash::FxHashMap;

use super::budget::{Budget, Limited};
use super::model::{Bits, Cell, Maze, State};
use super::verdict::Reason;
use super::walker::Walker;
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
        budget.spend(40 * N)?;
        let is_last = index + 1 == path.len();
        let ends = if is_last { maze.floor } else { maze.reach(&next.boxes, next.pusher) };
        let (mut from, directions) =
            find_move(maze, &mut walker, &now, &next.boxes, &ends, budget)?;
        for direction in directions {
            let behind = maze.step(from, direction.opposite());
            walker.explore(maze, &now.boxes, now.pusher, [behind], budget)?;
            steps.extend(walker.way_to(maze, behind).into_iter().map(Step::walk));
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
    maze: &Maze<N>,
    walker: &mut Walker,
    state: &State<N>,
    next: &Bits<N>,
    ends: &Bits<N>,
    budget: &Budget,
) -> Limited<(Cell, Vec<Direction>)> {
    // If the layout is the same, some box went out and back to let the pusher through.
    let suspects = if state.boxes == *next { *next } else { state.boxes - *next };
    for from in suspects.cells() {
        let to = (*next - state.boxes).first().unwrap_or(from);
        if let Some(directions) = route(maze, walker, state, from, to, ends, budget)? {
            return Ok((from, directions));
        }
    }
    Err(Reason::Fault)
}

/// The pushes that take a box to `to` and leave the pusher within `ends`, by A*.
fn route<const N: usize>(
    maze: &Maze<N>,
    walker: &mut Walker,
    state: &State<N>,
    from: Cell,
    to: Cell,
    ends: &Bits<N>,
    budget: &Budget,
) -> Limited<Option<Vec<Direction>>> {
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
        walker.explore(maze, &others.with(cell), pusher, stands, budget)?;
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
