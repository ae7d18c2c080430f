//! From measures to a figure.

use super::features::{Feature, Measures};

/// Points on the scale for all attempts failing. One point is about eight attempts in a hundred.
const POINTS: f64 = 12.0;
/// From here the scale bends, so that it nears 10 and never passes it.
const KNEE: f64 = 8.0;

/// Predicts the share of people's attempts that fail, as a weighted sum.
#[derive(Clone, Debug, PartialEq)]
pub struct Model {
    /// The prediction for a level that is typical in every feature.
    pub typical: f64,
    /// In the order of [`Feature::ALL`].
    pub terms: [Term; Feature::ALL.len()],
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Term {
    /// The feature's mean among the levels fitted.
    pub typical: f64,
    pub weight: f64,
}

impl Model {
    pub fn difficulty(&self, measures: &Measures) -> f32 {
        let effects = Feature::ALL.map(|feature| self.effect(feature, measures));
        Self::scale(self.typical + effects.iter().sum::<f64>() / POINTS)
    }

    /// The difficulty of a level on which this share of attempts fails.
    pub fn scale(failed: f64) -> f32 {
        let (points, room) = (1.0 + POINTS * failed, 10.0 - KNEE);
        let bent = 10.0 - room * ((KNEE - points) / room).exp();
        (if points > KNEE { bent } else { points.max(1.0) }) as f32
    }

    /// The points by which one feature sets a level apart from a typical one.
    pub fn effect(&self, feature: Feature, measures: &Measures) -> f64 {
        let Term { typical, weight } = self.terms[feature as usize];
        POINTS * weight * (measures.value(feature) - typical)
    }
}
