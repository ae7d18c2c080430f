//! Telling which of a list's old items each new one is, or was made from.

use std::collections::HashMap;
use std::hash::Hash;
use std::ops::Range;

/// Pairs equal items at once, and others as its methods are called, the surest first.
pub struct Pairing<'a, T> {
    old: &'a [&'a T],
    new: &'a [&'a T],
    /// For each new item.
    partners: Vec<Option<usize>>,
    is_taken: Vec<bool>,
}

impl<'a, T: Eq + Hash> Pairing<'a, T> {
    pub fn new(old: &'a [&'a T], new: &'a [&'a T]) -> Self {
        let (partners, is_taken) = (vec![None; new.len()], vec![false; old.len()]);
        let mut pairing = Self { old, new, partners, is_taken };
        // Of several equal items, this picks the one in the same place.
        let (old_rest, new_rest) = differing(old, new, |a, b| a == b);
        let tail = (new_rest.end..).zip(old_rest.end..old.len());
        (0..new_rest.start).zip(0..).chain(tail).for_each(|(new, old)| pairing.pair(new, old));
        pairing.by(Some)
    }

    fn pair(&mut self, new: usize, old: usize) {
        self.partners[new] = Some(old);
        self.is_taken[old] = true;
    }

    /// Pairs the items that have the same key, in their order.
    pub fn by<K: Eq + Hash>(mut self, key: impl Fn(&'a T) -> Option<K>) -> Self {
        let mut waiting: HashMap<K, Vec<usize>> = HashMap::new();
        for old in (0..self.old.len()).rev().filter(|&old| !self.is_taken[old]) {
            if let Some(key) = key(self.old[old]) {
                waiting.entry(key).or_default().push(old);
            }
        }
        for new in 0..self.new.len() {
            if self.partners[new].is_none()
                && let Some(old) = key(self.new[new]).and_then(|key| waiting.get_mut(&key)?.pop())
            {
                self.pair(new, old);
            }
        }
        self
    }

    /// Pairs the rest where they follow the same item, and returns each new item's partner.
    pub fn by_place(mut self) -> Vec<Option<usize>> {
        let mut next = 0;
        for new in 0..self.new.len() {
            if self.partners[new].is_none() && self.is_taken.get(next) == Some(&false) {
                self.pair(new, next);
            }
            next = self.partners[new].map_or(next, |old| old + 1);
        }
        self.partners
    }
}

/// What is left of two lists without the start and the end that they share.
pub fn differing<A, B>(
    one: &[A],
    other: &[B],
    is_same: impl Fn(&A, &B) -> bool,
) -> (Range<usize>, Range<usize>) {
    let start = one.iter().zip(other).take_while(|(a, b)| is_same(a, b)).count();
    let ends = one[start..].iter().rev().zip(other[start..].iter().rev());
    let end = ends.take_while(|(a, b)| is_same(a, b)).count();
    (start..one.len() - end, start..other.len() - end)
}
