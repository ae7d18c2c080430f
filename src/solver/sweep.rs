//! Trying every position in order of cost, from both ends at once.
//!
//! It is Dijkstra's method from both ends, with each push's cost lessened by the mean of what it
//! gains on the two ends' lower bounds (Sadhukhan's BAE*). A small, crowded level gives features
//! nothing to go by, but has few enough positions for this.

use std::collections::VecDeque;
use std::sync::Arc;

use super::budget::{Budget, Limited};
use super::front::{Front, Link, facing};
use super::model::{Course, Shove, State, Tolls};
use super::prune::urgent_boxes;
use super::table::Id;
use crate::puzzle::Mode;

/// How many layouts of its boxes a level has, which says whether a sweep is likely to end.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Scale {
    Small,
    Large,
    Vast,
}

impl Scale {
    pub fn of<const N: usize>([forward, backward]: &[Arc<Course<N>>; 2]) -> Self {
        let cells = (forward.live & backward.live).len();
        let choices =
            (0..forward.targets.len()).map(|n| cells.saturating_sub(n) as f64 / (n + 1) as f64);
        let layouts: f64 = choices.product();
        if layouts < 2_f64.powi(42) {
            Self::Small
        } else if layouts < 2_f64.powi(56) {
            Self::Large
        } else {
            Self::Vast
        }
    }
}

/// The positions to expand in one direction, with their pushes, in a bucket for each key.
#[derive(Default)]
struct Queue {
    least: i32,
    buckets: VecDeque<Vec<(Id, u32)>>,
    len: usize,
}

impl Queue {
    fn push(&mut self, key: i32, id: Id, pushes: u32) {
        if self.buckets.is_empty() {
            self.least = key;
        }
        while key < self.least {
            self.buckets.push_front(Vec::new());
            self.least -= 1;
        }
        let index = (key - self.least) as usize;
        if index >= self.buckets.len() {
            self.buckets.resize_with(index + 1, Vec::new);
        }
        self.buckets[index].push((id, pushes));
        self.len += 1;
    }

    fn least(&mut self) -> Option<i32> {
        while self.buckets.front()?.is_empty() {
            self.buckets.pop_front();
            self.least += 1;
        }
        Some(self.least)
    }

    fn pop(&mut self) -> Option<(i32, Id, u32)> {
        let key = self.least()?;
        let (id, pushes) = self.buckets.front_mut()?.pop()?;
        self.len -= 1;
        Some((key, id, pushes))
    }
}

pub struct Sweep<const N: usize> {
    /// Forward, then backward.
    queues: [Queue; 2],
    tolls: [Arc<Tolls>; 2],
    /// Only solutions with fewer pushes are wanted.
    pub ceiling: u32,
    shoves: Vec<Shove>,
}

impl<const N: usize> Sweep<N> {
    pub fn new(
        fronts: &mut [Front<N>; 2],
        tolls: [Arc<Tolls>; 2],
        budget: &Budget,
    ) -> Limited<Self> {
        let mut queues: [Queue; 2] = Default::default();
        for (side, front) in fronts.iter_mut().enumerate() {
            for id in front.roots(budget)? {
                front.states[id].pushes = 0;
                let bound =
                    |side: usize| tolls[side].bound(&front.course.maze, front.states.key(id));
                if let (Some(ahead), Some(behind)) = (bound(side), bound(1 - side)) {
                    queues[side].push(ahead - behind, id, 0);
                }
            }
        }
        Ok(Self { queues, tolls, ceiling: u32::MAX, shoves: Vec::new() })
    }

    pub fn bytes(&self) -> usize {
        self.queues.iter().map(|queue| 3 * queue.len * size_of::<(Id, u32)>()).sum()
    }

    /// No solution that is still to be found has fewer pushes. `None` if there is none below the
    /// ceiling.
    pub fn floor(&mut self) -> Option<u32> {
        let [forward, backward] = &mut self.queues;
        let floor = ((forward.least()? + backward.least()?).max(0) as u32).div_ceil(2);
        (floor < self.ceiling).then_some(floor)
    }

    /// Expands a position. Returns a solution, if that gives one below the ceiling.
    pub fn advance(
        &mut self,
        fronts: &mut [Front<N>; 2],
        budget: &Budget,
    ) -> Limited<Option<Vec<State<N>>>> {
        let [forward, backward] = &self.queues;
        // The cheaper front grows. A pushed position costs more, for its deadlock tests.
        let mode = if 3 * forward.len <= backward.len { Mode::Forward } else { Mode::Reverse };
        let (front, other) = facing(fronts, mode);
        let Some((key, parent, pushes)) = self.queues[mode as usize].pop() else { return Ok(None) };
        budget.spend(100 + 20 * N)?;
        let (course, state) = (&*front.course, *front.states.key(parent));
        let (maze, boxes) = (&course.maze, state.boxes);
        let (own, theirs) = (&self.tolls[mode as usize], &self.tolls[1 - mode as usize]);
        // How far the bound may rise before it meets the ceiling.
        let slack = |bound: i32| i64::from(self.ceiling) - i64::from(pushes) - i64::from(bound);
        let slack = own.bound(maze, &state).map_or(0, slack);
        if slack <= 0 || front.states[parent].pushes < pushes {
            return Ok(None);
        }
        let reach = maze.reach(&boxes, state.pusher);
        // Pulling is hemmed in by its own rules, and the costly tests do not pay there.
        if mode == Mode::Forward && front.deadlocks.is_lost(course, &state, &reach, budget)? {
            return Ok(None);
        }
        let chosen = urgent_boxes(course, &boxes, &reach, &course.targets, budget)?;
        course.shoves(&boxes, &chosen, &reach, &mut self.shoves);
        let mut path = None;
        for &shove in &self.shoves {
            budget.spend(20 + 20 * N + front.deadlocks.patterns.work(shove.to))?;
            let rises =
                own.rise(maze, state.pusher, shove).zip(theirs.rise(maze, state.pusher, shove));
            let Some((ahead, behind)) = rises.filter(|&(ahead, _)| i64::from(ahead) + 1 < slack)
            else {
                continue;
            };
            let next = shove.play(&boxes);
            if course.is_jammed(&next.boxes) || front.deadlocks.patterns.involve(&next, shove.to) {
                continue;
            }
            budget.spend(80 + 20 * N)?;
            let reach = maze.reach(&next.boxes, next.pusher);
            let child = State::normal(next.boxes, &reach);
            let link = Link { parent: Some(parent), pushes: pushes + 1 };
            let id = match front.states.find(&child) {
                Some(id) if front.states[id].pushes <= link.pushes => continue,
                Some(id) => {
                    front.states[id] = link;
                    id
                }
                None => front.states.insert(child, link),
            };
            budget.spend(80)?;
            self.queues[mode as usize].push(key + 2 + ahead - behind, id, link.pushes);
            let is_end = course.is_end(&child.boxes, &reach);
            let met = other.states.find(&child).filter(|_| !is_end);
            let rest = met.map(|id| other.states[id].pushes).or(is_end.then_some(0));
            // Another search's position has no count, and is good enough only for a first solution.
            let total = rest.map(|rest| rest.saturating_add(link.pushes).min(u32::MAX - 1));
            if let Some(total) = total.filter(|&total| total < self.ceiling) {
                (self.ceiling, path) = (total, Some(front.path(parent, child, other, met)));
            }
        }
        Ok(path)
    }
}
