//! One search for the editor, and what it finds.

use std::sync::Arc;
use std::time::Duration;

use crate::analysis::Usage;
use crate::app::kit::jobs::{Job, Worker, limits};
use crate::app::state::Shared;
use crate::design::{Assessment, Examination, examine};
use crate::document::Entry;
use crate::puzzle::{Metric, Metrics, Moves};
use crate::solver::{Limits, Precedent, Reason, Verdict};
use crate::store::Progress;

/// The editor's searches may all run at once, so each has a share of the solver's memory.
#[derive(Clone, Copy)]
pub enum Share {
    Overlay = 1,
    Verdict = 2,
    LongSearch = 5,
}

impl Share {
    pub fn limits<T>(self, time: Duration, worker: &Worker<T>) -> Limits {
        let whole = limits(time, &worker.cancel);
        Limits { memory: whole.memory / 8 * self as usize, ..whole }
    }
}

pub struct Finding {
    /// The level as it was examined.
    pub entry: Arc<Entry>,
    pub examination: Examination,
    pub usage: Option<Usage>,
    /// The best of the solutions stored with the level.
    pub stored: Option<Metrics>,
    /// The user has played that one.
    pub is_users: bool,
}

impl Finding {
    pub fn is_about(&self, entry: &Entry) -> bool {
        (self.entry.id, self.entry.revision) == (entry.id, entry.revision)
    }

    /// Whether more time could tell more.
    pub fn is_open(&self) -> bool {
        let found = &self.examination;
        match found.verdict {
            Verdict::Solved { .. } => {
                !found.is_shortest() && self.entry.level.board.pushers().count() == 1
            }
            Verdict::Unsolvable => !found.cause.as_ref().is_some_and(|cause| cause.is_irreducible),
            Verdict::Unknown(why) => {
                matches!(why, Reason::Time | Reason::Memory | Reason::Cancelled)
            }
            Verdict::Invalid => false,
        }
    }
}

/// Sends each better answer. It builds on `earlier`, which may be about the level before an edit.
pub fn search(
    shared: &Shared,
    entry: &Arc<Entry>,
    earlier: Option<&Arc<Finding>>,
    (time, share): (Duration, Share),
) -> Job<Arc<Finding>> {
    let (entry, earlier, progress) = (Arc::clone(entry), earlier.cloned(), shared.progress.clone());
    let verdicts = shared.assessor.verdicts.clone();
    Job::spawn(&shared.ctx, move |worker| {
        let remembered = verdicts.of(entry.facts().key);
        let limits = share.limits(time, worker);
        run(&entry, earlier.as_deref(), remembered, &progress, &limits, |finding| {
            worker.send(finding)
        })
    })
}

fn run(
    entry: &Arc<Entry>,
    earlier: Option<&Finding>,
    remembered: Option<Assessment>,
    progress: &Progress,
    limits: &Limits,
    send: impl Fn(Arc<Finding>),
) -> Arc<Finding> {
    let (level, board) = (&entry.level, &entry.level.board);
    let own = level.best_solution(Metric::Pushes);
    let stored = own.as_ref().map(Moves::metrics);
    let is_users = progress.solutions(level).iter().any(|moves| Some(moves.metrics()) == stored);
    let mut known = Examination::from(match own {
        Some(moves) => Verdict::Solved { moves, optimal: None },
        None if remembered == Some(Assessment::Unsolvable) => Verdict::Unsolvable,
        None => Verdict::Unknown(Reason::Cancelled),
    });
    let same = earlier.filter(|earlier| earlier.is_about(entry));
    if let Some(same) = same {
        known = known.joined(&same.examination);
    }
    let finding = |newer: &Examination| {
        let examination = known.joined(newer);
        let usage = examination.solution().and_then(|moves| Usage::of(board, moves));
        Arc::new(Finding { entry: Arc::clone(entry), examination, usage, stored, is_users })
    };
    let has_rating = known.rating.is_some() || known.solution().is_none();
    if same.is_some_and(|same| !same.is_open()) && has_rating {
        return finding(&known);
    }
    let last = known.solution().map(|moves| Precedent { board, moves }).or_else(|| {
        let earlier = earlier?;
        Some(Precedent {
            board: &earlier.entry.level.board,
            moves: earlier.examination.solution()?,
        })
    });
    finding(&examine(board, last, limits, |found| send(finding(found))))
}
