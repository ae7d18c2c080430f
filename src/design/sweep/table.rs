//! The breadth-first search by pulls, with all of a layout's pusher squares advanced at once.

use std::cmp::Reverse;
use std::hint::select_unpredictable;
use std::ops::Range;

use super::effort::{Meter, Stop};
use super::mask::Mask;
use super::plot::Plot;
use super::scope::{Extent, Scope};
use super::stack::Stack;
use crate::puzzle::Metric;

/// The nodes between two looks at the limits.
const BATCH: usize = 512;
/// A beam ends after this many pulls that took the boxes no farther from the goals.
const PATIENCE: usize = 20;
/// The slots of an index that still fits the processor's cache.
const SMALL_INDEX: usize = 1 << 14;

/// One placing of the boxes.
#[derive(Clone, Copy, Default)]
pub struct Layout<const N: usize> {
    pub boxes: Mask<N>,
    /// The free squares that the pusher has not been on yet.
    unseen: Mask<N>,
    /// The squares that a box can be pulled from.
    stands: Mask<N>,
    /// Its place in the index.
    slot: u32,
}

/// Positions of one layout that are equally far from being solved.
#[derive(Clone, Copy, Default)]
pub struct Node<const N: usize> {
    pub pushers: Mask<N>,
    pub layout: u32,
    /// The node that the next push of a shortest solution leads to.
    pub next: u32,
}

/// Pulls that are still to be made: from these squares, in the layout of this node.
#[derive(Clone, Copy, Default)]
struct Pulls<const N: usize> {
    stands: Mask<N>,
    boxes: Mask<N>,
    node: u32,
}

/// Keeps its memory from room to room.
#[derive(Default)]
pub struct Table<const N: usize> {
    pub plot: Plot<N>,
    /// The first is a stand-in for every layout not yet met, and the second is the solved one.
    pub layouts: Stack<Layout<N>>,
    /// A hash table of places in `layouts`, at most a quarter full. Zero marks an empty slot.
    index: Vec<u32>,
    /// Nearest first.
    pub nodes: Stack<Node<N>>,
    /// Where the nodes of each distance begin.
    pub layers: Vec<u32>,
    ready: Stack<u32>,
    pulls: [Stack<Pulls<N>>; 4],
}

impl<const N: usize> Table<N> {
    pub const SOLVED: u32 = 1;

    pub fn search(&mut self, plot: Plot<N>, scope: &Scope, meter: &Meter) -> Result<Extent, Stop> {
        self.begin(plot);
        let (mut extent, mut beam) = (Extent::Whole, None);
        let patience = if scope.metric == Metric::Moves { 4 * PATIENCE } else { PATIENCE };
        let walk_cost = (4 + 2 * N) * if scope.metric == Metric::Moves { 1 } else { 7 };
        let mut layer = 0..1;
        while !layer.is_empty() {
            let depth = self.layers.len();
            self.layers.push(layer.start as u32);
            self.ready.truncate(0);
            for batch in batches(layer.clone()) {
                meter.spend(40 + walk_cost * batch.len())?;
                match scope.metric {
                    Metric::Moves => self.walk_one_step(batch),
                    Metric::Pushes => self.walk_everywhere(batch),
                }
            }
            for batch in batches(0..self.ready.len()) {
                meter.spend((20 + 10 * N) * batch.len())?;
                self.pull(batch, meter)?;
                if self.layouts.len() > scope.layouts_at(depth) || self.bytes() > meter.memory() {
                    self.nodes.truncate(layer.end);
                    return Ok(Extent::Cut);
                }
            }
            layer = layer.end..self.nodes.len();
            if extent == Extent::Beam || layer.len() > scope.beam {
                extent = Extent::Beam;
                meter.spend(60 * layer.len())?;
                let (distances, best, best_depth) =
                    beam.get_or_insert_with(|| (self.plot.distances(), 0, depth));
                let spread = self.keep_farthest(layer.start, scope.beam, distances);
                layer.end = self.nodes.len();
                if spread > *best {
                    (*best, *best_depth) = (spread, depth + 1);
                } else if depth > *best_depth + patience {
                    break;
                }
            }
        }
        // Past its farthest, a beam only wanders among positions that it left out before.
        if let Some((_, _, best_depth)) = beam {
            self.nodes
                .truncate(self.layers.get(best_depth + 1).map_or(layer.start, |&n| n as usize));
            self.layers.truncate(best_depth + 1);
        }
        Ok(extent)
    }

