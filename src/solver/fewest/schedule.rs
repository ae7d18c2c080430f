//! Sharing a thread among jobs. Which bound is best differs from level to level, so the time
//! follows whichever is ahead.

use super::job::{Brief, Commons, Job, Kind, Turn};
use super::range::NEVER;
use crate::puzzle::Mode;
use crate::solver::budget::{Budget, Limited, TURN, discard};
use crate::solver::sweep::Scale;
use crate::solver::verdict::Reason;

struct Slot<const N: usize> {
    kind: Kind,
    /// Made for its first turn, which a small level never gets to.
    job: Option<Job<N>>,
    /// The work that it has had, each turn divided by its weight then.
    served: u64,
    /// Its own lower bound.
    floor: u32,
    /// The ceiling under which it last had nothing to do.
    idle_at: Option<u32>,
}

pub struct Schedule<const N: usize> {
    slots: Vec<Slot<N>>,
    commons: Commons<N>,
    scale: Scale,
    /// The bound that the forward conflicts have given.
    conflicts_floor: u32,
}

impl<const N: usize> Schedule<N> {
    /// Runs jobs until the range is closed, or none is left that could close it.
    pub fn run(
        kinds: impl IntoIterator<Item = Kind>,
        brief: &Brief<N>,
        budget: &Budget,
        after_turn: &mut dyn FnMut(),
    ) -> Limited<()> {
        let slot = |kind| Slot { kind, job: None, served: 0, floor: 0, idle_at: None };
        let (slots, commons) = (kinds.into_iter().map(slot).collect(), Commons::new(brief));
        let mut schedule =
            Self { slots, commons, scale: Scale::of(brief.courses), conflicts_floor: 0 };
        let mut outcome = Ok(());
        while outcome.is_ok() && !brief.range.is_closed() {
            outcome = schedule.take_turn(brief, budget);
            after_turn();
        }
        let bytes = schedule.bytes();
        discard(schedule, bytes);
        outcome
    }

    fn bytes(&self) -> usize {
        let jobs = self.slots.iter().filter_map(|slot| slot.job.as_ref());
        jobs.map(Job::bytes).sum::<usize>() + self.commons.bytes()
    }

    fn take_turn(&mut self, brief: &Brief<N>, budget: &Budget) -> Limited<()> {
        let (floor, ceiling) = brief.range.ends();
        let bytes = self.make_room(budget)?;
        let awake = self.slots.iter().enumerate().filter(|(_, slot)| slot.idle_at != Some(ceiling));
        let (index, _) = awake.min_by_key(|(_, slot)| slot.served).ok_or(Reason::Memory)?;
        let (weight, began) = (self.weight(&self.slots[index], floor, ceiling), budget.work());
        let slot = &mut self.slots[index];
        let job = match &mut slot.job {
            Some(job) => job,
            none => none.insert(Job::new(slot.kind, brief, &self.commons, budget)?),
        };
        let turn = job.take_turn(brief, &mut self.commons, budget.spare(bytes), budget)?;
        slot.served += (budget.work() - began).max(TURN / 4) / weight;
        match turn {
            Turn::More(own) | Turn::Done(own) => slot.floor = brief.range.raise(own),
            Turn::Idle => slot.idle_at = Some(ceiling),
        }
        if slot.kind == Kind::Conflicts(Mode::Forward) {
            self.conflicts_floor = slot.floor;
        }
        if let Turn::Done(_) = turn {
            self.remove(index);
        }
        Ok(())
    }

    fn weight(&self, slot: &Slot<N>, floor: u32, ceiling: u32) -> u64 {
        let lag = |own: u32| floor.saturating_sub(own).min(8);
        let weight = match slot.kind {
            Kind::Sweep if self.scale == Scale::Vast => 8 >> lag(slot.floor),
            // It starts slowly, and often overtakes the others later.
            Kind::Sweep if self.scale == Scale::Small => 32 >> lag(slot.floor).min(2),
            Kind::Sweep => 32 >> lag(slot.floor),
            Kind::Shortest(_) => 8 >> lag(slot.floor),
            Kind::Conflicts(_) => 16 >> lag(slot.floor),
            Kind::Shorten if ceiling == NEVER => 16,
            Kind::Shorten => 4,
            // It does well where the tolls tell the whole story.
            Kind::Descend => 16 >> lag(self.conflicts_floor),
        };
        weight.max(1)
    }

    /// Gives up the largest jobs until the rest fit in memory, and returns what they hold.
    fn make_room(&mut self, budget: &Budget) -> Limited<usize> {
        loop {
            let bytes = self.bytes();
            if !self.slots.iter().any(|slot| slot.kind.is_complete()) {
                return Err(Reason::Memory);
            } else if budget.hold(bytes).is_ok() {
                return Ok(bytes);
            }
            let size = |&index: &usize| self.slots[index].job.as_ref().map_or(0, Job::bytes);
            let largest = (0..self.slots.len()).max_by_key(size).unwrap_or_default();
            // Dropped at once, because its memory is needed.
            self.slots.remove(largest);
        }
    }

    fn remove(&mut self, index: usize) {
        if let Some(job) = self.slots.remove(index).job {
            let bytes = job.bytes();
            discard(job, bytes);
        }
    }
}
