//! Finding and shortening solutions. `docs/solver.md` describes the methods.

mod agenda;
mod bits;
mod budget;
mod corral;
mod course;
mod deadlock;
mod feature;
mod front;
mod guide;
mod matching;
mod maze;
mod mover;
mod optimize;
mod plan;
mod planner;
mod portfolio;
mod probe;
mod route;
mod shortest;
mod supply;
mod table;
#[cfg(test)]
mod tests;
mod verdict;

pub use optimize::optimize;
pub use verdict::{Aim, Limits, Reason, Verdict};

use crate::puzzle::{Level, Mode, Moves, Position, Region, Step};
use budget::{Budget, Limited};
use course::Course;
use front::Finding;
use maze::Maze;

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
    _threads: usize,
    budget: &Budget,
) -> Limited<Option<Vec<Step>>> {
    let forward = Course::new(maze, Mode::Forward, budget)?;
    let backward = Course::new(maze, Mode::Reverse, budget)?;
    if !maze.start.boxes.is_within(&forward.live) || !maze.goals.is_within(&backward.live) {
        return Ok(None);
    }
    let finding = match aim {
        Aim::Any => portfolio::search(&forward, &backward, budget),
        Aim::Fewest(metric) => shortest::search(&forward, metric, budget),
    };
    match finding? {
        Finding::Path(path) => route::steps(maze, &path, budget).map(Some),
        Finding::Unsolvable => Ok(None),
    }
}
