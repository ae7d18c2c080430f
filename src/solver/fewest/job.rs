//! The searches that narrow the range, and what each does with a turn.

use std::sync::Arc;

use super::conflicts::{Conflicts, Learner};
use super::descent::Descent;
use super::lore::Lore;
use super::packing::Packing;
use super::range::{NEVER, SharedRange};
use crate::puzzle::{Metric, Mode, Moves, Position};
use crate::solver::budget::{Budget, Limited, TURN};
use crate::solver::front::Front;
use crate::solver::model::{Course, State, Tolls};
use crate::solver::optimize::Polisher;
use crate::solver::quick::Portfolio;
use crate::solver::shortest::Shortest;
use crate::solver::sweep::Sweep;
use crate::solver::{Finding, route};

/// The turns that the first descent gets. Each later one gets as many more.
const DESCENT_TURNS: u64 = 25;

/// What all the jobs are about. Pairs are forward, then backward.
pub struct Brief<'a, const N: usize> {
    pub position: &'a Position,
    pub courses: &'a [Arc<Course<N>>; 2],
    pub tolls: [Arc<Tolls>; 2],
    pub range: &'a SharedRange,
}

/// What the jobs of one thread learn for each other.
pub struct Commons<const N: usize> {
    lores: [Lore<N>; 2],
    learners: [Learner<N>; 2],
}

impl<const N: usize> Commons<N> {
    pub fn new(brief: &Brief<N>) -> Self {
        let lores = [0, 1].map(|side| Lore::new(&brief.courses[side], &brief.tolls[side]));
        Self { lores, learners: Default::default() }
    }

    pub fn bytes(&self) -> usize {
        self.lores.iter().map(Lore::bytes).chain(self.learners.iter().map(Learner::bytes)).sum()
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    Sweep,
    Shortest(Mode),
    Conflicts(Mode),
    /// Any solution at first, and then shorter ones near it.
    Shorten,
    Descend,
}

impl Kind {
    /// Whether it closes the range on its own, given time and memory.
    pub fn is_complete(self) -> bool {
        matches!(self, Self::Sweep | Self::Shortest(_))
    }
}

pub enum Job<const N: usize> {
    Sweep(Box<(Sweep<N>, [Front<N>; 2])>),
    Shortest(Box<Shortest<N>>),
    Conflicts(Box<Conflicts<N>>),
    Solve(Box<Portfolio<N>>),
    Polish(Polisher),
    Descend(Box<Descents<N>>),
}

/// One descent after another, since each may take a wrong turn.
pub struct Descents<const N: usize> {
    packing: Packing<N>,
    current: Option<Descent<N>>,
    started: u64,
    turns_left: u64,
}

/// How a turn ended.
pub enum Turn {
    /// With the job's own lower bound, or zero.
    More(u32),
    /// It has nothing to do until there is a shorter solution.
    Idle,
    /// With its last lower bound.
    Done(u32),
}

impl<const N: usize> Job<N> {
    pub fn new(
        kind: Kind,
        brief: &Brief<N>,
        commons: &Commons<N>,
        budget: &Budget,
    ) -> Limited<Self> {
        Ok(match kind {
            Kind::Sweep => {
                let mut fronts = brief.courses.each_ref().map(Front::new);
                let sweep = Sweep::new(&mut fronts, brief.tolls.clone(), budget)?;
                Self::Sweep(Box::new((sweep, fronts)))
            }
            Kind::Shortest(mode) => {
                let course = &brief.courses[mode as usize];
                Self::Shortest(Box::new(Shortest::new(course, Metric::Pushes, budget)?))
            }
            Kind::Conflicts(mode) => {
                Self::Conflicts(Box::new(Conflicts::new(&commons.lores[mode as usize], budget)?))
            }
            Kind::Shorten => Self::Solve(Box::new(Portfolio::without_sweep(brief.courses))),
            Kind::Descend => {
                let packing = Packing::new(&brief.courses[1], &brief.tolls[1]);
                Self::Descend(Box::new(Descents {
                    packing,
                    current: None,
                    started: 0,
                    turns_left: 0,
                }))
            }
        })
    }

