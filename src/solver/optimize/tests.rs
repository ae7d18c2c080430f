use std::time::Duration;

use proptest::prelude::*;

use super::*;
use crate::puzzle::arbitrary::{attempts, played, room, seeded};
use crate::puzzle::{Measure, Metric};
use crate::solver::{Aim, Verdict, solve};

/// No test may depend on the speed of the machine.
fn patient() -> Limits {
    Limits { time: Duration::MAX, ..Limits::default() }
}

fn optimized(rows: &str, moves: &str, metric: Metric, limits: &Limits) -> String {
    let (board, moves) = (Board::parse(rows).unwrap(), Moves::parse(moves).unwrap());
    optimize(&board, &moves, metric, limits).to_string()
}

const HALL: &str = "#######|#     #|#@$ . #|#     #|#######";

#[test]
fn detours_and_idle_steps_go() {
    assert_eq!(optimized(HALL, "udRRlu", Metric::Moves, &patient()), "RR");
    let room = "########|#      #|#@$ .  #|#      #|########";
    assert_eq!(optimized(room, "rrrurrdl", Metric::Pushes, &patient()), "RR");
}

#[test]
fn a_level_that_starts_solved_keeps_its_pushes() {
    let rows = "#######|#     #|# @*  #|#     #|#######";
    let found = optimized(rows, "RurrdLulldRurrdL", Metric::Pushes, &patient());
    assert!(["RurrdL", "RdrruL"].contains(&found.as_str()), "{found}");
}

#[test]
fn what_cannot_be_optimized_comes_back_unchanged() {
    for (rows, moves) in [(HALL, "udR"), (HALL, "[rr]LLud"), ("######|#@$.@#|# ####|###", "duR")] {
        assert_eq!(optimized(rows, moves, Metric::Moves, &patient()), moves);
    }
}

#[test]
fn each_limit_leaves_a_solution() {
    let cancelled = patient();
    cancelled.cancel.cancel();
    for limits in [cancelled, Limits { time: Duration::ZERO, ..patient() }] {
        assert_eq!(optimized(HALL, "udRR", Metric::Moves, &limits), "udRR");
    }
    // With no room to search, only the walks get shorter.
    let no_memory = Limits { memory: 0, ..patient() };
    let found = optimized(HALL, "udRurrdLulldRR", Metric::Moves, &no_memory);
    assert_eq!((found.len(), found.matches(char::is_uppercase).count()), (12, 4));
}

#[test]
fn rearranging_saves_the_walks_to_and_fro() {
    let board = Board::parse("############|#.$  @   $.#|#.$      $.#|############").unwrap();
    let floor = Floor::new(&Position::new(&board, Mode::Forward).unwrap());
    let zigzag = Moves::parse("llLrrrrrrRldlllllLrrrrrrR").unwrap();
    assert!(zigzag.solves(&board));
    let mut tape = Tape::new(&floor, &zigzag, Prices::of(Metric::Moves.into()));
    rearrange::sweep(&mut tape, &Budget::new(&patient())).unwrap();
    assert!(tape.moves().solves(&board));
    assert_eq!(tape.moves().len(), 16);
}

#[test]
fn a_solution_longer_than_a_stretch_is_shortened_throughout() {
    let rows = "#########|#       #|#@$    .#|#       #|#########";
    let dithering = format!("R{}RRRR", "RurrdLulld".repeat(1500));
    assert_eq!(optimized(rows, &dithering, Metric::Pushes, &patient()), "RRRRR");
}

fn solution(position: &Position, aim: Aim) -> Option<Moves> {
    match solve(position, aim, &patient()) {
        Verdict::Solved { moves, .. } => Some(moves),
        _ => None,
    }
}

proptest! {
    #![proptest_config(seeded(300))]

    /// With so few boxes the widest vicinity is the whole level.
    #[test]
    fn small_levels_reach_the_solvers_optimum(board in room(1), attempts in attempts(), by_moves: bool) {
        let metric = if by_moves { Metric::Moves } else { Metric::Pushes };
        let start = Position::new(&board, Mode::Forward).unwrap();
        let wandering = played(&board, Mode::Forward, &attempts[..attempts.len() / 3]);
        if let Some(rest) = solution(wandering.position(), Aim::Any) {
            let given = Moves::forward([wandering.moves().steps, rest.steps].concat());
            let found = optimize(&board, &given, metric, &patient());
            let best = solution(&start, Aim::Fewest(metric)).unwrap();
            prop_assert!(found.solves(&board));
            prop_assert_eq!(found.metrics().rank(metric)[0], best.metrics().rank(metric)[0]);
            prop_assert!(found.metrics().rank(metric)[..2] <= best.metrics().rank(metric)[..2]);
        }
    }
}

#[test]
fn ranking_by_box_lines_straightens_a_staircase() {
    let board = Board::parse("#######|#     #|#@$   #|#     #|#   . #|#     #|#######").unwrap();
    let stairs = Moves::parse("RurDldRurD").unwrap();
    assert!(stairs.solves(&board));
    let found = optimize(&board, &stairs, Measure::BoxLines, &patient()).metrics();
    assert_eq!((stairs.metrics().box_lines, found.box_lines, found.pushes), (4, 2, 4));
}

proptest! {
    #![proptest_config(seeded(100))]

    /// The costs that the searches add up are the measures themselves, and on a small level every
    /// ranking's best is found from any start, on any number of threads.
    #[test]
    fn rankings_agree_with_the_metrics(board in room(1), attempts in attempts(), first in 0..4_usize, second in 0..4_usize) {
        let ranking = Ranking::led_by(&[Measure::ALL[first], Measure::ALL[second]]);
        let start = Position::new(&board, Mode::Forward).unwrap();
        let wandering = played(&board, Mode::Forward, &attempts[..attempts.len() / 3]);
        if let Some(rest) = solution(wandering.position(), Aim::Any) {
            let given = Moves::forward([wandering.moves().steps, rest.steps].concat());
            let found = optimize(&board, &given, ranking, &Limits { threads: 3, ..patient() });
            let rank = found.metrics().rank(ranking);
            let floor = Floor::new(&start);
            let cost = rank[..4].iter().fold(0, |cost, &count| cost << 32 | count as u128);
            prop_assert_eq!(Tape::new(&floor, &found, Prices::of(ranking)).cost(), cost);
            let other = optimize(&board, &solution(&start, Aim::Any).unwrap(), ranking, &patient());
            prop_assert_eq!(&other.metrics().rank(ranking)[..4], &rank[..4]);
        }
    }
}

#[test]
fn merging_keeps_the_gains_of_both() {
    let board = Board::parse("########|#      #|#@$   .#|#      #|########").unwrap();
    let floor = Floor::new(&Position::new(&board, Mode::Forward).unwrap());
    let tape =
        |text| Tape::new(&floor, &Moves::parse(text).unwrap(), Prices::of(Metric::Moves.into()));
    let mut early = tape("RRRudR");
    early.merge(&tape("RudRRR"));
    assert_eq!(early.moves().to_string(), "RRRR");
}
