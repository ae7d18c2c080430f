//! Looking for any solution, with a growing number of searches that take turns.
//!
//! One search either wins soon or goes astray for a very long time, and which it does changes with
//! small things. So new ones keep joining, each with another plan or aim. Those in one direction
//! share a [`Front`], and the level is solved when the fronts meet.

mod agenda;
mod feature;
mod guide;
mod plan;
mod planner;
mod shortlist;
mod strategy;
mod survey;
mod task;
#[cfg(test)]
mod tests;
mod trail;

use std::sync::Arc;

use super::Finding;
use super::budget::{Budget, Limited, discard};
use super::front::{Front, facing};
use super::model::{Course, Distances, Tolls, mix};
use super::precedent::Script;
use super::prune::Sieve;
use super::sweep::{Scale, Sweep};
use super::table::Id;
use crate::puzzle::Mode;
use feature::FeatureSearch;
use guide::Direct;
use planner::Planner;
use strategy::{Partner, Strategy};
use survey::Survey;
use task::{Job, Task};
use trail::Trail;

/// Another search joins when each of the `n` there are has had `n²` times this much work, or on a
/// large level the work of one expansion.
const PACE: u64 = 150_000;
/// A planner gets at least this much work before its best so far is used.
const PLANNING: u64 = 10_000_000;
/// The searches that only a hard level needs join after this many others.
const LATECOMERS: usize = 3;

pub struct Portfolio<const N: usize> {
    thread: usize,
    tasks: Vec<Task<N>>,
    started: usize,
    /// Of all its tasks.
    work: u64,
    /// One sweep is enough: another would do the same work.
    sweeps: bool,
    pace: u64,
    /// Forward, then backward.
    fronts: [Front<N>; 2],
    trails: [Trail; 2],
    survey: Option<Arc<Survey<N>>>,
}

/// Starts from the `script` of an earlier solution, if there is one. Each `thread` makes its own
/// random choices.
pub fn search<const N: usize>(
    courses: &[Arc<Course<N>>; 2],
    script: Option<&Script>,
    thread: usize,
    budget: &Budget,
) -> Limited<Finding<N>> {
    let mut portfolio = Portfolio::new(courses, thread);
    let finding = portfolio.run(script, budget);
    let bytes = portfolio.bytes();
    discard(portfolio, bytes);
    finding
}

impl<const N: usize> Portfolio<N> {
    /// For a caller that runs a sweep of its own.
    pub fn without_sweep(courses: &[Arc<Course<N>>; 2]) -> Self {
        Self { sweeps: false, ..Self::new(courses, 0) }
    }

    fn new(courses: &[Arc<Course<N>>; 2], thread: usize) -> Self {
        let (fronts, trails) = (courses.each_ref().map(Front::new), Default::default());
        let maze = &courses[0].maze;
        let pace = PACE.max(60 * (maze.goals.len() * maze.floor.len()) as u64);
        Self {
            thread,
            tasks: Vec::new(),
            started: 0,
            work: 0,
            sweeps: thread == 0,
            pace,
            fronts,
            trails,
            survey: None,
        }
    }

    fn courses(&self) -> [Arc<Course<N>>; 2] {
        self.fronts.each_ref().map(|front| Arc::clone(&front.course))
    }

    pub fn bytes(&self) -> usize {
        let survey = self.survey.iter().map(|survey| survey.bytes());
        let tasks = self.tasks.iter().map(Task::bytes);
        tasks.chain(survey).chain(self.fronts.iter().map(Front::bytes)).sum()
    }

    fn run(&mut self, script: Option<&Script>, budget: &Budget) -> Limited<Finding<N>> {
        if let Some(finding) = script.map_or(Ok(None), |script| self.retrace(script, budget))? {
            return Ok(finding);
        }
        loop {
            let bytes = self.bytes();
            budget.hold(bytes)?;
            // A sweep fills memory fastest, and must leave some for the others.
            if budget.hold(bytes + bytes / 4).is_err() {
                self.tasks.retain(|task| !matches!(task.job, Job::Sweeping(_)));
            }
            if let Some(finding) = self.take_turn(budget)? {
                return Ok(finding);
            }
        }
    }

    /// Gives a search its turn, or starts another.
    pub fn take_turn(&mut self, budget: &Budget) -> Limited<Option<Finding<N>>> {
        let began = budget.work();
        let finding = match self.next_task() {
            Some(index) => self.tasks[index].take_turn(&mut self.fronts, budget)?,
            None => self.recruit(budget).map(|()| None)?,
        };
        self.tasks.retain(|task| !matches!(task.job, Job::Spent));
        self.work += budget.work() - began;
        Ok(finding)
    }

