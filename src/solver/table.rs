//! A hash table that never stalls.

use std::collections::BinaryHeap;
use std::hash::{BuildHasher, Hash};
use std::num::NonZeroU32;
use std::ops::{Index, IndexMut};

use hashbrown::HashTable;
use rustc_hash::FxBuildHasher;

const SHARDS: usize = 64;
const CHUNK_BYTES: usize = 1 << 18;

/// An entry of a [`Table`]. Entries are numbered in the order they came.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Id(NonZeroU32);

impl Id {
    fn index(self) -> usize {
        self.0.get() as usize - 1
    }
}

/// A map that only grows. Whole keys are compared, so a proof can rest on it.
///
/// Entries lie in chunks and the index in shards, so that growing copies little at a time: one
/// large table would keep a cancelled search waiting, and need its memory twice.
pub struct Table<K, V> {
    chunks: Vec<Vec<(K, V)>>,
    len: usize,
    /// Each entry with its hash, so that a shard grows without reading the keys.
    shards: [HashTable<(u32, Id)>; SHARDS],
}

impl<K, V> Default for Table<K, V> {
    fn default() -> Self {
        Self { chunks: Vec::new(), len: 0, shards: std::array::from_fn(|_| HashTable::new()) }
    }
}

impl<K: Hash + Eq, V> Table<K, V> {
    const CHUNK: usize = (CHUNK_BYTES / size_of::<(K, V)>()).next_power_of_two();

    #[inline]
    fn locate(key: &K) -> (usize, u32) {
        let hash = FxBuildHasher.hash_one(key);
        ((hash >> 32) as usize % SHARDS, hash as u32)
    }

    /// The index takes some bits from each end of a hash.
    #[inline]
    fn widen(hash: u32) -> u64 {
        u64::from(hash) << 32 | u64::from(hash)
    }

    #[inline]
    pub fn find(&self, key: &K) -> Option<Id> {
        let (shard, hash) = Self::locate(key);
        let is_it = |&(other, id): &(u32, Id)| other == hash && self.key(id) == key;
        self.shards[shard].find(Self::widen(hash), is_it).map(|&(_, id)| id)
    }

    /// Adds a key that [`Self::find`] does not know.
    pub fn insert(&mut self, key: K, value: V) -> Id {
        let (shard, hash) = Self::locate(&key);
        let id = self.insert_hidden(key, value);
        self.shards[shard].insert_unique(Self::widen(hash), (hash, id), |e| Self::widen(e.0));
        id
    }

    /// Adds a key, or gives it a new value.
    pub fn set(&mut self, key: K, value: V) -> Id {
        let Some(id) = self.find(&key) else { return self.insert(key, value) };
        self[id] = value;
        id
    }

    /// Forgets every entry, keeping the memory of a small table.
    pub fn clear(&mut self) {
        self.shards.iter_mut().for_each(HashTable::clear);
        self.chunks.clear();
        self.len = 0;
    }

    /// Adds an entry that [`Self::find`] will not find.
    pub fn insert_hidden(&mut self, key: K, value: V) -> Id {
        if self.len.is_multiple_of(Self::CHUNK) {
            self.chunks.push(Vec::with_capacity(self.len.min(Self::CHUNK)));
        }
        self.chunks[self.len / Self::CHUNK].push((key, value));
        self.len += 1;
        Id(NonZeroU32::MIN.saturating_add(self.len as u32 - 1))
    }

    #[inline]
    pub fn key(&self, id: Id) -> &K {
        &self.chunks[id.index() / Self::CHUNK][id.index() % Self::CHUNK].0
    }

    /// The memory in use, with the index at its emptiest. Past what an [`Id`] can number, it is
    /// more than any limit.
    pub fn bytes(&self) -> usize {
        let is_full = self.len > u32::MAX as usize / 2;
        if is_full { usize::MAX / 8 } else { self.len * (size_of::<(K, V)>() + 21) }
    }
}

impl<K: Hash + Eq, V> Index<Id> for Table<K, V> {
    type Output = V;
    #[inline]
    fn index(&self, id: Id) -> &V {
        &self.chunks[id.index() / Self::CHUNK][id.index() % Self::CHUNK].1
    }
}

impl<K: Hash + Eq, V> IndexMut<Id> for Table<K, V> {
    #[inline]
    fn index_mut(&mut self, id: Id) -> &mut V {
        &mut self.chunks[id.index() / Self::CHUNK][id.index() % Self::CHUNK].1
    }
}

/// Adds to a heap, which grows by an eighth at a time: doubling could leap past the memory limit.
#[inline]
pub fn push<T: Ord>(heap: &mut BinaryHeap<T>, item: T) {
    if heap.len() == heap.capacity() {
        heap.reserve_exact((heap.len() / 8).max(heap.len().min(1024)).max(8));
    }
    heap.push(item);
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn entries_are_found_across_chunks_unless_hidden() {
        let mut table = Table::<u64, [u64; 63]>::default();
        let hidden = table.insert_hidden(5000, [1; 63]);
        let ids: Vec<_> = (0..2000).map(|key| table.insert(key, [key; 63])).collect();
        assert!(table.chunks.len() > 2);
        for (key, id) in (0..).zip(ids) {
            assert_eq!((table.find(&key), table[id][0]), (Some(id), key));
        }
        assert_eq!((table.find(&5000), *table.key(hidden)), (None, 5000));
    }
}
