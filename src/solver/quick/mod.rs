//! Looking for any solution, with a growing number of feature searches that take turns.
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
#[cfg(test)]
mod tests;

use std::sync::Arc;

use super::Finding;
use super::budget::{Budget, Limited, discard};
use super::model::{Course, Distances, mix};
use super::table::Id;
use crate::puzzle::Mode;
use feature::FeatureSearch;
use front::Front;
use guide::Direct;
use plan::Plan;
use planner::Planner;
use strategy::{Partner, Strategy};
use survey::Survey;

/// The work in one turn.
const TURN: u64 = 200_000;
/// Another search joins when each of the `n` there are has had `n²` times this much work, or on a
/// large level the work of one expansion.
const PACE: u64 = 150_000;
/// A planner gets at least this much work before its best so far is used.
const PLANNING: u64 = 10_000_000;

enum Job<const N: usize> {
    /// Until the task has had this much work.
    Planning(Box<Planner<N>>, u64),
    Searching(Box<FeatureSearch<N>>),
}

struct Task<const N: usize> {
    strategy: Strategy,
    seed: u64,
    job: Job<N>,
    work: u64,
}

struct Portfolio<const N: usize> {
    thread: usize,
    tasks: Vec<Task<N>>,
    started: usize,
    pace: u64,
    /// Forward, then backward.
    fronts: [Front<N>; 2],
    survey: Option<Arc<Survey<N>>>,
}

/// Each `thread` makes its own random choices.
pub fn search<const N: usize>(
    courses: &[Arc<Course<N>>; 2],
    thread: usize,
    budget: &Budget,
) -> Limited<Finding<N>> {
    let mut portfolio = Portfolio::new(courses, thread);
    let finding = portfolio.run(budget);
    let bytes = portfolio.bytes();
    discard(portfolio, bytes);
    finding
}

/// The front of this direction, and the one that faces it.
fn facing<const N: usize>(fronts: &mut [Front<N>; 2], mode: Mode) -> (&mut Front<N>, &Front<N>) {
    let [forward, backward] = fronts;
    if mode == Mode::Forward { (forward, backward) } else { (backward, forward) }
}

impl<const N: usize> Portfolio<N> {
    fn new(courses: &[Arc<Course<N>>; 2], thread: usize) -> Self {
        let fronts = courses.each_ref().map(Front::new);
        let maze = &courses[0].maze;
        let pace = PACE.max(60 * (maze.goals.len() * maze.floor.len()) as u64);
        Self { thread, tasks: Vec::new(), started: 0, pace, fronts, survey: None }
    }

    fn bytes(&self) -> usize {
        let tasks = self.tasks.iter().map(|task| match &task.job {
            Job::Planning(planner, _) => planner.bytes(),
            Job::Searching(search) => search.bytes(),
        });
        let survey = self.survey.iter().map(|survey| survey.bytes());
        tasks.chain(survey).chain(self.fronts.iter().map(Front::bytes)).sum()
    }

    fn run(&mut self, budget: &Budget) -> Limited<Finding<N>> {
        loop {
            budget.hold(self.bytes())?;
            let Some(index) = self.next_task(budget) else {
                let seed = mix((self.thread as u64) << 32 | self.started as u64);
                self.start_task(Strategy::nth(self.thread, self.started, seed), seed, budget)?;
                continue;
            };
            let task = &mut self.tasks[index];
            match task.take_turn(&mut self.fronts, budget)? {
                // That proves only that its aim was out of reach.
                Some(Finding::DeadEnd) if matches!(task.strategy, Strategy::Toward(..)) => {
                    self.tasks.remove(index);
                }
                Some(finding) => return Ok(finding),
                None => {}
            }
        }
    }

    /// The work that every task gets before another joins.
    fn quota(&self) -> u64 {
        self.pace * (self.started as u64).pow(2)
    }

    fn next_task(&self, budget: &Budget) -> Option<usize> {
        // A proof that there is no solution takes one search to its very end, so the first in
        // each direction keeps its share however many join.
        let is_starved = |task: &Task<N>| {
            matches!(task.strategy, Strategy::Direct(_)) && task.work < budget.work() / 12
        };
        self.tasks.iter().position(is_starved).or_else(|| {
            let (index, task) = self.tasks.iter().enumerate().min_by_key(|(_, task)| task.work)?;
            (task.work < self.quota()).then_some(index)
        })
    }

    /// Starts a search, unless it has nothing to head for or its tables would be too large.
    fn start_task(&mut self, strategy: Strategy, seed: u64, budget: &Budget) -> Limited<()> {
        self.started += 1;
        let partner = self.partner(strategy, seed);
        let (front, other) = facing(&mut self.fronts, strategy.mode());
        let maze = &other.course.maze;
        let guide = match (strategy, partner) {
            (Strategy::Direct(_), _) => Direct::new(front.course.targets, None),
            (Strategy::Spread(_), _) => Direct::new(maze.floor - other.course.targets, None),
            (Strategy::Toward(..), Some(id)) => {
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
                let job = Job::Planning(Box::new(planner), PLANNING.max(self.quota() / 2));
                self.tasks.push(Task { strategy, seed, job, work: 0 });
                return Ok(());
            }
            (Strategy::Toward(..) | Strategy::Planned(_), _) => return Ok(()),
        };
        let search = FeatureSearch::new(Box::new(guide), seed, front, budget)?;
        self.tasks.push(Task { strategy, seed, job: Job::Searching(Box::new(search)), work: 0 });
        Ok(())
    }

    /// The position of the facing front that a search should head for.
    fn partner(&self, strategy: Strategy, seed: u64) -> Option<Id> {
        let Strategy::Toward(mode, partner) = strategy else { return None };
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

impl<const N: usize> Task<N> {
    fn take_turn(
        &mut self,
        fronts: &mut [Front<N>; 2],
        budget: &Budget,
    ) -> Limited<Option<Finding<N>>> {
        let (front, other) = facing(fronts, self.strategy.mode());
        let began = budget.work();
        while budget.work() < began + TURN {
            match &mut self.job {
                Job::Planning(planner, until) => {
                    if self.work < *until && planner.advance(&other.course, budget)? {
                        continue;
                    }
                    let layouts = planner.layouts(front.course.targets);
                    let survey = Arc::clone(&planner.survey);
                    let plan = Box::new(Plan::new(&layouts, survey, &front.course, budget)?);
                    let search = FeatureSearch::new(plan, self.seed, front, budget)?;
                    self.job = Job::Searching(Box::new(search));
                }
                Job::Searching(search) => {
                    if let Some(finding) = search.advance(front, other, budget)? {
                        return Ok(Some(finding));
                    }
                }
            }
        }
        self.work += budget.work() - began;
        Ok(None)
    }
}
