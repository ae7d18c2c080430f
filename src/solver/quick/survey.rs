//! What all the packing plans of a level need to know about it.

use crate::puzzle::Mode;
use crate::solver::budget::{Budget, Limited};
use crate::solver::model::{Bits, Cell, Course};

/// Hotspots are only advice, so a large level makes do with those found in this much work.
const HOTSPOT_WORK: u64 = 30_000_000;
const MOST_BYTES: usize = 4 << 20;

/// Tables by cell, for a lone box on an empty board.
pub struct Survey<const N: usize> {
    /// The starting cells from which a box can be pushed here.
    pub origins: Vec<Bits<N>>,
    /// The most boxes that start off the goals and can all be pushed to where one of them starts.
    /// They can take the same way in.
    pub basin: Bits<N>,
    /// The pushes to the nearest goal.
    pub nearest: Vec<u16>,
    /// The cells that a box here cuts off from some goal.
    blocks: Vec<Bits<N>>,
    blocked_by: Vec<Bits<N>>,
}

impl<const N: usize> Survey<N> {
    /// The tables grow with the square of the board, so the largest boards go without.
    pub fn is_affordable(forward: &Course<N>) -> bool {
        3 * forward.maze.size * size_of::<Bits<N>>() <= MOST_BYTES
    }

    pub fn new(forward: &Course<N>, budget: &Budget) -> Limited<Self> {
        let maze = &forward.maze;
        let table = || vec![Bits::EMPTY; maze.size];
        let mut origins = table();
        let mut mover = forward.mover.clone();
        for start in maze.start.boxes.cells() {
            let cells = mover.range(maze, Mode::Forward, start, &maze.floor);
            cells.cells().for_each(|cell| origins[cell.index()].insert(start));
            budget.spend(mover.work())?;
        }
        let outside = maze.start.boxes - maze.goals;
        let basins = outside.cells().map(|cell| origins[cell.index()] & outside);
        let basin = basins.max_by_key(Bits::len).unwrap_or(outside);
        let cells = (0..maze.size).map(|index| Cell(index as u16));
        let nearest = cells.map(|cell| forward.distances.nearest(maze, cell)).collect();
        let mut survey = Self { origins, basin, nearest, blocks: table(), blocked_by: table() };
        survey.find_blocks(forward, budget)?;
        Ok(survey)
    }

    /// Walls off each cell in turn. One goal stands for each group of goals.
    fn find_blocks(&mut self, forward: &Course<N>, budget: &Budget) -> Limited<()> {
        let maze = &forward.maze;
        let mut mover = forward.mover.clone();
        let mut sources = |goal, walls: Bits<N>| {
            mover.place(maze, &walls);
            let cells = mover.range(maze, Mode::Reverse, goal, &(maze.floor - walls));
            budget.spend(mover.work()).map(|()| cells - maze.goals)
        };
        let end = budget.work() + HOTSPOT_WORK;
        for goal in maze.regions(maze.goals).filter_map(|group| group.first()) {
            let all = sources(goal, Bits::EMPTY)?;
            for wall in (forward.live - maze.goals).cells() {
                if budget.work() > end {
                    return Ok(());
                }
                let lost = (all - sources(goal, Bits::of(wall))?).without(wall);
                self.blocks[wall.index()] |= lost;
                lost.cells().for_each(|cell| self.blocked_by[cell.index()].insert(wall));
            }
        }
        Ok(())
    }

    /// The boxes that cut another off from some goal.
    pub fn hotspots(&self, boxes: &Bits<N>) -> Bits<N> {
        boxes.cells().filter(|cell| self.blocks[cell.index()].meets(boxes)).collect()
    }

    /// How many hotspots one more box makes among `boxes`, of which the `cold` are none yet.
    #[inline]
    pub fn hotspots_added(&self, cell: Cell, boxes: &Bits<N>, cold: &Bits<N>) -> usize {
        let blockers = self.blocked_by[cell.index()] & *cold;
        let others = if blockers.is_empty() { 0 } else { blockers.len() };
        others + usize::from(self.blocks[cell.index()].meets(boxes))
    }

    pub fn bytes(&self) -> usize {
        3 * size_of_val(&self.origins[..])
    }
}
