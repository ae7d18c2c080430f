//! The best places for the boxes and the pusher in one room.

use std::collections::HashSet;

use super::desk::Desk;
use super::original::Original;
use super::request::NoSuggestion;
use super::shelf::Proof;
use crate::design::appraisal::{Score, promise};
use crate::design::sweep::{Draft, Extent, Meter, Room, Scope, Spot, Stop, Survey, Sweep, missing};
use crate::puzzle::{Metric, Square};

/// The starts that a sweep of a room found, and that the level's locks and symmetry allow.
pub struct Starts<'a> {
    original: &'a Original<'a>,
    room: &'a Room,
    survey: &'a dyn Survey,
    metric: Metric,
    spots: Box<dyn Iterator<Item = Spot> + 'a>,
    boxes: Vec<Square>,
}

impl<'a> Starts<'a> {
    pub fn new(desk: &'a Desk, room: &'a Room, survey: &'a dyn Survey) -> Self {
        let (original, metric) = (&desk.original, desk.score().metric());
        Self { original, room, survey, metric, spots: survey.spots(), boxes: Vec::new() }
    }

    /// The farthest one left that moves at most so many pieces.
    pub fn next(&mut self, most: usize, meter: &Meter) -> Result<Option<(Spot, Draft)>, Stop> {
        let old = &self.original.draft;
        for spot in &mut self.spots {
            meter.spend(20 + 6 * self.room.goals.len())?;
            self.survey.boxes(spot, &mut self.boxes);
            let moved = missing(&self.boxes, &old.boxes).count();
            if moved > most || !self.original.allows_boxes(&self.boxes) {
                continue;
            }
            let pushers = self.survey.pushers(spot);
            // Unless steps count, a pusher that can walk to the spot need not be moved.
            let stays = pushers.contains(&old.pusher)
                || self.metric == Metric::Pushes && {
                    meter.spend(30 * self.room.floor.len())?;
                    self.room.reach(old.pusher, &self.boxes).contains(&pushers[0])
                };
            let allowed = pushers.into_iter().filter(|&s| self.original.allows_pusher(s));
            let pusher = match stays {
                true => Some(old.pusher),
                false if moved < most => allowed.min_by_key(|s| self.room.goals.contains(s)),
                false => None,
            };
            if let Some(pusher) = pusher {
                let draft = Draft { room: self.room.clone(), boxes: self.boxes.clone(), pusher };
                return Ok(Some((spot, draft)));
            }
        }
        Ok(None)
    }

    /// Of the farthest few, the one whose solution looks the most involved.
    pub fn most_promising(
        &mut self,
        most: usize,
        meter: &Meter,
    ) -> Result<Option<(f64, Spot, Draft)>, Stop> {
        let mut best: Option<(f64, Spot, Draft)> = None;
        for _ in 0..5 {
            let Some((spot, draft)) = self.next(most, meter)? else { break };
            let promise = promise(&self.survey.pushes(spot));
            if best.as_ref().is_none_or(|best| promise > best.0) {
                best = Some((promise, spot, draft));
            }
        }
        Ok(best)
    }
}

/// How a look at the starts of the level's own room ended.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Look {
    /// Every start was scored, so nothing is left to find in this room.
    Complete,
    /// The sweep was whole, but only the farthest starts were rated.
    Skimmed,
    /// A wider beam may find more.
    Partial,
    /// A wider beam would not fit in memory.
    Full,
}

/// Offers the starts of the level's own room, the farthest first. At most `ratings` of them are
/// solved or rated one by one.
pub fn look(
    desk: &Desk,
    sweep: &mut Sweep,
    beam: usize,
    ratings: usize,
    meter: &Meter,
) -> Result<Result<Look, NoSuggestion>, Stop> {
    let room = &desk.original.draft.room;
    let scope = Scope { beam, ..Scope::up_to(usize::MAX, desk.score().metric()) };
    let Some((survey, extent)) = sweep.run(room, &scope, meter)? else {
        return Ok(Err(NoSuggestion::TooLarge));
    };
    let is_whole = extent == Extent::Whole;
    let is_scored = is_whole && desk.score() != Score::Difficulty;
    let ratings = if is_whole { ratings } else { ratings.min(2 * desk.shelf().lanes.len()) };
    let mut starts = Starts::new(desk, room, survey);
    let (mut best, mut is_exact, mut tried) = (None, is_whole, Vec::new());
    let mut rated = HashSet::new();
    let mut is_complete = true;
    while let Some((spot, draft)) = starts.next(usize::MAX, meter)? {
        if is_scored {
            if !desk.shelf().has_room_for(survey.distance(spot) as f64) {
                best = best.or(Some(survey.distance(spot) as f64));
                break;
            }
        } else if rated.len() >= ratings {
            is_complete = false;
            break;
        } else if !is_whole {
            // A beam's last layers are full of near copies, and each is slow to solve.
            let edits = desk.original.edits(&draft);
            if tried.iter().take(64).any(|other| edits.are_alike(other)) {
                continue;
            }
            tried.push(edits);
        }
        if !is_scored && !rated.insert((draft.boxes.clone(), draft.reach()[0])) {
            continue;
        }
        let score = desk.try_spot(&draft, (survey, extent), spot, meter)?;
        is_exact &= score.is_some();
        best = if score > best { score } else { best };
    }
    if !(is_exact && is_complete) {
        return Ok(Ok(match extent {
            Extent::Whole => Look::Skimmed,
            Extent::Beam => Look::Partial,
            Extent::Cut => Look::Full,
        }));
    }
    let limited = desk.original.is_limited();
    let Some(best) = best else { return Ok(Err(NoSuggestion::NoSolvableStart { limited })) };
    if desk.standard.present.is_some_and(|present| present >= best) {
        return Ok(Err(NoSuggestion::AlreadyHardest { limited }));
    }
    desk.prove(Proof::HardestStart, |card| {
        card.edits.in_room() == 0 && card.appraisal.score(desk.score()) >= best
    });
    Ok(Ok(Look::Complete))
}
