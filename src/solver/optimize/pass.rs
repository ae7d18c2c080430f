//! The ways of improving a solution, from cheap to dear.

use super::neighbourhood::ANYWHERE;
use super::tape::Tape;
use super::{rearrange, vicinity};
use crate::solver::budget::{Budget, Limited};

#[derive(Clone, Copy)]
pub enum Pass {
    Rearrange,
    /// As many boxes as there are radii may stray from the solution, each within its radius.
    Vicinity(&'static [u32]),
}

/// Cheapest first.
pub const PASSES: [Pass; 11] = [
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

impl Pass {
    /// If a limit ends the pass, the tape keeps what has been gained.
    pub fn run(self, tape: &mut Tape, budget: &Budget) -> Limited<()> {
        match self {
            Self::Rearrange => rearrange::sweep(tape, budget),
            Self::Vicinity(radii) => vicinity::sweep(tape, radii, budget),
        }
    }
}
