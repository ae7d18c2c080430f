//! The solver as a whole, against exhaustive search and at its limits.

use std::time::Duration;

use super::testing::{Dice, fewest, levels, start, unhurried, wins};
use super::*;
use crate::puzzle::{Board, Direction, Metric, Mode, Moves, Position, Tile};

const AIMS: [Aim; 3] = [Aim::Any, Aim::Fewest(Metric::Pushes), Aim::Fewest(Metric::Moves)];

/// Checks every aim, and returns whether the position can be won. `None` if it is no level.
fn check_against_exhaustive_search(position: &Position, threads: usize) -> Option<bool> {
    let board = position.canvas().board;
    let limits = Limits { threads, ..unhurried() };
    let goals = position.area().squares().filter(|&square| position.is_target(square)).count();
    if goals == 0 || goals != position.boxes().squares().count() {
        assert_eq!(solve(position, Aim::Any, &limits), Verdict::Invalid, "{board:?}");
        return None;
    }
    let pushes = fewest(position, Metric::Pushes);
    for aim in AIMS {
        let verdict = solve(position, aim, &limits);
        let Verdict::Solved { moves, optimal } = verdict else {
            assert_eq!((verdict, pushes), (Verdict::Unsolvable, None), "{aim:?} {board:?}");
            continue;
        };
        assert!(wins(position, &moves), "{aim:?} {board:?}");
        assert!(aim == Aim::Any || optimal.map(Aim::Fewest) == Some(aim));
        match optimal {
            Some(Metric::Pushes) => assert_eq!(Some(moves.metrics().pushes), pushes, "{board:?}"),
            Some(metric) => assert_eq!(Some(moves.len()), fewest(position, metric), "{board:?}"),
            None => {}
        }
    }
    Some(pushes.is_some())
}

#[test]
fn verdicts_and_lengths_equal_those_of_exhaustive_search() {
    let mut dice = Dice(1);
    let (mut solvable, mut unsolvable) = (0, 0);
    for round in 0..300 {
        let (width, height) = (4 + dice.below(3), 4 + dice.below(2));
        let board = dice.board(width, height, 2 + round % 2);
        let mut position = Position::new(&board, Mode::Forward).unwrap();
        // Every third game has been played for a while.
        for _ in 0..if round % 3 == 0 { 10 } else { 0 } {
            position.step(Direction::ALL[dice.below(4)], false).ok();
        }
        match check_against_exhaustive_search(&position, if round % 10 == 0 { 3 } else { 1 }) {
            Some(true) => solvable += 1,
            Some(false) => unsolvable += 1,
            None => {}
        }
    }
    assert!(solvable > 40 && unsolvable > 40, "{solvable} solvable, {unsolvable} unsolvable");
}

#[test]
fn a_level_that_starts_solved_needs_a_push() {
    let room = start("#####|#   #|# *@#|#   #|#####");
    assert_eq!(check_against_exhaustive_search(&room, 1), Some(false));
    let hall = start("#######|#     #|#  *@ #|#     #|#######");
    assert_eq!(check_against_exhaustive_search(&hall, 1), Some(true));
}

#[test]
fn a_won_game_needs_no_more_moves() {
    let mut position = start("#@$.#");
    position.step(Direction::Right, false).unwrap();
    let verdict = solve(&position, Aim::Any, &Limits::default());
    assert_eq!(verdict, Verdict::Solved { moves: Moves::default(), optimal: None });
}

#[test]
fn drafts_are_invalid_and_several_pushers_unknown() {
    let verdict =
        |text| solve_level(&Board::parse(text).unwrap().into(), Aim::Any, &Limits::default());
    for draft in ["", "# $.#", "#@ #", "#@$$.#", "#@$..#", "#@#$.#"] {
        assert_eq!(verdict(draft), Verdict::Invalid, "{draft}");
    }
    assert_eq!(verdict("#@$.@#"), Verdict::Unknown(Reason::SeveralPushers));
}

/// An open square with boxes in a row, each two pushes above its goal.
fn field(width: usize, height: usize, boxes: usize) -> Position {
    let mut rows = vec![vec![Tile::Floor; width]; height];
    rows[0][0] = Tile::Pusher;
    rows[height - 1][width - 1] = Tile::Wall;
    rows[1][1..=boxes].fill(Tile::Box);
    rows[3][1..=boxes].fill(Tile::Goal);
    Position::new(&Board::from_rows(&rows).unwrap(), Mode::Forward).unwrap()
}

#[test]
fn every_size_of_bit_board_solves() {
    let limits = unhurried();
    for (width, height) in [(15, 8), (15, 16), (62, 8), (63, 5), (50, 50), (5, 400), (127, 21)] {
        let position = field(width, height, if width * height < 1000 { 2 } else { 1 });
        for aim in AIMS {
            let verdict = solve(&position, aim, &limits);
            let is_won =
                matches!(&verdict, Verdict::Solved { moves, .. } if wins(&position, moves));
            assert!(is_won, "{width}×{height} {aim:?}: {verdict:?}");
        }
    }
}

