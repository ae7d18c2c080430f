//! Where one box can be taken while the others stand still, and the best way there.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::walks::shortest_way;
use crate::puzzle::{Direction, Grid, Metric, Mode, Position, Square, Step};

/// The box's square, and the side of it on which the pusher stands (an index of `Direction::ALL`).
///
/// The side is part of the state because a box may have to pass its target, so that the pusher
/// can get behind it, and come back.
type State = (Square, usize);

/// The moves of one box. In a reverse game they are pulls.
pub struct BoxPaths {
    mode: Mode,
    start: Square,
    pusher: Square,
    /// Where the box and the pusher may go.
    floor: Grid<bool>,
    blocks: Blocks,
    targets: Grid<bool>,
}

impl BoxPaths {
    pub fn new(position: &Position, start: Square) -> Self {
        let area = position.area();
        let floor =
            Grid::from_fn(area.width(), area.height(), |s| s == start || position.is_free(s));
        let (mode, pusher, targets) = (position.mode(), position.pusher(), floor.blank());
        let blocks = Blocks::new(&floor, start);
        let mut paths = Self { mode, start, pusher, floor, blocks, targets };

        let reach = position.reach();
        let mut seen: Grid<[bool; 4]> = area.blank();
        let may_move = position.boxes().at(start) && !position.boxes().at(pusher);
        let reached = (0..4).filter(|&side| may_move && reach.at(beside((start, side))));
        let mut pending: Vec<State> = reached.map(|side| (start, side)).collect();
        while let Some(state) = pending.pop() {
            for (square, side) in paths.turns(state).filter_map(|state| paths.moved(state)) {
                let mut sides = seen.at(square);
                if !std::mem::replace(&mut sides[side], true) {
                    seen.set(square, sides);
                    pending.push((square, side));
                }
            }
        }
        paths.targets = seen.map(|sides| sides.contains(&true));
        paths.targets.set(start, false);
        paths
    }

    /// Where the box stands now.
    pub fn start(&self) -> Square {
        self.start
    }

    pub fn targets(&self) -> &Grid<bool> {
        &self.targets
    }

    /// The states that the pusher can reach by walking round the box, this one included.
    fn turns(&self, state: State) -> impl Iterator<Item = State> {
        let (square, _) = state;
        let block = self.blocks.of_edge(square, beside(state));
        (0..4).map(move |side| (square, side)).filter(move |&other| {
            self.floor.at(beside(other)) && self.blocks.of_edge(square, beside(other)) == block
        })
    }

    /// The way the pusher steps to move the box from a side.
    fn heading(&self, side: usize) -> Direction {
        let side = Direction::ALL[side];
        if self.mode == Mode::Forward { side.opposite() } else { side }
    }

    /// The state after one push or pull.
    fn moved(&self, (square, side): State) -> Option<State> {
        let next = (square.step(self.heading(side)), side);
        (self.floor.at(next.0) && self.floor.at(beside(next))).then_some(next)
    }

    /// The best steps by `metric`, and by the other metric among those.
    pub fn path_to(&self, target: Square, metric: Metric) -> Option<Vec<Step>> {
        if !self.targets.at(target) {
            return None;
        }
        // One number orders both metrics: the first counts in the high half.
        let (per_move, per_push) = match metric {
            Metric::Moves => (1_u64 << 32, 1),
            Metric::Pushes => (1, 1_u64 << 32),
        };
        let per_shove = per_move + per_push;
        let estimate = |square: Square| u64::from(square.distance(target)) * per_shove;
        let mut walker = Walker::new(&self.floor);
        // For each finished state: the side that the pusher had before walking to make this push.
        let mut origins: Grid<[Option<Origin>; 4]> = self.floor.blank();
        let mut queue = BinaryHeap::new();
        let mut current = (0, self.start, self.pusher, Origin::Start);
        loop {
            let (cost, square, pusher, origin) = current;
            let is_open = |&state: &State| {
                self.moved(state).is_some_and(|(next, side)| origins.at(next)[side].is_none())
            };
            let wanted: Vec<State> = match origin {
                Origin::Start => (0..4).map(|side| (square, side)).filter(is_open).collect(),
                Origin::Side(side) => self.turns((square, side.into())).filter(is_open).collect(),
            };
            walker.measure(pusher, square, &wanted, |state, distance| {
                let cost = cost + u64::from(distance) * per_move + per_shove;
                let next = self.moved(state).map(|next| (cost + estimate(next.0), next, origin));
                queue.extend(next.map(Reverse));
            });
            current = loop {
                let Reverse((total, state @ (square, side), origin)) = queue.pop()?;
                let mut sides = origins.at(square);
                if sides[side].is_none() {
                    sides[side] = Some(origin);
                    origins.set(square, sides);
                    if square == target {
                        return self.steps(&origins, state, &mut walker);
                    }
                    break (
                        total - estimate(square),
                        square,
                        beside(state),
                        Origin::Side(side as u8),
                    );
                }
            };
        }
    }

