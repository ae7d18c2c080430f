//! Looking for a solution that wastes no push.
//!
//! Plain A* drowns in the many equally good orders of packing. So whenever a box can go straight to
//! a goal that leaves the others fillable, this search makes only that move. It may miss the
//! shortest solution, and proves nothing; the lower bounds do that.

use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::sync::Arc;

use super::conflicts::Learner;
use super::lore::Lore;
use super::packing::Packing;
use crate::solver::budget::{Budget, Limited};
use crate::solver::model::{Bits, Landing, Matching, Shove, State, mix};
use crate::solver::prune::urgent_boxes;
use crate::solver::table::{Id, Table, push};

struct Node {
    parent: Option<Id>,
    pushes: u32,
}

/// A move that is yet to be made. The most promising sort first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Entry {
    bound: u32,
    todo: u16,
    closed: u16,
    pushes: Reverse<u32>,
    parent: Id,
    shove: Shove,
}

pub struct Descent<const N: usize> {
    seed: u64,
    nodes: Table<State<N>, Node>,
    open: BinaryHeap<Reverse<Entry>>,
    matching: Matching,
    shoves: Vec<Shove>,
    /// Only solutions with fewer pushes are wanted.
    pub ceiling: u32,
}

impl<const N: usize> Descent<N> {
    /// Bounds up to `floor` are all alike to it. Any `seed` but zero shuffles the order of packing.
    pub fn new(
        seed: u64,
        floor: u32,
        lore: &mut Lore<N>,
        packing: &mut Packing<N>,
        budget: &Budget,
    ) -> Limited<Self> {
        let (nodes, open, matching, shoves) = Default::default();
        let mut descent = Self { seed, nodes, open, matching, shoves, ceiling: u32::MAX };
        let start = lore.course.maze.start;
        let reach = lore.course.maze.reach(&start.boxes, start.pusher);
        let root = descent.nodes.insert_hidden(start, Node { parent: None, pushes: 0 });
        descent.expand(root, floor, &reach, lore, packing, budget)?;
        Ok(descent)
    }

    pub fn is_spent(&self) -> bool {
        self.open.peek().is_none_or(|Reverse(entry)| entry.bound >= self.ceiling)
    }

    pub fn bytes(&self) -> usize {
        self.nodes.bytes() + self.open.capacity() * size_of::<Entry>() + self.matching.bytes()
    }

    /// Makes the most promising move, and returns the solution if that ends one.
    pub fn advance(
        &mut self,
        lore: &mut Lore<N>,
        learner: &mut Learner<N>,
        packing: &mut Packing<N>,
        budget: &Budget,
    ) -> Limited<Option<Vec<State<N>>>> {
        let Some(Reverse(entry)) = self.open.pop() else { return Ok(None) };
        let began = budget.work();
        budget.spend(300 + 30 * N)?;
        let Entry { pushes: Reverse(pushes), parent, shove, .. } = entry;
        let course = Arc::clone(&lore.course);
        let State { boxes, pusher } = shove.play(&self.nodes.key(parent).boxes);
        let reach = course.maze.reach(&boxes, pusher);
        let state = State::normal(boxes, &reach);
        if self.nodes.find(&state).is_some_and(|id| self.nodes[id].pushes <= pushes) {
            return Ok(None);
        }
        let Some(left) = lore.tolls.bound(&course.maze, &state) else { return Ok(None) };
        let bound = |lore: &Lore<N>| {
            lore.owed(&state, budget).map(|(owed, _)| (pushes + owed).saturating_add_signed(left))
        };
        if bound(lore)? <= entry.bound {
            if lore.deadlocks.is_lost(&course, &state, &reach, budget)? {
                return Ok(None);
            }
            learner.study(&state, 3 * (budget.work() - began), lore, budget)?;
        }
        let bound = bound(lore)?;
        if bound > entry.bound {
            push(&mut self.open, Reverse(Entry { bound, ..entry }));
            return Ok(None);
        }
        let id = self.nodes.set(state, Node { parent: Some(parent), pushes });
        if !course.is_end(&boxes, &reach) {
            return self.expand(id, entry.bound, &reach, lore, packing, budget).map(|()| None);
        }
        let trail = std::iter::successors(Some(id), |&id| self.nodes[id].parent);
        let mut path: Vec<_> = trail.map(|id| *self.nodes.key(id)).collect();
        path.reverse();
        Ok(Some(path))
    }

