//! Text that a reader keeps as notes, for want of a better place.

use crate::format::rows::{Damage, RowFault};
use crate::format::{Concern, Loaded, ReadError, Remains, Warning};
use crate::puzzle::Level;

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
    let is_symbol = matches!(fault, RowFault::Symbol { .. });
    let is_plain = is_symbol && !rows.contains('|');
    let place = loaded.collection.levels.len();
    let remains = is_plain.then(|| Box::new(Remains { place, level, rows, notes: notes.clone() }));
    let concern = if is_symbol { Concern::Symbol } else { Concern::Damage };
    loaded.warnings.push(Warning { remains, ..Warning::new(line, message).of(concern) });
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
        RowFault::Symbol { symbol, column } => ReadError::StraySymbol { line, column, symbol },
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
