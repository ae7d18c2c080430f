//! Commands on the whole board.

use super::Editor;
use crate::analysis::Fix;
use crate::app::shell::Shell;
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
    pub fn transform(&mut self, shell: &mut Shell, transform: Transform) {
        let region = self.selection.as_ref().map(|selection| selection.region);
        if region != self.shown.canvas.bounds() && self.transform_selection(shell, transform) {
            return;
        }
        let (Some(entry), Some(old)) = (shell.entry(), self.shown.canvas.bounds()) else { return };
        let level = transform.level(&entry.level);
        let new = level.board.bounds().map_or(old, |size| size.shifted(centred(size, old)));
        if let Some(document) = shell.writable() {
            document.set_level("transform", level, new.min, None);
            self.selection = None;
            self.sync(shell);
            self.set_symmetry(self.mirror.symmetry);
            if self.camera.shows(old) && !self.camera.shows(new) {
                self.camera.fit();
            }
        }
    }

    pub fn insert_line(&mut self, shell: &mut Shell, axis: Axis) {
        self.change_line(shell, "insert", axis, drawing::insert_line);
    }

    pub fn delete_line(&mut self, shell: &mut Shell, axis: Axis) {
        self.change_line(shell, "delete", axis, drawing::delete_line);
    }

    fn change_line(
        &mut self,
        shell: &mut Shell,
        name: &'static str,
        axis: Axis,
        change: fn(&Canvas, Axis, Square) -> Changes,
    ) {
        let (canvas, at) = (&self.shown.canvas, self.spot());
        if canvas.bounds().is_some_and(|bounds| axis.crosses(bounds, at)) {
            self.paint(shell, name, &change(canvas, axis, at));
        } else {
            shell.toasts.note("Put the pointer or the cursor on the level first.");
        }
    }

    pub fn swap(&mut self, shell: &mut Shell) {
        match drawing::swap_boxes_and_goals(&self.shown.canvas) {
            Some(canvas) => drop(self.commit(shell, "swap", canvas, None)),
            None => shell.toasts.note("That would leave no square for the pusher."),
        }
    }

    pub fn tidy(&mut self, shell: &mut Shell, how: Tidy) {
        let canvas = drawing::tidy(&self.shown.canvas, how);
        if canvas == self.shown.canvas {
            shell.toasts.success("It is tidy already.");
        }
        self.commit(shell, "tidy", canvas, None);
    }

    pub(super) fn fix(&mut self, shell: &mut Shell, fix: Fix) {
        let canvas = &self.shown.canvas;
        let changes = fix
            .changes(&canvas.board)
            .into_iter()
            .map(|(square, tile)| (square + canvas.origin, tile));
        self.paint(shell, "fix", &changes.collect());
    }
}
