//! Closing a document or the program, without dropping work unasked.

use std::time::{Duration, Instant};

use egui::{UserAttentionType, ViewportCommand};

use super::desk::{Desk, Task, TaskKind, Then, then};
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

/// Stops some long tasks. Returns whether any of them, or a write, has yet to hand in its results.
fn wind_down(desk: &Desk, is_concerned: impl Fn(&Task) -> bool) -> bool {
    let long = desk.tasks.iter().filter(|task| task.kind == TaskKind::Long && is_concerned(task));
    long.inspect(|task| task.job.cancel()).count() > 0 || desk.is_running(TaskKind::Writing)
}

pub fn close(desk: &mut Desk, id: DocumentId) {
    if wind_down(desk, |task| task.owner == Some(id)) {
        return desk.later(move |desk| close(desk, id));
    }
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
    if wind_down(desk, |_| true) {
        return desk.later(quit);
    }
    match desk.shared.workspace.documents().iter().rfind(|document| document.is_unsaved()) {
        Some(document) => settle(desk, document.id(), desk.can_keep_drafts, then(quit)),
        None => quit_now(desk),
    }
}

/// For an end that cannot be put off, such as Cmd+Q on macOS: takes in what the tasks have, so
/// that it can be kept as unsaved work.
pub fn finish_tasks(desk: &mut Desk) {
    // A drive that hangs must not keep the rest from being stored.
    const PATIENCE: Duration = Duration::from_secs(10);
    let start = Instant::now();
    while wind_down(desk, |_| true) && start.elapsed() < PATIENCE {
        std::thread::sleep(Duration::from_millis(2));
        desk.resume();
    }
}

fn quit_now(desk: &mut Desk) {
    desk.may_quit = true;
    desk.shared.ctx.send_viewport_cmd(ViewportCommand::Close);
}

/// Saves or drops a document, as the user chooses, and then goes on.
fn settle(desk: &mut Desk, id: DocumentId, may_keep: bool, next: Then) {
    // The user sees the question, even if the window was minimised, and what it is about. Some
    // desktops let a window only ask for attention.
    let attention = ViewportCommand::RequestUserAttention(UserAttentionType::Informational);
    for command in [ViewportCommand::Minimized(false), ViewportCommand::Focus, attention] {
        desk.shared.ctx.send_viewport_cmd(command);
    }
    desk.shared.workspace.activate(id);
    let text = match (desk.shared.document().name(), desk.shared.document().is_missing) {
        (name, true) => format!("“{name}” is not on the disk now, so this may be its only copy."),
        (name, false) => format!("“{name}” has changes that are not saved."),
    };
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
