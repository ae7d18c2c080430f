//! The moves that a search has yet to try, sorted by the kind of progress behind them.

use std::cmp::Reverse;
use std::collections::{BTreeSet, BinaryHeap};

use crate::solver::model::Bits;
use crate::solver::table::{Id, Table, push};

/// A kind of progress: the leading features of a score. Less is better.
pub type Rank = [u16; 5];
pub const WORST: Rank = [u16::MAX; 5];

struct Queue<const N: usize, T> {
    moves: BinaryHeap<Reverse<T>>,
    /// Everywhere that the pusher has been able to walk at this rank.
    ground: Bits<N>,
}

/// A queue of moves for each rank. Every other turn goes to the best rank, and the rest go round,
/// so that a promising dead end cannot take all the time.
pub struct Agenda<const N: usize, T> {
    queues: Table<Rank, Queue<N, T>>,
    /// The queues that hold a move.
    waiting: BTreeSet<(Rank, Id)>,
    /// How far the round has got. It goes from worse to better, so progress is followed up next.
    round: Option<(Rank, Id)>,
    serves_round: bool,
    /// Of all the queues together.
    capacity: usize,
}

impl<const N: usize, T> Default for Agenda<N, T> {
    fn default() -> Self {
        let (queues, waiting) = Default::default();
        Self { queues, waiting, round: None, serves_round: false, capacity: 0 }
    }
}

impl<const N: usize, T: Ord> Agenda<N, T> {
    fn queue(&mut self, rank: Rank) -> Id {
        let empty = || Queue { moves: BinaryHeap::new(), ground: Bits::EMPTY };
        self.queues.find(&rank).unwrap_or_else(|| self.queues.insert(rank, empty()))
    }

    /// Whether the pusher reaches somewhere that it never has at this rank. That is progress which
    /// no feature shows, so the move that led there is as good as advised.
    pub fn opens_ground(&mut self, rank: Rank, reach: &Bits<N>) -> bool {
        let id = self.queue(rank);
        let ground = &mut self.queues[id].ground;
        let is_new = !reach.is_within(ground);
        *ground |= *reach;
        is_new
    }

    pub fn file(&mut self, rank: Rank, moves: impl IntoIterator<Item = T>) {
        let id = self.queue(rank);
        let queue = &mut self.queues[id].moves;
        let (was_empty, capacity) = (queue.is_empty(), queue.capacity());
        moves.into_iter().for_each(|item| push(queue, Reverse(item)));
        self.capacity += queue.capacity() - capacity;
        if was_empty && !queue.is_empty() {
            self.waiting.insert((rank, id));
        }
    }

    /// The least move of the rank whose turn it is.
    pub fn take(&mut self) -> Option<(Rank, T)> {
        self.serves_round = !self.serves_round;
        let (rank, id) = if self.serves_round {
            let next = self.round.and_then(|last| self.waiting.range(..last).next_back());
            self.round = next.or_else(|| self.waiting.last()).copied();
            self.round?
        } else {
            *self.waiting.first()?
        };
        let queue = &mut self.queues[id].moves;
        let Reverse(item) = queue.pop()?;
        if queue.is_empty() {
            self.waiting.remove(&(rank, id));
        }
        Some((rank, item))
    }

    pub fn bytes(&self) -> usize {
        self.capacity * size_of::<T>() + self.queues.bytes()
    }
}
