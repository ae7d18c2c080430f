//! Harder and easier versions, by annealing within each card's allowance of edits.

use std::hash::BuildHasher;

use fastrand::Rng;
use rustc_hash::{FxBuildHasher, FxHashMap};

use super::change::Change;
use super::desk::Desk;
use super::edits::Edits;
use super::request::Wish;
use super::shelf::Lane;
use super::starts::Starts;
use crate::design::appraisal::{Finding, Score};
use crate::design::sweep::{Draft, Extent, Meter, Scope, Stop, Sweep};

/// A worse draft is taken with a chance of 1/e when it loses this share of the score.
const TEMPERATURE: f64 = 0.03;
/// The steps without a new best after which a climb starts afresh.
const STAMINA: u32 = 150;
/// The steps in a row that meet only known drafts, after which there are taken to be no others.
const EXHAUSTED: u32 = 6000;
const MOST_REMEMBERED: usize = 200_000;
/// A start is not rated if it looks this much plainer than the one that it came from.
const LEAST_PROMISE: f64 = 0.85;

/// One lane's walk.
struct Climb {
    lane: Lane,
    draft: Draft,
    mark: Mark,
    best: f64,
    since_best: u32,
    /// What its steps have cost, so that the lanes can share the effort evenly.
    work: u64,
}

#[derive(Clone, Copy, Default)]
struct Mark {
    /// Greater is better, on a scale of shares.
    value: f64,
    promise: f64,
}

pub struct Climber<'a> {
    desk: &'a Desk<'a>,
    rng: Rng,
    /// How many layouts a room's sweep may meet. `None` leaves every draft to the solver.
    layouts: Option<usize>,
    sweep: Sweep,
    climbs: Vec<Climb>,
    known: FxHashMap<u64, Option<Mark>>,
    since_new: u32,
}

impl<'a> Climber<'a> {
    pub fn new(desk: &'a Desk<'a>, thread: usize, layouts: Option<usize>) -> Self {
        let mut lanes = desk.shelf().lanes.clone();
        lanes.dedup();
        // Where sweeps are whole, the starts of the level's own room have been seen to.
        lanes.retain(|&lane| lane != Lane::START || layouts.is_none());
        let climbs = lanes.into_iter().map(|lane| Climb::new(desk, lane)).collect();
        let rng = desk.effort.rng(thread);
        let (sweep, known) = Default::default();
        Self { desk, rng, layouts, sweep, climbs, known, since_new: 0 }
    }

    /// Climbs until the meter shows so much work. Tells whether anything is left to try.
    pub fn climb_until(&mut self, work: u64, meter: &Meter) -> Result<bool, Stop> {
        while meter.work() < work {
            let next = (0..self.climbs.len()).min_by_key(|&index| self.climbs[index].work);
            let Some(index) = next.filter(|_| self.since_new < EXHAUSTED) else { return Ok(false) };
            let before = meter.work();
            self.step(index, meter)?;
            // A lane with nothing new to try must not use up its share on looking for it.
            self.climbs[index].work += (meter.work() - before).max(self.mean_cost(meter));
        }
        Ok(true)
    }

    fn mean_cost(&self, meter: &Meter) -> u64 {
        meter.work() / (8 * self.known.len() as u64 + 8)
    }

    fn step(&mut self, index: usize, meter: &Meter) -> Result<(), Stop> {
        meter.spend(1000 + 100 * self.desk.original.draft.room.floor.len())?;
        self.since_new += 1;
        let Climb { lane, mark: old, .. } = self.climbs[index];
        self.climbs[index].since_best += 1;
        if self.climbs[index].since_best > STAMINA {
            self.climbs[index] =
                Climb { work: self.climbs[index].work, ..Climb::new(self.desk, lane) };
            return Ok(());
        }
        let Some((draft, edits)) = self.neighbour(index) else { return Ok(()) };
        let spare = self.layouts.and(lane.spare(&edits));
        let key = FxBuildHasher.hash_one((&draft, spare, lane.descent.to_bits()));
        let mark = match self.known.get(&key) {
            Some(&mark) => mark,
            None => {
                let mark = match self.layouts.zip(spare) {
                    Some((layouts, spare)) => self.by_sweep(&draft, layouts, spare, old, meter)?,
                    None => self.by_solver(&draft, lane, meter)?,
                };
                if self.known.len() >= MOST_REMEMBERED {
                    self.known.clear();
                }
                self.known.insert(key, mark);
                self.since_new = 0;
                mark
            }
        };
        let climb = &mut self.climbs[index];
        if let Some(mut mark) = mark {
            // An edit has to earn its place.
            mark.value -= 0.004 * edits.count() as f64;
            if mark.value >= old.value + TEMPERATURE * self.rng.f64().ln() {
                (climb.draft, climb.mark) = (draft, mark);
            }
            if mark.value > climb.best {
                (climb.best, climb.since_best) = (mark.value, 0);
            }
        }
        Ok(())
    }

