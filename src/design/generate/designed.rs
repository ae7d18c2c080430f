//! Levels that look designed, each from its own run of annealing.
//!
//! A run first follows a quick guess at how involved the solution is, and rates only its best
//! rooms. If they are too easy, it goes on with the rating itself.

use fastrand::Rng;
use rustc_hash::FxHashSet;

use super::gallery::{Gallery, Generated, framed};
use super::looks::{Looks, every_box_moves, start_is_tidy};
use super::recipe::Target;
use super::style::Style;
use crate::analysis::Usage;
use crate::design::appraisal::{
    Appraisal, Clue, Finding, Patience, Score, appraise, promise, walked,
};
use crate::design::sweep::{Draft, Extent, Meter, Push, Room, Scope, Stop, Sweep};
use crate::puzzle::{Metric, Mode, Position, Square};

/// A worse room is taken with a chance of 1/e when it loses this share of the promise.
const TEMPERATURE: f64 = 0.05;
/// The rooms without a new best after which each stage of a run ends.
const STAMINA: [u32; 2] = [150, 120];
/// The share of the floor that the solution may leave unused.
const MOST_IDLE: f64 = 0.08;
/// The farthest starts of a room that are compared.
const STARTS: usize = 4;
/// After so many runs with nothing to show, the request is taken to leave no room for looks.
const HOPELESS: u32 = 300;
const PATIENCE: Patience = Patience { solving: 0, proving: 100_000_000 };

/// A room with its best start.
#[derive(Clone)]
struct Candidate {
    draft: Draft,
    pushes: Vec<Push>,
    is_shortest: bool,
    promise: f64,
    /// By how much it misses being fit to show.
    faults: f64,
    fuss: f64,
}

struct Designer<'a> {
    gallery: &'a Gallery<'a>,
    meter: &'a Meter,
    rng: Rng,
    sweep: Sweep,
    style: Style,
    /// The rooms of this run.
    tried: FxHashSet<Room>,
    is_lenient: bool,
}

pub fn search(gallery: &Gallery, mut rng: Rng, meter: &Meter) -> Result<(), Stop> {
    let (style, (sweep, tried)) = (Style::random(&gallery.recipe, &mut rng), Default::default());
    let mut designer = Designer { gallery, meter, rng, sweep, style, tried, is_lenient: false };
    for runs in 0.. {
        if matches!(gallery.recipe.aim, Target::Difficulty(_)) && gallery.threshold().is_some() {
            break;
        }
        designer.is_lenient |=
            (runs >= HOPELESS || meter.share_spent() > 0.6) && gallery.is_empty();
        designer.style = Style::random(&gallery.recipe, &mut designer.rng);
        designer.run()?;
    }
    meter.finish();
    Ok(())
}

