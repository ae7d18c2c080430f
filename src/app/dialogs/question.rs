//! Small dialogs: a choice among buttons, and a line of text.

use egui::{ScrollArea, Ui};

use super::{Dialog, buttons, is_confirmed};
use crate::app::kit::fields::FocusRequest;
use crate::app::kit::theme::Palette;
use crate::app::kit::widgets;
use crate::app::state::Shared;
use crate::document::excerpt;

/// The first answer is the one that Enter gives.
pub struct Question<A> {
    title: String,
    text: String,
    cancel: Option<&'static str>,
    answers: Vec<(String, A)>,
}

impl<A> Question<A> {
    pub fn new(title: impl Into<String>, text: impl Into<String>) -> Self {
        let text = excerpt(&text.into(), 50_000).into_owned();
        Self { title: title.into(), text, cancel: Some("Cancel"), answers: Vec::new() }
    }

    pub fn cancel(self, cancel: &'static str) -> Self {
        Self { cancel: Some(cancel), ..self }
    }

    /// For what has happened already.
    pub fn no_cancel(self) -> Self {
        Self { cancel: None, ..self }
    }

    pub fn answer(mut self, label: impl Into<String>, answer: A) -> Self {
        self.answers.push((label.into(), answer));
        self
    }
}

impl<A: Copy> Dialog for Question<A> {
    type Answer = A;

    fn title(&self) -> String {
        self.title.clone()
    }

    fn width(&self) -> f32 {
        450.0
    }

    fn show(&mut self, ui: &mut Ui, _shared: &mut Shared) -> Option<A> {
        ScrollArea::vertical()
            .max_height(320.0)
            .min_scrolled_height(320.0)
            .show(ui, |ui| ui.label(&self.text));
        let mut chosen = is_confirmed(ui).then_some(0);
        buttons(ui, self.cancel, |ui| {
            for (index, (label, _)) in self.answers.iter().enumerate() {
                let style = if index == 0 { widgets::primary } else { widgets::button };
                if ui.add(style(ui, None, label)).clicked() {
                    chosen = Some(index);
                }
            }
        });
        let index = chosen?;
        ui.close();
        self.answers.get(index).map(|&(_, answer)| answer)
    }
}

/// An error keeps the dialog open, and is shown in it.
type Parse<A> = fn(&str) -> Result<A, String>;

pub struct Prompt<A> {
    title: &'static str,
    label: String,
    text: String,
    is_multiline: bool,
    focus: FocusRequest,
    error: Option<String>,
    parse: Parse<A>,
}

impl<A> Prompt<A> {
    pub fn new(title: &'static str, label: impl Into<String>, text: &str, parse: Parse<A>) -> Self {
        let (label, text, focus) = (label.into(), text.to_owned(), FocusRequest::AT_ONCE);
        Self { title, label, text, is_multiline: false, focus, error: None, parse }
    }

    pub fn multiline(self) -> Self {
        Self { is_multiline: true, ..self }
    }
}

impl<A> Dialog for Prompt<A> {
    type Answer = A;

    fn title(&self) -> String {
        self.title.to_owned()
    }

    fn show(&mut self, ui: &mut Ui, _shared: &mut Shared) -> Option<A> {
        let label = ui.label(&self.label);
        let field = match self.is_multiline {
            true => widgets::text_area(&mut self.text, 5).font(egui::TextStyle::Monospace),
            false => widgets::text_field(&mut self.text),
        };
        let field = ScrollArea::vertical()
            .max_height(200.0)
            .show(ui, |ui| ui.add(field))
            .inner
            .labelled_by(label.id);
        self.focus.serve(&field, 0..self.text.chars().count());
        if let Some(error) = &self.error {
            ui.colored_label(Palette::of(ui).error, error);
        }
        let mut is_done = is_confirmed(ui);
        buttons(ui, "Cancel", |ui| is_done |= ui.add(widgets::primary(ui, None, "OK")).clicked());
        is_done
            .then(|| (self.parse)(&self.text))?
            .map_err(|error| (self.error, self.focus) = (Some(error), FocusRequest::new(ui.ctx())))
            .ok()
    }
}
