//! Changes to the whole board.

use super::Editor;
use crate::analysis::Fix;
use crate::app::state::Shared;
use crate::document::drawing::{self, Axis, Changes, Tidy};
use crate::puzzle::{Canvas, Region, Square, Transform};

/// The top-left corner that puts a rectangle of `size` in the middle of `place`. Rounding towards
/// zero makes a second quarter turn undo the shift of the first.
pub(super) fn centred(size: Region, place: Region) -> Square {
    place.min
        + Square::new((place.width() - size.width()) / 2, (place.height() - size.height()) / 2)
}

impl Editor {
    /// Turns the selection, or else the level with its solutions.
    pub fn transform(&mut self, shared: &mut Shared, transform: Transform) {
        let region = self.selection.as_ref().map(|selection| selection.region);
        if region != self.shown.canvas.bounds() && self.transform_selection(shared, transform) {
            return;
        }
        let (Some(entry), Some(old)) = (shared.entry(), self.shown.canvas.bounds()) else { return };
        let level = transform.level(&entry.level);
        let new = level.board.bounds().map_or(old, |size| size.shifted(centred(size, old)));
        if let Some(document) = shared.writable() {
            document.set_level("transform", level, new.min, None);
            self.selection = None;
            self.sync(shared);
            self.set_symmetry(self.mirror.symmetry);
        }
    }

    pub fn insert_line(&mut self, shared: &mut Shared, axis: Axis) {
        self.change_line(shared, "insert", axis, drawing::insert_line);
    }

    pub fn delete_line(&mut self, shared: &mut Shared, axis: Axis) {
        self.change_line(shared, "delete", axis, drawing::delete_line);
    }

    fn change_line(
        &mut self,
        shared: &mut Shared,
        name: &'static str,
        axis: Axis,
        change: fn(&Canvas, Axis, Square) -> Changes,
    ) {
        let (canvas, at) = (&self.shown.canvas, self.spot());
        if canvas.bounds().is_some_and(|bounds| axis.crosses(bounds, at)) {
            self.paint(shared, name, &change(canvas, axis, at));
        } else {
            shared.toasts.note("Put the pointer or the cursor on the level first.");
        }
    }

    pub fn swap(&mut self, shared: &mut Shared) {
        match drawing::swap_boxes_and_goals(&self.shown.canvas) {
            Some(canvas) => drop(self.commit(shared, "swap", canvas, None)),
            None => shared.toasts.note("That would leave no square for the pusher."),
        }
    }

    pub fn tidy(&mut self, shared: &mut Shared, how: Tidy) {
        let canvas = drawing::tidy(&self.shown.canvas, how);
        if canvas == self.shown.canvas {
            shared.toasts.success("It is tidy already.");
        }
        self.commit(shared, "tidy", canvas, None);
    }

    pub(super) fn fix(&mut self, shared: &mut Shared, fix: Fix) {
        let canvas = &self.shown.canvas;
        let changes = fix
            .changes(&canvas.board)
            .into_iter()
            .map(|(square, tile)| (square + canvas.origin, tile));
        self.paint(shared, "fix", &changes.collect());
    }
}
