//! Reading and writing level files.
//!
//! Reading goes by content: [`decode`] makes text of the bytes, and [`read`] hands it to the
//! reader for SLC, for SokoSave's saved games, or for the [`text`] family of SOK, XSB, RLE and
//! MF8. Writing reads its own result back to tell what was lost.

mod brief;
mod decode;
mod error;
mod kind;
mod limits;
mod loss;
mod lurd;
mod places;
mod read;
mod rows;
mod runs;
mod scores;
mod slc;
mod sokosave;
mod text;
mod write;
mod write_options;

#[cfg(test)]
mod tests;

pub use error::{ReadError, Remains, Warning};
pub use kind::Format;
pub use loss::Loss;
pub use lurd::read_moves;
pub use read::{Loaded, read_file, read_stream, read_text};
pub use write::{CopyStyle, Written, level_text, sok_text, solved_level_text, write};
pub use write_options::WriteOptions;
