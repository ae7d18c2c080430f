use std::sync::Mutex;

use proptest::prelude::*;

use super::*;
use crate::design::Score;
use crate::puzzle::arbitrary::{room, seeded};
use crate::puzzle::{Board, Metric, Mirror, Mode, Position, Square, Symmetry, Tile};
use crate::solver::{Aim, Verdict, refine, solve_level};

type Layer = fn(Tile) -> bool;

const WISHES: [Wish; 5] =
    [Wish::Harder, Wish::Easier, Wish::HardestStart, Wish::Solvable, Wish::Trim];
const YARD: &str = "#######|#     #|# $.  #|# @#  #|#  .$ #|#     #|#######";

fn canvas(rows: &str) -> Canvas {
    // Away from the origin, so that squares of the board cannot pass for those of the canvas.
    Canvas { board: Board::parse(rows).unwrap(), origin: Square::new(-7, 4) }
}

fn by_pushes(wish: Wish) -> Request {
    Request { wish, score: Score::Pushes, ..Request::default() }
}

fn ask(canvas: &Canvas, request: &Request) -> Result<Vec<Suggestion>, NoSuggestion> {
    suggest(canvas, request, &Effort::unhurried(20_000_000), &|_| ())
}

fn fewest(board: &Board, metric: Metric) -> Option<usize> {
    match solve_level(&board.clone().into(), Aim::Fewest(metric), &Effort::unhurried(0).limits) {
        Verdict::Solved { moves, .. } => Some(moves.metrics().rank(metric)[0]),
        _ => None,
    }
}

fn layer(canvas: &Canvas, test: Layer) -> Vec<Square> {
    let area = canvas.board.playing_area();
    area.squares().filter(|&s| test(canvas.board.at(s))).map(|s| s + canvas.origin).collect()
}

/// Holds each suggestion to all that the request promises.
fn check(old: &Canvas, request: &Request, suggestions: &[Suggestion]) {
    let (may, metric) = (request.changeable, request.score.metric());
    let before = fewest(&old.board, metric);
    for Suggestion { canvas: new, appraisal, changed, .. } in suggestions {
        assert!(appraisal.solution.solves(&new.board), "{new:?}");
        assert_eq!(
            crate::analysis::check(&new.board.clone().into()).errors().count(),
            0,
            "{new:?}"
        );
        let after = appraisal.metrics.rank(metric)[0];
        assert_eq!(Some(after), fewest(&new.board, metric), "{new:?}");
        assert!(!changed.is_empty() && changed.iter().all(|&s| old.at(s) != new.at(s)));
        assert!(request.locks.iter().all(|&s| old.at(s) == new.at(s)), "{new:?}");

        let keeps_room = request.wish == Wish::HardestStart;
        let layers: [(Layer, bool); 3] = [
            (|_| true, may.walls && !keeps_room),
            (Tile::has_goal, may.goals && !keeps_room),
            (Tile::has_box, may.boxes),
        ];
        for (test, may_change) in layers {
            let (old, new) = (layer(old, test), layer(new, test));
            assert!(may_change || old == new, "{new:?}");
            assert!(!request.mirror.keeps(&old) || request.mirror.keeps(&new), "{new:?}");
        }
        assert!(may.boxes || layer(old, Tile::has_pusher) == layer(new, Tile::has_pusher));
        let goals = |canvas| layer(canvas, Tile::has_goal).len();
        assert!(request.wish == Wish::Trim || goals(old) == goals(new));
        match request.wish {
            _ if request.score == Score::Difficulty => {}
            Wish::Harder | Wish::HardestStart => assert!(Some(after) > before),
            Wish::Easier => assert!(Some(after) < before),
            Wish::Trim => assert!(Some(after) >= before),
            Wish::Solvable => assert_eq!(before, None),
        }
    }
}

proptest! {
    #![proptest_config(seeded(30))]

    #[test]
    fn suggestions_are_solvable_and_keep_what_they_must(
        board in room(1),
        (wish, score, may) in (0..5_usize, 0..3_usize, 1..12_u8),
        locks in prop::collection::btree_set((0..9, 0..8).prop_map(|(x, y)| Square::new(x, y)), 0..12),
    ) {
        let may = may.min(7);
        let changeable = Changeable { boxes: may & 1 != 0, goals: may & 2 != 0, walls: may & 4 != 0 };
        let request =
            Request { wish: WISHES[wish], score: Score::ALL[score], changeable, locks, ..Request::default() };
        let canvas = Canvas::from(board);
        let found = suggest(&canvas, &request, &Effort::unhurried(5_000_000), &|_| ());
        check(&canvas, &request, &found.unwrap_or_default());
    }
}

