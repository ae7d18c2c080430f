//! Feature search: best-first over macro moves, after Yaron Shoham's FESS.
//!
//! A move that is the best at improving some feature is *advised* and costs nothing; any other
//! costs one. Moves are tried in order of their cost from the root, within the ranks of an
//! [`Agenda`]. No move is dropped unless it is proved lost or needless, so a search that runs out
//! of moves has proved the level unsolvable.

use std::collections::BinaryHeap;

use rustc_hash::FxHashMap;

use super::agenda::{Agenda, Rank};
use super::bits::{Bits, Cell};
use super::budget::{Budget, Limited};
use super::corral::urgent_boxes;
use super::course::Course;
use super::front::{Finding, Front};
use super::guide::{Guide, Score};
use super::maze::State;
use super::mover::Landing;
use super::table::Id;
use crate::puzzle::Mode;

/// A position has hundreds of moves and few are ever tried, so they are filed in batches.
const FIRST_BATCH: usize = 6;
const LATER_BATCH: usize = 24;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Move {
    score: Score,
    from: Cell,
    to: Cell,
    pusher: Cell,
}

impl Move {
    fn play<const N: usize>(&self, boxes: &Bits<N>) -> State<N> {
        State { boxes: boxes.without(self.from).with(self.to), pusher: self.pusher }
    }
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Entry {
    cost: u16,
    step: Move,
    parent: Id,
    /// Taking this entry files the parent's next batch.
    ends_batch: bool,
}

/// The features that each have an advisor.
const ADVISORS: usize = 5;

fn advice(parent: Score, child: Score) -> [bool; ADVISORS] {
    let keeps = child.todo <= parent.todo && child.strays <= parent.strays;
    let tidy = keeps && child.regions <= parent.regions;
    [
        child.todo < parent.todo,
        keeps && child.regions < parent.regions,
        tidy && child.cuts < parent.cuts,
        keeps && child.strays < parent.strays,
        tidy && child.hotspots < parent.hotspots,
    ]
}

pub struct FeatureSearch<const N: usize> {
    guide: Box<dyn Guide<N>>,
    agenda: Agenda<Entry>,
    /// By the front's numbering, the positions that this search has expanded.
    expanded: Vec<bool>,
    rated: Vec<(Score, Landing)>,
    batch: BinaryHeap<Move>,
    /// By rank, everywhere that the pusher has been able to walk.
    visited: FxHashMap<Rank, Bits<N>>,
}

impl<const N: usize> FeatureSearch<N> {
    pub fn new(
        guide: Box<dyn Guide<N>>,
        course: &Course<N>,
        front: &mut Front<N>,
        budget: &Budget,
    ) -> Limited<Self> {
        let mut search = Self {
            guide,
            agenda: Agenda::default(),
            expanded: Vec::new(),
            rated: Vec::new(),
            batch: BinaryHeap::new(),
            visited: FxHashMap::default(),
        };
        for root in course.roots(budget)? {
            // Hidden, because a level that starts solved is solved only by coming back here.
            let id = front.states.insert_hidden(root, None);
            let reach = course.maze.reach(&root.boxes, root.pusher);
            search.expand(course, front, id, &reach, [u16::MAX; 4], 0, None, budget)?;
        }
        Ok(search)
    }

    pub fn bytes(&self) -> usize {
        self.agenda.bytes() + self.expanded.capacity()
    }