    /// A draft an edit or two away from a climb's, within its lane. Where a sweep will choose the
    /// start, only the room changes.
    fn neighbour(&mut self, index: usize) -> Option<(Draft, Edits)> {
        let (original, rng) = (&self.desk.original, &mut self.rng);
        let (Climb { lane, draft, .. }, with_pieces) =
            (&self.climbs[index], self.layouts.is_none());
        let mut draft = draft.clone();
        let is_full = lane.spare(&original.edits(&draft)) == Some(0);
        if is_full || rng.u8(..3) == 0 {
            let undoing = Change::undoing(&draft, original, with_pieces);
            draft =
                rng.choice(undoing).map_or(Some(draft.clone()), |c| c.applied(&draft, original))?;
        }
        for _ in 0..[0, 1, 1, 1, 1, 1, 2, 2][rng.usize(..8)] {
            draft =
                Change::random(&draft, original, with_pieces, rng)?.applied(&draft, original)?;
        }
        let edits = original.edits(&draft);
        lane.spare(&edits)?;
        let is_allowed =
            if with_pieces { original.allows(&draft) } else { original.allows_room(&draft.room) };
        is_allowed.then_some((draft, edits))
    }

    fn by_sweep(
        &mut self,
        draft: &Draft,
        layouts: usize,
        spare: usize,
        parent: Mark,
        meter: &Meter,
    ) -> Result<Option<Mark>, Stop> {
        let (desk, score) = (self.desk, self.desk.score());
        let scope = Scope::up_to(layouts, score.metric());
        let Some((survey, Extent::Whole)) = self.sweep.run(&draft.room, &scope, meter)? else {
            return Ok(None);
        };
        let mut starts = Starts::new(desk, &draft.room, survey);
        let start = match score {
            Score::Difficulty => starts.most_promising(spare, meter)?,
            _ => starts.next(spare, meter)?.map(|(spot, draft)| (0.0, spot, draft)),
        };
        let start = start.filter(|start| start.0 >= LEAST_PROMISE * parent.promise);
        let Some((promise, spot, draft)) = start else { return Ok(None) };
        let score = desk.try_spot(&draft, (survey, Extent::Whole), spot, meter)?;
        Ok(score.map(|score| Mark { value: score.ln(), promise }))
    }

    fn by_solver(&self, draft: &Draft, lane: Lane, meter: &Meter) -> Result<Option<Mark>, Stop> {
        let desk = self.desk;
        let Finding::Solved(appraisal) = desk.try_draft(draft, desk.patience, meter)? else {
            return Ok(None);
        };
        Ok(Some(Mark { value: value(desk, lane, appraisal.score(desk.score())), promise: 0.0 }))
    }
}

fn value(desk: &Desk, lane: Lane, score: f64) -> f64 {
    match desk.standard.wish {
        Wish::Easier => -(desk.standard.descent(score) - lane.descent).abs(),
        _ => score.ln(),
    }
}

impl Climb {
    fn new(desk: &Desk, lane: Lane) -> Self {
        let value = desk.standard.present.map_or(f64::MIN, |present| value(desk, lane, present));
        let (draft, mark) = (desk.original.draft.clone(), Mark { value, promise: 0.0 });
        Self { lane, draft, mark, best: value, since_best: 0, work: 0 }
    }
}
