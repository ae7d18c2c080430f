//! Optimizing a little at a time, for a search that has other things to do.

use super::floor::Floor;
use super::pass::PASSES;
use super::tape::{Prices, Tape};
use crate::puzzle::{Metric, Moves, Position};
use crate::solver::budget::{Budget, Limited};

/// The work that a pass may take at first.
const FIRST_TURN: u64 = 4_000_000;

/// Shortens solutions by pushes, and then by moves.
#[derive(Default)]
pub struct Polisher {
    /// The pushes of the solution that it last returned.
    pushes: usize,
    next: usize,
    /// How many turns have been too short for their pass. Each makes the next twice as long.
    delays: u32,
}

impl Polisher {
    /// Runs a pass on the best solution, unless every one has failed to save a push. The pass may
    /// hold up to `memory` bytes.
    pub fn take_turn(
        &mut self,
        start: &Position,
        best: &Moves,
        memory: usize,
        budget: &Budget,
    ) -> Limited<Option<Moves>> {
        let pushes = best.metrics().pushes;
        if self.pushes != pushes {
            *self = Self { pushes, next: 0, delays: self.delays / 2 };
        }
        let Some(pass) = PASSES.get(self.next) else { return Ok(None) };
        let floor = Floor::new(start);
        let mut tape = Tape::new(&floor, best, Prices::of(Metric::Pushes.into()));
        budget.spend(30 * (floor.size() + best.len()))?;
        let turn = FIRST_TURN << self.delays.min(20);
        match budget.slice(turn, memory, |budget| pass.run(&mut tape, budget))? {
            Some(()) => self.next += 1,
            None => self.delays += 1,
        }
        Ok(Some(tape.moves()))
    }
}
