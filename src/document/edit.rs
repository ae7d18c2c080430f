//! The changes that a collection can undergo, each of which returns its inverse.

use std::mem;
use std::sync::Arc;

use super::Entry;

/// A collection's own text.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Header {
    pub title: String,
    pub author: String,
    pub notes: String,
}

#[derive(Debug)]
pub(super) struct Contents {
    pub header: Header,
    pub entries: Vec<Arc<Entry>>,
}

/// Indices ascend, and must fit the contents that the edit is applied to.
#[derive(Debug)]
pub(super) enum Edit {
    Header(Header),
    Replace(Vec<(usize, Arc<Entry>)>),
    /// Each index is the one that its entry ends up at.
    Insert(Vec<(usize, Arc<Entry>)>),
    Remove(Vec<usize>),
    /// For each new place, the old index of the level that goes there.
    Reorder(Vec<usize>),
    /// Another edit, with a new header.
    WithHeader(Header, Box<Self>),
    Everything(Contents),
}

impl Edit {
    /// Returns the edit that undoes this one. Linear in the number of levels at worst.
    pub fn apply(self, contents: &mut Contents) -> Self {
        let entries = &mut contents.entries;
        match self {
            Self::Header(header) => Self::Header(mem::replace(&mut contents.header, header)),
            Self::Everything(new) => Self::Everything(mem::replace(contents, new)),
            Self::WithHeader(header, edit) => {
                let old = mem::replace(&mut contents.header, header);
                Self::WithHeader(old, Box::new(edit.apply(contents)))
            }
            Self::Replace(mut changes) => {
                changes
                    .iter_mut()
                    .for_each(|(index, entry)| mem::swap(&mut entries[*index], entry));
                Self::Replace(changes)
            }
            Self::Insert(added) => {
                let indices = added.iter().map(|&(index, _)| index).collect();
                let mut old = mem::take(entries).into_iter();
                for (index, entry) in added {
                    entries.extend(old.by_ref().take(index - entries.len()));
                    entries.push(entry);
                }
                entries.extend(old);
                Self::Remove(indices)
            }
            Self::Remove(indices) => {
                let mut removed = Vec::with_capacity(indices.len());
                for (index, entry) in mem::take(entries).into_iter().enumerate() {
                    match indices.get(removed.len()) == Some(&index) {
                        true => removed.push((index, entry)),
                        false => entries.push(entry),
                    }
                }
                Self::Insert(removed)
            }
            Self::Reorder(order) => {
                *entries = order.iter().map(|&old| Arc::clone(&entries[old])).collect();
                let mut inverse = vec![0; order.len()];
                order.iter().enumerate().for_each(|(new, &old)| inverse[old] = new);
                Self::Reorder(inverse)
            }
        }
    }
}
