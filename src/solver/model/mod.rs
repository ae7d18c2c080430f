//! The game as the searches see it: bit boards, macro moves and distances.

mod bits;
mod course;
mod distances;
mod matching;
mod maze;
mod mover;
mod stances;
#[cfg(test)]
mod tests;
mod tolls;

pub use bits::{Bits, Cell, mix};
pub use course::{Course, Shove};
pub use distances::Distances;
pub use matching::Matching;
pub(super) use maze::with_maze;
pub use maze::{Maze, State};
pub use mover::{Clutter, Landing, Mover, opposite};
pub use tolls::Tolls;
