//! Looking for any solution, with several searches that take turns.

use super::budget::{Budget, Limited, discard};
use super::course::Course;
use super::feature::FeatureSearch;
use super::front::{Finding, Front};
use super::guide::Direct;
use super::plan::Plan;
use super::planner::Planner;
use crate::puzzle::Mode;

/// The work in one turn.
const TURN: u64 = 200_000;

#[derive(Clone, Copy)]
enum Strategy {
    Direct(Mode),
    Planned,
}

enum Task<const N: usize> {
    Waiting(Strategy),
    Planning(Box<Planner<N>>),
    Searching(Mode, Box<FeatureSearch<N>>),
}

struct Portfolio<const N: usize> {
    /// Each with the work that it has had.
    tasks: Vec<(u64, Task<N>)>,
    pushed: Front<N>,
    pulled: Front<N>,
}

pub fn search<const N: usize>(
    forward: &Course<N>,
    backward: &Course<N>,
    budget: &Budget,
) -> Limited<Finding<N>> {
    let strategies =
        [Strategy::Planned, Strategy::Direct(Mode::Forward), Strategy::Direct(Mode::Reverse)];
    let tasks = strategies.into_iter().map(|strategy| (0, Task::Waiting(strategy))).collect();
    let mut portfolio =
        Portfolio { tasks, pushed: Front::new(forward), pulled: Front::new(backward) };
    let finding = portfolio.run(forward, backward, budget);
    let bytes = portfolio.bytes();
    discard(portfolio, bytes);
    finding
}

impl<const N: usize> Portfolio<N> {
    fn bytes(&self) -> usize {
        let tasks = self.tasks.iter().map(|(_, task)| match task {
            Task::Waiting(_) => 0,
            Task::Planning(planner) => planner.bytes(),
            Task::Searching(_, search) => search.bytes(),
        });
        self.pushed.bytes() + self.pulled.bytes() + tasks.sum::<usize>()
    }

    fn run(
        &mut self,
        forward: &Course<N>,
        backward: &Course<N>,
        budget: &Budget,
    ) -> Limited<Finding<N>> {
        loop {
            budget.hold(self.bytes() + forward.distances.bytes() + backward.distances.bytes())?;
            let index = (0..self.tasks.len()).min_by_key(|&i| self.tasks[i].0).unwrap_or(0);
            let (work, task) = &mut self.tasks[index];
            let began = budget.work();
            while budget.work() < began + TURN {
                match task {
                    Task::Waiting(Strategy::Direct(mode)) => {
                        let guide = Box::new(Direct::default());

                        let (course, front) = if *mode == Mode::Forward {
                            (forward, &mut self.pushed)
                        } else {
                            (backward, &mut self.pulled)
                        };
                        *task = Task::Searching(
                            *mode,
                            Box::new(FeatureSearch::new(guide, course, front, budget)?),
                        );
                    }
                    Task::Waiting(Strategy::Planned) => {
                        *task = Task::Planning(Box::new(Planner::new(backward, budget)?));
                    }
                    Task::Planning(planner) => {
                        if !planner.advance(backward, budget)? || *work > 50_000_000 {
                            let layouts = planner.layouts(backward);
                            let plan = Box::new(Plan::new(&layouts, forward, budget)?);
                            let search =
                                FeatureSearch::new(plan, forward, &mut self.pushed, budget)?;
                            *task = Task::Searching(Mode::Forward, Box::new(search));
                        }
                    }
                    Task::Searching(mode, search) => {
                        let finding = match mode {
                            Mode::Forward => {
                                search.advance(forward, &mut self.pushed, &self.pulled, budget)
                            }
                            Mode::Reverse => {
                                search.advance(backward, &mut self.pulled, &self.pushed, budget)
                            }
                        };
                        if let Some(finding) = finding? {
                            return Ok(finding);
                        }
                    }
                }
            }
            *work += budget.work() - began;
        }
    }
}
