//! The playing area as numbered cells, and walking on it.

use crate::puzzle::{Direction, Position, Square};

/// The number of a square of the playing area, or [`WALL`].
pub type Cell = usize;

/// Stands for every square outside the playing area.
pub const WALL: Cell = 0;

pub struct Floor {
    squares: Vec<Square>,
    neighbours: Vec<[u32; 4]>,
    pub start: Stage,
}

impl Floor {
    pub fn new(position: &Position) -> Self {
        let area = position.area();
        let squares: Vec<_> = [Square::new(-2, -2)].into_iter().chain(area.squares()).collect();
        let mut cells = area.blank::<u32>();
        squares.iter().zip(0..).for_each(|(&square, cell)| cells.set(square, cell));
        let neighbours = squares.iter().map(|s| s.neighbours().map(|n| cells.at(n))).collect();
        let blocked = squares.iter().map(|&s| !area.at(s) || position.boxes().at(s)).collect();
        let start = Stage { blocked, pusher: cells.at(position.pusher()) as Cell, last: None };
        Self { squares, neighbours, start }
    }

    /// The number of cells, [`WALL`] included.
    pub fn size(&self) -> usize {
        self.squares.len()
    }

    #[inline]
    pub fn step(&self, cell: Cell, direction: Direction) -> Cell {
        self.neighbours[cell][direction as usize] as Cell
    }

    /// In steps, with no regard to walls.
    #[inline]
    pub fn distance(&self, a: Cell, b: Cell) -> u32 {
        self.squares[a].distance(self.squares[b])
    }
}

/// One box moved by one square.
#[derive(Clone, Copy, Debug)]
pub struct Push {
    from: u32,
    pub direction: Direction,
}

impl Push {
    pub fn new(from: Cell, direction: Direction) -> Self {
        Self { from: from as u32, direction }
    }

    /// Where the box is before, and the pusher after.
    pub fn from(self) -> Cell {
        self.from as Cell
    }

    pub fn to(self, floor: &Floor) -> Cell {
        floor.step(self.from(), self.direction)
    }

    /// Where the pusher is before.
    pub fn stand(self, floor: &Floor) -> Cell {
        floor.step(self.from(), self.direction.opposite())
    }
}

/// The boxes and the pusher at one moment.
#[derive(Clone)]
pub struct Stage {
    /// By cell: whether it is [`WALL`] or has a box.
    pub blocked: Vec<bool>,
    pub pusher: Cell,
    /// The push that led here.
    pub last: Option<Push>,
}

impl Stage {
    pub fn boxes(&self) -> impl Iterator<Item = Cell> {
        (WALL + 1..self.blocked.len()).filter(|&cell| self.blocked[cell])
    }

    pub fn play(&mut self, push: Push, floor: &Floor) {
        self.blocked[push.from()] = false;
        self.blocked[push.to(floor)] = true;
        (self.pusher, self.last) = (push.from(), Some(push));
    }

    /// Moves the box back. The rest is left to the caller, who knows what came before.
    pub fn take_back(&mut self, push: Push, floor: &Floor) {
        self.blocked[push.to(floor)] = false;
        self.blocked[push.from()] = true;
    }
}

/// Breadth-first search for walks, with its tables kept from one search to the next.
pub struct Walker {
    steps: Vec<u32>,
    seen: Vec<u32>,
}

impl Walker {
    const UNSEEN: u32 = u32::MAX;

    pub fn new(floor: &Floor) -> Self {
        Self { steps: vec![Self::UNSEEN; floor.size()], seen: Vec::new() }
    }

    /// Spreads from the pusher until it meets `until`, or with [`WALL`] as far as it can. Returns
    /// the work done.
    pub fn spread(&mut self, floor: &Floor, stage: &Stage, until: Cell) -> usize {
        self.seen.drain(..).for_each(|cell| self.steps[cell as Cell] = Self::UNSEEN);
        self.steps[stage.pusher] = 0;
        self.seen.push(stage.pusher as u32);
        let mut next = 0;
        while let Some(&cell) = self.seen.get(next).filter(|_| self.steps[until] == Self::UNSEEN) {
            next += 1;
            let steps = self.steps[cell as Cell] + 1;
            for to in floor.neighbours[cell as Cell] {
                if self.steps[to as Cell] == Self::UNSEEN && !stage.blocked[to as Cell] {
                    self.steps[to as Cell] = steps;
                    self.seen.push(to);
                }
            }
        }
        10 * self.seen.len()
    }

    /// The length of the walk to a cell, if the last spread reached it.
    #[inline]
    pub fn steps_to(&self, cell: Cell) -> Option<u32> {
        Some(self.steps[cell]).filter(|&steps| steps != Self::UNSEEN)
    }

    /// The walk to where a push starts, which the last spread reached. It turns only when it must.
    pub fn walk_to(&self, floor: &Floor, push: Push) -> Vec<Direction> {
        let (mut cell, mut heading) = (push.stand(floor), push.direction);
        let mut walk = Vec::new();
        while let Some(before) = self.steps_to(cell).and_then(|steps| steps.checked_sub(1)) {
            let leads_here = |d: &Direction| self.steps[floor.step(cell, d.opposite())] == before;
            heading =
                [heading].into_iter().chain(Direction::ALL).find(leads_here).unwrap_or(heading);
            walk.push(heading);
            cell = floor.step(cell, heading.opposite());
        }
        walk.reverse();
        walk
    }
}
