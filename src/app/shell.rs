//! What the three views share: the documents, the user's data, and the means to ask and to tell.

use std::sync::Arc;

use egui::Context;

use super::App;
use super::actions::States;
use super::board::Art;
use super::dialogs::{Dialog, Question};
use super::jobs::{Job, Worker};
use super::thumbnails::Thumbnails;
use super::toasts::Toasts;
use crate::document::{Document, Entry, Workspace};
use crate::store::{Progress, Settings, View};

/// Something to do once nothing else is borrowing the app.
pub type Then = Box<dyn FnOnce(&mut App) + Send>;

pub fn then(finish: impl FnOnce(&mut App) + Send + 'static) -> Then {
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
    pub job: Job<Then>,
}

pub struct Shell {
    pub ctx: Context,
    pub workspace: Workspace,
    pub view: View,
    pub settings: Settings,
    pub progress: Progress,
    pub art: Art,
    pub thumbnails: Thumbnails,
    pub toasts: Toasts,
    /// Only the last is shown.
    pub dialogs: Vec<Box<dyn Dialog>>,
    pub tasks: Vec<Task>,
    /// Which actions are enabled in this frame.
    pub states: States,
    pub has_system_dialogs: bool,
    pub can_keep_drafts: bool,
    pub shows_level_strip: bool,
    pub wants_menu_focus: bool,
    /// Set once the user has settled what becomes of unsaved work.
    pub may_quit: bool,
    pub window_title: String,
    pending: Vec<Then>,
}

impl Shell {
    pub fn new(ctx: &Context, settings: Settings, progress: Progress) -> Self {
        Self {
            ctx: ctx.clone(),
            workspace: Workspace::default(),
            view: View::default(),
            settings,
            progress,
            art: Art::default(),
            thumbnails: Thumbnails::default(),
            toasts: Toasts::default(),
            dialogs: Vec::new(),
            tasks: Vec::new(),
            states: States::default(),
            has_system_dialogs: false,
            can_keep_drafts: true,
            shows_level_strip: true,
            wants_menu_focus: false,
            may_quit: false,
            window_title: String::new(),
            pending: Vec::new(),
        }
    }

    pub fn document(&self) -> &Document {
        self.workspace.active()
    }

    pub fn entry(&self) -> Option<Arc<Entry>> {
        self.document().entry().cloned()
    }

    /// The active document, to be edited. If it is read-only, the user is offered a copy instead.
    pub fn writable(&mut self) -> Option<&mut Document> {
        if !self.document().is_read_only() {
            return Some(self.workspace.active_mut());
        }
        let name = self.document().name();
        let text = format!("“{name}” comes with Boxwright and cannot be changed. A copy can.");
        let question = Question::new("Edit a copy?", text);
        if self.dialogs.last().is_none_or(|shown| shown.title() != question.title()) {
            self.ask(question.answer("Make a copy", |app| app.shell.edit_copy()));
        }
        None
    }

    pub fn edit_copy(&mut self) {
        self.workspace.add(self.document().copy());
        self.toasts.success("This is your own copy. Save it to keep it.");
    }

    /// Reports the edit just made, with a button to undo it. In a game the keys undo only moves.
    pub fn offer_undo(&mut self, text: String) {
        let (id, state) = (self.document().id(), self.document().state());
        self.toasts.offer(text, "Undo that", move |app| {
            match app.shell.workspace.document_mut(id).filter(|d| d.state() == state) {
                Some(document) => document.undo(),
                None => app.shell.toasts.note("The collection has changed since. Use Edit > Undo."),
            }
        });
    }

    pub fn ask(&mut self, dialog: impl Dialog + 'static) {
        self.dialogs.push(Box::new(dialog));
        // An open tooltip would stay, on top of the dialog, for as long as the pointer rests.
        self.ctx.input_mut(|input| input.pointer = egui::PointerState::default());
        self.ctx.request_repaint();
    }

    pub fn later(&mut self, finish: impl FnOnce(&mut App) + Send + 'static) {
        self.pending.push(then(finish));
        self.ctx.request_repaint();
    }

    pub fn start(
        &mut self,
        kind: TaskKind,
        label: impl Into<String>,
        work: impl FnOnce(&Worker<Then>) -> Then + Send + 'static,
    ) {
        self.tasks.push(Task {
            label: label.into(),
            kind,
            job: Job::spawn(&self.ctx, work).hurried(),
        });
    }

    pub fn is_running(&self, kind: TaskKind) -> bool {
        self.tasks.iter().any(|task| task.kind == kind)
    }

    /// Tasks come first, so that what was put off until they ended finds their results in place.
    pub(super) fn take_finished(&mut self) -> Vec<Then> {
        let mut finished = Vec::new();
        self.tasks.retain_mut(|task| match task.job.take() {
            Some(finish) => {
                finished.push(finish);
                false
            }
            None if task.job.is_over() => {
                self.toasts.error(format!("{} failed on an internal error.", task.label));
                false
            }
            None => true,
        });
        finished.append(&mut self.pending);
        if !finished.is_empty() {
            self.ctx.request_repaint();
        }
        finished
    }

    pub(super) fn end_frame(&mut self) {
        self.pending.extend(self.toasts.show(&self.ctx, !self.dialogs.is_empty()));
        self.thumbnails.end_frame(&self.ctx, self.art.skin());
    }
}
