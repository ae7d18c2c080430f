//! The choices in writing a file afresh.

use super::legend::Legend;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct WriteOptions {
    /// Writes floor as `-` in SOK and XSB, which mail and forums leave alone.
    pub dash_floor: bool,
    /// The symbols for SOK and XSB, if not the standard ones.
    pub legend: Option<Legend>,
    /// Leaves out solutions and saved games, for publishing.
    pub no_solutions: bool,
    pub line_end: LineEnd,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum LineEnd {
    #[default]
    Lf,
    CrLf,
}

impl LineEnd {
    /// That of the system that this program is built for.
    pub const NATIVE: Self = if cfg!(windows) { Self::CrLf } else { Self::Lf };

    /// Takes text whose lines end in LF.
    pub fn apply(self, text: String) -> String {
        match self {
            Self::Lf => text,
            Self::CrLf => text.replace('\n', "\r\n"),
        }
    }
}
