//! Making boards of runs of lines.

use std::ops::Range;

use super::repair::{self, Reading};
use super::run::{RunLine, Verdict, judge, shows_pieces, symbols, trimmed};
use super::{FoundBoard, Grouper, Item, Style};
use crate::format::rows::TileTable;
use crate::format::text::key::{self, Key};
use crate::format::text::lines::{Line, Lines};
use crate::format::text::origin::Origin;
use crate::format::text::shape::{Shape, Symbols};
use crate::format::{ReadError, Warning};
use crate::puzzle::{Board, MAX_SIDE};

fn is_room(board: &Board) -> bool {
    board.interior().squares().next().is_some()
}

/// Where in a run its board lies.
fn core(run: &[RunLine]) -> Range<usize> {
    let rows = trimmed(run);
    let start = rows.first().and_then(|first| run.element_offset(first)).unwrap_or(0);
    start..start + rows.len()
}

impl<'a> Grouper<'a> {
    /// Takes all the lines from `line` on that could be rows, and the board among them if any.
    pub(super) fn take_run(
        &mut self,
        start: Lines<'a>,
        line: Line<'a>,
        shape: Shape,
    ) -> Result<(), ReadError> {
        // Its room is used again.
        let mut run = std::mem::take(&mut self.run);
        run.clear();
        run.push(RunLine { start, line, shape });
        self.collect_run(&mut run)?;
        self.take_board(&run)?;
        self.run = run;
        Ok(())
    }

    fn take_board(&mut self, run: &[RunLine<'a>]) -> Result<(), ReadError> {
        let mut range = core(run);
        let verdict = judge(&run[range.clone()]);
        if matches!(verdict, Verdict::Text) {
            let is_smudged = |line: &RunLine| matches!(line.shape, Shape::Smudged(_));
            if run.len() >= 3 && (shows_pieces(run) || run[1..run.len() - 1].iter().any(is_smudged))
            {
                let message = "this looks like a board but cannot be read, and is kept as notes";
                self.warn(run[0].line.number, message);
            }
            return Ok(());
        }
        let mut board = self.read_rows(&run[range.clone()])?;
        if let Some(whole) = board.as_ref().ok().and_then(|b| repair::with_edges(run, &range, b)) {
            (board, range) = (self.read_rows(&run[whole.clone()])?, whole);
        }
        if let Some((inner, bare)) = self.without_rules(run, &range)? {
            (range, board) = (inner, Ok(bare));
        }
        let rows = &run[range];
        let all = symbols(rows);
        let is_encoded = all.any(Symbols::COUNT | Symbols::BAR);
        if all.any(Symbols::BAR) {
            board = self.unwrapped(rows, board)?;
        } else if is_encoded || board.is_err() {
            board = self.without_slips(rows, board);
        }
        let (Some(first), Some(last)) = (rows.first(), rows.last()) else { return Ok(()) };
        let (start, mut end) = (first.start.clone(), last.start.clone());
        end.next();
        if matches!(verdict, Verdict::Board) || board.as_ref().is_ok_and(is_room) {
            let style = if is_encoded && board.is_ok() { Style::Encoded } else { Style::Plain };
            let remarks = rows.iter().filter_map(|row| row.parts().1).collect();
            let rows = start.up_to(&end);
            self.lines = end;
            self.push(&start, Item::Board(FoundBoard { board, rows, remarks, style }));
        }
        Ok(())
    }

    pub(super) fn read_rows(&mut self, rows: &[RunLine]) -> Result<Reading, ReadError> {
        let lines = rows.iter().map(|row| (row.line.number, row.parts().0));
        self.reader.read(lines, &TileTable::COMMON, &mut self.budget)
    }

    /// Adds lines to a run of one. It ends before the board of a second pusher, if a heading or a
    /// rule stands between two walls, or if the first board is complete.
    fn collect_run(&mut self, run: &mut Vec<RunLine<'a>>) -> Result<(), ReadError> {
        let mut pushers = usize::from(run[0].is_walled() && run[0].has(Symbols::PUSHER));
        let mut parting = None;
        let mut has_whole_board = run[0].is_whole_board();
        let mut ahead = self.lines.clone();
        while let Some(line) = ahead.next() {
            let shape = match Shape::of(line.text) {
                shape @ (Shape::Row(_) | Shape::Blank) => shape,
                shape => repair::wrapped_shape(run, line.text).unwrap_or(shape),
            };
            let next = RunLine { start: self.lines.clone(), line, shape };
            if !next.shape.may_be_in_board() || has_whole_board && next.is_whole_board() {
                break;
            }
            has_whole_board |= next.is_whole_board();
            if pushers > 0
                && parting.is_none()
                && next.is_wall()
                && let [.., above, between] = &run[..]
                && !between.is_walled()
                && between.could_part_boards(above)
            {
                parting = Some((run.len() - 1, between.start.clone()));
            }
            let has_pusher = next.is_walled() && next.has(Symbols::PUSHER);
            pushers += usize::from(has_pusher);
            // Past twice the limit it is too tall whatever else it has, and only its end matters.
            run.truncate(2 * MAX_SIDE);
            run.push(next);
            self.lines = ahead.clone();
            if has_pusher && pushers == 2 && parting.is_none() {
                parting = self.seam(run)?.map(|seam| (seam, run[seam].start.clone()));
            }
            if let Some((length, rest)) = parting.take_if(|_| has_pusher) {
                run.truncate(length);
                self.lines = rest;
                break;
            }
        }
        Ok(())
    }

    /// Where a second board starts, in a run that ends with its pusher's row.
    fn seam(&mut self, run: &[RunLine]) -> Result<Option<usize>, ReadError> {
        let start = core(run).start;
        if self.origin() == Origin::Signed || symbols(run).any(Symbols::BAR) {
            return Ok(None);
        }
        let board = self.read_rows(&run[start..])?.ok();
        let seam = board.and_then(|board| repair::seam(&board)).map(|row| start + row);
        let Some(seam) = seam.filter(|&seam| run.get(seam).is_some_and(RunLine::is_wall)) else {
            return Ok(None);
        };
        let is_one = self.origin() == Origin::Keyed;
        let message = match is_one {
            true => "a second board may start here; if so, put a blank line above it",
            false => "two boards touch here, and are read as two levels",
        };
        self.warn(run[seam].line.number, message);
        Ok((!is_one).then_some(seam))
    }

    pub(super) fn warn(&mut self, line: usize, message: &str) {
        self.warnings.push(Warning::new(line, message));
    }

    /// Takes the rows after a `Board:`, if a `Board-End:` follows them.
    pub(super) fn take_declared(&mut self, start: &Lines<'a>) -> Result<(), ReadError> {
        let mut end = self.lines.clone();
        while end.next_if(|text| !text.is_empty() && key::split(text).is_none()).is_some() {}
        let rows = self.lines.up_to(&end);
        if end.next_if(|text| Key::BoardEnd.is_on(text)).is_some() {
            let lines = rows.clone().map(|line| (line.number, line.text));
            let board = self.reader.read(lines, &TileTable::COMMON, &mut self.budget)?;
            self.lines = end;
            self.push(
                start,
                Item::Board(FoundBoard {
                    board,
                    rows,
                    remarks: Vec::new(),
                    style: Style::Declared,
                }),
            );
        }
        Ok(())
    }
}
