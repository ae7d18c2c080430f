//! Doing the same pushes in another order, to walk less.
//!
//! This moves work a long way along the solution, which a vicinity search cannot.

use std::ops::Range;

use super::floor::{Push, Stage, Walker};
use super::tape::{Cost, Tape};
use crate::solver::budget::{Budget, Limited};

/// How many runs apart two may be and still change places. A run is one box's pushes in a row.
const HORIZON: usize = 40;
/// Of two blocks of runs that change places, one is no longer than this.
const SHORT_BLOCK: usize = 3;

pub fn sweep(tape: &mut Tape, budget: &Budget) -> Limited<()> {
    let mut stage = tape.floor.start.clone();
    let mut walker = Walker::new(tape.floor);
    let mut start = 0;
    while start < tape.legs().len() {
        let ends = run_ends(tape, start);
        let mut trial = Trial { tape, stage: &mut stage, walker: &mut walker, budget };
        if let Some((middle, end)) = trial.find_swap(start, &ends)? {
            let pushes: Vec<_> =
                tape.pushes(middle..end).chain(tape.pushes(start..middle)).collect();
            tape.replace(start..end, &stage, &pushes, budget)?;
        } else {
            tape.pushes(start..ends[0]).for_each(|push| stage.play(push, tape.floor));
            start = ends[0];
        }
    }
    Ok(())
}

/// Where the next runs end. There is at least one.
fn run_ends(tape: &Tape, start: usize) -> Vec<usize> {
    let legs = tape.legs();
    let is_end = |&end: &usize| {
        legs.get(end).is_none_or(|next| next.push.from() != legs[end - 1].push.to(tape.floor))
    };
    (start + 1..=legs.len()).filter(is_end).take(HORIZON).collect()
}

/// Plays pushes out of their order, and always puts the stage back.
struct Trial<'a> {
    tape: &'a Tape<'a>,
    stage: &'a mut Stage,
    walker: &'a mut Walker,
    budget: &'a Budget,
}

impl Trial<'_> {
    /// Looks for `middle..end` that is better done before `start..middle`.
    fn find_swap(&mut self, start: usize, ends: &[usize]) -> Limited<Option<(usize, usize)>> {
        for (index, &middle) in ends.iter().enumerate() {
            let reach = if index < SHORT_BLOCK { HORIZON } else { SHORT_BLOCK };
            let later = &ends[index + 1..ends.len().min(index + 1 + reach)];
            if let Some(end) = self.bring_forward(start..middle, middle, later, 0)? {
                return Ok(Some((middle, end)));
            }
        }
        Ok(None)
    }

    /// Brings forward one more run, from `from` to the first of `ends`, then tries the delayed
    /// block after it, and then more runs. `spent` is the cost of those brought forward so far.
    fn bring_forward(
        &mut self,
        delayed: Range<usize>,
        from: usize,
        ends: &[usize],
        spent: Cost,
    ) -> Limited<Option<usize>> {
        let Some((&end, more)) = ends.split_first() else { return Ok(None) };
        self.after(from..end, |trial, cost| {
            let spent = spent + cost;
            let old = trial.tape.cost_of(delayed.start..end);
            let gain = trial.after(delayed.clone(), |trial, cost| {
                let next = trial.tape.legs().get(end);
                let rejoin = next.map_or(Ok(Some(0)), |leg| trial.cost(leg.push))?;
                Ok(rejoin.filter(|rejoin| spent + cost + rejoin < old).map(|_| end))
            })?;
            if gain.is_some() { Ok(gain) } else { trial.bring_forward(delayed, end, more, spent) }
        })
    }

    /// If a stretch can be played now, calls `then` after it with its cost.
    fn after<T>(
        &mut self,
        stretch: Range<usize>,
        then: impl FnOnce(&mut Self, Cost) -> Limited<Option<T>>,
    ) -> Limited<Option<T>> {
        let (tape, pusher, last) = (self.tape, self.stage.pusher, self.stage.last);
        let (mut played, mut cost) = (0, 0);
        for push in tape.pushes(stretch.clone()) {
            let can_move =
                self.stage.blocked[push.from()] && !self.stage.blocked[push.to(tape.floor)];
            let Some(leg) = (if can_move { self.cost(push)? } else { None }) else { break };
            self.stage.play(push, tape.floor);
            (played, cost) = (played + 1, cost + leg);
        }
        let result = if played == stretch.len() { then(self, cost) } else { Ok(None) };
        for push in tape.pushes(stretch.start..stretch.start + played).rev() {
            self.stage.take_back(push, tape.floor);
        }
        (self.stage.pusher, self.stage.last) = (pusher, last);
        result
    }

    /// Of a push and the walk to it, if there is one.
    fn cost(&mut self, push: Push) -> Limited<Option<Cost>> {
        let stand = push.stand(self.tape.floor);
        self.budget.spend(self.walker.spread(self.tape.floor, self.stage, stand))?;
        let Tape { prices, floor, .. } = self.tape;
        Ok(self.walker.steps_to(stand).map(|steps| prices.leg(self.stage.last, steps, push, floor)))
    }
}
