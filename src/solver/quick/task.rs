//! One search of the portfolio.

use std::sync::Arc;

use super::feature::FeatureSearch;
use super::plan::Plan;
use super::planner::Planner;
use super::strategy::Strategy;
use crate::solver::Finding;
use crate::solver::budget::{Budget, Limited, TURN};
use crate::solver::front::{Front, facing};
use crate::solver::prune::Sieve;
use crate::solver::sweep::Sweep;

pub enum Job<const N: usize> {
    /// Until the task has had this much work.
    Planning(Box<Planner<N>>, u64),
    Searching(Box<FeatureSearch<N>>),
    Sifting(Box<Sieve<N>>),
    Sweeping(Box<Sweep<N>>),
    /// It has nothing more to try, which proves nothing.
    Spent,
}

pub struct Task<const N: usize> {
    pub strategy: Strategy,
    pub seed: u64,
    pub job: Job<N>,
    pub work: u64,
}

impl<const N: usize> Task<N> {
    pub fn bytes(&self) -> usize {
        match &self.job {
            Job::Planning(planner, _) => planner.bytes(),
            Job::Searching(search) => search.bytes(),
            Job::Sifting(sieve) => sieve.bytes(),
            Job::Sweeping(sweep) => sweep.bytes(),
            Job::Spent => 0,
        }
    }

    pub fn take_turn(
        &mut self,
        fronts: &mut [Front<N>; 2],
        budget: &Budget,
    ) -> Limited<Option<Finding<N>>> {
        let began = budget.work();
        while budget.work() < began + TURN {
            let (front, other) = facing(fronts, self.strategy.mode());
            match &mut self.job {
                Job::Planning(planner, until) => {
                    if self.work < *until && planner.advance(&other.course, budget)? {
                        continue;
                    }
                    let layouts = planner.layouts(front.course.targets);
                    let survey = Arc::clone(&planner.survey);
                    let plan = Box::new(Plan::new(&layouts, survey, &front.course, budget)?);
                    let roots = front.roots(budget)?;
                    let search = FeatureSearch::new(plan, self.seed, &roots, front, budget)?;
                    self.job = Job::Searching(Box::new(search));
                }
                Job::Searching(search) => match search.advance(front, other, budget)? {
                    Some(Finding::DeadEnd) if !self.strategy.is_complete() => self.job = Job::Spent,
                    Some(finding) => return Ok(Some(finding)),
                    None => {}
                },
                Job::Sifting(sieve) if sieve.is_spent() => self.job = Job::Spent,
                Job::Sifting(sieve) => {
                    if sieve.advance(&front.course, &mut front.deadlocks, budget)?.is_some() {
                        return Ok(Some(Finding::DeadEnd));
                    }
                }
                Job::Sweeping(sweep) => {
                    if sweep.floor().is_none() {
                        return Ok(Some(Finding::DeadEnd));
                    } else if let Some(path) = sweep.advance(fronts, budget)? {
                        return Ok(Some(Finding::Path(path)));
                    }
                }
                Job::Spent => break,
            }
        }
        self.work += budget.work() - began;
        Ok(None)
    }
}
