use std::cell::Cell;

use super::*;
use crate::render::board_image;
use crate::render::pixels::{self, Patch};

const TILE: u32 = 16;
const ROOM: &str = " ######|##    #|#@$ . #|#######";

fn animate(board: &str, moves: &str) -> Result<Vec<u8>, PictureError> {
    let (board, moves) = (Board::parse(board).unwrap(), Moves::parse(moves).unwrap());
    animation(&board, &moves, &Skin::workshop(), TILE, &Cancel::default(), &|_| {})
}

/// The frames as stored, and the screen after the last.
fn watch(bytes: &[u8]) -> (Vec<gif::Frame<'static>>, RgbaImage) {
    let mut options = gif::DecodeOptions::new();
    options.set_color_output(gif::ColorOutput::RGBA);
    let decoder = options.read_info(bytes).unwrap();
    assert_eq!(decoder.repeat(), gif::Repeat::Infinite);
    let mut screen = RgbaImage::new(decoder.width().into(), decoder.height().into());
    let frames: Vec<_> = decoder.into_iter().map(Result::unwrap).collect();
    for frame in &frames {
        let image =
            RgbaImage::from_raw(frame.width.into(), frame.height.into(), frame.buffer.to_vec())
                .unwrap();
        pixels::draw(
            &mut screen,
            [frame.left.into(), frame.top.into()],
            &image,
            Patch::whole(&image),
        );
    }
    (frames, screen)
}

/// Every square must match, within what a palette of 255 colours loses.
fn assert_shows(screen: &RgbaImage, board: &str, pusher: Square, facing: Direction) {
    let atlas = Skin::workshop().atlas(TILE);
    let board = Board::parse(board).unwrap();
    let corner = |square: Square| [square.x as u32 * TILE, square.y as u32 * TILE];
    let mut expected = board_image(&board, &atlas);
    atlas.draw(Sprite::Floor, &mut expected, corner(pusher));
    atlas.draw(
        Sprite::Pusher { facing: Some(facing), on_goal: false },
        &mut expected,
        corner(pusher),
    );
    for (square, _) in board.iter() {
        let [a, b] =
            [screen, &expected].map(|i| pixels::crop(i, Patch::square(corner(square), TILE)));
        let error: u32 = a.iter().zip(b.iter()).map(|(a, b)| u32::from(a.abs_diff(*b))).sum();
        assert!(error < 3 * a.len() as u32, "{square:?} is off by {error}");
    }
}

#[test]
fn it_ends_on_the_solved_board_and_pauses_there() {
    let (frames, screen) = watch(&animate(ROOM, "rr").unwrap());
    assert_shows(&screen, " ######|##    #|#  @* #|#######", Square::new(3, 2), Direction::Right);
    let delays: Vec<_> = frames.iter().map(|frame| frame.delay).collect();
    assert_eq!(delays, [80, 4, 4, 4, 4, 4, 200]);
    for frame in &frames[1..] {
        assert!(u32::from(frame.width) <= 3 * TILE && u32::from(frame.height) <= TILE);
    }
}

#[test]
fn a_reverse_game_jumps_and_pulls() {
    let (_, screen) = watch(&animate(ROOM, "[rr]LL").unwrap());
    assert_shows(&screen, ROOM, Square::new(1, 2), Direction::Left);
}

#[test]
fn a_second_pusher_takes_over() {
    let (_, screen) = watch(&animate("#######|#@ .$@#|#######", "{rrrr}L").unwrap());
    assert_shows(&screen, "#######|#@ *@ #|#######", Square::new(4, 1), Direction::Left);
}

#[test]
fn what_cannot_be_played_is_refused_with_the_reason() {
    let refusal = |board, moves: &str| animate(board, moves).unwrap_err().to_string();
    assert_eq!(refusal(ROOM, "Rd"), "move 2 (d) is illegal: a wall is in the way");
    assert!(refusal("#$.#", "r").contains("no pusher"));
    assert!(refusal(ROOM, &"rl".repeat(25_001)).contains("limit of 50000"));
}

#[test]
fn it_reports_progress_and_stops_when_cancelled() {
    let (board, moves) = (Board::parse(ROOM).unwrap(), Moves::parse("RR").unwrap());
    let (cancel, done) = (Cancel::default(), Cell::new(0.0));
    let progress = |share| {
        done.set(share);
        cancel.cancel();
    };
    let result = animation(&board, &moves, &Skin::flat(), 1, &cancel, &progress);
    assert!(matches!(result, Err(PictureError::Cancelled)));
    assert_eq!(done.get(), 0.5);
}
