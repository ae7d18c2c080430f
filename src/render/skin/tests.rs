use std::fs;
use std::io::Cursor;

use image::{DynamicImage, Rgba, RgbaImage};
use proptest::prelude::*;

use super::*;
use crate::puzzle::Direction::{self, Down, Left, Right, Up};
use crate::puzzle::Square;
use crate::render::Sprite;
use crate::render::sprite::WallShape;

const TILE: u32 = 8;
const FLOOR: Rgba<u8> = Rgba([200, 200, 200, 255]);
const CLEAR: Rgba<u8> = Rgba([0; 4]);

/// The colour that tells which tile of [`sheet`] a pixel came from.
fn mark(column: u32, row: u32) -> Rgba<u8> {
    Rgba([30 * column as u8, 20 * row as u8, 0, 255])
}

/// A sheet whose walls are all mark, and whose other tiles have a mark in their upper half.
fn sheet(rows: u32) -> RgbaImage {
    RgbaImage::from_fn(4 * TILE, rows * TILE, |x, y| {
        let (column, row) = (x / TILE, y / TILE);
        let is_marked = (2..6).contains(&(x % TILE)) && (1..4).contains(&(y % TILE));
        match (column, row) {
            (0, 0) => FLOOR,
            _ if is_marked || row == 2 || row == 3 => mark(column, row),
            _ => FLOOR,
        }
    })
}

fn fill(sheet: &mut RgbaImage, tiles: &[(u32, u32)], colour: Rgba<u8>) {
    for (x, y, pixel) in sheet.enumerate_pixels_mut() {
        if tiles.contains(&(x / TILE, y / TILE)) {
            *pixel = colour;
        }
    }
}

fn encode(sheet: RgbaImage, format: ImageFormat) -> Vec<u8> {
    let mut bytes = Cursor::new(Vec::new());
    DynamicImage::from(sheet).write_to(&mut bytes, format).unwrap();
    bytes.into_inner()
}

fn load(bytes: &[u8]) -> Result<Skin, SkinError> {
    let file = tempfile::NamedTempFile::new().unwrap();
    fs::write(&file, bytes).unwrap();
    Skin::load(file.path())
}

fn atlas(sheet: RgbaImage) -> Atlas {
    load(&encode(sheet, ImageFormat::Png)).unwrap().atlas(TILE)
}

fn pusher(facing: impl Into<Option<Direction>>, on_goal: bool) -> Sprite {
    Sprite::Pusher { facing: facing.into(), on_goal }
}

#[test]
fn the_built_in_skins_have_solid_ground_and_loose_pieces() {
    for skin in [Skin::workshop(), Skin::flat()] {
        for tile in [12, 25, 48] {
            let atlas = skin.atlas(tile);
            for sprite in Sprite::all() {
                let image = atlas.sprite(sprite);
                if matches!(sprite, Sprite::Floor | Sprite::Wall(_)) {
                    assert!(image.pixels().all(|pixel| pixel[3] == 255), "{sprite:?} at {tile}");
                } else {
                    assert!(image.pixels().any(|pixel| pixel[3] == 255), "{sprite:?} at {tile}");
                    assert!(image[(0, 0)][3] < 64, "{sprite:?} at {tile}");
                }
            }
            let facings = Direction::ALL.map(|facing| atlas.sprite(pusher(facing, false)));
            assert!((0..4).all(|a| (0..a).all(|b| facings[a] != facings[b])));
        }
    }
}

#[test]
fn sprites_come_from_their_tiles_in_png_and_bmp() {
    for format in [ImageFormat::Png, ImageFormat::Bmp] {
        let atlas = load(&encode(sheet(10), format)).unwrap().atlas(3 * TILE);
        for (sprite, column, row) in [
            (Sprite::Goal, 0, 1),
            (Sprite::Box { on_goal: false }, 2, 0),
            (Sprite::Box { on_goal: true }, 2, 1),
            (pusher(None, false), 1, 0),
            (pusher(None, true), 1, 1),
            (pusher(Up, false), 0, 4),
            (pusher(Left, false), 1, 4),
            (pusher(Down, true), 2, 5),
            (pusher(Right, true), 3, 5),
        ] {
            assert_eq!(atlas.sprite(sprite)[(12, 6)], mark(column, row), "{sprite:?}");
        }
    }
}

