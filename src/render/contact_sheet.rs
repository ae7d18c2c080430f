//! A whole collection on one page.

use image::{Rgba, RgbaImage};

use super::lettering::Lettering;
use super::picture::{check_size, check_tile};
use super::pixels::{self, Patch};
use super::{PictureError, Skin, board_image};
use crate::cancel::Cancel;
use crate::puzzle::Collection;

const PAPER: Rgba<u8> = Rgba([255; 4]);
const INK: [u8; 3] = [0x22, 0x24, 0x2a];
const PALE_INK: [u8; 3] = [0x66, 0x6a, 0x73];

/// Every level at `tile` pixels a square, numbered and titled, under the collection's title and
/// author. `progress` is told the share done, from 0 to 1.
pub fn contact_sheet(
    collection: &Collection,
    skin: &Skin,
    tile: u32,
    cancel: &Cancel,
    progress: &dyn Fn(f32),
) -> Result<RgbaImage, PictureError> {
    check_tile(tile)?;
    let em = (tile * 2 / 3).clamp(14, 64);
    let margin = 2 * em;
    let headings = [(&collection.title, 2 * em, INK), (&collection.author, em, PALE_INK)];
    let headings = headings.into_iter().filter(|(text, ..)| !text.trim().is_empty());
    let heading_height: u32 = headings.clone().map(|(_, height, _)| height * 5 / 4).sum();
    let top = margin + heading_height + heading_height.min(em);

    let boards = collection.levels.iter().map(|level| &level.board);
    let sizes: Vec<_> = boards.map(|b| [b.width(), b.height()].map(|n| n as u32 * tile)).collect();
    let page = Page::arrange(&sizes, em).ok_or(PictureError::Empty)?;
    let (width, height) = (page.width + 2 * margin, page.height + u64::from(top));
    check_size(width.into(), height)?;
    let mut image = RgbaImage::from_pixel(width, height as u32, PAPER);

    let mut y = margin;
    for (text, height, colour) in headings {
        let lettering = Lettering::new(height)?;
        lettering.draw(&mut image, [margin, y], &lettering.fit(text, page.width), colour);
        y += height * 5 / 4;
    }

    let (atlas, lettering) = (skin.shared_atlas(tile), Lettering::new(em)?);
    for (index, (level, place)) in collection.levels.iter().zip(&page.places).enumerate() {
        if cancel.is_cancelled() {
            return Err(PictureError::Cancelled);
        }
        let centred = |width: u32| margin + place.left + place.width.saturating_sub(width) / 2;
        let bottom = top + place.bottom as u32;
        let board = board_image(&level.board, &atlas);
        let at = [centred(board.width()), bottom - board.height()];
        pixels::draw(&mut image, at, &board, Patch::whole(&board));
        let caption = lettering.fit(&caption(index + 1, &level.title), place.width);
        lettering.draw(
            &mut image,
            [centred(lettering.width(&caption)), bottom + em / 2],
            &caption,
            INK,
        );
        progress((index + 1) as f32 / sizes.len() as f32);
    }
    Ok(image)
}

/// Many collections title their levels by number, which need not be said twice.
fn caption(number: usize, title: &str) -> String {
    match title.trim() {
        title if title.is_empty() || title.parse() == Ok(number) => number.to_string(),
        title => format!("{number}. {title}"),
    }
}

/// Boards in rows of equal columns. One that is far wider than the rest takes several columns.
struct Page {
    width: u32,
    /// Wide enough for any number of levels, since the limit is checked afterwards.
    height: u64,
    places: Vec<Place>,
}

/// A board's share of a row. It stands on `bottom`, with its caption below.
struct Place {
    left: u32,
    width: u32,
    bottom: u64,
}

