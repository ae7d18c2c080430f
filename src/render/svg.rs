//! Turning SVG into pixels.

use image::RgbaImage;
use resvg::tiny_skia::{PixmapMut, Transform};
use resvg::usvg::{self, Tree};

use super::pixels;

/// The largest side that [`svg_image`] draws.
const MAX_SIDE: u32 = 4096;

/// Draws a square picture such as an icon. `None` if it is not SVG, or the size is absurd.
pub fn svg_image(svg: &str, side: u32) -> Option<RgbaImage> {
    let tree = parse(svg.as_bytes()).ok()?;
    (1..=MAX_SIDE).contains(&side).then(|| rasterise(&tree, side, side))
}

pub(super) fn parse(svg: &[u8]) -> Result<Tree, usvg::Error> {
    // A skin comes from a stranger, and has no business reading other files.
    let mut resolvers = usvg::Resolvers::default();
    resolvers.image_href.resolve_string = Box::new(|_, _, _| None);
    Tree::from_data(svg, &usvg::Options::default(), &resolvers)
}

/// Stretches the drawing to the given size.
pub(super) fn rasterise(tree: &Tree, width: u32, height: u32) -> RgbaImage {
    let mut image = RgbaImage::new(width, height);
    if let Some(mut pixmap) = PixmapMut::from_bytes(&mut image, width, height) {
        let size = tree.size();
        let scale =
            Transform::from_scale(width as f32 / size.width(), height as f32 / size.height());
        resvg::render(tree, scale, &mut pixmap);
    }
    pixels::straighten(&mut image);
    image
}

#[cfg(test)]
mod tests {
    use std::fs;

    use super::*;

    #[test]
    fn every_icon_is_white_and_stays_inside_its_square() {
        let folder = concat!(env!("CARGO_MANIFEST_DIR"), "/assets/icons");
        let paths: Vec<_> = fs::read_dir(folder).unwrap().map(|e| e.unwrap().path()).collect();
        assert!(!paths.is_empty());
        for path in paths {
            let image = svg_image(&fs::read_to_string(&path).unwrap(), 48).unwrap();
            let ink: Vec<_> = image.enumerate_pixels().filter(|(.., p)| p[3] > 64).collect();
            assert!(ink.len() > 50, "{path:?} is blank");
            for (x, y, pixel) in ink {
                assert!(pixel.0[..3].iter().all(|&value| value > 245), "{path:?} is not white");
                assert!(x.min(y) > 0 && x.max(y) < 47, "{path:?} touches the edge");
            }
        }
    }

    #[test]
    fn bad_text_and_bad_sizes_give_nothing() {
        let icon = include_str!("../../assets/app-icon.svg");
        assert_eq!(svg_image(icon, 32).unwrap().dimensions(), (32, 32));
        assert!(svg_image("<html>", 32).is_none());
        assert!(svg_image(icon, 0).is_none());
        assert!(svg_image(icon, u32::MAX).is_none());
    }
}
