//! A search that the user has given more time. It goes on while other levels are looked at.

use std::sync::Arc;
use std::time::{Duration, Instant};

use super::figures::pushes;
use super::finding::{Finding, Share, search};
use crate::app::kit::jobs::Job;
use crate::app::state::Shared;
use crate::document::{DocumentId, Entry};
use crate::solver::Verdict;

pub struct LongSearch {
    document: DocumentId,
    /// The level's name.
    pub name: String,
    pub budget: Duration,
    began: Instant,
    job: Job<Arc<Finding>>,
    pub latest: Arc<Finding>,
}

impl LongSearch {
    /// Goes on from what is known of the current level.
    pub fn start(shared: &Shared, known: &Arc<Finding>, budget: Duration) -> Self {
        let (document, entry) = (shared.document(), &known.entry);
        Self {
            document: document.id(),
            name: entry.name(document.current()),
            budget,
            began: Instant::now(),
            job: search(shared, entry, Some(known), (budget, Share::LongSearch)),
            latest: Arc::clone(known),
        }
    }

    /// Whether the level has been edited, deleted or closed.
    pub fn is_outdated(&self, shared: &Shared) -> bool {
        let is_it = |entry: &Arc<Entry>| self.latest.is_about(entry);
        !shared.workspace.document(self.document).is_some_and(|d| d.entries().iter().any(is_it))
    }

    /// Returns whether there is news.
    pub fn poll(&mut self, shared: &Shared) -> bool {
        let to_next_second = 1000 - self.began.elapsed().subsec_millis();
        shared.ctx.request_repaint_after(Duration::from_millis(to_next_second.into()));
        self.job.take().map(|finding| self.latest = finding).is_some()
    }

    pub fn is_over(&self) -> bool {
        self.job.is_over()
    }

    pub fn stop(&self) {
        self.job.cancel();
    }

    /// "12 of 30 s".
    pub fn time(&self) -> String {
        format!(
            "{} of {} s",
            self.began.elapsed().min(self.budget).as_secs(),
            self.budget.as_secs()
        )
    }

    pub fn result(&self) -> String {
        let result = match &self.latest.examination.verdict {
            Verdict::Solved { moves, .. } => {
                format!("is solvable in {}", pushes(moves.metrics().pushes))
            }
            Verdict::Unsolvable => "is unsolvable".to_owned(),
            Verdict::Unknown(_) | Verdict::Invalid => "is still not solved".to_owned(),
        };
        format!("“{}” {result}.", self.name)
    }
}