    fn steps(
        &self,
        origins: &Grid<[Option<Origin>; 4]>,
        end: State,
        walker: &mut Walker<'_>,
    ) -> Option<Vec<Step>> {
        let mut shoves = Vec::new();
        let (mut square, mut side) = end;
        loop {
            let origin = origins.at(square)[side]?;
            square = square.step(self.heading(side).opposite());
            shoves.push((square, side));
            match origin {
                Origin::Start => break,
                Origin::Side(before) => side = before.into(),
            }
        }
        let mut steps = Vec::new();
        let mut pusher = self.pusher;
        for &state @ (square, side) in shoves.iter().rev() {
            if pusher != beside(state) {
                let is_free = |s| s != square && walker.floor.at(s);
                let way = shortest_way(walker.floor, pusher, is_free, |s| s == beside(state))?;
                steps.extend(way.into_iter().map(Step::walk));
            }
            steps.push(Step::push(self.heading(side)));
            pusher = beside(state).step(self.heading(side));
        }
        Some(steps)
    }
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Origin {
    Start,
    Side(u8),
}

fn beside((square, side): State) -> Square {
    square.step(Direction::ALL[side])
}

/// Breadth-first walks that cost only as much as the squares they visit.
struct Walker<'a> {
    floor: &'a Grid<bool>,
    visited_in: Grid<u32>,
    walks: u32,
    queue: Vec<(Square, u32)>,
}

impl<'a> Walker<'a> {
    fn new(floor: &'a Grid<bool>) -> Self {
        Self { floor, visited_in: floor.blank(), walks: 0, queue: Vec::new() }
    }

    /// Reports the distance to each wanted side of the box that can be reached.
    fn measure(
        &mut self,
        from: Square,
        the_box: Square,
        wanted: &[State],
        mut report: impl FnMut(State, u32),
    ) {
        self.walks += 1;
        self.visited_in.set(the_box, self.walks);
        self.visited_in.set(from, self.walks);
        self.queue.clear();
        self.queue.push((from, 0));
        let (mut missing, mut head) = (wanted.len(), 0);
        while let Some(&(square, distance)) = self.queue.get(head).filter(|_| missing > 0) {
            head += 1;
            if square.distance(the_box) == 1
                && let Some(&state) = wanted.iter().find(|&&state| beside(state) == square)
            {
                report(state, distance);
                missing -= 1;
            }
            for next in square.neighbours() {
                if self.floor.at(next) && self.visited_in.at(next) != self.walks {
                    self.visited_in.set(next, self.walks);
                    self.queue.push((next, distance + 1));
                }
            }
        }
    }
}

/// The floor's biconnected components. The pusher can walk from one side of a box to another
/// exactly when the two edges from the box's square lie in the same one.
struct Blocks {
    /// When depth-first search first met the square, from 1.
    order: Grid<u32>,
    /// The block of the edge from the square to its parent in that search.
    block: Grid<u32>,
}

impl Blocks {
    fn new(floor: &Grid<bool>, root: Square) -> Self {
        let (mut order, mut low): (Grid<u32>, Grid<u32>) = (floor.blank(), floor.blank());
        let mut tree = vec![(root, root)];
        let mut stack = vec![(root, 0)];
        order.set(root, 1);
        low.set(root, 1);
        while let Some((square, tried)) = stack.pop() {
            let Some(&next) = square.neighbours().get(tried) else {
                if let Some(&(parent, _)) = stack.last() {
                    low.set(parent, low.at(parent).min(low.at(square)));
                }
                continue;
            };
            stack.push((square, tried + 1));
            if order.at(next) > 0 {
                low.set(square, low.at(square).min(order.at(next)));
            } else if floor.at(next) {
                tree.push((next, square));
                order.set(next, tree.len() as u32);
                low.set(next, tree.len() as u32);
                stack.push((next, 0));
            }
        }
        let mut block: Grid<u32> = floor.blank();
        for (square, parent) in tree {
            let starts_block = low.at(square) >= order.at(parent);
            block.set(square, if starts_block { order.at(square) } else { block.at(parent) });
        }
        Self { order, block }
    }

    fn of_edge(&self, a: Square, b: Square) -> u32 {
        self.block.at(if self.order.at(a) > self.order.at(b) { a } else { b })
    }
}
