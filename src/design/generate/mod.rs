//! New levels, found by search. `docs/suggestions.md` describes the methods.

mod candidate;
mod designed;
mod gallery;
mod longest;
mod looks;
mod recipe;
mod sketch;
mod style;
#[cfg(test)]
mod tests;

pub use gallery::Generated;
pub use recipe::{DIFFICULTIES, NoLevels, Recipe, Target};

use super::appraisal::Score;
use super::sweep::{Effort, Meter};
use crate::puzzle::Symmetry;
use gallery::Gallery;

/// Searches until there are enough levels of the difficulty asked for, or the effort is spent, and
/// returns at least one, the best first. `report` is told all of them whenever one is added or
/// replaced, each in the place that it had.
pub fn generate(
    recipe: &Recipe,
    effort: &Effort,
    report: &(dyn Fn(Vec<Generated>) + Sync),
) -> Result<Vec<Generated>, NoLevels> {
    recipe.check()?;
    let gallery = Gallery::new(*recipe, report);
    let is_plain = recipe.symmetry.unwrap_or_default() == Symmetry::Off;
    let seeks_length = is_plain && recipe.aim.score() != Score::Difficulty;
    let search = if seeks_length { longest::search } else { designed::search };
    Meter::new(effort).split(effort.limits.threads, |thread, meter| {
        // Being stopped is how most searches end.
        let _ = search(&gallery, effort.rng(thread), meter);
    });
    match (gallery.ranked(), recipe.aim, gallery.nearest()) {
        (levels, ..) if !levels.is_empty() => Ok(levels),
        (_, Target::Difficulty(wanted), Some(nearest)) if (nearest - wanted).abs() > 0.95 => {
            Err(NoLevels::OutOfReach { wanted, nearest })
        }
        _ => Err(NoLevels::NothingFound),
    }
}
