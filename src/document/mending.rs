//! Putting back a level that the reader left out for a wrong character.

use super::edit::Edit;
use super::{Document, Entry, Header};
use crate::format::{Remains, Warning};
use crate::puzzle::{Board, Level};

impl Document {
    /// A level waits for as long as its text is in the notes, so undo makes it wait again.
    fn is_waiting(&self, remains: &Remains) -> bool {
        // It stands at the end of notes that may be of any length.
        self.header().notes.rfind(&remains.notes).is_some()
    }

    /// The reader's warnings, less those about levels that have been mended.
    pub fn open_warnings(&self) -> impl Iterator<Item = &Warning> {
        self.warnings.iter().filter(|w| w.remains.as_deref().is_none_or(|r| self.is_waiting(r)))
    }

    /// The first level that waits to be mended, and the index that it would have.
    pub fn mendable(&self) -> Option<(usize, &Remains)> {
        let all = self.warnings.iter().filter_map(|warning| warning.remains.as_deref());
        let (mended, remains) = all.enumerate().find(|(_, remains)| self.is_waiting(remains))?;
        Some(((remains.place + mended).min(self.entries().len()), remains))
    }

    /// Takes that level out of the notes and selects it, with this board, in one step.
    pub fn mend(&mut self, board: Board) {
        let Some((index, remains)) = self.mendable() else { return };
        let (before, after) = self.header().notes.split_once(&remains.notes).unwrap_or_default();
        let parts = [before.trim_end_matches('\n'), after.trim_start_matches('\n')];
        let notes = parts.join(if parts.contains(&"") { "" } else { "\n\n" });
        let header = Header { notes, ..self.header().clone() };
        let entry = Entry::new(Level { board, ..remains.level.clone() });
        let insert = Box::new(Edit::Insert(vec![(index, entry)]));
        self.apply("mend level", Edit::WithHeader(header, insert), None);
        self.select(index);
    }
}
