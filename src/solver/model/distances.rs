//! How far a lone box is from each target.

use std::collections::VecDeque;

use super::bits::{Bits, Cell};
use super::maze::Maze;
use super::stances::Stance;
use crate::puzzle::{Direction, Mode};
use crate::solver::budget::{Budget, Limited};
use crate::solver::verdict::Reason;

const NO_WAY: u16 = u16::MAX;
/// Above the cost of any matching that is possible.
pub const IMPOSSIBLE: i32 = 1 << 28;
/// Targets times cells.
const MOST_DISTANCES: usize = 1 << 21;

/// The pushes that a lone box needs from each stance to each target. No push lessens one of them
/// by more than one.
pub struct Distances {
    pub targets: usize,
    table: Vec<u16>,
}

impl Distances {
    /// Moves a box away from each target, against the `mode` of play. Also returns the cells that
    /// were reached.
    pub fn new<const N: usize>(
        maze: &Maze<N>,
        mode: Mode,
        targets: &Bits<N>,
        budget: &Budget,
    ) -> Limited<(Self, Bits<N>)> {
        let (count, stances) = (targets.len(), &maze.stances);
        if count * maze.size > MOST_DISTANCES {
            return Err(Reason::TooLarge);
        }
        budget.hold(count * stances.count() * size_of::<u16>())?;
        let mut table = vec![NO_WAY; count * stances.count()];
        let (mut reached, mut pending) = (*targets, VecDeque::new());
        for (column, target) in targets.cells().enumerate() {
            for stance in stances.at(target) {
                table[stance.index() * count + column] = 0;
                pending.push_back((target, stance, 0));
            }
            while let Some((cell, stance, pushes)) = pending.pop_front() {
                budget.spend(30)?;
                for side in Direction::ALL {
                    let stand = maze.step(cell, side);
                    let to = if mode == Mode::Forward {
                        stand
                    } else {
                        maze.step(cell, side.opposite())
                    };
                    let pusher = maze.step(to, side);
                    if [stand, to, pusher].iter().all(|&cell| maze.floor.contains(cell))
                        && stances.of(cell, stand) == stance
                    {
                        let next = stances.of(to, pusher);
                        let entry = &mut table[next.index() * count + column];
                        if *entry == NO_WAY {
                            *entry = (NO_WAY - 1).min(pushes + 1);
                            pending.push_back((to, next, *entry));
                            reached.insert(to);
                        }
                    }
                }
            }
        }
        Ok((Self { targets: count, table }, reached))
    }

    pub fn bytes(&self) -> usize {
        size_of_val(&self.table[..])
    }

    /// The pushes to the nearest target, from the best side.
    pub fn nearest<const N: usize>(&self, maze: &Maze<N>, cell: Cell) -> u16 {
        maze.stances.at(cell).flat_map(|stance| self.row(stance)).copied().fold(NO_WAY, u16::min)
    }

    #[inline]
    fn row(&self, stance: Stance) -> &[u16] {
        &self.table[stance.index() * self.targets..][..self.targets]
    }

    #[inline]
    pub fn costs(&self, stance: Stance) -> impl Iterator<Item = i32> {
        self.row(stance).iter().map(|&pushes| widen(pushes))
    }

    #[inline]
    pub fn cost(&self, stance: Stance, target: usize) -> i32 {
        widen(self.table[stance.index() * self.targets + target])
    }
}

#[inline]
fn widen(pushes: u16) -> i32 {
    if pushes == NO_WAY { IMPOSSIBLE } else { i32::from(pushes) }
}
