//! Running the passes on one thread or several.
//!
//! Each thread takes the cheapest pass that has not been tried on the best solution, runs it on a
//! copy, and merges what it gains with what the others have gained meanwhile.

use std::sync::{Condvar, Mutex, PoisonError};

use super::pass::PASSES;
use super::tape::Tape;
use crate::solver::budget::{Budget, Limited};
use crate::solver::race::race;

struct Bench<'a> {
    best: Tape<'a>,
    /// The next pass to hand out.
    next: usize,
    /// The threads that are in a pass.
    busy: usize,
}

/// Works until no pass gains anything, or a limit is reached.
pub fn improve<'a>(tape: Tape<'a>, threads: usize, budget: &Budget) -> Tape<'a> {
    let (bench, changed) = (Mutex::new(Bench { best: tape, next: 0, busy: 0 }), Condvar::new());
    // Whichever limit ends the work, the bench holds the best so far.
    let _ = race(threads.min(PASSES.len()), budget, |_, budget| work(&bench, &changed, budget));
    bench.into_inner().unwrap_or_else(PoisonError::into_inner).best
}

fn work(bench: &Mutex<Bench>, changed: &Condvar, budget: &Budget) -> Limited<()> {
    let lock = || bench.lock().unwrap_or_else(PoisonError::into_inner);
    loop {
        let is_idle = |bench: &mut Bench| bench.next == PASSES.len() && bench.busy > 0;
        let mut bench = changed.wait_while(lock(), is_idle).unwrap_or_else(PoisonError::into_inner);
        let Some(pass) = PASSES.get(bench.next) else { return Ok(()) };
        (bench.next, bench.busy) = (bench.next + 1, bench.busy + 1);
        let mut tape = bench.best.clone();
        drop(bench);

        let before = tape.cost();
        let outcome = pass.run(&mut tape, budget);

        let mut bench = lock();
        if tape.cost() < before {
            let best = bench.best.cost();
            if best == before {
                bench.best = tape;
            } else {
                bench.best.merge(&tape);
            }
            // Any gain may open the way for a cheaper pass, so it starts the list again.
            if bench.best.cost() < best {
                bench.next = 0;
            }
        }
        bench.busy -= 1;
        changed.notify_all();
        outcome?;
    }
}
