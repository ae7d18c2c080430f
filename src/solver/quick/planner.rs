//! Finding an order in which the goals can be filled.
//!
//! The planner plays backward from the solved position on an otherwise empty board. A box that is
//! pulled to a *sink*, a cell where some box starts, vanishes. When none can be, boxes are pulled
//! aside, which forward is parking them. The plan is only advice: nothing is pruned by it.

use std::sync::Arc;

use super::agenda::{Agenda, Rank, WORST};
use super::strategy::{Order, Style};
use super::survey::Survey;
use crate::puzzle::Mode;
use crate::solver::budget::{Budget, Limited};
use crate::solver::model::{Bits, Cell, Clutter, Course, Landing, Mover, State, mix};
use crate::solver::prune::Promises;
use crate::solver::table::{Id, Table};

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Pull {
    cost: u16,
    /// The boxes left, those on goals, and the clutter.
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
    /// The starting cells that no box has used up.
    starts: Bits<N>,
}

pub struct Planner<const N: usize> {
    style: Style,
    seed: u64,
    pub survey: Arc<Survey<N>>,
    nodes: Table<State<N>, Node<N>>,
    agenda: Agenda<N, Pull>,
    mover: Mover,
    promises: Promises,
    best: Option<(Rank, Id)>,
}

impl<const N: usize> Planner<N> {
    pub fn new(
        style: Style,
        seed: u64,
        survey: Arc<Survey<N>>,
        backward: &Course<N>,
        budget: &Budget,
    ) -> Limited<Self> {
        let (nodes, agenda) = Default::default();
        let (mover, promises) = (backward.mover.clone(), Promises::new(&backward.maze));
        let mut planner = Self { style, seed, survey, nodes, agenda, mover, promises, best: None };
        for root in backward.roots(budget)? {
            let id = planner.nodes.insert(root, Node { parent: None, starts: backward.targets });
            let pulls = planner.pulls(backward, id, 0, budget)?;
            planner.agenda.file(WORST, pulls);
        }
        Ok(planner)
    }

    pub fn bytes(&self) -> usize {
        self.nodes.bytes() + self.agenda.bytes()
    }

    /// The layouts of the best plan so far, backward from the solved one.
    pub fn layouts(&self, goals: Bits<N>) -> Vec<Bits<N>> {
        let trail = std::iter::successors(self.best.map(|(_, id)| id), |&id| self.nodes[id].parent);
        let mut layouts: Vec<_> = trail.map(|id| self.nodes.key(id).boxes).collect();
        layouts.reverse();
        if layouts.is_empty() { vec![goals] } else { layouts }
    }

    /// Tries one pull. Returns whether more are worth trying.
    pub fn advance(&mut self, backward: &Course<N>, budget: &Budget) -> Limited<bool> {
        let Some((rank, pull)) = self.agenda.take() else { return Ok(false) };
        budget.spend(500 + 40 * N)?;
        let mut boxes = self.nodes.key(pull.parent).boxes.without(pull.from);
        let mut starts = self.nodes[pull.parent].starts;
        if !pull.vanishes {
            boxes.insert(pull.to);
        } else if self.style.uses_up_sinks {
            starts.remove(pull.to);
        }
        let reach = backward.maze.reach(&boxes, pull.pusher);
        let state = State::normal(boxes, &reach);
        if self.nodes.find(&state).is_some()
            || backward.is_jammed(&boxes)
            || !self.is_supplied(&boxes, &starts, budget)?
        {
            return Ok(true);
        }
        let id = self.nodes.insert(state, Node { parent: Some(pull.parent), starts });
        if self.best.is_none_or(|(best, _)| pull.rank < best) {
            self.best = Some((pull.rank, id));
        }
        let rank = rank.min(pull.rank);
        let cost = pull.cost.saturating_sub(u16::from(self.agenda.opens_ground(rank, &reach)));
        let pulls = self.pulls(backward, id, cost, budget)?;
        // Boxes that start on their goals need no plan, unless they are easy to take away.
        let is_complete = boxes.is_within(&(backward.targets & backward.maze.goals))
            && !pulls.iter().any(|pull| pull.vanishes);
        self.agenda.file(rank, pulls);
        Ok(!is_complete)
    }

    /// Whether each box could have come from a start of its own.
    fn is_supplied(&mut self, boxes: &Bits<N>, starts: &Bits<N>, budget: &Budget) -> Limited<bool> {
        if !self.style.uses_up_sinks {
            return Ok(true);
        }
        let origins: Vec<_> = boxes.cells().map(|cell| self.survey.origins[cell.index()]).collect();
        self.promises.can_keep(&origins, starts, budget)
    }

    /// The pulls that make a box vanish or, if there are none, all the others.
    fn pulls(
        &mut self,
        backward: &Course<N>,
        id: Id,
        cost: u16,
        budget: &Budget,
    ) -> Limited<Vec<Pull>> {
        let maze = &backward.maze;
        let (State { boxes, pusher }, starts) = (*self.nodes.key(id), self.nodes[id].starts);
        let mut sinks = starts - maze.goals;
        if self.style.prefers_basin && sinks.meets(&self.survey.basin) {
            sinks = sinks & self.survey.basin;
        }
        let rank = |boxes: Bits<N>, Clutter { regions, cuts }| {
            [boxes.len() as u16, (boxes & maze.goals).len() as u16, regions, cuts, 0]
        };
        let reach = maze.reach(&boxes, pusher);
        let own = rank(boxes, self.mover.place(maze, &boxes));
        let (mut removals, mut parkings) = (Vec::new(), Vec::new());
        let Self { style, seed, .. } = *self;
        for from in (boxes & backward.movable(&(maze.floor - boxes), &reach)).cells() {
            let others = boxes.without(from);
            let pull = |&Landing { to, pusher, pushes, .. }: &Landing, rank, vanishes| {
                let tie = match style.order {
                    Order::Nearest => pushes,
                    Order::Farthest => u16::MAX - pushes,
                    Order::Shuffled => mix(seed ^ u64::from(from.0)) as u16,
                };
                Pull { cost, rank, tie, parent: id, from, to, pusher, vanishes }
            };
            let landings = self.mover.landings(maze, Mode::Reverse, from, &reach, &backward.live);
            if removals.is_empty() {
                let parking = |l: &Landing| pull(l, rank(others.with(l.to), l.clutter), false);
                parkings.extend(landings.iter().map(parking));
            }
            let is_exit = |l: &&Landing| sinks.contains(l.to) && l.pushes >= style.least_pulls;
            let exits: Vec<_> = landings.iter().filter(is_exit).copied().collect();
            budget.spend(3 * self.mover.work())?;
            for exit in exits {
                if self.is_supplied(&others, &starts.without(exit.to), budget)? {
                    removals.push(pull(
                        &exit,
                        rank(others, self.mover.clutter_without_box()),
                        true,
                    ));
                    break;
                }
            }
        }
        if !removals.is_empty() {
            return Ok(removals);
        }
        let advised = [1, 2, 3].map(|feature| {
            let improves = |p: &&Pull| p.rank[feature] < own[feature] && p.rank[1] <= own[1];
            parkings.iter().filter(improves).min().copied()
        });
        for pull in parkings.iter_mut().filter(|pull| !advised.contains(&Some(**pull))) {
            pull.cost = cost.saturating_add(1);
        }
        Ok(parkings)
    }
}
