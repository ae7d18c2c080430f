//! Sets of squares, as few words as a room needs.

use std::array;
use std::ops::{BitAnd, BitOr, BitXor, Shl, Shr, Sub};

/// A set of cells in `N` words. `a - b` is the difference of sets. Shifts are by 1 to 63 cells.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Mask<const N: usize>([u64; N]);

impl<const N: usize> Default for Mask<N> {
    fn default() -> Self {
        Self([0; N])
    }
}

impl<const N: usize> Mask<N> {
    #[inline]
    pub fn is_empty(self) -> bool {
        self.0.iter().fold(0, |any, word| any | word) == 0
    }

    /// The first cell alone.
    #[inline]
    pub fn lowest(self) -> Self {
        let mut found = 0;
        Self(self.0.map(|word| {
            let bit = if found == 0 { word & word.wrapping_neg() } else { 0 };
            found |= bit;
            bit
        }))
    }

    pub fn cells(self) -> impl Iterator<Item = usize> {
        (0..N).flat_map(move |index| {
            let mut word = self.0[index];
            std::iter::from_fn(move || {
                let cell = (word != 0).then(|| index * 64 + word.trailing_zeros() as usize);
                word &= word.wrapping_sub(1);
                cell
            })
        })
    }

    /// The high bits are the well mixed ones.
    #[inline]
    pub fn hash(self) -> u64 {
        self.0.iter().fold(0, |hash: u64, &word| {
            let word = word ^ hash.rotate_left(23);
            (word ^ word >> 29).wrapping_mul(0x9e37_79b9_7f4a_7c15)
        })
    }
}

impl<const N: usize> FromIterator<usize> for Mask<N> {
    fn from_iter<I: IntoIterator<Item = usize>>(cells: I) -> Self {
        let mut words = [0; N];
        cells.into_iter().for_each(|cell| words[cell / 64] |= 1 << (cell % 64));
        Self(words)
    }
}

macro_rules! word_by_word {
    ($name:ident, $method:ident, $combine:expr) => {
        impl<const N: usize> $name for Mask<N> {
            type Output = Self;
            #[inline]
            fn $method(self, other: Self) -> Self {
                Self(array::from_fn(|index| $combine(self.0[index], other.0[index])))
            }
        }
    };
}

word_by_word!(BitAnd, bitand, u64::bitand);
word_by_word!(BitOr, bitor, u64::bitor);
word_by_word!(BitXor, bitxor, u64::bitxor);
word_by_word!(Sub, sub, |a: u64, b: u64| a & !b);

impl<const N: usize> Shl<u32> for Mask<N> {
    type Output = Self;
    #[inline]
    fn shl(self, by: u32) -> Self {
        let carry = |index: usize| if index == 0 { 0 } else { self.0[index - 1] >> (64 - by) };
        Self(array::from_fn(|index| self.0[index] << by | carry(index)))
    }
}

impl<const N: usize> Shr<u32> for Mask<N> {
    type Output = Self;
    #[inline]
    fn shr(self, by: u32) -> Self {
        let carry = |index: usize| self.0.get(index + 1).map_or(0, |word| word << (64 - by));
        Self(array::from_fn(|index| self.0[index] >> by | carry(index)))
    }
}
