//! All that a command may touch, and how it waits: for a task, an answer or the next frame.

use std::convert::Infallible;
use std::sync::mpsc::{self, Receiver};

use egui::Context;

use super::system_dialogs::SystemDialogs;
use crate::app::dialogs::{self, Dialog, Shown};
use crate::app::kit::fields::FocusRequest;
use crate::app::kit::jobs::{Job, Worker};
use crate::app::state::{Activity, Request, Shared};
use crate::app::views::{Editor, Library, Player};
use crate::document::DocumentId;
use crate::store::{Progress, Settings, Verdicts};

/// The rest of a command, to run once what it waits for has come.
pub type Then = Box<dyn FnOnce(&mut Desk) + Send>;

pub fn then(finish: impl FnOnce(&mut Desk) + Send + 'static) -> Then {
    Box::new(finish)
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum TaskKind {
    /// Reading, or waiting for the user.
    Plain,
    /// The program does not end before it has.
    Writing,
    /// It reports progress and can be stopped.
    Long,
}

/// Background work that the user asked for, shown in the status bar.
pub struct Task {
    pub label: String,
    pub kind: TaskKind,
    /// The document that its results are for.
    pub owner: Option<DocumentId>,
    pub job: Job<Then>,
}

type ShowDialog = dyn FnMut(&mut Shared) -> Shown<Then>;

/// A dialog together with the command that waits for its answer.
pub struct OpenDialog {
    title: String,
    show: Box<ShowDialog>,
}

pub struct Desk {
    pub shared: Shared,
    pub library: Library,
    pub editor: Editor,
    pub player: Player,
    /// Only the last is shown.
    pub dialogs: Vec<OpenDialog>,
    pub tasks: Vec<Task>,
    pub menu_focus: FocusRequest,
    /// `None` where the app must ask for paths by itself.
    pub system_dialogs: Option<SystemDialogs>,
    pub can_keep_drafts: bool,
    /// Set once the user has settled what becomes of unsaved work.
    pub may_quit: bool,
    pub(super) requests: Receiver<Request>,
    pending: Vec<Then>,
}

impl Desk {
    pub fn new(ctx: &Context, settings: Settings, progress: Progress, verdicts: Verdicts) -> Self {
        let (sender, requests) = mpsc::channel();
        Self {
            shared: Shared::new(ctx, settings, progress, verdicts, sender),
            library: Library::default(),
            editor: Editor::default(),
            player: Player::default(),
            dialogs: Vec::new(),
            tasks: Vec::new(),
            menu_focus: FocusRequest::default(),
            system_dialogs: None,
            can_keep_drafts: true,
            may_quit: false,
            requests,
            pending: Vec::new(),
        }
    }

    /// Lets the views catch up with the document, and stops the work of those that are hidden.
    pub fn sync(&mut self) {
        self.library.sync(&mut self.shared);
        self.editor.sync(&self.shared);
        self.player.sync(&self.shared);
        let long = self.tasks.iter().find(|task| task.kind == TaskKind::Long);
        let activity = long.or(self.tasks.first()).map(|task| Activity {
            label: task.label.clone(),
            progress: long.map(|task| (task.job.progress(), task.job.canceller())),
        });
        self.shared.activity = activity.or(self.editor.attend(&mut self.shared));
    }

    /// Opens a dialog that closes with its answer.
    pub fn ask<D: Dialog<Answer: Send> + 'static>(
        &mut self,
        mut dialog: D,
        react: impl FnOnce(&mut Self, D::Answer) + Send + 'static,
    ) {
        let mut react = Some(react);
        self.open_dialog(dialog.title(), move |shared| {
            let Shown { answer, is_closed } = dialogs::show(&mut dialog, shared);
            let answer = answer
                .and_then(|answer| react.take().map(|react| then(|desk| react(desk, answer))));
            Shown { is_closed: is_closed || answer.is_some(), answer }
        });
    }

    /// Opens a dialog that stays after an answer, until it closes itself or `close_dialog` does.
    pub fn attend<D: Dialog<Answer: Send> + 'static>(
        &mut self,
        mut dialog: D,
        react: fn(&mut Self, D::Answer),
    ) {
        self.open_dialog(dialog.title(), move |shared| {
            let Shown { answer, is_closed } = dialogs::show(&mut dialog, shared);
            Shown { answer: answer.map(|answer| then(move |desk| react(desk, answer))), is_closed }
        });
    }

    pub fn tell(&mut self, dialog: impl Dialog<Answer = Infallible> + 'static) {
        self.attend(dialog, |_, never| match never {});
    }

    fn open_dialog(
        &mut self,
        title: String,
        show: impl FnMut(&mut Shared) -> Shown<Then> + 'static,
    ) {
        self.dialogs.push(OpenDialog { title, show: Box::new(show) });
        // An open tooltip would stay, on top of the dialog, for as long as the pointer rests.
        self.shared.ctx.input_mut(|input| input.pointer = egui::PointerState::default());
        self.shared.ctx.request_repaint();
    }

    pub fn has_dialog(&self, title: &str) -> bool {
        self.dialogs.iter().any(|dialog| dialog.title == title)
    }

    pub fn close_dialog(&mut self, title: &str) {
        self.dialogs.retain(|dialog| dialog.title != title);
    }

    pub fn show_dialog(&mut self) {
        let Some(dialog) = self.dialogs.last_mut() else { return };
        let Shown { answer, is_closed } = (dialog.show)(&mut self.shared);
        self.pending.extend(answer);
        if is_closed {
            self.dialogs.pop();
            self.shared.ctx.memory_mut(egui::Memory::stop_text_input);
            self.shared.ctx.request_repaint();
        }
    }

    pub fn later(&mut self, finish: impl FnOnce(&mut Self) + Send + 'static) {
        self.pending.push(then(finish));
        self.shared.ctx.request_repaint();
    }

    pub fn start(
        &mut self,
        kind: TaskKind,
        label: impl Into<String>,
        work: impl FnOnce(&Worker<Then>) -> Then + Send + 'static,
    ) {
        let job = Job::spawn(&self.shared.ctx, work).hurried();
        self.tasks.push(Task { label: label.into(), kind, owner: None, job });
        self.shared.ctx.request_repaint();
    }

    /// Starts a long task. Closing the document stops it, and waits for what it has by then.
    pub fn start_for(
        &mut self,
        owner: DocumentId,
        label: impl Into<String>,
        work: impl FnOnce(&Worker<Then>) -> Then + Send + 'static,
    ) {
        self.start(TaskKind::Long, label, work);
        self.tasks.iter_mut().rev().take(1).for_each(|task| task.owner = Some(owner));
    }

    pub fn is_running(&self, kind: TaskKind) -> bool {
        self.tasks.iter().any(|task| task.kind == kind)
    }

    /// Goes on with the commands whose wait is over. Tasks come first, so that what was put off
    /// until they ended finds their results in place.
    pub fn resume(&mut self) {
        let mut finished = Vec::new();
        self.tasks.retain_mut(|task| match task.job.take() {
            Some(finish) => {
                finished.push(finish);
                false
            }
            None if task.job.is_over() => {
                self.shared.toasts.error(format!("{} failed on an internal error.", task.label));
                false
            }
            None => true,
        });
        finished.append(&mut self.pending);
        for finish in finished {
            finish(self);
            self.shared.ctx.request_repaint();
        }
    }
}
