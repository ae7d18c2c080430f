//! Relaxed levels: a few of the boxes, or a few of the goals, with all the others gone.

use super::budget::{Budget, Limited};
use super::model::{Course, Maze, with_maze};
use super::prune::{Deadlocks, Sieve, can_clear};
use super::verdict::{Limits, Reason};
use crate::puzzle::{Mode, Position, Square};

/// Some of a level's pieces. If they cannot be finished on their own, the level is unsolvable.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Part {
    /// These boxes, to be pushed onto any of the goals.
    Boxes(Vec<Square>),
    /// Boxes on these goals, to be pulled to any squares where boxes start. The pusher may begin
    /// and end anywhere.
    Goals(Vec<Square>),
}

/// Whether the part can be finished on its own. The numbers of boxes and goals need not be equal.
pub fn can_finish(position: &Position, part: &Part, limits: &Limits) -> Result<bool, Reason> {
    let budget = &Budget::new(limits);
    let (mode, squares) = match part {
        Part::Boxes(squares) => (Mode::Forward, squares),
        Part::Goals(squares) => (Mode::Reverse, squares),
    };
    check_pushers(position)?;
    with_maze!(position, |maze| {
        let boxes = squares.iter().filter_map(|&square| maze.cell(square)).collect();
        can_clear(&Course::new(maze, mode, budget)?, &boxes, budget)
    })
}

/// Looks for a small part that cannot be finished. It may have members to spare. `None` proves
/// nothing: only groups of neighbours are tried, and never the whole level.
pub fn lost_part(position: &Position, limits: &Limits) -> Result<Option<Part>, Reason> {
    check_pushers(position)?;
    with_maze!(position, |maze| sift(maze, &Budget::new(limits)))
}

fn check_pushers(position: &Position) -> Limited<()> {
    if position.pushers().len() > 1 { Err(Reason::SeveralPushers) } else { Ok(()) }
}

fn sift<const N: usize>(maze: &Maze<N>, budget: &Budget) -> Limited<Option<Part>> {
    let courses = Course::both(maze, budget)?;
    let mut sides = courses.map(|course| (0, Sieve::new(&course), Deadlocks::new(&course), course));
    loop {
        budget
            .hold(sides.iter().map(|(_, sieve, known, _)| sieve.bytes() + known.bytes()).sum())?;
        let open = sides.iter_mut().filter(|(_, sieve, ..)| !sieve.is_spent());
        let Some((work, sieve, deadlocks, course)) = open.min_by_key(|(work, ..)| *work) else {
            return Ok(None);
        };
        let began = budget.work();
        if let Some(boxes) = sieve.advance(course, deadlocks, budget)? {
            let part = if course.mode == Mode::Forward { Part::Boxes } else { Part::Goals };
            return Ok(Some(part(boxes.cells().map(|cell| maze.square(cell)).collect())));
        }
        *work += budget.work() - began;
    }
}
