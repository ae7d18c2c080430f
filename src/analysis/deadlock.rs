//! Positions that provably cannot be solved.
//!
//! Every test here looks at an easier game (no pusher, or fewer boxes), so a deadlock that is
//! found is real. Many real ones are not found; that takes the solver.
//!
//! The solver has its own freeze, matching and corral tests, because they run millions of times on
//! bit boards of a fixed size, with tables built for one level. These run once, with no tables, on
//! any board (512×512, Multiban, unequal counts), and name the squares at fault.

use super::corral::dead_corral;
use super::freeze::{frozen_boxes, live_squares};
use crate::puzzle::{Grid, Mode, Position, Square};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum DeadlockKind {
    DeadSquare,
    Frozen,
    UnreachableGoal,
    Matching,
    Corral,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Deadlock {
    pub kind: DeadlockKind,
    /// The boxes at fault, or the goals that none can reach.
    pub squares: Vec<Square>,
}

impl Deadlock {
    fn of(kind: DeadlockKind, squares: impl IntoIterator<Item = Square>) -> Option<Self> {
        let mut squares: Vec<_> = squares.into_iter().collect();
        squares.sort();
        (!squares.is_empty()).then_some(Self { kind, squares })
    }

    pub fn message(&self) -> String {
        use DeadlockKind::{Corral, DeadSquare, Frozen, Matching, UnreachableGoal};
        match (self.kind, self.squares.len()) {
            (DeadSquare, 1) => "A box can never reach a goal from where it stands".into(),
            (DeadSquare, n) => format!("{n} boxes can never reach a goal from where they stand"),
            (Frozen, 1) => "A box is stuck off its goal".into(),
            (Frozen, n) => format!("{n} boxes block each other for good"),
            (UnreachableGoal, 1) => "No box can reach one of the goals".into(),
            (UnreachableGoal, n) => format!("No box can reach {n} of the goals"),
            (Matching, 1) => "A box can no longer reach a free goal".into(),
            (Matching, n) => format!("{n} boxes have too few goals within their reach"),
            (Corral, _) => "Boxes close off an area that cannot be opened or finished".into(),
        }
    }
}

/// The floor from which no box can be pushed to any goal, even alone on the board.
pub fn dead_squares(position: &Position) -> Grid<bool> {
    let (area, live) = (position.area(), live_squares(position));
    Grid::from_fn(area.width(), area.height(), |square| area.at(square) && !live.at(square))
}

/// Every kind of deadlock, for a forward game. Cheap enough to run after each push.
pub fn find_deadlock(position: &Position) -> Option<Deadlock> {
    if position.mode() == Mode::Reverse {
        return None;
    }
    let survey = Survey::new(position);
    (survey.stuck_boxes())
        .or_else(|| survey.unmatched_boxes())
        .or_else(|| Deadlock::of(DeadlockKind::Corral, dead_corral(position, &survey.live)?))
}

/// The deadlocks that a designer can see at a glance. Boxes and goals must be equal in number.
pub(super) fn plain_deadlock(position: &Position) -> Option<Deadlock> {
    let survey = Survey::new(position);
    survey.stuck_boxes().or_else(|| survey.unreachable_goals())
}

struct Survey<'a> {
    position: &'a Position,
    boxes: Vec<Square>,
    live: Grid<bool>,
    frozen: Grid<bool>,
}

impl<'a> Survey<'a> {
    /// The matching gives up, and reports nothing, after visiting this many squares.
    const MATCHING_BUDGET: usize = 300_000;

    fn new(position: &'a Position) -> Self {
        let boxes: Vec<_> = position.boxes().squares().collect();
        let live = live_squares(position);
        let frozen = frozen_boxes(position.area(), &live, &boxes);
        Self { position, boxes, live, frozen }
    }

    fn stuck_boxes(&self) -> Option<Deadlock> {
        let boxes = || self.boxes.iter().copied();
        Deadlock::of(DeadlockKind::DeadSquare, boxes().filter(|&s| !self.live.at(s))).or_else(
            || {
                let mut lost = boxes()
                    .filter(|&s| self.frozen.at(s) && !self.position.is_target(s))
                    .peekable();
                lost.peek()?;
                let group = self.frozen.flood(lost, |_, to| self.frozen.at(to));
                Deadlock::of(DeadlockKind::Frozen, group.squares())
            },
        )
    }

    /// Whether a box could be pushed between two neighbours, with frozen boxes as walls.
    fn may_push(&self, from: Square, to: Square) -> bool {
        let is_open = |square| self.position.area().at(square) && !self.frozen.at(square);
        self.live.at(to) && is_open(from) && is_open(to) && is_open(from - (to - from))
    }

    fn unreachable_goals(&self) -> Option<Deadlock> {
        let reached =
            self.live.flood(self.boxes.iter().copied(), |from, to| self.may_push(from, to));
        let missed = self.live.squares().filter(|&s| self.position.is_target(s) && !reached.at(s));
        Deadlock::of(DeadlockKind::UnreachableGoal, missed)
    }

    /// Gives each box a goal of its own by augmenting paths, searched on the board itself so that
    /// no table of boxes by goals is needed. Returns a set of boxes that has too few goals.
    fn unmatched_boxes(&self) -> Option<Deadlock> {
        let is_goal = |square| self.position.is_target(square);
        let mut owner: Grid<Option<u32>> = self.live.blank();
        let mut goal_of: Vec<_> = self.boxes.iter().map(|&s| is_goal(s).then_some(s)).collect();
        for (index, &goal) in (0..).zip(&goal_of) {
            goal.inspect(|&goal| owner.set(goal, Some(index)));
        }
        // For each square: the search that last saw it, and the box that it was reached from.
        let mut visits: Grid<(u32, u32)> = self.live.blank();
        let mut work = 0;
        for (first, _) in (0..).zip(&self.boxes).filter(|&(_, &square)| !is_goal(square)) {
            let search = first + 1;
            let mut queue = std::collections::VecDeque::from([(self.boxes[first as usize], first)]);
            let mut rivals = vec![self.boxes[first as usize]];
            let free_goal = loop {
                let Some((square, mover)) = queue.pop_front() else {
                    return Deadlock::of(DeadlockKind::Matching, rivals);
                };
                if visits.at(square).0 == search {
                    continue;
                }
                visits.set(square, (search, mover));
                work += 1;
                match owner.at(square) {
                    None if is_goal(square) => break square,
                    None => {}
                    Some(rival) => {
                        rivals.push(self.boxes[rival as usize]);
                        queue.push_back((self.boxes[rival as usize], rival));
                    }
                }
                let pushes =
                    square.neighbours().into_iter().filter(|&to| self.may_push(square, to));
                queue.extend(pushes.map(|to| (to, mover)));
            };
            let mut vacant = Some(free_goal);
            while let Some(goal) = vacant {
                let (_, mover) = visits.at(goal);
                owner.set(goal, Some(mover));
                vacant = goal_of[mover as usize].replace(goal);
            }
            if work > Self::MATCHING_BUDGET {
                break;
            }
        }
        None
    }
}
