//! Keeping a search to its limits.

use std::cell::Cell;
use std::time::Instant;

use super::verdict::{Limits, Reason};
use crate::cancel::Cancel;

/// The result of work that a limit may cut short.
pub type Limited<T> = Result<T, Reason>;

/// The work in one turn of a search that shares a thread.
pub const TURN: u64 = 200_000;
/// The work between two looks at the clock.
const POLL_INTERVAL: u64 = 100_000;

/// One thread's share of the limits, and a count of its work.
///
/// A unit of work is roughly a nanosecond. Searches take turns by work, not by the clock, so that
/// one thread finds the same solution on every run.
pub struct Budget {
    deadline: Option<Instant>,
    cancel: Cancel,
    /// Set when another thread has the answer.
    settled: Cancel,
    memory: usize,
    most_work: u64,
    work: Cell<u64>,
    next_poll: Cell<u64>,
}

impl Budget {
    /// Starts the clock.
    pub fn new(limits: &Limits) -> Self {
        Self {
            deadline: Instant::now().checked_add(limits.time),
            cancel: limits.cancel.clone(),
            settled: Cancel::default(),
            memory: limits.memory,
            most_work: u64::MAX,
            work: Cell::new(0),
            next_poll: Cell::new(0),
        }
    }

    /// Also runs out of time after this much work, which is the same on every machine.
    pub fn capped(self, most_work: u64) -> Self {
        Self { most_work, ..self }
    }

    /// The budget of one of several threads, all of which stop once `settled` is set.
    pub fn share(&self, threads: usize, settled: &Cancel) -> Self {
        Self {
            deadline: self.deadline,
            cancel: self.cancel.clone(),
            settled: settled.clone(),
            memory: self.memory / threads,
            most_work: self.most_work,
            work: Cell::new(0),
            next_poll: Cell::new(0),
        }
    }

    /// Lets `job` run for about so much work, in so much memory. `None` if it needs more work.
    pub fn slice<T>(
        &self,
        work: u64,
        memory: usize,
        job: impl FnOnce(&Self) -> Limited<T>,
    ) -> Limited<Option<T>> {
        let work = work.min(self.most_work.saturating_sub(self.work()));
        let slice = Self { memory, ..self.share(1, &self.settled).capped(work) };
        let outcome = job(&slice);
        self.spend(slice.work() as usize)?;
        if slice.work() >= work { Ok(outcome.ok()) } else { outcome.map(Some) }
    }

    pub fn work(&self) -> u64 {
        self.work.get()
    }

    #[inline]
    pub fn spend(&self, work: usize) -> Limited<()> {
        self.work.set(self.work.get() + work as u64);
        if self.work.get() < self.next_poll.get() { Ok(()) } else { self.poll() }
    }

    #[cold]
    fn poll(&self) -> Limited<()> {
        if self.cancel.is_cancelled() || self.settled.is_cancelled() {
            return Err(Reason::Cancelled);
        } else if self.work.get() >= self.most_work
            || self.deadline.is_some_and(|deadline| Instant::now() >= deadline)
        {
            return Err(Reason::Time);
        }
        self.next_poll.set(self.work.get() + POLL_INTERVAL);
        Ok(())
    }

    /// The memory that is left beside tables of this size.
    pub fn spare(&self, bytes: usize) -> usize {
        self.memory.saturating_sub(bytes)
    }

    /// Checks the size of the thread's tables, leaving room for them to grow until the next check.
    pub fn hold(&self, bytes: usize) -> Limited<()> {
        if bytes > self.memory - self.memory / 8 { Err(Reason::Memory) } else { Ok(()) }
    }
}

/// Frees tables without keeping the caller waiting: unmapping a gigabyte takes tens of
/// milliseconds.
pub fn discard(tables: impl Send + 'static, bytes: usize) {
    if bytes > 8 << 20 {
        // If no thread can be started, the closure and the tables are dropped here.
        let _ = std::thread::Builder::new().spawn(move || drop(tables));
    }
}
