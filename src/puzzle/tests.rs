use proptest::prelude::*;

use super::arbitrary::{attempt, attempts, played, room, seeded};
use super::*;

fn board(text: &str) -> Board {
    Board::parse(text).unwrap()
}

fn replay(rows: &str, moves: &str) -> Replay {
    Replay::new(&board(rows), &Moves::parse(moves).unwrap())
}

const LANE: &str = "#######|#@ $ .#|#     #|#######";

#[test]
fn boards_lose_their_margin_and_keep_inner_empty_rows() {
    assert_eq!(board("|   #|||  ##  |").to_string(), " #\n\n\n##");
    assert!(board("  | ").is_empty());
    assert!(Board::from_rows(&[vec![Tile::Wall; MAX_SIDE + 1]]).is_err());
}

#[test]
fn a_canvas_keeps_its_coordinates_as_the_board_grows_and_shrinks() {
    let canvas = Canvas::from(board("#@"));
    let grown = canvas.painted(&[(Square::new(-2, -1), Tile::Goal)]).unwrap();
    assert_eq!((grown.origin, grown.at(Square::new(1, 0))), (Square::new(-2, -1), Tile::Pusher));
    assert_eq!(grown.painted(&[(Square::new(-2, -1), Tile::Floor)]).unwrap(), canvas);
    assert!(canvas.painted(&[(Square::new(600, 0), Tile::Wall)]).is_err());
}

#[test]
fn letter_case_follows_the_board() {
    let replay = replay(LANE, "Rrr");
    assert!(replay.solves);
    assert_eq!(replay.moves.to_string(), "rRR");
}

#[test]
fn an_illegal_move_is_named_with_its_place() {
    let refusal = replay(LANE, "rRRRl").refusal.unwrap();
    assert_eq!(refusal.to_string(), "move 4 (R) is illegal: the box cannot move that way");
}

#[test]
fn a_solved_start_takes_a_push() {
    let rows = "#######|#     #|#  *  #|#  @  #|#######";
    assert!(!replay(rows, "lr").solves);
    assert!(replay(rows, "luRurrdL").solves);
}

#[test]
fn the_edge_stops_the_pusher_of_an_open_level() {
    assert!(replay("@$.", "R").solves);
    assert_eq!(replay("@$.", "u").refusal.unwrap().cause, Illegal::Wall);
}

#[test]
fn a_reverse_game_ends_with_a_way_home() {
    assert!(replay(LANE, "[rrr]LL").solves);
    assert!(!replay("######|# $@.#|######", "[]L").solves);
    assert_eq!(replay("#####|#+$ #|#####", "[]r").refusal.unwrap().cause, Illegal::OnBox);
}

#[test]
fn a_late_jump_cannot_cross_a_box() {
    let replay = replay("########|#@ $  .#|########", "[rrrr]L[rr]");
    assert_eq!(replay.refusal.unwrap().cause, Illegal::Jump);
}

#[test]
fn all_six_metrics() {
    let metrics = Moves::parse("RRurDllDD{rr}D").unwrap().metrics();
    assert_eq!(metrics.rank(Metric::Moves), [10, 6, 4, 3, 4, 7]);
}

#[test]
fn the_mark_never_goes_before_an_opening_jump() {
    let moves = Moves::parse("[rr]L{d}u").unwrap();
    let marked = |place| moves.marked(Some(place)).to_string();
    assert_eq!([marked(0), marked(3)], ["[*rr]L{d}u", "[rr]L*{d}u"]);
}

#[test]
fn a_solution_is_outdated_by_an_edit_and_revived_by_another() {
    let mut level = Level::from(board(LANE));
    assert!(level.add_solution(Moves::parse("rRR").unwrap()));
    assert!(!level.add_solution(Moves::parse("durRR").unwrap()));
    level.snapshots[0].notes = "Straight on.".into();
    let edited = level.with_board(board("#######|#@ $. #|#     #|#######"));
    assert!(edited.snapshots[0].is_outdated());
    assert!(!edited.snapshots[0].title.to_lowercase().contains("solution"));
    assert_eq!(edited.with_board(board(LANE)), level);
}

proptest! {
    #![proptest_config(seeded(200))]

    #[test]
    fn undo_inverts_every_move(board in room(2), reverse: bool, attempts in attempts()) {
        let mode = if reverse { Mode::Reverse } else { Mode::Forward };
        let mut game = Game::new(&board, mode).unwrap();
        let mut positions = vec![(0, game.position().clone())];
        for choice in attempts {
            attempt(&mut game, choice);
            // A second leap in a row replaces the first.
            let turns = game.moves().turns().count();
            positions.truncate(turns);
            positions.push((game.cursor(), game.position().clone()));
        }
        let end = game.clone();
        for (cursor, position) in positions.iter().rev() {
            prop_assert_eq!((game.cursor(), game.position()), (*cursor, position));
            game.undo();
        }
        game.seek(end.cursor());
        prop_assert_eq!(&game, &end);
        prop_assert_eq!(Moves::parse(&end.line().to_string()), Some(end.line()));
    }

    #[test]
    fn one_replay_leaves_no_trace_on_the_next(board in room(2), attempts in attempts()) {
        let mut moves = played(&board, Mode::Forward, &attempts).moves();
        moves.steps.extend([Step::walk(Direction::Up); 9]);
        let snapshots = vec![Snapshot::solution(moves.clone()); 2];
        let level = Level { snapshots, ..board.clone().into() };
        prop_assert_eq!(level.replays().last(), Some(Replay::new(&board, &moves)));
    }

    #[test]
    fn transformed_moves_play_the_transformed_game(board in room(2), attempts in attempts()) {
        let game = played(&board, Mode::Forward, &attempts);
        for transform in Transform::all() {
            let turned = transform.board(&board);
            prop_assert_eq!(transform.inverse().board(&turned), board.clone());
            let (moves, _) = transform.moves(&board, &game.moves(), 0);
            let (replayed, refusal) = Game::load(&turned, &moves).unwrap();
            prop_assert_eq!(refusal, None);
            let end = transform.board(&game.position().canvas().board);
            prop_assert_eq!(replayed.position().canvas().board, end);
        }
    }
}

#[test]
fn transforms_compose() {
    let offset = Square::new(2, 5);
    for (first, next) in Transform::all().flat_map(|a| Transform::all().map(move |b| (a, b))) {
        assert_eq!(first.then(next).offset(offset), next.offset(first.offset(offset)));
    }
}
