//! What can go wrong in reading: with a whole file, or with one part of it.

use std::{fmt, io};

use super::legend::Legend;
use super::limits::{MAX_DEPTH, MAX_EXPANDED, MAX_FILE_BYTES, MAX_MEMBERS, MAX_NESTING};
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
    #[error("no board in the chosen legend was found")]
    NoneInLegend,
    #[error("line {line}: {symbol:?} is not a tile (column {column})")]
    StraySymbol { line: usize, column: usize, symbol: char },
    #[error(
        "line {line}: the board is in a legend that Boxwright does not know, as {symbol:?} is not \
         a tile; it may be {meanings}"
    )]
    UnknownLegend { line: usize, symbol: char, meanings: String, guess: Box<Legend> },
    #[error("it is XML, but not SLC: it starts with <{0}>, not <SokobanLevels>")]
    UnknownXml(String),
    #[error("it holds SokoSave's scores and no level: open a maze in the same folder to see them")]
    Scores,
    /// Every level is damaged; this is what is wrong with the first.
    #[error("{0}")]
    Damaged(Warning),
    #[error("its files are over the limit of {} MiB, once unpacked", MAX_FILE_BYTES >> 20)]
    PackTooLarge,
    #[error("it is over the limit of {},000 files", MAX_MEMBERS / 1000)]
    TooManyFiles,
    #[error("archives are packed in archives over the limit of {MAX_NESTING} deep")]
    NestedTooDeep,
    #[error("it cannot be unpacked: {0}")]
    Archive(String),
    #[error("it has a password: unpack it with another program")]
    Locked,
    #[error("no level was found in any of its files")]
    NoLevelFiles,
    /// Of one file in a folder or an archive.
    #[error("{file}: {error}")]
    Within { file: String, error: Box<Self> },
}

impl ReadError {
    /// The error itself, whichever file of a folder or an archive it is about.
    pub fn cause(&self) -> &Self {
        if let Self::Within { error, .. } = self { error } else { self }
    }

    /// Whether the boards could be read if their legend were known.
    pub fn is_of_legend(&self) -> bool {
        matches!(self.cause(), Self::UnknownLegend { .. } | Self::NoneInLegend)
    }

    pub(super) fn within(self, file: &str) -> Self {
        if file.is_empty() { self } else { Self::Within { file: file.into(), error: self.into() } }
    }

    pub(super) fn is_limit(&self) -> bool {
        matches!(
            self,
            Self::FileTooLarge
                | Self::TooMuch { .. }
                | Self::PackTooLarge
                | Self::TooManyFiles
                | Self::NestedTooDeep
        )
    }

    /// Whether it is no level file at all, rather than a damaged one.
    pub(super) fn means_no_levels(&self) -> bool {
        matches!(
            self,
            Self::Binary
                | Self::Empty
                | Self::NoLevels
                | Self::NoneInLegend
                | Self::UnknownXml(_)
                | Self::Scores
        )
    }

    /// For a file that is left out of a folder or an archive.
    pub(super) fn as_warning(&self) -> Warning {
        let text = self.to_string();
        let (line, cause) = match *self {
            Self::TooDeep { line }
            | Self::StraySymbol { line, .. }
            | Self::UnknownLegend { line, .. }
            | Self::Damaged(Warning { line, .. }) => {
                (line, text.split_once(": ").map_or(&*text, |(_, cause)| cause))
            }
            _ => (0, &*text),
        };
        let is_symbol = matches!(self, Self::StraySymbol { .. } | Self::UnknownLegend { .. });
        let concern = if is_symbol { Concern::Symbol } else { Concern::Damage };
        Warning::new(line, format!("{cause}; the file is left out")).of(concern)
    }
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
    /// From 1, or 0 if it is about a whole file.
    pub line: usize,
    /// Within a folder or an archive. Otherwise empty.
    pub file: Box<str>,
    pub concern: Concern,
    pub message: String,
    pub remains: Option<Box<Remains>>,
}

/// What kind of thing a warning is about, and so what can be done about it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Concern {
    /// A level was left out for a symbol that is no tile.
    Symbol,
    /// A level was left out for any other cause.
    Damage,
    /// Boards may be in another legend.
    Legend,
    /// The text may be in another encoding.
    Encoding,
    Other,
}

impl Concern {
    pub fn costs_a_level(self) -> bool {
        matches!(self, Self::Symbol | Self::Damage)
    }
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
        let (file, concern) = (Box::default(), Concern::Other);
        Self { line, file, concern, message: message.to_string(), remains: None }
    }

    pub(super) fn of(self, concern: Concern) -> Self {
        Self { concern, ..self }
    }

    pub(super) fn within(self, file: &str) -> Self {
        Self { file: file.into(), ..self }
    }
}

impl fmt::Display for Warning {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match (&*self.file, self.line) {
            ("", 0) => {}
            ("", line) => write!(f, "line {line}: ")?,
            (file, 0) => write!(f, "{file}: ")?,
            (file, line) => write!(f, "{file}, line {line}: ")?,
        }
        f.write_str(&self.message)
    }
}
