//! Guessing the size of a square from the distances between edges.
//!
//! Along any line through a board, edges repeat at multiples of the square's side. Bricks and
//! text repeat too, so the result is a list of guesses for the later steps to try.

use super::frame::Axis;
use super::raster::{Pixel, Raster};

/// The most lines followed in each direction, and the most edges kept of each.
const MAX_LINES: usize = 300;
const MAX_EDGES: usize = 200;
/// The least change of colour, summed over the channels, that is an edge.
const MIN_EDGE: i32 = 20;
/// Distances are counted in quarters of a pixel.
const BINS: f32 = 4.0;
/// A square is at least this many pixels a side, and a picture has at most this many squares.
const MIN_PITCH: f32 = 5.0;
const MAX_SQUARES: f32 = 30_000.0;
/// Terminals have the narrowest squares, at about 1:2.
const MAX_ASPECT: f32 = 2.5;

/// The likeliest widths and heights of a square, best first.
pub(super) fn pitches(picture: &Raster) -> Vec<[f32; 2]> {
    let (width, height) = (picture.width(), picture.height());
    if (width.min(height) as f32) < 2.4 * MIN_PITCH {
        return Vec::new();
    }
    let pixels = |length: usize| Axis::between(0.0, length as f32, length);
    let bands = |length: usize| Axis::between(0.0, length as f32, (length / 2).clamp(1, MAX_LINES));
    let rows = picture.resampled(pixels(width), bands(height));
    let columns = picture.resampled(bands(width), pixels(height));
    let column = |x| (0..height).map(|y| columns.row(y)[x]).collect();
    let across = Echoes::of((0..rows.height()).map(|y| rows.row(y).to_vec()), width);
    let down = Echoes::of((0..columns.width()).map(column), height);

    let least = ((width * height) as f32 / MAX_SQUARES).sqrt().max(MIN_PITCH);
    let most = width.min(height) as f32 / 2.4;
    let both = |pitch| {
        let (x, y) = (across.strength(pitch).max(0.0), down.strength(pitch).max(0.0));
        (x * y).sqrt() + 0.1 * (x + y)
    };
    let mut square = peaks(least, most, 9, both);
    // The strongest repeat is often that of the bricks within a square.
    let multiples = square.first().map(|&first| [2.0 * first, 3.0 * first, 4.0 * first]);
    square.extend(multiples.into_iter().flatten().filter(|&pitch| pitch < most));
    let mut guesses: Vec<_> = square
        .into_iter()
        .map(|pitch| [across.sharpen(pitch, Some(&down)), down.sharpen(pitch, Some(&across))])
        .collect();

    let [widths, heights] = [(&across, width), (&down, height)].map(|(echoes, length)| {
        let found = peaks(least, length as f32 / 2.4, 5, |pitch| echoes.strength(pitch));
        found.into_iter().map(|pitch| echoes.sharpen(pitch, None)).collect::<Vec<_>>()
    });
    let mut oblong: Vec<_> =
        widths.iter().flat_map(|&x| heights.iter().map(move |&y| [x, y])).collect();
    oblong.retain(|[x, y]| x.max(*y) <= MAX_ASPECT * x.min(*y));
    let strength = |[x, y]: [f32; 2]| across.strength(x) * down.strength(y);
    oblong.sort_by(|&a, &b| strength(b).total_cmp(&strength(a)));
    guesses.extend(oblong.into_iter().take(10));
    // Small squares take long to try, so they wait their turn unless they lead.
    let lead = guesses.len().min(2);
    guesses[lead..].sort_by_key(|[x, y]| ((width * height) as f32 / (x * y) / 3000.0) as u32);

    let mut distinct: Vec<[f32; 2]> = Vec::new();
    for guess in guesses {
        let is_near = |other: &[f32; 2]| (0..2).all(|i| (other[i] / guess[i] - 1.0).abs() < 0.003);
        if !distinct.iter().any(is_near) {
            distinct.push(guess);
        }
    }
    distinct
}

/// Where `strength` is highest, strongest first and no two alike.
fn peaks(least: f32, most: f32, count: usize, strength: impl Fn(f32) -> f32) -> Vec<f32> {
    let pitches =
        std::iter::successors(Some(least), |pitch| Some(pitch + (pitch * 0.002).min(0.1)));
    let curve: Vec<_> = pitches.take_while(|&p| p <= most).map(|p| (p, strength(p))).collect();
    let is_peak = |w: &&[(f32, f32)]| w[1].1 > w[0].1.max(0.0) && w[1].1 >= w[2].1;
    let mut found: Vec<_> = curve.windows(3).filter(is_peak).map(|w| w[1]).collect();
    found.sort_by(|a, b| b.1.total_cmp(&a.1));
    let mut kept: Vec<f32> = Vec::new();
    for (pitch, _) in found {
        if kept.len() < count && kept.iter().all(|other| (other / pitch - 1.0).abs() > 0.03) {
            kept.push(pitch);
        }
    }
    kept
}

