//! Solving and optimizing many levels in the background.

use std::collections::HashMap;
use std::sync::Arc;
use std::time::Duration;

use super::levels::levels;
use super::shell::{Shell, TaskKind, then};
use crate::cancel::Cancel;
use crate::document::{DocumentId, Entry, Revision};
use crate::puzzle::{Metric, Moves};
use crate::solver::{self, Aim, Limits, Verdict};
use crate::store::Progress;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Batch {
    /// Leaves out the levels that have a solution.
    Solve,
    Optimize(Metric),
    /// Takes the solutions from the player's progress.
    AddOwn,
}

#[derive(Default)]
struct Findings {
    solutions: HashMap<Revision, Vec<Moves>>,
    unsolvable: usize,
    /// Out of time, faulty, or with no solution to start from.
    failed: usize,
    stopped: bool,
}

/// Leaves one core to the window.
pub fn limits(time: Duration, cancel: &Cancel) -> Limits {
    let cores = std::thread::available_parallelism().map_or(1, usize::from);
    Limits { time, threads: (cores - 1).max(1), cancel: cancel.clone(), ..Limits::default() }
}

impl Shell {
    pub fn run_on_selection(&mut self, batch: Batch) {
        self.run_batch(batch, self.document().selected().cloned().collect());
    }

    pub fn run_batch(&mut self, batch: Batch, entries: Vec<Arc<Entry>>) {
        let Some(id) = self.writable().map(|document| document.id()) else { return };
        let time = Duration::from_secs(self.settings.solver_seconds.into());
        let (verb, progress) = (batch.words().0, self.progress.clone());
        self.start(TaskKind::Long, format!("{verb} {}", levels(entries.len())), move |worker| {
            let (limits, mut findings) = (limits(time, &worker.cancel), Findings::default());
            for (done, entry) in
                entries.iter().enumerate().take_while(|_| !worker.cancel.is_cancelled())
            {
                worker.set_progress(done as f32 / entries.len() as f32);
                let found = batch.attempt(entry, &limits, &progress, &mut findings);
                if !found.is_empty() {
                    findings.solutions.insert(entry.revision, found);
                }
            }
            findings.stopped = worker.cancel.is_cancelled();
            then(move |app| app.shell.keep_findings(id, batch, findings))
        });
    }

    /// Results are filed by revision, so none lands on a board that has changed meanwhile.
    fn keep_findings(&mut self, id: DocumentId, batch: Batch, mut findings: Findings) {
        let Some(document) = self.workspace.document_mut(id) else { return };
        let entries = document.entries().iter().enumerate();
        let found = entries.filter(|(_, entry)| findings.solutions.contains_key(&entry.revision));
        let indices: Vec<_> = found.map(|(index, _)| index).collect();
        let (_, name, success, cause) = batch.words();
        let kept = document.update(name, indices, |entry, level| {
            for moves in findings.solutions.remove(&entry.revision).unwrap_or_default() {
                level.add_solution(moves);
            }
        });
        let Findings { unsolvable, failed, stopped, .. } = findings;
        let mut parts = vec![match batch {
            Batch::Solve if kept + unsolvable + failed == 0 && !stopped => {
                "A solution is already stored.".to_owned()
            }
            _ => format!("{success} {}.", levels(kept)),
        }];
        parts.extend((unsolvable > 0).then(|| format!("Unsolvable: {unsolvable}.")));
        parts.extend((failed > 0).then(|| format!("{cause}: {failed}.")));
        parts.extend(stopped.then(|| "Stopped early.".to_owned()));
        match parts.len() {
            1 => self.toasts.success(parts.join(" ")),
            _ => self.toasts.note(parts.join(" ")),
        }
    }
}

impl Batch {
    /// For the status bar, the undo step, what was achieved, and why a level was passed over.
    fn words(self) -> (&'static str, &'static str, &'static str, &'static str) {
        match self {
            Self::Solve => ("Solving", "solve", "Solved", "Faulty or out of time"),
            Self::Optimize(_) => (
                "Optimizing",
                "optimize",
                "Shortened the solutions of",
                "No solution to start from",
            ),
            Self::AddOwn => {
                ("Looking up", "add solutions", "Added your solutions to", "Not solved by you")
            }
        }
    }

    fn attempt(
        self,
        entry: &Entry,
        limits: &Limits,
        progress: &Progress,
        findings: &mut Findings,
    ) -> Vec<Moves> {
        let level = &entry.level;
        match self {
            Self::Solve if entry.facts().solution.is_some() => {}
            Self::Solve => match solver::solve_level(level, Aim::Any, limits) {
                Verdict::Solved { moves, .. } => return vec![moves],
                Verdict::Unsolvable => findings.unsolvable += 1,
                _ => findings.failed += usize::from(!limits.cancel.is_cancelled()),
            },
            Self::Optimize(metric) => match level.best_solution(metric) {
                Some(best) => return vec![solver::optimize(&level.board, &best, metric, limits)],
                None => findings.failed += 1,
            },
            Self::AddOwn if progress.solved().contains(&entry.facts().key) => {
                return progress.solutions(level);
            }
            Self::AddOwn => findings.failed += 1,
        }
        Vec::new()
    }
}
