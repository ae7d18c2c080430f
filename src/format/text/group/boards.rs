//! Which lines make a board.

use super::{FoundBoard, Grouper, Item, Style};
use crate::format::rows::Legend;
use crate::format::text::key::{self, Key};
use crate::format::text::lines::{Line, Lines};
use crate::format::text::mf8;
use crate::format::text::shape::{Shape, Symbols, with_side_text};
use crate::format::{ReadError, Warning};
use crate::puzzle::{Board, MAX_SIDE};

/// A shorter line of `#` that touches a board is its wall.
const RULE_LENGTH: usize = 20;

/// One of some neighbouring lines that could each be a row.
pub struct RunLine<'a> {
    start: Lines<'a>,
    line: Line<'a>,
    shape: Shape,
}

impl<'a> RunLine<'a> {
    /// The row, and any remark beside it.
    fn parts(&self) -> (&'a str, Option<&'a str>) {
        let parts = (!matches!(self.shape, Shape::Row(_))).then(|| with_side_text(self.line.text));
        parts.flatten().map_or((self.line.text, None), |(row, remark)| (row, Some(remark)))
    }

    fn has(&self, kinds: Symbols) -> bool {
        self.shape.symbols().any(kinds)
    }

    fn rows(&self) -> usize {
        if self.has(Symbols::BAR) { self.line.text.split_terminator('|').count() } else { 1 }
    }

    /// Files of run-length boards often have one a line, with nothing between.
    fn is_whole_board(&self) -> bool {
        self.has(Symbols::PUSHER) && self.rows() >= 3
    }

    fn is_long_rule(&self) -> bool {
        self.line.text.len() >= RULE_LENGTH && self.line.text.bytes().all(|symbol| symbol == b'#')
    }

    /// Whether it has walls and nothing else, as a board's top and bottom mostly do.
    fn is_wall(&self) -> bool {
        self.has(Symbols::WALL) && !self.has(Symbols::PUSHER | Symbols::CARGO)
    }

    /// Whether it could be a heading or a rule under the wall `above`. One `-` is an empty row.
    fn could_part_boards(&self, above: &Self) -> bool {
        above.is_wall()
            && !above.has(Symbols::COUNT)
            && (!self.has(Symbols::WALL) && self.line.text.trim_start() != "-"
                || self.shape.symbols().stands_out_from(above.shape.symbols())
                || self.is_long_rule() && 2 * above.line.text.len() <= self.line.text.len())
    }

    /// Whether it has a piece between walls, as a heading does not.
    fn is_walled(&self) -> bool {
        self.has(Symbols::WALL) && self.has(Symbols::PUSHER | Symbols::CARGO)
    }

    /// Whether it can be a board's first or last line, rather than a rule or a heading.
    fn can_be_edge(&self) -> bool {
        match self.shape {
            Shape::Smudged(_) => self.has(Symbols::BAR) || !self.has(Symbols::COUNT),
            _ => self.has(Symbols::WALL | Symbols::PUSHER | Symbols::CARGO),
        }
    }
}

fn symbols(run: &[RunLine]) -> Symbols {
    run.iter().fold(Symbols::default(), |all, line| all | line.shape.symbols())
}

/// Whether there is a pusher and a box, even in lines that are not rows.
fn shows_pieces(run: &[RunLine]) -> bool {
    ['@', '$'].into_iter().all(|piece| run.iter().any(|line| line.line.text.contains(piece)))
}

/// Drops from both ends what belongs to the text around the board.
fn trimmed<'r, 'a>(run: &'r [RunLine<'a>]) -> &'r [RunLine<'a>] {
    let to_edges = |run: &'r [RunLine<'a>]| {
        let run = &run[run.iter().position(RunLine::can_be_edge).unwrap_or(run.len())..];
        &run[..run.iter().rposition(RunLine::can_be_edge).map_or(0, |last| last + 1)]
    };
    // A title such as `BB` shows by a notation that the board proper does without, and a rule of
    // `#` by being far wider.
    let is_text = |(edge, rest): &(&RunLine, &[RunLine])| {
        let others = symbols(rest);
        let is_rule = || {
            let length = edge.line.text.len();
            edge.is_long_rule()
                && !others.any(Symbols::COUNT)
                && rest
                    .iter()
                    .map(|row| row.line.text)
                    .all(|row| 2 * row.len() <= length || row == edge.line.text)
                && rest.iter().any(|row| row.line.text.len() < length)
        };
        !edge.has(Symbols::BAR)
            && (edge.shape.symbols().stands_out_from(others) || is_rule())
            && others.any(Symbols::PUSHER)
            && rest.len() + usize::from(others.any(Symbols::BAR)) > 1
    };
    let run = to_edges(run);
    let run = run.split_first().filter(is_text).map_or(run, |(_, rest)| to_edges(rest));
    run.split_last().filter(is_text).map_or(run, |(_, rest)| to_edges(rest))
}

