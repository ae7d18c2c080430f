//! What the editor's tools and commands do to a canvas, free of any window.

mod clip;
mod ink;
mod reshape;
mod tools;

#[cfg(test)]
mod tests;

pub use clip::{Clip, pasted_levels};
pub use ink::{Ink, inked};
pub use reshape::{Axis, Tidy, blank_room, delete_line, insert_line, swap_boxes_and_goals, tidy};
pub use tools::{Stroke, Tool, piece_at};

pub use crate::puzzle::{Mirror, Symmetry};
use crate::puzzle::{Square, Tile};

/// Tiles to paint, for [`crate::puzzle::Canvas::painted`].
pub type Changes = Vec<(Square, Tile)>;
