//! Taking in a file that another program has changed.

use std::sync::Arc;

use super::edit::{Contents, Edit};
use super::{Document, Entry};
use crate::puzzle::Level;

impl Document {
    /// Takes over another document's contents and source, as a step that can be undone, and stays
    /// on the same level number. Returns whether the contents were different.
    pub fn reload(&mut self, fresh: Self) -> bool {
        let entries = carried_over(self.entries(), fresh.entries());
        let is_different = fresh.header() != self.header()
            || entries.len() != self.entries().len()
            || entries.iter().zip(self.entries()).any(|(new, old)| !Arc::ptr_eq(new, old));
        if is_different {
            let contents = Contents { header: fresh.header().clone(), entries };
            self.apply("reload", Edit::Everything(contents), None);
            self.select(self.current());
        }
        (self.source, self.digest, self.warnings) = (fresh.source, fresh.digest, fresh.warnings);
        (self.is_missing, self.hides_warnings) = (false, false);
        self.end_gesture();
        self.set_saved(Some(self.state()));
        is_different
    }
}

/// The new entries, as the same levels as the old where they plainly are, so that what is known
/// about those stays good.
fn carried_over(old: &[Arc<Entry>], new: &[Arc<Entry>]) -> Vec<Arc<Entry>> {
    let is_same = |(old, new): &(&Arc<Entry>, &Arc<Entry>)| old.level == new.level;
    if old.len() == new.len() {
        let version = |pair: (&Arc<Entry>, &Arc<Entry>)| match pair {
            (old, _) if is_same(&pair) => Arc::clone(old),
            (old, new) if old.level.title == new.level.title => {
                old.changed(Level::clone(&new.level), old.origin)
            }
            (_, new) => Arc::clone(new),
        };
        return old.iter().zip(new).map(version).collect();
    }
    let start = old.iter().zip(new).take_while(is_same).count();
    let end = old[start..].iter().rev().zip(new[start..].iter().rev()).take_while(is_same).count();
    [&old[..start], &new[start..new.len() - end], &old[old.len() - end..]].concat()
}