/// What looks like a heading is a damaged row if the board lies open towards it. Given the `rows`
/// of `run` that made `board`, returns them with such neighbours, if there are any.
fn with_damaged_edges<'r, 'a>(
    run: &'r [RunLine<'a>],
    rows: &[RunLine<'a>],
    board: &Board,
) -> Option<&'r [RunLine<'a>]> {
    let start = run.element_offset(rows.first()?)?;
    let end = start + rows.len();
    let is_needed = |neighbour: Option<&RunLine>, row: usize| {
        neighbour.is_some_and(|line| matches!(line.shape, Shape::Lettered | Shape::Smudged(_)))
            && board.playing_area().squares().any(|square| usize::try_from(square.y) == Ok(row))
    };
    let above = usize::from(is_needed(run[..start].last(), 0));
    let below = usize::from(is_needed(run.get(end), board.height().saturating_sub(1)));
    (above + below > 0).then(|| &run[start - above..end + below])
}

enum Verdict {
    Board,
    /// Bare walls are a draft if they enclose some floor, and otherwise an ornament.
    IfRoom,
    Text,
}

fn judge(run: &[RunLine]) -> Verdict {
    let all = symbols(run);
    let rows: usize = run.iter().map(RunLine::rows).sum();
    let is_clean = run.iter().all(|line| matches!(line.shape, Shape::Row(_)));
    let is_plain = !all.any(Symbols::COUNT | Symbols::LETTER | Symbols::LETTER_WALL);
    let has_cargo = |line: &RunLine| line.line.text.contains(['$', '*', '.', 'b', 'B']);
    let is_playable = || all.any(Symbols::PUSHER) && run.iter().any(has_cargo);

    match (all.any(Symbols::WALL), all.any(Symbols::PUSHER | Symbols::CARGO)) {
        (true, true) if rows >= 3 => Verdict::Board,
        (true, false) if rows >= 3 && is_clean => Verdict::IfRoom,
        // Its pieces are all in damaged rows.
        (true, false) if rows >= 3 && shows_pieces(run) => Verdict::Board,
        // With so little to go by it takes the standard pusher, unlike a rule of `+-+-+` or `.+.`.
        _ if is_playable() && is_clean && (is_plain || all.any(Symbols::BAR)) => {
            let is_sure = |line: &RunLine| line.line.text.contains(['@', '$']);
            if run.iter().any(is_sure) { Verdict::Board } else { Verdict::Text }
        }
        _ => Verdict::Text,
    }
}

fn is_room(board: &Board) -> bool {
    board.interior().squares().next().is_some()
}

impl<'a> Grouper<'a> {
    /// Takes all the lines from `line` on that could be rows, and the board among them if any.
    pub(super) fn take_run(
        &mut self,
        start: Lines<'a>,
        line: Line<'a>,
        shape: Shape,
    ) -> Result<(), ReadError> {
        self.collect_run(RunLine { start, line, shape });
        let mut run = trimmed(&self.run);
        let verdict = judge(run);
        if matches!(verdict, Verdict::Text) {
            if let [first, _, _, ..] = &self.run[..]
                && shows_pieces(&self.run)
            {
                let message = "this looks like a board but cannot be read, and is kept as notes";
                self.warnings.push(Warning::new(first.line.number, message));
            }
            return Ok(());
        }
        let is_encoded = symbols(run).any(Symbols::COUNT | Symbols::BAR);
        let mut read = |run: &[RunLine]| {
            let lines = run.iter().map(|row| (row.line.number, row.parts().0));
            self.reader.read(lines, &Legend::COMMON, &mut self.budget)
        };
        let mut board = read(run)?;
        if let Some(whole) = board.as_ref().ok().and_then(|b| with_damaged_edges(&self.run, run, b))
        {
            (run, board) = (whole, read(whole)?);
        }
        let (Some(first), Some(last)) = (run.first(), run.last()) else { return Ok(()) };
        let (start, mut end) = (first.start.clone(), last.start.clone());
        end.next();
        if matches!(verdict, Verdict::Board) || board.as_ref().is_ok_and(is_room) {
            let style = if is_encoded { Style::Encoded } else { Style::Plain };
            let rows = start.up_to(&end);
            let remarks = run.iter().filter_map(|row| row.parts().1).collect();
            self.lines = end;
            self.push(&start, Item::Board(FoundBoard { board, rows, remarks, style }));
        }
        Ok(())
    }

