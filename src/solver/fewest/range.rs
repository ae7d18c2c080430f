//! The range in which the fewest pushes lie, as all threads see it.

use std::sync::{Mutex, PoisonError};

use crate::puzzle::{Metric, Moves, Position};

/// More pushes than any solution has.
pub const NEVER: u32 = u32::MAX;

#[derive(Clone, Debug)]
pub struct Range {
    /// No solution has fewer pushes.
    pub floor: u32,
    /// The pushes of `best`.
    ceiling: u32,
    pub best: Option<Moves>,
    /// Counts the changes.
    pub revision: u64,
}

impl Range {
    /// Whether `best` has the fewest pushes or, if there is none, no solution exists.
    pub fn is_closed(&self) -> bool {
        self.floor >= self.ceiling
    }
}

pub struct SharedRange {
    range: Mutex<Range>,
    /// Every push changes the colour of a box's square, as on a chessboard. So the pushes of all
    /// solutions are odd, or all even.
    parity: u32,
}

impl SharedRange {
    pub fn new(position: &Position) -> Self {
        let squares = position.area().squares();
        let ends =
            squares.filter(|&square| position.boxes().at(square) != position.is_target(square));
        let parity = ends.fold(0, |parity, square| parity ^ square.x ^ square.y) as u32 & 1;
        Self {
            range: Mutex::new(Range { floor: 0, ceiling: NEVER, best: None, revision: 0 }),
            parity,
        }
    }

    fn with<T>(&self, action: impl FnOnce(&mut Range) -> T) -> T {
        action(&mut self.range.lock().unwrap_or_else(PoisonError::into_inner))
    }

    pub fn get(&self) -> Range {
        self.with(|range| range.clone())
    }

    /// The range, if it is no longer at this revision.
    pub fn news(&self, revision: u64) -> Option<Range> {
        self.with(|range| (range.revision != revision).then(|| range.clone()))
    }

    /// The floor and the ceiling.
    pub fn ends(&self) -> (u32, u32) {
        self.with(|range| (range.floor, range.ceiling))
    }

    pub fn is_closed(&self) -> bool {
        self.with(|range| range.is_closed())
    }

    /// Takes note that no solution below the ceiling has fewer pushes than this. Returns the
    /// number, rounded up to one that a solution could have.
    pub fn raise(&self, floor: u32) -> u32 {
        let floor = floor.max(1);
        let floor = floor.saturating_add((floor ^ self.parity) & 1);
        self.with(|range| {
            let raised = range.floor.max(floor).min(range.ceiling);
            range.revision += u64::from(raised != range.floor);
            range.floor = raised;
        });
        floor
    }

    /// Keeps a solution if it is the best so far.
    pub fn offer(&self, moves: Moves) {
        let rank = |moves: &Moves| moves.metrics().rank(Metric::Pushes);
        let new = rank(&moves);
        self.with(|range| {
            if range.best.as_ref().is_none_or(|best| new < rank(best)) {
                (range.ceiling, range.best) = (new[0] as u32, Some(moves));
                range.revision += 1;
            }
        });
    }
}
