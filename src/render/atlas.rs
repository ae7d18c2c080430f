//! Every sprite of a skin at one size, in one image.

use image::RgbaImage;

use super::Sprite;
use super::pixels::{self, Patch};
use super::tiles::Tiles;

/// The most pixels along the side of a square.
pub const MAX_TILE: u32 = 512;

const COLUMNS: u32 = 8;

/// A texture to draw boards from.
///
/// Each sprite's outermost pixels are repeated once around it, so that a sample which falls
/// between pixels never picks up the next sprite.
#[derive(Clone, Debug)]
pub struct Atlas {
    /// With straight alpha.
    pub image: RgbaImage,
    /// The side of a sprite in pixels.
    pub tile: u32,
}

impl Atlas {
    pub(super) fn blank(tile: u32) -> Self {
        let rows = (Sprite::COUNT as u32).div_ceil(COLUMNS);
        Self { image: RgbaImage::new(COLUMNS * (tile + 2), rows * (tile + 2)), tile }
    }

    /// `tiles` are `tile` pixels a side.
    pub(super) fn new(tiles: &Tiles, tile: u32) -> Self {
        let mut atlas = Self::blank(tile);
        for sprite in Sprite::all() {
            let origin = atlas.origin(sprite);
            tiles.stamp(sprite, &mut atlas.image, origin);
            atlas.extrude(origin);
        }
        atlas
    }

    /// The top-left pixel of a sprite.
    #[inline]
    pub fn origin(&self, sprite: Sprite) -> [u32; 2] {
        let index = sprite.index() as u32;
        [index % COLUMNS, index / COLUMNS].map(|n| n * (self.tile + 2) + 1)
    }

    /// Draws a sprite over `target`, which must have room for it.
    pub(super) fn draw(&self, sprite: Sprite, target: &mut RgbaImage, at: [u32; 2]) {
        pixels::draw(target, at, &self.image, Patch::square(self.origin(sprite), self.tile));
    }

    fn extrude(&mut self, [left, top]: [u32; 2]) {
        let (right, bottom) = (left + self.tile - 1, top + self.tile - 1);
        let image = &mut self.image;
        for y in top..=bottom {
            image[(left - 1, y)] = image[(left, y)];
            image[(right + 1, y)] = image[(right, y)];
        }
        for x in left - 1..=right + 1 {
            image[(x, top - 1)] = image[(x, top)];
            image[(x, bottom + 1)] = image[(x, bottom)];
        }
    }

    #[cfg(test)]
    pub(super) fn sprite(&self, sprite: Sprite) -> RgbaImage {
        pixels::crop(&self.image, Patch::square(self.origin(sprite), self.tile))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::render::Skin;

    #[test]
    fn gutters_repeat_the_edge_of_every_sprite() {
        for tile in [1, 2, 13] {
            let atlas = Skin::workshop().atlas(tile);
            for sprite in Sprite::all() {
                let [left, top] = atlas.origin(sprite);
                for y in top - 1..=top + tile {
                    for x in left - 1..=left + tile {
                        let inner = (x.clamp(left, left + tile - 1), y.clamp(top, top + tile - 1));
                        assert_eq!(atlas.image[(x, y)], atlas.image[inner], "{sprite:?}");
                    }
                }
            }
        }
    }

    #[test]
    fn it_fits_the_smallest_texture_limit_at_200_pixels() {
        let (width, height) = Atlas::blank(200).image.dimensions();
        assert!(width.max(height) <= 2048);
    }
}
