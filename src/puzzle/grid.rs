//! A value for every square of a rectangle.

use super::{Region, Square};

/// A rectangle of values whose top-left square is (0, 0).
///
/// Reading outside it gives the default value and writing there does nothing, so that code which
/// looks at neighbours needs no test for the edge.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Grid<T> {
    width: u32,
    height: u32,
    values: Box<[T]>,
}

impl<T: Copy + Default> Grid<T> {
    /// Full of the default value.
    pub fn new(width: usize, height: usize) -> Self {
        let values = vec![T::default(); width * height].into();
        Self { width: width as u32, height: height as u32, values }
    }

    pub fn from_fn(width: usize, height: usize, mut value: impl FnMut(Square) -> T) -> Self {
        let mut grid = Self::new(width, height);
        for (y, row) in grid.values.chunks_mut(width.max(1)).enumerate() {
            for (x, slot) in row.iter_mut().enumerate() {
                *slot = value(Square::new(x as i32, y as i32));
            }
        }
        grid
    }

    /// A grid of the same size, full of another type's default value.
    pub fn blank<U: Copy + Default>(&self) -> Grid<U> {
        Grid::new(self.width(), self.height())
    }

    pub fn map<U>(&self, change: impl Fn(T) -> U) -> Grid<U> {
        let values = self.values.iter().map(|&value| change(value)).collect();
        Grid { width: self.width, height: self.height, values }
    }

    pub fn width(&self) -> usize {
        self.width as usize
    }

    pub fn height(&self) -> usize {
        self.height as usize
    }

    /// `None` for a grid with no squares.
    pub fn bounds(&self) -> Option<Region> {
        let max = Square::new(self.width as i32 - 1, self.height as i32 - 1);
        (!self.values.is_empty()).then_some(Region { min: Square::default(), max })
    }

    #[inline]
    pub fn contains(&self, square: Square) -> bool {
        self.index(square).is_some()
    }

    #[inline]
    fn index(&self, square: Square) -> Option<usize> {
        // A negative coordinate wraps to a huge one.
        let (x, y) = (square.x as u32, square.y as u32);
        (x < self.width && y < self.height).then(|| (y * self.width + x) as usize)
    }

    #[inline]
    pub fn at(&self, square: Square) -> T {
        self.index(square).map_or_else(T::default, |index| self.values[index])
    }

    #[inline]
    pub fn set(&mut self, square: Square, value: T) {
        if let Some(index) = self.index(square) {
            self.values[index] = value;
        }
    }

    pub fn rows(&self) -> impl DoubleEndedIterator<Item = &[T]> + ExactSizeIterator {
        self.values.chunks(self.width().max(1))
    }

    pub fn rows_mut(&mut self) -> impl Iterator<Item = &mut [T]> {
        let width = self.width().max(1);
        self.values.chunks_mut(width)
    }

    /// Every square with its value, in reading order.
    pub fn iter(&self) -> impl Iterator<Item = (Square, T)> {
        self.rows().zip(0..).flat_map(|(row, y)| {
            row.iter().zip(0..).map(move |(&value, x)| (Square::new(x, y), value))
        })
    }

    /// The squares whose value passes the test, in reading order.
    pub fn find(&self, test: impl Fn(T) -> bool) -> impl Iterator<Item = Square> {
        self.iter().filter(move |&(_, value)| test(value)).map(|(square, _)| square)
    }

    pub fn count(&self, test: impl Fn(T) -> bool) -> usize {
        self.values.iter().filter(|&&value| test(value)).count()
    }

    /// The squares that can be reached from `starts` by steps that `may_step(from, to)` allows.
    pub fn flood(
        &self,
        starts: impl IntoIterator<Item = Square>,
        may_step: impl Fn(Square, Square) -> bool,
    ) -> Grid<bool> {
        let mut seen = self.blank();
        let mut pending: Vec<_> = starts.into_iter().filter(|&s| self.contains(s)).collect();
        pending.iter().for_each(|&square| seen.set(square, true));
        while let Some(from) = pending.pop() {
            for to in from.neighbours() {
                if let Some(index) = self.index(to)
                    && !seen.values[index]
                    && may_step(from, to)
                {
                    seen.values[index] = true;
                    pending.push(to);
                }
            }
        }
        seen
    }
}

impl Grid<bool> {
    /// The squares that are set, in reading order.
    pub fn squares(&self) -> impl Iterator<Item = Square> {
        self.find(|set| set)
    }
}
