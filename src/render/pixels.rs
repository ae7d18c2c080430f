//! Copying, blending and scaling images with straight alpha.

use image::imageops::{self, FilterType};
use image::{Rgba, RgbaImage};

/// A rectangle of pixels.
#[derive(Clone, Copy, Debug)]
pub struct Patch {
    pub origin: [u32; 2],
    pub size: [u32; 2],
}

impl Patch {
    pub fn square(origin: [u32; 2], side: u32) -> Self {
        Self { origin, size: [side; 2] }
    }

    pub fn whole(image: &RgbaImage) -> Self {
        Self { origin: [0, 0], size: image.dimensions().into() }
    }
}

pub fn crop(source: &RgbaImage, patch: Patch) -> RgbaImage {
    let mut image = RgbaImage::new(patch.size[0], patch.size[1]);
    copy(&mut image, [0, 0], source, patch);
    image
}

/// Replaces pixels of `target`. Both rectangles must lie within their images.
pub fn copy(target: &mut RgbaImage, at: [u32; 2], source: &RgbaImage, patch: Patch) {
    for_rows(target, at, source, patch, |under, over| under.copy_from_slice(over));
}

/// Draws over pixels of `target`. Both rectangles must lie within their images.
pub fn draw(target: &mut RgbaImage, at: [u32; 2], source: &RgbaImage, patch: Patch) {
    for_rows(target, at, source, patch, |under, over| {
        for (under, &over) in under.as_chunks_mut().0.iter_mut().zip(over.as_chunks().0) {
            *under = blend(*under, over);
        }
    });
}

fn for_rows(
    target: &mut RgbaImage,
    at: [u32; 2],
    source: &RgbaImage,
    patch: Patch,
    combine: impl Fn(&mut [u8], &[u8]),
) {
    let row = |width: u32, [x, y]: [u32; 2], dy: u32| {
        let start = 4 * ((y + dy) as usize * width as usize + x as usize);
        start..start + 4 * patch.size[0] as usize
    };
    for dy in 0..patch.size[1] {
        let (to, from) = (row(target.width(), at, dy), row(source.width(), patch.origin, dy));
        combine(&mut (**target)[to], &(**source)[from]);
    }
}

/// `over` on top of `under`. Unlike `image`'s blend, this leaves opaque pixels exactly opaque.
#[inline]
pub fn blend(under: [u8; 4], over: [u8; 4]) -> [u8; 4] {
    if over[3] == 0 {
        return under;
    } else if over[3] == u8::MAX || under[3] == 0 {
        return over;
    }
    let top = u32::from(over[3]) * 255;
    let bottom = u32::from(under[3]) * u32::from(u8::MAX - over[3]);
    let total = top + bottom;
    let mix = |n: usize| {
        ((u32::from(over[n]) * top + u32::from(under[n]) * bottom + total / 2) / total) as u8
    };
    [mix(0), mix(1), mix(2), ((total + 127) / 255) as u8]
}

/// Scales an image so that pixel art stays crisp and hidden colours do not bleed into edges.
pub fn resize(image: &RgbaImage, width: u32, height: u32) -> RgbaImage {
    if image.dimensions() == (width, height) {
        return image.clone();
    }
    // Whole-number enlargement first, so that smoothing only softens the last fraction.
    let factor = width.div_ceil(image.width());
    let enlarged = RgbaImage::from_fn(image.width() * factor, image.height() * factor, |x, y| {
        let [r, g, b, alpha] = image.get_pixel(x / factor, y / factor).0;
        let scale = |value: u8| ((u32::from(value) * u32::from(alpha) + 127) / 255) as u8;
        Rgba([scale(r), scale(g), scale(b), alpha])
    });
    let mut resized = imageops::resize(&enlarged, width, height, FilterType::Triangle);
    straighten(&mut resized);
    resized
}

/// Turns premultiplied alpha into straight alpha.
pub fn straighten(image: &mut RgbaImage) {
    for [r, g, b, alpha] in image.as_chunks_mut().0 {
        if *alpha != 0 && *alpha != u8::MAX {
            let alpha = u32::from(*alpha);
            for value in [r, g, b] {
                *value = ((u32::from(*value) * 255 + alpha / 2) / alpha).min(255) as u8;
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn blending_weighs_both_alphas() {
        assert_eq!(blend([0, 0, 0, 255], [255, 100, 0, 51]), [51, 20, 0, 255]);
        assert_eq!(blend([0, 0, 255, 128], [255, 0, 0, 128]), [170, 0, 85, 192]);
    }

    #[test]
    fn a_hidden_colour_does_not_bleed_when_scaled() {
        let pixels = [[0, 255, 0, 255], [255, 0, 255, 0]];
        let image = RgbaImage::from_fn(2, 2, |x, _| Rgba(pixels[x as usize]));
        assert_eq!(resize(&image, 1, 1).get_pixel(0, 0).0, [0, 255, 0, 128]);
    }
}
