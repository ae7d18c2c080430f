//! How much a file may hold. Run lengths let a few bytes ask for any amount of memory.

use super::ReadError;

pub const MAX_FILE_BYTES: usize = 256 << 20;
/// In one snapshot.
pub const MAX_STEPS: usize = 10_000_000;
/// Squares and steps in one file.
pub const MAX_EXPANDED: usize = 100_000_000;
/// Of run-length groups and of XML elements.
pub const MAX_DEPTH: usize = 32;

/// Counts a file's squares and steps against [`MAX_EXPANDED`].
#[derive(Default)]
pub struct Budget {
    spent: usize,
}

impl Budget {
    pub fn spend(&mut self, amount: usize, line: usize) -> Result<(), ReadError> {
        self.spent = self.spent.saturating_add(amount);
        if self.spent > MAX_EXPANDED { Err(ReadError::TooMuch { line }) } else { Ok(()) }
    }
}
