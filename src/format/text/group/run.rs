//! Neighbouring lines that could each be a row, and which of them are a board.

use crate::format::text::lines::{Line, Lines};
use crate::format::text::shape::{Shape, Symbols, with_side_text};

/// A shorter line of `#` that touches a board is its wall.
const RULE_LENGTH: usize = 20;

/// One of some neighbouring lines that could each be a row.
pub struct RunLine<'a> {
    pub start: Lines<'a>,
    pub line: Line<'a>,
    pub shape: Shape,
}

impl<'a> RunLine<'a> {
    /// The row, and any remark beside it.
    pub fn parts(&self) -> (&'a str, Option<&'a str>) {
        let parts = (!matches!(self.shape, Shape::Row(_))).then(|| with_side_text(self.line.text));
        parts.flatten().map_or((self.line.text, None), |(row, remark)| (row, Some(remark)))
    }

    pub fn has(&self, kinds: Symbols) -> bool {
        self.shape.symbols().any(kinds)
    }

    fn rows(&self) -> usize {
        if self.has(Symbols::BAR) { self.line.text.split_terminator('|').count() } else { 1 }
    }

    /// Files of run-length boards often have one a line, with nothing between.
    pub fn is_whole_board(&self) -> bool {
        self.has(Symbols::PUSHER) && self.rows() >= 3
    }

    fn is_long_rule(&self) -> bool {
        self.line.text.len() >= RULE_LENGTH && self.line.text.bytes().all(|symbol| symbol == b'#')
    }

    /// Whether it has walls and nothing else, as a board's top and bottom mostly do.
    pub fn is_wall(&self) -> bool {
        self.has(Symbols::WALL) && !self.has(Symbols::PUSHER | Symbols::CARGO)
    }

    /// Whether it could be a heading or a rule under the wall `above`. One `-` is an empty row.
    pub fn could_part_boards(&self, above: &Self) -> bool {
        above.is_wall()
            && !above.has(Symbols::COUNT)
            && (!self.has(Symbols::WALL) && self.line.text.trim_start() != "-"
                || self.shape.symbols().stands_out_from(above.shape.symbols())
                || self.is_long_rule() && 2 * above.line.text.len() <= self.line.text.len())
    }

    /// Whether it is one symbol over and over, as in `***` or `.-.-.`, and no wall.
    pub fn is_dotted(&self) -> bool {
        let symbols = || self.line.text.chars().filter(|symbol| !" -_".contains(*symbol));
        !self.has(Symbols::WALL)
            && symbols().nth(1).is_some()
            && ['*', '.', '+'].into_iter().any(|dot| symbols().all(|symbol| symbol == dot))
    }

    /// Whether it has a piece between walls, as a heading does not.
    pub fn is_walled(&self) -> bool {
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

pub fn symbols(run: &[RunLine]) -> Symbols {
    run.iter().fold(Symbols::default(), |all, line| all | line.shape.symbols())
}

/// Whether there is a pusher and a box, or either among no letters, even in lines that are not rows.
pub fn shows_pieces(run: &[RunLine]) -> bool {
    let texts = || run.iter().map(|line| line.line.text);
    ['@', '$'].into_iter().all(|piece| texts().any(|text| text.contains(piece)))
        || texts().any(|text| text.contains(['@', '$']) && !text.contains(char::is_alphabetic))
}

/// Drops from both ends what belongs to the text around the board.
pub fn trimmed<'r, 'a>(run: &'r [RunLine<'a>]) -> &'r [RunLine<'a>] {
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

pub enum Verdict {
    Board,
    /// Bare walls are a draft if they enclose some floor, and otherwise an ornament.
    IfRoom,
    Text,
}

pub fn judge(run: &[RunLine]) -> Verdict {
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
