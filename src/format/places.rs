//! Where a file's levels lie in it, so that a save can leave alone what was not edited.
//!
//! A reader need say no more than this. Titles, authors and notes are found by their text, and
//! every save is read back, so a wrong or missing place costs only the file's layout.

use std::ops::Range;

/// A file's parts, in order: one for each level, and one for each aside. What comes before the
/// first is the header.
#[derive(Clone, Debug, Default)]
pub enum Places {
    /// The levels were not read from the file's own text, so a save writes it afresh.
    #[default]
    Unknown,
    Lines(Vec<Part<Paragraphs>>),
    /// The bytes of each `<Level>` element in the text.
    Elements(Vec<Part<Range<usize>>>),
}

#[derive(Clone, Debug)]
pub struct Part<P> {
    pub place: P,
    /// Set if this is no level, but a damaged one or a later header: the paragraphs that stand for
    /// it in the collection's notes.
    pub aside: Option<String>,
}

/// Line numbers, from 1. The part runs up to the start of the next.
#[derive(Clone, Debug, Default)]
pub struct Paragraphs {
    pub start: usize,
    /// With any tags around the rows.
    pub board: Range<usize>,
    /// For each snapshot, without a title that has a line of its own.
    pub moves: Vec<Range<usize>>,
}
