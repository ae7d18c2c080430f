//! The choices in writing a file afresh.

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct WriteOptions {
    /// Writes floor as `-` in SOK and XSB, which mail and forums leave alone.
    pub dash_floor: bool,
}
