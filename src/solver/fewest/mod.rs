//! Closing in on the fewest pushes: some searches raise a lower bound while others shorten a
//! solution, until the two meet.

mod conflicts;
mod descent;
mod job;
mod lore;
mod packing;
mod range;
mod schedule;
#[cfg(test)]
mod tests;
mod unpicking;

pub use range::{Range, SharedRange};

use std::sync::Arc;

use super::budget::{Budget, Limited};
use super::model::{Course, Tolls};
use super::race::race_beside;
use crate::puzzle::Mode::{Forward, Reverse};
use crate::puzzle::Position;
use job::{Brief, Kind};
use range::NEVER;
use schedule::Schedule;

/// Jobs that learn from each other stay on one thread.
const CREWS: [&[Kind]; 3] = [
    &[Kind::Sweep, Kind::Shorten],
    &[Kind::Conflicts(Forward), Kind::Descend, Kind::Shortest(Forward)],
    &[Kind::Conflicts(Reverse), Kind::Shortest(Reverse)],
];

/// Narrows the range until it is closed. `after_turn` is called often, on the caller's thread.
pub fn search<const N: usize>(
    position: &Position,
    courses: &[Arc<Course<N>>; 2],
    range: &SharedRange,
    threads: usize,
    budget: &Budget,
    after_turn: &mut dyn FnMut(),
) -> Limited<()> {
    let Some(tolls) = Tolls::both(courses, budget)? else {
        range.raise(NEVER);
        return Ok(());
    };
    let maze = &courses[0].maze;
    range.raise(tolls[0].bound(maze, &maze.start).map_or(0, |bound| bound.max(0) as u32));
    let brief = Brief { position, courses, tolls, range };
    let threads = threads.clamp(1, CREWS.len());
    // The first crew has a thread to itself if it can.
    let kinds = |thread: usize| {
        let crews = (0..CREWS.len()).filter(move |&crew| crew.min(threads - 1) == thread);
        crews.flat_map(|crew| CREWS[crew]).copied()
    };
    let others = |thread, budget: &Budget| Schedule::run(kinds(thread), &brief, budget, &mut || ());
    race_beside(threads, budget, others, |budget| {
        Schedule::run(kinds(0), &brief, budget, after_turn)
    })
}
