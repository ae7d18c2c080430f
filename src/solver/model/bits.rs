//! Sets of squares as bit boards.

use std::array;
use std::hash::{Hash, Hasher};
use std::ops::{BitAnd, BitOr, BitOrAssign, Sub};

/// Boards of up to this many words have rows shorter than a word, and get the fast paths.
pub const NARROW_WORDS: usize = 8;

/// A square's number in reading order. A step off the board gives a cell that no set contains.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Cell(pub u16);

impl Cell {
    #[inline]
    pub fn index(self) -> usize {
        usize::from(self.0)
    }

    #[inline]
    pub fn offset(self, by: i16) -> Self {
        Self(self.0.wrapping_add_signed(by))
    }
}

/// A set of cells in `N` words. `a - b` is the difference of sets.
#[derive(Clone, Copy, Debug, Eq)]
pub struct Bits<const N: usize>([u64; N]);

impl<const N: usize> Bits<N> {
    pub const EMPTY: Self = Self([0; N]);

    #[inline]
    pub fn of(cell: Cell) -> Self {
        Self::EMPTY.with(cell)
    }

    #[inline]
    pub fn contains(&self, cell: Cell) -> bool {
        self.0.get(cell.index() / 64).is_some_and(|word| word >> (cell.0 % 64) & 1 != 0)
    }

    #[inline]
    pub fn insert(&mut self, cell: Cell) {
        self.0[cell.index() / 64] |= 1 << (cell.0 % 64);
    }

    #[inline]
    pub fn remove(&mut self, cell: Cell) {
        self.0[cell.index() / 64] &= !(1 << (cell.0 % 64));
    }

    #[inline]
    pub fn with(mut self, cell: Cell) -> Self {
        self.insert(cell);
        self
    }

    #[inline]
    pub fn without(mut self, cell: Cell) -> Self {
        self.remove(cell);
        self
    }

    #[inline]
    pub fn is_empty(&self) -> bool {
        self.0.iter().fold(0, |any, word| any | word) == 0
    }

    #[inline]
    pub fn len(&self) -> usize {
        self.0.iter().map(|word| word.count_ones() as usize).sum()
    }

    #[inline]
    pub fn meets(&self, other: &Self) -> bool {
        !(*self & *other).is_empty()
    }

    #[inline]
    pub fn is_within(&self, other: &Self) -> bool {
        (*self - *other).is_empty()
    }

    /// The words laid over each other. A subset's digest has no bit that its superset's lacks.
    #[inline]
    pub fn digest(&self) -> u64 {
        self.0.iter().fold(0, |digest: u64, word| digest.rotate_left(5) | word)
    }

    #[inline]
    pub fn first(&self) -> Option<Cell> {
        let index = self.0.iter().position(|&word| word != 0)?;
        Some(Cell(index as u16 * 64 + self.0[index].trailing_zeros() as u16))
    }

    #[inline]
    pub fn cells(mut self) -> impl Iterator<Item = Cell> {
        let mut index = 0;
        std::iter::from_fn(move || {
            while *self.0.get(index)? == 0 {
                index += 1;
            }
            let word = self.0[index];
            self.0[index] = word & (word - 1);
            Some(Cell(index as u16 * 64 + word.trailing_zeros() as u16))
        })
    }

    /// Every cell offset by the same amount, which must not be zero.
    #[inline(always)]
    pub fn shifted(&self, by: i16) -> Self {
        let word = |index: usize| self.0.get(index).copied().unwrap_or(0);
        let bits = u32::from(by.unsigned_abs()) % 64;
        let words = if N <= NARROW_WORDS { 0 } else { usize::from(by.unsigned_abs()) / 64 };
        let pair = |high, low| u128::from(word(high)) << 64 | u128::from(word(low));
        if by > 0 {
            let source = |i: usize| pair(i.wrapping_sub(words), i.wrapping_sub(words + 1));
            Self(array::from_fn(|i| (source(i) << bits >> 64) as u64))
        } else {
            Self(array::from_fn(|i| (pair(i + words + 1, i + words) >> bits) as u64))
        }
    }

