//! Cutting text into lines, without what mail, forums and old editors put around them.

use super::mf8;
use super::shape::{Shape, Symbols, is_board_line};

/// The first line of our SOK files. It tells an empty collection from a file that is none, and
/// says that the text is as somebody typed it.
pub const SIGNATURE: &str = ":: Sokoban levels in the SOK format, written by Boxwright";

pub fn is_signed(text: &str) -> bool {
    text.starts_with(SIGNATURE)
}

#[derive(Clone, Copy, Debug)]
pub struct Line<'a> {
    /// From 1.
    pub number: usize,
    /// With its indent, but no trailing white space.
    pub text: &'a str,
}

/// A stretch of text, and a cursor at its start. Cheap to copy, for looking ahead.
#[derive(Clone, Debug)]
pub struct Lines<'a> {
    rest: &'a str,
    number: usize,
    is_signed: bool,
    is_quoted: bool,
    /// Each line has a blank one after it that was not meant.
    is_double_spaced: bool,
}

impl<'a> Lines<'a> {
    pub fn new(text: &'a str) -> Self {
        let is_signed = is_signed(text);
        Self { rest: text, number: 1, is_signed, is_quoted: false, is_double_spaced: false }
    }

    /// Undoes mail quoting and double spacing, if a board shows them. Otherwise a `>` or a blank
    /// line is meant.
    pub fn repairing(text: &'a str) -> Self {
        let quotes_a_board = |line: Line| {
            let text = unquoted(line.text);
            text.len() < line.text.len() && (is_board_line(text) || mf8::opens(text))
        };
        let is_quoted = text.contains('>') && Self::new(text).any(quotes_a_board);
        let lines = Self { is_quoted, ..Self::new(text) };
        Self { is_double_spaced: lines.clone().looks_double_spaced(), ..lines }
    }

    /// Web pages and a second conversion of line ends do this: no two lines touch, not even a wall
    /// and the row under it.
    fn looks_double_spaced(self) -> bool {
        let mut before = [Shape::Blank; 2];
        let mut has_split_board = false;
        for shape in self.map(|line| Shape::of(line.text)) {
            if shape != Shape::Blank && before[1] != Shape::Blank {
                return false;
            }
            let is_row = shape.symbols().any(Symbols::WALL) && !shape.symbols().any(Symbols::BAR);
            has_split_board |= is_row && before[0] == Shape::Row(Symbols::WALL);
            before = [before[1], shape];
        }
        has_split_board
    }

    pub fn rest(&self) -> &'a str {
        self.rest
    }

    /// Whether the whole text that this is part of starts with the [`SIGNATURE`].
    pub fn is_signed(&self) -> bool {
        self.is_signed
    }

    /// The number of the next line.
    pub fn number(&self) -> usize {
        self.number
    }

    /// The stretch from this cursor to a later one.
    pub fn up_to(&self, later: &Self) -> Self {
        Self { rest: &self.rest[..self.rest.len() - later.rest.len()], ..self.clone() }
    }

    /// The cursor so many bytes on, which may be in the middle of a line.
    pub fn skipping(&self, bytes: usize) -> Self {
        let (skipped, rest) = self.rest.split_at(bytes);
        let ends = skipped.matches(['\n', '\r']).count() - skipped.matches("\r\n").count();
        Self { rest, number: self.number + ends, ..*self }
    }

    /// Takes the next line if it passes the test.
    pub fn next_if(&mut self, test: impl FnOnce(&str) -> bool) -> Option<Line<'a>> {
        let mut ahead = self.clone();
        let line = ahead.next().filter(|line| test(line.text))?;
        *self = ahead;
        Some(line)
    }

    /// A form feed ends a line too, though editors do not count it as one.
    fn cut(&mut self) -> Option<Line<'a>> {
        if self.rest.is_empty() {
            return None;
        }
        let end = self.rest.bytes().position(|byte| matches!(byte, b'\n' | b'\r' | b'\x0c'));
        let (text, rest) = self.rest.split_at(end.unwrap_or(self.rest.len()));
        let number = self.number;
        self.rest = rest.strip_prefix("\r\n").or_else(|| rest.get(1..)).unwrap_or_default();
        self.number += usize::from(!rest.starts_with('\x0c'));
        let text = cleaned(text);
        Some(Line { number, text: if self.is_quoted { cleaned(unquoted(text)) } else { text } })
    }
}

impl<'a> Iterator for Lines<'a> {
    type Item = Line<'a>;

    fn next(&mut self) -> Option<Line<'a>> {
        let line = self.cut()?;
        if self.is_double_spaced {
            let mut ahead = self.clone();
            if ahead.cut().is_some_and(|next| next.text.is_empty()) {
                *self = ahead;
            }
        }
        Some(line)
    }
}

/// The space after the last `>` stays: some mailers add one and some do not, and to a board it is
/// only indent.
pub fn unquoted(mut text: &str) -> &str {
    while let Some(rest) = text.trim_start_matches(' ').strip_prefix('>') {
        text = rest;
    }
    text
}

/// Drops trailing space, stray byte-order marks, Ctrl-Z and zeros, and the fences around code.
pub fn cleaned(text: &str) -> &str {
    if let [] | [b' '..=b';' | b'A'..=b'Z', .., b'!'..=b'=' | b'a'..=b'z'] = text.as_bytes() {
        return text;
    }
    let is_litter = |symbol| matches!(symbol, '\u{feff}' | '\u{200b}' | '\0' | '\x1a');
    let is_trailing = |symbol: char| symbol.is_whitespace() || is_litter(symbol);
    let text = text.trim_start_matches(is_litter).trim_end_matches(is_trailing);
    if text.strip_prefix("```").is_some_and(|name| name.chars().all(char::is_alphanumeric)) {
        return "";
    }
    let text = text.strip_prefix("```").unwrap_or(text);
    text.strip_suffix("```").map_or(text, |rest| rest.trim_end_matches(is_trailing))
}