    fn expand(
        &mut self,
        parent: Id,
        least: u32,
        reach: &Bits<N>,
        lore: &mut Lore<N>,
        packing: &mut Packing<N>,
        budget: &Budget,
    ) -> Limited<()> {
        let course = Arc::clone(&lore.course);
        let (maze, distances, state) = (&course.maze, &course.distances, *self.nodes.key(parent));
        let (boxes, spent) = (state.boxes, self.nodes[parent].pushes);
        let Some(left) = self.matching.solve(distances, maze.stances_of(&state), budget)? else {
            return Ok(());
        };
        let todo = packing.todo(&boxes, budget)?;
        let closed = (maze.floor - boxes - *reach).len() as u16;
        let entry = |shove, pushes: u32, left: u32, todo| {
            let pushes = spent + pushes;
            Entry {
                bound: least.max(pushes + left),
                todo,
                closed,
                pushes: Reverse(pushes),
                parent,
                shove,
            }
        };
        for (pushes, shove) in self.homecomings(&state, reach, left, lore, budget)? {
            let next = shove.play(&boxes);
            let after = packing.todo(&next.boxes, budget)?;
            if after < todo
                && !lore.deadlocks.is_lost(
                    &course,
                    &next,
                    &maze.reach(&next.boxes, next.pusher),
                    budget,
                )?
            {
                push(&mut self.open, Reverse(entry(shove, pushes, left - pushes, after)));
                return Ok(());
            }
        }
        let chosen = urgent_boxes(&course, &boxes, reach, &course.targets, budget)?;
        course.shoves(&boxes, &chosen, reach, &mut self.shoves);
        self.shoves.sort_unstable();
        let mut lifted = None;
        for &shove in &self.shoves {
            let (next, patterns) = (shove.play(&boxes), &lore.deadlocks.patterns);
            budget.spend(50 + 20 * N + patterns.work(shove.to))?;
            if course.is_jammed(&next.boxes) || patterns.involve(&next, shove.to) {
                continue;
            }
            if lifted.replace(shove.from) != Some(shove.from) {
                self.matching.lift(distances, maze.stances.of(shove.from, state.pusher), budget)?;
            }
            let left = self.matching.cost_at(distances, maze.stances.of(shove.to, shove.pusher));
            if let Some(entry) = left
                .map(|left| entry(shove, 1, left, todo))
                .filter(|entry| entry.bound < self.ceiling)
            {
                push(&mut self.open, Reverse(entry));
            }
        }
        Ok(())
    }

    /// The moves onto goals that waste nothing, with their pushes: the tidiest first, and of those
    /// the longest. The matching must be solved, at a cost of `left`.
    fn homecomings(
        &mut self,
        state: &State<N>,
        reach: &Bits<N>,
        left: u32,
        Lore { course, tolls, mover, .. }: &mut Lore<N>,
        budget: &Budget,
    ) -> Limited<Vec<(u32, Shove)>> {
        let (maze, distances, mut moves) = (&course.maze, &course.distances, Vec::new());
        mover.place(maze, &state.boxes);
        for from in (state.boxes & course.movable(&(maze.floor - state.boxes), reach)).cells() {
            let landings =
                mover.landings_by(maze, course.mode, from, reach, &course.live, tolls.free_ways());
            let mut homes = landings.iter().filter(|l| course.targets.contains(l.to)).peekable();
            if homes.peek().is_some() {
                self.matching.lift(distances, maze.stances.of(from, state.pusher), budget)?;
            }
            for &Landing { to, pusher, pushes, clutter, .. } in homes {
                let pushes = u32::from(pushes);
                let rest = self.matching.cost_at(distances, maze.stances.of(to, pusher));
                if rest.is_some_and(|rest| rest + pushes == left) {
                    let dice = mix(self.seed ^ u64::from(from.0) << 32 ^ u64::from(to.0) << 16);
                    let length = pushes + if self.seed == 0 { 0 } else { dice as u32 % 8 };
                    moves.push((
                        clutter.regions,
                        Reverse(length),
                        pushes,
                        Shove { from, to, pusher },
                    ));
                }
            }
            budget.spend(mover.work())?;
        }
        moves.sort_unstable();
        Ok(moves.into_iter().map(|(.., pushes, shove)| (pushes, shove)).collect())
    }
}
