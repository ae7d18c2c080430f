//! The actions whose meaning depends on the view.

use crate::app::App;
use crate::app::board::Camera;
use crate::document::Document;
use crate::store::View;

impl App {
    pub(super) fn show_view(&mut self, view: View) {
        if self.shell.view != view {
            self.shell.view = view;
            self.shell.ctx.memory_mut(egui::Memory::stop_text_input);
        }
    }

    pub(super) fn play_test(&mut self) {
        self.show_view(View::Play);
        self.player.start_test(&self.shell);
    }

    /// Takes back the innermost thing that is going on.
    pub(super) fn back(&mut self) {
        let shell = &mut self.shell;
        match shell.view {
            _ if shell.toasts.dismiss() => {}
            View::Library => self.library.back(shell),
            View::Edit => self.editor.back(shell),
            View::Play => self.player.back(shell),
        }
    }

    pub(super) fn open_level(&mut self) {
        self.show_view(if self.shell.document().is_read_only() { View::Play } else { View::Edit });
    }

    pub(super) fn go_on(&mut self) {
        let document = self.shell.document();
        match self.player.is_test() {
            true => self.show_view(View::Edit),
            false if document.current() + 1 < document.entries().len() => self.shell.step_level(1),
            false => self.show_view(View::Library),
        }
    }

    pub(super) fn step_level(&mut self, offset: isize) {
        match self.shell.view {
            View::Library => self.library.leap(&mut self.shell, offset, false),
            View::Edit | View::Play => self.shell.step_level(offset),
        }
    }

    pub(super) fn find(&mut self) {
        self.show_view(View::Library);
        self.library.focus_search();
    }

    pub(super) fn rename(&mut self) {
        match self.shell.view {
            View::Library => self.library.details.wants_title_focus = true,
            View::Edit => self.editor.details.wants_title_focus = true,
            View::Play => {}
        }
    }

    pub(super) fn ask_numbering(&mut self) {
        let order = self.library.selection_as_shown(&self.shell);
        self.shell.ask_numbering(order);
    }

    pub(super) fn camera(&mut self) -> &mut Camera {
        if self.shell.view == View::Play {
            &mut self.player.camera
        } else {
            &mut self.editor.camera
        }
    }

    pub(super) fn can_undo(&self) -> bool {
        match self.shell.view {
            View::Play => self.player.can_undo(),
            _ => self.shell.document().undo_name().is_some(),
        }
    }

    pub(super) fn can_redo(&self) -> bool {
        match self.shell.view {
            View::Play => self.player.game().is_some_and(|game| !game.undone().is_empty()),
            _ => self.shell.document().redo_name().is_some(),
        }
    }

    pub(super) fn undo(&mut self) {
        match self.shell.view {
            View::Play => self.player.undo(&mut self.shell),
            _ => self.travel("Undid", self.shell.document().undo_name(), Document::undo),
        }
    }

    pub(super) fn redo(&mut self) {
        match self.shell.view {
            View::Play => self.player.redo(&mut self.shell),
            _ => self.travel("Redid", self.shell.document().redo_name(), Document::redo),
        }
    }

    /// A step that changes nothing on the board in view is named, or it would pass unseen.
    fn travel(&mut self, verb: &str, step: Option<&str>, go: fn(&mut Document)) {
        let board = |app: &Self| app.shell.document().entry().map(|entry| entry.revision);
        let before = board(self);
        go(self.shell.workspace.active_mut());
        if let Some(step) = step.filter(|_| board(self) == before) {
            self.shell.toasts.note(format!("{verb} “{step}”."));
        }
    }

    pub(super) fn copy(&mut self) {
        match self.shell.view {
            View::Library => self.shell.copy_levels(),
            View::Edit => self.editor.copy(&mut self.shell),
            View::Play => self.player.copy_position(&mut self.shell),
        }
    }

    pub(super) fn cut(&mut self) {
        match self.shell.view {
            View::Edit => self.editor.cut(&mut self.shell),
            _ => self.shell.cut_levels(),
        }
    }

    pub(super) fn delete(&mut self) {
        match self.shell.view {
            View::Edit => self.editor.delete(&mut self.shell),
            _ => self.shell.delete_levels(),
        }
    }

    pub(super) fn select_all(&mut self) {
        match self.shell.view {
            View::Edit => self.editor.select_all(),
            _ => self.library.select_all(&mut self.shell),
        }
    }

    pub(in crate::app) fn paste(&mut self, text: String) {
        match self.shell.view {
            View::Edit if self.shell.entry().is_some() => self.editor.paste(&mut self.shell, &text),
            View::Play => self.player.paste(&mut self.shell, &text),
            _ => self.shell.paste_levels(text),
        }
    }
}
