use std::collections::{BTreeSet, HashMap, HashSet};

use proptest::prelude::*;

use super::deadlock::DeadlockKind;
use super::*;
use crate::puzzle::arbitrary::{attempts, played, room, seeded};
use crate::puzzle::*;

fn board(text: &str) -> Board {
    Board::parse(text).unwrap()
}

fn position(text: &str) -> Position {
    Position::new(&board(text), Mode::Forward).unwrap()
}

fn codes(board: &Board) -> Vec<&'static str> {
    check(&board.clone().into()).problems.iter().map(|problem| problem.code.name()).collect()
}

fn gap(text: &str) -> Vec<(i32, i32)> {
    let report = check(&board(text).into());
    report.problem(Code::OpenWalls).unwrap().squares.iter().map(|s| (s.x, s.y)).collect()
}

fn fixed(board: &Board, fix: Fix) -> Board {
    Canvas::from(board.clone()).painted(&fix.changes(board)).unwrap().board
}

#[test]
fn one_cause_gives_one_problem() {
    let cases: [(&str, &[&str]); 10] = [
        ("#######|#@ $ .#|#######", &[]),
        ("", &["no-pusher", "no-boxes"]),
        ("### ###|#  $ .#|#######", &["no-pusher"]),
        ("####|#@ #|####", &["no-boxes"]),
        ("#######|#@ $ $#|#######", &["box-goal-mismatch"]),
        ("##### $|#@$.   |#####", &["open-walls"]),
        ("#######|#. @ $#|#######", &["deadlock"]),
        ("#######|#@$.#*#|#######", &["unreachable"]),
        ("#######|#@ * @#|#######", &["several-pushers", "already-solved"]),
        (&format!("{0}|#@$.#|{0}", "#".repeat(51)), &["portability"]),
    ];
    for (rows, expected) in cases {
        assert_eq!(codes(&board(rows)), expected, "{rows}");
    }
}

#[test]
fn the_gap_is_the_hole_and_not_the_outside() {
    assert_eq!(gap("   ####|## #  #|#@ $ .#|#######"), [(2, 1)]);
    assert_eq!(gap("###     ###|# #     # #|# ### ### #|#@  $   . #|###########"), [(5, 2)]);
    assert_eq!(gap("#######|#@$ .  |#      |#######"), [(6, 1), (6, 2)]);
    assert_eq!(gap("##@###|# $. #|######"), [(2, 0)]);
    let report = check(&board("#### #|#@$. #|######").into());
    assert_eq!(report.way_out.first(), Some(&Square::new(1, 1)));
    assert_eq!(report.way_out.last(), Some(&Square::new(4, -1)));
}

#[test]
fn each_fix_cures_its_problem() {
    let cases = [
        (Fix::CloseWalls, "## ###|#@$. #|######", "######|#@$. #|######"),
        (Fix::CloseWalls, "@$.", " ###|#@$.#| ###"),
        (Fix::RemoveStrays, "#####|#@$.# $|#####", "#####|#@$.#|#####"),
        (Fix::KeepOnePusher, "######|#@$ +#|######", "######|#@$ .#|######"),
    ];
    for (fix, before, after) in cases {
        assert!(check(&board(before).into()).problems.iter().any(|p| p.fix == Some(fix)));
        assert_eq!(fixed(&board(before), fix), board(after));
    }
}

#[test]
fn each_kind_of_deadlock_is_found() {
    let cases = [
        (DeadlockKind::DeadSquare, 1, "######|# $  #|#@  .#|######"),
        (DeadlockKind::Frozen, 4, "########|#      #|# $$ ..#|# $$ ..#|#@     #|########"),
        (DeadlockKind::Matching, 2, "########|# $ $ .#|#      #|#@  .  #|#      #|########"),
        (DeadlockKind::Corral, 2, "########|#  $  .#|#$## @ #|#      #|#.     #|########"),
    ];
    for (kind, boxes, rows) in cases {
        let deadlock = find_deadlock(&position(rows)).unwrap();
        assert_eq!((deadlock.kind, deadlock.squares.len()), (kind, boxes), "{rows}");
    }
    let no_way_in =
        check(&board("#########|#       #|# $ $ . #|#@      #|##### ###|   #. #|   ####").into());
    assert_eq!(no_way_in.problems[0].message, "No box can reach one of the goals");
}

