//! Each bound and each search alone, against exhaustive search.

use std::collections::HashMap;

use super::conflicts::Learner;
use super::job::{Commons, Job, Turn};
use super::lore::Lore;
use super::*;
use crate::puzzle::Metric;
use crate::solver::testing::{budget, courses, explore, fewest, levels, start, wins};

/// Runs one job for some turns, or to its end.
fn alone(position: &Position, kind: Kind, turns: usize) -> Range {
    let (courses, range, budget) = (&courses(position), &SharedRange::new(position), budget());
    let Some(tolls) = Tolls::both(courses, &budget).unwrap() else {
        range.raise(NEVER);
        return range.get();
    };
    let brief = Brief { position, courses, tolls, range };
    let mut commons = Commons::new(&brief);
    let mut job = Job::new(kind, &brief, &commons, &budget).unwrap();
    for _ in 0..turns {
        let turn = job.take_turn(&brief, &mut commons, usize::MAX, &budget).unwrap();
        if let Turn::More(floor) | Turn::Done(floor) = turn {
            range.raise(floor);
        }
        if !matches!(turn, Turn::More(_)) {
            break;
        }
    }
    range.get()
}

#[test]
fn no_job_gives_a_false_bound_and_the_complete_ones_close_the_range() {
    let (mut solvable, mut descended) = (0, 0);
    for position in levels(7, 5, 5, 3).take(50) {
        let least = fewest(&position, Metric::Pushes).map_or(NEVER, |pushes| pushes as u32);
        solvable += usize::from(least != NEVER);
        for &kind in CREWS.iter().copied().flatten() {
            let range = alone(&position, kind, if kind == Kind::Descend { 2 } else { usize::MAX });
            let context = format!("{kind:?} {:?}", position.start());
            assert!(range.floor <= least, "{context}");
            assert!(range.best.iter().all(|moves| wins(&position, moves)), "{context}");
            if kind.is_complete() {
                assert!(range.is_closed() && range.floor == least, "{context}");
            }
            descended += usize::from(kind == Kind::Descend && range.best.is_some());
        }
    }
    assert!(
        solvable > 10 && 2 * descended > solvable,
        "{solvable} solvable, {descended} descended"
    );
}

#[test]
fn tolls_and_penalties_never_exceed_what_is_left_to_do() {
    let (budget, mut raised) = (budget(), 0);
    for position in levels(8, 5, 5, 3).take(50) {
        let courses = courses(&position);
        let Some(tolls) = Tolls::both(&courses, &budget).unwrap() else { continue };
        for side in [0, 1] {
            let (mut lore, mut learner) =
                (Lore::new(&courses[side], &tolls[side]), Learner::default());
            let left: HashMap<_, _> = explore(&courses[1 - side]).into_iter().take(150).collect();
            // What any position teaches, even a lost one, is put to the test on the others.
            for (state, _) in explore(&courses[side]).iter().step_by(3).take(40) {
                learner.study(state, 1 << 40, &mut lore, &budget).unwrap();
            }
            for (state, &pushes) in &left {
                let bound = lore.tolls.bound(&lore.course.maze, state).unwrap();
                let (owed, _) = lore.owed(state, &budget).unwrap();
                assert!(bound + owed as i32 <= pushes as i32, "{:?} {state:?}", position.start());
                raised += usize::from(owed > 0);
            }
        }
    }
    assert!(raised > 20, "{raised}");
}

#[test]
fn boxes_in_each_others_way_raise_the_bound() {
    // Each is four pushes from a goal, but one must step aside first.
    let position = start("##########|#        #|#@$$  .. #|#        #|#        #|##########");
    assert_eq!(fewest(&position, Metric::Pushes), Some(10));
    assert_eq!(alone(&position, Kind::Conflicts(Forward), usize::MAX).floor, 10);
}
