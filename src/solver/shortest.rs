//! The shortest solution, by A* over single pushes with the matching as its bound.

use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::sync::Arc;

use super::Finding;
use super::budget::{Budget, Limited, TURN, discard};
use super::model::{Bits, Cell, Course, Matching, Shove, State};
use super::prune::{Deadlocks, urgent_boxes};
use super::table::{Id, Table, push};
use super::walker::Walker;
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
    shove: Shove,
}

struct Shortest<const N: usize> {
    course: Arc<Course<N>>,
    metric: Metric,
    nodes: Table<State<N>, Node>,
    open: BinaryHeap<Reverse<Entry>>,
    deadlocks: Deadlocks<N>,
    matching: Matching,
    walker: Walker,
    shoves: Vec<Shove>,
}

/// Searches the courses in turns until one has the answer: a level can be far easier one way than
/// the other. Moves can be counted only forward.
pub fn search<const N: usize>(
    courses: &[Arc<Course<N>>],
    metric: Metric,
    budget: &Budget,
) -> Limited<Finding<N>> {
    let start = |course| Shortest::new(course, metric, budget);
    let mut searches = courses.iter().map(start).collect::<Limited<Vec<_>>>()?;
    let bytes = |searches: &[Shortest<N>]| searches.iter().map(Shortest::bytes).sum();
    let mut take_turns = || loop {
        budget.hold(bytes(&searches))?;
        // The first gets two turns in three, because pushing is pruned better than pulling.
        let turn = (budget.work() / TURN % 3) as usize % searches.len();
        if let Some(finding) = searches[turn].advance(budget)? {
            return Ok(finding);
        }
    };
    let finding = take_turns();
    let bytes = bytes(&searches);
    discard(searches, bytes);
    finding
}

impl<const N: usize> Shortest<N> {
    fn new(course: &Arc<Course<N>>, metric: Metric, budget: &Budget) -> Limited<Self> {
        let mut search = Self {
            course: Arc::clone(course),
            metric,
            nodes: Table::default(),
            open: BinaryHeap::new(),
            deadlocks: Deadlocks::new(course),
            matching: Matching::default(),
            walker: Walker::new(&course.maze),
            shoves: Vec::new(),
        };
        for root in course.roots(budget)? {
            // Hidden, because a level that starts solved is solved only by coming back here.
            let id = search.nodes.insert_hidden(root, Node { parent: None, cost: 0 });
            search.expand(id, &course.maze.reach(&root.boxes, root.pusher), budget)?;
        }
        Ok(search)
    }

    fn bytes(&self) -> usize {
        let open = self.open.capacity() * size_of::<Entry>();
        let bound = self.course.distances.bytes() + self.matching.bytes();
        open + bound + self.nodes.bytes() + self.deadlocks.bytes()
    }

    /// Makes the most promising push.
    fn advance(&mut self, budget: &Budget) -> Limited<Option<Finding<N>>> {
        let Some(Reverse(entry)) = self.open.pop() else { return Ok(Some(Finding::DeadEnd)) };
        budget.spend(300 + 30 * N)?;
        let Entry { bound, left, parent: Reverse(parent), shove } = entry;
        let course = &self.course;
        let State { boxes, pusher } = shove.play(&self.nodes.key(parent).boxes);
        let reach = course.maze.reach(&boxes, pusher);
        let state = match self.metric {
            Metric::Pushes => State::normal(boxes, &reach),
            Metric::Moves => State { boxes, pusher },
        };
        let node = Node { parent: Some(parent), cost: bound - left };
        let id = match self.nodes.find(&state) {
            Some(id) if self.nodes[id].cost <= node.cost => return Ok(None),
            // The bound never overestimates, but it can drop by more than a push costs.
            Some(id) => {
                self.nodes[id] = node;
                id
            }
            None if self.deadlocks.is_lost(course, &state, &reach, budget)? => return Ok(None),
            None => self.nodes.insert(state, node),
        };
        if !course.is_end(&boxes, &reach) {
            return self.expand(id, &reach, budget).map(|()| None);
        }
        let trail = std::iter::successors(Some(id), |&id| self.nodes[id].parent);
        let mut path: Vec<_> = trail.map(|id| *self.nodes.key(id)).collect();
        if course.mode == Mode::Forward {
            path.reverse();
        }
        Ok(Some(Finding::Path(path)))
    }

    fn expand(&mut self, id: Id, reach: &Bits<N>, budget: &Budget) -> Limited<()> {
        let (course, State { boxes, pusher }) = (&*self.course, *self.nodes.key(id));
        let chosen = match self.metric {
            Metric::Pushes => urgent_boxes(course, &boxes, reach, &course.targets, budget)?,
            Metric::Moves => boxes,
        };
        if chosen.is_empty() || self.matching.solve(&course.distances, &boxes, budget)?.is_none() {
            return Ok(());
        }
        course.shoves(&boxes, &chosen, reach, &mut self.shoves);
        self.shoves.sort_unstable();
        if self.metric == Metric::Moves {
            let stands = self.shoves.iter().map(stand);
            self.walker.explore(&course.maze, &boxes, pusher, stands, budget)?;
        }
        let mut lifted = None;
        for &shove in &self.shoves {
            let (next, patterns) = (shove.play(&boxes), &self.deadlocks.patterns);
            budget.spend(50 + 20 * N + patterns.work(shove.to))?;
            if course.is_jammed(&next.boxes) || patterns.involve(&next, shove.to) {
                continue;
            }
            if lifted.replace(shove.from) != Some(shove.from) {
                self.matching.lift(&course.distances, shove.from, budget)?;
            }
            let Some(left) = self.matching.cost_at(&course.distances, shove.to) else { continue };
            let walk = match self.metric {
                Metric::Pushes => 0,
                Metric::Moves => self.walker.distance(stand(&shove)).unwrap_or(0),
            };
            let bound = self.nodes[id].cost + walk + 1 + left;
            push(&mut self.open, Reverse(Entry { bound, left, parent: Reverse(id), shove }));
        }
        Ok(())
    }
}

/// Where the pusher stands to make a push.
fn stand(push: &Shove) -> Cell {
    push.from.offset(push.from.0.wrapping_sub(push.to.0) as i16)
}
