//! Vicinity search: the cheapest way through a stretch of the solution that keeps near it.

use std::cmp::Reverse;
use std::collections::{BinaryHeap, VecDeque};
use std::hash::BuildHasher as _;
use std::ops::Range;

use rustc_hash::{FxBuildHasher, FxHashMap};

use super::floor::{Cell, Floor, Push, Stage, WALL, Walker};
use super::neighbourhood::{Neighbourhood, cells, toggle, words};
use super::tape::{Cost, Leg, Tape};
use crate::puzzle::Direction;
use crate::solver::budget::{Budget, Limited, discard};
use crate::solver::model::mix;

/// In pushes.
const STRETCH: Range<usize> = 8..2048;
/// A search that reaches so many is given up for shorter stretches.
const MAX_POSITIONS: usize = 1_500_000;
/// Small tables grow quickly, so that a cancellation never waits for a large one.
const SHARDS: usize = 64;

/// Searches overlapping stretches from the solution's start to its end.
pub fn sweep(tape: &mut Tape, radii: &[u32], budget: &Budget) -> Limited<()> {
    let floor = tape.floor;
    let mut stage = floor.start.clone();
    let (mut start, mut length) = (0, STRETCH.end);
    loop {
        length = length.min(tape.legs().len() - start);
        let mut stretch = start..start + length;
        match search(tape, stretch.clone(), &stage, radii, budget)? {
            Ending::TooWide if length > STRETCH.start => {
                length /= 2;
                continue;
            }
            Ending::Shorter(pushes) => {
                tape.replace(stretch, &stage, &pushes, budget)?;
                stretch = start..start + pushes.len();
            }
            Ending::TooWide | Ending::NoGain => {}
        }
        if stretch.end == tape.legs().len() {
            return Ok(());
        }
        let next = start + stretch.len().div_ceil(2);
        tape.pushes(start..next).for_each(|push| stage.play(push, floor));
        (start, length) = (next, (length + length / 4).clamp(STRETCH.start, STRETCH.end));
    }
}

enum Ending {
    Shorter(Vec<Push>),
    NoGain,
    /// There were more positions than allowed, or than fit in memory.
    TooWide,
}

/// The position after a push.
struct Node {
    cost: Cost,
    parent: u32,
    push: Option<Push>,
    /// No fewer pushes lead on to the stretch's end.
    pushes_left: u32,
    /// A cheaper way to the same position has been found since.
    is_stale: bool,
}

struct Tables {
    nodes: Vec<Node>,
    /// One for each node.
    layouts: Vec<u64>,
    /// Nodes by a hash of their position. A collision can only hide a position, never make a
    /// wrong path, since each node has its own layout.
    known: Vec<FxHashMap<u64, u32>>,
    /// By the least that a path through the node can cost.
    open: BinaryHeap<Reverse<(Cost, u32)>>,
}

/// With room for the tables' spare capacity.
fn bytes_per_node(floor: &Floor) -> usize {
    2 * (size_of::<Node>() + 8 * words(floor) + 20 + size_of::<(Cost, u32)>())
}

/// A* from the boxes at the stretch's start to those at its end.
struct Search<'a> {
    tape: &'a Tape<'a>,
    stretch: Range<usize>,
    near: Neighbourhood<'a>,
    /// By cell, the fewest pushes from there to any box's place at the end. `None` is dead.
    pushes_left: Vec<Option<u32>>,
    tables: Tables,
    /// What a path must beat, and the node that set it.
    bound: Cost,
    best: Option<usize>,
    stage: Stage,
    walker: Walker,
}

