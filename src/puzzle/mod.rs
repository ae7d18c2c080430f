//! The game as plain values: boards, moves, the rules, levels and collections.

mod board;
mod game;
mod geometry;
mod grid;
mod level;
mod metrics;
mod moves;
mod position;
mod replay;
mod symmetry;
mod tile;
mod transform;

#[cfg(test)]
pub mod arbitrary;
#[cfg(test)]
mod tests;

pub use board::{Board, Canvas, MAX_SIDE, TooLarge};
pub use game::Game;
pub use geometry::{Direction, Region, Square};
pub use grid::Grid;
pub use level::{Collection, ForeignBoard, Level, Snapshot, Variant};
pub use metrics::{Measure, Metric, Metrics, Ranking};
pub use moves::{Mode, Moves, Step, StepKind};
pub use position::{Illegal, Position};
pub use replay::{Refusal, Replay};
pub use symmetry::{Mirror, Symmetry};
pub use tile::Tile;
pub use transform::Transform;
