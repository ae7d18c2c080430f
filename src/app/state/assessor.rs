//! Solving and rating the levels on show, in the background.

use std::sync::Arc;
use std::time::Duration;

use egui::Context;

use crate::app::kit::jobs::{Job, finished};
use crate::design::{self, Assessment};
use crate::document::{Entry, Revision};
use crate::solver::Limits;
use crate::store::Verdicts;

/// Works on one level at a time, and only for as long as some view asks about it in every frame.
pub struct Assessor {
    pub verdicts: Verdicts,
    /// In this frame, the most urgent first.
    wanted: Vec<Arc<Entry>>,
    batch: Vec<Arc<Entry>>,
    job: Option<Job<()>>,
}

impl Assessor {
    const BATCH: usize = 48;
    /// In seconds. While cards fly by, their pictures and the window need the cores.
    const CALM: f32 = 0.25;
    /// For a level's verdict. The editor and the Solve command take longer.
    const PATIENCE: Duration = Duration::from_secs(1);

    pub fn new(verdicts: Verdicts) -> Self {
        Self { verdicts, wanted: Vec::new(), batch: Vec::new(), job: None }
    }

    /// What is known of a level so far, if it is one that can be solved or not. The rest will follow.
    pub fn ask(&mut self, entry: &Arc<Entry>) -> Option<Assessment> {
        if self.wanted.len() < Self::BATCH && self.is_open(entry) {
            self.wanted.push(Arc::clone(entry));
        }
        let facts = entry.known_facts()?;
        facts.assessment(self.verdicts.of(facts.key))
    }

    pub fn is_working(&self) -> bool {
        self.job.is_some()
    }

    fn is_open(&self, entry: &Entry) -> bool {
        entry
            .known_facts()
            .is_none_or(|facts| facts.error.is_none() && self.verdicts.of(facts.key).is_none())
    }

    pub fn end_frame(&mut self, ctx: &Context, is_on: bool) {
        let wanted = std::mem::take(&mut self.wanted);
        let to_calm = Self::CALM - ctx.input(egui::InputState::time_since_last_scroll);
        if is_on && to_calm > 0.0 && !wanted.is_empty() {
            self.job = None;
            return ctx.request_repaint_after_secs(to_calm);
        }
        let was_working = self.is_working();
        if finished(&mut self.job).is_none() && was_working && !self.is_working() {
            // The thread has died, and would again on the same level.
            let culprit = self.batch.iter().find(|entry| self.is_open(entry));
            culprit.inspect(|entry| self.verdicts.record(entry.facts().key, Assessment::Undecided));
        }
        let has = |entries: &[Arc<Entry>], revision: Revision| {
            entries.iter().any(|e| e.revision == revision)
        };
        let Some(urgent) = wanted
            .iter()
            .find(|entry| self.is_open(entry))
            .filter(|_| is_on && self.verdicts.is_loaded())
        else {
            self.job = None;
            return;
        };
        let in_hand = self.batch.iter().find(|entry| self.is_open(entry));
        if self.is_working()
            && has(&self.batch, urgent.revision)
            && in_hand.is_some_and(|entry| has(&wanted, entry.revision))
        {
            return;
        }
        self.batch.clone_from(&wanted);
        let verdicts = self.verdicts.clone();
        self.job = Some(Job::spawn(ctx, move |worker| {
            let limits =
                Limits { time: Self::PATIENCE, cancel: worker.cancel.clone(), ..Limits::default() };
            for entry in wanted.iter().take_while(|_| !worker.cancel.is_cancelled()) {
                let facts = entry.facts();
                if facts.error.is_none() && verdicts.of(facts.key).is_none() {
                    design::assess(&entry.level, &limits)
                        .inspect(|&found| verdicts.record(facts.key, found));
                }
            }
        }));
    }
}
