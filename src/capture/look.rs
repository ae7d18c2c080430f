//! What a square looks like, and how much two differ. Distances are in levels of 0 to 255.

use std::array;

/// A look is this many patches a side.
pub(super) const SIDE: usize = 8;
const VALUES: usize = SIDE * SIDE * 3;

/// The mean colours of a square's patches, in reading order.
pub(super) type Patches = [u8; VALUES];

/// What a square is made of, whatever its pattern. The joins of a wall hardly change it.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Material([i16; 9]);

impl Material {
    /// Values are kept in quarters of a level.
    const FINENESS: i32 = 4;

    /// For each channel: the mean, the mean of the middle, and the spread about the mean.
    pub fn of(patches: &Patches) -> Self {
        let pixels = patches.as_chunks::<3>().0;
        let (mut whole, mut middle, mut spread) = ([0; 3], [0; 3], [0; 3]);
        for (index, pixel) in pixels.iter().enumerate() {
            let share = i32::from(is_in_middle(index));
            for channel in 0..3 {
                whole[channel] += i32::from(pixel[channel]);
                middle[channel] += share * i32::from(pixel[channel]);
            }
        }
        let count = pixels.len() as i32;
        for pixel in pixels {
            for channel in 0..3 {
                spread[channel] += (i32::from(pixel[channel]) * count - whole[channel]).abs();
            }
        }
        let parts = [(whole, count), (middle, count / 4), (spread, count * count)];
        Self(array::from_fn(|i| (parts[i / 3].0[i % 3] * Self::FINENESS / parts[i / 3].1) as i16))
    }

    /// The median of each value.
    pub fn typical(materials: &[Self]) -> Self {
        Self(array::from_fn(|index| {
            let mut values: Vec<_> = materials.iter().map(|material| material.0[index]).collect();
            *values.select_nth_unstable(materials.len() / 2).1
        }))
    }

    pub fn distance(&self, other: &Self) -> f32 {
        let mut sum = 0;
        for index in 0..self.0.len() {
            sum += (self.0[index] - other.0[index]).abs();
        }
        f32::from(sum) / (6 * Self::FINENESS) as f32
    }

    /// The distance between the mean colours of their middles.
    pub fn middle_distance(&self, other: &Self) -> f32 {
        let sum: i16 = (3..6).map(|index| (self.0[index] - other.0[index]).abs()).sum();
        f32::from(sum) / (3 * Self::FINENESS) as f32
    }

    /// How far from one flat colour it is.
    pub fn detail(&self) -> f32 {
        f32::from(self.0[6] + self.0[7] + self.0[8]) / (3 * Self::FINENESS) as f32
    }
}

fn is_in_middle(patch: usize) -> bool {
    let middle = SIDE / 4..SIDE * 3 / 4;
    middle.contains(&(patch % SIDE)) && middle.contains(&(patch / SIDE))
}

/// A square's pattern.
#[derive(Clone, Debug)]
pub(super) struct Look {
    values: Patches,
    /// How much each value would change if the square lay a fraction of a pixel to one side.
    slack: Patches,
    pub material: Material,
}

impl Look {
    /// `pitch` is the side of the square in pixels: the fewer, the more a fraction of one matters.
    pub fn new(values: Patches, material: Material, pitch: f32) -> Self {
        let shift = ((0.08 + 3.5 / pitch).min(0.45) * 256.0) as u16;
        let mut slack = steepness(&values);
        slack.iter_mut().for_each(|step| *step = ((u16::from(*step) * shift) >> 8) as u8);
        Self { values, slack, material }
    }

    /// The root mean square of the differences that a slight shift does not explain.
    pub fn distance(&self, other: &Self) -> f32 {
        let mut sum = 0;
        for index in 0..VALUES {
            let slack = self.slack[index].min(other.slack[index]);
            let gap = self.values[index].abs_diff(other.values[index]).saturating_sub(slack);
            sum += u32::from(gap) * u32::from(gap);
        }
        (sum as f32 / VALUES as f32).sqrt()
    }

    /// The same, of the middle alone, which the ground around a piece does not reach.
    pub fn middle_distance(&self, other: &Self) -> f32 {
        let mut masked = other.clone();
        for index in (0..VALUES).filter(|index| !is_in_middle(index / 3)) {
            masked.values[index] = self.values[index];
        }
        2.0 * self.distance(&masked)
    }

    /// How much it changes when turned upside down: much for a figure, little for a crate.
    pub fn lopsidedness(&self) -> f32 {
        let turn = |from: &Patches| array::from_fn(|i| from[VALUES - 3 - i / 3 * 3 + i % 3]);
        self.distance(&Self { values: turn(&self.values), slack: turn(&self.slack), ..*self })
    }

    /// The share of the square in which it plainly differs from the ground.
    pub fn cover(&self, ground: &Self) -> f32 {
        let gaps: [u16; SIDE * SIDE] = array::from_fn(|patch| {
            (patch * 3..patch * 3 + 3)
                .map(|i| u16::from(self.values[i].abs_diff(ground.values[i])))
                .sum()
        });
        let bar = gaps.iter().max().map_or(0, |most| most / 3);
        gaps.iter().filter(|&&gap| gap > bar).count() as f32 / gaps.len() as f32
    }

    /// Whether the two have their edges in the same places, whatever their colours: from -1 to 1.
    pub fn likeness_of_shape(&self, other: &Self) -> f32 {
        let [a, b] = [self, other].map(|look| {
            let edges: [f32; SIDE * SIDE] = array::from_fn(|patch| {
                look.slack[patch * 3..][..3].iter().copied().map(f32::from).sum()
            });
            let mean = edges.iter().sum::<f32>() / edges.len() as f32;
            edges.map(|edge| edge - mean)
        });
        cosine(&a, &b)
    }

    /// Whether each pair differs in the same way: from -1 to 1.
    pub fn likeness_of_change(pairs: [[&Self; 2]; 2]) -> f32 {
        let [a, b]: [[f32; VALUES]; 2] = pairs.map(|[from, to]| {
            array::from_fn(|i| f32::from(to.values[i]) - f32::from(from.values[i]))
        });
        cosine(&a, &b)
    }
}

fn cosine(a: &[f32], b: &[f32]) -> f32 {
    let add = |[ab, aa, bb]: [f32; 3], (a, b): (&f32, &f32)| [ab + a * b, aa + a * a, bb + b * b];
    let [ab, aa, bb] = a.iter().zip(b).fold([0.0; 3], add);
    ab / (aa * bb).sqrt().max(1.0)
}

/// For each value, the largest step to that of a neighbouring patch.
fn steepness(values: &Patches) -> Patches {
    const ROW: usize = SIDE * 3;
    let mut steps = [0; VALUES];
    let mut compare = |from: usize, to: usize, count: usize| {
        for (own, other) in [(from, to), (to, from)] {
            let pairs = values[own..own + count].iter().zip(&values[other..other + count]);
            for (step, (&a, &b)) in steps[own..own + count].iter_mut().zip(pairs) {
                *step = a.abs_diff(b).max(*step);
            }
        }
    };
    compare(0, ROW, VALUES - ROW);
    (0..SIDE).for_each(|y| compare(y * ROW, y * ROW + 3, ROW - 3));
    steps
}
