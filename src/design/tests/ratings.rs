use super::{board, fewest_pushes};
use crate::design::rating::{Basis, Depth, Measures, Rating, Unrated, estimate, rate};
use crate::design::{Examination, MODEL_VERSION, examine};
use crate::puzzle::{Board, Moves, Transform};
use crate::solver::testing::{levels, unhurried};
use crate::solver::{Limits, Reason, Verdict};

const CORRIDOR: &str = "########|#@ $  .#|########";
const LONG_WAY: &str = "#####  ###|#   ## #.#|# #  ### #|#    $   #|#######@ #|      ####";
const PARKING: &str = "   #####|####   #|#..  # #|###$$  #|  # @###|  ####";
const ELBOWS: &str = "#####|#   ##|#  $ ##|# $$  ##|##    .#| ##    #|  ##.@.#|   #####";

fn full(board: &Board) -> Result<Rating, Unrated> {
    rate(board, Depth::Full, &unhurried())
}

fn measures(rows: &str) -> Measures {
    *full(&board(rows)).unwrap().measures().unwrap()
}

#[test]
fn a_rating_knows_the_fewest_pushes_and_is_the_same_however_the_board_lies() {
    let mut rated = 0;
    for position in levels(3, 5, 5, 2).take(60) {
        let (board, rating) = (position.start(), full(position.start()));
        let pushes = fewest_pushes(board).ok_or(Unrated::Unsolvable);
        assert_eq!(rating.map(|rating| rating.measures().unwrap().pushes), pushes, "{board:?}");
        let Ok(Rating { difficulty, .. }) = rating else { continue };
        assert!((1.0..=10.0).contains(&difficulty));
        assert!(Transform::all().all(|turn| full(&turn.board(board)) == rating), "{board:?}");
        rated += 1;
    }
    assert!(rated >= 15);
}

#[test]
fn an_estimate_is_marked_and_is_the_same_however_the_board_lies() {
    let rating = estimate(&board(ELBOWS), &unhurried()).unwrap();
    assert!(rating.is_estimate() && !full(&board(ELBOWS)).unwrap().is_estimate());
    for turn in Transform::all() {
        assert_eq!(estimate(&turn.board(&board(ELBOWS)), &unhurried()), Ok(rating));
    }
}

#[test]
fn a_corridor_holds_no_surprise() {
    let expected =
        Measures { boxes: 1, pushes: 3, box_changes: 1, freedom: 1.0, ..Measures::default() };
    assert_eq!(Measures { fences: 0.0, ..measures(CORRIDOR) }, expected);
}

#[test]
fn two_boxes_in_either_order_are_no_surprise_but_are_freedom() {
    let both = measures("#######|#.$@$.#|#######");
    assert!(both.surprise < 1e-9);
    assert_eq!((both.box_changes, both.freedom, both.footwork), (2, 4.0 / 3.0, 0.5));
}

#[test]
fn pushes_away_and_traps_are_counted() {
    assert_eq!(measures(LONG_WAY).away, 2);
    // Before either push, the lower box could be pushed to the top wall, whose one goal is needed.
    assert_eq!(measures("########|#.$    #|#   $. #|#   @  #|########").traps, 2);
    assert_eq!(measures(LONG_WAY).traps, 0);
    let reasons = full(&board(LONG_WAY)).unwrap().reasons();
    assert!(reasons.iter().any(|reason| reason.text == "2 pushes lead away from the goals"));
}

#[test]
fn long_is_not_hard() {
    let difficulty = |rows: &str| full(&board(rows)).unwrap().difficulty;
    let (wall, floor) = ("#".repeat(45), " ".repeat(40));
    assert!(difficulty(&format!("{wall}|#@${floor}.#|{wall}")) < 2.0);
    assert!(difficulty(CORRIDOR) < difficulty(LONG_WAY));
    assert!(difficulty(LONG_WAY) < difficulty(PARKING));
}

#[test]
fn a_quick_rating_is_the_full_one_or_an_estimate() {
    let quick = |rows: &str, moves| {
        rate(&board(rows), Depth::Quick(&Moves::parse(moves).unwrap()), &unhurried()).unwrap()
    };
    assert_eq!(Ok(quick(PARKING, "lURuLLrrurrddLLdlUruL")), full(&board(PARKING)));
    let hall = "#############|#           #|#           #|#  .  .  .  #|#  $  $  $  #|\
                #  @        #|#           #|#           #|#############";
    let Basis::OneSolution(measures) = quick(hall, "UdrrrUdrrrU").basis else { panic!() };
    assert_eq!((measures.pushes, measures.box_changes, measures.away), (3, 3, 0));
    assert!(measures.freedom > 1.0, "the three pushes can come in any order");
    let far = hall.replace('.', " ").replacen("#           #", "#  .  .  .  #", 1);
    let Basis::OneSolution(mixed) =
        quick(&far, "UdrrrUdrrrUllllllUdrrrUdrrrUllllllUdrrrUdrrrU").basis
    else {
        panic!()
    };
    assert_eq!((mixed.pushes, mixed.box_changes), (9, 3));
}

#[test]
fn what_cannot_be_rated_says_why() {
    assert_eq!(full(&board("#####|#@$ #|#####")), Err(Unrated::Invalid));
    assert_eq!(full(&board("######|#@$.@#|######")), Err(Reason::SeveralPushers.into()));
    let limits = Limits::default();
    limits.cancel.cancel();
    assert_eq!(rate(&board(ELBOWS), Depth::Full, &limits), Err(Reason::Cancelled.into()));
}

/// Stored ratings are kept for as long as the version is.
#[test]
fn a_figure_changes_only_with_the_models_version() {
    let difficulty = full(&board(ELBOWS)).unwrap().difficulty;
    assert_eq!((MODEL_VERSION, format!("{difficulty:.3}").as_str()), (2, "3.565"));
}

#[test]
fn a_later_search_that_gives_up_loses_nothing_of_an_examination() {
    let mut reports = Vec::new();
    let found = examine(&board(PARKING), None, &unhurried(), |early| reports.push(early.clone()));
    assert!(reports[0].solution().is_some() && reports[0].rating.is_none());
    assert!(found.is_shortest() && found.lower_bound == 8 && found.rating.is_some());
    assert_eq!(found.joined(&Examination::from(Verdict::Unknown(Reason::Time))), found);
    assert_eq!(reports[0].joined(&found), found);
}
