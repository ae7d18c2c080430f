//! From a picture to its likeliest board.

use super::cells::Cells;
use super::draft::Capture;
use super::familiar::{Familiar, OwnSkins};
use super::frame::{Axis, Frame};
use super::guess::{Guess, guesses, walls_alone};
use super::phase::frames;
use super::pitch::pitches;
use super::raster::Raster;
use super::reading::{CREDIBLE, Readings};
use crate::cancel::Cancel;
use crate::puzzle::{MAX_SIDE, Region, Tile};

/// A larger picture is searched at a half of its size, or a third, and so on.
const MAX_PIXELS: f32 = 2_400_000.0;
/// A fine pattern around a board can hide its grid. It blurs away at this size, for a second try.
const COARSE_PIXELS: f32 = MAX_PIXELS / 4.0;
/// No grid is tried that would take the squares looked at past this number.
const MAX_SQUARES: usize = 50_000;
/// The least score of a reading, where the user has said that there is a board.
const VOUCHED_FOR: f32 = CREDIBLE - 8.0;

#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[error("no board was found in the picture")]
pub struct NoBoard;

/// Finds a board anywhere in a picture. The result does not depend on the clock.
pub fn capture(picture: &Raster, own: OwnSkins, cancel: &Cancel) -> Result<Capture, NoBoard> {
    let mut familiar = Familiar::new(own);
    let found = match familiar.exported(picture) {
        Some((frame, tiles)) => cropped(picture, frame, vec![Guess::sure(tiles)]),
        None => {
            let whole = [picture.width(), picture.height()].map(|length| [0.0, length as f32]);
            let is_large = (picture.width() * picture.height()) as f32 > COARSE_PIXELS;
            [MAX_PIXELS].into_iter().chain(is_large.then_some(COARSE_PIXELS)).find_map(|most| {
                search(picture, excerpt(picture, whole, most), &mut familiar, CREDIBLE, cancel)
            })
        }
    };
    found.ok_or(NoBoard)
}

/// Finds the board in a rectangle that the user has drawn. Failing that, its squares are read as
/// they lie.
pub fn capture_around(picture: &Raster, area: Frame, own: OwnSkins, cancel: &Cancel) -> Capture {
    let part = excerpt(picture, surroundings(area, 0.3), MAX_PIXELS);
    search(picture, part, &mut Familiar::new(own), VOUCHED_FOR, cancel)
        .unwrap_or_else(|| capture_within(picture, area, None, own))
}

/// Reads the squares of a frame that the user has placed, in place of the frame `before`. There is
/// always a guess, however poor.
///
/// No hand is exact, so the frame gives way to one close by that shows a sound level: one that
/// fits the picture's own grid, or the frame before with rows or columns added or taken away.
pub fn capture_within(
    picture: &Raster,
    frame: Frame,
    before: Option<Frame>,
    own: OwnSkins,
) -> Capture {
    let limit = |axis: Axis| Axis::between(axis.start, axis.end(), axis.count.clamp(1, MAX_SIDE));
    let frame = Frame { across: limit(frame.across), down: limit(frame.down) };
    let (part, pixels) = excerpt(picture, surroundings(frame, 1.0), MAX_PIXELS);
    let is_close = |a: f32, b: f32| (a * pixels.across.pitch / b - 1.0).abs() < 0.08;
    let mut sizes = pitches(&part);
    sizes.retain(|&[x, y]| is_close(x, frame.across.pitch) && is_close(y, frame.down.pitch));
    let found = sizes.into_iter().take(2).flat_map(|pitch| frames(&part, pitch));
    let found = found.filter_map(|grid| frame.snapped_to(grid.placed(pixels)));
    let same_size = found.filter(|snapped| snapped.bounds() == frame.bounds());
    // A change of the counts alone would snap straight back.
    let regrown = before.and_then(|before| {
        frame.snapped_to(before).filter(|&grown| grown.bounds() != before.bounds())
    });

    let mut familiar = Familiar::new(own);
    let close_by = same_size.chain(regrown).map(|frame| (frame, CREDIBLE));
    let mut read = |(frame, least): (Frame, f32)| {
        let cells = Cells::cut(picture, frame);
        let found =
            familiar.read(&cells).map(|tiles| vec![Guess::sure(tiles)]).unwrap_or_else(|| {
                let mut readings = Readings::above(least);
                readings.add(0, &cells);
                guesses(&readings.ranked(), &cells).collect()
            });
        Capture::new(cells, found)
    };
    close_by.chain([(frame, VOUCHED_FOR)]).find_map(&mut read).unwrap_or_else(|| {
        let cells = Cells::cut(picture, frame);
        let guess = walls_alone(&cells);
        Capture::only(cells, guess)
    })
}

/// The pixels that a frame spans each way, with so many squares more on every side.
fn surroundings(frame: Frame, margin: f32) -> [[f32; 2]; 2] {
    [frame.across, frame.down].map(|axis| [axis.at(-margin), axis.at(axis.count as f32 + margin)])
}

/// A part of a picture, shrunk to at `most` so many pixels, and where each of its pixels lies.
fn excerpt(picture: &Raster, spans: [[f32; 2]; 2], most: f32) -> (Raster, Frame) {
    let lengths = [picture.width() as f32, picture.height() as f32];
    let [[left, right], [top, bottom]] =
        [0, 1].map(|i| spans[i].map(|at| at.round().clamp(0.0, lengths[i])));
    let pitch = ((right - left) * (bottom - top) / most).sqrt().ceil().max(1.0);
    let axis =
        |start: f32, end: f32| Axis { start, pitch, count: ((end - start) / pitch) as usize };
    let pixels = Frame { across: axis(left, right), down: axis(top, bottom) };
    (picture.resampled(pixels.across, pixels.down), pixels)
}

/// Tries each likely grid over an excerpt of a picture, for a reading that scores at least `least`.
fn search(
    picture: &Raster,
    (part, pixels): (Raster, Frame),
    familiar: &mut Familiar,
    least: f32,
    cancel: &Cancel,
) -> Option<Capture> {
    let (mut grids, mut readings) = (Vec::<Cells>::new(), Readings::above(least));
    for pitch in pitches(&part) {
        let looked_at: usize = grids.iter().map(|cells| cells.frame.squares()).sum();
        let squares = (pixels.squares() as f32 / (pitch[0] * pitch[1])) as usize;
        // Much finer grids are the slowest, and would only cut up the squares of a good one.
        let most =
            readings.convincing().map_or(usize::MAX, |best| 3 * grids[best.grid].frame.squares());
        if cancel.is_cancelled() {
            return None;
        } else if squares > most || looked_at + squares > MAX_SQUARES {
            continue;
        }
        for frame in frames(&part, pitch) {
            let cells = Cells::cut(&part, frame);
            if let Some((frame, tiles)) = familiar.find(&part, &cells) {
                return cropped(picture, frame.placed(pixels), vec![Guess::sure(tiles)]);
            }
            readings.add(grids.len(), &cells);
            grids.push(cells);
        }
    }
    let readings = readings.ranked();
    let cells = &grids[readings.first()?.grid];
    cropped(picture, cells.frame.placed(pixels), guesses(&readings, cells).collect())
}

/// Cuts a grid over the whole picture down to the board of the first guess.
fn cropped(picture: &Raster, frame: Frame, guesses: Vec<Guess>) -> Option<Capture> {
    let used = Region::around(guesses.first()?.tiles.find(|tile| tile != Tile::Floor))?;
    let guesses = guesses.iter().map(|guess| guess.part(used)).collect();
    Capture::new(Cells::cut(picture, frame.part(used)), guesses)
}
