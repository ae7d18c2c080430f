//! A rating's reasons, in plain words.

use super::features::{Feature, Measures};
use super::model::Model;
use crate::analysis::counted;

/// Features beyond the three that are always told need an effect of this many points.
const NOTABLE: f64 = 0.25;

#[derive(Clone, Debug, PartialEq, serde::Serialize)]
pub struct Remark {
    pub text: String,
    /// What it adds to the difficulty of a typical small level. Below zero it makes it easier.
    pub points: f32,
}

/// The weightiest first.
pub fn remarks(model: &Model, measures: &Measures) -> Vec<Remark> {
    let remark = |feature| {
        let points = model.effect(feature, measures);
        let is_staple = matches!(feature, Feature::Away | Feature::Traps | Feature::BoxChanges);
        let is_used = model.terms[feature as usize].weight != 0.0;
        (is_used && (is_staple || points.abs() >= NOTABLE))
            .then(|| Remark { text: words(feature, measures, points > 0.0), points: points as f32 })
    };
    let mut remarks: Vec<_> = Feature::ALL.into_iter().filter_map(remark).collect();
    remarks.sort_by(|a, b| b.points.abs().total_cmp(&a.points.abs()));
    remarks
}

fn words(feature: Feature, measures: &Measures, is_harder: bool) -> String {
    let &Measures { away, traps, boxes, box_changes, .. } = measures;
    match (feature, is_harder) {
        (Feature::Surprise, true) => "The natural push is often the wrong one".into(),
        (Feature::Surprise, false) => "The natural push is mostly the right one".into(),
        (Feature::Away, _) if away == 0 => "Every push leads toward the goals".into(),
        (Feature::Away, _) => {
            format!("{} away from the goals", counted(away, "push leads", "pushes lead"))
        }
        (Feature::Traps, _) if traps == 0 => "No traps: a push that loses is plain to see".into(),
        (Feature::Traps, _) => {
            format!("{}, where a harmless-looking push loses", counted(traps, "trap", "traps"))
        }
        (Feature::BoxChanges, _) if box_changes == 1 => "No switching between boxes".into(),
        (Feature::BoxChanges, true) => {
            format!("Switching between boxes: {box_changes} box changes")
        }
        (Feature::BoxChanges, false) => "Little switching between boxes".into(),
        (Feature::Freedom, true) => "The order of the pushes is nearly forced".into(),
        (Feature::Freedom, false) => "The pushes can come in many orders".into(),
        (Feature::Footwork, true) => "Much walking round to the other side of a box".into(),
        (Feature::Footwork, false) => "One push mostly leads straight to the next".into(),
        (Feature::Fences, true) => {
            format!("Boxes shut the pusher out of {:.0}% of the floor", 100.0 * measures.fences)
        }
        (Feature::Fences, false) => "The pusher can get nearly everywhere".into(),
        (Feature::Boxes, true) => format!("{boxes} boxes to keep in mind"),
        (Feature::Boxes, false) => format!("Only {}", counted(boxes, "box", "boxes")),
    }
}