    fn begin(&mut self, plot: Plot<N>) {
        self.plot = plot;
        if self.index.len() == SMALL_INDEX {
            self.layouts.iter().for_each(|layout| self.index[layout.slot as usize] = 0);
        } else {
            self.index.clear();
            self.index.resize(SMALL_INDEX, 0);
        }
        let (boxes, slot) = (plot.goals, self.home(plot.goals));
        self.index[slot] = Self::SOLVED;
        let stands = plot.all_stands(boxes);
        let solved = Layout { boxes, unseen: Mask::default(), stands, slot: slot as u32 };
        self.layouts.truncate(0);
        self.layouts.push(solved);
        self.layouts.push(solved);
        self.nodes.truncate(0);
        self.nodes.push(Node { pushers: plot.floor - boxes, layout: Self::SOLVED, next: 0 });
        self.layers.clear();
    }

    fn home(&self, boxes: Mask<N>) -> usize {
        (boxes.hash() >> 32) as usize & (self.index.len() - 1)
    }

    /// With room for each list to double.
    fn bytes(&self) -> usize {
        2 * (size_of_val(&*self.layouts) + size_of_val(&*self.nodes) + size_of_val(&*self.index))
    }

    /// Counting moves: a step leads to the next layer.
    fn walk_one_step(&mut self, batch: Range<usize>) {
        let (plot, layouts) = (self.plot, &mut *self.layouts);
        let mut ready = self.ready.writer(batch.len());
        let mut nodes = self.nodes.writer(batch.len());
        for index in batch {
            let node = nodes.items[index];
            let layout = &mut layouts[node.layout as usize];
            let pushers = plot.neighbours(node.pushers) & layout.unseen;
            layout.unseen = layout.unseen ^ pushers;
            ready.push_if(!(node.pushers & layout.stands).is_empty(), index as u32);
            nodes.push_if(!pushers.is_empty(), Node { pushers, ..node });
        }
    }

    /// Counting pushes: walking is free.
    fn walk_everywhere(&mut self, batch: Range<usize>) {
        let (plot, layouts) = (self.plot, &mut *self.layouts);
        let mut ready = self.ready.writer(batch.len());
        for index in batch {
            let node = &mut self.nodes[index];
            let layout = &mut layouts[node.layout as usize];
            let (mut edge, mut unseen) = (node.pushers, layout.unseen);
            while !edge.is_empty() {
                edge = plot.neighbours(edge) & unseen;
                unseen = unseen ^ edge;
            }
            node.pushers = node.pushers | (layout.unseen ^ unseen);
            layout.unseen = unseen;
            ready.push_if(!(node.pushers & layout.stands).is_empty(), index as u32);
        }
    }