#[test]
fn every_wish_keeps_the_symmetry_and_the_locks() {
    let level = "#########|#       #|#  . .  #|#   #   #|#  $ $  #|#   @   #|#########";
    let broken = "#########|#$     $#|#  . .  #|#   #   #|#       #|#   @   #|#########";
    let plain = "#########|#       #|#  . .  #|#  $#$  #|#       #|#   @   #|#########";
    for wish in WISHES {
        let canvas = canvas(match wish {
            Wish::Solvable => broken,
            Wish::HardestStart => plain,
            _ => level,
        });
        let locks = [(4, 3), (2, 4), (1, 2)].map(|(x, y)| Square::new(x, y) + canvas.origin).into();
        let mirror = Mirror::centred(Symmetry::LeftRight, &canvas);
        let request = Request { locks, mirror, ..by_pushes(wish) };
        check(&canvas, &request, &ask(&canvas, &request).unwrap());
    }
}

#[test]
fn the_hardest_start_of_an_empty_room_is_proved_and_then_cannot_be_beaten() {
    let room = canvas("######|#.   #|# #  #|#    #|######");
    for score in Score::ALL {
        let request = Request { score, ..Request::default() };
        let best = ask(&room, &request).unwrap().remove(0);
        assert_eq!(
            (best.proof, best.edits.to_string().as_str()),
            (Some(Proof::HardestStart), "1 box placed")
        );
        let again = ask(&best.canvas, &Request { wish: Wish::HardestStart, ..request });
        assert_eq!(again, Err(NoSuggestion::AlreadyHardest { limited: false }));
        if score == Score::Pushes {
            let (floor, mut most) = (layer(&best.canvas, |_| true), None);
            for (&pusher, &cargo) in floor.iter().flat_map(|a| floor.iter().map(move |b| (a, b))) {
                let pieces =
                    [(pusher, room.at(pusher).with_pusher()), (cargo, room.at(cargo).with_box())];
                most = most.max(fewest(&room.painted(&pieces).unwrap().board, Metric::Pushes));
            }
            assert_eq!(Some(best.appraisal.metrics.pushes), most);
        }
    }
}

#[test]
fn a_repair_takes_the_fewest_edits_and_of_those_leaves_it_hardest() {
    let broken = canvas("#######|#@  # #|# $ #.#|#   # #|#     #|#######");
    let request = by_pushes(Wish::Solvable);
    let found = ask(&broken, &request).unwrap();
    check(&broken, &request, &found);
    assert!(
        found.iter().all(|card| card.edits.count() == 1 && card.proof == Some(Proof::FewestEdits))
    );
    let (floor, mut most) = (layer(&broken, |_| true), None);
    let (cargo, goal) = (layer(&broken, Tile::has_box)[0], layer(&broken, Tile::has_goal)[0]);
    for square in broken.bounds().unwrap().grown(-1).squares() {
        let edits = match floor.contains(&square) {
            true => vec![
                vec![(cargo, Tile::Floor), (square, broken.at(square).with_box())],
                vec![(goal, Tile::Floor), (square, broken.at(square).with_goal())],
            ],
            false => vec![vec![(square, Tile::Floor)]],
        };
        most = edits
            .iter()
            .map(|e| fewest(&broken.painted(e).unwrap().board, Metric::Pushes))
            .fold(most, Ord::max);
    }
    assert_eq!(Some(found[0].appraisal.metrics.pushes), most);

    let twice = ask(&canvas("######|#$  $#|# .. #|# @  #|#    #|######"), &request).unwrap();
    assert_eq!((twice[0].edits.count(), twice[0].proof), (2, Some(Proof::FewestEdits)));
}

#[test]
fn a_room_too_large_to_sweep_is_repaired_by_the_solver() {
    let hall = "#########|#$      #|# $$$$  #|# ..... #|#       #|#   @   #|#########";
    let (hall, request) = (canvas(hall), Request { count: 1, ..by_pushes(Wish::Solvable) });
    let found = suggest(&hall, &request, &Effort::unhurried(12_000_000), &|_| ()).unwrap();
    assert_eq!(found[0].edits.count(), 1);
    assert!(found[0].appraisal.solution.solves(&found[0].canvas.board));
}

