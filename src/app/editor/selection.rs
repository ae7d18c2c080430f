//! The selected rectangle, and the clipboard.

use super::Editor;
use crate::app::shell::Shell;
use crate::document::drawing::{self, Changes, Clip, blank_room};
use crate::document::{Gesture, LevelId, Revision};
use crate::format::CopyStyle;
use crate::puzzle::{Canvas, Direction, Level, Region, Square, Tile, Transform};

pub struct Selection {
    pub region: Region,
    floating: Option<Floating>,
}

/// Tiles that have been moved or pasted. They are part of the board at once, and yet give back what
/// they cover if they are moved again.
#[derive(Clone)]
struct Floating {
    clip: Clip,
    under: Canvas,
    /// It floats only for as long as the board is the one that it made.
    level: Option<(LevelId, Revision)>,
}

fn erased(region: Region) -> Changes {
    region.squares().map(|square| (square, Tile::Floor)).collect()
}

impl Editor {
    pub(super) fn select(&mut self, region: Region) {
        self.selection = Some(Selection { region, floating: None });
    }

    pub fn select_all(&mut self) {
        if let Some(bounds) = self.shown.canvas.bounds() {
            self.select(bounds);
        }
    }

    fn floating(&self) -> Option<&Floating> {
        self.selection
            .as_ref()?
            .floating
            .as_ref()
            .filter(|floating| floating.level == self.shown.level)
    }

    pub(super) fn is_floating(&self) -> bool {
        self.floating().is_some()
    }

    /// The selected tiles, and the canvas without them.
    fn lifted(&self) -> Option<(Clip, Canvas)> {
        let (region, canvas) = (self.selection.as_ref()?.region, &self.shown.canvas);
        match self.floating() {
            Some(floating) => Some((floating.clip.clone(), floating.under.clone())),
            None => Some((Clip::copied(canvas, region), canvas.painted(&erased(region)).ok()?)),
        }
    }

    fn float(
        &mut self,
        shell: &mut Shell,
        name: &'static str,
        (clip, under): (Clip, Canvas),
        at: Square,
        gesture: Option<Gesture>,
    ) -> bool {
        let is_done = self.paint_on(shell, name, &under, &clip.stamped(at), gesture);
        if is_done {
            let region = clip.region(at);
            self.selection = Some(Selection {
                region,
                floating: Some(Floating { clip, under, level: self.shown.level }),
            });
        }
        is_done
    }

    pub(super) fn move_selection(
        &mut self,
        shell: &mut Shell,
        to: Square,
        gesture: Option<Gesture>,
    ) -> bool {
        self.lifted().is_some_and(|lifted| self.float(shell, "move", lifted, to, gesture))
    }

    /// Moves the selection, or else the square at the cursor.
    pub fn nudge(&mut self, shell: &mut Shell, direction: Direction) {
        let region = self.selection.as_ref().map_or(Region::of(self.cursor.square), |s| s.region);
        if self.selection.is_none() {
            self.select(region);
        }
        if self.move_selection(shell, region.min.step(direction), None) {
            self.put_cursor(super::Cursor::at(region.min.step(direction)));
        }
    }

    /// Turns the selection about its middle. Returns false if nothing is selected.
    pub(super) fn transform_selection(&mut self, shell: &mut Shell, transform: Transform) -> bool {
        let (Some(old), Some((clip, under))) =
            (self.selection.as_ref().map(|s| s.region), self.lifted())
        else {
            return false;
        };
        let clip = clip.transformed(transform);
        let at = super::commands::centred(clip.region(Square::default()), old);
        self.float(shell, "transform", (clip, under), at, None);
        true
    }

    pub fn copy(&mut self, shell: &mut Shell) {
        match &self.selection {
            Some(selection) => shell.copy_text(
                "the selection",
                Clip::copied(&self.shown.canvas, selection.region).text(),
            ),
            None => shell.copy_as(CopyStyle::Plain),
        }
    }

    pub fn cut(&mut self, shell: &mut Shell) {
        if self.selection.is_none() {
            return shell.toasts.note("Select some squares to cut first.");
        }
        self.copy(shell);
        self.delete(shell);
    }

    /// Clears the selection, or else the square at the cursor.
    pub fn delete(&mut self, shell: &mut Shell) {
        match self.lifted() {
            Some((_, under)) => self.commit(shell, "delete", under, None),
            None => self.paint(shell, "delete", &erased(Region::of(self.cursor.square))),
        };
        self.selection = None;
    }

    /// A whole level replaces a room that is still blank. Anything else lands at the pointer or the
    /// cursor, and can be moved from there.
    pub fn paste(&mut self, shell: &mut Shell, text: &str) {
        let level = match drawing::pasted_level(text) {
            Ok(level) => level,
            Err(error) => return shell.toasts.note(format!("Nothing to paste: {error}")),
        };
        let (clip, canvas) = (Clip::of(&level.board), self.shown.canvas.clone());
        let is_level = clip.is_level();
        if is_level && canvas.board == blank_room() {
            return self.replace_blank(shell, level);
        }
        let selected = self.selection.as_ref().filter(|_| !self.is_floating());
        let at = selected.map_or(self.spot(), |selection| selection.region.min);
        let (under, state) = (clip.room_for_pusher(canvas), shell.document().state());
        if !self.float(shell, "paste", (clip, under), at, None) {
            return;
        }
        self.keep_in_view();
        if is_level && shell.document().state() != state {
            let (state, text) = (shell.document().state(), text.to_owned());
            shell.toasts.offer("That was a whole level.", "Make it a new level", move |app| {
                if app.shell.document().state() == state {
                    app.shell.workspace.active_mut().undo();
                }
                app.shell.paste_levels(text);
            });
        }
    }

    /// Text that the user has already typed for the level stays.
    fn replace_blank(&mut self, shell: &mut Shell, mut level: Level) {
        let (Some(entry), Some(document)) = (shell.entry(), shell.writable()) else { return };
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