fn search(
    tape: &Tape,
    stretch: Range<usize>,
    start: &Stage,
    radii: &[u32],
    budget: &Budget,
) -> Limited<Ending> {
    let floor = tape.floor;
    let path_bytes = bytes_per_node(floor) * stretch.len();
    budget.spend(20 * floor.size() + path_bytes / 16)?;
    if path_bytes > 16 << 20 || budget.hold(path_bytes).is_err() {
        return Ok(Ending::TooWide);
    }
    let near = Neighbourhood::new(floor, radii, start, tape.pushes(stretch.clone()));
    let pushes_left = push_distances(floor, near.last());
    let root = Node {
        cost: 0,
        parent: 0,
        push: start.last,
        pushes_left: start.boxes().filter_map(|cell| pushes_left[cell]).sum(),
        is_stale: false,
    };
    let tables = Tables {
        nodes: vec![root],
        layouts: near.first().to_vec(),
        known: vec![FxHashMap::default(); SHARDS],
        open: [Reverse((0, 0))].into(),
    };
    let mut stage = start.clone();
    stage.blocked[WALL + 1..].fill(false);
    let (bound, walker) = (tape.cost_of(stretch.clone()), Walker::new(floor));
    let mut search =
        Search { tape, stretch, near, pushes_left, tables, bound, best: None, stage, walker };
    let ending = search.run(path_bytes, budget);
    let bytes = search.tables.nodes.len() * bytes_per_node(floor);
    // Only a search that was stopped has a caller waiting; another's memory is needed again.
    discard(search.tables, if ending.is_err() { bytes } else { 0 });
    ending
}

/// Pulls a lone box away from all the targets at once.
fn push_distances(floor: &Floor, targets: &[u64]) -> Vec<Option<u32>> {
    let mut distances = vec![None; floor.size()];
    let mut pending: VecDeque<_> = cells(targets.iter().copied()).map(|cell| (cell, 0)).collect();
    pending.iter().for_each(|&(cell, _)| distances[cell] = Some(0));
    while let Some((cell, distance)) = pending.pop_front() {
        for direction in Direction::ALL {
            let from = floor.step(cell, direction);
            if floor.step(from, direction) != WALL && distances[from].is_none() {
                distances[from] = Some(distance + 1);
                pending.push_back((from, distance + 1));
            }
        }
    }
    distances
}

