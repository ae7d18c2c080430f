use std::io::Cursor;

use image::{DynamicImage, ImageFormat, Rgba, RgbaImage, imageops};
use proptest::prelude::*;

use super::familiar::OwnSkins;
use super::search::NoBoard;
use super::*;
use crate::cancel::Cancel;
use crate::puzzle::arbitrary::{room, seeded};
use crate::puzzle::{Board, Square, Tile};
use crate::render::in_own_skins;

/// It can be solved, and with its boxes and goals exchanged it cannot.
const YARD: &str = "  #####|###  .#|# $ # ##|# #$  .#|#  *   #|##@  ###| #####";
/// With this, every skin is a strange one.
const NO_SKINS: OwnSkins = |_, _| Vec::new();

fn yard() -> Board {
    Board::parse(YARD).unwrap()
}

fn read(image: RgbaImage, own: OwnSkins) -> Result<Capture, NoBoard> {
    capture(&image.into(), own, &Cancel::default())
}

/// Without the pieces that are walled off. They lie on the window's colour, and may go unseen.
fn bare(board: &Board) -> Board {
    let area = board.playing_area();
    board.mapped(|square, tile| if area.at(square) || tile.is_wall() { tile } else { Tile::Floor })
}

/// A window with a title bar and a row of buttons, around a picture.
fn windowed(picture: &RgbaImage, [left, top]: [u32; 2]) -> RgbaImage {
    let size = (picture.width() + left + 9, picture.height() + top + 21);
    let mut window = RgbaImage::from_fn(size.0, size.1, |x, y| match y {
        2..10 if x % 13 < 9 => Rgba([(x / 13 * 70) as u8, 200, 90, 255]),
        ..12 => Rgba([30, 60, 150, 255]),
        _ => Rgba([38, 40, 44, 255]),
    });
    imageops::overlay(&mut window, picture, left.into(), (top + 14).into());
    window
}

/// A skin unlike ours, in squares of any shape: brick walls, and floor as bare as the outside.
fn sketch(board: &Board, [width, height]: [u32; 2]) -> RgbaImage {
    RgbaImage::from_fn(board.width() as u32 * width, board.height() as u32 * height, |x, y| {
        let tile = board.at(Square::new((x / width) as i32, (y / height) as i32));
        let [u, v] = [(x, width), (y, height)]
            .map(|(at, side)| ((at % side) as f32 + 0.5) / side as f32 - 0.5);
        let is_mortar = (v + 0.5) % 0.5 < 0.1 || (u + if v < 0.0 { 0.5 } else { 0.75 }) % 0.5 < 0.1;
        let is_crate = u.abs().max(v.abs()) < 0.4 && (u.abs() - v.abs()).abs() > 0.07;
        let is_figure =
            u.hypot(v + 0.25) < 0.18 || (v > -0.1 && v < 0.42 && u.abs() < v * 0.5 + 0.15);
        let [red, green, blue] = match tile {
            Tile::Wall if is_mortar => [90, 40, 30],
            Tile::Wall => [180, 70, 50],
            Tile::Box if is_crate => [200, 150, 20],
            Tile::BoxOnGoal if is_crate => [30, 140, 60],
            _ if tile.has_pusher() && is_figure => [30, 50, 190],
            Tile::Goal if u.hypot(v) < 0.2 => [220, 30, 140],
            _ => [235, 235, 225],
        };
        Rgba([red, green, blue, 255])
    })
}

fn encoded(image: RgbaImage, format: ImageFormat) -> Vec<u8> {
    let (mut bytes, image) = (Cursor::new(Vec::new()), DynamicImage::from(image));
    DynamicImage::from(image.into_rgb8()).write_to(&mut bytes, format).unwrap();
    bytes.into_inner()
}

fn decoded(bytes: &[u8]) -> Result<RgbaImage, DecodeError> {
    PictureFile::read(bytes)?.decode()
}