    /// Tries one move. `facing` is the front that comes the other way.
    pub fn advance(
        &mut self,
        course: &Course<N>,
        front: &mut Front<N>,
        facing: &Front<N>,
        budget: &Budget,
    ) -> Limited<Option<Finding<N>>> {
        let Some((rank, entry)) = self.agenda.take() else { return Ok(Some(Finding::Unsolvable)) };
        let maze = course.maze;
        let parent = *front.states.key(entry.parent);
        budget.spend(300 + 30 * N)?;
        if entry.ends_batch {
            let reach = maze.reach(&parent.boxes, parent.pusher);
            let after = Some(entry.step);
            self.expand(course, front, entry.parent, &reach, rank, entry.cost - 1, after, budget)?;
        }
        let child = entry.step.play(&parent.boxes);
        if front.deadlocks.is_known(&child, entry.step.to) {
            return Ok(None);
        }
        let reach = maze.reach(&child.boxes, child.pusher);
        let child = State::normal(child.boxes, &reach);
        let met = facing.states.find(&child);
        if met.is_some() || course.is_end(&child.boxes, &reach) {
            let mut path: Vec<_> = front.trail(Some(entry.parent)).collect();
            path.reverse();
            path.push(child);
            path.extend(facing.trail(met).skip(1));
            if course.mode == Mode::Reverse {
                path.reverse();
            }
            return Ok(Some(Finding::Path(path)));
        }
        let known = front.states.find(&child);
        if known.is_some_and(|id| self.expanded.get(id.index()) == Some(&true)) {
            return Ok(None);
        }
        if front.deadlocks.is_lost(course, &child, &reach, budget)? {
            return Ok(None);
        }
        let id = known.unwrap_or_else(|| front.states.insert(child, Some(entry.parent)));
        self.expanded.resize(self.expanded.len().max(id.index() + 1), false);
        self.expanded[id.index()] = true;
        // A move that takes the pusher somewhere new for this rank is as good as advised.
        let visited = self.visited.entry(rank.min(entry.step.score.rank())).or_insert(Bits::EMPTY);
        let cost = entry.cost.saturating_sub(u16::from(!reach.is_within(visited)));
        *visited |= reach;
        self.expand(course, front, id, &reach, rank, cost, None, budget)?;
        Ok(None)
    }

    /// Files the advised moves of a position and its first batch, or else the batch `after` a move.
    #[expect(clippy::too_many_arguments)]
    fn expand(
        &mut self,
        course: &Course<N>,
        front: &mut Front<N>,
        id: Id,
        reach: &Bits<N>,
        rank: Rank,
        cost: u16,
        after: Option<Move>,
        budget: &Budget,
    ) -> Limited<()> {
        let boxes = front.states.key(id).boxes;
        let clutter = front.mover.place(course.maze, &boxes);
        let Some(score) = self.guide.enter(course, &boxes, clutter, budget)? else { return Ok(()) };
        let size = if after.is_some() { LATER_BATCH } else { FIRST_BATCH };
        let mut advised: [Option<Move>; ADVISORS] = [None; ADVISORS];
        for from in urgent_boxes(course, &boxes, reach, &course.targets, budget)?.cells() {
            let landings =
                front.mover.landings(course.maze, course.mode, from, reach, &course.live);
            self.rated.clear();
            self.guide.rate(course, from, landings, &mut self.rated, budget)?;
            budget.spend(front.mover.work() + 20 * N + 10 * self.rated.len())?;
            let snags = course.snags(&boxes.without(from));
            for &(child, Landing { to, pusher, .. }) in &self.rated {
                let step = Move { score: child, from, to, pusher };
                let is_wanted = after.is_none_or(|after| step > after)
                    && (self.batch.len() < size || self.batch.peek().is_some_and(|w| step < *w));
                let mut advice = advice(score, child);
                for (advises, best) in advice.iter_mut().zip(&advised) {
                    *advises &= after.is_none() && best.is_none_or(|best| step < best);
                }
                if !is_wanted && !advice.contains(&true) {
                    continue;
                }
                let next = step.play(&boxes);
                budget.spend(20 * N)?;
                if snags.contains(to) && course.is_jammed(&next.boxes)
                    || front.deadlocks.is_known(&next, to)
                {
                    continue;
                }
                for (_, best) in advice.into_iter().zip(&mut advised).filter(|(a, _)| *a) {
                    *best = Some(step);
                }
                if is_wanted {
                    if self.batch.len() == size {
                        self.batch.pop();
                    }
                    self.batch.push(step);
                }
            }
        }
        let last = self.batch.peek().copied().filter(|_| self.batch.len() == size);
        let entry = |cost, step, ends_batch| Entry { cost, step, parent: id, ends_batch };
        let free = (0..ADVISORS)
            .filter_map(|i| advised[i].filter(|_| !advised[..i].contains(&advised[i])));
        let paid =
            self.batch.drain().filter(|&step| Some(step) == last || !advised.contains(&Some(step)));
        let paid = paid.map(|step| entry(cost.saturating_add(1), step, Some(step) == last));
        let rank = rank.min(score.rank());
        self.agenda.file(rank, free.map(|step| entry(cost, step, false)).chain(paid));
        Ok(())
    }
}
