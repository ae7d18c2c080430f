//! Macro moves: everywhere one box can be taken while the others stand still.
//!
//! The hard part is to know which sides of the box the pusher can walk between. No flood is needed
//! for that. Walls and boxes that touch, even at a corner, form a *clump*, and a box parts two of
//! its sides exactly when it touches the same clump on both ways round from one to the other.

use super::bits::{Bits, Cell};
use super::maze::Maze;
use crate::puzzle::{Direction, Mode};

/// How much the boxes get in the pusher's way.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Clutter {
    /// The separate regions of free floor.
    pub regions: u16,
    /// The ways round a wall that boxes have closed.
    pub cuts: u16,
}

/// One place where a box can be left.
#[derive(Clone, Copy, Debug)]
pub struct Landing {
    pub to: Cell,
    /// Where the pusher then stands.
    pub pusher: Cell,
    pub pushes: u16,
    pub clutter: Clutter,
    /// The sides of the box that the pusher can walk to, a bit for each direction.
    sides: u8,
}

/// Names an island of walls or a box. Islands come first.
type Label = u16;
const FREE: Label = 0;
const OUTER_WALL: Label = 1;

/// The pairs of a box's four corners, clockwise from the upper right.
const CORNER_PAIRS: [(usize, usize); 6] = [(0, 1), (0, 2), (0, 3), (1, 2), (1, 3), (2, 3)];

/// For each set of corner pairs that touch the same clump: the sides connected to each side.
const CONNECTED: [[u8; 4]; 64] = {
    let mut table = [[0b1111; 4]; 64];
    let mut entry = 0;
    while entry < 64 * 6 * 4 {
        let (joined, pair, side) = (entry / 24, entry / 4 % 6, entry % 4);
        let (first, second) = CORNER_PAIRS[pair];
        let between: u8 = (2 << second) - (2 << first);
        if joined >> pair & 1 != 0 {
            table[joined][side] &= if between >> side & 1 != 0 { between } else { !between };
        }
        entry += 1;
    }
    table
};

/// What a box on some cell does to the floor around it.
struct Surroundings {
    /// For each side, the free sides that are connected to it.
    connected: [u8; 4],
    regions: u16,
    cuts: u16,
}

/// Finds macro moves in one layout of boxes at a time.
#[derive(Clone)]
pub struct Mover {
    stride: i16,
    /// By cell, with a margin so that every floor cell has eight neighbours.
    labels: Vec<Label>,
    first_box: Label,
    boxes: Vec<Cell>,
    /// The pairs of labels that touch. The first is a box.
    contacts: Vec<(Label, Label)>,
    /// For each label, the least label of its clump.
    clumps: Vec<Label>,
    clutter: Clutter,
    /// By cell, the sides from which the moving box has been seen there.
    seen: Vec<u8>,
    landings: Vec<Landing>,
}

impl Mover {
    pub fn new<const N: usize>(maze: &Maze<N>) -> Self {
        const UNLABELLED: Label = Label::MAX;
        let stride = maze.stride as usize;
        let mut labels = vec![UNLABELLED; maze.size + 2 * (stride + 1)];
        maze.floor.cells().for_each(|cell| labels[cell.index() + stride + 1] = FREE);
        let mut island = OUTER_WALL;
        let mut pending = Vec::new();
        for seed in 0..labels.len() {
            if labels[seed] != UNLABELLED {
                continue;
            }
            labels[seed] = island;
            pending.push(seed);
            while let Some(wall) = pending.pop() {
                let gaps = [1, stride - 1, stride, stride + 1];
                for next in gaps.into_iter().flat_map(|gap| [wall + gap, wall.wrapping_sub(gap)]) {
                    if labels.get(next) == Some(&UNLABELLED) {
                        labels[next] = island;
                        pending.push(next);
                    }
                }
            }
            island += 1;
        }
        Self {
            stride: maze.stride,
            labels,
            first_box: island,
            boxes: Vec::new(),
            contacts: Vec::new(),
            clumps: Vec::new(),
            clutter: Clutter::default(),
            seen: vec![0; maze.size],
            landings: Vec::new(),
        }
    }

    #[inline]
    fn slot(&self, cell: Cell) -> usize {
        cell.index() + self.stride as usize + 1
    }

