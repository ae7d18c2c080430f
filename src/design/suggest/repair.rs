//! The fewest edits that make a level solvable.
//!
//! In a small room, one sweep of each changed room tells how few pieces must move as well. In a
//! large one the solver tries each single edit, and failing that mends one fault after another.

use std::cmp::Reverse;
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering::Relaxed};
use std::sync::{Mutex, PoisonError};

use fastrand::Rng;
use rustc_hash::FxHashSet;

use super::change::Change;
use super::desk::Desk;
use super::request::NoSuggestion;
use super::shelf::Proof;
use super::starts::Starts;
use crate::design::appraisal::{Finding, Patience};
use crate::design::sweep::{Draft, Extent, Meter, Room, Scope, Stop, Sweep};
use crate::puzzle::{Mirror, Mode, Position, Square};
use crate::solver::{Part, lost_part};

const MOST_LAYOUTS: usize = 20_000;
/// How many faults in a row are mended before starting again.
const MOST_FAULTS: usize = 12;
const FIRST_WORK: u64 = 3_000_000;

pub fn search(desk: &Desk, threads: usize, meter: &Meter) -> Result<Option<NoSuggestion>, Stop> {
    let scope = Scope::up_to(MOST_LAYOUTS, desk.score().metric());
    match Sweep::default().run(&desk.original.draft.room, &scope, meter)? {
        Some((_, Extent::Whole)) => by_rooms(desk, threads, meter),
        _ => by_solver(desk, threads, meter),
    }
}

fn fewest_edits(desk: &Desk) -> usize {
    desk.shelf().suggestions().map(|card| card.edits.count()).min().unwrap_or(usize::MAX)
}

/// Hands the items to the threads in order.
fn share<T: Sync>(
    items: &[T],
    threads: usize,
    meter: &Meter,
    work: impl Fn(&T, &mut Sweep, &Meter) -> Result<(), Stop> + Sync,
) -> Result<(), Stop> {
    let (next, is_cut) = (AtomicUsize::new(0), AtomicBool::new(false));
    meter.split(threads.min(items.len()), |_, meter| {
        let mut sweep = Sweep::default();
        let mut mine = std::iter::from_fn(|| items.get(next.fetch_add(1, Relaxed)));
        is_cut.fetch_or(mine.try_for_each(|item| work(item, &mut sweep, meter)).is_err(), Relaxed);
    });
    if is_cut.into_inner() { Err(Stop) } else { Ok(()) }
}

/// Tries the level's own room, then every room one edit away, then two, and so on.
fn by_rooms(desk: &Desk, threads: usize, meter: &Meter) -> Result<Option<NoSuggestion>, Stop> {
    let original = &desk.original;
    let mut rooms = vec![original.draft.room.clone()];
    let mut seen: FxHashSet<Room> = rooms.iter().cloned().collect();
    let most_rooms = meter.memory() / (100 + 24 * original.draft.room.floor.len());
    // Fewer edits than this have all been tried, unless a sweep was cut short.
    let (mut settled, is_exact) = (0, AtomicBool::new(true));
    while !rooms.is_empty() {
        share(&rooms, threads, meter, |room, sweep, meter| {
            let scope = Scope::up_to(10 * MOST_LAYOUTS, desk.score().metric());
            let Some((survey, extent)) = sweep.run(room, &scope, meter)? else { return Ok(()) };
            is_exact.fetch_and(extent == Extent::Whole, Relaxed);
            let in_room =
                original.edits(&Draft { room: room.clone(), ..original.draft.clone() }).count();
            // The fewest moved pieces first, so that no longer repair is rated in vain.
            for pieces in 0..=room.goals.len() + 1 {
                let mut starts = Starts::new(desk, room, survey);
                while in_room + pieces <= fewest_edits(desk)
                    && let Some((spot, draft)) = starts.next(pieces, meter)?
                {
                    desk.try_spot(&draft, (survey, Extent::Whole), spot, meter)?;
                    // While shorter repairs may yet turn up, one of this length will do.
                    if in_room + pieces > settled + 2 {
                        break;
                    }
                }
            }
            Ok(())
        })?;
        settled += 1;
        let fewest = fewest_edits(desk);
        if fewest <= settled && is_exact.load(Relaxed) {
            desk.prove(Proof::FewestEdits, |_| true);
        }
        if fewest < settled {
            return Ok(None);
        }
        let mut next = Vec::new();
        for room in rooms {
            let draft = Draft { room, ..original.draft.clone() };
            for change in Change::mending_room(&draft, original) {
                meter.spend(100 * draft.room.floor.len())?;
                if let Some(Draft { room, .. }) = change.applied(&draft, original)
                    && !seen.contains(&room)
                    && original.allows_room(&room)
                {
                    seen.insert(room.clone());
                    next.push(room);
                }
            }
            if seen.len() > most_rooms {
                is_exact.store(false, Relaxed);
                break;
            }
        }
        rooms = next;
    }
    if !is_exact.into_inner() {
        return Ok(None);
    }
    desk.prove(Proof::FewestEdits, |_| true);
    Ok(Some(NoSuggestion::NoRepair))
}

