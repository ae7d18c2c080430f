//! Finding boards without knowing their legend: a ring of one symbol around several others.

use std::cmp::Reverse;
use std::collections::{BTreeMap, BTreeSet};

use crate::format::legend::Legend;
use crate::format::text::bare_lines;
use crate::puzzle::{Grid, MAX_SIDE, Square};

pub struct Outline {
    /// Where its first row is.
    pub line: usize,
    /// With spaces after the short rows.
    pub symbols: Grid<char>,
    pub wall: char,
    /// The squares within the walls.
    pub inside: Grid<bool>,
}

/// Takes lines with their numbers.
pub fn outlines<'a>(
    lines: impl Iterator<Item = (usize, &'a str)>,
) -> impl Iterator<Item = Outline> {
    let mut lines = lines.peekable();
    std::iter::from_fn(move || {
        loop {
            let (line, top) = lines.find(|(_, text)| is_edge(text))?;
            let mut known = visible(top);
            let mut rows = vec![top];
            while let Some((_, row)) = lines.next_if(|(_, row)| {
                rows.len() < MAX_SIDE && row.contains(|c| known.contains(&c)) && !row.contains(": ")
            }) {
                // The top may be a margin of floor.
                if is_edge(row) && rows.iter().all(|row| is_edge(row)) {
                    known.extend(visible(row));
                }
                rows.push(row);
            }
            rows.truncate(rows.iter().rposition(|row| is_edge(row)).map_or(0, |last| last + 1));
            if let Some(outline) = Outline::of(line, &rows, &known) {
                return Some(outline);
            }
        }
    })
}

/// The first line of a board that has no `#` in it, if the text has one outside its comments.
pub fn stray_board(text: &str) -> Option<usize> {
    let lines = bare_lines(text)
        .map(|line| (line.number, if line.text.contains(['#', 'W']) { "" } else { line.text }));
    // `H` is MF8's wall, and a board with no walls has a ring of pieces.
    outlines(lines).find(|outline| !"H*.+$".contains(outline.wall)).map(|outline| outline.line)
}

/// How often each symbol occurs, the commonest first.
pub fn census(symbols: impl Iterator<Item = char>) -> Vec<(char, usize)> {
    let mut counts = BTreeMap::new();
    symbols.for_each(|symbol| *counts.entry(symbol).or_default() += 1);
    let mut counts: Vec<_> = counts.into_iter().collect();
    counts.sort_by_key(|&(_, count)| Reverse(count));
    counts
}

fn squares(row: &str) -> impl Iterator<Item = char> {
    let symbols = row.chars().filter(|&symbol| symbol != '\u{fe0f}');
    symbols.map(|symbol| if symbol.is_whitespace() { ' ' } else { symbol })
}

fn visible(row: &str) -> BTreeSet<char> {
    squares(row).filter(|&symbol| symbol != ' ').collect()
}

/// Whether it could be a top or a bottom: walls, and what lies outside them.
fn is_edge(row: &str) -> bool {
    let mut seen = [' '; 2];
    let is_one_of_two = |symbol: char| {
        let slot = seen.iter_mut().find(|slot| **slot == symbol || **slot == ' ');
        symbol == ' ' || slot.map(|slot| *slot = symbol).is_some()
    };
    squares(row).nth(2).is_some() && squares(row).all(is_one_of_two) && !row.trim().is_empty()
}

impl Outline {
    fn of(line: usize, rows: &[&str], walls: &BTreeSet<char>) -> Option<Self> {
        let width = rows.iter().map(|row| squares(row).count()).max()?;
        if rows.len() < 3 || width > MAX_SIDE || walls.len() > Legend::MOST_SYMBOLS {
            return None;
        }
        // With a margin, so that all the outside hangs together.
        let mut symbols = Grid::from_fn(width + 2, rows.len() + 2, |_| ' ');
        for (row, y) in rows.iter().zip(1..) {
            squares(row).zip(1..).for_each(|(symbol, x)| symbols.set(Square::new(x, y), symbol));
        }
        let rings = walls.iter().filter_map(|&wall| {
            let outside = symbols.flood([Square::default()], |_, to| symbols.at(to) != wall);
            let is_inside = |square| symbols.at(square) != wall && !outside.at(square);
            let inside = Grid::from_fn(symbols.width(), symbols.height(), is_inside);
            let kinds = |area: &Grid<bool>| {
                let symbols = area.squares().map(|square| symbols.at(square));
                symbols.filter(|&symbol| symbol != ' ').collect::<BTreeSet<_>>().len()
            };
            let is_ring =
                kinds(&outside) <= 1 && (2..Legend::MOST_SYMBOLS).contains(&kinds(&inside));
            is_ring.then_some((wall, inside))
        });
        // Floor makes rings too: a margin around the walls, or a walk just inside them. Within the
        // walls there is much of one symbol, which is the floor.
        let (wall, inside) = rings.min_by_key(|(wall, inside)| {
            let counts = census(inside.squares().map(|square| symbols.at(square)));
            let size = inside.count(|is_inside| is_inside);
            (*wall != '#', counts.first().is_none_or(|&(_, most)| 3 * most <= size), size)
        })?;
        Some(Self { line, symbols, wall, inside })
    }
}
