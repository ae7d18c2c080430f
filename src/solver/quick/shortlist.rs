//! Picking the few moves of a position that are worth filing now.
//!
//! A position has hundreds of macro moves and few are ever tried. So only the advised moves and a
//! batch of the next best are kept, and the position is expanded again if they run out.

use std::collections::BinaryHeap;

use super::guide::Score;
use crate::solver::model::Shove;

const FIRST_BATCH: usize = 6;
const LATER_BATCH: usize = 24;
const ADVISORS: usize = 6;

/// A macro move, with the score of the position that it leads to. Better moves sort first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Move {
    pub score: Score,
    pub shove: Shove,
}

/// A set of advisors, a bit each. An advisor picks the best move that improves its feature.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Advisors(u8);

impl Advisors {
    const NONE: Self = Self(0);
    pub const ALL: Self = Self((1 << ADVISORS) - 1);
    /// Heeding the distance helps in some levels and crowds the boxes in others.
    pub const ALL_BUT_DISTANCE: Self = Self(Self::ALL.0 >> 1);

    /// Those who would consider a move from `parent` to `child`.
    #[inline]
    fn of(parent: Score, child: Score) -> Self {
        let keeps = (child.todo <= parent.todo) & (child.strays <= parent.strays);
        let is_tidy = keeps & (child.clutter.regions <= parent.clutter.regions);
        Self::from([
            child.todo < parent.todo,
            keeps & (child.clutter.regions < parent.clutter.regions),
            keeps & (child.strays < parent.strays),
            is_tidy & (child.clutter.cuts < parent.clutter.cuts),
            is_tidy & (child.hotspots < parent.hotspots),
            is_tidy & (child.distance < parent.distance),
        ])
    }

    fn members(self) -> impl Iterator<Item = usize> {
        (0..ADVISORS).filter(move |advisor| self.0 >> advisor & 1 != 0)
    }
}

impl From<[bool; ADVISORS]> for Advisors {
    #[inline]
    fn from(members: [bool; ADVISORS]) -> Self {
        Self(members.into_iter().rev().fold(0, |bits, member| bits << 1 | u8::from(member)))
    }
}

/// Why a move was picked.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Role {
    Advised,
    InBatch,
    EndsBatch,
    /// Stands for all the moves that a hasty expansion left out.
    Reminder,
}

/// Which of a position's moves to pick.
#[derive(Clone, Copy)]
pub enum Request {
    /// The first batch, or only one plainly good move if that saves much work.
    Hasty,
    First,
    BatchAfter(Move),
}

pub struct Shortlist {
    parent: Score,
    after: Option<Move>,
    advisors: Advisors,
    advised: [Option<Move>; ADVISORS],
    size: usize,
    batch: BinaryHeap<Move>,
}

impl Shortlist {
    pub fn new(parent: Score, request: Request, advisors: Advisors) -> Self {
        let (after, advisors, size) = match request {
            Request::Hasty | Request::First => (None, advisors, FIRST_BATCH),
            Request::BatchAfter(last) => (Some(last), Advisors::NONE, LATER_BATCH),
        };
        let batch = BinaryHeap::with_capacity(size);
        Self { parent, after, advisors, advised: [None; ADVISORS], size, batch }
    }

    /// Considers a move. `is_lost` is costly, so it is asked only about a move that would be kept.
    #[inline]
    pub fn offer(&mut self, step: Move, is_lost: impl FnOnce() -> bool) {
        if self.after.is_some_and(|after| step <= after) {
            return;
        }
        let is_full = self.batch.len() == self.size;
        let joins_batch = !is_full || self.batch.peek().is_some_and(|&worst| step < worst);
        let mut backers = Advisors(Advisors::of(self.parent, step.score).0 & self.advisors.0);
        if backers != Advisors::NONE {
            backers.0 &= Advisors::from(self.advised.map(|old| old.is_none_or(|old| step < old))).0;
        }
        if !joins_batch && backers == Advisors::NONE || is_lost() {
            return;
        }
        backers.members().for_each(|advisor| self.advised[advisor] = Some(step));
        if joins_batch {
            if is_full {
                self.batch.pop();
            }
            self.batch.push(step);
        }
    }

    /// A move that gets something done and closes nothing off.
    pub fn plainly_good(&self) -> Option<Move> {
        self.advised[0].filter(|step| step.score.clutter.regions <= self.parent.clutter.regions)
    }

    pub fn picks(self) -> impl Iterator<Item = (Move, Role)> {
        let Self { advised, size, batch, .. } = self;
        let last = batch.peek().copied().filter(|_| batch.len() == size);
        let advice = (0..ADVISORS).filter_map(move |advisor| {
            let step = advised[advisor]?;
            (!advised[..advisor].contains(&Some(step))).then_some((step, Role::Advised))
        });
        advice.chain(batch.into_iter().filter_map(move |step| {
            if Some(step) == last {
                Some((step, Role::EndsBatch))
            } else {
                (!advised.contains(&Some(step))).then_some((step, Role::InBatch))
            }
        }))
    }
}
