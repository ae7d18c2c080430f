//! How near an unsolvable level can be brought to being solved.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::budget::{Budget, Limited, discard};
use super::model::{Course, Maze, State, with_maze};
use super::route;
use super::table::{self, Id, Table};
use super::verdict::{Limits, Reason};
use crate::puzzle::{Mode, Moves, Position};

/// The way to a position with as many boxes on goals as could be managed.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Approach {
    pub moves: Moves,
    pub placed: usize,
    /// No position has more.
    pub is_proved: bool,
}

/// For a position that is unsolvable, so that one box short is the best there can be. When time or
/// memory runs out, it gives the best so far.
pub fn nearest_approach(position: &Position, limits: &Limits) -> Result<Approach, Reason> {
    if position.pushers().len() > 1 {
        return Err(Reason::SeveralPushers);
    }
    with_maze!(position, |maze| approach(maze, limits))
}

/// Each position with the one that it was reached from.
type Trail<const N: usize> = Table<State<N>, Option<Id>>;

fn approach<const N: usize>(maze: &Maze<N>, limits: &Limits) -> Limited<Approach> {
    let mut trail = Trail::default();
    let reach = maze.reach(&maze.start.boxes, maze.start.pusher);
    let mut best = trail.insert(State::normal(maze.start.boxes, &reach), None);
    let outcome = climb(maze, &mut trail, &mut best, &Budget::new(limits));
    let mut path: Vec<_> =
        std::iter::successors(Some(best), |&id| trail[id]).map(|id| *trail.key(id)).collect();
    path.reverse();
    let (placed, bytes) = ((trail.key(best).boxes & maze.goals).len(), trail.bytes());
    discard(trail, bytes);
    let moves = Moves::forward(route::steps(maze, &path, &Budget::new(limits))?);
    Ok(Approach { moves, placed, is_proved: outcome.is_ok() })
}

/// Moves a box at a time, the most promising position first. A box may go anywhere, since some
/// must be given up.
fn climb<const N: usize>(
    maze: &Maze<N>,
    trail: &mut Trail<N>,
    best: &mut Id,
    budget: &Budget,
) -> Limited<()> {
    let course = Course::new(maze, Mode::Forward, budget)?;
    let mut mover = course.mover.clone();
    let mut fewest_left = (maze.start.boxes - maze.goals).len();
    let mut agenda = BinaryHeap::from([Reverse(((0, 0), *best))]);
    while let Some(Reverse((_, id))) = agenda.pop().filter(|_| fewest_left > 1) {
        budget.hold(trail.bytes() + 32 * agenda.capacity())?;
        let State { boxes, pusher } = *trail.key(id);
        let reach = maze.reach(&boxes, pusher);
        mover.place(maze, &boxes);
        for from in (boxes & maze.spread(&reach)).cells() {
            for landing in mover.landings(maze, Mode::Forward, from, &reach, &maze.floor) {
                budget.spend(100 + 60 * N)?;
                let boxes = boxes.without(from).with(landing.to);
                let state = State::normal(boxes, &maze.reach(&boxes, landing.pusher));
                if trail.find(&state).is_some() {
                    continue;
                }
                let (next, left) = (trail.insert(state, Some(id)), boxes - maze.goals);
                if left.len() < fewest_left {
                    (*best, fewest_left) = (next, left.len());
                }
                let given_up = (left & course.frozen(&boxes)).len();
                let rank = (left.len() + 2 * given_up, landing.clutter.regions);
                table::push(&mut agenda, Reverse((rank, next)));
            }
        }
    }
    Ok(())
}