#[test]
fn many_boxes_on_a_large_board_are_no_obstacle() {
    let position = field(40, 30, 16);
    let verdict = solve(&position, Aim::Any, &unhurried());
    assert!(matches!(&verdict, Verdict::Solved { moves, .. } if wins(&position, moves)));
}

#[test]
fn the_largest_board_is_refused() {
    let verdict = solve(&field(512, 512, 500), Aim::Any, &Limits::default());
    assert_eq!(verdict, Verdict::Unknown(Reason::TooLarge));
}

#[test]
fn each_limit_stops_the_search() {
    let cancelled = Limits::default();
    cancelled.cancel.cancel();
    let cases = [
        (cancelled, Reason::Cancelled),
        (Limits { time: Duration::ZERO, ..Limits::default() }, Reason::Time),
        (Limits { memory: 3000, ..Limits::default() }, Reason::Memory),
    ];
    for (limits, reason) in cases {
        for (aim, threads) in AIMS.into_iter().flat_map(|aim| [(aim, 1), (aim, 2)]) {
            let verdict = solve(&field(12, 8, 9), aim, &Limits { threads, ..limits.clone() });
            assert_eq!(verdict, Verdict::Unknown(reason), "{aim:?}");
        }
    }
}

#[test]
fn a_box_takes_the_route_with_the_least_walking() {
    let position = start("########|#      #|#@$    #|#      #|#    . #|#      #|########");
    let Verdict::Solved { moves, .. } = solve(&position, Aim::Any, &unhurried()) else { panic!() };
    assert_eq!(moves.to_string(), "RRRurDD");
}

#[test]
fn after_an_edit_the_verdict_is_true_and_the_range_only_narrows() {
    let (mut dice, limits) = (Dice(11), unhurried());
    let (mut solvable, mut unsolvable) = (0, 0);
    for (old, round) in levels(12, 5, 4, 2).zip(0..120) {
        let Verdict::Solved { moves, .. } = solve(&old, Aim::Any, &limits) else { continue };
        let floor: Vec<_> = old.area().squares().collect();
        let [a, b] = [(); 2].map(|()| floor[dice.below(floor.len())]);
        let board = old.start();
        let other =
            if board.at(a) == Tile::Floor && round % 2 == 0 { Tile::Wall } else { board.at(a) };
        let edited = old.canvas().painted(&[(a, board.at(b)), (b, other)]).unwrap().board;
        let Some(position) = Position::new(&edited, Mode::Forward) else { continue };
        let (least, mut reports) = (fewest(&position, Metric::Pushes), Vec::new());
        let limits = Limits { threads: 1 + round % 3, ..unhurried() };
        let last = Some(Precedent { board, moves: &moves });
        let end = refine(&position, last, &limits, |standing| reports.push(standing.clone()));
        assert_eq!(reports.last(), Some(&end));
        if end.verdict == Verdict::Invalid {
            continue;
        }
        let Some(least) = least else {
            assert_eq!(end.verdict, Verdict::Unsolvable, "{edited:?}");
            unsolvable += 1;
            continue;
        };
        let mut range = 0..=usize::MAX;
        for Standing { verdict, lower_bound } in reports {
            let Verdict::Solved { moves, optimal } = verdict else { panic!("{edited:?}") };
            let pushes = moves.metrics().pushes;
            assert!(
                wins(&position, &moves) && range.contains(&lower_bound) && range.contains(&pushes)
            );
            assert_eq!(optimal.is_some(), lower_bound == pushes);
            range = lower_bound..=pushes;
        }
        assert_eq!(range, least..=least, "{edited:?}");
        solvable += 1;
    }
    assert!(solvable > 10 && unsolvable > 5, "{solvable} solvable, {unsolvable} unsolvable");
}

#[test]
fn a_search_that_is_cut_short_still_gives_a_bound() {
    let level = field(12, 8, 9).start().clone().into();
    let (verdict, bounds) = bound_pushes(&level, &Limits { memory: 20_000, ..unhurried() });
    assert!(
        bounds.lower == 18 && bounds.upper.is_none_or(|upper| upper >= 18),
        "{verdict:?} {bounds:?}"
    );
    assert_eq!(bound_pushes(&level, &unhurried()).1, Bounds { lower: 18, upper: Some(18) });
}

#[test]
fn no_position_on_a_bundled_solution_is_called_lost() {
    let text = include_str!("../../levels/workshop.sok");
    for level in crate::format::read_text(text).unwrap().collection.levels.iter().step_by(3) {
        let moves = level.best_solution(Metric::Pushes).unwrap();
        let mut position = Position::new(&level.board, Mode::Forward).unwrap();
        for (index, step) in moves.steps.iter().enumerate() {
            if index % 16 == 0 {
                let here = Position::new(&position.canvas().board, Mode::Forward).unwrap();
                assert_eq!(lost_part(&here, &unhurried()), Ok(None), "{}", level.title);
            }
            position.step(step.direction(), false).unwrap();
        }
    }
}
