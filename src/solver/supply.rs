//! Whether every target can still get a box of its own, once frozen boxes count as walls.

use super::bits::{Bits, Cell};
use super::budget::{Budget, Limited};
use super::course::Course;
use super::maze::State;
use super::mover::{Mover, opposite};
use super::table::Table;

pub struct Supply<const N: usize> {
    /// For each layout of frozen boxes: by empty target, the cells that a box can come from.
    sources: Table<State<N>, Box<[Bits<N>]>>,
    source_count: usize,
    mover: Mover,
    /// By cell, the target that its box is promised to.
    promised: Vec<u16>,
}

impl<const N: usize> Supply<N> {
    pub fn new(course: &Course<N>) -> Self {
        let (mover, promised) = (course.mover.clone(), vec![0; course.maze.size]);
        Self { sources: Table::default(), source_count: 0, mover, promised }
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
        let maze = course.maze;
        let reach = if frozen.is_empty() { maze.floor } else { maze.reach(frozen, state.pusher) };
        let key = State::normal(*frozen, &reach);
        let id = match self.sources.find(&key) {
            Some(id) => id,
            None => {
                self.mover.place(maze, frozen);
                let away = opposite(course.mode);
                let sources = (course.targets - *frozen).cells().map(|target| {
                    let landings = self.mover.landings(maze, away, target, &reach, &reach);
                    let cells = landings.iter().map(|landing| landing.to).chain([target]).collect();
                    budget.spend(self.mover.work()).map(|()| cells)
                });
                let sources = sources.collect::<Limited<Box<[_]>>>()?;
                self.source_count += sources.len();
                self.sources.insert(key, sources)
            }
        };
        can_match(&self.sources[id], &(state.boxes - *frozen), &mut self.promised, budget)
    }
}

/// Whether each of the sets can be given a different one of the `boxes`. `promised` is scratch
/// space, by cell.
pub fn can_match<const N: usize>(
    sets: &[Bits<N>],
    boxes: &Bits<N>,
    promised: &mut [u16],
    budget: &Budget,
) -> Limited<bool> {
    let mut spare = *boxes;
    // A breadth-first search for an augmenting path. A step is a set, the box that it would give
    // up, and the step that wants that box.
    let mut steps: Vec<(u16, Cell, usize)> = Vec::new();
    for (first, set) in sets.iter().enumerate() {
        budget.spend(3 * N)?;
        if let Some(cell) = (*set & spare).first() {
            spare.remove(cell);
            promised[cell.index()] = first as u16;
            continue;
        }
        steps.clear();
        steps.push((first as u16, Cell::default(), 0));
        let mut untried = *boxes - spare;
        let mut at = 0;
        let mut cell = loop {
            let Some(&(set, ..)) = steps.get(at) else { return Ok(false) };
            let set = sets[usize::from(set)];
            budget.spend(5 * N)?;
            if let Some(cell) = (set & spare).first() {
                break cell;
            }
            steps.extend((set & untried).cells().map(|cell| (promised[cell.index()], cell, at)));
            untried = untried - set;
            at += 1;
        };
        spare.remove(cell);
        loop {
            let (set, given_up, wanted_by) = steps[at];
            promised[cell.index()] = set;
            if at == 0 {
                break;
            }
            (cell, at) = (given_up, wanted_by);
        }
    }
    Ok(true)
}
