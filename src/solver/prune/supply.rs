//! Whether every target can still get a box of its own, once frozen boxes count as walls.

use crate::solver::budget::{Budget, Limited};
use crate::solver::model::{Bits, Cell, Course, Maze, Mover, State, opposite};
use crate::solver::table::Table;

pub struct Supply<const N: usize> {
    /// For each layout of frozen boxes: by empty target, the cells that a box can come from.
    sources: Table<State<N>, Box<[Bits<N>]>>,
    source_count: usize,
    mover: Mover,
    promises: Promises,
}

impl<const N: usize> Supply<N> {
    pub fn new(course: &Course<N>) -> Self {
        let (mover, promises) = (course.mover.clone(), Promises::new(&course.maze));
        Self { sources: Table::default(), source_count: 0, mover, promises }
    }

    pub fn bytes(&self) -> usize {
        self.sources.bytes() + self.source_count * size_of::<Bits<N>>()
    }

    pub fn suffices(
        &mut self,
        course: &Course<N>,
        state: &State<N>,
        frozen: &Bits<N>,
        budget: &Budget,
    ) -> Limited<bool> {
        let maze = &course.maze;
        let reach = if frozen.is_empty() { maze.floor } else { maze.reach(frozen, state.pusher) };
        let key = State::normal(*frozen, &reach);
        let id = match self.sources.find(&key) {
            Some(id) => id,
            None => {
                self.mover.place(maze, frozen);
                let sources = (course.targets - *frozen).cells().map(|target| {
                    let cells = self.mover.range(maze, opposite(course.mode), target, &reach);
                    budget.spend(self.mover.work()).map(|()| cells)
                });
                let sources = sources.collect::<Limited<Box<[_]>>>()?;
                self.source_count += sources.len();
                self.sources.insert(key, sources)
            }
        };
        self.promises.can_keep(&self.sources[id], &(state.boxes - *frozen), budget)
    }
}

/// Bipartite matching: by cell, the set that the cell is promised to.
pub struct Promises(Vec<u16>);

impl Promises {
    pub fn new<const N: usize>(maze: &Maze<N>) -> Self {
        Self(vec![0; maze.size])
    }

    /// Whether each of the sets can be given a different one of the `cells` that it contains.
    pub fn can_keep<const N: usize>(
        &mut self,
        sets: &[Bits<N>],
        cells: &Bits<N>,
        budget: &Budget,
    ) -> Limited<bool> {
        let mut spare = *cells;
        // A breadth-first search for an augmenting path. A step is a set, the cell that it would
        // give up, and the step that wants that cell.
        let mut steps: Vec<(u16, Cell, usize)> = Vec::new();
        for first in 0..sets.len() as u16 {
            steps.clear();
            steps.push((first, Cell::default(), 0));
            let mut untried = *cells - spare;
            let mut at = 0;
            let mut cell = loop {
                let Some(&(set, ..)) = steps.get(at) else { return Ok(false) };
                let set = sets[usize::from(set)];
                budget.spend(4 * N)?;
                if let Some(cell) = (set & spare).first() {
                    break cell;
                }
                steps.extend((set & untried).cells().map(|cell| (self.0[cell.index()], cell, at)));
                untried = untried - set;
                at += 1;
            };
            spare.remove(cell);
            loop {
                let (set, given_up, wanted_by) = steps[at];
                self.0[cell.index()] = set;
                if at == 0 {
                    break;
                }
                (cell, at) = (given_up, wanted_by);
            }
        }
        Ok(true)
    }
}
