//! Finding and shortening solutions. `docs/solver.md` describes the methods.

mod approach;
mod budget;
mod chart;
mod fewest;
mod front;
mod judge;
mod model;
mod optimize;
mod part;
mod precedent;
mod prune;
mod quick;
mod race;
mod route;
mod shortest;
mod sweep;
mod table;
#[cfg(test)]
pub mod testing;
#[cfg(test)]
mod tests;
mod verdict;
mod walker;

pub use approach::{Approach, nearest_approach};
pub use chart::{Chart, Junction, Lead, Push, chart_shortest, chart_solution};
pub use judge::{
    bound_pushes, polish, refine, solve, solve_after, solve_level, solve_metered, solve_within,
};
pub use optimize::optimize;
pub use part::{Part, can_finish, lost_part};
pub use precedent::Precedent;
pub use verdict::{Aim, Bounds, Limits, Reason, Standing, Verdict};

use model::State;

/// How a search ended.
enum Finding<const N: usize> {
    /// The positions of a solution, from the start. Each differs from the last by one box's move.
    Path(Vec<State<N>>),
    /// Everything has been tried.
    DeadEnd,
}
