//! Making a board of rows of text, in any legend that the formats use.

use super::ReadError;
use super::budget::Budget;
use super::runs::{RunFault, Runs};
use crate::puzzle::{Board, MAX_SIDE, Tile};

/// Room for the largest board with a wide margin, which is dropped only after expanding.
const MAX_SYMBOLS: usize = 4 * MAX_SIDE * MAX_SIDE;
const TAB_WIDTH: usize = 8;
/// What web pages and forums put for a space, so that it does not collapse.
pub const HARD_SPACES: [char; 5] = ['\u{a0}', '\u{2002}', '\u{2007}', '\u{202f}', '\u{3000}'];

/// The tile that each symbol stands for.
pub struct TileTable([Option<Tile>; 256]);

impl TileTable {
    /// The standard symbols, SOK's letters and SokoSave's `^`.
    pub const COMMON: Self = Self::new([" -_", "#W", ".", "$b", "*B", "@p", "+P^"]);

    /// Takes each tile's ASCII symbols, in the order of [`Tile::ALL`].
    pub const fn new(symbols: [&str; 7]) -> Self {
        let mut tiles = [None; 256];
        let mut tile = 0;
        while tile < symbols.len() {
            let mut rest = symbols[tile].as_bytes();
            while let [symbol, more @ ..] = rest {
                tiles[*symbol as usize] = Some(Tile::ALL[tile]);
                rest = more;
            }
            tile += 1;
        }
        Self(tiles)
    }

    pub const fn tile(&self, symbol: u8) -> Option<Tile> {
        self.0[symbol as usize]
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
pub enum RowFault {
    #[error("{symbol:?} is not a tile (column {column})")]
    Symbol { symbol: char, column: usize },
    #[error(transparent)]
    Runs(RunFault),
    #[error("the board is over the limit of {MAX_SIDE}×{MAX_SIDE} squares")]
    TooLarge,
}

impl RowFault {
    pub fn first_symbol(row: &str, is_wrong: impl Fn(char) -> bool) -> Option<Self> {
        let (symbol, column) = row.chars().zip(1..).find(|&(symbol, _)| is_wrong(symbol))?;
        Some(Self::Symbol { symbol, column })
    }
}

/// What keeps some rows from being a board, and the line that it is on.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Damage {
    pub line: usize,
    pub fault: RowFault,
}

/// Reads boards one after another, reusing its buffers.
#[derive(Default)]
pub struct BoardReader {
    symbols: Vec<u8>,
    tiles: Vec<Tile>,
    row_ends: Vec<usize>,
}

impl BoardReader {
    /// Reads numbered lines, each a row or several with `|` between. The outer error is the
    /// file's, and the inner one only this board's.
    pub fn read<'a>(
        &mut self,
        lines: impl IntoIterator<Item = (usize, &'a str)>,
        legend: &TileTable,
        budget: &mut Budget,
    ) -> Result<Result<Board, Damage>, ReadError> {
        self.tiles.clear();
        self.row_ends.clear();
        let mut first = None;
        for (line, text) in lines {
            first.get_or_insert(line);
            if let Err(fault) = self.add(text, legend) {
                budget.spend(self.tiles.len() + self.row_ends.len(), line)?;
                return Ok(Err(Damage { line, fault }));
            }
        }
        let line = first.unwrap_or(1);
        let mut start = 0;
        let row = |&end: &usize| &self.tiles[std::mem::replace(&mut start, end)..end];
        let board = Board::from_rows(&self.row_ends.iter().map(row).collect::<Vec<_>>());
        let squares = board.as_ref().map_or(0, |board| board.width() * board.height());
        budget.spend(squares.max(self.tiles.len()).max(self.row_ends.len()), line)?;
        Ok(board.map_err(|_| Damage { line, fault: RowFault::TooLarge }))
    }

    fn add(&mut self, text: &str, legend: &TileTable) -> Result<(), RowFault> {
        let room = MAX_SYMBOLS.saturating_sub(self.tiles.len() + self.row_ends.len());
        let mut start = self.tiles.len();
        if text.len() >= room {
            return Err(RowFault::TooLarge);
        }
        // Nearly every row is one symbol a square.
        if text.bytes().all(|symbol| legend.tile(symbol).is_some()) {
            self.tiles.extend(text.bytes().map(|symbol| legend.tile(symbol).unwrap_or_default()));
            self.row_ends.push(self.tiles.len());
            return Ok(());
        }

        let text = text.replace(HARD_SPACES, " ");
        let is_known = |symbol: char| {
            matches!(symbol, '0'..='9' | '(' | ')' | '|' | '\t')
                || symbol.is_ascii() && legend.tile(symbol as u8).is_some()
        };
        if let Some(fault) = RowFault::first_symbol(&text, |symbol| !is_known(symbol)) {
            return Err(fault);
        }
        let runs = Runs::new(text.as_bytes()).map_err(|(_, fault)| RowFault::Runs(fault))?;
        if runs.len() >= room {
            return Err(RowFault::TooLarge);
        }
        self.symbols.clear();
        runs.expand_into(&mut self.symbols);
        for &symbol in self.symbols.strip_suffix(b"|").unwrap_or(&self.symbols) {
            let length = self.tiles.len();
            match symbol {
                b'|' => {
                    self.row_ends.push(length);
                    start = length;
                }
                b'\t' => {
                    let stop = (length - start + 1).next_multiple_of(TAB_WIDTH);
                    self.tiles.resize(start + stop, Tile::Floor);
                }
                _ => self.tiles.extend(legend.tile(symbol)),
            }
        }
        self.row_ends.push(self.tiles.len());
        Ok(())
    }
}

/// The rows as the text formats write them, with `-` for an empty one.
pub fn visible_rows(board: &Board) -> impl Iterator<Item = String> {
    board.text_rows().map(|row| if row.is_empty() { "-".to_owned() } else { row })
}

/// Whether a board has a pusher, and walls all around it. Of two ways to read some rows, one that
/// gives such a board is the right one.
pub fn is_closed(board: &Board) -> bool {
    let area = board.playing_area();
    board.pushers().next().is_some() && !board.edge().any(|square| area.at(square))
}

/// Whether a board has Hexoban's spacing: only every other square is used, so that as a square
/// level it leaks between its walls. A square level can be a diamond, which does not leak.
pub fn has_hexagonal_spacing(board: &Board) -> bool {
    let mut colours =
        board.find(|tile| tile != Tile::Floor).map(|square| (square.x + square.y) % 2);
    let first = colours.next();
    if !colours.all(|colour| Some(colour) == first) || board.count(Tile::is_wall) < 6 {
        return false;
    }
    let area = board.playing_area();
    board.height() >= 3 && board.edge().any(|square| area.at(square))
}