#[test]
fn a_box_goes_past_its_target_and_back() {
    let mut position = position("########|#   #  #|#.@$   #|####   #|   #####");
    let paths = BoxPaths::new(&position, Square::new(3, 2));
    let mut steps = paths.path_to(Square::new(1, 2), Metric::Pushes).unwrap();
    assert_eq!(Moves::forward(steps.clone()).to_string(), "RRdrruLLLL");
    position.play_all(&mut steps).unwrap();
    assert!(position.is_solved());
}

#[test]
fn a_solution_describes_its_level() {
    let build = |moves| board_from_solution(&Moves::parse(moves).unwrap());
    assert_eq!(build("RurD"), Ok(board(" ####|##  #|#@$ #|###.#|  ###")));
    assert_eq!(build("Rr").unwrap_err().to_string(), "move 2 contradicts the moves before it");
    assert!(build("rL").is_err() && build("rr").is_err() && build("[]R").is_err());
}

#[test]
fn usage_finds_idle_floor_and_boxes() {
    let usage = Usage::of(&board("######|#@$.*#|# ####|###"), &Moves::parse("R").unwrap()).unwrap();
    assert_eq!(usage.idle_floor, [Square::new(1, 2)]);
    assert_eq!(usage.idle_boxes, [Square::new(4, 1)]);
    assert_eq!(usage.visits.at(Square::new(2, 1)), 2);
}

#[test]
fn shapes_ignore_decoration_and_the_pushers_place() {
    let shape = |rows| Shape::of(&board(rows));
    let plain = shape("#######|#@ $ .#|#######");
    assert_eq!(shape(" #####  *|#. $@ #| #####"), plain);
    assert_ne!(shape("#######|#  $@.#|#######"), plain);
}

/// Users' progress is filed under these values.
#[test]
fn fingerprints_never_change() {
    let fingerprint = Fingerprint::of(&board("######|#@$ .#|#  ###|####"));
    assert_eq!(fingerprint.text, " @| $|# |#.|");
    assert_eq!(fingerprint.key(), 0xecfe_671d_7b48_1fec_1bd0_8664_79a3_6e29);
    assert_ne!(Fingerprint::of(&board("######|# $ .#|#@ ###|####")).text, fingerprint.text);
}

type Key = (Vec<Square>, Square);

/// The cheapest (first, second) cost of every position that moves `allowed` can reach.
fn explore(start: &Position, metric: Metric, fixed: &[Square]) -> HashMap<Key, (usize, usize)> {
    let key = |position: &Position| (position.boxes().squares().collect(), position.pusher());
    let mut costs = HashMap::new();
    let mut positions = vec![start.clone()];
    let mut queue = BTreeSet::from([((0, 0), 0)]);
    while let Some((cost, index)) = queue.pop_first() {
        let position = positions[index].clone();
        if *costs.entry(key(&position)).or_insert((cost, index)) != (cost, index) {
            continue;
        }
        for (direction, pull) in Direction::ALL.into_iter().flat_map(|d| [(d, false), (d, true)]) {
            let mut next = position.clone();
            let Ok(step) = next.step(direction, pull) else { continue };
            if fixed.iter().all(|&s| next.boxes().at(s)) && !costs.contains_key(&key(&next)) {
                let push = usize::from(step.is_push());
                let (a, b) = if metric == Metric::Moves { (1, push) } else { (push, 1) };
                queue.insert(((cost.0 + a, cost.1 + b), positions.len()));
                positions.push(next);
            }
        }
    }
    costs.into_iter().map(|(key, (cost, _))| (key, cost)).collect()
}

fn is_solvable(start: &Position) -> bool {
    let mut seen = HashSet::new();
    let mut pending = vec![start.clone()];
    while let Some(position) = pending.pop() {
        if position.boxes().squares().all(|square| position.is_target(square)) {
            return true;
        }
        for direction in Direction::ALL {
            let mut next = position.clone();
            if next.step(direction, false).is_ok()
                && seen.insert((next.boxes().clone(), next.pusher()))
            {
                pending.push(next);
            }
        }
    }
    false
}