    /// Makes every pull from some of the ready nodes, a direction at a time.
    fn pull(&mut self, batch: Range<usize>, meter: &Meter) -> Result<(), Stop> {
        let (plot, known) = (self.plot, self.layouts.len());
        let (nodes, layouts, ready) = (&*self.nodes, &*self.layouts, &self.ready[batch]);
        self.pulls.iter_mut().for_each(|pulls| pulls.truncate(0));
        let ([a, b, c, d], most) = (&mut self.pulls, ready.len());
        let mut lists = [a.writer(most), b.writer(most), c.writer(most), d.writer(most)];
        for &node in ready {
            let Node { pushers, layout, .. } = nodes[node as usize];
            let boxes = layouts[layout as usize].boxes;
            for (direction, pulls) in lists.iter_mut().enumerate() {
                let stands = plot.stands(boxes, direction) & pushers;
                pulls.push_if(!stands.is_empty(), Pulls { stands, boxes, node });
            }
        }
        drop(lists);
        let waiting: usize = self.pulls.iter().map(|pulls| pulls.len() * plot.boxes).sum();
        if 4 * known + 2 * waiting > self.index.len() {
            self.enlarge_index(4 * known + 2 * waiting, meter)?;
        }
        self.pull_toward::<0>();
        self.pull_toward::<1>();
        self.pull_toward::<2>();
        self.pull_toward::<3>();
        for layout in &mut self.layouts[known..] {
            layout.stands = plot.all_stands(layout.boxes);
        }
        Ok(())
    }

    #[inline(always)]
    fn pull_toward<const DIRECTION: usize>(&mut self) {
        let (plot, pulls, index) = (self.plot, &*self.pulls[DIRECTION], &mut *self.index);
        let (most, wrap) = (pulls.len() * plot.boxes, index.len() - 1);
        let mut layouts = self.layouts.writer(most);
        let mut nodes = self.nodes.writer(most);
        for &Pulls { mut stands, boxes, node } in pulls {
            loop {
                let stand = stands.lowest();
                let boxes = boxes ^ stand ^ plot.step(stand, DIRECTION ^ 1);
                let pushers = plot.step(stand, DIRECTION);
                // An empty slot leads to the stand-in, so one test ends the probe.
                layouts.items[0].boxes = boxes;
                layouts.items[0].unseen = plot.floor - boxes;
                let mut slot = (boxes.hash() >> 32) as usize & wrap;
                while layouts.items[index[slot] as usize].boxes != boxes {
                    slot = (slot + 1) & wrap;
                }
                let found = index[slot] as usize;
                let unseen = layouts.items[found].unseen;
                let place = select_unpredictable(found == 0, layouts.len, found);
                layouts.len += usize::from(found == 0);
                index[slot] = place as u32;
                let layout = &mut layouts.items[place];
                (layout.boxes, layout.unseen) = (boxes, unseen - pushers);
                layout.slot = slot as u32;
                let pulled = Node { pushers, layout: place as u32, next: node };
                nodes.push_if(!(unseen & pushers).is_empty(), pulled);
                stands = stands ^ stand;
                if stands.is_empty() {
                    break;
                }
            }
        }
    }

    #[cold]
    fn enlarge_index(&mut self, slots: usize, meter: &Meter) -> Result<(), Stop> {
        self.index = vec![0; slots.next_power_of_two()];
        for batch in batches(1..self.layouts.len()) {
            meter.spend(20 * batch.len())?;
            for place in batch {
                let mut slot = self.home(self.layouts[place].boxes);
                while self.index[slot] != 0 {
                    slot = (slot + 1) & (self.index.len() - 1);
                }
                (self.index[slot], self.layouts[place].slot) = (place as u32, slot as u32);
            }
        }
        Ok(())
    }

    /// Keeps the newest nodes whose boxes are farthest from the goals, and tells how far that is.
    fn keep_farthest(&mut self, first: usize, count: usize, distances: &[u32]) -> u32 {
        let layouts = &self.layouts;
        let boxes = |node: &Node<N>| layouts[node.layout as usize].boxes;
        let spread = |node: &Node<N>| boxes(node).cells().map(|cell| distances[cell]).sum::<u32>();
        // The hash breaks ties, so that no corner of the room is favoured.
        self.nodes[first..].sort_by_cached_key(|node| (Reverse(spread(node)), boxes(node).hash()));
        self.nodes.truncate(first + count.min(self.nodes.len()));
        self.nodes.get(first).map_or(0, spread)
    }
}

fn batches(all: Range<usize>) -> impl Iterator<Item = Range<usize>> {
    let end = all.end;
    all.step_by(BATCH).map(move |start| start..end.min(start + BATCH))
}
