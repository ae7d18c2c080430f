//! From a position to a verdict: which searches run, and the check of what they find.

use std::slice;

use super::budget::{Budget, Limited};
use super::model::{Course, Maze, with_maze};
use super::optimize::optimize;
use super::precedent::{Precedent, Script};
use super::race::race;
use super::verdict::{Aim, Limits, Reason, Standing, Verdict};
use super::{Finding, quick, route, shortest};
use crate::puzzle::{Level, Metric, Mode, Moves, Position, Step};

/// Solves a level from its start.
pub fn solve_level(level: &Level, aim: Aim, limits: &Limits) -> Verdict {
    let budget = Budget::new(limits);
    match Position::new(&level.board, Mode::Forward) {
        Some(position) if level.foreign.is_none() => {
            judge(&position, aim, None, limits.threads, &budget)
        }
        _ => Verdict::Invalid,
    }
}

/// Finds the steps that win a forward game from here. There are none if it is already won.
pub fn solve(position: &Position, aim: Aim, limits: &Limits) -> Verdict {
    judge(position, aim, None, limits.threads, &Budget::new(limits))
}

/// Like [`solve`] on one thread, but gives up after so much `work`, in units of about a nanosecond.
/// Unless a limit comes first, the answer is the same on every run, however busy the machine.
pub fn solve_within(position: &Position, aim: Aim, work: u64, limits: &Limits) -> Verdict {
    judge(position, aim, None, 1, &Budget::new(limits).capped(work))
}

/// Like [`solve_within`], for a caller that shares its work among many levels. It may start from
/// the `last` solution, and tells the work that it used.
pub fn solve_metered(
    position: &Position,
    aim: Aim,
    last: Option<Precedent>,
    work: u64,
    limits: &Limits,
) -> (Verdict, u64) {
    let budget = Budget::new(limits).capped(work);
    (judge(position, aim, last, 1, &budget), budget.work())
}

/// Looks for any solution after an edit, starting from what still holds of the `last` one.
pub fn solve_after(position: &Position, last: Option<Precedent>, limits: &Limits) -> Verdict {
    judge(position, Aim::Any, last, limits.threads, &Budget::new(limits))
}

/// Like [`solve_after`], and then narrows the range of the fewest pushes until it is one number or
/// a limit is reached. `report` is told the first verdict, and each shorter solution or higher
/// bound.
pub fn refine(
    position: &Position,
    last: Option<Precedent>,
    limits: &Limits,
    mut report: impl FnMut(&Standing),
) -> Standing {
    let budget = Budget::new(limits);
    let verdict = judge(position, Aim::Any, last, limits.threads, &budget);
    let mut standing = Standing { verdict, lower_bound: 0 };
    report(&standing);
    let Verdict::Solved { moves, .. } = &mut standing.verdict else { return standing };
    let briefly = Limits { time: limits.time / 8, ..limits.clone() };
    *moves = optimize(position.start(), moves, Metric::Pushes, &briefly);
    report(&standing);
    let verdict = judge(position, Aim::Fewest(Metric::Pushes), None, limits.threads, &budget);
    if let Verdict::Solved { moves, optimal } = verdict {
        let moves = optimize(position.start(), &moves, Metric::Pushes, &briefly);
        let lower_bound = moves.metrics().pushes;
        standing = Standing { verdict: Verdict::Solved { moves, optimal }, lower_bound };
        report(&standing);
    }
    standing
}

fn judge(
    position: &Position,
    aim: Aim,
    last: Option<Precedent>,
    threads: usize,
    budget: &Budget,
) -> Verdict {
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
    } else if let Some(moves) = last.and_then(|last| last.replayed(position)) {
        return Verdict::Solved { moves, optimal };
    } else if position.pushers().len() > 1 {
        return Verdict::Unknown(Reason::SeveralPushers);
    }
    let script = last.and_then(|last| last.script(position));
    match with_maze!(position, |maze| search(maze, aim, script.as_ref(), threads, budget)) {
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

/// `None` means unsolvable.
fn search<const N: usize>(
    maze: &Maze<N>,
    aim: Aim,
    script: Option<&Script>,
    threads: usize,
    budget: &Budget,
) -> Limited<Option<Vec<Step>>> {
    let courses = Course::both(maze, budget)?;
    let [forward, backward] = &courses;
    if !maze.start.boxes.is_within(&forward.live) || !maze.goals.is_within(&backward.live) {
        return Ok(None);
    }
    let finding = match aim {
        Aim::Any => {
            race(threads, budget, |thread, budget| quick::search(&courses, script, thread, budget))
        }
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
