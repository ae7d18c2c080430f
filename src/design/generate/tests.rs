use super::gallery::are_alike;
use super::looks::goals_are_tidy;
use super::*;
use crate::analysis::{Usage, check};
use crate::design::sweep::Room;
use crate::puzzle::{Board, Canvas, Mirror, Square, Tile, Transform};

fn make(recipe: Recipe, work: u64) -> Result<Vec<Generated>, NoLevels> {
    generate(&recipe, &Effort::unhurried(work), &|_| ())
}

fn room(board: &Board) -> Room {
    Room {
        floor: board.interior().squares().collect(),
        goals: board.find(Tile::has_goal).collect(),
    }
}

fn longest(floor: usize, boxes: usize) -> Recipe {
    let (floor, boxes) = (Some(floor), Some(boxes));
    Recipe { floor, boxes, aim: Target::Most(Score::Moves), symmetry: None, count: 1 }
}

#[test]
fn levels_are_as_asked_for_and_look_designed() {
    for symmetry in Symmetry::ALL {
        let (boxes, difficulty) = if symmetry.order() == 4 { (4, 4.0) } else { (2, 2.5) };
        let (aim, floor) = (Target::Difficulty(difficulty), 17 + 3 * boxes);
        let recipe = Recipe {
            floor: Some(floor),
            boxes: Some(boxes),
            aim,
            symmetry: Some(symmetry),
            count: 2,
        };
        let levels = make(recipe, 200_000_000).unwrap();
        assert_eq!(levels.len(), 2, "{symmetry:?}");
        assert!(!are_alike(&room(&levels[0].board), &room(&levels[1].board)));
        for Generated { board, appraisal } in levels {
            assert!(appraisal.solution.solves(&board), "{board:?}");
            assert!((appraisal.difficulty - difficulty).abs() < 1.0, "{board:?}");
            assert_eq!(check(&board.clone().into()).problems, [], "{board:?}");
            let (room, starts) = (room(&board), board.find(Tile::has_box).collect::<Vec<_>>());
            assert!(room.floor.len() <= floor && starts.len() == boxes, "{board:?}");
            let mirror = Mirror::centred(symmetry, &Canvas::from(board.clone()));
            assert!(
                [&room.floor, &room.goals, &starts].iter().all(|layer| mirror.keeps(layer)),
                "{board:?}"
            );
            let usage = Usage::of(&board, &appraisal.solution).unwrap();
            assert!(
                usage.idle_boxes.is_empty() && usage.idle_floor.len() * 10 <= floor,
                "{board:?}"
            );
            assert!(goals_are_tidy(&room.goals, symmetry.order()), "{board:?}");
        }
    }
}

#[test]
fn tiny_rooms_reach_the_most_moves_that_exist() {
    for (floor, boxes, moves) in [(3, 1, 1), (7, 1, 9), (10, 2, 22)] {
        let level = make(longest(floor, boxes), 15_000_000).unwrap().remove(0);
        assert_eq!(level.appraisal.solution.len(), moves, "{:?}", level.board);
        assert!(level.appraisal.solution.solves(&level.board));
        assert!(room(&level.board).floor.len() <= floor);
    }
}

#[test]
fn the_same_seed_and_work_give_the_same_levels() {
    for recipe in [longest(15, 2), Recipe { boxes: Some(2), ..Recipe::default() }] {
        assert_eq!(make(recipe, 6_000_000).unwrap(), make(recipe, 6_000_000).unwrap());
    }
}

#[test]
fn a_turned_room_with_one_more_square_is_alike() {
    let board = Board::parse("######|#    #|# #. #|#  . #|##   #|######").unwrap();
    let opened = board.mapped(|s, tile| if s == Square::new(1, 4) { Tile::Floor } else { tile });
    assert!(are_alike(&room(&board), &room(&Transform::CLOCKWISE.board(&opened))));
    let other = Board::parse("#########|#.     .#|#  ###  #|##     ##|#########").unwrap();
    assert!(!are_alike(&room(&board), &room(&other)));
}

#[test]
fn an_impossible_request_is_told_why() {
    let (any, hard) = (Recipe::default(), Target::Difficulty(9.5));
    for (recipe, why) in [
        (Recipe { boxes: Some(0), ..any }, NoLevels::Boxes),
        (Recipe { aim: Target::Difficulty(f32::NAN), ..any }, NoLevels::Difficulty),
        (longest(5, 4), NoLevels::TooLittleFloor(6)),
        (
            Recipe { boxes: Some(6), symmetry: Some(Symmetry::QuarterTurn), ..any },
            NoLevels::QuarterTurns,
        ),
        (Recipe { boxes: Some(1), symmetry: Some(Symmetry::HalfTurn), ..any }, NoLevels::LoneBox),
    ] {
        assert_eq!(make(recipe, 1), Err(why));
    }
    let why = make(Recipe { aim: hard, ..longest(12, 1) }, 8_000_000).unwrap_err();
    assert!(why.to_string().contains("Allow more floor and boxes"), "{why}");
}
