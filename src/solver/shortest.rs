//! The shortest solution, by A* over single pushes with the matching as its bound.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::bits::{Bits, Cell};
use super::budget::{Budget, Limited, discard};
use super::corral::urgent_boxes;
use super::course::{Course, Shove};
use super::deadlock::Deadlocks;
use super::front::Finding;
use super::matching::Matching;
use super::maze::State;
use super::route::Walker;
use super::table::{Id, Table};
use crate::puzzle::{Metric, Mode};

struct Node {
    parent: Option<Id>,
    cost: u32,
}

/// A push that is yet to be made. Of equal bounds, the one nearest the end goes first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Entry {
    bound: u32,
    left: u32,
    parent: Reverse<Id>,
    from: Cell,
    to: Cell,
    pusher: Cell,
}

struct Shortest<const N: usize> {
    metric: Metric,
    nodes: Table<State<N>, Node>,
    open: BinaryHeap<Reverse<Entry>>,
    deadlocks: Deadlocks<N>,
    matching: Matching,
    shoves: Vec<Shove>,
}

/// Moves can be counted only on a forward course.
pub fn search<const N: usize>(
    course: &Course<N>,
    metric: Metric,
    budget: &Budget,
) -> Limited<Finding<N>> {
    let mut search = Shortest {
        metric,
        nodes: Table::default(),
        open: BinaryHeap::new(),
        deadlocks: Deadlocks::new(course),
        matching: Matching::default(),
        shoves: Vec::new(),
    };
    let finding = search.run(course, budget);
    let bytes = search.bytes();
    discard(search, bytes);
    finding
}

impl<const N: usize> Shortest<N> {
    fn bytes(&self) -> usize {
        self.nodes.bytes() + self.open.capacity() * size_of::<Entry>() + self.deadlocks.bytes()
    }

    fn run(&mut self, course: &Course<N>, budget: &Budget) -> Limited<Finding<N>> {
        let maze = course.maze;
        let mut walker = Walker::new(maze);
        for root in course.roots(budget)? {
            // Hidden, because a level that starts solved is solved only by coming back here.
            let id = self.nodes.insert_hidden(root, Node { parent: None, cost: 0 });
            self.expand(course, id, &maze.reach(&root.boxes, root.pusher), &mut walker, budget)?;
        }
        while let Some(Reverse(entry)) = self.open.pop() {
            budget.spend(200 + 30 * N)?;
            budget.hold(self.bytes() + course.distances.bytes())?;
            let Entry { bound, left, parent: Reverse(parent), from, to, pusher } = entry;
            let boxes = self.nodes.key(parent).boxes.without(from).with(to);
            let reach = maze.reach(&boxes, pusher);
            let state = match self.metric {
                Metric::Pushes => State::normal(boxes, &reach),
                Metric::Moves => State { boxes, pusher },
            };
            let node = Node { parent: Some(parent), cost: bound - left };
            let id = match self.nodes.find(&state) {
                Some(id) if self.nodes[id].cost <= node.cost => continue,
                // The bound never overestimates, but it can drop by more than a push costs.
                Some(id) => {
                    self.nodes[id] = node;
                    id
                }
                None if self.deadlocks.is_lost(course, &state, &reach, budget)? => continue,
                None => self.nodes.insert(state, node),
            };
            if course.is_end(&boxes, &reach) {
                let trail = std::iter::successors(Some(id), |&id| self.nodes[id].parent);
                let mut path: Vec<_> = trail.map(|id| *self.nodes.key(id)).collect();
                if course.mode == Mode::Forward {
                    path.reverse();
                }
                return Ok(Finding::Path(path));
            }
            self.expand(course, id, &reach, &mut walker, budget)?;
        }
        Ok(Finding::Unsolvable)
    }

    fn expand(
        &mut self,
        course: &Course<N>,
        id: Id,
        reach: &Bits<N>,
        walker: &mut Walker<N>,
        budget: &Budget,
    ) -> Limited<()> {
        let State { boxes, pusher: start } = *self.nodes.key(id);
        let chosen = match self.metric {
            Metric::Pushes => urgent_boxes(course, &boxes, reach, &course.targets, budget)?,
            Metric::Moves => boxes,
        };
        if chosen.is_empty() || self.matching.solve(&course.distances, &boxes, budget)?.is_none() {
            return Ok(());
        }
        course.shoves(&boxes, &chosen, reach, &mut self.shoves);
        self.shoves.sort_unstable_by_key(|shove| shove.from);
        let stand = |shove: &Shove| shove.from.offset(shove.from.0.wrapping_sub(shove.to.0) as i16);
        if self.metric == Metric::Moves {
            walker.explore(&boxes, start, self.shoves.iter().map(stand), budget)?;
        }
        let mut lifted = None;
        for shove @ &Shove { from, to, pusher } in &self.shoves {
            budget.spend(50 + 20 * N)?;
            let next = State { boxes: boxes.without(from).with(to), pusher };
            if course.is_jammed(&next.boxes) || self.deadlocks.is_known(&next, to) {
                continue;
            }
            if lifted.replace(from) != Some(from) {
                self.matching.lift(&course.distances, from, budget)?;
            }
            let Some(left) = self.matching.cost_at(&course.distances, to) else { continue };
            let walk =
                if self.metric == Metric::Moves { walker.distance(stand(shove)) } else { None };
            let bound = self.nodes[id].cost + walk.unwrap_or(0) + 1 + left;
            self.open.push(Reverse(Entry { bound, left, parent: Reverse(id), from, to, pusher }));
        }
        Ok(())
    }
}
