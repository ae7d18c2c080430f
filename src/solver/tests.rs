//! The solver as a whole, against exhaustive search and at its limits.

use std::collections::{HashSet, VecDeque};
use std::time::Duration;

use super::bits::mix;
use super::*;
use crate::puzzle::{Board, Direction, Metric, Square, Tile};

const AIMS: [Aim; 3] = [Aim::Any, Aim::Fewest(Metric::Pushes), Aim::Fewest(Metric::Moves)];

/// A seeded source of small numbers.
pub(super) struct Dice(pub u64);

impl Dice {
    pub(super) fn below(&mut self, limit: usize) -> usize {
        self.0 += 1;
        (mix(mix(self.0)) % limit as u64) as usize
    }

    /// A board with no outer wall, whose inner walls may shut some pieces out of play.
    pub(super) fn board(&mut self, width: usize, height: usize, boxes: usize) -> Board {
        let mut tile = |_| if self.below(6) == 0 { Tile::Wall } else { Tile::Floor };
        let mut tiles: Vec<_> = (0..width * height).map(&mut tile).collect();
        let starts_solved = self.below(8) == 0;
        for _ in 0..boxes {
            let inner = (1 + self.below(height - 2)) * width + 1 + self.below(width - 2);
            let goal = if starts_solved { inner } else { self.below(tiles.len()) };
            if !tiles[inner].has_box() && !tiles[goal].has_goal() {
                tiles[inner] = tiles[inner].with_box();
                tiles[goal] = tiles[goal].with_goal();
            }
        }
        let free: Vec<_> = (0..tiles.len()).filter(|&i| !tiles[i].has_box()).collect();
        let pusher = free[self.below(free.len())];
        tiles[pusher] = tiles[pusher].with_pusher();
        Board::from_rows(&tiles.chunks(width).collect::<Vec<_>>()).unwrap()
    }
}

fn start(text: &str) -> Position {
    Position::new(&Board::parse(text).unwrap(), Mode::Forward).unwrap()
}

/// The least cost of a win, by a search that prunes nothing.
fn fewest(position: &Position, metric: Metric) -> Option<usize> {
    let boxes: Vec<Square> = position.boxes().squares().collect();
    let mut queue = VecDeque::from([(0, (position.pusher(), boxes, position.pushes() > 0))]);
    let mut seen = HashSet::new();
    while let Some((cost, state)) = queue.pop_front() {
        if !seen.insert(state.clone()) {
            continue;
        }
        let (pusher, boxes, has_pushed) = state;
        if has_pushed && boxes.iter().all(|&square| position.is_target(square)) {
            return Some(cost);
        }
        for direction in Direction::ALL {
            let (ahead, mut boxes) = (pusher.step(direction), boxes.clone());
            let beyond = ahead.step(direction);
            match boxes.iter().position(|&square| square == ahead) {
                None if !position.area().at(ahead) => {}
                None if metric == Metric::Pushes => {
                    queue.push_front((cost, (ahead, boxes, has_pushed)));
                }
                None => queue.push_back((cost + 1, (ahead, boxes, has_pushed))),
                Some(index) if position.area().at(beyond) && !boxes.contains(&beyond) => {
                    boxes[index] = beyond;
                    boxes.sort();
                    queue.push_back((cost + 1, (ahead, boxes, true)));
                }
                Some(_) => {}
            }
        }
    }
    None
}

fn wins(position: &Position, moves: &Moves) -> bool {
    let (mut position, mut steps) = (position.clone(), moves.steps.clone());
    position.play_all(&mut steps).is_ok() && position.is_solved() && steps == moves.steps
}

/// Checks every aim, and returns whether the position can be won. `None` if it is no level.
fn check_against_exhaustive_search(position: &Position, threads: usize) -> Option<bool> {
    let board = position.canvas().board;
    let limits = Limits { time: Duration::MAX, threads, ..Limits::default() };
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
    for round in 0..400 {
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
    assert!(solvable > 50 && unsolvable > 50, "{solvable} solvable, {unsolvable} unsolvable");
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
    for x in 1..=boxes {
        (rows[1][x], rows[3][x]) = (Tile::Box, Tile::Goal);
    }
    Position::new(&Board::from_rows(&rows).unwrap(), Mode::Forward).unwrap()
}

#[test]
fn every_size_of_bit_board_solves() {
    let limits = Limits { time: Duration::MAX, ..Limits::default() };
    for (width, height) in [(15, 8), (15, 16), (62, 8), (63, 5), (50, 50), (5, 400), (127, 21)] {
        let position = field(width, height, 2);
        for aim in AIMS {
            let verdict = solve(&position, aim, &limits);
            let is_won =
                matches!(&verdict, Verdict::Solved { moves, .. } if wins(&position, moves));
            assert!(is_won, "{width}×{height} {aim:?}: {verdict:?}");
        }
    }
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