proptest! {
    #![proptest_config(seeded(24))]

    #[test]
    fn an_export_comes_back(board in (0..3_usize).prop_flat_map(room), tile in 4..40_u32) {
        for image in in_own_skins(&board, tile) {
            prop_assert_eq!(&read(image, in_own_skins).unwrap().board(), &board);
        }
    }

    #[test]
    fn our_skins_are_read_at_any_size_and_place(
        board in room(1),
        skin in 0..2_usize,
        tile in 12..34_u32,
        place in [0..30_u32, 0..30_u32],
    ) {
        let found = read(windowed(&in_own_skins(&board, tile)[skin], place), in_own_skins).unwrap();
        prop_assert_eq!(bare(&found.board()), bare(&board));
        prop_assert!((found.frame().across.start - place[0] as f32).abs() < tile as f32 / 4.0);
        prop_assert_eq!(found.unsure().count(), 0);
    }

    #[test]
    fn a_damaged_file_is_refused_or_read(format in 0..5_usize, place: prop::sample::Index, byte: u8) {
        let mut bytes = encoded(sketch(&yard(), [3, 3]), decode::FORMATS[format]);
        *place.get_mut(&mut bytes) = byte;
        match decoded(&bytes) {
            Ok(image) => prop_assert!(is_within_limits(image.width().into(), image.height().into())),
            Err(error) => prop_assert!(error.to_string().contains("picture"), "{error}"),
        }
    }
}

#[test]
fn an_exported_draft_keeps_its_gaps_and_decoration() {
    let draft = Board::parse("$ #### *|. # +@#|###$  ###|# ## ###|####   .").unwrap();
    for image in [7, 48, 100].into_iter().flat_map(|tile| in_own_skins(&draft, tile)) {
        assert_eq!(read(image, in_own_skins).unwrap().board(), draft);
    }
}

#[test]
fn a_background_in_the_colour_of_our_walls_is_left_out() {
    let flat = in_own_skins(&yard(), 16).remove(1);
    let mut page = RgbaImage::from_pixel(301, 203, *flat.get_pixel(8, 40));
    imageops::overlay(&mut page, &flat, 90, 37);
    assert_eq!(read(page, in_own_skins).unwrap().board(), yard());
}

#[test]
fn our_skins_can_be_read_as_strange_ones() {
    for image in in_own_skins(&yard(), 20) {
        assert_eq!(read(windowed(&image, [11, 5]), NO_SKINS).unwrap().board(), yard());
    }
}

#[test]
fn a_strange_skin_is_read_after_scaling_and_compression() {
    let scaled = imageops::resize(&sketch(&yard(), [32, 32]), 171, 150, imageops::Triangle);
    let image = decoded(&encoded(windowed(&scaled, [17, 3]), ImageFormat::Jpeg)).unwrap();
    assert_eq!(read(image, in_own_skins).unwrap().board(), yard());
}

#[test]
fn a_fine_pattern_does_not_hide_the_board() {
    let mut desktop = RgbaImage::from_fn(1100, 560, |x, y| {
        let grey = if x < 550 && x % 7 % 2 == y % 9 % 2 { 0 } else { 200 };
        Rgba([grey, grey, grey, 255])
    });
    let mut skin = in_own_skins(&yard(), 60).remove(0);
    skin.pixels_mut().for_each(|pixel| pixel.0[..3].rotate_left(1));
    imageops::overlay(&mut desktop, &skin, 590, 70);
    assert_eq!(read(desktop, NO_SKINS).unwrap().board(), yard());
}

#[test]
fn squares_need_not_be_square() {
    assert_eq!(
        read(windowed(&sketch(&yard(), [12, 24]), [6, 6]), NO_SKINS).unwrap().board(),
        yard()
    );
}

#[test]
fn a_goal_under_the_pusher_is_counted_and_marked_unsure() {
    let board =
        Board::parse(&YARD.replace('@', "+").replace('*', " ").replacen('.', " ", 1)).unwrap();
    let found = read(sketch(&board, [16, 16]), NO_SKINS).unwrap();
    assert_eq!(found.board(), board);
    assert!(found.unsure().any(|square| square == Square::new(2, 5)));
}

