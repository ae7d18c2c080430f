//! Opaque pixels, and their averages over any rectangles.

use image::RgbaImage;

use super::frame::Axis;

/// What shows through a transparent picture: a colour that neither walls nor lines tend to have.
const BACKDROP: [u32; 3] = [196, 160, 214];

/// Red, green, blue, and a fourth byte that only keeps the arithmetic aligned.
pub(super) type Pixel = [u8; 4];

/// A picture made ready for reading.
pub struct Raster {
    width: usize,
    height: usize,
    bytes: Vec<u8>,
}

impl From<RgbaImage> for Raster {
    fn from(image: RgbaImage) -> Self {
        let (width, height) = (image.width() as usize, image.height() as usize);
        let mut bytes = image.into_raw();
        for pixel in bytes.as_chunks_mut::<4>().0.iter_mut().filter(|pixel| pixel[3] < 255) {
            let alpha = u32::from(pixel[3]);
            for (channel, behind) in pixel.iter_mut().zip(BACKDROP) {
                *channel = ((u32::from(*channel) * alpha + behind * (255 - alpha)) / 255) as u8;
            }
        }
        Self { width, height, bytes }
    }
}

impl Raster {
    pub fn width(&self) -> usize {
        self.width
    }

    pub fn height(&self) -> usize {
        self.height
    }

    pub(super) fn row(&self, y: usize) -> &[Pixel] {
        &self.bytes.as_chunks().0[y * self.width..][..self.width]
    }

    /// One pixel for each pair of steps.
    pub(super) fn resampled(&self, across: Axis, down: Axis) -> Self {
        self.averaged(&across.spans(&[[0.0, 1.0]]), &down.spans(&[[0.0, 1.0]]))
    }

    /// One pixel for each pair of spans: the mean colour of that rectangle. The edge of the
    /// picture stands in for what lies beyond it.
    pub(super) fn averaged(&self, columns: &[[f32; 2]], rows: &[[f32; 2]]) -> Self {
        let (width, height) = (columns.len(), rows.len());
        let mut bytes = vec![0; width * height * 4];
        if self.width == 0 || self.height == 0 || bytes.is_empty() {
            return Self { width, height, bytes };
        }
        let columns: Vec<_> = columns.iter().map(|&span| Taps::new(span, self.width)).collect();
        let left = columns.iter().map(|taps| taps.first).min().unwrap_or(0);
        let right = columns.iter().map(|taps| taps.first + taps.weights.len()).max().unwrap_or(0);
        let mut line = vec![0_u16; (right - left) * 4];
        for (&span, target) in rows.iter().zip(bytes.chunks_exact_mut(width * 4)) {
            let taps = Taps::new(span, self.height);
            line.fill(0);
            for (y, &weight) in (taps.first..).zip(&taps.weights) {
                let source = self.row(y)[left..right].as_flattened();
                line.iter_mut().zip(source).for_each(|(sum, &v)| *sum += u16::from(v) * weight);
            }
            let line = line.as_chunks::<4>().0;
            for (taps, target) in columns.iter().zip(target.as_chunks_mut::<4>().0) {
                let mut sum = [1 << 15; 4];
                for (pixel, &weight) in line[taps.first - left..].iter().zip(&taps.weights) {
                    let weight = u32::from(weight);
                    sum[0] += u32::from(pixel[0]) * weight;
                    sum[1] += u32::from(pixel[1]) * weight;
                    sum[2] += u32::from(pixel[2]) * weight;
                    sum[3] += u32::from(pixel[3]) * weight;
                }
                let [red, green, blue, spare] = sum;
                *target = [
                    (red >> 16) as u8,
                    (green >> 16) as u8,
                    (blue >> 16) as u8,
                    (spare >> 16) as u8,
                ];
            }
        }
        Self { width, height, bytes }
    }
}

/// How much each pixel counts toward the mean of a span. The weights add up to 256.
struct Taps {
    first: usize,
    weights: Vec<u16>,
}

impl Taps {
    fn new([from, to]: [f32; 2], length: usize) -> Self {
        let length = length as f32;
        // A span of under a pixel is widened to one, which blends its two neighbours.
        let slack = (1.0 - (to - from)).max(0.0) / 2.0;
        let from = (from - slack).clamp(0.0, length - 1.0);
        let to = (to + slack).clamp(from + 1.0, length.max(from + 1.0));
        let share =
            |x: usize| (((x as f32 - from) / (to - from)).clamp(0.0, 1.0) * 256.0 + 0.5) as u16;
        let (first, end) = (from as usize, to.ceil().min(length) as usize);
        Self { first, weights: (first..end).map(|x| share(x + 1) - share(x)).collect() }
    }
}
