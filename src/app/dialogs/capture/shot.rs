//! The slow part of opening a picture.

use egui::{Context, TextureHandle};
use image::{RgbaImage, imageops};

use crate::app::kit::icons::upload;
use crate::cancel::Cancel;
use crate::capture::{Capture, Raster, capture};
use crate::render::in_own_skins;

/// The largest texture that every graphics card takes.
const MAX_TEXTURE_SIDE: u32 = 2048;

/// A picture that is ready to be shown, and the board in it if one was found.
pub struct Shot {
    pub(super) texture: TextureHandle,
    pub(super) raster: Raster,
    pub(super) capture: Option<Capture>,
}

impl Shot {
    /// Not for the window's thread.
    pub fn read(ctx: &Context, image: RgbaImage, cancel: &Cancel) -> Self {
        let (width, height) = image.dimensions();
        let texture = match width.max(height).div_ceil(MAX_TEXTURE_SIDE) {
            _ if image.is_empty() => upload(ctx, &RgbaImage::new(1, 1)),
            1 => upload(ctx, &image),
            n => upload(ctx, &imageops::thumbnail(&image, width.div_ceil(n), height.div_ceil(n))),
        };
        let raster = Raster::from(image);
        Self { texture, capture: capture(&raster, in_own_skins, cancel).ok(), raster }
    }
}
