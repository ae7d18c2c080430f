//! Closing a document or the program, without dropping work unasked.

use egui::ViewportCommand;

use super::desk::{Desk, TaskKind, Then, then};
use super::saving::save;
use crate::app::dialogs::Question;
use crate::document::{Document, DocumentId};

/// What becomes of unsaved work.
#[derive(Clone, Copy)]
enum Fate {
    Save,
    Drop,
    /// As a draft, which the next start brings back.
    Keep,
}

pub fn close(desk: &mut Desk, id: DocumentId) {
    match desk.shared.workspace.document(id).is_some_and(Document::is_unsaved) {
        true => settle(desk, id, false, then(move |desk| close(desk, id))),
        false => desk.shared.workspace.close(id),
    }
}

pub fn on_close_request(desk: &mut Desk) {
    if !desk.may_quit {
        desk.shared.ctx.send_viewport_cmd(ViewportCommand::CancelClose);
        desk.dialogs.clear();
        quit(desk);
    }
}

pub fn quit(desk: &mut Desk) {
    if desk.is_running(TaskKind::Writing) {
        return desk.later(quit);
    }
    match desk.shared.workspace.documents().iter().rfind(|document| document.is_unsaved()) {
        Some(document) => settle(desk, document.id(), desk.can_keep_drafts, then(quit)),
        None => quit_now(desk),
    }
}

fn quit_now(desk: &mut Desk) {
    desk.may_quit = true;
    desk.shared.ctx.send_viewport_cmd(ViewportCommand::Close);
}

/// Saves or drops a document, as the user chooses, and then goes on.
fn settle(desk: &mut Desk, id: DocumentId, may_keep: bool, next: Then) {
    // The user sees what is being asked about.
    desk.shared.workspace.activate(id);
    let text = format!("“{}” has changes that are not saved.", desk.shared.document().name());
    let mut question = Question::new("Save your changes?", text)
        .answer("Save", Fate::Save)
        .answer("Don’t save", Fate::Drop);
    if may_keep {
        question = question.answer("Keep for next time", Fate::Keep);
    }
    desk.ask(question, move |desk, fate| match fate {
        Fate::Save => save(desk, id, next),
        Fate::Drop => {
            desk.shared.workspace.close(id);
            next(desk);
        }
        Fate::Keep if desk.can_keep_drafts => quit_now(desk),
        Fate::Keep => next(desk),
    });
}
