//! The moves that a search has yet to try, sorted by the kind of progress behind them.

use std::cmp::Reverse;
use std::collections::{BTreeSet, BinaryHeap};

use rustc_hash::FxHashMap;

/// A kind of progress: the leading features of a score. Less is better.
pub type Rank = [u16; 4];

/// A queue of moves for each rank. Every other turn goes to the best rank, and the rest go round,
/// so that a promising dead end cannot take all the time.
pub struct Agenda<T> {
    numbers: FxHashMap<Rank, usize>,
    queues: Vec<(Rank, BinaryHeap<Reverse<T>>)>,
    /// The queues that hold a move.
    waiting: BTreeSet<(Rank, usize)>,
    turns: u64,
    last_served: (Rank, usize),
    capacity: usize,
}

impl<T> Default for Agenda<T> {
    fn default() -> Self {
        Self {
            numbers: FxHashMap::default(),
            queues: Vec::new(),
            waiting: BTreeSet::new(),
            turns: 0,
            last_served: Default::default(),
            capacity: 0,
        }
    }
}

impl<T: Ord> Agenda<T> {
    pub fn file(&mut self, rank: Rank, moves: impl IntoIterator<Item = T>) {
        let number = *self.numbers.entry(rank).or_insert_with(|| {
            self.queues.push((rank, BinaryHeap::new()));
            self.queues.len() - 1
        });
        let queue = &mut self.queues[number].1;
        let (was_empty, capacity) = (queue.is_empty(), queue.capacity());
        moves.into_iter().for_each(|item| queue.push(Reverse(item)));
        self.capacity += queue.capacity() - capacity;
        if was_empty && !queue.is_empty() {
            self.waiting.insert((rank, number));
        }
    }

    /// The least move of the rank whose turn it is.
    pub fn take(&mut self) -> Option<(Rank, T)> {
        self.turns += 1;
        let mut turn = *self.waiting.first()?;
        if !self.turns.is_multiple_of(2) {
            let earlier = self.waiting.range(..self.last_served).next_back();
            turn = *earlier.or_else(|| self.waiting.last())?;
            self.last_served = turn;
        }
        let (rank, queue) = &mut self.queues[turn.1];
        let Reverse(item) = queue.pop()?;
        if queue.is_empty() {
            self.waiting.remove(&turn);
        }
        Some((*rank, item))
    }

    pub fn bytes(&self) -> usize {
        self.capacity * size_of::<T>() + self.queues.len() * 128
    }
}
