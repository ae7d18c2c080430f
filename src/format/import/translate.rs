//! Putting the boards of a text into the standard legend.

use super::rewritten::Rewritten;
use crate::format::legend::Legend;
use crate::format::text::{Lines, is_board_line};
use crate::puzzle::Tile;

/// How well a line fits a legend.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Fit {
    /// It has walls, and only the legend's symbols.
    Row,
    /// The same, with a slip or two.
    Damaged,
    /// It has only the legend's symbols, but no wall.
    Bare,
    Text,
}

fn fit(line: &str, legend: &Legend) -> Fit {
    let (mut known, mut unknown, mut has_wall) = (0, 0, false);
    for symbol in line.chars().filter(|&symbol| symbol != '\u{fe0f}') {
        let tile = legend.tile(symbol);
        has_wall |= tile == Some(Tile::Wall);
        *if tile.is_some() { &mut known } else { &mut unknown } += 1;
    }
    // With digits for symbols, a level's number would be a row.
    let is_number = known < 3 && line.starts_with(|symbol: char| symbol.is_ascii_digit());
    match (unknown, has_wall) {
        _ if known == 0 || is_number => Fit::Text,
        (0, true) => Fit::Row,
        (0, false) => Fit::Bare,
        (_, true) if known > 2 * unknown && !line.contains(": ") => Fit::Damaged,
        _ => Fit::Text,
    }
}

/// Only rows change, so a title keeps its letters even where they are symbols of the legend.
pub fn translated(text: &str, legend: &Legend) -> String {
    let mut out = Rewritten::default();
    let mut lines = Lines::new(text).map(|line| (line, fit(line.text, legend))).peekable();
    while let Some(first) = lines.next() {
        let mut run = vec![first];
        while let Some(next) = lines.next_if(|&(_, fit)| first.1 != Fit::Text && fit != Fit::Text) {
            run.push(next);
        }
        let is_standard =
            run.iter().any(|(line, fit)| *fit == Fit::Damaged && is_board_line(line.text))
                && run
                    .iter()
                    .all(|(line, _)| line.text.chars().all(|c| Tile::from_symbol(c).is_some()));
        let is_board =
            run.len() >= 3 && run.iter().any(|&(_, fit)| fit == Fit::Row) && !is_standard;
        let has_wall = |(_, fit): &(_, Fit)| *fit != Fit::Bare;
        let (top, bottom) = (run.iter().position(has_wall), run.iter().rposition(has_wall));
        for (index, (line, _)) in run.iter().enumerate() {
            let row = is_board.then(|| legend.standard(line.text));
            let is_within = top <= Some(index) && Some(index) <= bottom;
            match row {
                // A margin of floor would be read as a rule, and join the notes.
                Some(row) if !is_within && row.trim_matches([' ', '-']).is_empty() => {
                    out.push(line.number, "");
                }
                Some(row) if is_within || !line.text.contains(char::is_alphanumeric) => {
                    out.push(line.number, &row);
                }
                _ => out.push(line.number, line.text),
            }
        }
    }
    out.finish()
}
