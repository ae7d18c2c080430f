//! A lower bound on the pushes left: the cheapest way to give each box a target of its own.

use super::distances::{Distances, IMPOSSIBLE};
use super::stances::Stance;
use crate::solver::budget::{Budget, Limited};

/// The Hungarian method, and from its prices the cost after any move of one box.
#[derive(Default)]
pub struct Matching {
    /// By target: its box, and its price. A box's target is its cheapest, less the price.
    owners: Vec<Option<Stance>>,
    prices: Vec<i32>,
    total: i32,
    /// By target, during a search for shortest paths.
    slack: Vec<i32>,
    via: Vec<Option<usize>>,
    done: Vec<bool>,
    unsettled: Vec<usize>,
    /// By target, then by another: the extra cost of the other's box coming here. Made on demand.
    swaps: Vec<i32>,
    /// By target: the cost of matching all boxes but the lifted one to the other targets.
    rest: Vec<i32>,
}

impl Matching {
    /// The cost of the cheapest matching, if there is any.
    pub fn solve(
        &mut self,
        distances: &Distances,
        boxes: impl Iterator<Item = Stance>,
        budget: &Budget,
    ) -> Limited<Option<u32>> {
        self.swaps.clear();
        refill(&mut self.owners, distances.targets, None);
        refill(&mut self.prices, distances.targets, 0);
        for stance in boxes {
            if !self.add(distances, stance, budget)? {
                return Ok(None);
            }
        }
        let owned = self.owners.iter().enumerate();
        self.total =
            owned.filter_map(|(target, &stance)| Some(distances.cost(stance?, target))).sum();
        Ok(Some(self.total as u32))
    }

    /// Matches one more box along the shortest augmenting path.
    fn add(&mut self, distances: &Distances, stance: Stance, budget: &Budget) -> Limited<bool> {
        let count = distances.targets;
        self.slack.clear();
        self.slack
            .extend(distances.costs(stance).zip(&self.prices).map(|(cost, price)| cost - price));
        refill(&mut self.via, count, None);
        refill(&mut self.done, count, false);
        let (mut target, length) = loop {
            budget.spend(20 + 3 * count)?;
            let Some((target, length)) = self.settle_nearest() else { return Ok(false) };
            let Some(owner) = self.owners[target] else { break (target, length) };
            let base = length - distances.cost(owner, target) + self.prices[target];
            for (other, cost) in distances.costs(owner).enumerate() {
                let longer = base + cost - self.prices[other];
                if longer < self.slack[other] {
                    (self.slack[other], self.via[other]) = (longer, Some(target));
                }
            }
        };
        for ((price, slack), &done) in self.prices.iter_mut().zip(&self.slack).zip(&self.done) {
            *price += if done { slack - length } else { 0 };
        }
        while let Some(previous) = self.via[target] {
            self.owners[target] = self.owners[previous];
            target = previous;
        }
        self.owners[target] = Some(stance);
        Ok(true)
    }

    /// One step of Dijkstra's method. Of equally near targets, a free one ends the search sooner.
    #[inline]
    fn settle_nearest(&mut self) -> Option<(usize, i32)> {
        let targets = self.slack.iter().zip(&self.done).zip(&self.owners).enumerate();
        let keys = targets.map(|(target, ((&slack, &done), owner))| {
            let slack = if done { IMPOSSIBLE } else { slack };
            i64::from(slack) << 32 | i64::from(owner.is_some()) << 31 | target as i64
        });
        let key = keys.min()?;
        let (target, length) = (key as usize & 0x7fff_ffff, (key >> 32) as i32);
        self.done[target] = true;
        (length < IMPOSSIBLE / 2).then_some((target, length))
    }

    /// Takes a box out of the solved matching, ready for [`Self::cost_at`].
    pub fn lift(&mut self, distances: &Distances, stance: Stance, budget: &Budget) -> Limited<()> {
        let count = distances.targets;
        let freed = self.owners.iter().position(|&owner| owner == Some(stance)).unwrap_or_default();
        if self.swaps.is_empty() {
            self.price_swaps(distances, budget)?;
        }
        refill(&mut self.slack, count, IMPOSSIBLE);
        self.slack[freed] = 0;
        self.unsettled.clear();
        self.unsettled.extend(0..count);
        // Dijkstra's method. Many targets are equally near, so each pass settles all it can.
        let mut length = 0;
        while length < IMPOSSIBLE / 2 {
            let before = self.unsettled.len();
            self.unsettled.retain(|&vacant| {
                let is_settled = self.slack[vacant] == length;
                if is_settled {
                    let swaps = &self.swaps[vacant * count..][..count];
                    for (slack, swap) in self.slack.iter_mut().zip(swaps) {
                        *slack = (length + swap).min(*slack);
                    }
                }
                !is_settled
            });
            budget.spend(2 * before + (before - self.unsettled.len()) * (10 + count / 3))?;
            length = self.unsettled.iter().map(|&t| self.slack[t]).fold(IMPOSSIBLE, i32::min);
        }
        let base = self.total - distances.cost(stance, freed) + self.prices[freed];
        self.rest.clear();
        self.rest
            .extend(self.slack.iter().zip(&self.prices).map(|(slack, price)| base + slack - price));
        Ok(())
    }

    fn price_swaps(&mut self, distances: &Distances, budget: &Budget) -> Limited<()> {
        let count = distances.targets;
        self.swaps.resize(count * count, 0);
        for (own, &stance) in self.owners.iter().flatten().enumerate() {
            let base = distances.cost(stance, own) - self.prices[own];
            let costs = distances.costs(stance).zip(&self.prices);
            for (row, (cost, price)) in self.swaps.chunks_exact_mut(count).zip(costs) {
                row[own] = cost - price - base;
            }
            budget.spend(count)?;
        }
        Ok(())
    }

    /// By target. A box's own target is its nearest, less the price.
    pub fn prices(&self) -> &[i32] {
        &self.prices
    }

    pub fn bytes(&self) -> usize {
        self.swaps.capacity() * size_of::<i32>()
    }

    /// The cost of the cheapest matching with the lifted box in another stance.
    #[inline]
    pub fn cost_at(&self, distances: &Distances, stance: Stance) -> Option<u32> {
        let least =
            distances.costs(stance).zip(&self.rest).map(|(cost, rest)| cost + rest).min()?;
        (least < IMPOSSIBLE / 2).then_some(least as u32)
    }
}

fn refill<T: Clone>(list: &mut Vec<T>, length: usize, value: T) {
    list.clear();
    list.resize(length, value);
}
