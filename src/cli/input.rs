//! The level file that a subcommand reads.

use std::io;
use std::num::NonZeroUsize;
use std::ops::Range;
use std::path::Path;

use super::outcome::Failure;
use super::output::{is_standard_stream, note, one_line};
use crate::analysis::counted;
use crate::format::{self, Loaded};

/// A file with at least one level.
pub struct Input {
    /// For messages.
    pub name: String,
    pub loaded: Loaded,
}

impl Input {
    /// Reads a file, or standard input for `-`, and prints its warnings.
    pub fn read(path: &Path) -> Result<Self, Failure> {
        let (name, result) = if is_standard_stream(path) {
            ("<stdin>".to_owned(), format::read_stream(io::stdin().lock()))
        } else {
            (path.display().to_string(), format::read_file(path))
        };
        let loaded = result.map_err(|error| Failure::new(format!("{name}: {error}")))?;
        for warning in &loaded.warnings {
            note(format_args!("{name}:{}: warning: {}", warning.line, warning.message));
        }
        if loaded.collection.levels.is_empty() {
            return Err(Failure::new(format!("{name}: the collection has no levels")));
        }
        Ok(Self { name, loaded })
    }

    /// The indexes of the levels that `--level` picks: that one, or else all.
    pub fn select(&self, level: Option<NonZeroUsize>) -> Result<Range<usize>, Failure> {
        let count = self.loaded.collection.levels.len();
        match level.map(NonZeroUsize::get) {
            None => Ok(0..count),
            Some(number) if number <= count => Ok(number - 1..number),
            Some(number) => Err(Failure::new(format!(
                "{}: there is no level {number}: the file has {}",
                self.name,
                counted(count, "level", "levels")
            ))),
        }
    }

    /// `level 3 "Hall"`, for an index within the collection.
    pub fn label(&self, index: usize) -> String {
        match self.loaded.collection.levels[index].title.as_str() {
            "" => format!("level {}", index + 1),
            title => format!("level {} \"{}\"", index + 1, one_line(title)),
        }
    }

    /// `file:line: level 3 "Hall"`, which editors can jump to.
    pub fn place(&self, index: usize) -> String {
        format!("{}:{}: {}", self.name, self.loaded.level_lines[index], self.label(index))
    }
}

pub fn parse_count(text: &str) -> Result<NonZeroUsize, &'static str> {
    text.parse().map_err(|_| "expected a whole number, 1 or more")
}