struct Edge {
    at: f32,
    change: [i32; 3],
    size: i32,
    weight: f32,
}

/// For each distance, how much more often than its neighbours it parts two edges on a line.
struct Echoes(Vec<f32>);

impl Echoes {
    fn of(lines: impl Iterator<Item = Vec<Pixel>>, length: usize) -> Self {
        let mut votes = vec![0.0; (length + 2) * BINS as usize];
        let mut ages = vec![0; length];
        for line in lines {
            let edges = edges(&line, &mut ages);
            // Otherwise a line of text, with its many pairs, would outvote a row of flat squares.
            let share = 1.0 / (edges.len() as f32 + 8.0).sqrt();
            for (index, a) in edges.iter().enumerate() {
                for b in &edges[index + 1..] {
                    let ([r, g, u], [s, h, v]) = (a.change, b.change);
                    let same = (r - s).abs() + (g - h).abs() + (u - v).abs();
                    let opposite = (r + s).abs() + (g + h).abs() + (u + v).abs();
                    let near = (a.size + b.size) / 8;
                    let likeness = match (same <= near, opposite <= near) {
                        (true, _) => 1.0,
                        (_, true) => 0.3,
                        _ => 0.1,
                    };
                    let bin = ((b.at - a.at) * BINS + 0.5) as usize;
                    votes[bin] += likeness * share * a.weight * b.weight;
                }
            }
        }
        // Scaling moves an edge by up to half a pixel.
        let near: Vec<_> = blurred(&blurred(&votes, 2), 2).into_iter().map(f32::sqrt).collect();
        let wide = blurred(&near, 6 * BINS as usize);
        Self(near.iter().zip(wide).map(|(near, wide)| near - wide).collect())
    }

    fn at(&self, distance: f32) -> f32 {
        let place = distance * BINS;
        match self.0.get(place as usize..place as usize + 2) {
            Some(&[low, high]) => low + (high - low) * place.fract(),
            _ => 0.0,
        }
    }

    fn strength(&self, pitch: f32) -> f32 {
        (1..=6).map(|n| self.at(pitch * n as f32) / (n as f32).sqrt()).sum()
    }

    /// Finds a pitch to a hundredth of a pixel, from its far multiples. `other` has a say where
    /// the squares are thought to be square.
    fn sharpen(&self, pitch: f32, other: Option<&Self>) -> f32 {
        let fit = |pitch: f32| -> f32 {
            let echo = |at| self.at(at) + other.map_or(0.0, |other| 0.4 * other.at(at));
            (1..=40).map(|n| echo(pitch * n as f32).max(0.0).powi(2)).sum()
        };
        let nearby = (-60..=60).map(|step| pitch * (1.0 + step as f32 * 0.0002));
        nearby.map(|p| (p, fit(p))).max_by(|a, b| a.1.total_cmp(&b.1)).map_or(pitch, |best| best.0)
    }
}

/// The edges along a line, in order. `ages` counts the lines for which each has lasted: the long
/// edges of window frames fade, since they would repeat one distance on every line.
fn edges(line: &[Pixel], ages: &mut [u32]) -> Vec<Edge> {
    // Two pixels a side, so that dithering cancels out.
    let change = |w: &[Pixel], c: usize| {
        (i32::from(w[2][c]) + i32::from(w[3][c]) - i32::from(w[0][c]) - i32::from(w[1][c])) / 2
    };
    let changes: Vec<_> =
        line.windows(4).map(|w| [change(w, 0), change(w, 1), change(w, 2)]).collect();
    let sizes: Vec<i32> = changes.iter().map(|[r, g, b]| r.abs() + g.abs() + b.abs()).collect();
    let mut edges = Vec::new();
    for x in 1..sizes.len().saturating_sub(1) {
        let (before, size, after) = (sizes[x - 1], sizes[x], sizes[x + 1]);
        if size < MIN_EDGE || size <= before || size < after {
            ages[x] = 0;
            continue;
        }
        let offset = (after - before) as f32 / (2 * (2 * size - before - after)) as f32;
        let weight = (size as f32 / 120.0).min(1.0).sqrt() / (1.0 + ages[x] as f32 / 12.0);
        edges.push(Edge { at: x as f32 + offset, change: changes[x], size, weight });
        ages[x] += 1;
    }
    if edges.len() > MAX_EDGES {
        edges.sort_by(|a, b| b.weight.total_cmp(&a.weight).then(b.size.cmp(&a.size)));
        edges.truncate(MAX_EDGES);
        edges.sort_by(|a, b| a.at.total_cmp(&b.at));
    }
    edges
}

/// The mean of the values within `reach` of each.
fn blurred(values: &[f32], reach: usize) -> Vec<f32> {
    let mean = |index: usize| {
        let window = &values[index.saturating_sub(reach)..(index + reach + 1).min(values.len())];
        window.iter().sum::<f32>() / window.len() as f32
    };
    (0..values.len()).map(mean).collect()
}
