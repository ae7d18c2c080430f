//! The symbols that some game has for the tiles.

use std::fmt;
use std::str::FromStr;

use serde::{Deserialize, Serialize};

use crate::puzzle::{Board, Tile};

const MOST_OTHERS: usize = 9;
/// For a tile that has no symbol, if its standard one is taken.
const SPARES: &str = "%&!?~^=/<>XYZQJKV";

/// A symbol for every tile, and perhaps more that are only read. A space is always floor.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(from = "Vec<(char, char)>", into = "Vec<(char, char)>")]
pub struct Legend {
    /// By [`Tile::ALL`].
    symbols: [char; 7],
    others: [Option<(char, Tile)>; MOST_OTHERS],
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
pub enum LegendError {
    #[error(
        "a legend is 7 symbols, for wall, floor, goal, box, box on goal, pusher and pusher on \
         goal, as in \"# .$*@+\"; this has {0}"
    )]
    Length(usize),
    #[error("{0:?} stands for two tiles")]
    Repeated(char),
    #[error("only floor can be blank")]
    Blank,
}

impl Legend {
    /// The order in which a legend is spelled.
    pub const ORDER: [(Tile, &'static str); 7] = [
        (Tile::Wall, "wall"),
        (Tile::Floor, "floor"),
        (Tile::Goal, "goal"),
        (Tile::Box, "box"),
        (Tile::BoxOnGoal, "box on goal"),
        (Tile::Pusher, "pusher"),
        (Tile::PusherOnGoal, "pusher on goal"),
    ];
    pub const MOST_SYMBOLS: usize = 2 + MOST_OTHERS;

    /// A tile's first symbol is the one to write. A tile without any gets one that is free.
    pub fn new(meanings: &[(char, Tile)]) -> Self {
        let mut taken: Vec<_> = meanings.iter().map(|&(symbol, _)| symbol).collect();
        let symbols = Tile::ALL.map(|tile| {
            let given = meanings.iter().find(|meaning| meaning.1 == tile).map(|meaning| meaning.0);
            let mut spares = [tile.symbol()].into_iter().chain(SPARES.chars());
            let symbol = given.or_else(|| spares.find(|spare| !taken.contains(spare)));
            taken.extend(symbol);
            symbol.unwrap_or(tile.symbol())
        });
        let mut rest = meanings.iter().copied().filter(|(symbol, _)| !symbols.contains(symbol));
        Self { symbols, others: std::array::from_fn(|_| rest.next()) }
    }

    pub fn symbol(&self, tile: Tile) -> char {
        self.symbols[tile as usize]
    }

    pub fn tile(&self, symbol: char) -> Option<Tile> {
        let found = self.meanings().find(|meaning| meaning.0 == symbol).map(|(_, tile)| tile);
        found.or_else(|| symbol.is_whitespace().then_some(Tile::Floor))
    }

    pub fn meanings(&self) -> impl Iterator<Item = (char, Tile)> + use<> {
        self.symbols.into_iter().zip(Tile::ALL).chain(self.others.into_iter().flatten())
    }

    /// A row in the standard legend, with `-` for floor. What is no symbol of this one stays.
    pub(super) fn standard(&self, row: &str) -> String {
        // Emoji come with selectors, which take no square.
        let symbols = row.chars().filter(|&symbol| symbol != '\u{fe0f}');
        let standard = |symbol: char| match self.tile(symbol) {
            _ if symbol.is_whitespace() => symbol,
            Some(Tile::Floor) => '-',
            tile => tile.map_or(symbol, Tile::symbol),
        };
        symbols.map(standard).collect()
    }

    /// Where floor shows, the rows have the full width, as a game's own loader will expect.
    pub fn rows(&self, board: &Board) -> impl Iterator<Item = String> {
        board.rows().map(|row| {
            let row: String = row.iter().map(|&tile| self.symbol(tile)).collect();
            row.trim_end().to_owned()
        })
    }

    /// "'W' wall, 'o' box", for those of its symbols that pass the test.
    pub fn describe(&self, is_wanted: impl Fn(char) -> bool) -> String {
        let named = Self::ORDER.into_iter().flat_map(|(tile, name)| {
            let symbols = self.meanings().filter(move |meaning| meaning.1 == tile);
            symbols.map(move |(symbol, _)| (symbol, name))
        });
        let wanted = named.filter(|&(symbol, _)| is_wanted(symbol));
        wanted.map(|(symbol, name)| format!("{symbol:?} {name}")).collect::<Vec<_>>().join(", ")
    }
}

impl Default for Legend {
    fn default() -> Self {
        Self::new(&[])
    }
}

/// Seven symbols in the order of [`Legend::ORDER`]. Any after those are floor too.
impl FromStr for Legend {
    type Err = LegendError;

    fn from_str(text: &str) -> Result<Self, LegendError> {
        let tiles = Self::ORDER.map(|(tile, _)| tile).into_iter().chain([Tile::Floor; MOST_OTHERS]);
        let symbols = || text.chars().filter(|&symbol| symbol != '\u{fe0f}');
        let meanings: Vec<_> = symbols().zip(tiles).collect();
        if meanings.len() < Self::ORDER.len() || meanings.len() < symbols().count() {
            return Err(LegendError::Length(symbols().count()));
        }
        for (index, &(symbol, tile)) in meanings.iter().enumerate() {
            // Many games do not show the goal under a piece.
            let is_rival = |&(other, plain): &(char, Tile)| {
                other == symbol && !(plain.has_piece() && plain.with_goal() == tile)
            };
            if symbol.is_control() || symbol.is_whitespace() && tile != Tile::Floor {
                return Err(LegendError::Blank);
            } else if meanings[..index].iter().any(is_rival) {
                return Err(LegendError::Repeated(symbol));
            }
        }
        Ok(Self::new(&meanings))
    }
}

impl fmt::Display for Legend {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let floors = self.others.into_iter().flatten().filter(|&(_, tile)| tile == Tile::Floor);
        let seven = Self::ORDER.into_iter().map(|(tile, _)| self.symbol(tile));
        f.write_str(&seven.chain(floors.map(|(symbol, _)| symbol)).collect::<String>())
    }
}

/// Each symbol with the standard one.
impl From<Legend> for Vec<(char, char)> {
    fn from(legend: Legend) -> Self {
        legend.meanings().map(|(symbol, tile)| (symbol, tile.symbol())).collect()
    }
}

impl From<Vec<(char, char)>> for Legend {
    fn from(pairs: Vec<(char, char)>) -> Self {
        let meaning = |(symbol, standard)| Some((symbol, Tile::from_symbol(standard)?));
        Self::new(&pairs.into_iter().filter_map(meaning).collect::<Vec<_>>())
    }
}
