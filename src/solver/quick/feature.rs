//! Feature search: best-first over macro moves, after Yaron Shoham's FESS.
//!
//! A move that is the best at improving some feature is *advised* and costs nothing; any other
//! costs one. Moves are tried in order of their cost from the root, within the ranks of an
//! [`Agenda`]. None is dropped for looking bad, so a search that runs out of moves has proved that
//! there is no way to where its guide is heading.

use super::agenda::{Agenda, Rank, WORST};
use super::guide::{Guide, Score};
use super::shortlist::{Advisors, Move, Request, Role, Shortlist};
use crate::solver::Finding;
use crate::solver::budget::{Budget, Limited};
use crate::solver::front::{Front, Link};
use crate::solver::model::{Cell, Landing, Shove, State, mix};
use crate::solver::prune::urgent_boxes;
use crate::solver::table::{Id, Table};

/// The work after which an expansion settles for a plainly good move. Only large boards get there.
const PATIENCE: u64 = 200_000;

/// The seed picks one: a mask for noise that is added to distances, and the advisors.
const TEMPERS: [(u16, Advisors); 5] = [
    (0, Advisors::ALL_BUT_DISTANCE),
    (0, Advisors::ALL),
    (3, Advisors::ALL),
    (15, Advisors::ALL_BUT_DISTANCE),
    (63, Advisors::ALL_BUT_DISTANCE),
];

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Entry {
    cost: u16,
    step: Move,
    parent: Id,
    role: Role,
}

/// A position of the front, as this search came to it.
#[derive(Clone, Copy)]
struct Visit {
    id: Id,
    cost: u16,
    /// The best on the way here, so that a setback opens no new rank.
    rank: Rank,
}

pub struct FeatureSearch<const N: usize> {
    guide: Box<dyn Guide<N>>,
    seed: u64,
    jitter: u16,
    advisors: Advisors,
    agenda: Agenda<N, Entry>,
    /// The positions expanded, each with a box whose moves its parent has already offered.
    expanded: Table<Id, Option<Cell>>,
    best: Option<(Score, Id)>,
    rated: Vec<(Score, Landing)>,
}

impl<const N: usize> FeatureSearch<N> {
    pub fn new(
        guide: Box<dyn Guide<N>>,
        seed: u64,
        roots: &[Id],
        front: &mut Front<N>,
        budget: &Budget,
    ) -> Limited<Self> {
        let (agenda, expanded) = Default::default();
        let (jitter, advisors) = TEMPERS[seed as usize % TEMPERS.len()];
        let mut search =
            Self { guide, seed, jitter, advisors, agenda, expanded, best: None, rated: Vec::new() };
        for &id in roots {
            search.expand(front, Visit { id, cost: 0, rank: WORST }, Request::Hasty, budget)?;
        }
        Ok(search)
    }

    /// The best position so far, by the front's numbering.
    pub fn best(&self) -> Option<Id> {
        self.best.map(|(_, id)| id)
    }

    pub fn bytes(&self) -> usize {
        self.agenda.bytes() + self.expanded.bytes() + self.guide.bytes()
    }

