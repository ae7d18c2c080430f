//! Closing a document or the program, without dropping work unasked.

use egui::ViewportCommand;

use crate::app::App;
use crate::app::dialogs::Question;
use crate::app::shell::{Shell, TaskKind, then};
use crate::document::{Document, DocumentId};

impl Shell {
    pub fn close(&mut self, id: DocumentId) {
        match self.workspace.document(id).filter(|document| document.is_unsaved()) {
            Some(document) => {
                let question = unsaved(document, move |app| app.shell.close(id));
                self.workspace.activate(id);
                self.ask(question);
            }
            None => self.workspace.close(id),
        }
    }

    pub fn on_close_request(&mut self) {
        if !self.may_quit {
            self.ctx.send_viewport_cmd(ViewportCommand::CancelClose);
            self.dialogs.clear();
            self.quit();
        }
    }

    pub fn quit(&mut self) {
        if self.is_running(TaskKind::Writing) {
            return self.later(|app| app.shell.quit());
        }
        match self.workspace.documents().iter().rfind(|document| document.is_unsaved()) {
            Some(document) => {
                let mut question = unsaved(document, |app| app.shell.quit());
                // The user sees what is being asked about.
                self.workspace.activate(document.id());
                if self.can_keep_drafts {
                    question = question.answer("Keep for next time", |app| {
                        match app.shell.can_keep_drafts {
                            true => app.shell.quit_now(),
                            false => app.shell.quit(),
                        }
                    });
                }
                self.ask(question);
            }
            None => self.quit_now(),
        }
    }

    fn quit_now(&mut self) {
        self.may_quit = true;
        self.ctx.send_viewport_cmd(ViewportCommand::Close);
    }
}

/// Saves or drops a document, as the user chooses, and then goes on.
fn unsaved(document: &Document, next: impl FnOnce(&mut App) + Send + 'static) -> Question {
    let (id, text) =
        (document.id(), format!("“{}” has changes that are not saved.", document.name()));
    Question::new("Save your changes?", text).either(["Save", "Don’t save"], move |app, save| {
        if save {
            app.shell.save(id, then(next));
        } else {
            app.shell.workspace.close(id);
            next(app);
        }
    })
}
