//! Sharing the effort between the starts of the level's own room and changes to the room.

use std::sync::OnceLock;

use super::climb::Climber;
use super::desk::Desk;
use super::request::{Changeable, NoSuggestion};
use super::shelf::Lane;
use super::starts::{Look, look};
use crate::design::sweep::{Extent, Meter, Scope, Stop, Sweep};

/// A room with more layouts than this takes longer to sweep than a start in it takes to solve.
const MOST_LAYOUTS: usize = 60_000;
const FIRST_BEAM: usize = 300;
/// The starts of the level's own room that are rated before any other room is tried.
const FIRST_RATINGS: usize = 24;

/// The error is a reason that no harder start exists, or can be looked for.
pub fn search(desk: &Desk, threads: usize, meter: &Meter) -> Result<Option<NoSuggestion>, Stop> {
    let (original, mut sweep) = (&desk.original, Sweep::default());
    let scope = Scope::up_to(MOST_LAYOUTS, desk.score().metric());
    let layouts = match sweep.run(&original.draft.room, &scope, meter)? {
        Some((survey, Extent::Whole)) => Some(2000 + 3 * survey.layouts()),
        _ => None,
    };
    let keeps_room = original.changeable == Changeable::BOXES
        || desk.shelf().lanes.iter().all(|&lane| lane == Lane::START);
    let ratings = if keeps_room { usize::MAX } else { FIRST_RATINGS };
    if layouts.is_some() {
        let look = look(desk, &mut sweep, usize::MAX, ratings, meter)?;
        if keeps_room {
            return Ok(look.err());
        }
        desk.shelf().reassign_starts();
    }

    let reason = OnceLock::new();
    let search = |thread, meter: &Meter| {
        let mut climber = desk.present.is_some().then(|| Climber::new(desk, thread, layouts));
        let mut climb_until =
            |work| climber.as_mut().map_or(Ok(false), |c| c.climb_until(work, meter));
        // One thread widens a beam, and climbs between the rounds.
        let (mut sweep, mut beam) = (Sweep::default(), FIRST_BEAM);
        while thread == 0 && layouts.is_none() && original.changeable.boxes {
            let before = meter.work();
            match look(desk, &mut sweep, beam, ratings, meter)? {
                Ok(Look::Partial) => beam = beam.saturating_mul(4),
                Ok(Look::Full | Look::Skimmed) => break,
                outcome @ (Ok(Look::Complete) | Err(_)) if keeps_room => {
                    reason.get_or_init(|| outcome.err());
                    meter.finish();
                    return Ok(false);
                }
                Ok(Look::Complete) | Err(_) => break,
            }
            let spent = meter.work() - before;
            climb_until(meter.work() + if keeps_room { spent / 4 } else { 2 * spent })?;
        }
        climb_until(u64::MAX)
    };
    meter.split(threads, |thread, meter| _ = search(thread, meter));
    Ok(reason.into_inner().flatten())
}
