//! Finding where the squares start, once their size is known.
//!
//! Take the picture less its copies one square to the right and one down, plus the copy one square
//! along the diagonal. Textures cancel, and so do the long edges of window frames. What is left
//! lies where the tiles change, and fills whole squares. The right grid is the one that gathers it
//! into the fewest.

use super::frame::{Axis, Frame};
use super::raster::Raster;

/// The most starting places tried along a square's side.
const MAX_STEPS: usize = 12;
/// A difference of this size, summed over the channels, is as likely noise as not.
const NOISE: f32 = 6.0;

/// A hollow's middle is taken at this share of its depth.
const BRIM: f64 = 0.3;

/// The likeliest grids over the whole picture, best first.
pub(super) fn frames(picture: &Raster, pitch: [f32; 2]) -> Vec<Frame> {
    let lengths = [picture.width(), picture.height()];
    let steps = pitch.map(|pitch| ((pitch / 1.5) as usize).clamp(5, MAX_STEPS));
    let [across, down] = [0, 1].map(|i| {
        let squares = (lengths[i] as f32 / pitch[i] - 0.05).ceil().max(2.0) as usize;
        Axis { start: 0.0, pitch: pitch[i] / steps[i] as f32, count: squares * steps[i] }
    });
    let costs = Costs::of(&picture.resampled(across, down), steps);
    let frame = |place: [f32; 2]| Frame {
        across: Axis::covering(lengths[0], pitch[0], place[0] * across.pitch),
        down: Axis::covering(lengths[1], pitch[1], place[1] * down.pitch),
    };
    costs.hollows().into_iter().map(frame).collect()
}

/// How scattered the changes are, for each starting place.
struct Costs {
    steps: [usize; 2],
    values: Vec<f64>,
}

impl Costs {
    fn of(samples: &Raster, steps @ [nx, ny]: [usize; 2]) -> Self {
        let (width, height) = (samples.width() - nx, samples.height() - ny);
        // Each change, summed with those to its right within a square. Squares wrap round, so
        // that every starting place has the same number and the picture's edge favours none.
        let mut sums = vec![0_i32; width * height];
        let mut changes = vec![0; width + nx];
        for (y, sums) in sums.chunks_exact_mut(width).enumerate() {
            let (upper, lower) = (samples.row(y), samples.row(y + ny));
            for x in 0..width {
                let (a, b, c, d) = (upper[x], upper[x + nx], lower[x], lower[x + nx]);
                let twist = |i: usize| {
                    (i32::from(a[i]) - i32::from(b[i]) - i32::from(c[i]) + i32::from(d[i])).abs()
                };
                changes[x] = twist(0) + twist(1) + twist(2);
            }
            changes.copy_within(..nx, width);
            let mut sum: i32 = changes[..nx].iter().sum();
            for x in 0..width {
                sums[x] = sum;
                sum += changes[x + nx] - changes[x];
            }
        }
        let row = |y: usize| &sums[y % height * width..][..width];
        let mut squares: Vec<i32> = (0..width).map(|x| (0..ny).map(|y| row(y)[x]).sum()).collect();
        let mut values = vec![0.0; nx * ny];
        let (noise, mut costs) = (NOISE * (nx * ny) as f32, vec![0.0; width]);
        for y in 0..height {
            for (cost, &sum) in costs.iter_mut().zip(&squares) {
                *cost = (sum as f32 + noise).sqrt().sqrt();
            }
            for costs in costs.chunks_exact(nx) {
                let totals = &mut values[y % ny * nx..];
                totals.iter_mut().zip(costs).for_each(|(total, &cost)| *total += f64::from(cost));
            }
            for ((sum, entering), leaving) in squares.iter_mut().zip(row(y + ny)).zip(row(y)) {
                *sum += entering - leaving;
            }
        }
        Self { steps, values }
    }

    fn at(&self, x: i32, y: i32) -> f64 {
        let [nx, ny] = self.steps.map(|steps| steps as i32);
        self.values[(y.rem_euclid(ny) * nx + x.rem_euclid(nx)) as usize]
    }

    /// The middle of the deepest hollow, and of a second if it is nearly as deep.
    fn hollows(&self) -> Vec<[f32; 2]> {
        let [nx, ny] = self.steps.map(|steps| steps as i32);
        let mean = self.values.iter().sum::<f64>() / self.values.len() as f64;
        let mut places: Vec<_> = (0..ny).flat_map(|y| (0..nx).map(move |x| (x, y))).collect();
        places.retain(|&(x, y)| {
            (-1..=1).all(|dy| (-1..=1).all(|dx| self.at(x + dx, y + dy) >= self.at(x, y)))
        });
        places.sort_by(|a, b| self.at(a.0, a.1).total_cmp(&self.at(b.0, b.1)));
        let deepest = places.first().map_or(0.0, |&(x, y)| mean - self.at(x, y));
        let mut found: Vec<[f32; 2]> = Vec::new();
        for (x, y) in places {
            let depth = mean - self.at(x, y);
            if depth <= mean * 1e-6 || depth < deepest * 0.4 || found.len() == 2 {
                break;
            }
            let place = [
                x as f32 + middle(nx, depth, |step| self.at(x + step, y)),
                y as f32 + middle(ny, depth, |step| self.at(x, y + step)),
            ];
            let is_apart = |other: &[f32; 2]| {
                (0..2).any(|i| {
                    let turns = (other[i] - place[i]) / self.steps[i] as f32;
                    (turns - turns.round()).abs() > 0.12
                })
            };
            if found.iter().all(is_apart) {
                found.push(place);
            }
        }
        found
    }
}

/// How far the middle of a hollow lies from its lowest step. Where tiles have margins, its bottom
/// is flat.
fn middle(steps: i32, depth: f64, cost: impl Fn(i32) -> f64) -> f32 {
    let brim = cost(0) + depth * BRIM;
    let reach = |way: i32| {
        let step = (1..steps).find(|step| cost(step * way) > brim).unwrap_or(1);
        let (low, high) = (cost((step - 1) * way), cost(step * way));
        f64::from(step - 1) + ((brim - low) / (high - low).max(f64::EPSILON)).min(1.0)
    };
    ((reach(1) - reach(-1)) / 2.0) as f32
}
