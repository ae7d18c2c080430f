//! Looking for any solution, with a growing number of searches that take turns.
//!
//! One search either wins soon or goes astray for a very long time, and which it does changes with
//! small things. So new ones keep joining, each with another plan or aim. Those in one direction
//! share a [`Front`], and the level is solved when the fronts meet.

mod agenda;
mod feature;
mod front;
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
use super::model::{Course, Distances, mix};
use super::precedent::Script;
use super::prune::Sieve;
use super::table::Id;
use crate::puzzle::Mode;
use feature::FeatureSearch;
use front::{Front, facing};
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

struct Portfolio<const N: usize> {
    thread: usize,
    tasks: Vec<Task<N>>,
    started: usize,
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
    fn new(courses: &[Arc<Course<N>>; 2], thread: usize) -> Self {
        let (fronts, trails) = (courses.each_ref().map(Front::new), Default::default());
        let maze = &courses[0].maze;
        let pace = PACE.max(60 * (maze.goals.len() * maze.floor.len()) as u64);
        Self { thread, tasks: Vec::new(), started: 0, pace, fronts, trails, survey: None }
    }

    fn bytes(&self) -> usize {
        let survey = self.survey.iter().map(|survey| survey.bytes());
        let tasks = self.tasks.iter().map(Task::bytes);
        tasks.chain(survey).chain(self.fronts.iter().map(Front::bytes)).sum()
    }

    fn run(&mut self, script: Option<&Script>, budget: &Budget) -> Limited<Finding<N>> {
        if let Some(finding) = script.map_or(Ok(None), |script| self.retrace(script, budget))? {
            return Ok(finding);
        }
        loop {
            budget.hold(self.bytes())?;
            let Some(index) = self.next_task(budget) else {
                self.recruit(budget)?;
                continue;
            };
            if let Some(finding) = self.tasks[index].take_turn(&mut self.fronts, budget)? {
                return Ok(finding);
            } else if matches!(self.tasks[index].job, Job::Spent) {
                self.tasks.remove(index);
            }
        }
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
            for mode in [Mode::Forward, Mode::Reverse] {
                self.start_task(Strategy::Sift(mode), 0, budget)?;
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

    fn next_task(&self, budget: &Budget) -> Option<usize> {
        let is_starved = |task: &Task<N>| {
            task.strategy.share().is_some_and(|share| task.work <= budget.work() / share)
        };
        self.tasks.iter().position(is_starved).or_else(|| {
            let (index, task) = self.tasks.iter().enumerate().min_by_key(|(_, task)| task.work)?;
            (task.work < self.quota()).then_some(index)
        })
    }

    /// Starts a search, unless it has nothing to head for or its tables would be too large.
    fn start_task(&mut self, strategy: Strategy, seed: u64, budget: &Budget) -> Limited<()> {
        let (partner, planning) = (self.partner(strategy, seed), PLANNING.max(self.quota() / 2));
        let (front, other) = facing(&mut self.fronts, strategy.mode());
        let mut start = |job| self.tasks.push(Task { strategy, seed, job, work: 0 });
        let maze = &other.course.maze;
        let guide = match (strategy, partner) {
            (Strategy::Direct(_), _) => Direct::new(front.course.targets, None),
            (Strategy::Spread(_), _) => Direct::new(maze.floor - other.course.targets, None),
            (Strategy::Toward(..) | Strategy::Mend(_), Some(id)) => {
                let aim = other.states.key(id).boxes;
                let away = other.course.mode;
                let (distances, _) = Distances::new(maze, &mut front.mover, away, &aim, budget)?;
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
