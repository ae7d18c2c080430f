//! From a position to a verdict: which searches run, and the check of what they find.

use std::sync::Arc;

use super::budget::{Budget, Limited};
use super::fewest::{self, Range, SharedRange};
use super::model::{Course, Maze, with_maze};
use super::optimize::Polisher;
use super::precedent::{Precedent, Script};
use super::race::race;
use super::verdict::{Aim, Bounds, Limits, Reason, Standing, Verdict};
use super::{Finding, quick, route, shortest};
use crate::puzzle::{Level, Metric, Mode, Moves, Position};

/// The work that [`refine`] spends on the walks of a solution whose pushes are proved.
const TIDYING: u64 = 100_000_000;

/// Solves a level from its start.
pub fn solve_level(level: &Level, aim: Aim, limits: &Limits) -> Verdict {
    let budget = Budget::new(limits);
    start(level).map_or(Verdict::Invalid, |start| judge(&start, aim, None, limits.threads, &budget))
}

/// Like [`solve_level`] for the fewest pushes, with what is known of them even without a proof.
pub fn bound_pushes(level: &Level, limits: &Limits) -> (Verdict, Bounds) {
    let budget = Budget::new(limits);
    let Some(start) = start(level) else { return (Verdict::Invalid, Bounds::default()) };
    match screen(&start, Some(Metric::Pushes)) {
        Some(verdict) => (verdict, Bounds::default()),
        None => prove(&start, limits.threads, &budget),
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
    let budget = &Budget::new(limits);
    let verdict = judge(position, Aim::Any, last, limits.threads, budget);
    let mut standing = Standing { verdict, lower_bound: 0 };
    report(&standing);
    let (Verdict::Solved { moves, .. }, None) = (&standing.verdict, screen(position, None)) else {
        return standing;
    };
    let range = &SharedRange::new(position);
    range.offer(moves.clone());
    let mut told = range.get().revision;
    let tell = &mut || {
        let Some(news) = range.news(told) else { return };
        let optimal = news.is_closed().then_some(Metric::Pushes);
        let verdict = checked(position, news.best.unwrap_or_default(), optimal);
        (told, standing) = (news.revision, Standing { verdict, lower_bound: news.floor as usize });
        report(&standing);
    };
    // Whichever limit ends the work, the range holds the best so far.
    let _ = narrow(position, range, limits.threads, budget, tell).and_then(|()| {
        tell();
        budget.slice(TIDYING, limits.memory, |budget| tidy(position, range, budget))
    });
    tell();
    standing
}

fn start(level: &Level) -> Option<Position> {
    Position::new(&level.board, Mode::Forward).filter(|_| level.foreign.is_none())
}

/// The verdict on a position that needs no search, or that cannot have one.
fn screen(position: &Position, optimal: Option<Metric>) -> Option<Verdict> {
    let boxes = position.boxes().count(|has_box| has_box);
    let goals = position.area().squares().filter(|&square| position.is_target(square)).count();
    if boxes == 0 || boxes != goals || position.mode() != Mode::Forward {
        Some(Verdict::Invalid)
    } else if position.is_solved() {
        Some(Verdict::Solved { moves: Moves::default(), optimal })
    } else {
        (position.pushers().len() > 1).then_some(Verdict::Unknown(Reason::SeveralPushers))
    }
}

fn judge(
    position: &Position,
    aim: Aim,
    last: Option<Precedent>,
    threads: usize,
    budget: &Budget,
) -> Verdict {
    let optimal = match aim {
        Aim::Any => None,
        Aim::Fewest(metric) => Some(metric),
    };
    let last = last.filter(|_| aim == Aim::Any);
    let screened = screen(position, optimal);
    if matches!(screened, None | Some(Verdict::Unknown(_)))
        && let Some(moves) = last.and_then(|last| last.replayed(position))
    {
        return Verdict::Solved { moves, optimal };
    } else if let Some(verdict) = screened {
        return verdict;
    } else if optimal == Some(Metric::Pushes) {
        return prove(position, threads, budget).0;
    }
    let script = || last.and_then(|last| last.script(position));
    match with_maze!(position, |maze| search(maze, aim, &script, threads, budget)) {
        Ok(Some(moves)) => checked(position, moves, optimal),
        Ok(None) => Verdict::Unsolvable,
        Err(reason) => Verdict::Unknown(reason),
    }
}

/// Replays a solution under the game's own rules.
fn checked(position: &Position, mut moves: Moves, optimal: Option<Metric>) -> Verdict {
    let mut replay = position.clone();
    if replay.play_all(&mut moves.steps).is_ok() && replay.is_solved() {
        Verdict::Solved { moves, optimal }
    } else {
        Verdict::Unknown(Reason::Fault)
    }
}

/// Both directions of play, unless some box or goal is lost even alone.
fn courses<const N: usize>(
    maze: &Maze<N>,
    budget: &Budget,
) -> Limited<Option<[Arc<Course<N>>; 2]>> {
    let courses = Course::both(maze, budget)?;
    Ok(courses.iter().all(|course| course.origins().is_within(&course.live)).then_some(courses))
}

/// Any solution, or that with the fewest moves. `None` means unsolvable. The `script` is asked for
/// only once the level is known to be within the limits of size.
fn search<const N: usize>(
    maze: &Maze<N>,
    aim: Aim,
    script: &dyn Fn() -> Option<Script>,
    threads: usize,
    budget: &Budget,
) -> Limited<Option<Moves>> {
    let Some(courses) = courses(maze, budget)? else { return Ok(None) };
    let finding = match aim {
        Aim::Any => {
            let script = script();
            let script = script.as_ref();
            race(threads, budget, |thread, budget| quick::search(&courses, script, thread, budget))
        }
        Aim::Fewest(metric) => shortest::search(&courses[0], metric, budget),
    };
    match finding? {
        Finding::Path(path) => route::steps(maze, &path, budget).map(Moves::forward).map(Some),
        Finding::DeadEnd => Ok(None),
    }
}

/// Accepts only a solution with the fewest pushes.
fn prove(position: &Position, threads: usize, budget: &Budget) -> (Verdict, Bounds) {
    let shared = SharedRange::new(position);
    let outcome = narrow(position, &shared, threads, budget, &mut || ());
    let (is_closed, Range { floor, best, .. }) = (shared.is_closed(), shared.get());
    let bounds = Bounds { lower: floor as usize, upper: best.as_ref().map(|m| m.metrics().pushes) };
    match (outcome, best) {
        (Err(reason), _) if !is_closed => (Verdict::Unknown(reason), bounds),
        (_, Some(moves)) => (checked(position, moves, Some(Metric::Pushes)), bounds),
        (_, None) => (Verdict::Unsolvable, Bounds::default()),
    }
}

fn narrow(
    position: &Position,
    range: &SharedRange,
    threads: usize,
    budget: &Budget,
    after_turn: &mut dyn FnMut(),
) -> Limited<()> {
    with_maze!(position, |maze| {
        let courses = Course::both(maze, budget)?;
        fewest::search(position, &courses, range, threads, budget, after_turn)
    })
}

/// Shortens a solution's walks as [`refine`] does at its end, and tells the work that it used.
pub fn polish(position: &Position, mut moves: Moves, work: u64, limits: &Limits) -> (Moves, u64) {
    let (budget, mut polisher) = (Budget::new(limits).capped(work), Polisher::default());
    let rank = |moves: &Moves| moves.metrics().rank(Metric::Pushes);
    while let Ok(Some(found)) = polisher.take_turn(position, &moves, limits.memory, &budget) {
        if rank(&found) < rank(&moves) && found.solves(position.start()) {
            moves = found;
        }
    }
    (moves, budget.work())
}

/// Shortens the walks of the best solution.
fn tidy(position: &Position, range: &SharedRange, budget: &Budget) -> Limited<()> {
    let mut polisher = Polisher::default();
    while let Some(best) = range.get().best
        && let Some(moves) = polisher.take_turn(position, &best, budget.spare(0), budget)?
    {
        range.offer(moves);
    }
    Ok(())
}
