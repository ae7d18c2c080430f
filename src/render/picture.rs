//! One board as an image.

use image::RgbaImage;
use image::codecs::png::{CompressionType, FilterType, PngEncoder};

use super::{Atlas, MAX_TILE, Skin, Sprite, pixels};
use crate::capture::{MAX_MEGAPIXELS, MAX_PICTURE_SIDE, is_within_limits};
use crate::puzzle::{Board, Refusal};

pub(super) const MAX_ANIMATED_MOVES: usize = 50_000;

/// Why a picture was not made.
#[derive(Debug, thiserror::Error)]
pub enum PictureError {
    #[error("a tile of {0} pixels is outside the limits of 1 to {MAX_TILE}")]
    Tile(u32),
    #[error(
        "a picture of {width}×{height} pixels is over the limit of {MAX_MEGAPIXELS} megapixels \
         or {MAX_PICTURE_SIDE} pixels a side; choose a smaller tile"
    )]
    TooLarge { width: u64, height: u64 },
    #[error("{0} moves are over an animation's limit of {MAX_ANIMATED_MOVES}")]
    TooLong(usize),
    #[error("there is nothing to draw")]
    Empty,
    #[error("the level has no pusher to animate")]
    NoPusher,
    #[error(transparent)]
    Illegal(#[from] Refusal),
    #[error("the picture was cancelled")]
    Cancelled,
    #[error("the PNG could not be encoded: {0}")]
    Png(#[from] image::ImageError),
    #[error("the GIF could not be encoded: {0}")]
    Gif(#[from] gif::EncodingError),
    #[error("the built-in font could not be read")]
    Font(#[from] ab_glyph::InvalidFont),
}

pub(super) fn check_tile(tile: u32) -> Result<(), PictureError> {
    if (1..=MAX_TILE).contains(&tile) { Ok(()) } else { Err(PictureError::Tile(tile)) }
}

/// Refuses a picture before its memory is taken.
pub(super) fn check_size(width: u64, height: u64) -> Result<(), PictureError> {
    if width.min(height) == 0 {
        Err(PictureError::Empty)
    } else if !is_within_limits(width, height) {
        Err(PictureError::TooLarge { width, height })
    } else {
        Ok(())
    }
}

pub(super) fn check_board(board: &Board, tile: u32) -> Result<(), PictureError> {
    check_tile(tile)?;
    check_size(board.width() as u64 * u64::from(tile), board.height() as u64 * u64::from(tile))
}

/// The board, transparent outside its walls. It sets no limit on the size; [`picture`] does.
pub fn board_image(board: &Board, atlas: &Atlas) -> RgbaImage {
    let tile = atlas.tile;
    let mut image = RgbaImage::new(board.width() as u32 * tile, board.height() as u32 * tile);
    for (square, is_interior) in board.interior().iter() {
        let at = [square.x as u32 * tile, square.y as u32 * tile];
        for sprite in Sprite::layers(square, is_interior, |square| board.at(square)) {
            atlas.draw(sprite, &mut image, at);
        }
    }
    image
}

/// The board with the largest whole tile that fits in `max_side`, or scaled down if none does.
/// It has at least one pixel, so that it can always be a texture.
pub fn thumbnail(board: &Board, skin: &Skin, max_side: u32) -> RgbaImage {
    let squares = board.width().max(board.height()) as u32;
    let max_side = max_side.max(1);
    match max_side.checked_div(squares) {
        None => RgbaImage::new(1, 1),
        Some(0) => {
            let image = board_image(board, &skin.shared_atlas(1));
            let shrink = |side: u32| (side * max_side / squares).max(1);
            pixels::resize(&image, shrink(image.width()), shrink(image.height()))
        }
        Some(tile) => board_image(board, &skin.shared_atlas(tile)),
    }
}

/// The board at `tile` pixels a square, transparent outside its walls.
pub fn picture(board: &Board, skin: &Skin, tile: u32) -> Result<RgbaImage, PictureError> {
    check_board(board, tile)?;
    Ok(board_image(board, &skin.shared_atlas(tile)))
}

/// The board in each built-in skin. From these, `capture` learns what our own tiles look like.
pub fn in_own_skins(board: &Board, tile: u32) -> Vec<RgbaImage> {
    [Skin::workshop(), Skin::flat()].map(|skin| board_image(board, &skin.shared_atlas(tile))).into()
}

/// The bytes of a PNG file.
pub fn png(image: &RgbaImage) -> Result<Vec<u8>, PictureError> {
    check_size(image.width().into(), image.height().into())?;
    let mut bytes = Vec::new();
    // The fast setting does not look for repeats, and a board is little else.
    let encoder =
        PngEncoder::new_with_quality(&mut bytes, CompressionType::Default, FilterType::Up);
    image.write_with_encoder(encoder)?;
    Ok(bytes)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::puzzle::{MAX_SIDE, Tile};
    use crate::render::pixels::Patch;

    fn largest_board() -> Board {
        Board::from_rows(&vec![[Tile::Wall; MAX_SIDE]; MAX_SIDE]).unwrap()
    }

    #[test]
    fn floor_is_drawn_only_inside_the_walls() {
        let board = Board::parse(" #####|##@ .#$|######").unwrap();
        let atlas = Skin::workshop().atlas(16);
        let image = board_image(&board, &atlas);
        let square = |x: u32, y: u32| pixels::crop(&image, Patch::square([x * 16, y * 16], 16));
        assert_eq!(image.dimensions(), (7 * 16, 3 * 16));
        assert_eq!(square(0, 0), RgbaImage::new(16, 16));
        assert_eq!(square(3, 1), atlas.sprite(Sprite::Floor));
        assert_eq!(square(6, 1), atlas.sprite(Sprite::Box { on_goal: false }));
        assert_ne!(square(4, 1), square(3, 1));
        assert!(square(2, 1).pixels().all(|pixel| pixel[3] == 255));
    }

    #[test]
    fn thumbnails_fit() {
        let size = |board: &Board, side| thumbnail(board, &Skin::flat(), side).dimensions();
        let small = Board::parse("#####|#@$.#|#####").unwrap();
        assert_eq!(size(&small, 64), (60, 36));
        assert_eq!(size(&small, 0), (1, 1));
        assert_eq!(size(&Board::default(), 64), (1, 1));
        assert_eq!(size(&largest_board(), 100), (100, 100));
        assert_eq!(size(&Board::parse(&"#".repeat(300)).unwrap(), 100), (100, 1));
    }

    #[test]
    fn a_png_holds_the_same_pixels() {
        let image = picture(&Board::parse(" ###|#@*#|####").unwrap(), &Skin::flat(), 9).unwrap();
        assert_eq!(image::load_from_memory(&png(&image).unwrap()).unwrap().into_rgba8(), image);
    }

    #[test]
    fn limits_are_refused_by_name() {
        let refusal = |board, tile| picture(&board, &Skin::flat(), tile).unwrap_err().to_string();
        assert!(refusal(largest_board(), 48).contains("limit of 128 megapixels"));
        assert!(refusal(largest_board(), 0).contains("1 to 512"));
        assert!(refusal(largest_board(), u32::MAX).contains("1 to 512"));
        assert!(refusal(Board::default(), 48).contains("nothing to draw"));
    }
}