#[test]
fn trimming_takes_idle_floor_idle_boxes_and_the_walls_round_them() {
    let found =
        ask(&canvas("#######|#@$ . #|#     #|#   * #|#######"), &by_pushes(Wish::Trim)).unwrap();
    assert_eq!(found[0].canvas.board, Board::parse("######|#@$ .#|######").unwrap());
}

#[test]
fn cards_keep_their_places_only_improve_and_differ() {
    let (canvas, reports) = (canvas(YARD), Mutex::new(Vec::new()));
    let report = |standing: Suggestions| reports.lock().unwrap().push(standing.cards);
    let found = suggest(&canvas, &by_pushes(Wish::Harder), &Effort::unhurried(40_000_000), &report)
        .unwrap();
    assert_eq!(found.len(), 4);
    for (index, card) in found.iter().enumerate() {
        assert!(found[..index].iter().all(|other| !other.edits.are_alike(&card.edits)));
    }
    let pushes =
        |card: &Option<Suggestion>| card.as_ref().map(|card| card.appraisal.metrics.pushes);
    for pair in reports.into_inner().unwrap().windows(2) {
        assert!((0..4).all(|place| pushes(&pair[0][place]) <= pushes(&pair[1][place])));
    }
}

#[test]
fn a_level_with_its_hardest_start_still_gets_four_cards() {
    let best = ask(&canvas(YARD), &by_pushes(Wish::HardestStart)).unwrap().remove(0);
    let effort = Effort::unhurried(40_000_000);
    assert_eq!(suggest(&best.canvas, &by_pushes(Wish::Harder), &effort, &|_| ()).unwrap().len(), 4);
}

#[test]
fn a_card_has_the_figures_that_the_editor_will_show() {
    for card in ask(&canvas(YARD), &by_pushes(Wish::HardestStart)).unwrap() {
        let start = Position::new(&card.canvas.board, Mode::Forward).unwrap();
        let standing = refine(&start, None, &Effort::unhurried(0).limits, |_| ());
        let Verdict::Solved { moves, .. } = standing.verdict else { panic!("{card:?}") };
        assert!(card.appraisal.metrics.moves <= moves.len(), "{card:?}");
    }
}

#[test]
fn the_same_seed_and_work_give_the_same_suggestions() {
    let run = || ask(&canvas(YARD), &Request::default()).unwrap();
    assert_eq!(run(), run());
}

#[test]
fn an_impossible_request_is_told_why() {
    let (stuck, walls) = ("#####|#$@.#|#####", Changeable { walls: true, ..Changeable::NOTHING });
    let goals = Changeable { goals: true, ..Changeable::NOTHING };
    for (rows, wish, changeable, why) in [
        ("", Wish::Harder, Changeable::ALL, NoSuggestion::OpenWalls),
        ("## ##|#@$.#|#####", Wish::Harder, Changeable::ALL, NoSuggestion::OpenWalls),
        ("#####|#   #|#####", Wish::Harder, Changeable::ALL, NoSuggestion::NoGoals),
        ("######|#@$.@#|######", Wish::Harder, Changeable::ALL, NoSuggestion::SeveralPushers),
        ("#####|#@ .#|#####", Wish::Easier, Changeable::ALL, NoSuggestion::NoStart),
        ("#####|#@ *#|#####", Wish::Trim, Changeable::ALL, NoSuggestion::Solved),
        (
            "####|#..#|####",
            Wish::Harder,
            Changeable::ALL,
            NoSuggestion::NoSolvableStart { limited: false },
        ),
        (YARD, Wish::Harder, Changeable::NOTHING, NoSuggestion::NothingMayChange),
        (YARD, Wish::HardestStart, walls, NoSuggestion::BoxesMayNotChange),
        (YARD, Wish::Trim, goals, NoSuggestion::NothingMayGo),
        (YARD, Wish::Solvable, Changeable::ALL, NoSuggestion::Solvable),
        (stuck, Wish::Easier, Changeable::ALL, NoSuggestion::Unsolvable),
        (stuck, Wish::Solvable, goals, NoSuggestion::NoRepair),
        ("#####|#@$.#|#####", Wish::Easier, Changeable::ALL, NoSuggestion::AlreadyEasiest),
        (
            "#####|#@$.#|#####",
            Wish::Trim,
            Changeable::ALL,
            NoSuggestion::NothingToTrim { limited: false },
        ),
    ] {
        assert_eq!(
            ask(&canvas(rows), &Request { changeable, ..by_pushes(wish) }),
            Err(why),
            "{rows}"
        );
    }
}
