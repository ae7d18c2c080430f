//! Each strategy alone: in the portfolio the first would answer every small level.

use super::*;
use crate::puzzle::{Metric, Moves, Position};
use crate::solver::precedent::Precedent;
use crate::solver::route;
use crate::solver::testing::{budget, courses, fewest, levels, maze, start, wins};

/// Gives the last of the strategies all the turns but one each, and returns whether it won.
fn solves(position: &Position, strategies: &[Strategy], seed: u64) -> bool {
    let (mut portfolio, budget) = (Portfolio::new(&courses(position), 0), budget());
    let mut finding = None;
    for (index, &strategy) in strategies.iter().enumerate() {
        portfolio.start_task(strategy, seed, &budget).unwrap();
        let Portfolio { tasks, fronts, .. } = &mut portfolio;
        while let Some(task) = tasks.get_mut(index)
            && !matches!(task.job, Job::Spent)
            && finding.is_none()
            && (task.work == 0 || index + 1 == strategies.len())
        {
            finding = task.take_turn(fronts, &budget).unwrap();
        }
    }
    let Some(Finding::Path(path)) = finding else { return false };
    wins(position, &Moves::forward(route::steps(&maze(position), &path, &budget).unwrap()))
}

#[test]
fn every_search_for_the_real_targets_is_complete() {
    let mut solvable = 0;
    for (position, seed) in levels(6, 5, 5, 3).zip(0..40) {
        let expected = fewest(&position, Metric::Pushes).is_some();
        solvable += usize::from(expected);
        let strategies = (0..13).map(|index| Strategy::nth(seed as usize % 2, index, seed));
        let complete = strategies.filter(|strategy| strategy.is_complete());
        for strategy in complete.chain([Strategy::Sweep(Scale::Small)]) {
            let board = position.start();
            assert_eq!(solves(&position, &[strategy], seed), expected, "{strategy:?} {board:?}");
        }
    }
    assert!((10..=30).contains(&solvable), "{solvable}");
}

/// Six boxes for a passage that must be filled from its far end.
const CELLAR: &str = "\
#########
#       #
# $ $ $ #
#  @    #
# $ $ $ #
#       #######
#       ......#
###############";

#[test]
fn a_plan_fills_a_passage_from_its_far_end() {
    let ([forward, backward], budget) = (courses(&start(CELLAR)), budget());
    let survey = Arc::new(Survey::new(&forward, &budget).unwrap());
    let Strategy::Planned(style) = Strategy::nth(0, 1, 0) else { panic!("not a plan") };
    let mut planner = Planner::new(style, 0, survey, &backward, &budget).unwrap();
    while planner.advance(&backward, &budget).unwrap() {}
    let goals = forward.targets;
    let expected: Vec<_> = (0..=6).map(|gone| goals.cells().skip(gone).collect()).collect();
    assert_eq!(planner.layouts(goals), expected);
}

#[test]
fn an_earlier_solution_is_retraced_without_a_search() {
    let old = start("########|#      #|#@$   .#|#      #|#      #|########");
    let last = Precedent { board: old.start(), moves: &Moves::parse("RRRR").unwrap() };
    for edited in [
        "########|#      #|#      #|#@$ # .#|#      #|#      #|########",
        "########|#      #|#@    .#|#  $   #|#      #|########",
        "########|#    . #|# $    #|#      #|#   @  #|########",
    ] {
        let (position, budget) = (start(edited), budget());
        let script = last.script(&position).unwrap();
        let finding = Portfolio::new(&courses(&position), 0).retrace(&script, &budget).unwrap();
        let Some(Finding::Path(path)) = finding else { panic!("no solution to {edited}") };
        assert!(wins(
            &position,
            &Moves::forward(route::steps(&maze(&position), &path, &budget).unwrap())
        ));
    }
}

#[test]
fn searches_from_both_ends_meet() {
    let position = start(CELLAR);
    for (first, second) in [(Mode::Forward, Mode::Reverse), (Mode::Reverse, Mode::Forward)] {
        let pair = [Strategy::Spread(first), Strategy::Toward(second, Partner::Newest)];
        assert!(solves(&position, &pair, 0), "{pair:?}");
    }
}
