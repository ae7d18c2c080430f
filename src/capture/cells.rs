//! A picture cut into the squares of a frame.

use std::array;
use std::sync::OnceLock;

use super::frame::Frame;
use super::look::{Look, Material, Patches, SIDE};
use super::raster::Raster;
use crate::puzzle::{Grid, Square};

/// What is left out at each end of a square's side, lest a neighbour show there: a share of the
/// side, and some pixels. Goals are often marked only at the very corners.
const RIM: f32 = 0.02;
const RIM_PIXELS: f32 = 0.5;
/// The width of a patch. Patches overlap, so that a small shift is a small change.
const PATCH: f32 = 0.16;

pub(super) struct Cells {
    pub frame: Frame,
    pub materials: Grid<Material>,
    samples: Raster,
    /// Few squares are ever looked at closely.
    looks: Vec<OnceLock<Box<Look>>>,
}

impl Cells {
    pub fn cut(picture: &Raster, frame: Frame) -> Self {
        let [columns, rows] = [frame.across, frame.down].map(|axis| {
            let rim = (RIM + RIM_PIXELS / axis.pitch).min(0.08);
            let step = (1.0 - 2.0 * rim - PATCH) / (SIDE - 1) as f32;
            let part = |index| [0.0, PATCH].map(|end| rim + index as f32 * step + end);
            axis.spans(&array::from_fn::<_, SIDE, _>(part))
        });
        let samples = picture.averaged(&columns, &rows);
        let material = |square| Material::of(&patches(&samples, square));
        let materials = Grid::from_fn(frame.across.count, frame.down.count, material);
        Self { frame, materials, samples, looks: vec![OnceLock::new(); frame.squares()] }
    }

    /// The square must be one of the frame's.
    pub fn look(&self, square: Square) -> &Look {
        self.looks[square.y as usize * self.frame.across.count + square.x as usize].get_or_init(
            || {
                let pitch = self.frame.across.pitch.min(self.frame.down.pitch);
                Box::new(Look::new(
                    patches(&self.samples, square),
                    self.materials.at(square),
                    pitch,
                ))
            },
        )
    }

    /// The squares that look like this one: those before the widest gap in their distances from it.
    pub fn like(&self, square: Square) -> Vec<Square> {
        const NOISE: f32 = 5.0;
        const FURTHEST: f32 = 30.0;
        let look = self.look(square);
        let mut others: Vec<_> = self
            .materials
            .iter()
            .map(|(other, _)| (look.distance(self.look(other)), other))
            .collect();
        others.sort_by(|a, b| a.0.total_cmp(&b.0));
        let gap = |last: usize| {
            let next = others.get(last + 1).map_or(2.0 * FURTHEST, |next| next.0);
            (next + NOISE) / (others[last].0 + NOISE)
        };
        let near = (0..others.len()).take_while(|&last| others[last].0 <= FURTHEST);
        let last = near.max_by(|&a, &b| gap(a).total_cmp(&gap(b))).unwrap_or(0);
        others[..=last].iter().map(|&(_, other)| other).collect()
    }
}

fn patches(samples: &Raster, square: Square) -> Patches {
    let mut values = [0; _];
    for (y, target) in values.as_chunks_mut::<3>().0.chunks_exact_mut(SIDE).enumerate() {
        let row = &samples.row(square.y as usize * SIDE + y)[square.x as usize * SIDE..];
        for (target, &[red, green, blue, _]) in target.iter_mut().zip(row) {
            *target = [red, green, blue];
        }
    }
    values
}