impl Page {
    /// `None` if there are no boards.
    fn arrange(sizes: &[[u32; 2]], em: u32) -> Option<Self> {
        let (gap, caption) = (2 * em, 7 * em / 2);
        let mut widths: Vec<_> = sizes.iter().map(|&[width, _]| width.max(8 * em)).collect();
        widths.sort_unstable();
        let median = *widths.get(widths.len() / 2)?;
        let pitch = widths.iter().rfind(|&&width| width <= median * 3 / 2)? + gap;
        let span = |width: u32| (width + gap).div_ceil(pitch);

        // Aim for a page somewhat wider than it is high.
        let cell_heights = sizes.iter().map(|&[w, h]| f64::from(span(w)) * f64::from(h + caption));
        let columns = (1.3 * cell_heights.sum::<f64>() / f64::from(pitch)).sqrt().ceil() as u32;
        let columns = columns.min(sizes.len() as u32).max(span(*widths.last()?));

        let mut page = Self { width: columns * pitch - gap, height: 0, places: Vec::new() };
        let mut rest = sizes;
        while !rest.is_empty() {
            let ends = rest.iter().scan(0, |end, &[width, _]| {
                *end += span(width);
                Some(*end)
            });
            let row;
            (row, rest) = rest.split_at(ends.take_while(|&end| end <= columns).count());
            let bottom = page.height + u64::from(row.iter().map(|&[_, height]| height).max()?);
            let mut left = 0;
            for &[width, _] in row {
                page.places.push(Place { left, width: span(width) * pitch - gap, bottom });
                left += span(width) * pitch;
            }
            page.height = bottom + u64::from(caption);
        }
        Some(page)
    }
}

#[cfg(test)]
mod tests {
    use std::cell::RefCell;
    use std::sync::Arc;

    use proptest::prelude::*;

    use super::*;
    use crate::puzzle::{Board, Level};

    fn collection(count: usize) -> Collection {
        let level = Arc::new(Level::from(Board::parse("#####|#@$.#|#####").unwrap()));
        Collection { levels: vec![level; count], ..Collection::default() }
    }

    fn sheet(collection: &Collection) -> Result<RgbaImage, PictureError> {
        contact_sheet(collection, &Skin::flat(), 16, &Cancel::default(), &|_| {})
    }

    proptest! {
        #[test]
        fn boards_stay_on_the_page_and_apart(
            sizes in prop::collection::vec([0..3000u32, 0..3000u32], 1..40),
        ) {
            let page = Page::arrange(&sizes, 14).unwrap();
            prop_assert_eq!(page.places.len(), sizes.len());
            for (index, (place, &[width, height])) in page.places.iter().zip(&sizes).enumerate() {
                prop_assert!(width <= place.width && place.left + place.width <= page.width);
                prop_assert!(u64::from(height) <= place.bottom && place.bottom < page.height);
                for earlier in &page.places[..index] {
                    let is_above = earlier.bottom < place.bottom - u64::from(height);
                    let is_beside = earlier.bottom == place.bottom && earlier.left + earlier.width < place.left;
                    prop_assert!(is_above || is_beside);
                }
            }
        }
    }

    #[test]
    fn titles_are_drawn() {
        let mut titled = collection(3);
        Arc::make_mut(&mut titled.levels[2]).title = "Hall".into();
        let (plain, captioned) = (sheet(&collection(3)).unwrap(), sheet(&titled).unwrap());
        assert!(plain.dimensions() == captioned.dimensions() && plain != captioned);
        titled.title = "Halls".into();
        assert!(sheet(&titled).unwrap().height() > plain.height());
        assert_eq!([caption(3, "Hall"), caption(3, "03"), caption(3, "")], ["3. Hall", "3", "3"]);
    }

    #[test]
    fn it_reports_progress_and_stops_when_cancelled() {
        let (cancel, shares) = (Cancel::default(), RefCell::new(Vec::new()));
        let progress = |share| {
            shares.borrow_mut().push(share);
            if share >= 0.5 {
                cancel.cancel();
            }
        };
        let result = contact_sheet(&collection(4), &Skin::flat(), 8, &cancel, &progress);
        assert!(matches!(result, Err(PictureError::Cancelled)));
        assert_eq!(shares.into_inner(), [0.25, 0.5]);
    }

    #[test]
    fn too_few_and_too_many_levels_are_refused() {
        assert!(matches!(sheet(&collection(0)), Err(PictureError::Empty)));
        assert!(matches!(sheet(&collection(100_000)), Err(PictureError::TooLarge { .. })));
    }
}
