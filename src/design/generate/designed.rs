//! Levels that look designed, each from its own run of annealing.
//!
//! A run first follows a quick guess at how involved the solution is. Once that is high enough or
//! rises no further, it follows the rating itself.

use fastrand::Rng;
use rustc_hash::FxHashSet;

use super::candidate::{Candidate, Scout};
use super::gallery::{Gallery, Generated, framed};
use super::looks::Looks;
use super::recipe::Target;
use super::style::Style;
use crate::design::appraisal::{Appraisal, Clue, Finding, Patience, Score, appraise};
use crate::design::sweep::{Draft, Meter, Room, Stop, Sweep};

/// A worse room is taken with a chance of 1/e when it loses this share of the promise.
const TEMPERATURE: f64 = 0.05;
/// What a point of difficulty is worth in the promise's logarithm.
const POINT: f64 = 0.6;
/// The rooms without a new best after which each stage of a run ends.
const STAMINA: [u32; 2] = [80, 150];
/// After so many runs with nothing to show, the request is taken to leave no room for looks.
const HOPELESS: u32 = 300;
const PATIENCE: Patience = Patience { solving: 0, proving: 100_000_000 };

struct Designer<'a> {
    gallery: &'a Gallery<'a>,
    meter: &'a Meter,
    rng: Rng,
    scout: Scout<'a>,
    /// The rooms of this stage of the run.
    tried: FxHashSet<Room>,
}

pub fn search(gallery: &Gallery, mut rng: Rng, meter: &Meter) -> Result<(), Stop> {
    let (aim, style) = (gallery.recipe.aim, Style::random(&gallery.recipe, &mut rng));
    let scout =
        Scout { meter, score: aim.score(), style, is_lenient: false, sweep: Sweep::default() };
    let mut designer = Designer { gallery, meter, rng, scout, tried: FxHashSet::default() };
    for runs in 0.. {
        if aim.difficulty().is_some() && gallery.threshold().is_some() {
            break;
        }
        let is_hopeless = runs >= HOPELESS || meter.share_spent() > 0.6;
        designer.scout.is_lenient |=
            is_hopeless && gallery.is_empty() && gallery.nearest().is_none();
        designer.run()?;
        designer.scout.style = Style::random(&gallery.recipe, &mut designer.rng);
    }
    meter.finish();
    Ok(())
}

