//! A room laid out in bits.

use super::mask::Mask;
use super::room::Room;
use crate::puzzle::{Region, Square};

/// The rows follow each other with one cell of wall between them, so that no step wraps around.
#[derive(Clone, Copy, Default)]
pub struct Plot<const N: usize> {
    corner: Square,
    /// Rows and columns are exchanged.
    transposed: bool,
    pub stride: u32,
    pub floor: Mask<N>,
    pub goals: Mask<N>,
    pub boxes: usize,
}

/// The cells in a row, and the rows. Long rows need the fewest cells of wall between them, but a
/// row must be shorter than a word.
fn rows(bounds: Region) -> Option<(u32, u32)> {
    let (width, height) = (bounds.width() as u32, bounds.height() as u32);
    let (short, long) = (width.min(height), width.max(height));
    [(long, short), (short, long)].into_iter().find(|&(length, _)| length < 63)
}

impl<const N: usize> Plot<N> {
    pub fn holds(bounds: Region) -> bool {
        rows(bounds).is_some_and(|(length, rows)| ((length + 1) * rows - 1) as usize <= N * 64)
    }

    /// The room's bounds must be ones that this size [holds](Self::holds).
    pub fn new(room: &Room, bounds: Region) -> Self {
        let length = rows(bounds).map_or(0, |(length, _)| length);
        let (transposed, stride) = (length != bounds.width() as u32, length + 1);
        let blank = Self { corner: bounds.min, transposed, stride, ..Self::default() };
        let (floor, goals) = (blank.mask(&room.floor), blank.mask(&room.goals));
        Self { floor, goals, boxes: room.goals.len(), ..blank }
    }

    fn mask(&self, squares: &[Square]) -> Mask<N> {
        let cell = |&square: &Square| {
            let Square { x, y } = self.turned(square - self.corner);
            y as usize * self.stride as usize + x as usize
        };
        squares.iter().map(cell).collect()
    }

    fn turned(&self, offset: Square) -> Square {
        if self.transposed { Square::new(offset.y, offset.x) } else { offset }
    }

    /// Replaces the contents of `squares`, which end in reading order.
    pub fn list(&self, mask: Mask<N>, squares: &mut Vec<Square>) {
        squares.clear();
        squares.extend(mask.cells().map(|cell| self.square(cell)));
        if self.transposed {
            squares.sort_unstable();
        }
    }

    pub fn square(&self, cell: usize) -> Square {
        let (x, y) = (cell as u32 % self.stride, cell as u32 / self.stride);
        self.corner + self.turned(Square::new(x as i32, y as i32))
    }

    /// Each cell's neighbour in one of the four directions. `direction ^ 1` is the opposite one.
    #[inline(always)]
    pub fn step(&self, mask: Mask<N>, direction: usize) -> Mask<N> {
        match direction {
            0 => mask << 1,
            1 => mask >> 1,
            2 => mask << self.stride,
            _ => mask >> self.stride,
        }
    }

    #[inline(always)]
    pub fn neighbours(&self, mask: Mask<N>) -> Mask<N> {
        self.step(mask, 0) | self.step(mask, 1) | self.step(mask, 2) | self.step(mask, 3)
    }

    /// Where a pusher would stand to pull one of the boxes in a direction.
    #[inline(always)]
    pub fn stands(&self, boxes: Mask<N>, direction: usize) -> Mask<N> {
        self.step(boxes, direction) & self.step(self.floor - boxes, direction ^ 1)
    }

    #[inline(always)]
    pub fn all_stands(&self, boxes: Mask<N>) -> Mask<N> {
        let stands = |direction| self.stands(boxes, direction);
        stands(0) | stands(1) | stands(2) | stands(3)
    }

    /// By cell: the fewest pushes that take a lone box from there to a goal.
    pub fn distances(&self) -> Vec<u32> {
        let mut distances = vec![0; N * 64];
        let (mut ring, mut seen, mut distance) = (self.goals, self.goals, 0);
        while !ring.is_empty() {
            ring.cells().for_each(|cell| distances[cell] = distance);
            let pulled =
                |direction| self.step(ring, direction) & self.step(self.floor, direction ^ 1);
            ring = ((pulled(0) | pulled(1) | pulled(2) | pulled(3)) & self.floor) - seen;
            (seen, distance) = (seen | ring, distance + 1);
        }
        distances
    }
}
