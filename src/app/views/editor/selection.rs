//! The selected rectangle: moving, turning, copying and clearing it.

use std::sync::Arc;

use super::Editor;
use crate::app::state::Shared;
use crate::document::drawing::{Changes, Clip};
use crate::document::{Entry, Gesture, LevelId, Revision};
use crate::puzzle::{Canvas, Direction, Region, Square, Tile, Transform};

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
    /// The board before it first floated.
    before: Option<Arc<Entry>>,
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

    pub fn is_floating(&self) -> bool {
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

    pub(super) fn float(
        &mut self,
        shared: &mut Shared,
        name: &'static str,
        (clip, under): (Clip, Canvas),
        at: Square,
        gesture: Option<Gesture>,
    ) -> bool {
        let before = self.floating().map_or(shared.entry(), |old| old.before.clone());
        let is_done = self.paint_on(shared, name, &under, &clip.stamped(at), gesture);
        if is_done {
            let region = clip.region(at);
            self.selection = Some(Selection {
                region,
                floating: Some(Floating { clip, under, before, level: self.shown.level }),
            });
        }
        is_done
    }

    /// Puts the level back as it was before the floating tiles came.
    pub fn take_back_floating(&mut self, shared: &mut Shared) {
        if let Some(before) = self.floating().and_then(|floating| floating.before.clone()) {
            self.commit(shared, "take back", before.canvas(), None);
        }
        self.selection = None;
    }

    pub(super) fn move_selection(
        &mut self,
        shared: &mut Shared,
        to: Square,
        gesture: Option<Gesture>,
    ) -> bool {
        self.lifted().is_some_and(|lifted| self.float(shared, "move", lifted, to, gesture))
    }

    /// Moves the selection, or else the square at the cursor.
    pub fn nudge(&mut self, shared: &mut Shared, direction: Direction) {
        let region = self.selection.as_ref().map_or(Region::of(self.cursor.square), |s| s.region);
        if self.selection.is_none() {
            self.select(region);
        }
        if self.move_selection(shared, region.min.step(direction), None) {
            self.put_cursor(super::Cursor::at(region.min.step(direction)));
        }
    }

    /// Turns the selection about its middle. Returns false if nothing is selected.
    pub(super) fn transform_selection(
        &mut self,
        shared: &mut Shared,
        transform: Transform,
    ) -> bool {
        let (Some(old), Some((clip, under))) =
            (self.selection.as_ref().map(|s| s.region), self.lifted())
        else {
            return false;
        };
        let clip = clip.transformed(transform);
        let at = super::reshaping::centred(clip.region(Square::default()), old);
        let is_clipped = self.camera.shows(old) && !self.camera.shows(clip.region(at));
        if self.float(shared, "transform", (clip, under), at, None) && is_clipped {
            self.camera.fit();
        }
        true
    }

    pub fn has_selection(&self) -> bool {
        self.selection.is_some()
    }

    pub fn copy(&self, shared: &mut Shared) {
        if let Some(selection) = &self.selection {
            shared.copy_text(
                "the selection",
                Clip::copied(&self.shown.canvas, selection.region).text(),
            );
        }
    }

    pub fn cut(&mut self, shared: &mut Shared) {
        if !self.has_selection() {
            return shared.toasts.note("Select some squares to cut first.");
        }
        self.copy(shared);
        self.delete(shared);
    }

    /// Clears the selection, or else the square at the cursor.
    pub fn delete(&mut self, shared: &mut Shared) {
        match self.lifted() {
            Some((_, under)) => self.commit(shared, "delete", under, None),
            None => self.paint(shared, "delete", &erased(Region::of(self.cursor.square))),
        };
        self.selection = None;
    }
}