    /// The cells of `self` that are connected to `seeds`, on a board with rows of `stride` cells.
    #[inline]
    pub fn flood(&self, seeds: Self, stride: i16) -> Self {
        let seeds = seeds & *self;
        if N <= NARROW_WORDS { self.sweep(seeds, stride) } else { self.crawl(seeds, stride) }
    }

    /// Floods a word at a time.
    fn sweep(&self, Self(mut wet): Self, stride: i16) -> Self {
        let down = stride as u32 % 64;
        let up = (64 - down) % 64;
        loop {
            let mut gained = 0;
            for i in 0..N {
                let before = if i > 0 { wet[i - 1] } else { 0 };
                let after = if i + 1 < N { wet[i + 1] } else { 0 };
                let (old, open) = (wet[i], self.0[i]);
                let inside = old | old >> 1 | old << down | old >> down;
                let outside = before >> 63 | before >> up | after << 63 | after << up;
                let near = (inside | outside) & open;
                // The carry of an addition runs to the end of each open stretch of a row.
                wet[i] = near | (open.wrapping_add(near) ^ open) & open;
                gained |= wet[i] ^ old;
            }
            if gained == 0 {
                return Self(wet);
            }
        }
    }

    /// Floods a cell at a time: a winding passage would need thousands of sweeps.
    fn crawl(&self, seeds: Self, stride: i16) -> Self {
        let mut dry = *self - seeds;
        let mut pending: Vec<_> = seeds.cells().collect();
        while let Some(cell) = pending.pop() {
            for next in [1, -1, stride, -stride].map(|by| cell.offset(by)) {
                if dry.contains(next) {
                    dry.remove(next);
                    pending.push(next);
                }
            }
        }
        *self - dry
    }
}

impl<const N: usize> PartialEq for Bits<N> {
    /// The derived comparison calls `memcmp`.
    #[inline]
    fn eq(&self, other: &Self) -> bool {
        self.0.iter().zip(&other.0).fold(0, |any, (a, b)| any | a ^ b) == 0
    }
}

impl<const N: usize> Hash for Bits<N> {
    /// Mixes each word fully, because boards differ in only a few bits.
    #[inline]
    fn hash<H: Hasher>(&self, hasher: &mut H) {
        hasher.write_u64(self.0.iter().fold(0, |hash, word| mix(hash ^ word)));
    }
}

/// Scrambles a number.
#[inline]
pub fn mix(value: u64) -> u64 {
    let product = u128::from(value ^ 0x243f_6a88_85a3_08d3) * 0x9e37_79b9_7f4a_7c15;
    (product >> 64) as u64 ^ product as u64
}

impl<const N: usize> FromIterator<Cell> for Bits<N> {
    fn from_iter<I: IntoIterator<Item = Cell>>(cells: I) -> Self {
        let mut bits = Self::EMPTY;
        cells.into_iter().for_each(|cell| bits.insert(cell));
        bits
    }
}

impl<const N: usize> BitAnd for Bits<N> {
    type Output = Self;
    #[inline(always)]
    fn bitand(self, other: Self) -> Self {
        Self(array::from_fn(|i| self.0[i] & other.0[i]))
    }
}

impl<const N: usize> BitOr for Bits<N> {
    type Output = Self;
    #[inline(always)]
    fn bitor(self, other: Self) -> Self {
        Self(array::from_fn(|i| self.0[i] | other.0[i]))
    }
}

impl<const N: usize> BitOrAssign for Bits<N> {
    #[inline(always)]
    fn bitor_assign(&mut self, other: Self) {
        *self = *self | other;
    }
}

impl<const N: usize> Sub for Bits<N> {
    type Output = Self;
    #[inline(always)]
    fn sub(self, other: Self) -> Self {
        Self(array::from_fn(|i| self.0[i] & !other.0[i]))
    }
}
