//! The collections built into the program.

use crate::format;
use crate::puzzle::Collection;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, serde::Serialize, serde::Deserialize)]
pub enum Bundle {
    FirstSteps,
    Workshop,
    BrainBenders,
}

impl Bundle {
    pub const ALL: [Self; 3] = [Self::FirstSteps, Self::Workshop, Self::BrainBenders];

    pub fn collection(self) -> Collection {
        let text = match self {
            Self::FirstSteps => include_str!("../../levels/first-steps.sok"),
            Self::Workshop => include_str!("../../levels/workshop.sok"),
            Self::BrainBenders => include_str!("../../levels/brain-benders.sok"),
        };
        format::read_text(text).map(|loaded| loaded.collection).unwrap_or_default()
    }
}
