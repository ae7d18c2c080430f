//! Pasting a piece of a board, or whole levels.

use std::sync::Arc;

use super::Editor;
use crate::app::state::{Request, Shared};
use crate::document::drawing::{self, Clip, blank_room};
use crate::format::ReadError;
use crate::puzzle::Level;

impl Editor {
    /// A whole level replaces a room that is still blank. Anything else lands at the pointer or the
    /// cursor, and can be moved from there.
    pub fn paste(&mut self, shared: &mut Shared, text: &str) {
        let levels = match drawing::pasted_levels(text) {
            Ok(levels) => levels,
            Err(error) => return refuse(shared, text, &error),
        };
        let Some(level) = levels.first() else { return };
        let (clip, canvas) = (Clip::of(&level.board), self.shown.canvas.clone());
        let is_level = clip.is_level();
        match (is_level && canvas.board == blank_room(), levels.len()) {
            (true, 1) => return self.replace_blank(shared, Arc::unwrap_or_clone(level.clone())),
            (true, _) => return shared.send(Request::PasteLevels(text.to_owned())),
            (false, _) => {}
        }
        let selected = self.selection.as_ref().filter(|_| !self.is_floating());
        let at = selected.map_or(self.spot(), |selection| selection.region.min);
        let under = clip.room_for_pusher(canvas);
        self.selection = None;
        if self.float(shared, "paste", (clip, under), at, None) {
            self.keep_in_view();
            if is_level {
                self.offer_to_add(shared, text.to_owned(), levels.len());
            }
        }
    }

    fn offer_to_add(&self, shared: &mut Shared, text: String, count: usize) {
        let (remark, label) = match count {
            1 => ("That was a whole level.".to_owned(), "Make it a new level"),
            _ => (format!("That was the first of {count} levels."), "Add them all instead"),
        };
        if let Some((level, _)) = self.shown.level {
            shared.toasts.offer(remark, label, Request::PasteAsLevels(level, text));
        }
    }

    /// Text that the user has already typed for the level stays.
    fn replace_blank(&mut self, shared: &mut Shared, mut level: Level) {
        let (Some(entry), Some(document)) = (shared.entry(), shared.writable()) else { return };
        let old = &entry.level;
        for (new, old) in [
            (&mut level.title, &old.title),
            (&mut level.author, &old.author),
            (&mut level.notes, &old.notes),
        ] {
            if !old.is_empty() {
                new.clone_from(old);
            }
        }
        level.snapshots.extend(old.snapshots.iter().cloned());
        document.set_level("paste", level, entry.origin, None);
        self.selection = None;
        self.camera.fit();
    }
}

/// A board with a typo can still be had, as text, and one in another legend as a new level.
fn refuse(shared: &mut Shared, text: &str, error: &ReadError) {
    if error.is_of_legend() {
        return shared.send(Request::PasteLevels(text.to_owned()));
    }
    let ReadError::StraySymbol { line, symbol, .. } = error else {
        return shared.toasts.note(format!("Nothing to paste: {error}"));
    };
    let text = text.replace('\r', "");
    let remark = format!("Nothing was pasted: {symbol:?} in line {line} is no tile.");
    shared.toasts.offer(remark, "Open it as text", Request::OpenRows(text));
}
