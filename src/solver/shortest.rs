//! The shortest solution, by A* over single pushes with the matching as its bound.

use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::sync::Arc;

use super::Finding;
use super::budget::{Budget, Limited, discard};
use super::model::{Bits, Cell, Course, Matching, Shove, State};
use super::prune::{Deadlocks, Patterns, urgent_boxes};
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

pub struct Shortest<const N: usize> {
    course: Arc<Course<N>>,
    metric: Metric,
    nodes: Table<State<N>, Node>,
    open: BinaryHeap<Reverse<Entry>>,
    /// Only solutions that cost less are wanted.
    pub ceiling: u32,
    matching: Matching,
    walker: Walker,
    shoves: Vec<Shove>,
}

/// Searches one course to its end. Moves can be counted only forward.
pub fn search<const N: usize>(
    course: &Arc<Course<N>>,
    metric: Metric,
    budget: &Budget,
) -> Limited<Finding<N>> {
    let (mut search, mut deadlocks) =
        (Shortest::new(course, metric, budget)?, Deadlocks::new(course));
    let mut run = || loop {
        budget.hold(search.bytes() + deadlocks.bytes())?;
        if let Some(finding) = search.advance(&mut deadlocks, budget)? {
            return Ok(finding);
        }
    };
    let finding = run();
    let bytes = search.bytes();
    discard((search, deadlocks), bytes);
    finding
}

impl<const N: usize> Shortest<N> {
    pub fn new(course: &Arc<Course<N>>, metric: Metric, budget: &Budget) -> Limited<Self> {
        let mut search = Self {
            course: Arc::clone(course),
            metric,
            nodes: Table::default(),
            open: BinaryHeap::new(),
            ceiling: u32::MAX,
            matching: Matching::default(),
            walker: Walker::new(&course.maze),
            shoves: Vec::new(),
        };
        let nothing = Patterns::new(&course.maze);
        for root in course.roots(budget)? {
            // Hidden, because a level that starts solved is solved only by coming back here.
            let id = search.nodes.insert_hidden(root, Node { parent: None, cost: 0 });
            search.expand(id, &course.maze.reach(&root.boxes, root.pusher), &nothing, budget)?;
        }
        Ok(search)
    }

    pub fn mode(&self) -> Mode {
        self.course.mode
    }

    /// No solution costs less, or else less than the ceiling.
    pub fn floor(&self) -> u32 {
        self.open.peek().map_or(self.ceiling, |Reverse(entry)| entry.bound.min(self.ceiling))
    }

    pub fn bytes(&self) -> usize {
        let open = self.open.capacity() * size_of::<Entry>();
        let bound = self.course.distances.bytes() + self.matching.bytes();
        open + bound + self.nodes.bytes()
    }

    /// Makes the most promising push.
    pub fn advance(
        &mut self,
        deadlocks: &mut Deadlocks<N>,
        budget: &Budget,
    ) -> Limited<Option<Finding<N>>> {
        let next = self.open.pop().filter(|Reverse(entry)| entry.bound < self.ceiling);
        let Some(Reverse(entry)) = next else { return Ok(Some(Finding::DeadEnd)) };
        budget.spend(300 + 30 * N)?;
        let Entry { bound, left, parent: Reverse(parent), shove } = entry;
        let course = &self.course;
        let State { boxes, pusher } = shove.play(&self.nodes.key(parent).boxes);
        let reach = course.maze.reach(&boxes, pusher);
        let state = match self.metric {
            Metric::Pushes => State::normal(boxes, &reach),
            Metric::Moves => State { boxes, pusher },
        };
        // No push lessens the matching by more than one, so the first way here is the cheapest.
        if self.nodes.find(&state).is_some() || deadlocks.is_lost(course, &state, &reach, budget)? {
            return Ok(None);
        }
        let id = self.nodes.insert(state, Node { parent: Some(parent), cost: bound - left });
        if !course.is_end(&boxes, &reach) {
            return self.expand(id, &reach, &deadlocks.patterns, budget).map(|()| None);
        }
        let trail = std::iter::successors(Some(id), |&id| self.nodes[id].parent);
        let mut path: Vec<_> = trail.map(|id| *self.nodes.key(id)).collect();
        if course.mode == Mode::Forward {
            path.reverse();
        }
        Ok(Some(Finding::Path(path)))
    }

    fn expand(
        &mut self,
        id: Id,
        reach: &Bits<N>,
        patterns: &Patterns<N>,
        budget: &Budget,
    ) -> Limited<()> {
        let (course, State { boxes, pusher }) = (&*self.course, *self.nodes.key(id));
        let chosen = match self.metric {
            Metric::Pushes => urgent_boxes(course, &boxes, reach, &course.targets, budget)?,
            Metric::Moves => boxes,
        };
        let (stances, all) = (&course.maze.stances, course.maze.stances_of(self.nodes.key(id)));
        if chosen.is_empty() || self.matching.solve(&course.distances, all, budget)?.is_none() {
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
            let next = shove.play(&boxes);
            budget.spend(50 + 20 * N + patterns.work(shove.to))?;
            if course.is_jammed(&next.boxes) || patterns.involve(&next, shove.to) {
                continue;
            }
            if lifted.replace(shove.from) != Some(shove.from) {
                self.matching.lift(&course.distances, stances.of(shove.from, pusher), budget)?;
            }
            let Some(left) =
                self.matching.cost_at(&course.distances, stances.of(shove.to, shove.pusher))
            else {
                continue;
            };
            let walk = match self.metric {
                Metric::Pushes => 0,
                Metric::Moves => self.walker.distance(stand(&shove)).unwrap_or(0),
            };
            let bound = self.nodes[id].cost + walk + 1 + left;
            if bound < self.ceiling {
                push(&mut self.open, Reverse(Entry { bound, left, parent: Reverse(id), shove }));
            }
        }
        Ok(())
    }
}

/// Where the pusher stands to make a push.
fn stand(push: &Shove) -> Cell {
    push.from.offset(push.from.0.wrapping_sub(push.to.0) as i16)
}
