//! Counting a file's squares and steps against [`MAX_EXPANDED`].

use super::error::ReadError;
use super::limits::MAX_EXPANDED;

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
