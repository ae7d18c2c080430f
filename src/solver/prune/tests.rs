//! The pruning against whole graphs of positions.

use std::collections::HashMap;

use super::deadlocks::MOST_EFFORT;
use super::probe::{Escape, Fate, Probe};
use super::*;
use crate::solver::model::{Bits, Course};
use crate::solver::testing::{budget, children, courses, explore, explore_from, levels, start};

#[test]
fn no_position_that_can_be_won_is_called_lost_and_no_best_push_is_pruned() {
    let budget = budget();
    let (mut caught, mut pruned) = (0, 0);
    for position in levels(4, 5, 5, 3).take(25) {
        let courses = courses(&position);
        let graphs = courses.each_ref().map(|course| explore(course));
        for (course, (graph, facing)) in courses.iter().zip(graphs.iter().zip(graphs.iter().rev()))
        {
            let left: HashMap<_, _> = facing.iter().copied().collect();
            let mut deadlocks = Deadlocks::new(course);
            // The lost positions come first, so that what they teach is put to the test.
            let lost = graph.iter().filter(|(state, _)| !left.contains_key(state));
            for (state, _) in lost.take(300).chain(facing.iter().take(300)) {
                let reach = course.maze.reach(&state.boxes, state.pusher);
                let is_lost = deadlocks.is_lost(course, state, &reach, &budget).unwrap();
                caught += usize::from(is_lost);
                let Some(&pushes) = left.get(state) else { continue };
                assert!(!is_lost, "{:?} {state:?}", position.start());
                let chosen = urgent_boxes(course, &state.boxes, &reach, &course.targets, &budget);
                let kept = children(course, state, &chosen.unwrap());
                pruned += children(course, state, &state.boxes).len() - kept.len();
                let is_best = |child| left.get(child).is_some_and(|rest| rest + 1 == pushes);
                assert!(pushes == 0 || kept.iter().any(is_best), "{:?}", position.start());
            }
        }
    }
    assert!(caught > 1000 && pruned > 20, "{caught} caught, {pruned} pruned");
}

fn is_lost_at_start(text: &str) -> bool {
    let [course, _] = courses(&start(text));
    let state = course.maze.start;
    assert!(state.boxes.is_within(&course.live));
    let reach = course.maze.reach(&state.boxes, state.pusher);
    Deadlocks::new(&course).is_lost(&course, &state, &reach, &budget()).unwrap()
}

#[test]
fn frozen_boxes_unsupplied_goals_and_corrals_are_found() {
    let frozen = "#######|# $$..#|#@    #|#######";
    let unsupplied = "########|#. $ $ #|#    . #|#  @   #|########";
    let corral = "#######|##   ##|# $$$ #|#     #|#@... #|#     #|#######";
    for level in [frozen, unsupplied, corral] {
        assert!(is_lost_at_start(level), "{level}");
    }
}

#[test]
fn a_knot_that_is_called_lost_has_no_solution() {
    let (mut lost, mut alive) = (0, 0);
    for position in levels(5, 6, 5, 3).take(150) {
        let [course, _] = courses(&position);
        let (patterns, state) = (Patterns::new(&course.maze), course.maze.start);
        let mut probe = Probe::new(&course);
        let fate = probe.run(&course, &patterns, &state, Escape::Arriving, MOST_EFFORT, &budget());
        if fate == Ok(Fate::Lost) {
            assert!(explore(&course).iter().all(|(state, _)| state.boxes != course.targets));
            lost += 1;
        } else {
            alive += 1;
        }
    }
    assert!(lost > 10 && alive > 10, "{lost} lost, {alive} alive");
}

fn can_clear_plainly(course: &Course<2>, boxes: Bits<2>) -> bool {
    explore_from(course, boxes).iter().any(|(state, _)| state.boxes.is_within(&course.targets))
}

#[test]
fn relaxed_levels_have_the_verdicts_of_exhaustive_search() {
    let (mut lost, mut alive) = (0, 0);
    for position in levels(9, 5, 5, 3).take(45) {
        for course in courses(&position) {
            let all = course.origins();
            for boxes in all.cells().map(|cell| all.without(cell)).chain([all]) {
                let expected = can_clear_plainly(&course, boxes);
                assert_eq!(
                    can_clear(&course, &boxes, &budget()),
                    Ok(expected),
                    "{:?}",
                    position.start()
                );
                *if expected { &mut alive } else { &mut lost } += 1;
            }
        }
    }
    assert!(lost > 20 && alive > 20, "{lost} lost, {alive} alive");
}

#[test]
fn what_the_sieve_blames_cannot_be_finished() {
    let (budget, mut blamed) = (budget(), 0);
    for position in levels(10, 5, 5, 4).take(60) {
        for course in courses(&position) {
            let (mut sieve, mut deadlocks) = (Sieve::new(&course), Deadlocks::new(&course));
            while !sieve.is_spent() {
                if let Some(boxes) = sieve.advance(&course, &mut deadlocks, &budget).unwrap() {
                    assert!(!can_clear_plainly(&course, boxes), "{:?}", position.start());
                    blamed += 1;
                    break;
                }
            }
        }
    }
    assert!(blamed > 20, "{blamed}");
}
