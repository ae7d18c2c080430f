//! Taking MF8 boards, which need no guessing but for their rows.

use super::repair::Reading;
use super::{FoundBoard, Grouper, Item, Style};
use crate::format::rows::is_closed;
use crate::format::text::lines::Lines;
use crate::format::text::mf8;
use crate::format::{Concern, ReadError, Warning};
use crate::puzzle::{Board, MAX_SIDE};

impl<'a> Grouper<'a> {
    /// Takes the MF8 boards that open on the line at `line_start`. Text may stand around them.
    pub(super) fn take_mf8(&mut self, line_start: &Lines<'a>) -> Result<(), ReadError> {
        let mut from = line_start.clone();
        while let Some(open) = mf8::opening_tag(from.rest()) {
            let (start, inside) = (from.skipping(open.start), from.skipping(open.end));
            let Some(close) = mf8::closing_tag(inside.rest()) else {
                let warning = Warning::new(start.number(), "a [soko] tag has no [/soko]");
                self.warnings.push(warning.of(Concern::Damage));
                self.lines = inside;
                self.lines.next();
                break;
            };
            let rows = inside.up_to(&inside.skipping(close.start));
            let board = self.read_mf8(&rows, mf8::size(&from.rest()[open]))?;
            self.lines = inside.skipping(close.end);
            if mf8::opening_tag(self.lines.rest()).is_none() {
                self.lines.next_if(str::is_empty);
            }
            let found = FoundBoard { board, rows, remarks: Vec::new(), style: Style::Mf8 };
            self.push(&start, Item::Board(found));
            from = self.lines.clone();
        }
        Ok(())
    }

    /// Forums run the rows together, with spaces between them or with nothing, and wrap them anew.
    fn read_mf8(
        &mut self,
        rows: &Lines,
        (width, height): (usize, usize),
    ) -> Result<Reading, ReadError> {
        let lines = || rows.clone().filter(|line| !line.text.is_empty());
        let is_one_line = lines().nth(1).is_none();
        let split = lines().flat_map(|line| {
            let rows =
                line.text.trim_start().split(move |c: char| is_one_line && c.is_whitespace());
            rows.filter(|row| !row.is_empty()).map(move |row| (line.number, row))
        });
        let as_given = self.reader.read(split, &mf8::LEGEND, &mut self.budget)?;
        let is_right =
            |board: &Board| (board.width(), board.height()) == (width, height) || is_closed(board);
        if as_given.as_ref().is_ok_and(is_right) {
            return Ok(as_given);
        }

        let squares: String = lines().map(|line| line.text.trim_start()).collect();
        let mut cut = |width: usize| {
            let cuts = squares.as_bytes().chunks(width).filter_map(|row| str::from_utf8(row).ok());
            self.reader.read(cuts.map(|row| (rows.number(), row)), &mf8::LEGEND, &mut self.budget)
        };
        let is_declared = squares.len() == width.saturating_mul(height) && height > 1;
        if !squares.is_ascii() || !is_declared && !is_one_line {
            return Ok(as_given);
        }
        let widths = [width, height].into_iter().chain(3..=MAX_SIDE.min(squares.len() / 3));
        for width in widths.filter(|&width| width > 0 && squares.len().is_multiple_of(width)) {
            if let Some(board) = cut(width)?.ok().filter(is_closed) {
                return Ok(Ok(board));
            }
        }
        if is_declared && (is_one_line || as_given.is_ok()) {
            return cut(width);
        } else if as_given.as_ref().is_ok_and(|board| board.height() == 1) {
            self.warn(rows.number(), "the rows have run together, and the size does not part them");
        }
        Ok(as_given)
    }
}
