//! Checks against searches that try everything, on seeded random levels.

mod causes;
mod ratings;
mod what_if;

use crate::puzzle::{Board, Metric, Mode, Position};
use crate::solver::testing::fewest;

fn board(rows: &str) -> Board {
    Board::parse(rows).unwrap()
}

/// `None` if it is unsolvable, or no level.
fn fewest_pushes(board: &Board) -> Option<usize> {
    let position = Position::new(board, Mode::Forward)?;
    let goals = position.area().squares().filter(|&square| position.is_target(square));
    let is_level = position.boxes().squares().count() == goals.count();
    fewest(&position, Metric::Pushes).filter(|_| is_level)
}
