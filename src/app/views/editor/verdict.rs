//! Solving the level in the background while it is drawn.

use std::sync::Arc;
use std::time::Duration;

use crate::analysis::{Code, Report, Usage};
use crate::app::kit::jobs::{Job, Worker, limits};
use crate::app::state::Shared;
use crate::app::views::panels::Version;
use crate::document::{Entry, LevelId, Revision};
use crate::puzzle::{Level, Metric, Metrics, Moves, Replay};
use crate::solver::{self, Aim, Limits, Reason, Verdict};
use crate::store::Progress;

/// How long after an edit the search starts, in seconds.
const DELAY: f64 = 0.15;
const FIRST_BUDGET: Duration = Duration::from_secs(2);

#[derive(Clone)]
pub struct Best {
    pub moves: Moves,
    pub metrics: Metrics,
    /// No solution has fewer pushes.
    pub is_proved: bool,
    pub usage: Option<Usage>,
    /// The best of the solutions stored with the level.
    pub stored: Option<Metrics>,
    /// The user has played that one.
    pub is_users: bool,
}

#[derive(Clone)]
pub enum Finding {
    Solvable(Arc<Best>),
    Unsolvable,
    Unknown(Reason),
}

/// Everything here is about `subject` alone. A new subject drops the job, and so its results.
#[derive(Default)]
pub struct LiveVerdict {
    subject: Option<Version>,
    /// When the search is due, and for how long it may run.
    due: Option<(f64, Duration)>,
    budget: Duration,
    job: Option<Job<Finding>>,
    finding: Option<Finding>,
    /// The last solution found for any board, which is tried first.
    previous: Option<Moves>,
}

/// Whether the checks leave anything for the solver to decide.
pub fn is_worth_solving(report: &Report) -> bool {
    report.errors().all(|problem| problem.code == Code::OpenWalls)
}

impl LiveVerdict {
    /// Stops the search. It starts afresh with the next `update`.
    pub fn pause(&mut self) {
        if self.job.take().is_some() {
            self.due = Some((0.0, self.budget));
        }
    }

    pub fn update(&mut self, shared: &Shared, entry: &Arc<Entry>, report: &Report) {
        let ctx = &shared.ctx;
        let subject = Version(Arc::clone(entry));
        if self.subject.as_ref() != Some(&subject) {
            // A change to the stored solutions alone leaves what is known of the board true.
            let is_same_board = self.is_about(Some((entry.id, entry.revision)));
            self.finding = self.finding.take().filter(|_| is_same_board);
            self.due = is_worth_solving(report).then_some((ctx.time() + DELAY, FIRST_BUDGET));
            self.job = None;
        }
        self.subject = Some(subject);
        match self.due {
            Some((time, _)) if ctx.time() < time => {
                ctx.request_repaint_after_secs((time - ctx.time()) as f32)
            }
            Some((_, budget)) => {
                let (level, previous) = (Arc::clone(&entry.level), self.previous.clone());
                let is_proved =
                    matches!(&self.finding, Some(Finding::Solvable(best)) if best.is_proved);
                let progress = shared.progress.clone();
                self.job = Some(Job::spawn(ctx, move |worker| {
                    search(&level, &progress, previous, is_proved, budget, worker)
                }));
                (self.due, self.budget) = (None, budget);
            }
            None => {}
        }
        if let Some(finding) = self.job.as_mut().and_then(Job::take) {
            if let Finding::Solvable(best) = &finding {
                self.previous = Some(best.moves.clone());
            }
            self.finding = Some(finding);
            ctx.request_repaint();
        }
        if self.job.take_if(|job| job.is_over()).is_some() {
            ctx.request_repaint();
        }
    }

    fn is_about(&self, level: Option<(LevelId, Revision)>) -> bool {
        self.subject.as_ref().map(|Version(entry)| (entry.id, entry.revision)) == level
    }

    pub fn finding(&self, level: Option<(LevelId, Revision)>) -> Option<&Finding> {
        self.finding.as_ref().filter(|_| self.is_about(level))
    }

    pub fn usage(&self, level: Option<(LevelId, Revision)>) -> Option<&Usage> {
        match self.finding(level)? {
            Finding::Solvable(best) => best.usage.as_ref(),
            _ => None,
        }
    }

    pub fn is_searching(&self) -> bool {
        self.job.is_some() || self.due.is_some()
    }

    pub fn is_searching_long(&self) -> bool {
        self.job.is_some() && self.budget > FIRST_BUDGET
    }

    pub fn longer_budget(&self) -> Duration {
        (self.budget * 4).clamp(Duration::from_secs(30), Duration::from_secs(1920))
    }

    pub fn search_longer(&mut self) {
        self.due = Some((0.0, self.longer_budget()));
    }

    pub fn stop(&self) {
        self.job.iter().for_each(Job::cancel);
    }
}

/// Sends a better answer whenever it has one: any solution, a shorter one, and then the shortest.
fn search(
    level: &Level,
    progress: &Progress,
    previous: Option<Moves>,
    was_proved: bool,
    budget: Duration,
    worker: &Worker<Finding>,
) -> Finding {
    let (board, limits) = (&level.board, limits(budget, &worker.cancel));
    let own = level.best_solution(Metric::Pushes);
    let stored = own.as_ref().map(Moves::metrics);
    let is_users = progress.solutions(level).iter().any(|moves| Some(moves.metrics()) == stored);
    let found = |moves: &Moves, is_proved| {
        let (metrics, usage) = (moves.metrics(), Usage::of(board, moves));
        Finding::Solvable(Arc::new(Best {
            moves: moves.clone(),
            metrics,
            is_proved,
            usage,
            stored,
            is_users,
        }))
    };
    let rank = |moves: &Moves| moves.metrics().rank(Metric::Pushes);
    let previous = previous.map(|moves| Replay::new(board, &moves)).filter(|replay| replay.solves);
    let mut best = match previous.map(|replay| replay.moves).into_iter().chain(own).min_by_key(rank)
    {
        Some(known) if was_proved => return found(&known, true),
        Some(known) => known,
        None => match solver::solve_level(level, Aim::Any, &limits) {
            Verdict::Solved { moves, .. } => moves,
            Verdict::Unknown(reason) => return Finding::Unknown(reason),
            Verdict::Unsolvable | Verdict::Invalid => return Finding::Unsolvable,
        },
    };
    worker.send(found(&best, false));
    let briefly = Limits { time: budget / 4, ..limits.clone() };
    best = solver::optimize(board, &best, Metric::Pushes, &briefly);
    worker.send(found(&best, false));
    let Verdict::Solved { moves, .. } =
        solver::solve_level(level, Aim::Fewest(Metric::Pushes), &limits)
    else {
        return found(&best, false);
    };
    let fewest = solver::optimize(board, &moves, Metric::Pushes, &briefly);
    found(&std::cmp::min_by_key(best, fewest, rank), true)
}
