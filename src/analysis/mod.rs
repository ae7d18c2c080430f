//! What can be told about a board or a position without solving it.

mod box_paths;
mod checks;
mod corral;
mod deadlock;
mod fixes;
mod freeze;
mod gap;
mod rebuild;
mod shape;
mod usage;
mod walks;

#[cfg(test)]
mod tests;

pub use box_paths::BoxPaths;
pub use checks::{Code, Problem, Report, Severity, check};
pub use deadlock::{Deadlock, dead_squares, find_deadlock};
pub use fixes::Fix;
pub use rebuild::{board_from_solution, forward_solution, level_from_game};
pub use shape::{Fingerprint, Shape};
pub use usage::Usage;
pub use walks::walk;

/// "1 box", "2 boxes".
pub fn counted(count: usize, one: &str, many: &str) -> String {
    format!("{count} {}", if count == 1 { one } else { many })
}
