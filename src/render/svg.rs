//! Turning SVG into pixels.

use std::iter::successors;
use std::thread;

use image::RgbaImage;
use resvg::tiny_skia::{PixmapMut, Transform};
use resvg::usvg::{self, ClipPath, Group, Mask, Node, Tree};

use super::pixels;
use super::skin_error::{MAX_NESTING, SkinError};

/// The largest side that [`svg_image`] draws.
const MAX_SIDE: u32 = 4096;
/// In bytes. It is only set aside, and takes no memory until it is used.
const STACK_A_STEP: usize = 32 << 10;

/// Draws a square picture such as an icon. `None` if it is not SVG, or the size is absurd.
pub fn svg_image(svg: &str, side: u32) -> Option<RgbaImage> {
    let tree = parse(svg.as_bytes()).ok()?;
    (1..=MAX_SIDE).contains(&side).then(|| rasterise(&tree, side, side))
}

/// Drawing and dropping the result take little stack, on whatever thread.
pub(super) fn parse(svg: &[u8]) -> Result<Tree, SkinError> {
    let parse = || {
        // A skin comes from a stranger, and has no business reading other files.
        let mut resolvers = usvg::Resolvers::default();
        resolvers.image_href.resolve_string = Box::new(|_, _, _| None);
        resolvers.image_href.resolve_data = Box::new(|_, _, _, _| None);
        let tree = Tree::from_data(svg, &usvg::Options::default(), &resolvers)?;
        is_within(tree.root(), MAX_NESTING).then_some(tree).ok_or(SkinError::TooDeep)
    };
    // usvg goes down once for each of up to 1,024 nested elements, and without limit for each
    // reference, which needs an element with an `id`.
    let steps = 1024 + svg.windows(2).filter(|pair| pair == b"id").count();
    thread::scope(|scope| {
        let builder = thread::Builder::new().stack_size(steps.saturating_mul(STACK_A_STEP));
        let parser = builder.spawn_scoped(scope, parse).map_err(|_| SkinError::TooDeep)?;
        parser.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic))
    })
}

/// Whether groups, masks, clips, patterns and filters lie at most `depth` deep in each other.
fn is_within(group: &Group, depth: usize) -> bool {
    let clips = successors(group.clip_path(), |clip| clip.clip_path()).map(ClipPath::root);
    let masks = successors(group.mask(), |mask| mask.mask()).map(Mask::root);
    let mut is_so = depth > 0
        && [clips.collect::<Vec<_>>(), masks.collect()].iter().all(|chain| {
            (1..).zip(chain).all(|(link, root)| is_within(root, depth.saturating_sub(link)))
        });
    let mut visit = |inner: &Group| is_so = is_so && is_within(inner, depth - 1);
    for node in group.children() {
        match node {
            Node::Group(inner) if inner.filters().is_empty() => visit(inner),
            Node::Group(inner) => {
                visit(inner);
                node.subroots(&mut visit);
            }
            _ => node.subroots(&mut visit),
        }
    }
    is_so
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
    fn nesting_of_any_kind_and_depth_is_drawn_or_refused_on_a_small_stack() {
        let square = "<rect width='9' height='9' fill='white'";
        let groups = |depth| {
            format!("{}{square}/>{}", "<g opacity='.99'>".repeat(depth), "</g>".repeat(depth))
        };
        let chain = |depth: usize, link: &dyn Fn(usize, String) -> String, user: &str| {
            let links: String = (0..depth).map(|n| link(n, format!("url(#n{})", n + 1))).collect();
            format!("{links}{square} {user}='url(#n0)'/>")
        };
        let mask = |n, next| format!("<mask id='n{n}' mask='{next}'>{square}/></mask>");
        let clip =
            |n, next| format!("<clipPath id='n{n}'>{square} clip-path='{next}'/></clipPath>");
        let pattern = |n, next| {
            format!("<pattern id='n{n}' width='1' height='1'>{square} stroke='{next}'/></pattern>")
        };
        let is_drawn = |body: String| {
            let svg =
                format!("<svg xmlns='http://www.w3.org/2000/svg' viewBox='0 0 9 9'>{body}</svg>");
            let small = thread::Builder::new().stack_size(512 << 10);
            small.spawn(move || svg_image(&svg, 9).is_some()).unwrap().join().unwrap()
        };
        for (depth, fits) in [(MAX_NESTING / 3, true), (1000, false), (2000, false)] {
            assert_eq!(is_drawn(groups(depth)), fits);
            assert_eq!(is_drawn(chain(depth, &mask, "mask")), fits);
            assert_eq!(is_drawn(chain(depth, &clip, "clip-path")), fits);
            assert_eq!(is_drawn(chain(depth, &pattern, "stroke")), fits);
        }
        assert!(is_drawn(groups(MAX_NESTING - 1)));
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
