//! What the threads of one search share.

use std::sync::{Mutex, MutexGuard, PoisonError};

use super::original::Original;
use super::shelf::{Proof, Shelf, Standard, Suggestion};
use crate::design::appraisal::{Appraisal, Clue, Finding, Patience, Score, appraise};
use crate::design::sweep::{Draft, Effort, Extent, Meter, Spot, Stop, Survey};
use crate::puzzle::Canvas;
use crate::solver::Precedent;

/// How a search stands.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Suggestions {
    /// The level as it is, if it can be solved.
    pub present: Option<Appraisal>,
    /// A card keeps its place while the search runs. A place is blank until something fills it.
    pub cards: Vec<Option<Suggestion>>,
}

pub struct Desk<'a> {
    pub original: Original<'a>,
    pub present: Option<Appraisal>,
    pub standard: Standard,
    pub effort: &'a Effort,
    /// Candidates are solved as exactly as the level itself was, so that their figures compare.
    pub patience: Patience,
    pub shelf: Mutex<Shelf>,
    pub report: &'a (dyn Fn(Suggestions) + Sync),
}

impl Desk<'_> {
    pub fn score(&self) -> Score {
        self.standard.score
    }

    pub fn shelf(&self) -> MutexGuard<'_, Shelf> {
        self.shelf.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// Takes the locked shelf, so that reports cannot overtake each other.
    pub fn publish(&self, shelf: &Shelf) {
        (self.report)(Suggestions { present: self.present.clone(), cards: shelf.cards.clone() });
    }

    pub fn prove(&self, proof: Proof, holds: impl Fn(&Suggestion) -> bool) {
        let mut shelf = self.shelf();
        shelf.prove(proof, holds);
        self.publish(&shelf);
    }

    /// Solves and rates a draft, starting from the level's own solution.
    pub fn appraise(
        &self,
        draft: &Draft,
        patience: Patience,
        meter: &Meter,
    ) -> Result<Finding, Stop> {
        let Some(canvas) = self.original.canvas(draft) else { return Ok(Finding::Unsettled) };
        let clue = self.present.as_ref().map_or(Clue::None, |present| {
            Clue::Precedent(Precedent { board: self.original.board(), moves: &present.solution })
        });
        appraise(&canvas.board, clue, self.score(), patience, meter)
    }

    /// Offers a draft that the solver has to settle, and tells what it found.
    pub fn try_draft(
        &self,
        draft: &Draft,
        patience: Patience,
        meter: &Meter,
    ) -> Result<Finding, Stop> {
        let finding = self.appraise(draft, patience, meter)?;
        if let Finding::Solved(appraisal) = &finding {
            self.offer(draft, appraisal, meter);
        }
        Ok(finding)
    }

    /// Offers a draft that a sweep has found, and tells its score.
    pub fn try_spot(
        &self,
        draft: &Draft,
        (survey, extent): (&dyn Survey, Extent),
        spot: Spot,
        meter: &Meter,
    ) -> Result<Option<f64>, Stop> {
        let (distance, is_exact) = (survey.distance(spot) as f64, extent == Extent::Whole);
        meter.spend(1500)?;
        // The sweep has scored it already, so only a winner is worth solving and rating.
        if is_exact && self.score() != Score::Difficulty {
            let edits = self.original.edits(draft);
            if self.shelf().place_for(&edits, distance).is_none() {
                return Ok(Some(distance));
            }
        }
        let Some(Canvas { board, origin }) = self.original.canvas(draft) else { return Ok(None) };
        let pushes = survey.pushes(spot);
        let clue = Clue::Pushes { pushes: &pushes, origin, is_shortest: is_exact };
        let patience = Patience::of(self.patience.solving.max(self.patience.proving));
        let Finding::Solved(appraisal) = appraise(&board, clue, self.score(), patience, meter)?
        else {
            return Ok(None);
        };
        self.offer(draft, &appraisal, meter);
        Ok(Some(appraisal.score(self.score())))
    }

    fn offer(&self, draft: &Draft, appraisal: &Appraisal, meter: &Meter) {
        if let Some(canvas) = self.original.canvas(draft) {
            self.offer_on(canvas, draft, appraisal, meter);
        }
    }

    /// The canvas is the draft's, perhaps with other decoration.
    pub fn offer_on(&self, canvas: Canvas, draft: &Draft, appraisal: &Appraisal, meter: &Meter) {
        let (changed, edits) = (self.original.changed(&canvas), self.original.edits(draft));
        if self.shelf().place_for(&edits, appraisal.score(self.score())).is_none() {
            return;
        }
        let appraisal = appraisal.clone().polished(&canvas.board, meter);
        let mut shelf = self.shelf();
        if shelf.offer(Suggestion { canvas, changed, edits, appraisal, proof: None }) {
            self.publish(&shelf);
        }
    }
}
