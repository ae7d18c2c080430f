//! The collections built into the program.

use crate::format;
use crate::puzzle::Collection;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, serde::Serialize, serde::Deserialize)]
pub enum Bundle {
    FirstSteps,
    Workshop,
}

impl Bundle {
    pub const ALL: [Self; 2] = [Self::FirstSteps, Self::Workshop];

    pub fn collection(self) -> Collection {
        let text = match self {
            Self::FirstSteps => include_str!("../../levels/first-steps.sok"),
            Self::Workshop => include_str!("../../levels/workshop.sok"),
        };
        format::read_text(text).map(|loaded| loaded.collection).unwrap_or_default()
    }
}