impl Designer<'_> {
    fn score(&self) -> Score {
        self.gallery.recipe.aim.score()
    }

    fn run(&mut self) -> Result<(), Stop> {
        let Some(mut best) = self.first()? else { return Ok(()) };
        let wanted = match self.gallery.recipe.aim {
            Target::Difficulty(wanted) => Some(wanted),
            Target::Most(_) => None,
        };
        // The promise that is thought to give the difficulty. Each rating corrects it.
        let mut aim = wanted.map_or(1e6, |wanted| 1.45_f64.powf(f64::from(wanted)));
        let mut rating = None;
        for _ in 0..4 {
            best = self.follow_promise(best, aim)?;
            let Some(appraisal) = self.appraise(&best)? else { return Ok(()) };
            rating = Some(f64::from(appraisal.difficulty));
            let is_offered = self.offer(&best, &appraisal)?;
            match wanted {
                Some(_) if is_offered => return Ok(()),
                Some(wanted) if best.promise > 0.8 * aim => {
                    aim = best.promise * 1.45_f64.powf(f64::from(wanted - appraisal.difficulty));
                }
                _ => break,
            }
        }
        let goal = wanted.map(f64::from).or(self.gallery.threshold());
        let is_hopeful = rating.zip(goal).is_none_or(|(rating, goal)| rating > goal - 1.5);
        if self.score() == Score::Difficulty && is_hopeful {
            self.follow_rating(best, wanted)?;
        }
        Ok(())
    }

    fn first(&mut self) -> Result<Option<Candidate>, Stop> {
        self.tried.clear();
        for _ in 0..100 {
            self.meter.spend(4000)?;
            let room = self.style.room(&mut self.rng);
            if self.style.admits(&room)
                && let Some(first) = self.candidate(room, |_, _| true)?
            {
                return Ok(Some(first));
            }
        }
        Ok(None)
    }

    /// A room that this run has not tried, near another.
    fn neighbour(&mut self, room: &Room) -> Result<Option<Room>, Stop> {
        for _ in 0..60 {
            self.meter.spend(1200)?;
            let room = self.style.changed(room, &mut self.rng);
            if !self.tried.contains(&room) && self.style.admits(&room) {
                self.tried.insert(room.clone());
                return Ok(Some(room));
            }
        }
        Ok(None)
    }

    fn follow_promise(&mut self, mut current: Candidate, aim: f64) -> Result<Candidate, Stop> {
        let value = |promise: f64, cost: f64| -(promise / aim).ln().abs() - cost;
        let value_of = |candidate: &Candidate| value(candidate.promise, candidate.cost());
        let rank = |candidate: &Candidate| (candidate.faults == 0.0, value_of(candidate));
        let (mut best, mut since_best) = (current.clone(), 0);
        while since_best < STAMINA[0]
            && let Some(room) = self.neighbour(&current.draft.room)?
        {
            since_best += 1;
            let least = value_of(&current) + TEMPERATURE * self.rng.f64().ln();
            // No change is expected to add more than half to the promise.
            let hope = (1.5 * current.promise + 2.0).min(aim);
            let may_pass =
                |promise: Option<f64>, cost| value(promise.unwrap_or(hope), cost) >= least;
            if let Some(next) = self.candidate(room, may_pass)? {
                if rank(&next) > rank(&best) {
                    (best, since_best) = (next.clone(), 0);
                }
                current = next;
            }
        }
        Ok(best)
    }

    fn follow_rating(&mut self, mut current: Candidate, wanted: Option<f32>) -> Result<(), Stop> {
        let value = |candidate: &Candidate, appraisal: &Appraisal| {
            let miss = wanted
                .map_or(-appraisal.difficulty, |wanted| (appraisal.difficulty - wanted).abs());
            -0.4 * f64::from(miss) - candidate.cost()
        };
        let Some(appraisal) = self.appraise(&current)? else { return Ok(()) };
        let mut held = value(&current, &appraisal);
        let (mut best, mut since_best) = (held, 0);
        self.tried.clear();
        while since_best < STAMINA[1]
            && let Some(room) = self.neighbour(&current.draft.room)?
        {
            since_best += 1;
            let is_near = |promise: Option<f64>, cost| {
                cost < current.cost() + 0.15 && promise.is_none_or(|p| p > 0.7 * current.promise)
            };
            let Some(next) = self.candidate(room, is_near)? else { continue };
            let Some(appraisal) = self.appraise(&next)? else { continue };
            if self.offer(&next, &appraisal)? && wanted.is_some() {
                break;
            }
            let value = value(&next, &appraisal);
            if value > best {
                (best, since_best) = (value, 0);
            }
            if value >= held + 0.6 * TEMPERATURE * self.rng.f64().ln() {
                (current, held) = (next, value);
            }
        }
        Ok(())
    }

    /// Finds a room's best start. `may_pass` is asked with the promise, once that is known, and the
    /// cost of the looks so far, so that a room is dropped before the dearer steps.
    fn candidate(
        &mut self,
        room: Room,
        may_pass: impl Fn(Option<f64>, f64) -> bool,
    ) -> Result<Option<Candidate>, Stop> {
        self.meter.spend(3000)?;
        let looks = Looks::of(&room);
        let strictness = if self.is_lenient { 0.0 } else { 1.0 };
        let faults = strictness * looks.faults(self.style.is_symmetrical());
        if !may_pass(None, faults + looks.fuss()) {
            return Ok(None);
        }
        let Some(mut best) = self.best_start(room)? else { return Ok(None) };
        (best.faults, best.fuss) = (faults, looks.fuss());
        if !may_pass(Some(best.promise), best.cost()) {
            return Ok(None);
        }
        self.meter.spend(10_000 + 2000 * best.pushes.len())?;
        let Some(idle) = idle_share(&best) else { return Ok(None) };
        best.faults += strictness * 3.0 * (idle - MOST_IDLE).max(0.0);
        best.fuss += idle;
        Ok(may_pass(Some(best.promise), best.cost()).then_some(best))
    }

    fn best_start(&mut self, room: Room) -> Result<Option<Candidate>, Stop> {
        let (score, mirror) = (self.score(), self.style.mirror);
        // A beam would seldom keep a symmetrical start, so those rooms are swept whole or not at all.
        let beam =
            if self.style.is_symmetrical() || room.goals.len() < 6 { usize::MAX } else { 600 };
        let scope = Scope { beam, ..Scope::up_to(10_000 * room.goals.len(), score.metric()) };
        let Some((survey, extent)) = self.sweep.run(&room, &scope, self.meter)? else {
            return Ok(None);
        };
        let (mut draft, mut best, mut starts) =
            (Draft { room, ..Draft::default() }, None::<Candidate>, 0);
        for spot in survey.spots().take_while(|_| extent != Extent::Cut) {
            self.meter.spend(40)?;
            survey.boxes(spot, &mut draft.boxes);
            let is_tidy = self.is_lenient || start_is_tidy(&draft.boxes, &draft.room.goals);
            if !is_tidy || !mirror.keeps(&draft.boxes) {
                continue;
            }
            let pushes = survey.pushes(spot);
            self.meter.spend(60 * pushes.len())?;
            let promise = if score == Score::Difficulty {
                promise(&pushes)
            } else {
                survey.distance(spot) as f64
            };
            if (self.is_lenient || every_box_moves(&draft, &pushes))
                && best.as_ref().is_none_or(|best| promise > best.promise)
            {
                let mut places = survey.pushers(spot);
                if score.metric() == Metric::Pushes {
                    places = draft.room.reach(places[0], &draft.boxes);
                }
                // Off the goals, on the axis if it can be, and near the middle.
                let awkwardness = |&square: &Square| {
                    let off_centre = (square + square).distance(mirror.doubled_centre);
                    (draft.room.goals.contains(&square), !mirror.keeps(&[square]), off_centre)
                };
                let pusher = places.into_iter().min_by_key(awkwardness).unwrap_or_default();
                let (draft, is_shortest) =
                    (Draft { pusher, ..draft.clone() }, extent == Extent::Whole);
                best =
                    Some(Candidate { draft, pushes, is_shortest, promise, faults: 0.0, fuss: 0.0 });
            }
            starts += 1;
            if starts >= if best.is_some() { STARTS } else { 5 * STARTS } {
                break;
            }
        }
        Ok(best)
    }

    fn appraise(&self, candidate: &Candidate) -> Result<Option<Appraisal>, Stop> {
        let (canvas, Candidate { pushes, is_shortest, .. }) = (framed(&candidate.draft), candidate);
        let clue = Clue::Pushes { pushes, origin: canvas.origin, is_shortest: *is_shortest };
        match appraise(&canvas.board, clue, self.score(), PATIENCE, self.meter)? {
            Finding::Solved(appraisal) => Ok(Some(appraisal)),
            Finding::Unsolvable | Finding::Unsettled => Ok(None),
        }
    }

    /// Whether the level was what was asked for, and the gallery has been offered it.
    fn offer(&self, candidate: &Candidate, appraisal: &Appraisal) -> Result<bool, Stop> {
        let draft = &candidate.draft;
        if candidate.faults > 0.0 {
            return Ok(false);
        }
        let worth = match self.gallery.recipe.aim {
            Target::Most(score) => appraisal.score(score),
            Target::Difficulty(wanted) => {
                self.gallery.note_miss(appraisal.difficulty, wanted);
                // A difficulty at the edge of what the recipe allows is met as nearly as it can be.
                let tolerance = (0.4 + 3.0 * self.meter.share_spent()).min(0.95);
                let miss = f64::from(appraisal.difficulty - wanted).abs();
                if miss > tolerance {
                    return Ok(false);
                }
                -miss
            }
        };
        let may_beat = self.gallery.threshold().is_none_or(|threshold| worth > threshold);
        self.meter.spend(20_000)?;
        let is_wanted = may_beat && self.gallery.would_take(&draft.room, worth);
        if !is_wanted || !self.is_lenient && self.has_needless_wall(draft, appraisal)? {
            return Ok(false);
        }
        let level = Generated { board: framed(draft).board, appraisal: appraisal.clone() };
        self.gallery.offer(&draft.room, level);
        Ok(true)
    }

    /// Whether the level would be as long and as hard without one of its pillars.
    fn has_needless_wall(&self, draft: &Draft, appraisal: &Appraisal) -> Result<bool, Stop> {
        let mut pillars = Looks::of(&draft.room).pillars;
        while let Some(&pillar) = pillars.first() {
            let mut opened = draft.clone();
            self.style.paint(&mut opened.room.floor, pillar, true);
            self.style.paint(&mut pillars, pillar, false);
            let board = framed(&opened).board;
            if opened.room.is_connected()
                && let Finding::Solved(without) =
                    appraise(&board, Clue::None, self.score(), PATIENCE, self.meter)?
                && without.metrics.pushes >= appraisal.metrics.pushes
                && without.score(self.score())
                    > appraisal.score(self.score()) - 3.0 * self.score().step()
            {
                return Ok(true);
            }
        }
        Ok(false)
    }
}

impl Candidate {
    fn cost(&self) -> f64 {
        self.faults + self.fuss + if self.faults > 0.0 { 0.05 } else { 0.0 }
    }
}

/// The share of the floor that nothing stands on during the solution.
fn idle_share(candidate: &Candidate) -> Option<f64> {
    let canvas = framed(&candidate.draft);
    let solution =
        walked(Position::new(&canvas.board, Mode::Forward)?, &candidate.pushes, canvas.origin)?;
    let idle = Usage::of(&canvas.board, &solution)?.idle_floor;
    Some(idle.len() as f64 / candidate.draft.room.floor.len() as f64)
}