    /// The labels around a cell, clockwise from the one above.
    #[inline(always)]
    fn ring(&self, cell: Cell) -> [Label; 8] {
        let row = |y: usize| &self.labels[cell.index() + y * self.stride as usize..][..3];
        let (above, beside, below) = (row(0), row(1), row(2));
        [above[1], above[2], beside[2], below[2], below[1], below[0], beside[0], above[0]]
    }

    /// Sets out the boxes that later calls are about.
    pub fn place<const N: usize>(&mut self, maze: &Maze<N>, boxes: &Bits<N>) -> Clutter {
        while let Some(cell) = self.boxes.pop() {
            let slot = self.slot(cell);
            self.labels[slot] = FREE;
        }
        self.contacts.clear();
        for (cell, label) in boxes.cells().zip(self.first_box..) {
            let mut last = FREE;
            for other in self.ring(cell) {
                if other != FREE && other != last {
                    self.contacts.push((label, other));
                    last = other;
                }
            }
            let slot = self.slot(cell);
            self.labels[slot] = label;
            self.boxes.push(cell);
        }
        self.join_clumps(FREE);
        let is_root = |label: &Label| self.clumps[usize::from(*label)] == *label;
        let walled = (OUTER_WALL..self.first_box).filter(is_root).count();
        let loose = (self.first_box..self.clumps.len() as Label).filter(is_root).count();
        // Euler's formula: every clump but the outer one is a hole in some region.
        let free = maze.floor - *boxes;
        let (across, down) = (free & free.shifted(1), free & free.shifted(self.stride));
        let patches = across & across.shifted(self.stride);
        let regions = free.len() + patches.len() + walled + loose - 1 - across.len() - down.len();
        self.clutter =
            Clutter { regions: regions as u16, cuts: self.first_box - 1 - walled as u16 };
        self.clutter
    }

    /// Works out the clumps as if the box labelled `lifted` were free floor.
    fn join_clumps(&mut self, lifted: Label) {
        let clumps = &mut self.clumps;
        clumps.clear();
        clumps.extend(0..self.first_box + self.boxes.len() as Label);
        for &(a, b) in self.contacts.iter().filter(|&&(a, b)| a != lifted && b != lifted) {
            let (a, b) = (root(clumps, a), root(clumps, b));
            clumps[usize::from(a.max(b))] = a.min(b);
        }
        for label in 0..clumps.len() {
            clumps[label] = clumps[usize::from(clumps[label])];
        }
        clumps[usize::from(lifted)] = FREE;
    }

    /// Written with plain loops, because `array::map` is not inlined here.
    #[inline(always)]
    fn surroundings(&self, cell: Cell) -> Surroundings {
        let mut ring = self.ring(cell);
        ring.iter_mut().for_each(|label| *label = self.clumps[usize::from(*label)]);
        let (mut free, mut walled, mut corners) = (0, 0, [FREE; 4]);
        for (side, corner) in corners.iter_mut().enumerate() {
            // The three cells at a corner touch each other, so they hold at most one clump.
            *corner = ring[2 * side] | ring[2 * side + 1] | ring[(2 * side + 2) % 8];
            free |= u8::from(ring[2 * side] == FREE) << side;
            walled |= u8::from((*corner != FREE) & (*corner < self.first_box)) << side;
        }
        let mut joined = 0;
        for (pair, &(a, b)) in CORNER_PAIRS.iter().enumerate() {
            let same = (corners[a] != FREE) & (corners[a] == corners[b]);
            joined |= usize::from(same) << pair;
            walled &= !(u8::from(same) << b);
        }
        let (mut connected, mut regions, mut walls) = (CONNECTED[joined], 0, 0);
        for (side, sides) in connected.iter_mut().enumerate() {
            *sides &= free;
            // Each region is counted at its first side.
            regions += u16::from(*sides & ((2 << side) - 1) == 1 << side);
            walls += u16::from(walled >> side & 1);
        }
        Surroundings { connected, regions, cuts: walls.saturating_sub(1) }
    }

