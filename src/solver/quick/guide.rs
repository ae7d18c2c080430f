//! How a feature search tells a better position from a worse one.

use super::agenda::Rank;
use crate::solver::budget::{Budget, Limited};
use crate::solver::model::{Bits, Cell, Clutter, Course, Distances, Landing, Matching, State};

/// The features of a position, the weightiest first. Less is better in each.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Score {
    /// The boxes, or steps of a plan, that are still to do.
    pub todo: u16,
    pub clutter: Clutter,
    /// The boxes that a plan would shut out if they stayed where they are.
    pub strays: u16,
    /// The boxes that bar another's way to a goal.
    pub hotspots: u16,
    /// An estimate of the pushes left.
    pub distance: u16,
}

impl Score {
    pub fn new(todo: usize, clutter: Clutter, distance: u32) -> Self {
        let distance = u16::try_from(distance).unwrap_or(u16::MAX);
        Self { todo: todo as u16, clutter, distance, ..Self::default() }
    }

    pub fn rank(self) -> Rank {
        [self.todo, self.clutter.regions, self.clutter.cuts, self.strays, self.hotspots]
    }
}

/// Scores positions and the moves from them.
pub trait Guide<const N: usize>: Send {
    /// Scores a position, unless it cannot lead where the guide is heading.
    fn enter(
        &mut self,
        course: &Course<N>,
        state: &State<N>,
        clutter: Clutter,
        budget: &Budget,
    ) -> Limited<Option<Score>>;

    /// Scores the moves of one box from the position last entered, with the same exception.
    fn rate(
        &mut self,
        course: &Course<N>,
        from: Cell,
        landings: &[Landing],
        rated: &mut Vec<(Score, Landing)>,
        budget: &Budget,
    ) -> Limited<()>;

    fn bytes(&self) -> usize;
}

/// Wants more boxes on certain cells, and then a cheaper matching.
pub struct Direct<const N: usize> {
    wanted: Bits<N>,
    /// What to match the boxes to, if not the course's targets.
    distances: Option<Distances>,
    matching: Matching,
    todo: usize,
    pusher: Cell,
}

impl<const N: usize> Direct<N> {
    pub fn new(wanted: Bits<N>, distances: Option<Distances>) -> Self {
        Self { wanted, distances, matching: Matching::default(), todo: 0, pusher: Cell::default() }
    }
}

impl<const N: usize> Guide<N> for Direct<N> {
    fn enter(
        &mut self,
        course: &Course<N>,
        state: &State<N>,
        clutter: Clutter,
        budget: &Budget,
    ) -> Limited<Option<Score>> {
        let distances = self.distances.as_ref().unwrap_or(&course.distances);
        (self.todo, self.pusher) = ((state.boxes - self.wanted).len(), state.pusher);
        let distance = self.matching.solve(distances, course.maze.stances_of(state), budget)?;
        Ok(distance.map(|distance| Score::new(self.todo, clutter, distance)))
    }

    fn rate(
        &mut self,
        course: &Course<N>,
        from: Cell,
        landings: &[Landing],
        rated: &mut Vec<(Score, Landing)>,
        budget: &Budget,
    ) -> Limited<()> {
        let distances = self.distances.as_ref().unwrap_or(&course.distances);
        let stances = &course.maze.stances;
        self.matching.lift(distances, stances.of(from, self.pusher), budget)?;
        let todo = self.todo + usize::from(self.wanted.contains(from));
        rated.extend(landings.iter().filter_map(|landing| {
            let distance =
                self.matching.cost_at(distances, stances.of(landing.to, landing.pusher))?;
            let todo = todo - usize::from(self.wanted.contains(landing.to));
            Some((Score::new(todo, landing.clutter, distance), *landing))
        }));
        budget.spend(landings.len() * (8 + course.targets.len() / 2))
    }

    fn bytes(&self) -> usize {
        self.distances.as_ref().map_or(0, Distances::bytes) + self.matching.bytes()
    }
}
