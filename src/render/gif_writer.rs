//! Writing a looping GIF as a first picture and the changes to it.

use std::collections::HashMap;

use color_quant::NeuQuant;
use gif::{DisposalMethod, Encoder, Frame, Repeat};
use image::{Rgba, RgbaImage};

use super::{PictureError, pixels};
use crate::puzzle::{Region, Square};

/// The palette's last entry: see-through in the first frame, and "as before" in the others.
const CLEAR: u8 = u8::MAX;
/// The quantiser learns from this many pixels, however many it is shown.
const SAMPLES: usize = 60_000;

/// Sides must fit in 16 bits, which the limit on pictures sees to.
pub struct GifWriter {
    encoder: Encoder<Vec<u8>>,
    palette: Palette,
    width: usize,
    /// What a viewer shows once `pending` is drawn.
    screen: Vec<u8>,
    /// Held back, because its delay may still grow.
    pending: Frame<'static>,
}

impl GifWriter {
    /// `swatches` holds the colours to expect. Delays are in hundredths of a second.
    pub fn new(first: &RgbaImage, swatches: &RgbaImage, delay: u16) -> Result<Self, PictureError> {
        let mut palette = Palette::learn(swatches);
        let (width, height) = (first.width() as u16, first.height() as u16);
        let mut encoder = Encoder::new(Vec::new(), width, height, &palette.entries())?;
        encoder.set_repeat(Repeat::Infinite)?;
        let is_clear = |pixel: &Rgba<u8>| pixel[3] == 0;
        let index = |pixel| if is_clear(pixel) { CLEAR } else { palette.index(*pixel) };
        let screen: Vec<_> = first.pixels().map(index).collect();
        let whole = Region::spanning(
            Square::default(),
            Square::new(i32::from(width) - 1, i32::from(height) - 1),
        );
        let pending = frame(whole, screen.clone(), delay);
        Ok(Self { encoder, palette, width: width.into(), screen, pending })
    }

    /// Adds a frame in which `patch` replaces the pixels from `at`.
    pub fn change(
        &mut self,
        at: [u32; 2],
        patch: &RgbaImage,
        delay: u16,
    ) -> Result<(), PictureError> {
        let mut changes = Vec::new();
        for (x, y, &pixel) in patch.enumerate_pixels() {
            let (x, y) = (at[0] + x, at[1] + y);
            let shown = &mut self.screen[y as usize * self.width + x as usize];
            let index = self.palette.index(pixel);
            // A pixel once drawn cannot become see-through again, so it turns white.
            if *shown != index && !(*shown == CLEAR && pixel[3] == 0) {
                *shown = index;
                changes.push((Square::new(x as i32, y as i32), index));
            }
        }
        let Some(region) = Region::around(changes.iter().map(|&(place, _)| place)) else {
            self.pending.delay = self.pending.delay.saturating_add(delay);
            return Ok(());
        };
        let mut indices = vec![CLEAR; (region.width() * region.height()) as usize];
        for (place, index) in changes {
            let offset = place - region.min;
            indices[(offset.y * region.width() + offset.x) as usize] = index;
        }
        let previous = std::mem::replace(&mut self.pending, frame(region, indices, delay));
        Ok(self.encoder.write_frame(&previous)?)
    }

    /// The file's bytes, with the last frame held for `delay`.
    pub fn finish(mut self, delay: u16) -> Result<Vec<u8>, PictureError> {
        self.pending.delay = delay;
        self.encoder.write_frame(&self.pending)?;
        Ok(self.encoder.into_inner()?)
    }
}

fn frame(region: Region, indices: Vec<u8>, delay: u16) -> Frame<'static> {
    Frame {
        left: region.min.x as u16,
        top: region.min.y as u16,
        width: region.width() as u16,
        height: region.height() as u16,
        buffer: indices.into(),
        transparent: Some(CLEAR),
        dispose: DisposalMethod::Keep,
        delay,
        ..Frame::default()
    }
}

/// One set of colours for all frames, so that nothing flickers.
struct Palette {
    quantiser: NeuQuant,
    known: HashMap<Rgba<u8>, u8>,
    /// Most pixels repeat the one before, which is far cheaper to test than the map.
    last: Option<(Rgba<u8>, u8)>,
}

impl Palette {
    fn learn(swatches: &RgbaImage) -> Self {
        let pixels: &[[u8; 4]] = swatches.as_chunks().0;
        let sample =
            |n: usize| on_white(pixels[(n as u64 * pixels.len() as u64 / SAMPLES as u64) as usize]);
        let samples: Vec<_> = (0..SAMPLES).flat_map(sample).collect();
        Self {
            quantiser: NeuQuant::new(1, CLEAR.into(), &samples),
            known: HashMap::new(),
            last: None,
        }
    }

    fn entries(&self) -> Vec<u8> {
        let mut entries = self.quantiser.color_map_rgb();
        entries.extend([u8::MAX; 3]);
        entries
    }

    fn index(&mut self, pixel: Rgba<u8>) -> u8 {
        if let Some((last, index)) = self.last
            && last == pixel
        {
            return index;
        }
        let nearest = || self.quantiser.index_of(&on_white(pixel.0)) as u8;
        let index = *self.known.entry(pixel).or_insert_with(nearest);
        self.last = Some((pixel, index));
        index
    }
}

/// GIF has no partial transparency.
fn on_white(pixel: [u8; 4]) -> [u8; 4] {
    pixels::blend([u8::MAX; 4], pixel)
}
