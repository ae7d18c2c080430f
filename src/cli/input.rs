//! The level file that a subcommand reads.

use std::io;
use std::num::NonZeroUsize;
use std::ops::Range;
use std::path::Path;

use super::outcome::Failure;
use super::output::{is_standard_stream, note, one_line};
use crate::analysis::counted;
use crate::format::{self, Concern, Encoding, Legend, Loaded, ReadError, ReadOptions, Warning};

/// The options of every subcommand that reads levels.
#[derive(clap::Args, Clone, Copy, Default)]
#[command(about = None, long_about = None)]
pub struct Reading {
    /// The input's encoding, such as windows-1250 or euc-kr [default: a guess]
    #[arg(long, value_name = "NAME")]
    encoding: Option<Encoding>,
    /// The input's symbols for wall, floor, goal, box, box on goal, pusher and pusher on goal
    #[arg(long, value_name = "SEVEN", allow_hyphen_values = true)]
    legend: Option<Legend>,
}

impl Reading {
    pub fn options(self) -> ReadOptions {
        ReadOptions { encoding: self.encoding, legend: self.legend }
    }
}

/// A file, an archive or a folder with at least one level.
pub struct Input {
    /// For messages.
    pub name: String,
    pub loaded: Loaded,
}

impl Input {
    /// Reads a file, or standard input for `-`, and prints its warnings.
    pub fn read(path: &Path, reading: Reading) -> Result<Self, Failure> {
        let input = Self::read_quietly(path, reading)?;
        input.loaded.warnings.iter().for_each(|warning| input.warn(warning));
        Ok(input)
    }

    pub fn read_quietly(path: &Path, reading: Reading) -> Result<Self, Failure> {
        let (name, result) = if is_standard_stream(path) {
            ("<stdin>".to_owned(), format::read_stream(io::stdin().lock(), reading.options()))
        } else {
            (path.display().to_string(), format::read_file(path, reading.options()))
        };
        let loaded = result.map_err(|error| {
            Failure::new(one_line(&format!("{name}: {error}{}", advice(&error))))
        })?;
        if loaded.collection.levels.is_empty() {
            return Err(Failure::new(format!("{name}: the collection has no levels")));
        }
        Ok(Self { name, loaded })
    }

    pub fn warn(&self, warning: &Warning) {
        let advice = match warning.concern {
            Concern::Encoding => "; --encoding chooses one",
            Concern::Legend => "; --legend names the symbols",
            _ => "",
        };
        let place = self.line(&warning.file, warning.line);
        note(format_args!("{place}: warning: {}{advice}", one_line(&warning.message)));
    }

    /// `file:line`, where `file` is one within a folder or an archive, or empty.
    pub fn line(&self, file: &str, line: usize) -> String {
        let mut place = self.name.clone();
        if !file.is_empty() {
            place = format!("{}/{}", place.trim_end_matches('/'), one_line(file));
        }
        if line == 0 { place } else { format!("{place}:{line}") }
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
        let file = self.loaded.level_files.get(index).map_or("", |file| file);
        format!("{}: {}", self.line(file, self.loaded.level_lines[index]), self.label(index))
    }
}

fn advice(error: &ReadError) -> String {
    let ReadError::UnknownLegend { guess, .. } = error.cause() else { return String::new() };
    format!(". If so, add --legend '{}'", guess.to_string().replace('\'', r"'\''"))
}

pub fn parse_count(text: &str) -> Result<NonZeroUsize, &'static str> {
    text.parse().map_err(|_| "expected a whole number, 1 or more")
}