proptest! {
    #![proptest_config(seeded(100))]

    #[test]
    fn box_paths_equal_exhaustive_search(board in room(1), reverse: bool, by_moves: bool) {
        let metric = if by_moves { Metric::Moves } else { Metric::Pushes };
        let start = Position::new(&board, if reverse { Mode::Reverse } else { Mode::Forward }).unwrap();
        let boxes: Vec<_> = start.boxes().squares().collect();
        let Some((&moving, others)) = boxes.split_first() else { return Ok(()) };
        let costs = explore(&start, metric, others);
        let paths = BoxPaths::new(&start, moving);
        for target in start.area().squares().filter(|square| !boxes.contains(square)) {
            let arrivals = costs.iter().filter(|((boxes, _), _)| boxes.contains(&target));
            let best = arrivals.map(|(_, &cost)| cost).min();
            prop_assert_eq!(paths.targets().at(target), best.is_some());
            let found = paths.path_to(target, metric).map(|mut steps| {
                let mut position = start.clone();
                position.play_all(&mut steps).unwrap();
                assert!(position.boxes().at(target));
                let rank = Metrics::of(start.mode(), &steps).rank(metric);
                (rank[0], rank[1])
            });
            prop_assert_eq!(found, best);
        }
    }

    #[test]
    fn pulled_boxes_can_be_pushed_back(board in room(1), attempts in attempts()) {
        let game = played(&board, Mode::Reverse, &attempts);
        let (canvas, solution) = level_from_game(&game);
        prop_assert_eq!(solution.is_some(), game.position().pushes() > 0);
        if let Some(solution) = solution {
            // The same pulls finish the reverse game of the level that they made.
            let from = canvas.board.pushers().next().unwrap();
            let mut again = Game::new(&canvas.board, Mode::Reverse).unwrap();
            let mut replay = game.clone();
            replay.seek(0);
            while replay.position().pushes() == 0 {
                replay.redo();
            }
            replay.undo();
            again.jump(replay.position().pusher()).unwrap();
            let moves = [again.done(), replay.undone()].concat();
            let (again, _) = Game::load(&canvas.board, &Moves { mode: Mode::Reverse, steps: moves }).unwrap();
            prop_assert!(again.position().is_solved() && again.position().pusher() == from);
            prop_assert!(forward_solution(&again).unwrap().solves(&canvas.board));

            let mut forward = Position::new(&canvas.board, Mode::Forward).unwrap();
            for step in solution.steps {
                prop_assert_eq!(find_deadlock(&forward), None);
                forward.step(step.direction(), false).unwrap();
            }
        }
    }

    #[test]
    fn a_deadlock_is_never_false(board in room(1)) {
        // Boxes dropped at random mostly stand on dead squares, which tests little.
        let dead = dead_squares(&Position::new(&board, Mode::Forward).unwrap());
        let board = board.mapped(|s, tile| if tile.has_box() && dead.at(s) { tile.ground() } else { tile });
        let start = Position::new(&board, Mode::Forward).unwrap();
        if find_deadlock(&start).is_some() || codes(&board).contains(&"deadlock") {
            prop_assert!(!is_solvable(&start));
        }
    }

    #[test]
    fn closing_the_walls_always_works(board in room(1), holes in prop::collection::vec((0..9, 0..8), 1..14)) {
        let is_hole = |s: Square, tile: Tile| tile.is_wall() && holes.contains(&(s.x, s.y));
        let board = board.mapped(|s, tile| if is_hole(s, tile) { Tile::Floor } else { tile });
        let closed = fixed(&board, Fix::CloseWalls);
        prop_assert!(!codes(&closed).contains(&"open-walls"));
        prop_assert_eq!(closed.count(Tile::has_piece), board.count(Tile::has_piece));
    }

    #[test]
    fn turned_copies_share_shape_and_fingerprint(board in room(1)) {
        for turned in Transform::all().map(|transform| transform.board(&board)) {
            prop_assert_eq!(Shape::of(&turned), Shape::of(&board));
            prop_assert_eq!(Fingerprint::of(&turned).key(), Fingerprint::of(&board).key());
        }
    }
}
