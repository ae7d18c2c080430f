//! Whether Boxwright wrote a text. What it wrote means exactly what it says: a title may be
//! "by Ann", and a board may have two rooms.

use super::key::{Key, comment_block};
use super::lines::{Line, Lines, is_signed};
use super::literal::is_literal;
use super::shape::Shape;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Origin {
    /// One of our SOK files.
    Signed,
    /// All its text is under keys, as in our other formats and many other programs'.
    Keyed,
    Other,
}

impl Origin {
    pub fn of(text: &str) -> Self {
        let is_row = |line: Line| matches!(Shape::of(line.text), Shape::Blank | Shape::Row(_));
        if is_signed(text) {
            Self::Signed
        } else if bare_lines(text).all(is_row) && !Lines::new(text).all(is_row) {
            Self::Keyed
        } else {
            Self::Other
        }
    }
}

/// The lines that nothing marks as text: neither keys, nor comments, nor literals.
pub fn bare_lines(text: &str) -> impl Iterator<Item = Line<'_>> {
    let mut lines = Lines::new(text);
    std::iter::from_fn(move || {
        loop {
            let line = lines.next()?;
            match Key::of(line.text) {
                Some((Key::Comment, _)) if let Some((_, end)) = comment_block(&lines) => {
                    lines = end
                }
                None if !is_literal(line.text) => return Some(line),
                _ => {}
            }
        }
    })
}
