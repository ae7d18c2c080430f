//! Shortening a solution by searching near it. `docs/optimizer.md` describes the method.
//!
//! It has a floor plan of its own, not the solver's bit boards, because a solution can come with a
//! level of any size.

mod crew;
mod floor;
mod neighbourhood;
mod pass;
mod polisher;
mod rearrange;
mod tape;
#[cfg(test)]
mod tests;
mod vicinity;

pub use polisher::Polisher;

use super::budget::Budget;
use super::verdict::Limits;
use crate::puzzle::{Board, Mode, Moves, Position, Ranking, Replay};
use floor::Floor;
use tape::{Prices, Tape};

/// Returns a solution that ranks at least as well: the best found when a limit is reached or
/// nothing more is found, which proves nothing.
///
/// Moves that do not solve the board, reverse games and Multiban come back unchanged.
pub fn optimize(
    board: &Board,
    solution: &Moves,
    ranking: impl Into<Ranking>,
    limits: &Limits,
) -> Moves {
    let (budget, ranking) = (Budget::new(limits), ranking.into());
    let given = Replay::new(board, solution);
    let start = Position::new(board, Mode::Forward).filter(|start| start.pushers().len() == 1);
    let Some(start) = start.filter(|_| given.solves && solution.mode == Mode::Forward) else {
        return solution.clone();
    };
    let floor = Floor::new(&start);
    let mut tape = Tape::new(&floor, &given.moves, Prices::of(ranking));
    if tape.straighten(&budget).is_ok() {
        tape = crew::improve(tape, limits.threads, &budget);
    }
    let found = Replay::new(board, &tape.moves());
    let is_better = found.solves && found.metrics().rank(ranking) < given.metrics().rank(ranking);
    if is_better { found.moves } else { given.moves }
}
