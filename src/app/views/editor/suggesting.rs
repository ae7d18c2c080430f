//! Where the editor meets its suggestions.

use egui::Ui;

use super::Editor;
use crate::app::kit::board::BoardView;
use crate::app::state::Shared;
use crate::design::Suggestion;
use crate::document::Entry;
use crate::puzzle::Region;

impl Editor {
    pub fn toggle_suggestions(&mut self) {
        match self.suggester.is_open {
            true => self.suggester.close(),
            false => self.suggester.open(self.is_unsolvable()),
        }
    }

    /// Locks or frees the selection, or else the square that the user is at.
    pub fn toggle_lock(&mut self) {
        let selected = self.selection.as_ref().map(|selection| selection.region);
        self.suggester.locks.toggle(selected.unwrap_or(Region::of(self.spot())));
        if !self.suggester.is_open {
            self.toggle_suggestions();
        }
    }

    pub(super) fn suggestions(&mut self, ui: &mut Ui, shared: &mut Shared, entry: &Entry) {
        if entry.level.foreign.is_some() {
            return self.suggester.pause();
        }
        let taken = self.suggester.show(ui, shared, entry, self.mirror, self.drag.is_some());
        let Some(Suggestion { canvas, appraisal, .. }) = taken else { return };
        let Some(document) = shared.writable() else { return };
        let mut level = entry.level.with_board(canvas.board);
        level.add_solution(appraisal.solution);
        document.set_level("suggestion", level, canvas.origin, None);
        self.selection = None;
        self.suggester.note_taken();
        self.sync(shared);
        self.keep_in_view();
        shared.ctx.request_repaint();
    }

    pub(super) fn lock_or_draw(&mut self, view: &BoardView, shared: &mut Shared) {
        if self.suggester.locks.is_in_hand {
            self.hovered = None;
            self.suggester.locks.follow_pointer(view);
        } else {
            self.follow_pointer(view, shared);
        }
    }
}