impl Designer<'_> {
    fn score(&self) -> Score {
        self.scout.score
    }

    fn run(&mut self) -> Result<(), Stop> {
        let Some(first) = self.first()? else { return Ok(()) };
        let wanted = self.gallery.recipe.aim.difficulty().map(f64::from);
        let enough = wanted.map_or(f64::MAX, |wanted| 11.0 * (POINT * (wanted - 6.0)).exp());
        let best = self.follow_promise(first, enough)?;
        let Some(appraisal) = self.appraise(&best)? else { return Ok(()) };
        let is_done = self.offer(&best, &appraisal)? && wanted.is_some();
        // With a quota to fill, any run is worth finishing. Otherwise it has a place to win.
        let goal = self.gallery.threshold().or(wanted.map(|wanted| wanted - 1.0));
        let is_hopeful = goal.is_none_or(|goal| f64::from(appraisal.difficulty) > goal - 1.3);
        if !is_done && is_hopeful && self.score() == Score::Difficulty {
            self.follow_rating(best, &appraisal, wanted)?;
        }
        Ok(())
    }

    fn first(&mut self) -> Result<Option<Candidate>, Stop> {
        let mut sweeps = 0;
        for _ in 0..300 {
            self.meter.spend(4000)?;
            // A room that was too open to sweep is followed by a tighter one.
            let room = self.scout.style.room(f64::from(sweeps) / 12.0, &mut self.rng);
            if self.scout.style.admits(&room) {
                let first = self.scout.candidate(room, None, |_| true)?;
                sweeps += 1;
                if first.is_some() || sweeps == 10 {
                    return Ok(first);
                }
            }
        }
        Ok(None)
    }

    /// A room that this stage has not tried, near another.
    fn neighbour(&mut self, room: &Room) -> Result<Option<Room>, Stop> {
        for _ in 0..60 {
            self.meter.spend(1200)?;
            let room = self.scout.style.changed(room, &mut self.rng);
            if !self.tried.contains(&room) && self.scout.style.admits(&room) {
                self.tried.insert(room.clone());
                return Ok(Some(room));
            }
        }
        Ok(None)
    }

    fn follow_promise(&mut self, mut current: Candidate, enough: f64) -> Result<Candidate, Stop> {
        let value = |candidate: &Candidate| candidate.promise.min(enough).ln() - candidate.cost();
        let rank = |candidate: &Candidate| (candidate.faults == 0.0, value(candidate));
        let (mut best, mut since_best) = (current.clone(), 0);
        self.tried.clear();
        while since_best < STAMINA[0]
            && (best.promise < enough || best.faults > 0.0)
            && let Some(room) = self.neighbour(&current.draft.room)?
        {
            since_best += 1;
            let least = value(&current) + TEMPERATURE * self.rng.f64().ln();
            if let Some(next) =
                self.scout.candidate(room, Some(&current), |next| value(next) >= least)?
            {
                if rank(&next) > rank(&best) {
                    (best, since_best) = (next.clone(), 0);
                }
                current = next;
            }
        }
        Ok(best)
    }

    fn follow_rating(
        &mut self,
        mut current: Candidate,
        appraisal: &Appraisal,
        wanted: Option<f64>,
    ) -> Result<(), Stop> {
        let value = |candidate: &Candidate, appraisal: &Appraisal| {
            -POINT * (f64::from(appraisal.difficulty) - wanted.unwrap_or(10.0)).abs()
                - candidate.cost()
        };
        let (mut held, mut difficulty) = (value(&current, appraisal), appraisal.difficulty);
        let (mut best, mut since_best) = (held, 0);
        self.tried.clear();
        while since_best < STAMINA[1]
            && let Some(room) = self.neighbour(&current.draft.room)?
        {
            since_best += 1;
            let is_too_hard = wanted.is_some_and(|wanted| f64::from(difficulty) > wanted);
            let is_near = |next: &Candidate| {
                next.cost() < current.cost() + 0.2
                    && (is_too_hard || next.promise > 0.7 * current.promise)
            };
            let Some(next) = self.scout.candidate(room, Some(&current), is_near)? else { continue };
            let Some(appraisal) = self.appraise(&next)? else { continue };
            if self.offer(&next, &appraisal)? && wanted.is_some() {
                break;
            }
            let value = value(&next, &appraisal);
            if value > best {
                (best, since_best) = (value, 0);
            }
            if value >= held + TEMPERATURE * self.rng.f64().ln() {
                (current, held, difficulty) = (next, value, appraisal.difficulty);
            }
        }
        Ok(())
    }

    fn appraise(&self, candidate: &Candidate) -> Result<Option<Appraisal>, Stop> {
        let (canvas, pushes) = (framed(&candidate.draft), &candidate.pushes);
        let clue = Clue::Pushes { pushes, origin: canvas.origin, is_shortest: true };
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
        if !is_wanted || !self.scout.is_lenient && self.has_needless_wall(draft, appraisal)? {
            return Ok(false);
        }
        let board = framed(draft).board;
        let level = Generated { appraisal: appraisal.clone().polished(&board, self.meter), board };
        self.gallery.offer(&draft.room, level);
        Ok(true)
    }

    /// Whether the level would be as long and as hard without one of its pillars.
    fn has_needless_wall(&self, draft: &Draft, appraisal: &Appraisal) -> Result<bool, Stop> {
        let mut pillars = Looks::of(&draft.room).pillars;
        while let Some(&pillar) = pillars.first() {
            let mut opened = draft.clone();
            self.scout.style.paint(&mut opened.room.floor, pillar, true);
            self.scout.style.paint(&mut pillars, pillar, false);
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
