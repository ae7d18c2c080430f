//! Sets of squares, as few words as a room needs.

use std::ops::{BitAnd, BitOr, BitXor, Shl, Shr, Sub};

/// A mask whose word number `$index` is `$word`. A bare loop, because iterators and closures would
/// make the tests, which are not optimized, ten times slower.
macro_rules! words {
    (|$index:ident| $word:expr) => {{
        let (mut words, mut $index) = ([0; N], 0);
        while $index < N {
            words[$index] = $word;
            $index += 1;
        }
        Mask(words)
    }};
}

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
        self.0 == [0; N]
    }

    /// The first cell alone.
    #[inline]
    pub fn lowest(self) -> Self {
        let mut found = 0;
        words!(|i| {
            let bit = if found == 0 { self.0[i] & self.0[i].wrapping_neg() } else { 0 };
            found |= bit;
            bit
        })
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

macro_rules! operator {
    ($name:ident, $operand:ty, $method:ident, |$a:ident, $b:ident, $index:ident| $word:expr) => {
        impl<const N: usize> $name<$operand> for Mask<N> {
            type Output = Self;
            #[inline(always)]
            fn $method(self, $b: $operand) -> Self {
                let $a = self.0;
                words!(|$index| $word)
            }
        }
    };
}

operator!(BitAnd, Mask<N>, bitand, |a, b, i| a[i] & b.0[i]);
operator!(BitOr, Mask<N>, bitor, |a, b, i| a[i] | b.0[i]);
operator!(BitXor, Mask<N>, bitxor, |a, b, i| a[i] ^ b.0[i]);
operator!(Sub, Mask<N>, sub, |a, b, i| a[i] & !b.0[i]);
operator!(Shl, u32, shl, |a, by, i| a[i] << by | if i > 0 { a[i - 1] >> (64 - by) } else { 0 });
operator!(Shr, u32, shr, |a, by, i| a[i] >> by | if i + 1 < N { a[i + 1] << (64 - by) } else { 0 });
