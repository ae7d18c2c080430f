//! How a feature search tells a better position from a worse one.

use super::agenda::Rank;
use super::bits::{Bits, Cell};
use super::budget::{Budget, Limited};
use super::course::Course;
use super::matching::Matching;
use super::mover::{Clutter, Landing};

/// The features of a position, the weightiest first. Less is better in each.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Score {
    /// The boxes or steps of a plan that are still to do.
    pub todo: u16,
    pub regions: u16,
    pub cuts: u16,
    /// The boxes that the plan would shut out if they stayed where they are.
    pub strays: u16,
    pub hotspots: u16,
    pub distance: u16,
}

impl Score {
    pub fn new(todo: usize, clutter: Clutter, distance: u32) -> Self {
        let distance = u16::try_from(distance).unwrap_or(u16::MAX);
        let Clutter { regions, cuts } = clutter;
        Self { todo: todo as u16, regions, cuts, distance, ..Self::default() }
    }

    pub fn rank(self) -> Rank {
        [self.todo, self.regions, self.strays, 0]
    }
}

/// Scores positions and the moves from them.
pub trait Guide<const N: usize>: Send {
    /// Scores a position, or proves it lost.
    fn enter(
        &mut self,
        course: &Course<N>,
        boxes: &Bits<N>,
        clutter: Clutter,
        budget: &Budget,
    ) -> Limited<Option<Score>>;

    /// Scores the moves of one box from the position last entered, less those it proves lost.
    fn rate(
        &mut self,
        course: &Course<N>,
        from: Cell,
        landings: &[Landing],
        rated: &mut Vec<(Score, Landing)>,
        budget: &Budget,
    ) -> Limited<()>;
}

/// Heads straight for the targets: more boxes on them, and the rest nearer.
#[derive(Default)]
pub struct Direct {
    matching: Matching,
    todo: usize,
}

impl<const N: usize> Guide<N> for Direct {
    fn enter(
        &mut self,
        course: &Course<N>,
        boxes: &Bits<N>,
        clutter: Clutter,
        budget: &Budget,
    ) -> Limited<Option<Score>> {
        self.todo = (*boxes - course.targets).len();
        let distance = self.matching.solve(&course.distances, boxes, budget)?;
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
        self.matching.lift(&course.distances, from, budget)?;
        let todo = self.todo + usize::from(course.targets.contains(from));
        rated.extend(landings.iter().filter_map(|landing| {
            let distance = self.matching.cost_at(&course.distances, landing.to)?;
            let todo = todo - usize::from(course.targets.contains(landing.to));
            Some((Score::new(todo, landing.clutter, distance), *landing))
        }));
        budget.spend(landings.len() * (5 + course.targets.len() / 2))
    }
}
