//! What every level in `levels/` must live up to.

use std::collections::HashSet;
use std::sync::Arc;
use std::time::Duration;

use crate::analysis::{Shape, Usage, check};
use crate::format::read_text;
use crate::puzzle::{Collection, Level, Metric, Moves};
use crate::solver::{Aim, Limits, Verdict, solve_level};

const FIRST_STEPS: &str = include_str!("../levels/first-steps.sok");
const WORKSHOP: &str = include_str!("../levels/workshop.sok");
const BRAIN_BENDERS: &str = include_str!("../levels/brain-benders.sok");

fn collection(text: &str) -> Collection {
    let loaded = read_text(text).unwrap();
    assert!(loaded.warnings.is_empty(), "{:?}", loaded.warnings);
    loaded.collection
}

fn levels() -> Vec<Arc<Level>> {
    [FIRST_STEPS, WORKSHOP, BRAIN_BENDERS]
        .into_iter()
        .flat_map(|text| collection(text).levels)
        .collect()
}

fn solution(level: &Level) -> Moves {
    level.best_solution(Metric::Pushes).unwrap_or_else(|| panic!("{} is unsolved", level.title))
}

#[test]
fn the_collections_are_complete() {
    for (text, title, least) in [
        (FIRST_STEPS, "First Steps", 10),
        (WORKSHOP, "Workshop", 30),
        (BRAIN_BENDERS, "Brain Benders", 20),
    ] {
        let collection = collection(text);
        assert_eq!((collection.title.as_str(), collection.author.as_str()), (title, "Boxwright"));
        assert!(collection.levels.len() >= least);
    }
}

#[test]
fn every_lesson_has_its_note() {
    for level in collection(FIRST_STEPS).levels {
        assert!(!level.notes.is_empty(), "{}", level.title);
    }
}

#[test]
fn no_title_and_no_level_comes_twice() {
    let (mut titles, mut shapes) = (HashSet::new(), HashSet::new());
    for level in levels() {
        assert!(!level.title.is_empty() && titles.insert(level.title.clone()), "{level:?}");
        assert!(shapes.insert(Shape::of(&level.board)), "{}", level.title);
    }
}

#[test]
fn the_checks_find_nothing() {
    for level in levels() {
        assert_eq!(check(&level).problems, [], "{}", level.title);
    }
}

#[test]
fn every_solution_uses_all_the_floor_and_all_the_boxes() {
    for level in levels() {
        assert_eq!(level.solutions().count(), level.snapshots.len(), "{}", level.title);
        let usage = Usage::of(&level.board, &solution(&level)).unwrap();
        assert_eq!((usage.idle_floor, usage.idle_boxes), (vec![], vec![]), "{}", level.title);
    }
}

#[test]
fn no_solution_can_be_beaten_in_pushes() {
    let limits = Limits { time: Duration::from_secs(3600), ..Limits::default() };
    for level in levels() {
        let verdict = solve_level(&level, Aim::Fewest(Metric::Pushes), &limits);
        let Verdict::Solved { moves, optimal: Some(Metric::Pushes) } = verdict else {
            panic!("{}: {verdict:?}", level.title);
        };
        assert_eq!(solution(&level).metrics().pushes, moves.metrics().pushes, "{}", level.title);
    }
}