/// The drafts one edit away that might be solvable, those nearest the fault first.
fn mends(desk: &Desk, draft: &Draft, meter: &Meter) -> Result<(Vec<Change>, Vec<Square>), Stop> {
    let original = &desk.original;
    let Some(canvas) = original.canvas(draft) else { return Ok(Default::default()) };
    let position = Position::new(&canvas.board, Mode::Forward);
    let part = position.and_then(|position| lost_part(&position, &meter.limits()).ok()?);
    meter.spend(FIRST_WORK as usize)?;
    let on_canvas = |squares: Vec<Square>| squares.into_iter().map(|s| s + canvas.origin).collect();
    let (boxes, goals): (Vec<_>, Vec<_>) = match part {
        Some(Part::Boxes(boxes)) => (on_canvas(boxes), Vec::new()),
        Some(Part::Goals(goals)) => (Vec::new(), on_canvas(goals)),
        None => Default::default(),
    };
    let mut changes = Change::mending_room(draft, original);
    changes.extend(Change::moving_pieces(draft, original));
    // Pieces that fail even with the others gone are not helped by moving those others.
    let is_blamed = |blamed: &[Square], from, mirror: Mirror| {
        blamed.is_empty() || mirror.images(from).any(|image| blamed.contains(&image))
    };
    changes.retain(|&change| match change {
        Change::Box { from, .. } => is_blamed(&boxes, from, original.box_mirror),
        Change::Goal { from, .. } => is_blamed(&goals, from, original.goal_mirror),
        Change::Wall(_) | Change::Pusher(_) => true,
    });
    let blamed = [boxes, goals].concat();
    changes.sort_by_cached_key(|&change| {
        let distance =
            |square: Square| blamed.iter().map(|&s| s.distance(square)).min().unwrap_or(0);
        match change {
            Change::Box { from, to } => from.distance(to),
            Change::Goal { from, to } => from.distance(to) + distance(to),
            _ => distance(change.square()),
        }
    });
    Ok((changes, blamed))
}

fn by_solver(desk: &Desk, threads: usize, meter: &Meter) -> Result<Option<NoSuggestion>, Stop> {
    let original = &desk.original;
    let (mut open, _) = mends(desk, &original.draft, meter)?;
    let mut work = FIRST_WORK;
    // Each round is more patient with what the last left unsettled. The nearest come first, and
    // as there may be thousands, those far down the list get a round's patience one round later.
    let mut reach = 32;
    while !open.is_empty() {
        let later = open.split_off(reach.min(open.len()));
        let unsettled = Mutex::new(Vec::new());
        let numbered: Vec<_> = open.iter().chain(&later).copied().enumerate().collect();
        share(&numbered, threads, meter, |&(number, change), _, meter| {
            meter.spend(100 * original.draft.room.floor.len())?;
            let draft = change.applied(&original.draft, original).filter(|d| original.allows(d));
            let work = if number < reach { work.saturating_mul(8) } else { work / 4 };
            if let Some(draft) = draft
                && desk.try_draft(&draft, Patience::of(work), meter)? == Finding::Unsettled
            {
                unsettled.lock().unwrap_or_else(PoisonError::into_inner).push((number, change));
            }
            Ok(())
        })
        .inspect_err(|Stop| desk.prove(Proof::FewestEdits, |card| card.edits.count() == 1))?;
        desk.prove(Proof::FewestEdits, |card| card.edits.count() == 1);
        let mut unsettled = unsettled.into_inner().unwrap_or_else(PoisonError::into_inner);
        unsettled.sort_by_key(|&(number, _)| number);
        open = unsettled.into_iter().map(|(_, change)| change).collect();
        (work, reach) = (work.saturating_mul(4), reach.saturating_mul(2));
        if fewest_edits(desk) > 1 {
            let until = if open.is_empty() { u64::MAX } else { meter.work() / threads as u64 };
            meter.split(threads, |thread, meter| {
                let mut rng = desk.effort.rng(reach.wrapping_mul(threads).wrapping_add(thread));
                while meter.work() < until && dive(desk, work, &mut rng, meter) == Ok(true) {}
            });
            meter.check()?;
        }
    }
    Ok(None)
}

/// Mends one fault after another, each with a nearby edit. Tells whether any edit was possible.
fn dive(desk: &Desk, work: u64, rng: &mut Rng, meter: &Meter) -> Result<bool, Stop> {
    let original = &desk.original;
    let mut draft = original.draft.clone();
    let (mut changes, mut blamed) = mends(desk, &draft, meter)?;
    let mut has_tried = false;
    for _ in 0..MOST_FAULTS {
        changes
            .retain(|change| change.applied(&draft, original).is_some_and(|d| original.allows(&d)));
        meter.spend(100 * changes.len() * draft.room.floor.len())?;
        let mut tried = Vec::new();
        while tried.len() < 8 && !changes.is_empty() {
            let change = changes.remove((rng.f64().powi(4) * changes.len() as f64) as usize);
            let Some(next) = change.applied(&draft, original) else { continue };
            has_tried = true;
            if original.edits(&next).count() > fewest_edits(desk)
                || matches!(desk.try_draft(&next, Patience::of(work), meter)?, Finding::Solved(_))
            {
                return Ok(true);
            }
            let (next_changes, next_blamed) = mends(desk, &next, meter)?;
            let is_same = |square: &Square| blamed.contains(square) || *square == change.square();
            let is_new_fault = !next_blamed.iter().any(is_same);
            tried.push((Reverse(is_new_fault), next, next_changes, next_blamed));
            if is_new_fault {
                break;
            }
        }
        let Some(best) = tried.into_iter().min_by_key(|tried| tried.0) else { break };
        (_, draft, changes, blamed) = best;
    }
    Ok(has_tried)
}