    /// The macro moves of a box on `from`, by a pusher that starts anywhere in `reach`, with the
    /// fewest pushes first. The box keeps to `allowed`, and need not be one of those placed.
    pub fn landings<const N: usize>(
        &mut self,
        maze: &Maze<N>,
        mode: Mode,
        from: Cell,
        reach: &Bits<N>,
        allowed: &Bits<N>,
    ) -> &[Landing] {
        self.landings_by(maze, mode, from, reach, allowed, |_, _| true)
    }

    /// The same, where `ways` says whether a box on some cell may be moved from some side.
    pub fn landings_by<const N: usize>(
        &mut self,
        maze: &Maze<N>,
        mode: Mode,
        from: Cell,
        reach: &Bits<N>,
        allowed: &Bits<N>,
        ways: impl Fn(Cell, usize) -> bool,
    ) -> &[Landing] {
        let lifted = self.labels[self.slot(from)];
        self.join_clumps(lifted);
        // The clutter of everything else, which leaves out the region that the box is in.
        let mut rest = self.clutter;
        if lifted == FREE {
            rest.regions -= 1;
        } else {
            let around = self.surroundings(from);
            rest =
                Clutter { regions: rest.regions - around.regions, cuts: rest.cuts - around.cuts };
        }
        let is_reached = |side| reach.contains(maze.step(from, side));
        let sides = Direction::ALL.into_iter().map(|s| u8::from(is_reached(s)) << s as u8).sum();
        self.seen[from.index()] = sides;
        self.landings.clear();
        self.landings.push(Landing { to: from, pusher: from, pushes: 0, clutter: rest, sides });
        let is_free = |mover: &Self, cell: Cell| {
            let slot = usize::from(cell.offset(mover.stride + 1).0);
            mover.labels[slot] == FREE || mover.labels[slot] == lifted
        };
        let mut next = 0;
        while let Some(&Landing { to: here, pushes, mut sides, .. }) = self.landings.get(next) {
            next += 1;
            while sides != 0 {
                let side = sides.trailing_zeros() as usize % 4;
                sides &= sides - 1;
                let offset = maze.offset(Direction::ALL[side]);
                let to = here.offset(if mode == Mode::Forward { -offset } else { offset });
                let pusher = to.offset(offset);
                let entered = if mode == Mode::Forward { to } else { pusher };
                if ways(here, side)
                    && allowed.contains(to)
                    && self.seen[to.index()] >> side & 1 == 0
                    && is_free(self, entered)
                {
                    let Surroundings { connected, regions, cuts } = self.surroundings(to);
                    let clutter =
                        Clutter { regions: rest.regions + regions, cuts: rest.cuts + cuts };
                    let (sides, pushes) = (connected[side], pushes.saturating_add(1));
                    self.seen[to.index()] |= sides;
                    self.landings.push(Landing { to, pusher, pushes, clutter, sides });
                }
            }
        }
        self.landings.iter().for_each(|landing| self.seen[landing.to.index()] = 0);
        &self.landings[1..]
    }

    /// The cells that a box on `from` can be moved to or left on, keeping to the `open` floor. The
    /// pusher may start on any side.
    pub fn range<const N: usize>(
        &mut self,
        maze: &Maze<N>,
        mode: Mode,
        from: Cell,
        open: &Bits<N>,
    ) -> Bits<N> {
        let landings = self.landings(maze, mode, from, open, open);
        landings.iter().map(|landing| landing.to).chain([from]).collect()
    }

    /// The clutter without the box that [`Self::landings`] last moved.
    pub fn clutter_without_box(&self) -> Clutter {
        let rest = self.landings.first().map_or(self.clutter, |start| start.clutter);
        Clutter { regions: rest.regions + 1, ..rest }
    }

    /// The work that the last call of [`Self::landings`] took.
    pub fn work(&self) -> usize {
        3 * (self.clumps.len() + self.contacts.len()) + 30 * self.landings.len()
    }
}

/// The least label of a clump, halving the way to it.
#[inline]
fn root(clumps: &mut [Label], mut label: Label) -> Label {
    while clumps[usize::from(label)] != label {
        clumps[usize::from(label)] = clumps[usize::from(clumps[usize::from(label)])];
        label = clumps[usize::from(label)];
    }
    label
}

/// The direction of play that undoes `mode`.
pub fn opposite(mode: Mode) -> Mode {
    if mode == Mode::Forward { Mode::Reverse } else { Mode::Forward }
}
