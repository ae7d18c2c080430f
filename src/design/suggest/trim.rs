//! Floor and boxes that can go without making a level easier.

use rustc_hash::FxHashMap;

use super::desk::Desk;
use super::request::NoSuggestion;
use crate::analysis::Usage;
use crate::design::appraisal::{Appraisal, Finding};
use crate::design::sweep::{Draft, Meter, Stop, set_member};
use crate::puzzle::{Square, Symmetry};

/// What can go depends on what went before, so several orders are tried.
const PASSES: usize = 12;

#[derive(Clone, Copy)]
enum Cut {
    Floor(Square),
    Box { start: Square, goal: Square },
}

struct Trimmer<'a> {
    desk: &'a Desk<'a>,
    present: &'a Appraisal,
    /// Drafts that were tried, and if they are no easier, their figures.
    known: FxHashMap<Draft, Option<Appraisal>>,
    is_settled: bool,
}

pub fn search(desk: &Desk, threads: usize, meter: &Meter) -> Result<Option<NoSuggestion>, Stop> {
    let (may, original) = (desk.original.changeable, &desk.original);
    let may_take_boxes = may.boxes && may.goals;
    let Some(present) = desk.present.as_ref().filter(|_| may.walls || may_take_boxes) else {
        return Ok(Some(NoSuggestion::NothingMayGo));
    };
    let mut trimmer = Trimmer { desk, present, known: FxHashMap::default(), is_settled: true };
    let idle = Usage::of(original.board(), &present.solution).map(|usage| usage.idle_floor);
    let idle: Vec<_> = idle.into_iter().flatten().map(|s| s + original.origin()).collect();
    let floor = original.draft.room.floor.iter().filter(|_| may.walls);
    let (idle, used): (Vec<_>, Vec<_>) = floor.partition(|square| idle.contains(square));
    let [idle, used] =
        [idle, used].map(|squares| squares.into_iter().map(Cut::Floor).collect::<Vec<_>>());
    let mut boxes = journeys(desk, present);
    boxes.retain(|_| may_take_boxes);

    // The modest trim comes first: only floor that the solution does not use.
    let mut draft = original.draft.clone();
    let all = idle.iter().try_fold(draft.clone(), |draft, &cut| {
        meter.spend(200 * draft.room.floor.len())?;
        Ok(trimmer.cut(&draft, cut).unwrap_or(draft))
    })?;
    if let Some(appraisal) = trimmer.judge(&all, meter)? {
        trimmer.offer(&all, &appraisal, meter);
        draft = all;
    }
    trimmer.pass(draft, &[&idle], meter)?;
    trimmer.pass(original.draft.clone(), &[&boxes, &idle, &used], meter)?;
    if desk.shelf().suggestions().next().is_none() {
        let limited = original.is_limited() || original.wall_mirror.symmetry != Symmetry::Off;
        return Ok(trimmer.is_settled.then_some(NoSuggestion::NothingToTrim { limited }));
    }
    meter.split(threads.min(PASSES), |thread, meter| {
        let mut trimmer = Trimmer { known: trimmer.known.clone(), ..trimmer };
        let mut rng = desk.effort.rng(thread);
        let _ = (thread..PASSES).step_by(threads).try_for_each(|pass| {
            let mut cuts = [&idle[..], &used, if pass % 2 == 0 { &[] } else { &boxes }].concat();
            rng.shuffle(&mut cuts);
            trimmer.pass(original.draft.clone(), &[&cuts], meter)
        });
    });
    Ok(None)
}

/// Each box with the goal that the solution takes it to.
fn journeys(desk: &Desk, present: &Appraisal) -> Vec<Cut> {
    let draft = &desk.original.draft;
    let (mut places, mut pusher) = (draft.boxes.clone(), draft.pusher);
    for step in &present.solution.steps {
        pusher = pusher.step(step.direction());
        if let Some(place) = places.iter_mut().find(|place| **place == pusher) {
            *place = pusher.step(step.direction());
        }
    }
    draft.boxes.iter().zip(places).map(|(&start, goal)| Cut::Box { start, goal }).collect()
}

impl Trimmer<'_> {
    /// Makes each cut that leaves the level no easier, until none does.
    fn pass(&mut self, mut draft: Draft, cuts: &[&[Cut]], meter: &Meter) -> Result<(), Stop> {
        let mut trimmed = None;
        let mut cut_all = || loop {
            let before = draft.clone();
            for &cut in cuts.iter().copied().flatten() {
                meter.spend(200 * draft.room.floor.len())?;
                if let Some(next) = self.cut(&draft, cut)
                    && let Some(appraisal) = self.judge(&next, meter)?
                {
                    (draft, trimmed) = (next, Some(appraisal));
                }
            }
            if draft == before {
                return Ok(());
            }
        };
        // What was cut before a stop is still worth having.
        let outcome = cut_all();
        trimmed.inspect(|appraisal| self.offer(&draft, appraisal, meter));
        outcome
    }

    fn cut(&self, draft: &Draft, cut: Cut) -> Option<Draft> {
        let (original, mut next) = (&self.desk.original, draft.clone());
        let mut remove = |squares: fn(&mut Draft) -> &mut Vec<Square>, images: Vec<Square>| {
            images.into_iter().for_each(|image| set_member(squares(&mut next), image, false));
        };
        match cut {
            Cut::Floor(square) => {
                remove(
                    |draft| &mut draft.room.floor,
                    original.wall_mirror.images(square).collect(),
                );
            }
            Cut::Box { start, goal } => {
                remove(|draft| &mut draft.boxes, original.box_mirror.images(start).collect());
                remove(|draft| &mut draft.room.goals, original.goal_mirror.images(goal).collect());
            }
        }
        // Floor that a new wall cuts off goes with it.
        next.room.floor = next.room.reach(next.pusher, &[]);
        (next != *draft && original.allows(&next)).then_some(next)
    }

    fn judge(&mut self, draft: &Draft, meter: &Meter) -> Result<Option<Appraisal>, Stop> {
        if let Some(known) = self.known.get(draft) {
            return Ok(known.clone());
        }
        let finding = self.desk.appraise(draft, self.desk.patience, meter)?;
        self.is_settled &= finding != Finding::Unsettled;
        let score = self.desk.score();
        let kept = match finding {
            Finding::Solved(new) => (new.score(score) >= self.present.score(score)).then_some(new),
            _ => None,
        };
        self.known.insert(draft.clone(), kept.clone());
        Ok(kept)
    }

    fn offer(&self, draft: &Draft, appraisal: &Appraisal, meter: &Meter) {
        let original = &self.desk.original;
        if *draft != original.draft
            && let Some(canvas) = original.canvas(draft)
        {
            self.desk.offer_on(original.peeled(canvas, &draft.room), draft, appraisal, meter);
        }
    }
}