    /// Follows a script from both ends. If that is no solution, searches start from its breaks.
    fn retrace(&mut self, script: &Script, budget: &Budget) -> Limited<Option<Finding<N>>> {
        let modes = [Mode::Forward, Mode::Reverse];
        for (mode, trail) in modes.into_iter().zip(&mut self.trails) {
            let (front, other) = facing(&mut self.fronts, mode);
            *trail = Trail::follow(script, front, budget)?;
            if let Some(path) = trail.solution(front, other) {
                return Ok(Some(Finding::Path(path)));
            }
        }
        for mode in modes {
            self.start_task(Strategy::Mend(mode), self.thread as u64, budget)?;
        }
        Ok(None)
    }

    fn recruit(&mut self, budget: &Budget) -> Limited<()> {
        if self.started == LATECOMERS {
            let scale = Scale::of(&self.courses());
            let sweep = (self.sweeps && scale != Scale::Vast).then_some(Strategy::Sweep(scale));
            for strategy in
                [Mode::Forward, Mode::Reverse].map(Strategy::Sift).into_iter().chain(sweep)
            {
                self.start_task(strategy, 0, budget)?;
            }
        }
        let seed = mix((self.thread as u64) << 32 | self.started as u64);
        let strategy = Strategy::nth(self.thread, self.started, seed);
        self.started += 1;
        self.start_task(strategy, seed, budget)
    }

    /// The work that every task gets before another joins.
    fn quota(&self) -> u64 {
        self.pace * (self.started as u64).pow(2)
    }

    fn next_task(&self) -> Option<usize> {
        let is_starved = |task: &Task<N>| 100 * task.work < task.strategy.share() * (self.work + 1);
        self.tasks.iter().position(is_starved).or_else(|| {
            // A sieve has its share, and no more.
            let searches = self
                .tasks
                .iter()
                .enumerate()
                .filter(|(_, task)| !matches!(task.job, Job::Sifting(_)));
            let (index, task) = searches.min_by_key(|(_, task)| task.work)?;
            (task.work < self.quota()).then_some(index)
        })
    }

    /// Starts a search, unless it has nothing to head for or its tables would be too large.
    fn start_task(&mut self, strategy: Strategy, seed: u64, budget: &Budget) -> Limited<()> {
        let courses = self.courses();
        let (partner, planning) = (self.partner(strategy, seed), PLANNING.max(self.quota() / 2));
        let (front, other) = facing(&mut self.fronts, strategy.mode());
        let mut start = |job| self.tasks.push(Task { strategy, seed, job, work: 0 });
        let maze = &other.course.maze;
        let guide = match (strategy, partner) {
            (Strategy::Direct(_), _) => Direct::new(front.course.targets, None),
            (Strategy::Spread(_), _) => Direct::new(maze.floor - other.course.targets, None),
            (Strategy::Toward(..) | Strategy::Mend(_), Some(id)) => {
                let aim = other.states.key(id).boxes;
                let (distances, _) = Distances::new(maze, strategy.mode(), &aim, budget)?;
                Direct::new(aim, Some(distances))
            }
            (Strategy::Planned(style), _) if Survey::is_affordable(&front.course) => {
                let survey = match &self.survey {
                    Some(survey) => survey,
                    None => self.survey.insert(Arc::new(Survey::new(&front.course, budget)?)),
                };
                let planner = Planner::new(style, seed, Arc::clone(survey), &other.course, budget)?;
                start(Job::Planning(Box::new(planner), planning));
                return Ok(());
            }
            (Strategy::Sweep(_), _) => {
                if let Some(tolls) = Tolls::both(&courses, budget)? {
                    start(Job::Sweeping(Box::new(Sweep::new(&mut self.fronts, tolls, budget)?)));
                }
                return Ok(());
            }
            (Strategy::Sift(_), _) => {
                start(Job::Sifting(Box::new(Sieve::new(&front.course))));
                return Ok(());
            }
            (Strategy::Toward(..) | Strategy::Mend(_) | Strategy::Planned(_), _) => return Ok(()),
        };
        let roots = match strategy {
            Strategy::Mend(mode) => self.trails[mode as usize].footholds(),
            _ => front.roots(budget)?,
        };
        let search = FeatureSearch::new(Box::new(guide), seed, &roots, front, budget)?;
        start(Job::Searching(Box::new(search)));
        Ok(())
    }

    /// The position of the facing front that a search should head for.
    fn partner(&self, strategy: Strategy, seed: u64) -> Option<Id> {
        let (mode, partner) = match strategy {
            Strategy::Toward(mode, partner) => (mode, partner),
            Strategy::Mend(mode) => return self.trails[1 - mode as usize].edge(),
            _ => return None,
        };
        let best = |task: &Task<N>| match &task.job {
            Job::Searching(search) if task.strategy.mode() != mode => search.best(),
            _ => None,
        };
        let positions: Vec<_> = self.tasks.iter().filter_map(best).collect();
        match partner {
            Partner::Newest => positions.last().copied(),
            Partner::Any => Some(positions[(mix(seed) as usize).checked_rem(positions.len())?]),
        }
    }
}
