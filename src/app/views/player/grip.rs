//! A box in the hand of the mouse.

use crate::analysis::BoxPaths;
use crate::puzzle::{Metric, Square, Step};

/// The box that has been clicked or is being dragged.
pub struct Grip {
    pub paths: BoxPaths,
    /// The square last pointed at, and the steps that take the box there.
    route: Option<(Square, Option<Vec<Step>>)>,
    /// The button is still down from the press on the box.
    pub is_held: bool,
}

impl Grip {
    pub fn new(paths: BoxPaths) -> Self {
        Self { paths, route: None, is_held: true }
    }

    pub fn route(&mut self, target: Square, metric: Metric) -> Option<&[Step]> {
        if self.route.as_ref().is_none_or(|(known, _)| *known != target) {
            self.route = Some((target, self.paths.path_to(target, metric)));
        }
        self.route.as_ref()?.1.as_deref()
    }
}
