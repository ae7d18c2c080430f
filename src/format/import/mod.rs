//! Text that has to be rewritten before the text reader can take it: web pages and forum posts,
//! rows in quotes, and boards in other legends.
//!
//! Each rewrite keeps every line's number, so that warnings and saves find the lines in the file.

mod cells;
mod entities;
mod guess;
mod literals;
mod markup;
mod outline;
mod quoted;
mod rewritten;
mod translate;

pub use cells::with_cells_joined;
pub use guess::{LegendGuess, guess_legend};
pub use markup::{is_web_page, without_tags};
pub use outline::stray_board;
pub use quoted::{has_long_strings, unquoted};
pub use translate::translated;
