//! Groups of boxes about which something has been learnt, and finding them in a position.

use crate::solver::model::{Bits, Cell, Maze, State};

/// What holds of some boxes while the pusher is in `reach`, whatever other boxes there are.
pub struct Pattern<const N: usize, T> {
    pub boxes: Bits<N>,
    reach: Bits<N>,
    pub lesson: T,
}

/// Some patterns, by number. Their digests lie apart, since most are ruled out by those alone.
#[derive(Clone, Default)]
struct List {
    digests: Vec<u64>,
    numbers: Vec<u32>,
}

/// With no lesson, the patterns are deadlocks: their boxes cannot all be brought to targets.
pub struct Patterns<const N: usize, T = ()> {
    patterns: Vec<Pattern<N, T>>,
    /// By cell: those with a box there, and those with their first box there.
    lists: Vec<[List; 2]>,
    listed: usize,
}

impl<const N: usize, T> Patterns<N, T> {
    pub fn new(maze: &Maze<N>) -> Self {
        Self { patterns: Vec::new(), lists: vec![Default::default(); maze.size], listed: 0 }
    }

    pub fn learn(&mut self, maze: &Maze<N>, State { boxes, pusher }: &State<N>, lesson: T) {
        let places = boxes.cells().map(|cell| (cell, 0)).chain(boxes.first().map(|cell| (cell, 1)));
        for (cell, kind) in places {
            let list = &mut self.lists[cell.index()][kind];
            list.digests.push(boxes.digest());
            list.numbers.push(self.patterns.len() as u32);
            self.listed += 1;
        }
        self.patterns.push(Pattern { boxes: *boxes, reach: maze.reach(boxes, *pusher), lesson });
    }

    #[inline]
    fn among<'a>(
        &'a self,
        list: &'a List,
        state: &State<N>,
    ) -> impl Iterator<Item = &'a Pattern<N, T>> {
        let absent = !state.boxes.digest();
        let entries = list.digests.iter().zip(&list.numbers);
        let likely = entries.filter(move |&(digest, _)| digest & absent == 0);
        likely.map(|(_, &number)| &self.patterns[number as usize]).filter(|pattern| {
            pattern.boxes.is_within(&state.boxes) && pattern.reach.contains(state.pusher)
        })
    }

    /// Whether the box on `cell` is part of a pattern.
    #[inline]
    pub fn involve(&self, state: &State<N>, cell: Cell) -> bool {
        self.among(&self.lists[cell.index()][0], state).next().is_some()
    }

    /// The work that [`Self::involve`] may take.
    #[inline]
    pub fn work(&self, cell: Cell) -> usize {
        self.lists[cell.index()][0].digests.len() / 2
    }

    /// Calls `visit` with each pattern in a position. Returns the work done.
    #[inline]
    pub fn find_all<'a>(
        &'a self,
        state: &State<N>,
        mut visit: impl FnMut(&'a Pattern<N, T>),
    ) -> usize {
        let mut work = 0;
        for cell in state.boxes.cells() {
            let list = &self.lists[cell.index()][1];
            self.among(list, state).for_each(&mut visit);
            work += 4 + list.digests.len() / 2;
        }
        work
    }

    pub fn bytes(&self) -> usize {
        let patterns = self.patterns.capacity() * size_of::<Pattern<N, T>>();
        patterns + 24 * self.listed + size_of_val(&self.lists[..])
    }
}
