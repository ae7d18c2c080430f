//! The solution being improved. It is a whole, legal solution at every moment.

use std::ops::Range;

use rustc_hash::FxHashMap;

use super::floor::{Floor, Push, Stage, Walker};
use crate::puzzle::{Direction, Measure, Moves, Ranking, Step};
use crate::solver::budget::{Budget, Limited};
use crate::solver::model::mix;

/// Four counts of 32 bits, the one that ranks first highest, so that less is better.
pub type Cost = u128;

/// What one of each thing adds to a cost.
#[derive(Clone, Copy)]
pub struct Prices {
    step: Cost,
    /// A push is a move too.
    pub push: Cost,
    box_line: Cost,
    box_change: Cost,
}

impl Prices {
    pub fn of(ranking: Ranking) -> Self {
        let price = |measure| {
            let behind = ranking.measures().into_iter().rev().take_while(|&m| m != measure);
            1 << (32 * behind.count())
        };
        let [push, step, box_line, box_change] = Measure::ALL.map(price);
        Self { step, push: push + step, box_line, box_change }
    }

    /// The cost of a push that comes after `last`, and after a walk of so many steps.
    #[inline]
    pub fn leg(&self, last: Option<Push>, steps: u32, push: Push, floor: &Floor) -> Cost {
        let turn = match last.filter(|last| last.to(floor) == push.from()) {
            Some(last) if last.direction == push.direction && steps == 0 => 0,
            Some(_) => self.box_line,
            None => self.box_line + self.box_change,
        };
        self.step * Cost::from(steps) + self.push + turn
    }
}

/// A push and the walk to it.
#[derive(Clone)]
pub struct Leg {
    walk: Box<[Direction]>,
    pub push: Push,
}

#[derive(Clone)]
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

    /// The cost of some legs and of the one after them, which depends on where they end.
    pub fn cost_of(&self, stretch: Range<usize>) -> Cost {
        self.bare_cost(stretch.start..self.legs.len().min(stretch.end + 1))
    }

    fn bare_cost(&self, stretch: Range<usize>) -> Cost {
        let cost = |index: usize| {
            let (Leg { walk, push }, last) = (&self.legs[index], index.checked_sub(1));
            self.prices.leg(
                last.map(|last| self.legs[last].push),
                walk.len() as u32,
                *push,
                self.floor,
            )
        };
        stretch.map(cost).sum()
    }

    /// Between the positions that both solutions pass through, takes the cheaper way.
    pub fn merge(&mut self, other: &Self) {
        let theirs: FxHashMap<_, _> = other.marks().zip(1..).collect();
        let shared =
            self.marks().zip(1..).filter_map(|(mark, own)| Some((own, *theirs.get(&mark)?)));
        let (mut legs, mut done) = (Vec::new(), (0, 0));
        for ends in shared.chain([(self.legs.len(), other.legs.len())]) {
            if ends.1 >= done.1 {
                let ways = [(&*self, done.0..ends.0), (other, done.1..ends.1)];
                let [own, rival] =
                    ways.map(|(tape, way)| (tape.bare_cost(way.clone()), &tape.legs[way]));
                legs.extend_from_slice(if rival.0 < own.0 { rival.1 } else { own.1 });
                done = ends;
            }
        }
        self.legs = legs;
    }

    /// For each push, a hash of it and of the boxes after it.
    fn marks(&self) -> impl Iterator<Item = u64> {
        let key = |number: usize| mix(mix(number as u64));
        self.legs.iter().scan(0, move |boxes, &Leg { push, .. }| {
            *boxes ^= key(push.from()) ^ key(push.to(self.floor));
            Some(*boxes ^ key(!(4 * push.from() + push.direction as usize)))
        })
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