impl Search<'_> {
    fn run(&mut self, path_bytes: usize, budget: &Budget) -> Limited<Ending> {
        let floor = self.tape.floor;
        let (mut layout, mut boxes) = (vec![0; words(floor)], Vec::new());
        while let Some(Reverse((least, index))) = self.tables.open.pop() {
            let (index, count) = (index as usize, self.tables.nodes.len());
            if least >= self.bound {
                break;
            } else if self.tables.nodes[index].is_stale {
                continue;
            }
            layout.copy_from_slice(&self.tables.layouts[index * words(floor)..][..words(floor)]);
            boxes.clear();
            boxes.extend(cells(layout.iter().copied()));
            let bytes = path_bytes + (count + 4 * boxes.len()) * bytes_per_node(floor);
            if count > MAX_POSITIONS || budget.hold(bytes).is_err() {
                return Ok(self.best.map_or(Ending::TooWide, |best| self.path_to(best)));
            }
            self.stage.pusher =
                self.tables.nodes[index].push.map_or(floor.start.pusher, Push::from);
            boxes.iter().for_each(|&cell| self.stage.blocked[cell] = true);
            let work = self.walker.spread(floor, &self.stage, WALL) + self.near.focus(&layout);
            self.try_to_finish(index, &layout);
            for &cell in &boxes {
                for direction in Direction::ALL {
                    self.try_push(index, Push::new(cell, direction), &mut layout);
                }
            }
            boxes.iter().for_each(|&cell| self.stage.blocked[cell] = false);
            let added = self.tables.nodes.len() - count;
            budget.spend(work + 20 * boxes.len() + added * (100 + layout.len()))?;
        }
        Ok(self.best.map_or(Ending::NoGain, |best| self.path_to(best)))
    }

    fn try_to_finish(&mut self, index: usize, layout: &[u64]) {
        // A level that starts solved still takes a push.
        let is_idle = index == 0 && self.stretch.len() == self.tape.legs().len();
        if is_idle || layout != self.near.last() {
            return;
        }
        let (Tape { floor, prices, .. }, node) = (self.tape, &self.tables.nodes[index]);
        let rejoin =
            self.tape.legs().get(self.stretch.end).map_or(Some(0), |&Leg { push, .. }| {
                Some(prices.leg(node.push, self.walker.steps_to(push.stand(floor))?, push, floor))
            });
        let cost = rejoin.map(|rejoin| node.cost + rejoin);
        if let Some(cost) = cost.filter(|&cost| cost < self.bound) {
            (self.bound, self.best) = (cost, Some(index));
        }
    }

    #[inline]
    fn try_push(&mut self, parent: usize, push: Push, layout: &mut [u64]) {
        let floor = self.tape.floor;
        let (from, to) = (push.from(), push.to(floor));
        let Some(steps) = self.walker.steps_to(push.stand(floor)) else { return };
        let (Some(old), Some(new)) = (self.pushes_left[from], self.pushes_left[to]) else { return };
        let node = &self.tables.nodes[parent];
        let cost = node.cost + self.tape.prices.leg(node.push, steps, push, floor);
        let pushes_left = node.pushes_left + new - old;
        let rejoins = self.stretch.end < self.tape.legs().len();
        let least = cost + self.tape.prices.push * Cost::from(pushes_left + u32::from(rejoins));
        if self.stage.blocked[to]
            || least >= self.bound
            || self.jams(push)
            || !self.near.allows(from, to)
        {
            return;
        }
        [from, to].into_iter().for_each(|cell| toggle(layout, cell));
        let hash = FxBuildHasher.hash_one((mixed(layout), from, to));
        let Tables { nodes, layouts, known, open } = &mut self.tables;
        let index = nodes.len() as u32;
        let slot = known[(hash >> 32) as usize % SHARDS].entry(hash).or_insert(index);
        let rival = nodes.get_mut(*slot as usize);
        if rival.as_ref().is_none_or(|rival| cost < rival.cost) {
            rival.into_iter().for_each(|rival| rival.is_stale = true);
            *slot = index;
            nodes.push(Node {
                cost,
                parent: parent as u32,
                push: Some(push),
                pushes_left,
                is_stale: false,
            });
            layouts.extend(&*layout);
            open.push(Reverse((least, index)));
        }
        [from, to].into_iter().for_each(|cell| toggle(layout, cell));
    }

    /// Whether the box would complete a 2×2 block of boxes and walls, one of them out of place.
    fn jams(&self, push: Push) -> bool {
        let floor = self.tape.floor;
        let to = push.to(floor);
        let ahead = floor.step(to, push.direction);
        let is_settled = |cell: Cell| cell == WALL || self.pushes_left[cell] == Some(0);
        let turn = |by: usize| Direction::ALL[(push.direction as usize + by) % 4];
        self.stage.blocked[ahead]
            && [turn(1), turn(3)].into_iter().any(|aside| {
                let beside = floor.step(to, aside);
                // One of the two ways round the corner may start at a wall, which leads nowhere.
                let corner = floor.step(beside, push.direction).max(floor.step(ahead, aside));
                self.stage.blocked[beside]
                    && self.stage.blocked[corner]
                    && ![to, ahead, beside, corner].into_iter().all(is_settled)
            })
    }

    fn path_to(&self, last: usize) -> Ending {
        let nodes = &self.tables.nodes;
        let chain = std::iter::successors(Some(last), |&index| Some(nodes[index].parent as usize));
        let mut pushes: Vec<_> =
            chain.take_while(|&n| n != 0).filter_map(|n| nodes[n].push).collect();
        pushes.reverse();
        Ending::Shorter(pushes)
    }
}

/// Layouts differ in a few bits, which a plain multiplying hash would often cancel out.
fn mixed(layout: &[u64]) -> u64 {
    layout.iter().fold(0, |hash, word| mix(hash ^ word))
}
