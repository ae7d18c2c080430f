//! The pruning against whole graphs of positions.

use std::collections::{HashMap, VecDeque};

use super::deadlocks::MOST_EFFORT;
use super::patterns::Patterns;
use super::probe::{Escape, Fate, Probe};
use super::*;
use crate::solver::model::{Bits, Course, State};
use crate::solver::table::Table;
use crate::solver::testing::{budget, courses, levels, start};

fn children(course: &Course<2>, state: &State<2>, chosen: &Bits<2>) -> Vec<State<2>> {
    let (maze, mut shoves) = (&course.maze, Vec::new());
    course.shoves(&state.boxes, chosen, &maze.reach(&state.boxes, state.pusher), &mut shoves);
    shoves.iter().map(|shove| normal(course, shove.play(&state.boxes))).collect()
}

fn normal(course: &Course<2>, state: State<2>) -> State<2> {
    State::normal(state.boxes, &course.maze.reach(&state.boxes, state.pusher))
}

/// Every position of a course with its distance from a root, nearest first.
fn explore(course: &Course<2>) -> Vec<(State<2>, usize)> {
    // Unlike the course, this goes onto dead cells too.
    let course = &Course {
        live: course.maze.floor,
        ..Course::new(&course.maze, course.mode, &budget()).unwrap()
    };
    let roots = course.roots(&budget()).unwrap();
    let mut queue: VecDeque<_> = roots.into_iter().map(|root| (normal(course, root), 0)).collect();
    let (mut seen, mut order) = (Table::default(), Vec::new());
    while let Some((state, depth)) = queue.pop_front() {
        if seen.find(&state).is_none() {
            seen.insert(state, ());
            order.push((state, depth));
            queue
                .extend(children(course, &state, &state.boxes).into_iter().map(|c| (c, depth + 1)));
        }
    }
    order
}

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