    pub fn bytes(&self) -> usize {
        match self {
            Self::Sweep(job) => job.0.bytes() + job.1.iter().map(Front::bytes).sum::<usize>(),
            Self::Shortest(search) => search.bytes(),
            Self::Conflicts(conflicts) => conflicts.bytes(),
            Self::Solve(portfolio) => portfolio.bytes(),
            Self::Polish(_) => 0,
            Self::Descend(job) => {
                job.packing.bytes() + job.current.as_ref().map_or(0, Descent::bytes)
            }
        }
    }

    /// `spare` is the memory that it may borrow for the turn.
    pub fn take_turn(
        &mut self,
        brief: &Brief<N>,
        commons: &mut Commons<N>,
        spare: usize,
        budget: &Budget,
    ) -> Limited<Turn> {
        let (end, (floor, ceiling)) = (budget.work() + TURN, brief.range.ends());
        let has_time = || budget.work() < end;
        // By parity, a better solution is better by two.
        let wanted = if ceiling == NEVER { NEVER } else { ceiling - 1 };
        let offer = |path: Vec<State<N>>| {
            let steps = route::steps(&brief.courses[0].maze, &path, budget)?;
            brief.range.offer(Moves::forward(steps));
            Ok(())
        };
        match self {
            Self::Sweep(job) => {
                let (sweep, fronts) = &mut **job;
                sweep.ceiling = wanted;
                while sweep.floor().is_some() && has_time() {
                    sweep.advance(fronts, budget)?.map_or(Ok(()), offer)?;
                }
                return Ok(sweep.floor().map_or(Turn::Done(NEVER), Turn::More));
            }
            Self::Shortest(search) => {
                search.ceiling = wanted;
                let deadlocks = &mut commons.lores[search.mode() as usize].deadlocks;
                while has_time() {
                    match search.advance(deadlocks, budget)? {
                        Some(Finding::Path(path)) => {
                            return offer(path).map(|()| Turn::Done(NEVER));
                        }
                        Some(Finding::DeadEnd) => return Ok(Turn::Done(NEVER)),
                        None => {}
                    }
                }
                return Ok(Turn::More(search.floor()));
            }
            Self::Conflicts(conflicts) => {
                let side = conflicts.mode as usize;
                let (lore, learner) = (&mut commons.lores[side], &mut commons.learners[side]);
                while !conflicts.is_done() && has_time() {
                    conflicts.advance(wanted, lore, learner, budget)?;
                }
                let turn = if conflicts.is_done() { Turn::Done } else { Turn::More };
                return Ok(turn(conflicts.floor()));
            }
            Self::Solve(_) if ceiling != NEVER => *self = Self::Polish(Polisher::default()),
            Self::Solve(portfolio) => match portfolio.take_turn(budget)? {
                Some(Finding::Path(path)) => offer(path)?,
                Some(Finding::DeadEnd) => return Ok(Turn::Done(NEVER)),
                None => {}
            },
            Self::Polish(polisher) => {
                let best = brief.range.get().best.unwrap_or_default();
                match polisher.take_turn(brief.position, &best, spare, budget)? {
                    Some(moves) => brief.range.offer(moves),
                    None => return Ok(Turn::Idle),
                }
            }
            Self::Descend(job) => {
                let Commons { lores: [lore, _], learners: [learner, _] } = commons;
                let Descents { packing, current, started, turns_left } = &mut **job;
                let mut descent = match current.take() {
                    Some(descent) => descent,
                    None => {
                        // Every other one dives straight for the floor, not the cheapest first.
                        let (seed, floor) =
                            (*started / 2, if *started % 2 == 0 { floor } else { 0 });
                        *started += 1;
                        *turns_left = DESCENT_TURNS * *started;
                        Descent::new(seed, floor, lore, packing, budget)?
                    }
                };
                descent.ceiling = wanted;
                while !descent.is_spent() && has_time() {
                    if let Some(path) = descent.advance(lore, learner, packing, budget)? {
                        return offer(path).map(|()| Turn::More(0));
                    }
                }
                *turns_left -= 1;
                *current = (*turns_left > 0 && !descent.is_spent()).then_some(descent);
            }
        }
        Ok(Turn::More(0))
    }
}
