//! Finding the boards and the moves among the lines. All else is text.

mod annotated;
mod boards;
mod moves;
mod opening;
mod repair;
mod run;
mod tagged;

pub use moves::are_recognised;
pub use opening::{UNTITLED_KEY, may_hold_moves};

use std::cell::OnceCell;
use std::ops::Range;

use super::key::{Key, comment_block};
use super::lines::Lines;
use super::mf8;
use super::origin::Origin;
use super::shape::Shape;
use crate::format::budget::Budget;
use crate::format::rows::{BoardReader, Damage};
use crate::format::{ReadError, Warning};
use crate::puzzle::{Board, Snapshot};

/// How a board was written.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Style {
    Plain,
    /// With run lengths or `|`.
    Encoded,
    /// Between `Board:` and `Board-End:`.
    Declared,
    Mf8,
}

pub struct FoundBoard<'a> {
    pub board: Result<Board, Damage>,
    pub rows: Lines<'a>,
    /// The text that stands beside rows.
    pub remarks: Vec<&'a str>,
    pub style: Style,
}

pub enum Item<'a> {
    Board(FoundBoard<'a>),
    /// It has a title already if it was the value of a key.
    Moves(Box<Snapshot>),
}

/// A board or some moves, with the text since the one before.
pub struct Block<'a> {
    pub text: Lines<'a>,
    pub item: Item<'a>,
    /// The numbers of the item's own lines.
    pub lines: Range<usize>,
}

pub struct Grouped<'a> {
    pub blocks: Vec<Block<'a>>,
    /// The text after the last block.
    pub tail: Lines<'a>,
    pub warnings: Vec<Warning>,
}

impl<'a> Grouped<'a> {
    pub fn boards(&self) -> impl Iterator<Item = &FoundBoard<'a>> {
        self.blocks.iter().filter_map(|block| match &block.item {
            Item::Board(found) => Some(found),
            Item::Moves(_) => None,
        })
    }
}

/// What a line such as `***` against a board is.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Rules {
    Text,
    Rows,
}

struct Grouper<'a> {
    text: &'a str,
    origin: OnceCell<Origin>,
    rules: Rules,
    /// For each board that has such a line, its number.
    ruled: Vec<usize>,
    /// Up to this line, moves with commas or comments have been tried.
    annotated_end: usize,
    /// After what has been looked at.
    lines: Lines<'a>,
    /// After the last block.
    text_start: Lines<'a>,
    blocks: Vec<Block<'a>>,
    warnings: Vec<Warning>,
    budget: Budget,
    reader: BoardReader,
    run: Vec<run::RunLine<'a>>,
    /// The index of the last board's block, and how many moves have been tried on it.
    last_board: Option<(usize, usize)>,
    /// Moves that wait for the next board. Their lines stay in its text.
    moves_ahead: Vec<Snapshot>,
    are_moves_above: bool,
}

pub fn group(text: &str) -> Result<Grouped<'_>, ReadError> {
    let mut grouper = Grouper::new(text, Rules::Text);
    grouper.scan()?;
    if let Some(&first) = grouper.ruled.first() {
        let boards = grouper.blocks.iter().filter(|b| matches!(b.item, Item::Board(_))).count();
        if 2 * grouper.ruled.len() + 1 < boards || grouper.origin() == Origin::Keyed {
            grouper = Grouper::new(text, Rules::Rows);
            grouper.scan()?;
            for line in std::mem::take(&mut grouper.ruled) {
                grouper.warn(line, "this line is read as a row; if it is a rule, set it apart");
            }
        } else if boards == 1 {
            grouper.warn(first, "this line is read as a rule, and not as a row of the board");
        }
    }
    Ok(Grouped { blocks: grouper.blocks, tail: grouper.text_start, warnings: grouper.warnings })
}

impl<'a> Grouper<'a> {
    fn new(text: &'a str, rules: Rules) -> Self {
        let lines = Lines::repairing(text);
        Self {
            text,
            origin: OnceCell::new(),
            rules,
            ruled: Vec::new(),
            annotated_end: 0,
            text_start: lines.clone(),
            lines,
            blocks: Vec::new(),
            warnings: Vec::new(),
            budget: Budget::default(),
            reader: BoardReader::default(),
            run: Vec::new(),
            last_board: None,
            moves_ahead: Vec::new(),
            are_moves_above: false,
        }
    }

    fn origin(&self) -> Origin {
        *self.origin.get_or_init(|| Origin::of(self.text))
    }

    fn scan(&mut self) -> Result<(), ReadError> {
        let mut above = "";
        loop {
            let start = self.lines.clone();
            let Some(line) = self.lines.next() else { return Ok(()) };
            let shape = Shape::of(line.text);
            let blocks = self.blocks.len();
            let mut heading = line.text;
            if shape.may_be_in_board() {
                self.take_run(start, line, shape)?;
            } else if shape == Shape::Text {
                match Key::of(line.text) {
                    Some((Key::Board, "")) => self.take_declared(&start)?,
                    Some((Key::Comment, _)) if let Some((_, end)) = comment_block(&self.lines) => {
                        self.lines = end;
                    }
                    _ if mf8::opens(line.text) => self.take_mf8(&start)?,
                    Some(_) => heading = "",
                    None if self.take_annotated(&start, line, above)? => {}
                    None => self.take_moves(&start, line, above)?,
                }
            }
            above = if self.blocks.len() == blocks { heading } else { "" };
        }
    }

    /// Adds what runs from `start` to the cursor.
    fn push(&mut self, start: &Lines<'a>, item: Item<'a>) {
        let is_board = matches!(item, Item::Board(_));
        let lines = start.number()..self.lines.number();
        self.blocks.push(Block { text: self.text_start.up_to(start), item, lines });
        self.text_start = self.lines.clone();
        if is_board {
            self.last_board = Some((self.blocks.len() - 1, 0));
            self.place_moves_ahead();
        }
    }
}
