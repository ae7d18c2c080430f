//! A list that grows without branching.

use std::ops::{Deref, DerefMut};

/// A search decides at random, as a processor sees it, whether to keep what it has just made. So
/// the item is always written, and only the length depends on the decision.
#[derive(Default)]
pub struct Stack<T> {
    items: Vec<T>,
    len: usize,
}

impl<T: Copy + Default> Stack<T> {
    pub fn truncate(&mut self, len: usize) {
        self.len = self.len.min(len);
    }

    /// The items so far, with room for `more` after them.
    #[inline(always)]
    pub fn writer(&mut self, more: usize) -> Writer<'_, T> {
        if self.items.len() <= self.len + more {
            self.grow(more);
        }
        Writer { items: &mut self.items, len: self.len, stack_len: &mut self.len }
    }

    #[cold]
    fn grow(&mut self, more: usize) {
        self.items.resize(self.len + more + 1, T::default());
    }

    pub fn push(&mut self, item: T) {
        self.writer(1).push_if(true, item);
    }
}

/// Keeps the length in a register while a loop runs.
pub struct Writer<'a, T> {
    pub items: &'a mut [T],
    pub len: usize,
    stack_len: &'a mut usize,
}

impl<T> Drop for Writer<'_, T> {
    #[inline(always)]
    fn drop(&mut self) {
        *self.stack_len = self.len;
    }
}

impl<T> Writer<'_, T> {
    #[inline(always)]
    pub fn push_if(&mut self, keep: bool, item: T) {
        self.items[self.len] = item;
        self.len += usize::from(keep);
    }
}

impl<T> Deref for Stack<T> {
    type Target = [T];
    fn deref(&self) -> &[T] {
        &self.items[..self.len]
    }
}

impl<T> DerefMut for Stack<T> {
    fn deref_mut(&mut self) -> &mut [T] {
        &mut self.items[..self.len]
    }
}
