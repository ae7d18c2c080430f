//! Finding the boards and the moves among the lines. All else is text.

mod boards;
mod moves;
mod opening;

pub use moves::{UNTITLED_KEY, are_recognised};
pub use opening::may_hold_moves;

use std::ops::Range;

use super::key::{Key, comment_block};
use super::lines::Lines;
use super::mf8;
use super::shape::Shape;
use crate::format::limits::Budget;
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

struct Grouper<'a> {
    /// After what has been looked at.
    lines: Lines<'a>,
    /// After the last block.
    text_start: Lines<'a>,
    blocks: Vec<Block<'a>>,
    warnings: Vec<Warning>,
    budget: Budget,
    reader: BoardReader,
    run: Vec<boards::RunLine<'a>>,
    /// The index of the last board's block, and how many moves have been tried on it.
    last_board: Option<(usize, usize)>,
    /// Moves that wait for the next board. Their lines stay in its text.
    moves_ahead: Vec<Snapshot>,
    are_moves_above: bool,
}

pub fn group(text: &str) -> Result<Grouped<'_>, ReadError> {
    let lines = Lines::repairing(text);
    let mut grouper = Grouper {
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
    };
    grouper.scan()?;
    Ok(Grouped { blocks: grouper.blocks, tail: grouper.text_start, warnings: grouper.warnings })
}

impl<'a> Grouper<'a> {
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
