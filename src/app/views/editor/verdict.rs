//! Examining the level in the background while it is drawn.

use std::sync::Arc;
use std::time::Duration;

use super::finding::{Finding, Share, search};
use super::long_search::LongSearch;
use crate::analysis::{Code, Report};
use crate::app::kit::jobs::Job;
use crate::app::state::{Activity, Shared};
use crate::app::views::panels::Version;
use crate::design::{Assessment, Grade};
use crate::document::{Entry, LevelId, Revision};
use crate::solver::Verdict;
use crate::store::View;

/// How long after an edit the search starts, in seconds.
const DELAY: f64 = 0.08;
const FIRST_BUDGET: Duration = Duration::from_secs(2);
pub const NOT_YET: &str = "Starts once the checks pass.";

/// A new subject drops the job, and so its results.
#[derive(Default)]
pub struct LiveVerdict {
    subject: Option<Version>,
    /// When the search is due.
    due: Option<f64>,
    job: Option<Job<Arc<Finding>>>,
    /// About the subject's board.
    finding: Option<Arc<Finding>>,
    /// About this level when it was last solvable, before the present board.
    before: Option<Arc<Finding>>,
    pub long: Option<LongSearch>,
    /// The last long search of each level, with the time that it had.
    kept: Vec<(Arc<Finding>, Duration)>,
}

/// Whether the checks leave anything for the solver to decide or to explain.
pub fn is_worth_solving(report: &Report) -> bool {
    report.errors().all(|problem| matches!(problem.code, Code::OpenWalls | Code::Deadlock))
}

impl LiveVerdict {
    /// Stops the search, unless it is a long one. It starts afresh with the next `update`.
    pub fn pause(&mut self) {
        if self.job.take().is_some() {
            self.due = Some(0.0);
        }
    }

    pub fn update(&mut self, shared: &mut Shared, entry: &Arc<Entry>, report: &Report) {
        let (ctx, subject) = (shared.ctx.clone(), Version(Arc::clone(entry)));
        if self.subject.as_ref() != Some(&subject) {
            self.turn_to(entry);
            self.due = is_worth_solving(report).then_some(ctx.time() + DELAY);
            ctx.request_repaint();
        }
        self.subject = Some(subject);
        match self.due {
            Some(_) if self.long_search_of(entry).is_some() => {}
            Some(time) if ctx.time() < time => {
                ctx.request_repaint_after_secs((time - ctx.time()) as f32);
            }
            Some(_) => {
                let earlier = self.finding.as_ref().or(self.before.as_ref());
                self.job = Some(search(shared, entry, earlier, (FIRST_BUDGET, Share::Verdict)));
                self.due = None;
            }
            None => {}
        }
        if let Some(finding) = self.job.as_mut().and_then(Job::take) {
            self.receive(shared, finding);
        }
        if self.job.take_if(|job| job.is_over()).is_some() {
            ctx.request_repaint();
        }
    }

    /// A change to the stored solutions alone leaves what is known of the board true.
    fn turn_to(&mut self, entry: &Entry) {
        self.job = None;
        if let Some(old) = self.finding.take_if(|old| !old.is_about(entry))
            && old.examination.solution().is_some()
        {
            self.before = Some(old);
        }
        self.before.take_if(|before| before.entry.id != entry.id);
        let long = self.long.iter().map(|long| &long.latest);
        let mut known = long.chain(self.kept.iter().map(|(finding, _)| finding));
        self.finding = self.finding.take().or(known.find(|known| known.is_about(entry)).cloned());
    }

    /// Every finding passes through here, whichever level it is about.
    fn receive(&mut self, shared: &mut Shared, finding: Arc<Finding>) {
        let found = &finding.examination;
        let grade = found.rating.as_ref().map(Grade::from);
        if let Some(moves) = found.solution() {
            shared.versions.note(&finding.entry, moves, grade);
        }
        let assessment = match found.verdict {
            Verdict::Unsolvable => Some(Assessment::Unsolvable),
            Verdict::Solved { .. } => grade.map(|grade| Assessment::Solvable(Some(grade))),
            Verdict::Unknown(_) | Verdict::Invalid => None,
        };
        if let Some(assessment) = assessment {
            shared.assessor.verdicts.record(finding.entry.facts().key, assessment);
        }
        if self.subject.as_ref().is_some_and(|Version(entry)| finding.is_about(entry)) {
            self.finding = Some(finding);
        }
        shared.ctx.request_repaint();
    }

    /// Keeps the long search going, in whichever view.
    pub fn attend(&mut self, shared: &mut Shared) -> Option<Activity> {
        let is_wanted =
            |long: &LongSearch| shared.settings.live_verdict && !long.is_outdated(shared);
        let mut long = self.long.take().filter(is_wanted)?;
        if long.poll(shared) {
            self.receive(shared, Arc::clone(&long.latest));
        }
        if !long.is_over() {
            let label = format!("Searching “{}”, {}", long.name, long.time());
            self.long = Some(long);
            return Some(Activity { label, progress: None });
        }
        let is_in_view = shared.entry().is_some_and(|entry| long.latest.is_about(&entry));
        if !(is_in_view && shared.view == View::Edit) {
            shared.toasts.report(long.result());
        }
        self.keep(long);
        shared.ctx.request_repaint();
        None
    }

    fn keep(&mut self, long: LongSearch) {
        self.kept.retain(|(finding, _)| finding.entry.id != long.latest.entry.id);
        self.kept.push((long.latest, long.budget));
    }

    pub fn finding(&self, level: Option<(LevelId, Revision)>) -> Option<&Arc<Finding>> {
        self.finding.as_ref().filter(|found| Some((found.entry.id, found.entry.revision)) == level)
    }

    /// What to compare the finding with.
    pub fn before(&self) -> Option<&Finding> {
        self.before.as_deref()
    }

    pub fn long_search_of(&self, entry: &Entry) -> Option<&LongSearch> {
        self.long.as_ref().filter(|long| long.latest.is_about(entry))
    }

    pub fn is_searching(&self, entry: &Entry) -> bool {
        self.job.is_some() || self.due.is_some() || self.long_search_of(entry).is_some()
    }

    pub fn longer_budget(&self, entry: &Entry) -> Duration {
        let last = self.kept.iter().find(|(finding, _)| finding.is_about(entry));
        let last = last.map_or(FIRST_BUDGET, |&(_, budget)| budget);
        (last * 4).clamp(Duration::from_secs(30), Duration::from_secs(1920))
    }

    /// It takes the place of another level's long search.
    pub fn search_longer(&mut self, shared: &Shared) {
        let Some(known) = self.finding.clone() else { return };
        (self.job, self.due) = (None, None);
        let long = LongSearch::start(shared, &known, self.longer_budget(&known.entry));
        if let Some(other) = self.long.replace(long) {
            self.keep(other);
        }
        shared.ctx.request_repaint();
    }
}
