//! An open collection.

use std::collections::BTreeSet;
use std::sync::Arc;

use super::edit::{Contents, Edit};
use super::history::History;
use super::selection::{followed, touched};
use super::{Digest, Entry, Gesture, Header, Source, State, as_name, fresh_number};
use crate::format::Warning;
use crate::puzzle::{Collection, Level, Square};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct DocumentId(u64);

impl std::fmt::Display for DocumentId {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        self.0.fmt(f)
    }
}

/// The one model behind the library, the editor and the player: levels, their history, and which
/// of them are selected.
///
/// It does no I/O, and it leaves it to the caller to refuse edits when it is read-only.
#[derive(Debug)]
pub struct Document {
    pub source: Source,
    /// Of its file as it was last read or written, if that is known.
    pub digest: Option<Digest>,
    /// Its file is not on the disk now, so this may be the only copy.
    pub is_missing: bool,
    /// What the reader had to say about the file.
    pub warnings: Vec<Warning>,
    pub hides_warnings: bool,
    /// Tells untitled documents apart.
    pub(super) number: usize,
    id: DocumentId,
    contents: Contents,
    history: History,
    saved: Option<State>,
    current: usize,
    /// Holds `current` unless there are no levels.
    selection: BTreeSet<usize>,
}

impl Document {
    pub fn new(collection: Collection, source: Source) -> Self {
        let Collection { title, author, notes, levels } = collection;
        let entries = levels.into_iter().map(Entry::new).collect();
        let contents = Contents { header: Header { title, author, notes }, entries };
        let history = History::new();
        let mut document = Self {
            source,
            digest: None,
            is_missing: false,
            warnings: Vec::new(),
            hides_warnings: false,
            number: 1,
            id: DocumentId(fresh_number()),
            contents,
            saved: Some(history.state()),
            history,
            current: 0,
            selection: BTreeSet::new(),
        };
        document.select(0);
        document
    }

    /// An untitled document with the same levels and selection.
    pub fn copy(&self) -> Self {
        let copy = Self::new(self.collection(), Source::Untitled);
        Self { current: self.current, selection: self.selection.clone(), ..copy }
    }

    pub fn id(&self) -> DocumentId {
        self.id
    }

    /// The file's name, or else the collection's title.
    pub fn name(&self) -> String {
        match (
            self.source.path().and_then(|path| path.file_name()),
            &*as_name(&self.header().title),
        ) {
            (Some(name), _) => name.to_string_lossy().into_owned(),
            (None, "") if self.number > 1 => format!("Untitled {}", self.number),
            (None, "") => "Untitled".to_owned(),
            (None, title) => title.to_owned(),
        }
    }

    pub fn is_read_only(&self) -> bool {
        matches!(self.source, Source::Bundled(_))
    }

    pub fn header(&self) -> &Header {
        &self.contents.header
    }

    pub fn entries(&self) -> &[Arc<Entry>] {
        &self.contents.entries
    }

    pub fn collection(&self) -> Collection {
        self.header().with_levels(self.entries().iter().map(|entry| Arc::clone(&entry.level)))
    }

    pub fn state(&self) -> State {
        self.history.state()
    }

    pub fn is_unsaved(&self) -> bool {
        self.saved != Some(self.state()) || self.is_missing
    }

    /// Whether closing it would lose nothing, not even a step to undo.
    pub fn is_untouched(&self) -> bool {
        !self.is_unsaved() && self.undo_name().is_none() && self.redo_name().is_none()
    }

    /// Records which state the file holds; `None` if it holds none of them.
    pub fn set_saved(&mut self, state: Option<State>) {
        self.saved = state;
    }

    /// Makes the next edit a step of its own, so that undo can come back to this state.
    pub fn end_gesture(&mut self) {
        self.history.end_gesture();
    }

    /// The index of the level that the editor and the player show.
    pub fn current(&self) -> usize {
        self.current
    }

    pub fn entry(&self) -> Option<&Arc<Entry>> {
        self.entries().get(self.current)
    }

    pub fn selection(&self) -> &BTreeSet<usize> {
        &self.selection
    }

    pub fn selected(&self) -> impl Iterator<Item = &Arc<Entry>> {
        self.selection.iter().map(|&index| &self.entries()[index])
    }

    /// Selects one level, or the last if there are not so many.
    pub fn select(&mut self, index: usize) {
        self.select_many([], index);
    }

    pub fn select_many(&mut self, indices: impl IntoIterator<Item = usize>, current: usize) {
        let count = self.entries().len();
        self.current = current.min(count.saturating_sub(1));
        self.selection = indices.into_iter().chain([self.current]).filter(|&i| i < count).collect();
    }

