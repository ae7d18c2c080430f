//! The MF8 forum's boards: rows in their own legend between `[soko=WIDTH,HEIGHT]` and `[/soko]`.

use std::ops::Range;

use crate::format::rows::TileTable;
use crate::puzzle::{Board, Tile};

const OPEN: &str = "[soko";
const CLOSE: &str = "[/soko]";

pub const LEGEND: TileTable = TileTable::new(["_- ", "Hh#", ".", "$", "*", "aA@", "xX+"]);

fn strip_tag<'a>(text: &'a str, tag: &str) -> Option<&'a str> {
    let (start, rest) = text.split_at_checked(tag.len())?;
    start.eq_ignore_ascii_case(tag).then_some(rest)
}

/// Where the first opening tag on the text's first line is.
pub fn opening_tag(text: &str) -> Option<Range<usize>> {
    let marks = text.match_indices(['[', '\n', '\r']).take_while(|&(_, mark)| mark == "[");
    marks.into_iter().find_map(|(start, _)| {
        let is_size = |symbol: char| symbol.is_ascii_digit() || "=,， ".contains(symbol);
        let rest =
            strip_tag(&text[start..], OPEN)?.trim_start_matches(is_size).strip_prefix(']')?;
        Some(start..text.len() - rest.len())
    })
}

/// The width and height in an opening tag, or zeros.
pub fn size(tag: &str) -> (usize, usize) {
    let mut numbers = tag.split(|c: char| !c.is_ascii_digit()).filter_map(|n| n.parse().ok());
    (numbers.next().unwrap_or(0), numbers.next().unwrap_or(0))
}

pub fn opens(line: &str) -> bool {
    line.contains('[') && opening_tag(line).is_some()
}

/// Where the closing tag is, if it is the next tag.
pub fn closing_tag(text: &str) -> Option<Range<usize>> {
    let start = text.find('[')?;
    strip_tag(&text[start..], CLOSE).map(|_| start..start + CLOSE.len())
}

pub fn board_text(board: &Board) -> String {
    let mut text = format!("{OPEN}={},{}]\n", board.width(), board.height());
    for row in board.rows() {
        text.extend(row.iter().map(|tile| match tile {
            Tile::Floor => '_',
            Tile::Wall => 'H',
            Tile::Pusher => 'a',
            Tile::PusherOnGoal => 'x',
            other => other.symbol(),
        }));
        text.push('\n');
    }
    text + CLOSE + "\n"
}
