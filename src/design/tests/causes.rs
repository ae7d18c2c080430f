use std::collections::{BTreeSet, HashSet};

use super::{board, fewest_pushes};
use crate::design::cause::explain;
use crate::design::{Cause, Culprits, examine};
use crate::puzzle::{Direction, Position, Square};
use crate::solver::testing::{levels, start, unhurried};
use crate::solver::{Limits, nearest_approach};

type Boxes = BTreeSet<Square>;

/// Every layout that steps with pushes, or else with pulls, can lead to.
fn layouts(position: &Position, boxes: &[Square], pulls: bool) -> HashSet<Boxes> {
    let (area, boxes) = (position.area(), Boxes::from_iter(boxes.iter().copied()));
    let starts =
        area.squares().filter(|s| if pulls { !boxes.contains(s) } else { *s == position.pusher() });
    let mut pending: Vec<_> = starts.map(|pusher| (pusher, boxes.clone())).collect();
    let mut seen = HashSet::new();
    while let Some((pusher, boxes)) = pending.pop() {
        if !seen.insert((pusher, boxes.clone())) {
            continue;
        }
        let is_free = |square| area.at(square) && !boxes.contains(&square);
        for direction in Direction::ALL {
            let ahead = pusher.step(direction);
            let (from, to, entered) = match pulls {
                true => (pusher.step(direction.opposite()), pusher, ahead),
                false => (ahead, ahead.step(direction), ahead.step(direction)),
            };
            pending.extend(is_free(ahead).then(|| (ahead, boxes.clone())));
            if boxes.contains(&from) && is_free(entered) {
                pending.push((ahead, &boxes ^ &Boxes::from([from, to])));
            }
        }
    }
    seen.into_iter().map(|(_, boxes)| boxes).collect()
}

fn fails(position: &Position, culprits: Culprits, squares: &[Square]) -> bool {
    let is_end = |&square: &Square| match culprits {
        Culprits::Boxes => position.is_target(square),
        Culprits::Goals => position.boxes().at(square),
    };
    let layouts = layouts(position, squares, culprits == Culprits::Goals);
    !layouts.iter().any(|boxes| boxes.iter().all(is_end))
}

fn unsolvable(seed: u64) -> impl Iterator<Item = Position> {
    let is_packed = |position: &Position| position.boxes().squares().all(|s| position.is_target(s));
    levels(seed, 5, 4, 3).filter(move |p| !is_packed(p) && fewest_pushes(p.start()).is_none())
}

fn cause(rows: &str) -> Cause {
    examine(&board(rows), None, &unhurried(), |_| {}).cause.unwrap()
}

#[test]
fn a_cause_is_true_and_no_smaller_group_fails() {
    let mut kinds = HashSet::new();
    for position in unsolvable(1).take(40) {
        let cause = explain(&position, &unhurried(), |early| {
            assert!(fails(&position, early.culprits, &early.squares), "{:?}", position.start());
        });
        assert!(fails(&position, cause.culprits, &cause.squares), "{:?}", position.start());
        assert!(cause.is_irreducible);
        let boxes: Vec<_> = position.boxes().squares().collect();
        let goals = position.area().squares().filter(|&s| position.is_target(s)).collect();
        for (culprits, all) in [(Culprits::Boxes, boxes), (Culprits::Goals, goals)] {
            for set in (1..8_u32).filter(|set| (set.count_ones() as usize) < cause.squares.len()) {
                let group: Vec<_> = (0..3).filter(|n| set >> n & 1 == 1).map(|n| all[n]).collect();
                assert!(!fails(&position, culprits, &group), "{:?}", position.start());
            }
        }
        kinds.insert((cause.culprits, cause.squares.len()));
    }
    assert!(kinds.len() >= 3, "the levels are too much alike: {kinds:?}");
}

#[test]
fn a_cause_is_found_among_more_boxes_than_can_be_tried_in_groups() {
    let cause = cause(
        "################|#              #|# $ $ $ $ $ $  #|# . . . . . .  #|#     $$       #|\
         # ..  $$  ..  @#|# . . . . . .  #|# $ $ $ $ $ $  #|#              #|################",
    );
    let block = [(6, 4), (7, 4), (6, 5), (7, 5)].map(|(x, y)| Square::new(x, y));
    assert_eq!((cause.culprits, &cause.squares[..]), (Culprits::Boxes, &block[..]));
    assert!(cause.is_irreducible);
}

#[test]
fn one_goal_is_blamed_rather_than_two_boxes() {
    let cause = cause("#######|#     #|# $ $ #|#@ .  #|#### ##|  #. #|  ####");
    assert_eq!((cause.culprits, &cause.squares[..]), (Culprits::Goals, &[Square::new(3, 5)][..]));
    assert_eq!(cause.message(), "No box can ever reach this goal");
}

#[test]
fn nothing_is_blamed_when_all_starts_on_goals() {
    let cause = cause("#####|#@ *#|#####");
    assert!(cause.squares.is_empty() && cause.message().starts_with("Every box starts on a goal"));
}

#[test]
fn without_time_the_cause_is_all_the_boxes_and_is_not_called_irreducible() {
    let limits = Limits::default();
    limits.cancel.cancel();
    let cause = explain(&start("#######|#@$$..#|#######"), &limits, |_| {});
    assert_eq!((cause.squares.len(), cause.is_irreducible), (2, false));
}

#[test]
fn the_nearest_approach_places_as_many_boxes_as_any_position() {
    for mut position in unsolvable(2).take(25) {
        let placed = |boxes: &Boxes| boxes.iter().filter(|&&s| position.is_target(s)).count();
        let boxes: Vec<_> = position.boxes().squares().collect();
        let most = layouts(&position, &boxes, false).iter().map(placed).max();
        let mut approach = nearest_approach(&position, &unhurried()).unwrap();
        assert_eq!((Some(approach.placed), approach.is_proved), (most, true));
        position.play_all(&mut approach.moves.steps).unwrap();
        let reached = position.boxes().squares().filter(|&s| position.is_target(s)).count();
        assert_eq!(reached, approach.placed);
    }
}
