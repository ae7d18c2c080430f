//! Better versions of a level, found by search. `docs/suggestions.md` describes the methods.

mod change;
mod climb;
mod desk;
mod edits;
mod harder;
mod original;
mod repair;
mod request;
mod shelf;
mod starts;
#[cfg(test)]
mod tests;
mod trim;

pub use desk::Suggestions;
pub use request::{Changeable, NoSuggestion, Request, Wish};
pub use shelf::{Proof, Suggestion};

use std::sync::Mutex;

use super::appraisal::{Appraisal, Clue, Finding, Patience, appraise};
use super::sweep::{Effort, Meter};
use crate::puzzle::Canvas;
use crate::solver::Precedent;
use climb::Climber;
use desk::Desk;
use original::Original;
use shelf::{Lane, Shelf, Standard};

/// The least work that the solver may spend on a candidate.
const LEAST_PATIENCE: u64 = 30_000_000;

/// Searches until the effort is spent or nothing is left to try, and returns at least one
/// suggestion, the best first. `report` is told how the cards stand whenever one changes.
pub fn suggest(
    canvas: &Canvas,
    request: &Request,
    effort: &Effort,
    report: &(dyn Fn(Suggestions) + Sync),
) -> Result<Vec<Suggestion>, NoSuggestion> {
    let (original, meter) = (Original::new(canvas, request)?, Meter::new(effort));
    let present = appraise_present(&original, request, &meter)?;
    let score = present.as_ref().map(|present| present.score(request.score));
    let standard = Standard { wish: request.wish, score: request.score, present: score };
    let images = [original.wall_mirror, original.goal_mirror, original.box_mirror];
    let images = images.iter().map(|mirror| mirror.symmetry.order()).max().unwrap_or(1);
    let lanes = Lane::all(request, original.changeable, present.is_some(), images);
    let patience = match present.as_ref().map(|present| present.optimal) {
        Some(Some(_)) => Patience { solving: 0, proving: LEAST_PATIENCE.max(3 * meter.work()) },
        Some(None) => Patience { solving: 4 * LEAST_PATIENCE, proving: 0 },
        None => Patience::of(4 * LEAST_PATIENCE),
    };
    let desk = Desk {
        original,
        present,
        standard,
        effort,
        patience,
        shelf: Mutex::new(Shelf::new(standard, lanes)),
        report,
    };
    desk.publish(&desk.shelf());

    let threads = effort.limits.threads.max(1);
    let reason = match request.wish {
        Wish::Harder | Wish::HardestStart => harder::search(&desk, threads, &meter),
        Wish::Solvable => repair::search(&desk, threads, &meter),
        Wish::Trim => trim::search(&desk, threads, &meter),
        Wish::Easier => {
            meter.split(threads, |thread, meter| {
                let _ = Climber::new(&desk, thread, None).climb_until(u64::MAX, meter);
            });
            Ok(None)
        }
    };
    let ranked = desk.shelf().ranked();
    if ranked.is_empty() {
        return Err(reason.ok().flatten().unwrap_or(NoSuggestion::NothingFound));
    }
    Ok(ranked)
}

/// The figures of the level as it is, if it has any. Refuses a wish that makes no sense for it.
fn appraise_present(
    original: &Original,
    request: &Request,
    meter: &Meter,
) -> Result<Option<Appraisal>, NoSuggestion> {
    let may_place =
        matches!(request.wish, Wish::Harder | Wish::HardestStart) && original.changeable.boxes;
    if !original.draft.is_sound() {
        return match original.draft.boxes == original.draft.room.goals {
            _ if may_place => Ok(None),
            true if request.wish == Wish::Solvable => Err(NoSuggestion::Solvable),
            true => Err(NoSuggestion::Solved),
            false => Err(NoSuggestion::NoStart),
        };
    }
    let board = original.board();
    let clue = request
        .solution
        .as_ref()
        .map_or(Clue::None, |moves| Clue::Precedent(Precedent { board, moves }));
    // New starts can be offered without the present figures, so those get only a short search.
    let solving = if may_place { 100 * LEAST_PATIENCE } else { u64::MAX };
    let patience = Patience { solving, proving: 5 * LEAST_PATIENCE };
    let finding = appraise(board, clue, request.score, patience, meter);
    match (finding.unwrap_or(Finding::Unsettled), request.wish) {
        (Finding::Solved(_), Wish::Solvable) => Err(NoSuggestion::Solvable),
        (Finding::Solved(present), Wish::Easier) if present.solution.len() == 1 => {
            Err(NoSuggestion::AlreadyEasiest)
        }
        (Finding::Solved(present), _) => Ok(Some(present.polished(board, meter))),
        (Finding::Unsolvable, Wish::Solvable) => Ok(None),
        _ if may_place => Ok(None),
        (Finding::Unsolvable, _) => Err(NoSuggestion::Unsolvable),
        (Finding::Unsettled, _) => Err(NoSuggestion::Unsettled),
    }
}
