//! Pruning by PI-corrals.
//!
//! A corral is floor that boxes fence off from the pusher. Suppose that the first push of any of
//! its boxes must go *inward*, that the *pusher* can make all those pushes now, and that the
//! corral is not finished. Then one of them is needed sooner or later, and making it first spoils
//! nothing. That keeps the fewest pushes, but not the fewest moves.

use crate::puzzle::{Direction, Mode};
use crate::solver::budget::{Budget, Limited};
use crate::solver::model::{Bits, Course};

/// The boxes worth moving next. None, if the position is lost.
///
/// `to_fill` holds the targets that must end with a box on them.
pub fn urgent_boxes<const N: usize>(
    course: &Course<N>,
    boxes: &Bits<N>,
    reach: &Bits<N>,
    to_fill: &Bits<N>,
    budget: &Budget,
) -> Limited<Bits<N>> {
    let free = course.maze.floor - *boxes;
    let movable = *boxes & course.movable(&free, reach);
    let mut best = movable;
    if course.mode == Mode::Reverse {
        return Ok(best);
    }
    let unfinished = (*boxes - course.targets) | (*to_fill - *boxes);
    for corral in course.maze.regions(free - *reach) {
        if let Some(pen) = enclose(course, boxes, reach, corral, budget)?
            && pen.meets(&unfinished)
            && (pen & movable).len() < best.len()
        {
            best = pen & movable;
        }
    }
    Ok(best)
}

/// Grows a corral, by the boxes and corrals that get in its way, into a PI-corral with its boxes.
fn enclose<const N: usize>(
    course: &Course<N>,
    boxes: &Bits<N>,
    reach: &Bits<N>,
    corral: Bits<N>,
    budget: &Budget,
) -> Limited<Option<Bits<N>>> {
    let maze = &course.maze;
    let mut pen = maze.spread(&corral) & maze.floor;
    loop {
        budget.spend(30 * N)?;
        let fence = pen & *boxes;
        let (open, outside) = (maze.floor - fence, maze.floor - pen);
        let mut wanted = Bits::EMPTY;
        for direction in Direction::ALL {
            let by = maze.offset(direction);
            let pushable = fence & course.sources(direction, &open, &outside);
            wanted |= pushable.shifted(-by) - *reach;
            wanted |= (pushable & reach.shifted(by)).shifted(by) - pen;
        }
        if wanted.is_empty() {
            return Ok(Some(pen));
        } else if wanted.meets(reach) {
            return Ok(None);
        }
        let corrals = (maze.floor - *boxes).flood(wanted, maze.stride);
        pen |= wanted | maze.spread(&corrals) & maze.floor;
    }
}
