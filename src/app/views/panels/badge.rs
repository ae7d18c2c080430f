//! What a level's card says of it.

use std::collections::HashSet;

use egui::Color32;

use crate::analysis::counted;
use crate::app::kit::icons::Icon;
use crate::app::kit::theme::Palette;
use crate::document::Facts;
use crate::puzzle::Level;

/// A level's status, as an icon and in words. None has a tick, which a player takes for a win.
pub fn badge(
    level: &Level,
    facts: &Facts,
    solved: &HashSet<u128>,
    palette: &Palette,
) -> (Icon, Color32, String) {
    if let Some(foreign) = &level.foreign {
        return (Icon::Lock, palette.weak, foreign.variant.name().to_owned());
    }
    match (&facts.error, facts.solution) {
        (Some(_), _) => (Icon::Cross, palette.error, "Has errors".to_owned()),
        _ if solved.contains(&facts.key) => {
            (Icon::Star, palette.accent, "Solved by you".to_owned())
        }
        (None, Some(best)) => (Icon::Key, palette.weak, counted(best.pushes, "push", "pushes")),
        (None, None) => (Icon::Question, palette.weak, "No solution".to_owned()),
    }
}
