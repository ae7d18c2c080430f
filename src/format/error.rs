//! What can go wrong in reading: with a whole file, or with one part of it.

use std::{fmt, io};

use super::limits::{MAX_DEPTH, MAX_EXPANDED, MAX_FILE_BYTES};
use crate::puzzle::Level;

/// Why nothing could be read. The message follows a file's name and a colon.
#[derive(Debug, thiserror::Error)]
pub enum ReadError {
    #[error("{}", describe(.0))]
    Io(#[from] io::Error),
    #[error("the file is over the limit of {} MiB", MAX_FILE_BYTES >> 20)]
    FileTooLarge,
    #[error(
        "line {line}: the boards and moves are over the limit of {} million squares and steps",
        MAX_EXPANDED / 1_000_000
    )]
    TooMuch { line: usize },
    #[error("line {line}: XML elements are nested over the limit of {MAX_DEPTH} deep")]
    TooDeep { line: usize },
    #[error("it is not a level file: it holds binary data, not text")]
    Binary,
    #[error("it is empty")]
    Empty,
    #[error("no level was found: a board is rows of # for walls, @ pusher, $ boxes and . goals")]
    NoLevels,
    #[error(
        "line {line}: the board is in a legend that Boxwright does not know: {symbol:?} is none \
         of # wall, @ pusher, $ box, . goal, * box on goal and + pusher on goal"
    )]
    UnknownLegend { line: usize, symbol: char },
    #[error("it is XML, but not SLC: it starts with <{0}>, not <SokobanLevels>")]
    UnknownXml(String),
    #[error("it holds SokoSave's scores and no level: open a maze in the same folder to see them")]
    Scores,
    /// Every level is damaged; this is what is wrong with the first.
    #[error("{0}")]
    Damaged(Warning),
}

fn describe(error: &io::Error) -> String {
    match error.kind() {
        io::ErrorKind::NotFound => "there is no such file".to_owned(),
        io::ErrorKind::IsADirectory => "it is a folder, not a file".to_owned(),
        io::ErrorKind::PermissionDenied => "you have no permission to read it".to_owned(),
        _ => error.to_string(),
    }
}

/// A part of a file that could not be read as it was meant.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Warning {
    /// From 1.
    pub line: usize,
    pub message: String,
    pub remains: Option<Box<Remains>>,
}

/// A level that was left out for a wrong character, which a person could mend.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Remains {
    /// How many sound levels came before it.
    pub place: usize,
    /// All but its board.
    pub level: Level,
    pub rows: String,
    /// What stands for it in the collection's notes.
    pub notes: String,
}

impl Warning {
    pub(super) fn new(line: usize, message: impl fmt::Display) -> Self {
        Self { line, message: message.to_string(), remains: None }
    }
}

impl fmt::Display for Warning {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "line {}: {}", self.line, self.message)
    }
}