    /// Tries one move. `facing` is the front that comes the other way.
    pub fn advance(
        &mut self,
        front: &mut Front<N>,
        facing: &Front<N>,
        budget: &Budget,
    ) -> Limited<Option<Finding<N>>> {
        let Some((rank, Entry { cost, step, parent, role })) = self.agenda.take() else {
            return Ok(Some(Finding::DeadEnd));
        };
        budget.spend(500 + 40 * N)?;
        let more = match role {
            Role::Advised | Role::InBatch => None,
            Role::EndsBatch => Some(Request::BatchAfter(step)),
            Role::Reminder => Some(Request::First),
        };
        if let Some(request) = more {
            self.expand(front, Visit { id: parent, cost: cost - 1, rank }, request, budget)?;
        }
        let course = &front.course;
        let before = front.states.key(parent).boxes;
        let child = step.shove.play(&before);
        let reach = course.maze.reach(&child.boxes, child.pusher);
        let child = State::normal(child.boxes, &reach);
        let met = facing.states.find(&child);
        if met.is_some() || course.is_end(&child.boxes, &reach) {
            return Ok(Some(Finding::Path(front.path(parent, child, facing, met))));
        }
        let known = front.states.find(&child);
        if known.is_some_and(|id| self.expanded.find(&id).is_some())
            || front.deadlocks.is_lost(course, &child, &reach, budget)?
        {
            return Ok(None);
        }
        let id = known.unwrap_or_else(|| front.states.insert(child, Link::uncounted(Some(parent))));
        // Moving the same box again leads to a sibling or the parent, which may be the solution.
        self.expanded.insert(id, (before != course.targets).then_some(step.shove.to));
        if self.best.is_none_or(|(best, _)| step.score < best) {
            self.best = Some((step.score, id));
        }
        let rank = rank.min(step.score.rank());
        let cost = cost.saturating_sub(u16::from(self.agenda.opens_ground(rank, &reach)));
        self.expand(front, Visit { id, cost, rank }, Request::Hasty, budget)?;
        Ok(None)
    }

    /// Scores a position's moves, and files those requested.
    fn expand(
        &mut self,
        front: &mut Front<N>,
        visit: Visit,
        request: Request,
        budget: &Budget,
    ) -> Limited<()> {
        let Front { course, states, deadlocks, mover } = front;
        let State { boxes, pusher } = *states.key(visit.id);
        let reach = course.maze.reach(&boxes, pusher);
        let mut chosen = urgent_boxes(course, &boxes, &reach, &course.targets, budget)?;
        if let Some(moved) = self.expanded.find(&visit.id).and_then(|id| self.expanded[id]) {
            chosen.remove(moved);
        }
        if chosen.is_empty() {
            return Ok(());
        }
        let clutter = mover.place(&course.maze, &boxes);
        let Some(score) = self.guide.enter(course, states.key(visit.id), clutter, budget)? else {
            return Ok(());
        };
        let mut shortlist = Shortlist::new(score, request, self.advisors);
        let (patience, mut good) = (budget.work() + PATIENCE, None);
        for from in (chosen - course.targets).cells().chain((chosen & course.targets).cells()) {
            if matches!(request, Request::Hasty) && budget.work() > patience {
                good = shortlist.plainly_good();
                if good.is_some() {
                    break;
                }
            }
            let landings = mover.landings(&course.maze, course.mode, from, &reach, &course.live);
            self.rated.clear();
            self.guide.rate(course, from, landings, &mut self.rated, budget)?;
            let snags = course.snags(&boxes.without(from));
            let mut work = mover.work() + 20 * N + 15 * self.rated.len();
            for &(mut score, Landing { to, pusher, .. }) in &self.rated {
                let noise = mix(self.seed ^ (u64::from(from.0) << 16 | u64::from(to.0))) as u16;
                score.distance = score.distance.saturating_add(noise & self.jitter);
                let step = Move { score, shove: Shove { from, to, pusher } };
                shortlist.offer(step, || {
                    work += 20 * N + deadlocks.patterns.work(to);
                    let next = step.shove.play(&boxes);
                    snags.contains(to) && course.is_jammed(&next.boxes)
                        || deadlocks.patterns.involve(&next, to)
                });
            }
            budget.spend(work)?;
        }
        let entry = |(step, role)| {
            let cost = visit.cost.saturating_add(u16::from(role != Role::Advised));
            Entry { cost, step, parent: visit.id, role }
        };
        let rank = visit.rank.min(score.rank());
        if let Some(step) = good {
            self.agenda.file(rank, [entry((step, Role::Advised))]);
            // All reminders share one queue, or half the turns would go to the work just saved.
            self.agenda.file(WORST, [entry((step, Role::Reminder))]);
        } else {
            self.agenda.file(rank, shortlist.picks().map(entry));
        }
        Ok(())
    }
}
