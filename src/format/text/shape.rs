//! What a line could be, judged without its neighbours.

use std::ops::BitOr;

use crate::format::rows::{HARD_SPACES, TileTable};
use crate::format::runs::{RunFault, Runs};

/// The kinds of symbol that occur in some text.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Symbols(u8);

impl Symbols {
    pub const WALL: Self = Self(1);
    pub const PUSHER: Self = Self(2);
    /// A box or a goal.
    pub const CARGO: Self = Self(4);
    pub const BAR: Self = Self(8);
    /// A digit or a parenthesis.
    pub const COUNT: Self = Self(16);
    /// `p`, `P`, `b` or `B`.
    pub const LETTER: Self = Self(32);
    pub const LETTER_WALL: Self = Self(64);
    const OTHER: Self = Self(128);

    const OF_BYTE: [Self; 256] = {
        let mut table = [Self::OTHER; 256];
        let mut byte = 0u8;
        while byte < 128 {
            table[byte as usize] = match (byte, TileTable::COMMON.tile(byte)) {
                (b'\t', _) => Self(0),
                (b'|', _) => Self::BAR,
                (b'0'..=b'9' | b'(' | b')', _) => Self::COUNT,
                (b'W', _) => Self(Self::WALL.0 | Self::LETTER_WALL.0),
                (_, Some(tile)) => Self(
                    (tile.is_wall() as u8 * Self::WALL.0)
                        | (tile.has_pusher() as u8 * Self::PUSHER.0)
                        | ((tile.has_box() || tile.has_goal()) as u8 * Self::CARGO.0)
                        | (byte.is_ascii_alphabetic() as u8 * Self::LETTER.0),
                ),
                (_, None) => Self::OTHER,
            };
            byte += 1;
        }
        table
    };

    fn of(text: &str) -> Self {
        let of_bytes = |all: Self, text: &str| {
            text.bytes().fold(all, |all, byte| all | Self::OF_BYTE[usize::from(byte)])
        };
        match of_bytes(Self::default(), text) {
            all if all.any(Self::OTHER) && !text.is_ascii() => {
                text.split(HARD_SPACES).fold(Self(0), of_bytes)
            }
            all => all,
        }
    }

    pub fn any(self, of: Self) -> bool {
        self.0 & of.0 != 0
    }

    /// Whether this has a notation that prose also has, and that `others` do not use.
    pub fn stands_out_from(self, others: Self) -> bool {
        Self(self.0 & !others.0).any(Self::COUNT | Self::LETTER | Self::LETTER_WALL)
    }
}

