//! Choosing a writer.

use super::text::{self, Dialect};
use super::{Format, Loss, WriteOptions, loss, slc, spoilers};
use crate::puzzle::{Collection, Level, Moves, Snapshot};

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Written {
    pub text: String,
    /// Empty exactly when reading the text gives the same collection.
    pub losses: Vec<Loss>,
}

pub fn write(collection: &Collection, format: Format, options: WriteOptions) -> Written {
    let stripped = options.no_solutions.then(|| spoilers::without_solutions(collection));
    let collection = stripped.as_ref().unwrap_or(collection);
    let text = match format {
        Format::Sok => text::write(collection, Dialect::sok(options)),
        Format::Xsb => text::write(collection, Dialect::xsb(options)),
        Format::Rle => text::write(collection, Dialect::RLE),
        Format::Mf8 => text::write(collection, Dialect::MF8),
        Format::Slc => slc::write(collection),
    };
    let text = options.line_end.apply(text);
    let legend = options.legend.filter(|_| format.takes_legend());
    Written { losses: loss::find(collection, &text, legend), text }
}

/// The text that [`write`] gives for SOK, without the time that it takes to look for losses.
pub fn sok_text(collection: &Collection) -> String {
    text::write(collection, Dialect::sok(WriteOptions::default()))
}

/// How a level goes to the clipboard.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum CopyStyle {
    Plain,
    /// With `-` for floor.
    Mail,
    /// The board alone, on one line.
    Rle,
    Mf8,
}

/// A level's board with its title and author, for posting. Notes and solutions stay behind, as
/// they would give the level away.
pub fn level_text(level: &Level, style: CopyStyle) -> String {
    let (board, foreign) = (level.board.clone(), level.foreign.clone());
    let mut copy = Level { board, foreign, ..Level::default() };
    if style != CopyStyle::Rle {
        (copy.title, copy.author) = (level.title.clone(), level.author.clone());
    }
    let dialect = match style {
        CopyStyle::Plain => Dialect::xsb(WriteOptions::default()),
        CopyStyle::Mail => {
            Dialect::xsb(WriteOptions { dash_floor: true, ..WriteOptions::default() })
        }
        CopyStyle::Rle => Dialect::RLE,
        CopyStyle::Mf8 => Dialect::MF8,
    };
    text::write(&Collection { levels: vec![copy.into()], ..Collection::default() }, dialect)
}

/// A level and one solution, for posting: SOK without the legend that a file begins with.
pub fn solved_level_text(mut level: Level, solution: Moves) -> String {
    level.snapshots = vec![Snapshot::solution(solution)];
    let text = sok_text(&Collection { levels: vec![level.into()], ..Collection::default() });
    let is_preamble = |line: &&str| line.starts_with("::") || line.trim().is_empty();
    text.split_inclusive('\n').skip_while(is_preamble).collect()
}
