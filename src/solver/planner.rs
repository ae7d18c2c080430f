//! Finding an order in which the goals can be filled.
//!
//! The planner plays backward from the solved position on an otherwise empty board. A box that is
//! pulled to a *sink*, a cell where some box starts, vanishes. When none can be, boxes are pulled
//! aside, which forward is parking them. The plan is only advice: nothing is pruned by it.

use super::agenda::{Agenda, Rank};
use super::bits::{Bits, Cell};
use super::budget::{Budget, Limited};
use super::course::Course;
use super::maze::State;
use super::mover::Mover;
use super::supply::can_match;
use super::table::{Id, Table};
use crate::puzzle::Mode;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Pull {
    cost: u16,
    rank: Rank,
    tie: u16,
    parent: Id,
    from: Cell,
    to: Cell,
    pusher: Cell,
    vanishes: bool,
}

struct Node<const N: usize> {
    parent: Option<Id>,
    /// The sinks that no box has used.
    sinks: Bits<N>,
}

pub struct Planner<const N: usize> {
    nodes: Table<State<N>, Node<N>>,
    agenda: Agenda<Pull>,
    mover: Mover,
    /// By cell, the starts from which a lone box can be pushed there.
    origins: Vec<Bits<N>>,
    promised: Vec<u16>,
    basin: Bits<N>,
    best: Option<(Rank, Id)>,
    pulls: Vec<Pull>,
}

impl<const N: usize> Planner<N> {
    pub fn new(backward: &Course<N>, budget: &Budget) -> Limited<Self> {
        let maze = backward.maze;
        let mut mover = backward.mover.clone();
        let mut origins = vec![Bits::EMPTY; maze.size];
        mover.place(maze, &Bits::EMPTY);
        for start in maze.start.boxes.cells() {
            let landings = mover.landings(maze, Mode::Forward, start, &maze.floor, &maze.floor);
            landings.iter().for_each(|landing| origins[landing.to.index()].insert(start));
            origins[start.index()].insert(start);
            budget.spend(mover.work())?;
        }
        let outside = maze.start.boxes - maze.goals;
        let basin = outside
            .cells()
            .map(|cell| {
                let feeders = origins[cell.index()] & outside;

                feeders
                    .cells()
                    .filter(|other| origins[other.index()].contains(cell))
                    .collect::<Bits<N>>()
            })
            .max_by_key(Bits::len)
            .unwrap_or(outside);
        let mut planner = Self {
            nodes: Table::default(),
            agenda: Agenda::default(),
            mover,
            origins,
            promised: vec![0; maze.size],
            basin,
            best: None,
            pulls: Vec::new(),
        };
        for root in backward.roots(budget)? {
            let id = planner.nodes.insert(root, Node { parent: None, sinks: maze.start.boxes });
            planner.expand(backward, id, [u16::MAX; 4], 0, budget)?;
        }
        Ok(planner)
    }

    pub fn bytes(&self) -> usize {
        self.nodes.bytes() + self.agenda.bytes() + size_of_val(&self.origins[..])
    }

    /// Tries one pull. Returns whether there is more to try.
    pub fn advance(&mut self, backward: &Course<N>, budget: &Budget) -> Limited<bool> {
        let Some((rank, pull)) = self.agenda.take() else { return Ok(false) };
        budget.spend(300 + 30 * N)?;
        let mut boxes = self.nodes.key(pull.parent).boxes.without(pull.from);
        let mut sinks = self.nodes[pull.parent].sinks;
        if pull.vanishes {
            sinks.remove(pull.to);
        } else {
            boxes.insert(pull.to);
        }
        let state = State::normal(boxes, &backward.maze.reach(&boxes, pull.pusher));
        if self.nodes.find(&state).is_some() {
            return Ok(true);
        }

        let origins: Vec<_> = boxes.cells().map(|cell| self.origins[cell.index()]).collect();
        if !can_match(&origins, &sinks, &mut self.promised, budget)? {
            return Ok(true);
        }
        if backward.is_jammed(&boxes) {
            return Ok(true);
        }
        let id = self.nodes.insert(state, Node { parent: Some(pull.parent), sinks });
        if self.best.is_none_or(|(best, _)| pull.rank < best) {
            self.best = Some((pull.rank, id));
        }
        self.expand(backward, id, rank.min(pull.rank), pull.cost, budget)?;
        Ok(!boxes.is_within(&(backward.targets & backward.maze.goals))
            || pull.rank[0] > 0 && !self.pulls.is_empty() && self.pulls[0].vanishes)
    }

    fn expand(
        &mut self,
        backward: &Course<N>,
        id: Id,
        rank: Rank,
        cost: u16,
        budget: &Budget,
    ) -> Limited<()> {
        let maze = backward.maze;
        let State { boxes, pusher } = *self.nodes.key(id);
        let unused = self.nodes[id].sinks - maze.goals;
        let sinks = if unused.meets(&self.basin) { unused & self.basin } else { unused };
        let reach = maze.reach(&boxes, pusher);
        let clutter = self.mover.place(maze, &boxes);
        let (left, on_goals) = (boxes.len() as u16, (boxes & maze.goals).len() as u16);
        self.pulls.clear();
        let mut can_remove = false;
        for from in (boxes & backward.movable(&(maze.floor - boxes), &reach)).cells() {
            let on_goals = on_goals - u16::from(maze.goals.contains(from));
            let landings = self.mover.landings(maze, Mode::Reverse, from, &reach, &backward.live);
            let first = self.pulls.len();
            for landing in landings {
                let (to, pusher) = (landing.to, landing.pusher);
                let vanishes = sinks.contains(to);
                let on_goals = on_goals + u16::from(maze.goals.contains(to));
                let rank = [left, on_goals, landing.clutter.regions, landing.clutter.cuts];
                let tie = landing.pushes;
                can_remove |= vanishes;
                if vanishes || !can_remove {
                    self.pulls.push(Pull {
                        cost,
                        rank,
                        tie,
                        parent: id,
                        from,
                        to,
                        pusher,
                        vanishes,
                    });
                }
            }
            let rest = self.mover.clutter_without(from);
            for pull in self.pulls[first..].iter_mut().filter(|pull| pull.vanishes) {
                pull.rank = [left - 1, on_goals, rest.regions, rest.cuts];
            }
            budget.spend(2 * self.mover.work())?;
        }
        if can_remove {
            self.pulls.retain(|pull| pull.vanishes);
        } else {
            let own = [left, on_goals, clutter.regions, clutter.cuts];
            let advised = [1, 2, 3].map(|feature| {
                let improves =
                    |pull: &&Pull| pull.rank[feature] < own[feature] && pull.rank[1] <= own[1];
                self.pulls.iter().filter(improves).min().copied()
            });
            for pull in self.pulls.iter_mut().filter(|pull| !advised.contains(&Some(**pull))) {
                pull.cost = cost.saturating_add(1);
            }
        }
        self.agenda.file(rank, self.pulls.iter().copied());
        Ok(())
    }

    /// The layouts of the best plan so far, ending with the solved one.
    pub fn layouts(&self, backward: &Course<N>) -> Vec<Bits<N>> {
        let trail = std::iter::successors(self.best.map(|(_, id)| id), |&id| self.nodes[id].parent);
        let mut layouts: Vec<_> = trail.map(|id| self.nodes.key(id).boxes).collect();
        if layouts.is_empty() {
            layouts.push(backward.maze.goals);
        }
        layouts
    }
}
