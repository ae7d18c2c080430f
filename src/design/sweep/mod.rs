//! The search that suggestions and the generator are built on: pulls from the solved position.
//!
//! It meets only solvable positions, each at its distance, so one sweep of a room ranks every
//! start in it. It is made to be run on a hundred thousand small rooms in turn.

mod effort;
mod mask;
mod plot;
mod room;
mod scope;
mod stack;
mod table;
#[cfg(test)]
mod tests;

pub use effort::{Effort, Meter, Stop};
pub use room::{Draft, Push, Room, missing, set_member};
pub use scope::{Extent, Scope};

use crate::puzzle::{Direction, Square};
use plot::Plot;
use table::Table;

/// Solvable positions that share their boxes and their distance. Farther spots are greater.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Spot(u32);

/// What a sweep found.
pub trait Survey {
    /// How many placings of the boxes were met.
    fn layouts(&self) -> usize;
    /// The greatest distance.
    fn depth(&self) -> usize;
    /// The unsolved ones, farthest first.
    fn spots(&self) -> Box<dyn Iterator<Item = Spot> + '_>;
    fn distance(&self, spot: Spot) -> usize;
    /// Replaces the contents of `squares`, so that a scan need not allocate.
    fn boxes(&self, spot: Spot, squares: &mut Vec<Square>);
    /// Where the pusher may stand. Other spots may add to these.
    fn pushers(&self, spot: Spot) -> Vec<Square>;
    /// The pushes of a solution as long as the distance.
    fn pushes(&self, spot: Spot) -> Vec<Push>;
}

impl<const N: usize> Survey for Table<N> {
    fn layouts(&self) -> usize {
        self.layouts.len() - 1
    }

    fn depth(&self) -> usize {
        self.layers.len() - 1
    }

    fn spots(&self) -> Box<dyn Iterator<Item = Spot> + '_> {
        let is_unsolved = |&index: &usize| self.nodes[index].layout != Self::SOLVED;
        Box::new((0..self.nodes.len()).rev().filter(is_unsolved).map(|index| Spot(index as u32)))
    }

    fn distance(&self, spot: Spot) -> usize {
        self.layers.partition_point(|&first| first <= spot.0) - 1
    }

    fn boxes(&self, spot: Spot, squares: &mut Vec<Square>) {
        self.plot.list(self.layouts[self.nodes[spot.0 as usize].layout as usize].boxes, squares);
    }

    fn pushers(&self, spot: Spot) -> Vec<Square> {
        let mut squares = Vec::new();
        self.plot.list(self.nodes[spot.0 as usize].pushers, &mut squares);
        squares
    }

    fn pushes(&self, spot: Spot) -> Vec<Push> {
        let nodes = std::iter::successors(Some(self.nodes[spot.0 as usize]), |node| {
            (node.layout != Self::SOLVED).then(|| self.nodes[node.next as usize])
        });
        let layouts: Vec<_> = nodes.map(|node| self.layouts[node.layout as usize].boxes).collect();
        let push = |pair: &[_]| {
            let square = |cells: mask::Mask<N>| Some(self.plot.square(cells.cells().next()?));
            let (from, to) = (square(pair[0] - pair[1])?, square(pair[1] - pair[0])?);
            Some(Push { from, direction: Direction::from_offset(to - from)? })
        };
        layouts.windows(2).filter_map(push).collect()
    }
}

/// A table for each size of room.
#[derive(Default)]
pub struct Sweep(Table<1>, Table<2>, Table<5>, Table<40>);

impl Sweep {
    /// `None` if the room is too large: over about 50×50 squares.
    pub fn run(
        &mut self,
        room: &Room,
        scope: &Scope,
        meter: &Meter,
    ) -> Result<Option<(&dyn Survey, Extent)>, Stop> {
        let bounds = room.bounds();
        meter.spend(200 + 8 * room.floor.len())?;
        macro_rules! try_tables {
            ($($field:tt: $words:literal),*) => {$(
                if Plot::<$words>::holds(bounds) {
                    let extent = self.$field.search(Plot::new(room, bounds), scope, meter)?;
                    return Ok(Some((&self.$field, extent)));
                }
            )*};
        }
        try_tables!(0: 1, 1: 2, 2: 5, 3: 40);
        Ok(None)
    }
}
