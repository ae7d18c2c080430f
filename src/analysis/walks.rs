//! Shortest walks.

use std::collections::VecDeque;

use crate::puzzle::{Direction, Grid, Position, Square, Step};

/// A shortest walk of the active pusher that moves no box.
pub fn walk(position: &Position, to: Square) -> Option<Vec<Step>> {
    let way =
        shortest_way(position.area(), position.pusher(), |s| position.is_free(s), |s| s == to)?;
    Some(way.into_iter().map(Step::walk).collect())
}

/// A shortest way over free squares of a grid to the nearest square that `is_end` accepts.
pub(super) fn shortest_way(
    grid: &Grid<bool>,
    from: Square,
    is_free: impl Fn(Square) -> bool,
    is_end: impl Fn(Square) -> bool,
) -> Option<Vec<Direction>> {
    let mut arrival: Grid<Option<Direction>> = grid.blank();
    let mut queue = VecDeque::from([from]);
    while let Some(mut square) = queue.pop_front() {
        if is_end(square) {
            let mut way = Vec::new();
            while let Some(direction) = arrival.at(square) {
                way.push(direction);
                square = square.step(direction.opposite());
            }
            way.reverse();
            return Some(way);
        }
        // Straight on is tried first, which keeps walks from zigzagging.
        for direction in arrival.at(square).into_iter().chain(Direction::ALL) {
            let next = square.step(direction);
            if next != from && grid.contains(next) && arrival.at(next).is_none() && is_free(next) {
                arrival.set(next, Some(direction));
                queue.push_back(next);
            }
        }
    }
    None
}
