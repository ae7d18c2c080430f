//! Where a board's squares lie in a picture.

use crate::puzzle::{MAX_SIDE, Region, Square};

/// Equal steps along one side of a picture, in pixels.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Axis {
    pub start: f32,
    pub pitch: f32,
    pub count: usize,
}

impl Axis {
    /// `count` steps from `start` to `end`.
    pub fn between(start: f32, end: f32, count: usize) -> Self {
        Self { start, pitch: (end - start) / count.max(1) as f32, count }
    }

    /// Every step that lies mostly within `length`, if one starts at `phase`.
    pub(super) fn covering(length: usize, pitch: f32, phase: f32) -> Self {
        // Some programs cut the outer walls in half.
        let overhang = 0.6 * pitch;
        let start = (phase + overhang).rem_euclid(pitch) - overhang;
        Self { start, pitch, count: ((length as f32 + overhang - start) / pitch) as usize }
    }

    /// Where a step starts. A fraction lies within the step.
    pub fn at(self, step: f32) -> f32 {
        self.start + step * self.pitch
    }

    pub fn end(self) -> f32 {
        self.at(self.count as f32)
    }

    /// The same part, from 0 to 1, of each step.
    pub(super) fn spans(self, parts: &[[f32; 2]]) -> Vec<[f32; 2]> {
        let of_step = |step| parts.iter().map(move |part| part.map(|t| self.at(step as f32 + t)));
        (0..self.count).flat_map(of_step).collect()
    }

    fn part(self, first: i32, count: i32) -> Self {
        Self { start: self.at(first as f32), pitch: self.pitch, count: count as usize }
    }
}

/// A grid laid over a picture. Its squares need not be square, nor whole pixels.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Frame {
    pub across: Axis,
    pub down: Axis,
}

impl Frame {
    pub fn squares(self) -> usize {
        self.across.count * self.down.count
    }

    pub fn bounds(self) -> Region {
        let last = Square::new(self.across.count as i32 - 1, self.down.count as i32 - 1);
        Region::spanning(Square::default(), last)
    }

    /// The square under a pixel, which may lie beyond the frame.
    pub fn square_at(self, x: f32, y: f32) -> Square {
        let step = |axis: Axis, at: f32| ((at - axis.start) / axis.pitch).floor() as i32;
        Square::new(step(self.across, x), step(self.down, y))
    }

    pub(super) fn part(self, region: Region) -> Self {
        Self {
            across: self.across.part(region.min.x, region.width()),
            down: self.down.part(region.min.y, region.height()),
        }
    }

    /// The squares of another grid that lie where this frame does, if its edges are near theirs.
    pub(super) fn snapped_to(self, grid: Self) -> Option<Self> {
        let snap = |axis: Axis, grid: Axis| {
            let steps = [axis.start, axis.end()].map(|edge| (edge - grid.start) / grid.pitch);
            let [first, end] = steps.map(|step| step.round() as i32);
            let is_near = steps.iter().all(|step| (step - step.round()).abs() < 0.35);
            (is_near && (1..=MAX_SIDE as i32).contains(&end.saturating_sub(first)))
                .then(|| grid.part(first, end - first))
        };
        Some(Self { across: snap(self.across, grid.across)?, down: snap(self.down, grid.down)? })
    }

    /// Where it lies in a picture, if it was found in a copy with a pixel for each of `pixels`.
    pub(super) fn placed(self, pixels: Self) -> Self {
        let place = |axis: Axis, pixels: Axis| Axis {
            start: pixels.at(axis.start),
            pitch: axis.pitch * pixels.pitch,
            ..axis
        };
        Self { across: place(self.across, pixels.across), down: place(self.down, pixels.down) }
    }
}
