//! The text family: SOK, XSB, RLE and MF8, and any mail or post with boards in it.
//!
//! Reading has three stages:
//!
//! 1. [`lines`] cuts the text up, and [`shape`] says what each line could be on its own.
//! 2. [`group`] makes boards and moves of neighbouring lines. What is left are [`gap`]s of text.
//! 3. [`layout`] judges from the whole file where a level's text stands, and [`assign`] shares out
//!    each gap as titles, authors and notes.
//!
//! All three guess. [`write`](mod@write) leaves them nothing to guess wrong.

mod assign;
mod gap;
mod group;
mod key;
mod layout;
mod lines;
mod literal;
mod mf8;
mod shape;
mod write;

pub use lines::Lines;
pub use write::{Dialect, write};

use super::places::Places;
use super::rows::{Damage, RowFault};
use super::{Format, Loaded, ReadError, Remains, Warning};
use crate::puzzle::Level;
use group::{Grouped, Item, Style};
use shape::Shape;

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
        let is_board = bare.matches('|').count() > 1 && Shape::of(bare).is_board_line();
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
        } else if !text.starts_with(write::SIGNATURE) {
            let unknown = || shape::unknown_legend(Lines::new(text));
            let warning = grouped.warnings.into_iter().next().map(ReadError::Damaged);
            return Err(warning.or_else(unknown).unwrap_or(ReadError::NoLevels));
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

/// Keeps all of a damaged level's text in the collection's notes, and warns of it. Returns
/// that text.
pub fn set_aside(
    loaded: &mut Loaded,
    Damage { line, fault }: Damage,
    level: Level,
    rows: String,
) -> String {
    let notes = as_notes(&level, &rows);
    append_paragraph(&mut loaded.collection.notes, &notes);
    let message = format!("{fault}; the level's text is kept in the collection's notes");
    let is_plain = matches!(fault, RowFault::Symbol(_)) && !rows.contains('|');
    let place = loaded.collection.levels.len();
    let remains = is_plain.then(|| Box::new(Remains { place, level, rows, notes: notes.clone() }));
    loaded.warnings.push(Warning { line, message, remains });
    notes
}

pub fn as_notes(level: &Level, rows: &str) -> String {
    let mut notes = String::new();
    let mut keep = |text: &str| append_paragraph(&mut notes, text.trim_matches('\n'));
    let author = if level.author.is_empty() { "" } else { &format!("Author: {}", level.author) };
    [&level.title, rows, author, &level.notes].into_iter().for_each(&mut keep);
    for snapshot in &level.snapshots {
        let moves = snapshot.moves.marked(snapshot.mark).to_string();
        [&*snapshot.title, &moves, &snapshot.notes].into_iter().for_each(&mut keep);
    }
    notes
}

/// The error for a file in which every board is damaged, given the first.
pub fn no_level_error(Damage { line, fault }: Damage) -> ReadError {
    match fault {
        RowFault::Symbol(symbol) => ReadError::UnknownLegend { line, symbol },
        _ => ReadError::Damaged(Warning::new(line, fault)),
    }
}

pub fn append_line(notes: &mut String, line: &str) {
    notes.extend([if notes.is_empty() { "" } else { "\n" }, line]);
}

pub fn append_paragraph(notes: &mut String, paragraph: &str) {
    if !paragraph.is_empty() {
        notes.extend([if notes.is_empty() { "" } else { "\n\n" }, paragraph]);
    }
}
