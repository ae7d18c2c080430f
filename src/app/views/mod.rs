//! The three views of a document. They use the shared state, and send a request to do more.

mod editor;
mod library;
mod panels;
mod player;

pub use editor::{Editor, Overlay};
pub use library::Library;
pub use panels::Status;
pub use player::Player;
