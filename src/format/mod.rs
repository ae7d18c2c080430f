//! Reading and writing level files.
//!
//! Reading goes by content: [`pack`] gets the files out of a folder or an archive, [`decode`] makes
//! text of the bytes, and [`dispatch`] hands it to the reader for SLC, for SokoSave's saved games,
//! or for the [`text`] family of SOK, XSB, RLE and MF8. What only holds such text is first
//! rewritten by [`import`]. Writing reads its own result back to tell what was lost.

mod budget;
mod decode;
mod dispatch;
mod error;
mod excerpt;
mod import;
mod kind;
mod legend;
mod limits;
mod loaded;
mod loss;
mod lurd;
mod pack;
mod places;
mod read;
mod rows;
mod runs;
mod save;
mod scores;
mod slc;
mod sokosave;
mod spoilers;
mod tags;
mod text;
mod write;
mod write_options;

#[cfg(test)]
pub mod arbitrary_files;
#[cfg(test)]
mod tests;

pub use decode::Encoding;
pub use error::{Concern, ReadError, Remains, Warning};
pub use excerpt::Excerpt;
pub use kind::Format;
pub use legend::Legend;
pub use loaded::{Loaded, ReadOptions};
pub use loss::Loss;
pub use lurd::read_moves;
pub use pack::natural_order;
pub use read::{file_bytes, read_file, read_stream, read_text, read_text_with};
pub use save::{Revised, Rewrite, revise};
pub use write::{CopyStyle, Written, level_text, sok_text, solved_level_text, write};
pub use write_options::{LineEnd, WriteOptions};
