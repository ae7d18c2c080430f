use std::cell::Cell;
use std::collections::HashMap;

use super::{board, fewest_pushes};
use crate::design::rating::{Depth, rate};
use crate::design::{Case, Gauge, Outcome, Reading, WhatIf};
use crate::puzzle::{Board, Square, Tile};
use crate::solver::testing::{levels, unhurried};

fn toggle_wall(board: &Board, square: Square) -> Option<Board> {
    let new = if board.at(square).is_wall() { Tile::Floor } else { Tile::Wall };
    (!board.at(square).has_piece())
        .then(|| board.mapped(|s, old| if s == square { new } else { old }))
}

fn move_box(board: &Board, to: Square) -> Option<Board> {
    let from = board.find(Tile::has_box).next()?;
    let moved = |square, tile: Tile| match square {
        _ if square == to => tile.with_box(),
        _ if square == from => tile.ground(),
        _ => tile,
    };
    (board.at(to) == board.at(to).ground()).then(|| board.mapped(moved))
}

fn truth(board: &Board, gauge: Gauge) -> Outcome {
    let Some(pushes) = fewest_pushes(board) else { return Outcome::Unsolvable };
    let value = match gauge {
        Gauge::Pushes => pushes as f32,
        Gauge::Difficulty => rate(board, Depth::Full, &unhurried()).unwrap().difficulty,
    };
    Outcome::Solvable(Some(Reading { value, is_estimate: false }))
}

#[test]
fn every_outcome_is_that_of_a_search_of_everything() {
    let (mut solvable, mut unsolvable) = (0, 0);
    for (index, position) in levels(4, 5, 4, 2).take(16).enumerate() {
        let board = position.start();
        let edit = |square| [toggle_wall, move_box][index % 2](board, square);
        let gauge = [Gauge::Pushes, Gauge::Difficulty][index / 2 % 2];
        let squares: Vec<_> = board.iter().map(|(square, _)| square).collect();
        let cases =
            squares.iter().filter_map(|&s| Some((Case::EditAt(s), truth(&edit(s)?, gauge))));
        let expected: HashMap<_, _> = cases.chain([(Case::Present, truth(board, gauge))]).collect();
        let mut found = HashMap::new();
        let what_if = WhatIf { board, squares, edit: &edit, gauge };
        what_if
            .survey(&unhurried(), Square::default, |case, outcome| _ = found.insert(case, outcome));
        assert_eq!(found, expected, "{board:?}");
        let lost = found.values().filter(|&&outcome| outcome == Outcome::Unsolvable).count();
        (solvable, unsolvable) = (solvable + found.len() - lost, unsolvable + lost);
    }
    assert!(solvable > 20 && unsolvable > 20);
}

#[test]
fn the_survey_follows_the_focus_and_stops_when_cancelled() {
    let board = &board("##########|#@$.     #|##########");
    let squares = (4..9).map(|x| Square::new(x, 1)).collect();
    let edit = |square| toggle_wall(board, square);
    let (limits, focus, mut order) = (unhurried(), Cell::new(8), Vec::new());
    let what_if = WhatIf { board, squares, edit: &edit, gauge: Gauge::Pushes };
    let report = |case, _| {
        let Case::EditAt(square) = case else { return };
        order.push(square.x);
        match order.len() {
            2 => focus.set(0),
            4 => limits.cancel.cancel(),
            _ => {}
        }
    };
    what_if.survey(&limits, || Square::new(focus.get(), 1), report);
    assert_eq!(order, [8, 7, 4, 5]);
}
