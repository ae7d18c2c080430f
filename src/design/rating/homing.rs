//! How far the boxes are from the goals as a player sees it: each alone, and nothing in the way.

use std::collections::VecDeque;

use crate::puzzle::{Grid, Position, Square};

const NO_WAY: u16 = u16::MAX;

/// For each goal, the pushes to it from each square. The pusher is taken to get to any side of the
/// box, so a push that only makes room to turn counts as a push away.
pub struct Homing(Vec<Grid<u16>>);

/// The cheapest way to give each box a goal of its own, kept up by the Hungarian method.
#[derive(Clone)]
pub struct Pairing(Vec<Claim>);

/// What a [`Pairing`] holds for one goal.
#[derive(Clone, Copy, Default)]
struct Claim {
    owner: Option<Square>,
    price: i64,
}

impl Homing {
    pub fn new(position: &Position) -> Self {
        let area = position.area();
        let table = |goal| {
            let mut pushes = area.map(|_| NO_WAY);
            pushes.set(goal, 0);
            let mut queue = VecDeque::from([goal]);
            while let Some(to) = queue.pop_front() {
                for from in to.neighbours() {
                    if area.at(from) && area.at(from + (from - to)) && pushes.at(from) == NO_WAY {
                        pushes.set(from, pushes.at(to).saturating_add(1).min(NO_WAY - 1));
                        queue.push_back(from);
                    }
                }
            }
            pushes
        };
        Self(area.squares().filter(|&square| position.is_target(square)).map(table).collect())
    }

    /// There must be as many boxes as goals.
    pub fn pair(&self, boxes: impl Iterator<Item = Square>) -> Pairing {
        let mut pairing = Pairing(vec![Claim::default(); self.0.len()]);
        boxes.for_each(|square| self.add(&mut pairing, square));
        pairing
    }

    /// The pairing once a box has moved.
    pub fn moved(&self, pairing: &Pairing, from: Square, to: Square) -> Pairing {
        let mut pairing = pairing.clone();
        pairing.0.iter_mut().for_each(|claim| claim.owner = claim.owner.filter(|&s| s != from));
        self.add(&mut pairing, to);
        pairing
    }

    /// The pushes of all the boxes together.
    pub fn total(&self, pairing: &Pairing) -> i64 {
        let claims = pairing.0.iter().enumerate();
        claims.filter_map(|(goal, claim)| Some(self.cost(claim.owner?, goal))).sum()
    }

    fn cost(&self, square: Square, goal: usize) -> i64 {
        self.0[goal].at(square).into()
    }

    /// Finds the cheapest chain of boxes that each give up their goal for another.
    fn add(&self, Pairing(claims): &mut Pairing, square: Square) {
        #[derive(Clone, Copy)]
        struct Offer {
            cost: i64,
            /// The goal that the bidder gives up.
            via: Option<usize>,
            is_settled: bool,
        }
        let mut offers = vec![Offer { cost: i64::MAX, via: None, is_settled: false }; claims.len()];
        let (mut bidder, mut via, mut base) = (square, None, 0);
        let (mut goal, cost) = loop {
            let open = offers.iter_mut().enumerate().filter(|(_, offer)| !offer.is_settled);
            let bids = open.map(|(goal, offer)| {
                let cost = base + self.cost(bidder, goal) - claims[goal].price;
                if cost < offer.cost {
                    (offer.cost, offer.via) = (cost, via);
                }
                (offer.cost, claims[goal].owner.is_some(), goal)
            });
            let Some((cost, _, goal)) = bids.min() else { return };
            offers[goal].is_settled = true;
            let Some(owner) = claims[goal].owner else { break (goal, cost) };
            (bidder, via) = (owner, Some(goal));
            base = cost - self.cost(owner, goal) + claims[goal].price;
        };
        for (claim, offer) in claims.iter_mut().zip(&offers).filter(|(_, o)| o.is_settled) {
            claim.price += offer.cost - cost;
        }
        while let Some(previous) = offers[goal].via {
            claims[goal].owner = claims[previous].owner;
            goal = previous;
        }
        claims[goal].owner = Some(square);
    }
}