    pub(super) fn apply(&mut self, name: &'static str, edit: Edit, gesture: Option<Gesture>) {
        self.history.apply(&mut self.contents, name, edit, gesture);
    }

    pub fn set_header(&mut self, header: Header, gesture: Option<Gesture>) {
        if header != *self.header() {
            self.apply("typing", Edit::Header(header), gesture);
        }
    }

    /// Replaces the current level, and moves its board to `origin` on the canvas.
    pub fn set_level(
        &mut self,
        name: &'static str,
        level: Level,
        origin: Square,
        gesture: Option<Gesture>,
    ) {
        if let Some(entry) = self.entry()
            && (&level, origin) != (&entry.level, entry.origin)
        {
            let change = (self.current, entry.changed(level, origin));
            self.apply(name, Edit::Replace(vec![change]), gesture);
        }
    }

    /// Changes the levels at these ascending indices as one step. Returns how many it changed.
    pub fn update(
        &mut self,
        name: &'static str,
        indices: impl IntoIterator<Item = usize>,
        mut change: impl FnMut(&Entry, &mut Level),
    ) -> usize {
        let changed = indices.into_iter().filter_map(|index| {
            let entry = self.entries().get(index)?;
            let mut level = Level::clone(&entry.level);
            change(entry, &mut level);
            (level != *entry.level).then(|| (index, entry.changed(level, entry.origin)))
        });
        let changes: Vec<_> = changed.collect();
        let count = changes.len();
        if count > 0 {
            self.apply(name, Edit::Replace(changes), None);
        }
        count
    }

    /// The place just after the selection.
    pub fn insertion_point(&self) -> usize {
        self.selection.last().map_or(0, |last| last + 1)
    }

    /// Adds levels before index `at`, and selects them.
    pub fn insert(&mut self, name: &'static str, at: usize, levels: Vec<Arc<Level>>) {
        let at = at.min(self.entries().len());
        let places = at..at + levels.len();
        if !places.is_empty() {
            let added = places.clone().zip(levels.into_iter().map(Entry::new)).collect();
            self.apply(name, Edit::Insert(added), None);
            self.select_many(places, at);
        }
    }

    pub fn remove_selected(&mut self, name: &'static str) {
        if let Some(&first) = self.selection.first() {
            self.apply(name, Edit::Remove(self.selection.iter().copied().collect()), None);
            self.select(first);
        }
    }

    /// Gathers the selected levels before the level that is now at index `before`.
    pub fn move_selected(&mut self, before: usize) {
        let count = self.entries().len();
        let others = |range: std::ops::Range<usize>| range.filter(|i| !self.selection.contains(i));
        let before = before.min(count);
        let moved = self.selection.iter().copied();
        self.reorder(others(0..before).chain(moved).chain(others(before..count)).collect());
    }

    /// Puts the levels at these indices in this order, in the places that they hold among the rest.
    pub fn reorder(&mut self, order: Vec<usize>) {
        let places: BTreeSet<_> = order.iter().copied().collect();
        let mut whole: Vec<_> = (0..self.entries().len()).collect();
        if places.len() < order.len() || places.last() >= Some(&whole.len()) || order.is_sorted() {
            return;
        }
        places.into_iter().zip(order).for_each(|(place, old)| whole[place] = old);
        let (selection, current) = followed(&whole, &self.selection, self.current);
        self.apply("reorder", Edit::Reorder(whole), None);
        self.select_many(selection, current);
    }

    pub fn abort(&mut self, gesture: Gesture) {
        self.history.abort(&mut self.contents, gesture);
    }

    pub fn undo_name(&self) -> Option<&'static str> {
        self.history.undo_name()
    }

    pub fn redo_name(&self) -> Option<&'static str> {
        self.history.redo_name()
    }

    /// Also selects the levels that change, so that the change can be seen.
    pub fn undo(&mut self) {
        let inverse = self.history.undo(&mut self.contents);
        let (selection, current) = touched(inverse, &self.selection, self.current);
        self.select_many(selection, current);
    }

    pub fn redo(&mut self) {
        let inverse = self.history.redo(&mut self.contents);
        let (selection, current) = touched(inverse, &self.selection, self.current);
        self.select_many(selection, current);
    }
}

impl Header {
    pub fn with_levels(&self, levels: impl IntoIterator<Item = Arc<Level>>) -> Collection {
        let Self { title, author, notes } = self.clone();
        Collection { title, author, notes, levels: levels.into_iter().collect() }
    }
}
