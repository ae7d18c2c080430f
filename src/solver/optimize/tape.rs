//! The solution being improved. It is a whole, legal solution at every moment.

use std::ops::Range;

use super::floor::{Floor, Push, Stage, Walker};
use crate::puzzle::{Direction, Metric, Moves, Step};
use crate::solver::budget::{Budget, Limited};

/// The first metric in the high half and the second in the low, so that less is better.
pub type Cost = u64;

#[derive(Clone, Copy)]
pub struct Prices {
    step: Cost,
}

impl Prices {
    const FIRST: Cost = 1 << 32;
    /// A push is a move too, so it counts once in each metric.
    pub const PUSH: Cost = Self::FIRST + 1;

    pub fn of(metric: Metric) -> Self {
        Self { step: if metric == Metric::Moves { Self::FIRST } else { 1 } }
    }

    pub fn walk(self, steps: u32) -> Cost {
        self.step * Cost::from(steps)
    }
}

/// A push and the walk to it.
pub struct Leg {
    walk: Box<[Direction]>,
    pub push: Push,
}

pub struct Tape<'a> {
    pub floor: &'a Floor,
    pub prices: Prices,
    legs: Vec<Leg>,
}

impl<'a> Tape<'a> {
    /// Takes legal moves with their letter case right. A walk after the last push is dropped.
    pub fn new(floor: &'a Floor, moves: &Moves, prices: Prices) -> Self {
        let (mut legs, mut walk) = (Vec::new(), Vec::new());
        let mut pusher = floor.start.pusher;
        for step in moves.steps.iter().filter(|step| !step.kind().is_grouped()) {
            pusher = floor.step(pusher, step.direction());
            if step.is_push() {
                let walk = std::mem::take(&mut walk).into();
                legs.push(Leg { walk, push: Push::new(pusher, step.direction()) });
            } else {
                walk.push(step.direction());
            }
        }
        Self { floor, prices, legs }
    }

    pub fn legs(&self) -> &[Leg] {
        &self.legs
    }

    pub fn moves(&self) -> Moves {
        let steps = self.legs.iter().flat_map(|leg| {
            leg.walk.iter().copied().map(Step::walk).chain([Step::push(leg.push.direction)])
        });
        Moves::forward(steps.collect())
    }

    pub fn cost(&self) -> Cost {
        self.cost_of(0..self.legs.len())
    }

    /// The cost of some legs, and of the walk from them to the next push.
    pub fn cost_of(&self, stretch: Range<usize>) -> Cost {
        let walks = self.legs[stretch.start..].iter().take(stretch.len() + 1);
        let steps: usize = walks.map(|leg| leg.walk.len()).sum();
        self.prices.walk(steps as u32) + Prices::PUSH * stretch.len() as Cost
    }

    pub fn pushes(&self, stretch: Range<usize>) -> impl DoubleEndedIterator<Item = Push> + Clone {
        self.legs[stretch].iter().map(|leg| leg.push)
    }

    /// Makes every walk a shortest one.
    pub fn straighten(&mut self, budget: &Budget) -> Limited<()> {
        let (mut stage, mut walker) = (self.floor.start.clone(), Walker::new(self.floor));
        for leg in &mut self.legs {
            let stand = leg.push.stand(self.floor);
            budget.spend(10)?;
            if leg.walk.len() > self.floor.distance(stage.pusher, stand) as usize {
                budget.spend(walker.spread(self.floor, &stage, stand))?;
                leg.walk = walker.walk_to(self.floor, leg.push).into();
            }
            stage.play(leg.push, self.floor);
        }
        Ok(())
    }

    /// Replaces a stretch, which starts at `stage`, by legal pushes that leave the boxes where it
    /// does and let the pusher walk on.
    pub fn replace(
        &mut self,
        stretch: Range<usize>,
        stage: &Stage,
        pushes: &[Push],
        budget: &Budget,
    ) -> Limited<()> {
        let rejoined = stretch.start..self.legs.len().min(stretch.end + 1);
        let (mut stage, mut walker) = (stage.clone(), Walker::new(self.floor));
        let mut legs = Vec::with_capacity(pushes.len() + 1);
        for push in pushes.iter().copied().chain(self.pushes(stretch.end..rejoined.end)) {
            budget.spend(walker.spread(self.floor, &stage, push.stand(self.floor)))?;
            legs.push(Leg { walk: walker.walk_to(self.floor, push).into(), push });
            stage.play(push, self.floor);
        }
        self.legs.splice(rejoined, legs);
        Ok(())
    }
}
