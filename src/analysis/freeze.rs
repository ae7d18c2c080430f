//! Where boxes can still move.

use crate::puzzle::{Direction, Grid, Position, Square};

/// The floor from which a lone box could be pushed to some goal.
pub fn live_squares(position: &Position) -> Grid<bool> {
    let area = position.area();
    let goals = area.squares().filter(|&square| position.is_target(square));
    area.flood(goals, |from, to| area.at(to) && area.at(to + (to - from)))
}

/// The boxes that cannot move without being lost.
///
/// It starts from all of `boxes` and releases each that the rest do not hold. What remains can
/// never make a first move.
pub fn frozen_boxes(area: &Grid<bool>, live: &Grid<bool>, boxes: &[Square]) -> Grid<bool> {
    let mut frozen: Grid<bool> = area.blank();
    boxes.iter().for_each(|&square| frozen.set(square, true));
    let mut pending = boxes.to_vec();
    while let Some(square) = pending.pop() {
        let can_slide = |direction: Direction| {
            let ends = [square.step(direction), square.step(direction.opposite())];
            ends.iter().all(|&end| area.at(end) && !frozen.at(end))
                && ends.iter().any(|&end| live.at(end))
        };
        if frozen.at(square) && (can_slide(Direction::Up) || can_slide(Direction::Left)) {
            frozen.set(square, false);
            pending.extend(square.neighbours().into_iter().filter(|&next| frozen.at(next)));
        }
    }
    frozen
}
