//! The choices in writing a file afresh.

use super::legend::Legend;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct WriteOptions {
    /// Writes floor as `-` in SOK and XSB, which mail and forums leave alone.
    pub dash_floor: bool,
    /// The symbols for SOK and XSB, if not the standard ones.
    pub legend: Option<Legend>,
}
