//! Solving and optimizing many levels in the background.

use std::collections::HashMap;
use std::sync::Arc;
use std::time::Duration;

use super::levels::levels;
use super::shell::{Shell, TaskKind, then};
use crate::cancel::Cancel;
use crate::document::{DocumentId, Entry, Revision};
use crate::puzzle::{Level, Metric, Moves};
use crate::solver::{self, Aim, Limits, Verdict};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Batch {
    /// Leaves out the levels that have a solution.
    Solve,
    Optimize(Metric),
}

#[derive(Default)]
struct Findings {
    solutions: HashMap<Revision, Moves>,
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
        let verb = if batch == Batch::Solve { "Solving" } else { "Optimizing" };
        self.start(TaskKind::Long, format!("{verb} {}", levels(entries.len())), move |worker| {
            let (limits, mut findings) = (limits(time, &worker.cancel), Findings::default());
            for (done, entry) in
                entries.iter().enumerate().take_while(|_| !worker.cancel.is_cancelled())
            {
                worker.set_progress(done as f32 / entries.len() as f32);
                if let Some(moves) = batch.attempt(&entry.level, &limits, &mut findings) {
                    findings.solutions.insert(entry.revision, moves);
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
        let name = if batch == Batch::Solve { "solve" } else { "optimize" };
        let kept = document.update(name, indices, |entry, level| {
            if let Some(moves) = findings.solutions.remove(&entry.revision) {
                level.add_solution(moves);
            }
        });
        let Findings { unsolvable, failed, stopped, .. } = findings;
        let mut parts = vec![match batch {
            Batch::Solve if kept + unsolvable + failed == 0 && !stopped => {
                "A solution is already stored.".to_owned()
            }
            Batch::Solve => format!("Solved {}.", levels(kept)),
            Batch::Optimize(_) => format!("Found shorter solutions for {}.", levels(kept)),
        }];
        parts.extend((unsolvable > 0).then(|| format!("Unsolvable: {unsolvable}.")));
        let cause = if batch == Batch::Solve {
            "Faulty or out of time"
        } else {
            "No solution to start from"
        };
        parts.extend((failed > 0).then(|| format!("{cause}: {failed}.")));
        parts.extend(stopped.then(|| "Stopped early.".to_owned()));
        match parts.len() {
            1 => self.toasts.success(parts.join(" ")),
            _ => self.toasts.note(parts.join(" ")),
        }
    }
}

impl Batch {
    fn attempt(self, level: &Level, limits: &Limits, findings: &mut Findings) -> Option<Moves> {
        match self {
            Self::Solve if level.solutions().next().is_some() => {}
            Self::Solve => match solver::solve_level(level, Aim::Any, limits) {
                Verdict::Solved { moves, .. } => return Some(moves),
                Verdict::Unsolvable => findings.unsolvable += 1,
                _ => findings.failed += usize::from(!limits.cancel.is_cancelled()),
            },
            Self::Optimize(metric) => match level.best_solution(metric) {
                Some(best) => return Some(solver::optimize(&level.board, &best, metric, limits)),
                None => findings.failed += 1,
            },
        }
        None
    }
}