    /// A heading or a rule between two walls ends the run if each side has a pusher.
    fn collect_run(&mut self, first: RunLine<'a>) {
        let mut has_pusher = first.is_walled() && first.has(Symbols::PUSHER);
        let mut parting = None;
        let mut has_whole_board = first.is_whole_board();
        self.run.clear();
        self.run.push(first);
        let mut ahead = self.lines.clone();
        while let Some(line) = ahead.next() {
            let next = RunLine { start: self.lines.clone(), line, shape: Shape::of(line.text) };
            if !next.shape.may_be_in_board() || has_whole_board && next.is_whole_board() {
                break;
            }
            has_whole_board |= next.is_whole_board();
            if has_pusher
                && parting.is_none()
                && next.is_wall()
                && let [.., above, between] = &self.run[..]
                && !between.is_walled()
                && between.could_part_boards(above)
            {
                parting = Some((self.run.len() - 1, between.start.clone()));
            }
            if next.is_walled() && next.has(Symbols::PUSHER) {
                if let Some((length, rest)) = parting {
                    self.run.truncate(length);
                    self.lines = rest;
                    break;
                }
                has_pusher = true;
            }
            // Past twice the limit it is too tall whatever else it has, and only its end matters.
            self.run.truncate(2 * MAX_SIDE);
            self.run.push(next);
            self.lines = ahead.clone();
        }
    }

    /// Takes the rows after a `Board:`, if a `Board-End:` follows them.
    pub(super) fn take_declared(&mut self, start: &Lines<'a>) -> Result<(), ReadError> {
        let mut end = self.lines.clone();
        while end.next_if(|text| !text.is_empty() && key::split(text).is_none()).is_some() {}
        let rows = self.lines.up_to(&end);
        if end.next_if(|text| Key::BoardEnd.is_on(text)).is_some() {
            let lines = rows.clone().map(|line| (line.number, line.text));
            let board = self.reader.read(lines, &Legend::COMMON, &mut self.budget)?;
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

    /// Takes the MF8 boards that open on the line at `line_start`. Text may stand around them.
    pub(super) fn take_mf8(&mut self, line_start: &Lines<'a>) -> Result<(), ReadError> {
        let mut from = line_start.clone();
        while let Some(open) = mf8::opening_tag(from.rest()) {
            let (start, inside) = (from.skipping(open.start), from.skipping(open.end));
            let Some(close) = mf8::closing_tag(inside.rest()) else {
                self.warnings.push(Warning::new(start.number(), "a [soko] tag has no [/soko]"));
                self.lines = inside;
                self.lines.next();
                break;
            };
            let rows = inside.up_to(&inside.skipping(close.start));
            // Rows that a forum has run together on one line come apart again at the spaces.
            let is_one_line = rows.clone().filter(|line| !line.text.is_empty()).nth(1).is_none();
            let lines = rows.clone().flat_map(|line| {
                let rows =
                    line.text.trim_start().split(move |c: char| is_one_line && c.is_whitespace());
                rows.filter(|row| !row.is_empty()).map(move |row| (line.number, row))
            });
            let board = self.reader.read(lines, &mf8::LEGEND, &mut self.budget)?;
            self.lines = inside.skipping(close.end);
            if mf8::opening_tag(self.lines.rest()).is_none() {
                self.lines.next_if(str::is_empty);
            }
            self.push(
                &start,
                Item::Board(FoundBoard { board, rows, remarks: Vec::new(), style: Style::Mf8 }),
            );
            from = self.lines.clone();
        }
        Ok(())
    }
}
