//! Solutions that people have written out, with commas between the moves or comments beside them.

use super::{Grouper, Item};
use crate::format::ReadError;
use crate::format::lurd::{Notation, annotated, announces_moves, looks_like_moves};
use crate::format::text::aside::append_line;
use crate::format::text::key;
use crate::format::text::lines::{Line, Lines};
use crate::puzzle::{Moves, Snapshot};

/// Run lengths may make the moves so many times longer than their text.
const MOST_GROWTH: usize = 1000;

impl<'a> Grouper<'a> {
    /// Takes such moves if they start on `line` and solve the last board. The comments become
    /// their notes. `above` is the line of text before.
    pub(super) fn take_annotated(
        &mut self,
        start: &Lines<'a>,
        line: Line<'a>,
        above: &str,
    ) -> Result<bool, ReadError> {
        if self.last_board.is_none() || line.number < self.annotated_end || start.is_signed() {
            return Ok(false);
        }
        let keyed = key::split(line.text).filter(|(name, _)| announces_moves(name));
        let (title, first) = keyed.unwrap_or(("", line.text));
        let Some((mut symbols, comment)) = annotated(first) else { return Ok(false) };
        let mut notes = comment.to_owned();
        // How many of the symbols come before the first comma or comment.
        let mut plain = (!looks_like_moves(first)).then_some(0);
        let (mut ahead, mut end, mut waiting) =
            (self.lines.clone(), self.lines.clone(), Vec::new());
        while let Some(Line { text, .. }) = ahead.next() {
            if let Some((more, comment)) = annotated(text) {
                if !looks_like_moves(text) || !waiting.is_empty() {
                    plain.get_or_insert(symbols.len());
                }
                symbols.push_str(&more);
                let comments = waiting.drain(..).chain([comment]).filter(|text| !text.is_empty());
                comments.for_each(|comment| append_line(&mut notes, comment));
                end = ahead.clone();
            } else if let Some(comment) =
                [";", "//"].iter().find_map(|m| text.trim_start().strip_prefix(m))
            {
                waiting.push(comment.trim_start());
            } else {
                break;
            }
        }
        self.annotated_end = end.number();
        let Some(plain) = plain else { return Ok(false) };
        let is_announced = keyed.is_some() || announces_moves(above);
        if !is_announced && self.is_before_board() {
            return Ok(false);
        }
        let Some((moves, mark)) = self.solution(&symbols, line.number)? else {
            if is_announced && self.solution(&symbols[..plain], line.number)?.is_none() {
                let message = "these moves have commas or comments, and do not solve the level; \
                               those lines are kept as notes";
                self.warn(line.number, message);
            }
            return Ok(false);
        };
        self.lines = end;
        let snapshot = Snapshot { title: title.to_owned(), notes, moves, mark };
        self.push(start, Item::Moves(Box::new(snapshot)));
        Ok(true)
    }

    fn solution(
        &mut self,
        symbols: &str,
        line: usize,
    ) -> Result<Option<(Moves, Option<usize>)>, ReadError> {
        let is_cheap = |notation: &Notation| notation.cost() <= MOST_GROWTH * symbols.len();
        let Some(notation) = Notation::new(symbols).ok().filter(is_cheap) else { return Ok(None) };
        self.budget.spend(notation.cost(), line)?;
        Ok(Some(notation.moves()).filter(|(moves, _)| self.is_solved_by(moves)))
    }
}
