//! Guiding a forward search along a packing plan.

use super::bits::{Bits, Cell};
use super::budget::{Budget, Limited};
use super::course::Course;
use super::guide::{Guide, Score};
use super::mover::{Clutter, Landing};
use crate::puzzle::Mode;

struct Stage<const N: usize> {
    /// The cells that hold a box at this stage.
    layout: Bits<N>,
    /// The cells from which a box can still get to where a later stage wants one.
    zone: Bits<N>,
    /// How many boxes must be in the zone.
    needed: usize,
    /// In the position entered: how many boxes the zone lacks.
    lack: isize,
}

pub struct Plan<const N: usize> {
    stages: Vec<Stage<N>>,
    /// By cell, the pushes to the nearest goal.
    nearest: Vec<u16>,
    blocks: Vec<Bits<N>>,
    blocked_by: Vec<Bits<N>>,
    boxes: Bits<N>,
    distance: u32,
}

impl<const N: usize> Plan<N> {
    pub fn new(layouts: &[Bits<N>], forward: &Course<N>, budget: &Budget) -> Limited<Self> {
        let maze = forward.maze;
        let mut mover = forward.mover.clone();
        let mut stages = Vec::new();
        let (mut settled, mut later) = (maze.goals, Bits::EMPTY);
        for &layout in layouts.iter().rev() {
            settled = settled & layout;
            later |= layout;
            let open = maze.floor - settled;
            let mut zone = Bits::EMPTY;
            mover.place(maze, &settled);
            for target in (later - settled).cells() {
                if !zone.contains(target) {
                    zone.insert(target);
                    zone |= mover
                        .landings(maze, Mode::Reverse, target, &open, &open)
                        .iter()
                        .map(|l| l.to)
                        .collect();
                    budget.spend(mover.work())?;
                }
            }
            stages.push(Stage { layout, zone, needed: maze.goals.len() - settled.len(), lack: 0 });
        }
        let nearest =
            (0..maze.size).map(|cell| forward.distances.nearest(Cell(cell as u16))).collect();
        let mut blocks = vec![Bits::EMPTY; maze.size];
        let mut blocked_by = blocks.clone();
        {
            let mut sources = |wall: Bits<N>, goal| {
                let open = maze.floor - wall;
                mover.place(maze, &wall);
                let cells: Bits<N> = mover
                    .landings(maze, Mode::Reverse, goal, &open, &open)
                    .iter()
                    .map(|l| l.to)
                    .collect();
                budget.spend(mover.work()).map(|()| cells)
            };
            let mut done = Bits::EMPTY;
            for goal in maze.goals.cells() {
                if done.contains(goal) {
                    continue;
                }
                done |= maze.goals.flood(Bits::of(goal), maze.stride);
                let all = sources(Bits::EMPTY, goal)?;
                for wall in (forward.live - maze.goals).cells() {
                    let lost = (all - sources(Bits::of(wall), goal)? - maze.goals).without(wall);
                    blocks[wall.index()] |= lost;
                    lost.cells().for_each(|cell| blocked_by[cell.index()].insert(wall));
                }
            }
        }
        Ok(Self { stages, nearest, blocks, blocked_by, boxes: Bits::EMPTY, distance: 0 })
    }

    /// The steps left: the stages are kept last first, so that is the first that holds.
    fn todo(&self, boxes: &Bits<N>) -> usize {
        let first = || self.stages.last().map_or(0, |stage| (stage.layout - *boxes).len());
        let holding = self.stages.iter().position(|stage| stage.layout.is_within(boxes));
        holding.unwrap_or_else(|| self.stages.len() - 1 + first())
    }

    fn score(
        todo: usize,
        strays: isize,
        hotspots: usize,
        clutter: Clutter,
        distance: u32,
    ) -> Score {
        let strays = strays.max(0) as u16;
        Score { strays, hotspots: hotspots as u16, ..Score::new(todo, clutter, distance) }
    }

    fn hot(&self, boxes: &Bits<N>) -> Bits<N> {
        boxes.cells().filter(|cell| self.blocks[cell.index()].meets(boxes)).collect()
    }
}

impl<const N: usize> Guide<N> for Plan<N> {
    fn enter(
        &mut self,
        _: &Course<N>,
        boxes: &Bits<N>,
        clutter: Clutter,
        budget: &Budget,
    ) -> Limited<Option<Score>> {
        budget.spend(5 * N * self.stages.len())?;
        self.boxes = *boxes;
        self.distance = boxes.cells().map(|cell| u32::from(self.nearest[cell.index()])).sum();
        for stage in &mut self.stages {
            stage.lack = stage.needed as isize - (stage.zone & *boxes).len() as isize;
        }
        let todo = self.todo(boxes);
        let strays = self.stages.iter().take(todo + 1).map(|stage| stage.lack).max().unwrap_or(0);
        Ok(Some(Self::score(todo, strays, self.hot(boxes).len(), clutter, self.distance)))
    }

    fn rate(
        &mut self,
        _: &Course<N>,
        from: Cell,
        landings: &[Landing],
        rated: &mut Vec<(Score, Landing)>,
        budget: &Budget,
    ) -> Limited<()> {
        budget.spend(3 * N * self.stages.len() + 15 * landings.len())?;
        let others = self.boxes.without(from);
        let todo = self.todo(&others);
        let ahead = || self.stages.iter().take(todo + 1);
        // The cells on which the box would complete a later stage.
        let mut advancing = self.stages.last().map_or(Bits::EMPTY, |stage| stage.layout);
        for stage in ahead() {
            let missing = stage.layout - others;
            if missing.first().is_some_and(|cell| missing == Bits::of(cell)) {
                advancing |= missing;
            }
        }
        // The greatest lack, and the cells on which the box would lessen it.
        let (mut lack, mut relief) = (0, Bits::EMPTY);
        for stage in ahead() {
            let without = stage.lack + isize::from(stage.zone.contains(from));
            if without > lack {
                (lack, relief) = (without, stage.zone);
            } else if without == lack {
                relief = relief & stage.zone;
            }
        }
        let hot = self.hot(&others);
        let (hotspots, cold) = (hot.len(), others - hot);
        let distance = self.distance - u32::from(self.nearest[from.index()]);
        rated.extend(landings.iter().map(|&landing| {
            let to = landing.to;
            let (todo, strays) = if advancing.contains(to) {
                let todo = self.todo(&others.with(to));
                let lack = |s: &Stage<N>| {
                    s.lack + isize::from(s.zone.contains(from)) - isize::from(s.zone.contains(to))
                };
                (todo, self.stages.iter().take(todo + 1).map(lack).max().unwrap_or(0))
            } else {
                (todo, lack - isize::from(relief.contains(to)))
            };
            let hotspots = hotspots
                + usize::from(self.blocks[to.index()].meets(&others))
                + (self.blocked_by[to.index()] & cold).cells().count();
            let distance = distance + u32::from(self.nearest[to.index()]);
            (Self::score(todo, strays, hotspots, landing.clutter, distance), landing)
        }));
        Ok(())
    }
}
