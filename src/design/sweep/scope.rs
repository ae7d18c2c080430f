//! How far a sweep may go, and how far it went.

use crate::puzzle::Metric;

#[derive(Clone, Copy, Debug)]
pub struct Scope {
    /// What distance is counted in.
    pub metric: Metric,
    /// The sweep is cut short when it has met more layouts than this...
    pub layouts: usize,
    /// ...and so many more for each unit of distance. A room that soon has very many is an open
    /// one, and will not turn out deep.
    pub layouts_per_layer: f32,
    /// The most nodes at one distance to go on from.
    pub beam: usize,
}

impl Scope {
    pub fn up_to(layouts: usize, metric: Metric) -> Self {
        Self { metric, layouts, layouts_per_layer: 0.0, beam: usize::MAX }
    }

    pub fn layouts_at(&self, depth: usize) -> usize {
        self.layouts.saturating_add((self.layouts_per_layer * depth as f32) as usize)
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Extent {
    /// Every solvable position was met, each at its exact distance.
    Whole,
    /// Only the positions farthest from the goals were followed, so distances may be too long.
    Beam,
    /// It stopped at a limit.
    Cut,
}