impl BitOr for Symbols {
    type Output = Self;
    fn bitor(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Shape {
    Blank,
    /// It can be read as a row, or as several with `|` between.
    Row(Symbols),
    /// Nearly a row: it has walls, but also something that is no tile.
    Smudged(Symbols),
    /// Words or other strays among walls. It is a damaged row where a board needs one, and
    /// elsewhere a heading.
    Lettered,
    Text,
}

impl Shape {
    pub fn of(text: &str) -> Self {
        let symbols = Symbols::of(text);
        if text.is_empty() {
            Self::Blank
        } else if symbols.any(Symbols::OTHER) {
            Self::of_flawed(text, symbols)
        } else if !symbols.any(Symbols::COUNT) {
            Self::Row(symbols)
        } else if let Err((_, fault)) = Runs::new(text.as_bytes()) {
            // `#12` is a title, but no title has bars among walls, or such depths.
            let is_board = symbols.any(Symbols::BAR) || fault == RunFault::TooDeep;
            match text.matches('#').nth(1) {
                _ if is_board && symbols.any(Symbols::WALL) => Self::Row(symbols),
                None if !is_nearly_row(text) => Self::Text,
                _ => Self::Lettered,
            }
        } else if is_number_with_sign(text) {
            Self::Text
        } else {
            Self::Row(symbols)
        }
    }

    fn of_flawed(text: &str, symbols: Symbols) -> Self {
        let text = text.trim_start();
        let is_remark = text.starts_with([';', ':', '/', '\\', '\'', '"', '<', '>']);
        if !symbols.any(Symbols::WALL) || is_remark {
            return Self::Text;
        } else if let Some((row, _)) =
            with_side_text(text).filter(|(row, _)| row.contains(|c| c != '#'))
        {
            return Self::Smudged(Symbols::of(row));
        } else if text.starts_with('W') && text.ends_with('W') && !text.contains('#') {
            let strays = text.bytes().filter(|&byte| TileTable::COMMON.tile(byte).is_none());
            let is_row = text.len() > 3 && strays.count() == 1;
            return if is_row { Self::Smudged(symbols) } else { Self::Text };
        }
        let is_walled = text.starts_with('#') && text.ends_with('#');
        let tiles = text.matches(['#', '@', '+', '$', '*', '.', '-', '_', '|']).count();
        let visible = text.chars().filter(|symbol| !symbol.is_whitespace()).count();
        let has_walls = text.matches('#').nth(1).is_some();
        if has_walls && !has_word(text) && !text.contains(':') && (is_walled || tiles * 2 > visible)
        {
            Self::Smudged(symbols)
        } else if is_nearly_row(text)
            || has_walls && text.starts_with("####")
            // Unlike a heading in Markdown, a row has more than a short first run of `#`.
            || has_walls && text.starts_with('#') && text.trim_start_matches('#').contains(['#', '$', '@'])
        {
            Self::Lettered
        } else {
            Self::Text
        }
    }

    /// For a line that carries on a run-length board, and may start or end within a count.
    pub fn of_fragment(text: &str) -> Option<Self> {
        let symbols = Symbols::of(text);
        (!text.is_empty() && !symbols.any(Symbols::OTHER)).then_some(Self::Row(symbols))
    }

    pub fn symbols(self) -> Symbols {
        match self {
            Self::Row(symbols) | Self::Smudged(symbols) => symbols,
            _ => Symbols::default(),
        }
    }

    pub fn may_be_in_board(self) -> bool {
        !matches!(self, Self::Blank | Self::Text)
    }
}

pub fn is_row(line: &str) -> bool {
    matches!(Shape::of(line), Shape::Row(symbols) if symbols.any(Symbols::WALL))
}

/// Whether a line is hard to take for anything but a board's row.
pub fn is_board_line(line: &str) -> bool {
    matches!(Shape::of(line), Shape::Row(symbols)
        if symbols.any(Symbols::WALL) && symbols.any(Symbols::PUSHER | Symbols::CARGO))
}

/// Parts a row from a remark that stands beside it, two spaces or a tab after its last wall.
pub fn with_side_text(text: &str) -> Option<(&str, &str)> {
    let (row, remark) = text.split_at(text.rfind('#')? + 1);
    let is_row = row.trim_start().starts_with('#')
        && row.trim_start().len() > 2
        && !Symbols::of(row).any(Symbols::OTHER | Symbols::COUNT | Symbols::BAR);
    let is_apart = remark.starts_with("  ") || remark.starts_with('\t');
    let is_text = is_row && is_apart && Symbols::of(remark).any(Symbols::OTHER);
    is_text.then(|| (row, remark.trim_start()))
}

/// Whether a line has a wall, and is either mostly tiles or one word with several walls.
fn is_nearly_row(text: &str) -> bool {
    let text = text.trim_start();
    let tiles = text.matches(['#', '@', '+', '$', '*', '.', '-', '_', ' ']).count();
    let is_one_word = !text.contains(' ') && text.matches('#').nth(1).is_some();
    text.len() > 3
        && text.contains('#')
        && !text.contains([':', '[', '"'])
        && (2 * tiles > text.chars().count() || is_one_word)
}

/// `12.` and `500+` are titles, although they could be twelve goals and five hundred pushers.
fn is_number_with_sign(text: &str) -> bool {
    let sign = text.trim_start().trim_start_matches(|symbol: char| symbol.is_ascii_digit());
    matches!(sign, "." | "+" | "b" | "B" | "p" | "P")
}

/// Three letters together, not all the same, or any in a script that needs fewer for a word.
fn has_word(text: &str) -> bool {
    text.split(|symbol: char| !symbol.is_alphabetic())
        .any(|word| word.len() >= 3 && word.chars().zip(word.chars().skip(1)).any(|(a, b)| a != b))
}
