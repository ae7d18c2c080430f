//! Finding and shortening solutions. `docs/solver.md` describes the methods.

mod budget;
mod model;
mod optimize;
mod prune;
mod quick;
mod race;
mod route;
mod shortest;
mod table;
#[cfg(test)]
mod testing;
#[cfg(test)]
mod tests;
mod verdict;
mod walker;

pub use optimize::optimize;
pub use verdict::{Aim, Limits, Reason, Verdict};

use std::slice;
use std::sync::Arc;

use crate::puzzle::{Level, Metric, Mode, Moves, Position, Region, Step};
use budget::{Budget, Limited};
use model::{Course, Maze, State};
use race::race;

/// How a search ended.
enum Finding<const N: usize> {
    /// The positions of a solution, from the start. Each differs from the last by one box's move.
    Path(Vec<State<N>>),
    /// Everything has been tried.
    DeadEnd,
}

/// Solves a level from its start.
pub fn solve_level(level: &Level, aim: Aim, limits: &Limits) -> Verdict {
    let budget = Budget::new(limits);
    match Position::new(&level.board, Mode::Forward) {
        Some(position) if level.foreign.is_none() => judge(&position, aim, limits.threads, &budget),
        _ => Verdict::Invalid,
    }
}

/// Finds the steps that win a forward game from here. There are none if it is already won.
pub fn solve(position: &Position, aim: Aim, limits: &Limits) -> Verdict {
    judge(position, aim, limits.threads, &Budget::new(limits))
}

fn judge(position: &Position, aim: Aim, threads: usize, budget: &Budget) -> Verdict {
    let boxes = position.boxes().count(|has_box| has_box);
    let goals = position.area().squares().filter(|&square| position.is_target(square)).count();
    let optimal = match aim {
        Aim::Any => None,
        Aim::Fewest(metric) => Some(metric),
    };
    if boxes == 0 || boxes != goals || position.mode() != Mode::Forward {
        return Verdict::Invalid;
    } else if position.is_solved() {
        return Verdict::Solved { moves: Moves::default(), optimal };
    } else if position.pushers().len() > 1 {
        return Verdict::Unknown(Reason::SeveralPushers);
    }
    match search(position, aim, threads, budget) {
        Ok(Some(mut steps)) => {
            let mut replay = position.clone();
            if replay.play_all(&mut steps).is_ok() && replay.is_solved() {
                Verdict::Solved { moves: Moves::forward(steps), optimal }
            } else {
                Verdict::Unknown(Reason::Fault)
            }
        }
        Ok(None) => Verdict::Unsolvable,
        Err(reason) => Verdict::Unknown(reason),
    }
}

/// Searches with the smallest bit boards that hold the playing area. `None` means unsolvable.
fn search(
    position: &Position,
    aim: Aim,
    threads: usize,
    budget: &Budget,
) -> Limited<Option<Vec<Step>>> {
    let start = Region::of(position.pusher());
    let bounds = position.area().squares().fold(start, Region::including);
    macro_rules! try_sizes {
        ($($words:literal),*) => {$(
            if Maze::<$words>::fits(bounds) {
                return search_maze(&Maze::<$words>::new(position, bounds), aim, threads, budget);
            }
        )*};
    }
    try_sizes!(2, 4, 8, 40, 640);
    Err(Reason::TooLarge)
}

fn search_maze<const N: usize>(
    maze: &Maze<N>,
    aim: Aim,
    threads: usize,
    budget: &Budget,
) -> Limited<Option<Vec<Step>>> {
    let course = |mode| Course::new(maze, mode, budget).map(Arc::new);
    let courses = [course(Mode::Forward)?, course(Mode::Reverse)?];
    let [forward, backward] = &courses;
    if !maze.start.boxes.is_within(&forward.live) || !maze.goals.is_within(&backward.live) {
        return Ok(None);
    }
    let finding = match aim {
        Aim::Any => race(threads, budget, |thread, budget| quick::search(&courses, thread, budget)),
        Aim::Fewest(Metric::Moves) => {
            shortest::search(slice::from_ref(forward), Metric::Moves, budget)
        }
        Aim::Fewest(metric) if threads <= 1 => shortest::search(&courses, metric, budget),
        Aim::Fewest(metric) => race(courses.len(), budget, |thread, budget| {
            shortest::search(&courses[thread..=thread], metric, budget)
        }),
    };
    match finding? {
        Finding::Path(path) => route::steps(maze, &path, budget).map(Some),
        Finding::DeadEnd => Ok(None),
    }
}
