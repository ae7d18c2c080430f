//! Where on a line moves could start.

use crate::format::lurd::{annotated, announces_moves, looks_like_moves};
use crate::format::text::{key, literal};

/// A key whose value is moves, and which leaves their title to the line above.
pub const UNTITLED_KEY: &str = "Moves";

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Setting {
    /// A whole line, or a key's whole value.
    Plain,
    /// After a `;`.
    Remark,
    /// One word of a line that speaks of a solution.
    Sentence,
}

pub struct Opening<'a> {
    /// What stands before the moves.
    pub name: &'a str,
    pub moves: &'a str,
    /// What stands after them.
    pub rest: &'a str,
    pub setting: Setting,
}

impl<'a> Opening<'a> {
    pub fn of(line: &'a str) -> Option<Self> {
        // Many files have no text but a number for each level.
        if line.bytes().all(|byte| matches!(byte, b';' | b' ' | b'0'..=b'9')) {
            return None;
        }
        let (name, moves) = key::split(line).unwrap_or(("", line));
        if looks_like_moves(moves) || name == UNTITLED_KEY && moves == "*" {
            Some(Self { name, moves, rest: "", setting: Setting::Plain })
        } else if let Some(moves) = remarked_moves(line) {
            Some(Self { name: "", moves, rest: "", setting: Setting::Remark })
        } else {
            Self::within_sentence(line)
        }
    }

    /// Takes the longest word of moves from a line such as `Solution = "uuLL" (4 moves)`.
    fn within_sentence(line: &'a str) -> Option<Self> {
        let is_gap = |c: char| matches!(c, ' ' | '\t' | ':' | '=' | '"' | '`' | '.' | ',' | ';');
        let is_moves = |word: &&str| looks_like_moves(word) && word.contains(char::is_alphabetic);
        let moves = line.split(is_gap).filter(is_moves).max_by_key(|word| word.len())?;
        let start = line.as_bytes().element_offset(moves.as_bytes().first()?)?;
        let name = line[..start].trim_matches(is_gap);
        let rest = line[start + moves.len()..].trim_start_matches(is_gap);
        let is_announced = announces_moves(name) && !literal::is_literal(line);
        is_announced.then_some(Self { name, moves, rest, setting: Setting::Sentence })
    }

    /// The moves on a later line, if it can carry these on.
    pub fn continuation<'l>(&self, line: &'l str) -> Option<&'l str> {
        match self.setting {
            Setting::Remark => remarked_moves(line),
            _ => Some(line).filter(|line| self.rest.is_empty() && looks_like_moves(line)),
        }
    }
}

fn remarked_moves(line: &str) -> Option<&str> {
    line.trim_start().strip_prefix(';').filter(|rest| looks_like_moves(rest))
}

/// Whether moves could be read from a line of text.
pub fn may_hold_moves(line: &str) -> bool {
    Opening::of(line).is_some() || annotated(line).is_some()
}
