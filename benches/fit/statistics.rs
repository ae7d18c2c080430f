//! The little statistics that the fit needs.

use std::iter::zip;

/// How hard the weights are drawn toward zero, as a number of levels. Features that say much the
/// same then share a weight, rather than cancel out with large ones.
const SHRINKAGE: f64 = 10.0;
const SWEEPS: usize = 300;

/// A least-squares fit with shrinkage. Gives the mean target, and each column's mean and weight.
pub fn ridge<const N: usize>(columns: [Vec<f64>; N], targets: &[f64]) -> (f64, [(f64, f64); N]) {
    let mut terms = columns.each_ref().map(|column| (mean(column), 0.0));
    let columns = columns.map(|column| centred(&column));
    let mut misses = centred(targets);
    // One weight at a time is made the best that it can be.
    for _ in 0..SWEEPS {
        for ((_, weight), column) in zip(&mut terms, &columns) {
            let spread = dot(column, column);
            if spread > 0.0 {
                let stiffness = spread * (1.0 + SHRINKAGE / targets.len() as f64);
                let change = (dot(column, &misses) + *weight * spread) / stiffness - *weight;
                zip(&mut misses, column).for_each(|(miss, value)| *miss -= change * value);
                *weight += change;
            }
        }
    }
    (mean(targets), terms)
}

/// Spearman's.
pub fn rank_correlation(a: &[f64], b: &[f64]) -> f64 {
    let [a, b] = [a, b].map(|values| centred(&ranks(values)));
    dot(&a, &b) / (dot(&a, &a) * dot(&b, &b)).sqrt()
}

/// Equal values share their ranks.
fn ranks(values: &[f64]) -> Vec<f64> {
    let mut sorted = values.to_vec();
    sorted.sort_by(f64::total_cmp);
    let rank = |value: &f64| {
        (sorted.partition_point(|x| x < value) + sorted.partition_point(|x| x <= value)) as f64
            / 2.0
    };
    values.iter().map(rank).collect()
}

fn mean(values: &[f64]) -> f64 {
    values.iter().sum::<f64>() / values.len() as f64
}

fn centred(values: &[f64]) -> Vec<f64> {
    let mean = mean(values);
    values.iter().map(|value| value - mean).collect()
}

fn dot(a: &[f64], b: &[f64]) -> f64 {
    zip(a, b).map(|(a, b)| a * b).sum()
}
