//! Shortening a solution by searching near it. `docs/optimizer.md` describes the method.
//!
//! It has a floor plan of its own, not the solver's bit boards, because a solution can come with a
//! level of any size.

mod floor;
mod neighbourhood;
mod rearrange;
mod tape;
#[cfg(test)]
mod tests;
mod vicinity;

use super::budget::{Budget, Limited};
use super::verdict::Limits;
use crate::puzzle::{Board, Metric, Mode, Moves, Position, Replay};
use floor::Floor;
use neighbourhood::ANYWHERE;
use tape::{Prices, Tape};

#[derive(Clone, Copy)]
enum Pass {
    Rearrange,
    /// As many boxes as there are radii may stray from the solution, each within its radius.
    Vicinity(&'static [u32]),
}

/// Cheapest first.
const PASSES: [Pass; 11] = [
    Pass::Vicinity(&[]),
    Pass::Rearrange,
    Pass::Vicinity(&[2]),
    Pass::Vicinity(&[4]),
    Pass::Vicinity(&[9]),
    Pass::Vicinity(&[1, 1]),
    Pass::Vicinity(&[ANYWHERE]),
    Pass::Vicinity(&[4, 2]),
    Pass::Vicinity(&[ANYWHERE, ANYWHERE]),
    Pass::Vicinity(&[ANYWHERE, ANYWHERE, 2]),
    Pass::Vicinity(&[ANYWHERE; 5]),
];

/// Returns a solution at least as good by `metric`: the best found when a limit is reached or
/// nothing more is found, which proves nothing. It uses one thread.
///
/// Moves that do not solve the board, reverse games and Multiban come back unchanged.
pub fn optimize(board: &Board, solution: &Moves, metric: Metric, limits: &Limits) -> Moves {
    let budget = Budget::new(limits);
    let given = Replay::new(board, solution);
    let start = Position::new(board, Mode::Forward).filter(|start| start.pushers().len() == 1);
    let Some(start) = start.filter(|_| given.solves && solution.mode == Mode::Forward) else {
        return solution.clone();
    };
    let floor = Floor::new(&start);
    let mut tape = Tape::new(&floor, &given.moves, Prices::of(metric));
    // Whichever limit ends the work, the tape holds the best so far.
    let _ = improve(&mut tape, &budget);
    let found = Replay::new(board, &tape.moves());
    let is_better = found.solves && found.metrics().rank(metric) < given.metrics().rank(metric);
    if is_better { found.moves } else { given.moves }
}

/// Any gain may open the way for a cheaper pass, so it starts the list again.
fn improve(tape: &mut Tape, budget: &Budget) -> Limited<()> {
    tape.straighten(budget)?;
    let mut next = 0;
    while let Some(&pass) = PASSES.get(next) {
        let before = tape.cost();
        match pass {
            Pass::Rearrange => rearrange::sweep(tape, budget)?,
            Pass::Vicinity(radii) => vicinity::sweep(tape, radii, budget)?,
        }
        next = if tape.cost() < before { 0 } else { next + 1 };
    }
    Ok(())
}