#[test]
fn a_wall_is_built_from_quarters() {
    let quarters = |atlas: &Atlas, walls: &[(i32, i32)]| {
        let shape = WallShape::at(Square::default(), |s| walls.contains(&(s.x, s.y)));
        let image = atlas.sprite(Sprite::Wall(shape));
        [(3, 3), (4, 3), (3, 4), (4, 4)].map(|place| image[place])
    };
    let [four_way, horizontal, cap] = [0, 1, 2].map(|column| mark(column, 2));
    let [vertical, alone] = [0, 1].map(|column| mark(column, 3));
    let corner = [(1, 0), (0, 1), (1, 1)];
    let mut sheet = sheet(4);
    assert_eq!(quarters(&atlas(sheet.clone()), &corner), [alone, horizontal, vertical, cap]);
    assert_eq!(quarters(&atlas(sheet.clone()), &corner[..2])[3], four_way);
    fill(&mut sheet, &[(2, 2)], CLEAR);
    assert_eq!(quarters(&atlas(sheet), &corner)[3], four_way);
}

#[test]
fn a_sheet_without_facings_uses_its_one_pusher() {
    let atlas = atlas(sheet(4));
    assert_eq!(atlas.sprite(pusher(Left, true)), atlas.sprite(pusher(None, true)));
}

#[test]
fn a_pusher_drawn_only_facing_up_is_turned() {
    let mut sheet = sheet(6);
    fill(&mut sheet, &[(1, 0), (1, 1)], Rgba([255; 4]));
    fill(&mut sheet, &[(1, 4), (2, 4), (3, 4), (1, 5), (2, 5), (3, 5)], CLEAR);
    let atlas = atlas(sheet);
    assert_eq!(atlas.sprite(pusher(None, true))[(4, 2)], mark(0, 5));
    assert_eq!(atlas.sprite(pusher(Right, false))[(6, 4)], mark(0, 4));
    assert_eq!(atlas.sprite(pusher(Left, false))[(1, 4)], mark(0, 4));
}

#[test]
fn floor_painted_around_a_piece_is_lifted_off() {
    let atlas = atlas(sheet(4));
    assert_eq!(atlas.sprite(Sprite::Box { on_goal: false })[(7, 7)], CLEAR);
    assert_eq!(atlas.sprite(Sprite::Floor)[(7, 7)], FLOOR);
}

#[test]
fn an_svg_file_is_a_skin() {
    let skin = load(include_bytes!("../../../assets/skins/flat.svg")).unwrap();
    assert_eq!(skin.atlas(20).image, Skin::flat().atlas(20).image);
}

#[test]
fn what_is_no_skin_is_refused_with_the_reason() {
    let png = |image| encode(image, ImageFormat::Png);
    let sunset = RgbaImage::from_fn(64, 64, |x, y| Rgba([4 * x as u8, 4 * y as u8, 90, 255]));
    let mut boxless = sheet(4);
    fill(&mut boxless, &[(2, 0)], CLEAR);
    let wide = br#"<svg xmlns="http://www.w3.org/2000/svg" width="300" height="20"/>"#;
    for (bytes, reason) in [
        (b"#####".to_vec(), "not a PNG, BMP or SVG"),
        (b"<svg><g></svg>".to_vec(), "SVG picture is damaged"),
        (png(sheet(4))[..60].to_vec(), "picture is damaged"),
        (png(RgbaImage::new(101, 70)), "101×70 pixels do not divide"),
        (wide.to_vec(), "300×20 pixels do not divide"),
        (png(RgbaImage::new(9000, 1)), "limit of 8192"),
        (png(sunset), "not a sheet of separate tiles"),
        (png(boxless), "no tile for the box"),
    ] {
        let message = load(&bytes).unwrap_err().to_string();
        assert!(message.contains(reason), "{message}");
    }
}

proptest! {
    #[test]
    fn a_damaged_sheet_is_refused_or_draws(place in 0..140usize, byte: u8, tile in 0..20u32) {
        let mut bytes = encode(sheet(4), ImageFormat::Bmp);
        bytes[place] = byte;
        if let Ok(artwork) = Artwork::decode(&PictureFile::read(&bytes[..]).unwrap()) {
            prop_assert_eq!(Skin::new(artwork).atlas(tile).tile, tile.max(1));
        }
    }
}
