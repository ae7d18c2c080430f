//! Running searches on several threads until one has the answer.

use std::thread;

use super::budget::{Budget, Limited};
use crate::cancel::Cancel;

/// More would leave each too little memory.
const MOST_THREADS: usize = 64;

/// Calls `search` on each thread with the thread's number and an equal share of the memory.
pub fn race<T: Send>(
    threads: usize,
    budget: &Budget,
    search: impl Fn(usize, &Budget) -> Limited<T> + Sync,
) -> Limited<T> {
    race_beside(threads, budget, &search, |budget| search(0, budget))
}

/// The same, where the caller's thread has a search of its `own`.
pub fn race_beside<T: Send>(
    threads: usize,
    budget: &Budget,
    search: impl Fn(usize, &Budget) -> Limited<T> + Sync,
    own: impl FnOnce(&Budget) -> Limited<T>,
) -> Limited<T> {
    if threads <= 1 {
        return own(budget);
    }
    let threads = threads.min(MOST_THREADS);
    let settled = Cancel::default();
    let run = |number, budget: Budget| search(number, &budget).inspect(|_| settled.cancel());
    thread::scope(|scope| {
        // If the system refuses a thread, the others still do the job.
        let start = |number| {
            let share = budget.share(threads, &settled);
            thread::Builder::new().spawn_scoped(scope, move || run(number, share)).ok()
        };
        let others: Vec<_> = (1..threads).filter_map(start).collect();
        let own = own(&budget.share(threads, &settled)).inspect(|_| settled.cancel());
        others.into_iter().filter_map(|thread| thread.join().ok()).fold(own, Result::or)
    })
}
