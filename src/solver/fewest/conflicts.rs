//! Raising the lower bound by the tolls of boxes that are in each other's way.

use super::lore::Lore;
use super::range::NEVER;
use super::unpicking::Unpicking;
use crate::puzzle::Mode;
use crate::solver::budget::{Budget, Limited};
use crate::solver::model::State;
use crate::solver::table::Table;

/// The most work for one search among a few boxes.
const EFFORT: u64 = 300_000;
/// A group that must pay this much is as good as lost.
const HEAVIEST: u32 = 40;

/// Finds penalties, after Junghanns and Schaeffer's pattern searches.
#[derive(Default)]
pub struct Learner<const N: usize> {
    probe: Unpicking<N>,
    /// The knots in which no penalty was found.
    barren: Table<State<N>, ()>,
    work: u64,
    /// The work of the searches that it serves.
    served: u64,
}

impl<const N: usize> Learner<N> {
    pub fn bytes(&self) -> usize {
        self.probe.bytes() + self.barren.bytes()
    }

    /// Looks for new penalties in a position, unless learning has had more than its share. `work`
    /// is what the caller has spent since it last asked.
    pub fn study(
        &mut self,
        state: &State<N>,
        work: u64,
        lore: &mut Lore<N>,
        budget: &Budget,
    ) -> Limited<()> {
        self.served += work;
        if self.work > self.served + 10 * EFFORT {
            return Ok(());
        }
        let began = budget.work();
        while self.learn_one(state, lore, budget)? {}
        self.work += budget.work() - began;
        Ok(())
    }

    /// Tries the boxes that owe nothing yet, and cuts them down to those that must pay.
    fn learn_one(
        &mut self,
        state: &State<N>,
        lore: &mut Lore<N>,
        budget: &Budget,
    ) -> Limited<bool> {
        let (_, boxes) = lore.owed(state, budget)?;
        let (mut core, _) = lore.knot(&State { boxes, ..*state }, budget)?;
        if core.boxes.is_within(&lore.course.targets) || self.barren.find(&core).is_some() {
            return Ok(false);
        } else if self.least_toll(&core, 1, lore, budget)? == 0 {
            self.barren.insert(core, ());
            return Ok(false);
        }
        core.pusher = state.pusher;
        for cell in core.boxes.cells() {
            let fewer = State { boxes: core.boxes.without(cell), ..core };
            if self.least_toll(&fewer, 1, lore, budget)? > 0 {
                core = fewer;
            }
        }
        let toll = self.least_toll(&core, HEAVIEST, lore, budget)?.max(1);
        lore.penalties.learn(&lore.course.maze, &core, toll);
        Ok(true)
    }

    /// A toll that some boxes must pay even alone, up to `ceiling`.
    fn least_toll(
        &mut self,
        group: &State<N>,
        ceiling: u32,
        lore: &mut Lore<N>,
        budget: &Budget,
    ) -> Limited<u32> {
        let end = budget.work() + EFFORT;
        self.probe.restart([(*group, 0)], ceiling);
        while !self.probe.is_done && budget.work() < end {
            if let Some(visit) = self.probe.take(lore, budget)? {
                self.probe.expand(&visit, lore, budget)?;
            }
        }
        Ok(self.probe.bound)
    }
}

/// The easier game for all the boxes of one course. Its bound is one on the pushes.
pub struct Conflicts<const N: usize> {
    pub mode: Mode,
    search: Unpicking<N>,
    /// The least bound of a root. The search counts from there.
    base: i32,
}

impl<const N: usize> Conflicts<N> {
    pub fn new(lore: &Lore<N>, budget: &Budget) -> Limited<Self> {
        let bound = |root| Some((root, lore.tolls.bound(&lore.course.maze, &root)?));
        let roots: Vec<_> = lore.course.roots(budget)?.into_iter().filter_map(bound).collect();
        let base = roots.iter().map(|&(_, bound)| bound).min().unwrap_or(0);
        let mut search = Unpicking::default();
        search.restart(roots.into_iter().map(|(root, bound)| (root, bound.abs_diff(base))), NEVER);
        Ok(Self { mode: lore.course.mode, search, base })
    }

    pub fn bytes(&self) -> usize {
        self.search.bytes()
    }

    pub fn is_done(&self) -> bool {
        self.search.is_done
    }

    /// No solution has fewer pushes.
    pub fn floor(&self) -> u32 {
        if self.search.bound == NEVER {
            NEVER
        } else {
            self.search.bound.saturating_add_signed(self.base)
        }
    }

    /// Tries a position. There is no need for the floor to pass the `ceiling`.
    pub fn advance(
        &mut self,
        ceiling: u32,
        lore: &mut Lore<N>,
        learner: &mut Learner<N>,
        budget: &Budget,
    ) -> Limited<()> {
        if ceiling != NEVER {
            self.search.ceiling = ceiling.saturating_add_signed(-self.base);
        }
        let began = budget.work();
        let Some(visit) = self.search.take(lore, budget)? else {
            learner.served += budget.work() - began;
            return Ok(());
        };
        if lore.deadlocks.is_part_lost(&lore.course, &visit.knot, &visit.reach, budget)? {
            return Ok(());
        }
        learner.study(&visit.knot, budget.work() - began, lore, budget)?;
        self.search.revisit(&visit, lore, budget)
    }
}
