//! Boards with commas or spaces between their squares, as in `[1, 0, 1],`.

use super::rewritten::Rewritten;
use crate::format::text::Lines;

/// The text with such rows closed up, if it has any.
pub fn with_cells_joined(text: &str) -> Option<String> {
    from_lines(text).or_else(|| from_lists(text))
}

/// For lists of lists with no line to a row, as programs write JSON. It keeps only the rows.
fn from_lists(text: &str) -> Option<String> {
    let mut out = Rewritten::default();
    let (mut line, mut rows, mut most_rows) = (1, 0, 0);
    for part in text.split_inclusive(']') {
        let row = part.rsplit_once('[').and_then(|(before, list)| Some((before, cells(list)?)));
        if let Some((before, row)) = &row {
            if before.trim() != "," {
                rows = 0;
                out.append("");
            }
            out.push(line + before.matches('\n').count(), row);
        }
        rows = if row.is_some() { rows + 1 } else { 0 };
        (line, most_rows) = (line + part.matches('\n').count(), most_rows.max(rows));
    }
    (most_rows >= 3).then(|| out.finish())
}

fn from_lines(text: &str) -> Option<String> {
    let mut out = Rewritten::default();
    let mut has_any = false;
    let mut lines = Lines::new(text);
    while let Some(line) = lines.clone().next() {
        let rows = lines.clone().map_while(|line| Some((line.number, cells(line.text)?)));
        let rows: Vec<_> = rows.collect();
        let is_grid = rows.len() >= 3
            && rows.windows(2).all(|pair| pair[0].1.chars().count() == pair[1].1.chars().count());
        if is_grid {
            rows.iter().for_each(|(number, row)| out.push(*number, row));
            lines.nth(rows.len() - 1);
        } else if line.text.contains(|symbol| !"[]{}(),; \t".contains(symbol)) {
            lines
                .by_ref()
                .take(rows.len().max(1))
                .for_each(|line| out.push(line.number, line.text));
        } else {
            out.push(line.number, "");
            lines.next();
        }
        has_any |= is_grid;
    }
    has_any.then(|| out.finish())
}

fn cells(line: &str) -> Option<String> {
    let row = line.rsplit(['[', '{']).next()?.trim_end_matches([']', '}', ')', ',', ';', ' ']);
    let symbol = |cell: &str| {
        let mut symbols = cell.trim().trim_matches(['"', '\'']).chars();
        symbols.next().filter(|_| symbols.next().is_none())
    };
    let row: Option<String> = match row.contains(',') {
        true => row.split(',').map(symbol).collect(),
        false => row.trim_start().split([' ', '\t']).map(symbol).collect(),
    };
    row.filter(|row| row.chars().nth(2).is_some())
}
