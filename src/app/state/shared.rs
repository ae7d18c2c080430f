//! The documents and the user's data, and the means to tell and to ask.

use std::sync::Arc;
use std::sync::mpsc::Sender;

use egui::Context;

use super::activity::Activity;
use super::assessor::Assessor;
use super::controls::Controls;
use super::request::Request;
use crate::app::kit::board::Art;
use crate::app::kit::thumbnails::Thumbnails;
use crate::app::kit::toasts::Toasts;
use crate::document::{Document, Entry, Source, Versions, Workspace};
use crate::puzzle::{Collection, Level};
use crate::store::{Progress, Settings, SkinChoice, Verdicts, View};

/// What every view and dialog is given. They read it and edit the document through it; for anything
/// more they `send` a request.
pub struct Shared {
    pub ctx: Context,
    pub workspace: Workspace,
    pub view: View,
    pub settings: Settings,
    pub progress: Progress,
    pub assessor: Assessor,
    pub versions: Versions,
    pub art: Art,
    pub thumbnails: Thumbnails,
    pub toasts: Toasts<Request>,
    pub controls: Controls,
    pub activity: Option<Activity>,
    pub shows_level_strip: bool,
    requests: Sender<Request>,
}

impl Shared {
    pub fn new(
        ctx: &Context,
        settings: Settings,
        progress: Progress,
        verdicts: Verdicts,
        requests: Sender<Request>,
    ) -> Self {
        Self {
            ctx: ctx.clone(),
            workspace: Workspace::default(),
            view: View::default(),
            settings,
            progress,
            assessor: Assessor::new(verdicts),
            versions: Versions::default(),
            art: Art::default(),
            thumbnails: Thumbnails::default(),
            toasts: Toasts::default(),
            controls: Controls::new(requests.clone()),
            activity: None,
            shows_level_strip: true,
            requests,
        }
    }

    pub fn send(&self, request: impl Into<Request>) {
        // Nobody listens only while the window is closing.
        let _ = self.requests.send(request.into());
    }

    /// Whether a long task is running. Only one does at a time.
    pub fn is_busy(&self) -> bool {
        self.activity.as_ref().is_some_and(|activity| activity.progress.is_some())
    }

    pub fn show_view(&mut self, view: View) {
        if self.view != view {
            self.view = view;
            self.ctx.memory_mut(egui::Memory::stop_text_input);
        }
    }

    pub fn document(&self) -> &Document {
        self.workspace.active()
    }

    pub fn entry(&self) -> Option<Arc<Entry>> {
        self.document().entry().cloned()
    }

    /// The selected levels, under their collection's author.
    pub fn selected_levels(&self) -> Collection {
        let document = self.document();
        let levels = document.selected().map(|entry| Arc::clone(&entry.level)).collect();
        Collection { author: document.header().author.clone(), levels, ..Collection::default() }
    }

    /// The active document, to be edited. If it is read-only, the user is offered a copy instead.
    pub fn writable(&mut self) -> Option<&mut Document> {
        if self.document().is_read_only() {
            self.send(Request::OfferCopy);
            return None;
        }
        Some(self.workspace.active_mut())
    }

    /// Opens an untitled collection by the default author.
    pub fn start_collection(&mut self, levels: Vec<Arc<Level>>) {
        let collection =
            Collection { author: self.settings.author.clone(), levels, ..Default::default() };
        self.workspace.add(Document::new(collection, Source::Untitled));
    }

    /// The active document, or a new one if that is bundled: what is added there is the user's own.
    pub fn receiver(&mut self) -> &mut Document {
        if self.document().is_read_only() {
            self.start_collection(Vec::new());
        }
        self.workspace.active_mut()
    }

    pub fn add_level(&mut self, level: Level) {
        let document = self.receiver();
        document.insert("add level", document.insertion_point(), vec![Arc::new(level)]);
        self.view = View::Edit;
    }

    /// Changes the current level as one step.
    pub fn change_level(&mut self, name: &'static str, mut change: impl FnMut(&mut Level)) {
        if let Some(document) = self.writable() {
            document.update(name, [document.current()], |_, level| change(level));
            self.ctx.request_repaint();
        }
    }

    /// Reports the edit just made, with a button to undo it. In a game the keys undo only moves.
    pub fn offer_undo(&mut self, text: String) {
        let request = Request::UndoEdit(self.document().id(), self.document().state());
        self.toasts.offer(text, "Undo that", request);
    }

    /// Goes to the next or the previous level, if there is one.
    pub fn step_level(&mut self, offset: isize) {
        let document = self.workspace.active_mut();
        document.select(document.current().saturating_add_signed(offset));
    }

    /// Call it once the views and dialogs have said what they want to show.
    pub fn end_frame(&mut self) {
        self.thumbnails.end_frame(&self.ctx, self.art.skin());
        self.assessor.end_frame(&self.ctx, self.settings.live_verdict && !self.is_busy());
    }

    pub fn copy_text(&mut self, what: &str, text: String) {
        self.ctx.copy_text(text);
        self.toasts.success(format!("Copied {what}."));
    }

    /// Keeps the skin in use if the new one cannot be loaded.
    pub fn choose_skin(&mut self, choice: SkinChoice) {
        match Art::load(&choice) {
            Ok(skin) => {
                (self.art, self.thumbnails) = (Art::new(skin), Thumbnails::default());
                self.settings.skin = choice;
                self.toasts.retract("Cannot use that skin");
            }
            Err(error) => self.toasts.refusal(format!("Cannot use that skin: {error}")),
        }
    }
}
