//! A position as the search sees it: the playing area alone, as bit boards.

use std::sync::Arc;

use super::bits::{Bits, Cell, NARROW_WORDS};
use super::stances::{Stance, Stances};
use crate::puzzle::{Direction, Position, Region, Square};

/// The boxes, and a cell of the region that the pusher can walk in.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct State<const N: usize> {
    pub boxes: Bits<N>,
    pub pusher: Cell,
}

impl<const N: usize> State<N> {
    /// Stands the pusher on the first cell of its reach, so that equal states compare equal.
    #[inline]
    pub fn normal(boxes: Bits<N>, reach: &Bits<N>) -> Self {
        Self { boxes, pusher: reach.first().unwrap_or_default() }
    }
}

/// Evaluates `$body` with a maze of the smallest bit boards that hold the playing area.
macro_rules! with_maze {
    ($position:expr, |$maze:ident| $body:expr) => {
        with_maze!($position, |$maze| $body, 2, 4, 8, 40, 640)
    };
    ($position:expr, |$maze:ident| $body:expr, $($words:literal),*) => {{
        use $crate::solver::model::Maze;
        let start = $crate::puzzle::Region::of($position.pusher());
        let bounds = $position.area().squares().fold(start, $crate::puzzle::Region::including);
        $(if Maze::<$words>::fits(bounds) {
            let $maze = &Maze::<$words>::new($position, bounds);
            $body
        } else)* {
            Err($crate::solver::verdict::Reason::TooLarge)
        }
    }};
}
pub(crate) use with_maze;

/// The parts of a position that never change, and where the search starts.
#[derive(Clone)]
pub struct Maze<const N: usize> {
    pub floor: Bits<N>,
    pub goals: Bits<N>,
    pub start: State<N>,
    /// The cells in a row. The last is a wall, which also keeps it apart from the next row.
    pub stride: i16,
    /// Every cell of the floor is below this.
    pub size: usize,
    pub stances: Arc<Stances>,
    bounds: Region,
}

impl<const N: usize> Maze<N> {
    /// Whether a playing area with these bounds fits in `N` words.
    pub fn fits(bounds: Region) -> bool {
        let stride = bounds.width() as usize + 1;
        stride * bounds.height() as usize <= 64 * N && (stride < 64 || N > NARROW_WORDS)
    }

    pub fn new(position: &Position, bounds: Region) -> Self {
        let stride = bounds.width() + 1;
        let cell = |s: Square| Cell(((s.y - bounds.min.y) * stride + s.x - bounds.min.x) as u16);
        let area = || bounds.squares().filter(|&square| position.area().at(square));
        let boxes = area().filter(|&square| position.boxes().at(square)).map(cell).collect();
        let (floor, size) = (area().map(cell).collect(), (stride * bounds.height()) as usize);
        Self {
            stances: Arc::new(Stances::new(&floor, stride as i16, size)),
            floor,
            goals: area().filter(|&square| position.is_target(square)).map(cell).collect(),
            start: State { boxes, pusher: cell(position.pusher()) },
            stride: stride as i16,
            size,
            bounds,
        }
    }

    /// The cell of a square, if that is floor.
    pub fn cell(&self, square: Square) -> Option<Cell> {
        let Square { x, y } = square - self.bounds.min;
        let cell = Cell((y * i32::from(self.stride) + x) as u16);
        (self.bounds.contains(square) && self.floor.contains(cell)).then_some(cell)
    }

    pub fn square(&self, cell: Cell) -> Square {
        let (cell, stride) = (i32::from(cell.0), i32::from(self.stride));
        self.bounds.min + Square::new(cell % stride, cell / stride)
    }

    #[inline(always)]
    pub fn offset(&self, direction: Direction) -> i16 {
        [-self.stride, 1, self.stride, -1][direction as usize]
    }

    #[inline(always)]
    pub fn step(&self, cell: Cell, direction: Direction) -> Cell {
        cell.offset(self.offset(direction))
    }

    /// The cells and their four neighbours.
    #[inline]
    pub fn spread(&self, cells: &Bits<N>) -> Bits<N> {
        let across = cells.shifted(1) | cells.shifted(-1);
        *cells | across | cells.shifted(self.stride) | cells.shifted(-self.stride)
    }

    /// The cells and their eight neighbours.
    #[inline]
    pub fn surround(&self, cells: &Bits<N>) -> Bits<N> {
        let row = *cells | cells.shifted(1) | cells.shifted(-1);
        row | row.shifted(self.stride) | row.shifted(-self.stride)
    }

    /// Where a pusher can walk among these boxes.
    #[inline]
    pub fn reach(&self, boxes: &Bits<N>, pusher: Cell) -> Bits<N> {
        (self.floor - *boxes).flood(Bits::of(pusher), self.stride)
    }

    /// Splits cells into connected regions.
    pub fn regions(&self, mut cells: Bits<N>) -> impl Iterator<Item = Bits<N>> {
        std::iter::from_fn(move || {
            let region = cells.flood(Bits::of(cells.first()?), self.stride);
            cells = cells - region;
            Some(region)
        })
    }

    #[inline]
    pub fn stances_of(&self, state: &State<N>) -> impl Iterator<Item = Stance> {
        let pusher = state.pusher;
        state.boxes.cells().map(move |cell| self.stances.of(cell, pusher))
    }

    /// The Manhattan distance.
    pub fn distance(&self, a: Cell, b: Cell) -> u16 {
        let stride = self.stride as u16;
        (a.0 / stride).abs_diff(b.0 / stride) + (a.0 % stride).abs_diff(b.0 % stride)
    }
}