#[test]
fn no_board_is_made_up() {
    let grey = |value: u32| Rgba([value as u8, value as u8, value as u8, 255]);
    let noise = |x: u32, y: u32| (x * 7919 + y * 104_729).wrapping_pow(3) >> 11;
    for image in [
        RgbaImage::new(0, 0),
        RgbaImage::new(1, 300),
        RgbaImage::from_pixel(48, 48, Rgba([0x7b, 0x84, 0x94, 255])),
        RgbaImage::from_fn(48, 40, |x, y| grey(noise(x, y))),
        RgbaImage::from_fn(60, 60, |x, y| grey((x / 12 + y / 12) % 2 * 255)),
        windowed(&RgbaImage::from_fn(40, 30, |x, y| grey(x + y)), [8, 8]),
        sketch(&yard().mapped(|_, tile| if tile.is_wall() { tile } else { Tile::Floor }), [8, 8]),
    ] {
        assert_eq!(read(image, in_own_skins).map(|found| found.board()), Err(NoBoard));
    }
}

#[test]
fn setting_a_square_sets_those_like_it() {
    let mut found = read(sketch(&yard(), [16, 16]), NO_SKINS).unwrap();
    let (goal, other_goal) = (Square::new(5, 1), Square::new(6, 3));
    assert_eq!(found.alike(goal), [goal, other_goal]);

    let mut single = found.clone();
    single.set(goal, Tile::Wall);
    assert_eq!((single.at(goal), single.at(other_goal)), (Tile::Wall, Tile::Goal));

    found.set_alike(goal, Tile::Wall);
    assert_eq!((found.at(goal), found.at(other_goal)), (Tile::Wall, Tile::Wall));
    found.set_alike(Square::new(-1, 99), Tile::Box);
    assert_eq!(found.board().count(Tile::has_box), 3);
}

#[test]
fn calling_a_goal_a_box_exchanges_the_two() {
    let either_way = "########|#      #|# $  . #|#  $ . #|#   @  #|##    ##| ######";
    let mut found = read(sketch(&Board::parse(either_way).unwrap(), [16, 16]), NO_SKINS).unwrap();
    found.set_alike(Square::new(5, 2), Tile::Box);
    let exchanged = either_way.replace('$', "b").replace('.', "$").replace('b', ".");
    assert_eq!(found.board(), Board::parse(&exchanged).unwrap());
}

#[test]
fn a_frame_placed_roughly_finds_its_squares() {
    let picture = Raster::from(windowed(&sketch(&yard(), [16, 16]), [20, 6]));
    let frame = |right, columns| Frame {
        across: Axis::between(23.0, right, columns),
        down: Axis::between(18.0, 135.0, 7),
    };
    let fitted = capture_within(&picture, frame(146.0, 8), None, NO_SKINS);
    assert_eq!(fitted.board(), yard());
    assert_eq!(
        capture_around(&picture, frame(150.0, 3), NO_SKINS, &Cancel::default()).board(),
        yard()
    );

    // An edge dragged by a whole square adds a column.
    let mut short = fitted.frame();
    short.across.count = 7;
    assert_eq!(capture_within(&picture, frame(147.0, 7), Some(short), NO_SKINS).board(), yard());

    // Counts that show no level are kept, and so is a frame that misses the picture.
    assert_eq!(capture_within(&picture, frame(146.0, 5), None, NO_SKINS).frame(), frame(146.0, 5));
    let beyond =
        Frame { across: Axis::between(900.0, 990.0, 2), down: Axis::between(-50.0, -9.0, 2) };
    assert_eq!(capture_within(&picture, beyond, None, NO_SKINS).frame(), beyond);
}

#[test]
fn each_format_is_known_by_its_contents() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("levels.sok");
    for format in decode::FORMATS {
        std::fs::write(&path, encoded(sketch(&yard(), [2, 3]), format)).unwrap();
        assert!(is_picture_file(&path), "{format:?}");
        assert_eq!(PictureFile::open(&path).unwrap().decode().unwrap().dimensions(), (16, 21));
    }
    std::fs::write(&path, "BMX tracks\n\n#####\n#@$.#\n#####\n").unwrap();
    assert!(!is_picture_file(&path));
}

#[test]
fn a_huge_picture_is_refused_by_its_header() {
    let mut bytes = encoded(RgbaImage::new(1, 1), ImageFormat::Bmp);
    // The width and the height. There are no such pixels to decode.
    bytes[18..26].copy_from_slice([12_000_u32; 2].map(u32::to_le_bytes).as_flattened());
    let message = decoded(&bytes).unwrap_err().to_string();
    assert!(
        message.contains("12000×12000 pixels is over the limit of 128 megapixels"),
        "{message}"
    );
}
