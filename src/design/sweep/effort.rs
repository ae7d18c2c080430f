//! Keeping a search for levels to its limits, on several threads.

use std::cell::Cell;
use std::thread;
use std::time::{Duration, Instant};

use fastrand::Rng;

use crate::cancel::Cancel;
use crate::solver::Limits;

/// The work between two looks at the clock.
const POLL_INTERVAL: u64 = 200_000;
/// One thread's tables stay below this whatever is allowed, since freeing more would hold up a stop.
const MOST_MEMORY: usize = 384 << 20;

/// What a search for levels may spend.
#[derive(Clone, Debug, Default)]
pub struct Effort {
    pub limits: Limits,
    /// For all threads together. A unit takes roughly a nanosecond, but is counted and not timed:
    /// under this limit alone, one thread finds the same levels on every run.
    pub work: Option<u64>,
    pub seed: u64,
}

impl Effort {
    /// One thread and a fixed seed, with no limit but work.
    #[cfg(test)]
    pub fn unhurried(work: u64) -> Self {
        let limits = Limits { time: Duration::MAX, ..Limits::default() };
        Self { limits, work: Some(work), seed: 1 }
    }

    /// Random numbers that follow from the seed, and differ for each `stream`.
    pub fn rng(&self, stream: usize) -> Rng {
        Rng::with_seed(Rng::with_seed(self.seed).u64(..) ^ Rng::with_seed(!(stream as u64)).u64(..))
    }
}

/// The effort is spent, or the search was cancelled.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Stop;

/// One thread's share of an [`Effort`].
pub struct Meter {
    began: Instant,
    time: Duration,
    cancel: Cancel,
    /// Set by the thread that finds nothing left to do.
    finished: Cancel,
    memory: usize,
    most_work: Option<u64>,
    work: Cell<u64>,
    next_poll: Cell<u64>,
}

impl Meter {
    /// Starts the clock.
    pub fn new(effort: &Effort) -> Self {
        Self {
            began: Instant::now(),
            time: effort.limits.time,
            cancel: effort.limits.cancel.clone(),
            finished: Cancel::default(),
            memory: effort.limits.memory,
            most_work: effort.work,
            work: Cell::new(0),
            next_poll: Cell::new(0),
        }
    }

    /// Shares what is left among threads. Each runs `search` with its number, until all have ended.
    pub fn split(&self, threads: usize, search: impl Fn(usize, &Self) + Sync) {
        let (threads, finished) = (threads.max(1), Cancel::default());
        let left = self.most_work.map(|most| most.saturating_sub(self.work.get()));
        let share = || Self {
            cancel: self.cancel.clone(),
            finished: finished.clone(),
            memory: self.memory / threads,
            most_work: left.map(|left| left / threads as u64),
            work: Cell::new(0),
            next_poll: Cell::new(0),
            ..*self
        };
        let run = |number, meter: Self| {
            search(number, &meter);
            meter.work.get()
        };
        let work = thread::scope(|scope| {
            // A thread that cannot be started is one searcher fewer.
            let spawn = |number| {
                let meter = share();
                thread::Builder::new().spawn_scoped(scope, move || run(number, meter)).ok()
            };
            let others: Vec<_> = (1..threads).filter_map(spawn).collect();
            let own = run(0, share());
            let join = |other: thread::ScopedJoinHandle<u64>| {
                other.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic))
            };
            own + others.into_iter().map(join).sum::<u64>()
        });
        self.work.set(self.work.get() + work);
    }

    /// Stops the other threads of a [`split`](Self::split).
    pub fn finish(&self) {
        self.finished.cancel();
    }

    pub fn work(&self) -> u64 {
        self.work.get()
    }

    #[inline]
    pub fn spend(&self, work: usize) -> Result<(), Stop> {
        self.work.set(self.work.get() + work as u64);
        if self.work.get() < self.next_poll.get() { Ok(()) } else { self.check() }
    }

    /// Counts work whose result is worth having even if it was the last.
    pub fn charge(&self, work: u64) {
        self.work.set(self.work.get().saturating_add(work));
    }

    /// So much work, or what is left.
    pub fn at_most(&self, work: u64) -> u64 {
        self.most_work.map_or(work, |most| work.min(most.saturating_sub(self.work.get())))
    }

    pub fn check(&self) -> Result<(), Stop> {
        if self.cancel.is_cancelled()
            || self.finished.is_cancelled()
            || self.most_work.is_some_and(|most| self.work.get() >= most)
            || self.began.elapsed() >= self.time
        {
            return Err(Stop);
        }
        self.next_poll.set(self.work.get() + POLL_INTERVAL);
        Ok(())
    }

    /// How much of the effort is gone, from 0 to 1. The clock has no say if work is limited.
    pub fn share_spent(&self) -> f64 {
        match self.most_work {
            Some(most) => self.work.get() as f64 / most.max(1) as f64,
            None => self.began.elapsed().as_secs_f64() / self.time.as_secs_f64(),
        }
        .min(1.0)
    }

    /// The bytes that a sweep may take. The rest is for the solver.
    pub fn memory(&self) -> usize {
        (self.memory / 2).min(MOST_MEMORY)
    }

    /// For a call to the solver on this thread.
    pub fn limits(&self) -> Limits {
        Limits {
            time: self.time.saturating_sub(self.began.elapsed()),
            memory: self.memory / 2,
            threads: 1,
            cancel: self.cancel.clone(),
        }
    }
}
