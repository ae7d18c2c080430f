//! The game as the searches see it: bit boards, macro moves and distances.

mod bits;
mod course;
mod matching;
mod maze;
mod mover;
#[cfg(test)]
mod tests;

pub use bits::{Bits, Cell, mix};
pub use course::{Course, Shove};
pub use matching::{Distances, Matching};
pub(super) use maze::with_maze;
pub use maze::{Maze, State};
pub use mover::{Clutter, Landing, Mover, opposite};
