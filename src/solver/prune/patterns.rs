//! The deadlocks that have been learnt.

use crate::solver::model::{Bits, Cell, Maze, State};

/// Boxes that cannot all be brought to targets while the pusher is in `reach`, whatever other
/// boxes there are.
#[derive(Clone, Copy)]
struct Pattern<const N: usize> {
    boxes: Bits<N>,
    reach: Bits<N>,
}

pub struct Patterns<const N: usize> {
    /// By cell, those with a box there.
    lists: Vec<Vec<Pattern<N>>>,
    capacity: usize,
}

impl<const N: usize> Patterns<N> {
    pub fn new(maze: &Maze<N>) -> Self {
        Self { lists: vec![Vec::new(); maze.size], capacity: 0 }
    }

    pub fn learn(&mut self, maze: &Maze<N>, lost: &State<N>) {
        let pattern = Pattern { boxes: lost.boxes, reach: maze.reach(&lost.boxes, lost.pusher) };
        for cell in lost.boxes.cells() {
            let list = &mut self.lists[cell.index()];
            self.capacity -= list.capacity();
            list.push(pattern);
            self.capacity += list.capacity();
        }
    }

    /// Whether the box on `cell` is part of a known deadlock.
    #[inline]
    pub fn involve(&self, state: &State<N>, cell: Cell) -> bool {
        let State { boxes, pusher } = state;
        self.lists[cell.index()]
            .iter()
            .any(|p| p.boxes.is_within(boxes) && p.reach.contains(*pusher))
    }

    /// The work that [`Self::involve`] may take.
    #[inline]
    pub fn work(&self, cell: Cell) -> usize {
        self.lists[cell.index()].len() * N / 2
    }

    pub fn bytes(&self) -> usize {
        self.capacity * size_of::<Pattern<N>>() + size_of_val(&self.lists[..])
    }
}
