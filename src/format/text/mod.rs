//! The text family: SOK, XSB, RLE and MF8, and any mail or post with boards in it.
//!
//! Reading has three stages:
//!
//! 1. [`lines`] cuts the text up, and [`shape`] says what each line could be on its own.
//! 2. [`group`] makes boards and moves of neighbouring lines. What is left are [`gap`]s of text.
//! 3. [`layout`] judges from the whole file where a level's text stands, and [`assign`] shares out
//!    each gap as titles, authors and notes.
//!
//! All three guess. [`write`](mod@write) leaves them nothing to guess wrong, and [`origin`] keeps
//! the boldest guesses away from what it wrote.

mod aside;
mod assign;
mod credit;
pub mod gap;
mod group;
mod header;
mod heading;
pub mod key;
mod layout;
pub mod lines;
pub mod literal;
mod mf8;
mod notes;
mod origin;
mod shape;
mod sides;
mod survey;
pub mod write;

pub use aside::{append_line, append_paragraph, as_notes, no_level_error, set_aside};
pub use lines::{Line, Lines, is_signed};
pub use literal::{encode as literal_of, is_literal};
pub use origin::bare_lines;
pub use shape::{is_board_line, is_row};
pub use write::{Dialect, write};

use super::places::Places;
use super::{Format, Loaded, ReadError};
use group::{Grouped, Item, Style};

pub fn read(text: &str) -> Result<Loaded, ReadError> {
    match read_lines(text) {
        Err(ReadError::NoLevels) if text.contains('|') => {
            Ok(Loaded { places: Places::Unknown, ..read_lines(&with_boards_apart(text))? })
        }
        result => result,
    }
}

/// Gives run-length boards in the middle of a sentence lines of their own. It is a last resort,
/// since in a level file such a board is part of a note.
fn with_boards_apart(text: &str) -> String {
    let words = text.split_inclusive(char::is_whitespace).flat_map(|word| {
        let bare = word.trim_end().trim_end_matches(',').trim_matches(['`', '"']);
        let is_board = bare.matches('|').count() > 1 && is_board_line(bare);
        if is_board { ["\n", bare, "\n"] } else { ["", word, ""] }
    });
    words.collect()
}

fn read_lines(text: &str) -> Result<Loaded, ReadError> {
    let grouped = group::group(text)?;
    let format = Some(format_of(text, &grouped));
    if !grouped.boards().any(|found| found.board.is_ok()) {
        if let Some(damage) = grouped.boards().find_map(|found| found.board.as_ref().err()) {
            return Err(no_level_error(*damage));
        } else if !is_signed(text) {
            let warning = grouped.warnings.into_iter().next();
            return Err(warning.map_or(ReadError::NoLevels, ReadError::Damaged));
        }
    }
    Ok(Loaded { format, ..assign::assign(grouped) })
}

fn format_of(text: &str, grouped: &Grouped) -> Format {
    let mut styles = grouped.boards().map(|found| found.style).filter(|&s| s != Style::Declared);
    let has_moves = grouped.blocks.iter().any(|block| matches!(block.item, Item::Moves(_)));
    match styles.next() {
        _ if text.trim_start().starts_with("::") => Format::Sok,
        Some(Style::Mf8) => Format::Mf8,
        Some(Style::Encoded) => Format::Rle,
        _ if has_moves => Format::Sok,
        _ => Format::Xsb,
    }
}
