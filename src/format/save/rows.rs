//! Writing a board's rows the way that a file writes its own.

use crate::format::ReadOptions;
use crate::puzzle::{Board, Tile};

/// The symbols of the formats' other legends, in the order of [`Tile::ALL`].
const LEGENDS: [&str; 2] = [" #.bBpP", "_H.$*ax"];

#[derive(Clone, Debug, Default)]
pub struct RowStyle {
    indent: String,
    /// Those that have been seen, in the order of [`Tile::ALL`].
    symbols: [Option<char>; 7],
    /// For the floor before a row's first wall.
    outside: Option<char>,
    /// Whether short rows are filled up to the board's width, if any has been seen.
    is_padded: Option<bool>,
}

impl RowStyle {
    /// What is known before any row has been seen.
    pub fn given(options: ReadOptions) -> Self {
        let symbols = Tile::ALL.map(|tile| options.legend.map(|legend| legend.symbol(tile)));
        Self { symbols, ..Self::default() }
    }

    /// `None` unless the lines are the board's rows, with a symbol a square.
    pub fn of(board: &Board, lines: &[&str]) -> Option<Self> {
        let first = lines.first().filter(|_| lines.len() == board.height())?;
        let is_margin = |symbol: char| symbol.is_whitespace() || ">-_".contains(symbol);
        let margin = first.chars().take_while(|&symbol| is_margin(symbol)).count();
        (0..=margin).find_map(|indent| Self::with_indent(board, lines, indent))
    }

    fn with_indent(board: &Board, lines: &[&str], indent: usize) -> Option<Self> {
        let mut style = Self { indent: lines[0].chars().take(indent).collect(), ..Self::default() };
        for (row, line) in board.rows().zip(lines) {
            let mut symbols = line.chars().skip(indent);
            let drawn = drawn(row);
            for (column, &tile) in row.iter().enumerate() {
                let symbol = symbols.next();
                if column >= drawn.end {
                    style.is_padded = Some(style.is_padded != Some(false) && symbol.is_some());
                } else if column < drawn.start {
                    style.outside = style.outside.or(symbol);
                } else if *style.symbols[tile as usize].get_or_insert(symbol?) != symbol?
                    && tile != Tile::Floor
                {
                    return None;
                }
            }
        }
        let [floor, pieces @ ..] = style.symbols;
        let is_floor =
            |symbol: char| symbol.is_whitespace() || [floor, style.outside].contains(&Some(symbol));
        (!pieces.into_iter().flatten().any(|s| is_floor(s) || "->".contains(s))).then_some(style)
    }

    /// Takes from another board's style what this one's did not show.
    pub fn or(mut self, other: &Self) -> Self {
        self.symbols.iter_mut().zip(other.symbols).for_each(|(own, other)| *own = own.or(other));
        let (outside, is_padded) =
            (self.outside.or(other.outside), self.is_padded.or(other.is_padded));
        Self { outside, is_padded, ..self }
    }

    fn symbol(&self, tile: Tile) -> char {
        let in_legend = |legend: &str, tile: Tile| legend.chars().nth(tile as usize);
        let is_used = |legend: &&str| {
            let is_shown = |&tile: &Tile| self.symbols[tile as usize] == in_legend(legend, tile);
            Tile::ALL[1..]
                .iter()
                .any(|tile| is_shown(tile) && in_legend(legend, *tile) != Some(tile.symbol()))
        };
        let usual = || LEGENDS.into_iter().find(is_used).and_then(|legend| in_legend(legend, tile));
        self.symbols[tile as usize].or_else(usual).unwrap_or(tile.symbol())
    }

    /// `empty` stands for a row with nothing in it.
    pub fn rows(&self, board: &Board, empty: char) -> Vec<String> {
        let symbols = Tile::ALL.map(|tile| self.symbol(tile));
        let outside = self.outside.unwrap_or(symbols[Tile::Floor as usize]);
        let text = |row: &[Tile]| {
            let drawn = drawn(row);
            let width = if self.is_padded == Some(true) { row.len() } else { drawn.end };
            let symbol =
                |x: usize| if drawn.contains(&x) { symbols[row[x] as usize] } else { outside };
            let text: String = (0..width).map(symbol).collect();
            let text = if text.trim().is_empty() { empty.to_string() } else { text };
            format!("{}{text}", self.indent)
        };
        board.rows().map(text).collect()
    }
}

/// The columns from the first that is not floor to the last.
fn drawn(row: &[Tile]) -> std::ops::Range<usize> {
    let is_drawn = |&tile: &Tile| tile != Tile::Floor;
    row.iter().position(is_drawn).unwrap_or(0)..row.iter().rposition(is_drawn).map_or(0, |x| x + 1)
}
