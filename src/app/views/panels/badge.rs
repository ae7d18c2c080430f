//! What a level's card says of it.

use std::sync::Arc;

use egui::Color32;

use crate::app::kit::icons::Icon;
use crate::app::kit::theme::Palette;
use crate::app::state::Shared;
use crate::design::Assessment;
use crate::document::Entry;

pub struct Badge {
    /// Never a tick, which a player takes for a win.
    pub icon: Icon,
    pub colour: Color32,
    pub text: String,
}

impl Badge {
    /// `None` until the level has been checked.
    pub fn of(entry: &Arc<Entry>, shared: &Shared, palette: &Palette) -> Option<Self> {
        let facts = entry.known_facts()?;
        let assessment = facts.assessment(shared.assessor.verdicts.of(facts.key));
        let badge =
            |icon, colour, text: &dyn ToString| Some(Self { icon, colour, text: text.to_string() });
        match (&entry.level.foreign, assessment) {
            (Some(foreign), _) => badge(Icon::Lock, palette.weak, &foreign.variant.name()),
            (None, None) => badge(Icon::Cross, palette.error, &"Has errors"),
            (None, Some(known @ Assessment::Unsolvable)) => {
                badge(Icon::Cross, palette.error, &known)
            }
            (None, Some(known)) if shared.progress.solved().contains(&facts.key) => {
                match known.grade() {
                    Some(_) => badge(Icon::Star, palette.accent, &known),
                    None => badge(Icon::Star, palette.accent, &"Solved by you"),
                }
            }
            (None, Some(known)) if facts.solution.is_some() => {
                badge(Icon::Key, palette.weak, &known)
            }
            (None, Some(known @ Assessment::Solvable(_))) => {
                badge(Icon::Solve, palette.weak, &known)
            }
            (None, Some(known)) => badge(Icon::Question, palette.weak, &known),
        }
    }
}
