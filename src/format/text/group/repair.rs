//! Rows that can be read in two ways. The reading that gives a closed board is the right one.

use std::ops::Range;

use super::run::RunLine;
use super::{Grouper, Rules};
use crate::format::ReadError;
use crate::format::rows::{Damage, RowFault, TileTable, is_closed};
use crate::format::text::origin::Origin;
use crate::format::text::shape::{Shape, Symbols};
use crate::puzzle::{Board, Grid, Square, Tile};

pub type Reading = Result<Board, Damage>;

fn area_from(board: &Board, starts: impl IntoIterator<Item = Square>) -> Grid<bool> {
    board.flood(starts, |_, to| !board.at(to).is_wall())
}

/// Whether some area of a board has boxes, and as many goals.
fn is_balanced(board: &Board, area: &Grid<bool>) -> bool {
    let count = |test: fn(Tile) -> bool| area.squares().filter(|&s| test(board.at(s))).count();
    count(Tile::has_box) == count(Tile::has_goal) && count(Tile::has_box) > 0
}

/// What looks like a heading is a damaged row if the board lies open towards it. Given the `rows`
/// of `run` that made `board`, returns them with such neighbours, if there are any.
pub fn with_edges(run: &[RunLine], rows: &Range<usize>, board: &Board) -> Option<Range<usize>> {
    let has_wall = |line: &&RunLine| line.line.text.contains('#');
    let above = run[..rows.start].iter().rev().take_while(has_wall).count();
    let below = run[rows.end..].iter().take_while(has_wall).count();
    if above + below == 0 {
        return None;
    }
    let area = match board.pushers().next() {
        Some(_) => board.playing_area(),
        None => area_from(board, board.find(Tile::has_piece)),
    };
    let is_open = |row: Option<&[bool]>| usize::from(row.is_some_and(|row| row.contains(&true)));
    let (above, below) = (above * is_open(area.rows().next()), below * is_open(area.rows().last()));
    (above + below > 0).then(|| rows.start - above..rows.end + below)
}

/// The first row of a second board: the first pusher's level is whole above it, and the last
/// pusher has walls of its own.
pub fn seam(board: &Board) -> Option<usize> {
    let upper = area_from(board, board.pushers().next());
    let seam = upper.squares().last()?.y + 2;
    let lower_top = area_from(board, board.pushers().last()).squares().next()?.y;
    let is_whole = !board.edge().any(|square| upper.at(square)) && is_balanced(board, &upper);
    usize::try_from(seam).ok().filter(|_| is_whole && seam < lower_top)
}

/// The shape of a line that is no row by itself, if it carries on a wrapped run-length board.
pub fn wrapped_shape(run: &[RunLine], line: &str) -> Option<Shape> {
    let (first, last) = (run.first()?, run.last()?);
    let is_full = first.has(Symbols::BAR) && last.line.text.len() == first.line.text.len();
    let is_cut = || last.line.text.ends_with(|c: char| c.is_ascii_digit() || c == '(');
    (is_full && (is_cut() || line.contains('|') || line.len() == first.line.text.len()))
        .then(|| Shape::of_fragment(line))
        .flatten()
}

impl Grouper<'_> {
    /// A line such as `***` against a board is a rule, unless the file has only the odd one. Then
    /// it is boxes and goals for decoration.
    pub(super) fn without_rules(
        &mut self,
        run: &[RunLine],
        rows: &Range<usize>,
    ) -> Result<Option<(Range<usize>, Board)>, ReadError> {
        let is_rule = |line: Option<&RunLine>| usize::from(line.is_some_and(RunLine::is_dotted));
        let lines = &run[rows.clone()];
        let inner = rows.start + is_rule(lines.first())..rows.end - is_rule(lines.last());
        if inner == *rows || inner.is_empty() || self.origin() == Origin::Signed {
            return Ok(None);
        }
        let is_bare = |board: &Board| {
            let area = board.playing_area();
            is_closed(board) && board.find(Tile::has_piece).all(|square| area.at(square))
        };
        let Some(board) = self.read_rows(&run[inner.clone()])?.ok().filter(is_bare) else {
            return Ok(None);
        };
        let rule = if inner.start > rows.start { rows.start } else { inner.end };
        self.ruled.push(run[rule].line.number);
        Ok((self.rules == Rules::Text).then_some((inner, board)))
    }

    /// A line of a run-length board ends a row, unless it was wrapped to fit a mail or a page.
    pub(super) fn unwrapped(
        &mut self,
        rows: &[RunLine],
        apart: Reading,
    ) -> Result<Reading, ReadError> {
        let Some((last, others)) = rows.split_last() else { return Ok(apart) };
        if others.iter().all(|row| row.line.text.ends_with('|')) || self.lines.is_signed() {
            return Ok(apart);
        }
        // Mail quoting and code blocks indent every line alike.
        let indent =
            rows.iter().map(|row| row.line.text.bytes().take_while(|&b| b == b' ').count());
        let indent = indent.min().unwrap_or(0);
        let text: String = rows.iter().map(|row| &row.line.text[indent..]).collect();
        let line = [(rows[0].line.number, text.as_str())];
        let joined = self.reader.read(line, &TileTable::COMMON, &mut self.budget)?;
        let rank = |reading: &Reading| reading.as_ref().ok().map(is_closed);
        if rank(&joined) == rank(&apart) && joined.is_ok() && joined != apart {
            let message = "the board's lines are read as ending rows; if it was wrapped, join them";
            self.warn(last.line.number, message);
        }
        Ok(if rank(&joined) > rank(&apart) { joined } else { apart })
    }

    /// Among rows that are spelled out, a digit is a slip of the finger and not a count. It
    /// stands only if it gives a sound board.
    pub(super) fn without_slips(&mut self, rows: &[RunLine], expanded: Reading) -> Reading {
        let slip = |row: &RunLine| {
            let is_count = |symbol: char| symbol.is_ascii_digit() || matches!(symbol, '(' | ')');
            let fault = RowFault::first_symbol(row.parts().0, is_count)?;
            Some(Damage { line: row.line.number, fault })
        };
        let plain = || rows.iter().filter(|row| slip(row).is_none());
        let is_spelled_out =
            2 * plain().count() >= rows.len() && plain().any(|row| row.line.text.contains("###"));
        let Some(slip) = rows.iter().find_map(slip).filter(|_| is_spelled_out) else {
            return expanded;
        };
        let width = plain().map(|row| row.line.text.len()).max().unwrap_or(0);
        match expanded {
            Ok(board)
                if board.width() <= width
                    && is_closed(&board)
                    && is_balanced(&board, &board.playing_area()) =>
            {
                self.warn(
                    slip.line,
                    "a digit is read as a run length, though other rows have none",
                );
                Ok(board)
            }
            Err(damage) if matches!(damage.fault, RowFault::Symbol { .. }) => Err(damage),
            _ => Err(slip),
        }
    }
}
