//! Small dialogs: a choice among buttons, and a line of text.

use egui::{ScrollArea, Ui};

use super::{Dialog, buttons, is_confirmed};
use crate::app::shell::Shell;
use crate::app::theme::Palette;
use crate::app::{App, widgets};

/// Gets the index of the label that was chosen.
type Reaction = Box<dyn FnOnce(&mut App, usize) + Send>;

/// The first answer is the one that Enter gives.
pub struct Question {
    title: String,
    text: String,
    cancel: &'static str,
    answers: Vec<(Vec<String>, Reaction)>,
}

impl Question {
    pub fn new(title: impl Into<String>, text: impl Into<String>) -> Self {
        Self { title: title.into(), text: text.into(), cancel: "Cancel", answers: Vec::new() }
    }

    pub fn cancel(self, cancel: &'static str) -> Self {
        Self { cancel, ..self }
    }

    pub fn answer(mut self, label: &str, react: impl FnOnce(&mut App) + Send + 'static) -> Self {
        self.answers.push((vec![label.to_owned()], Box::new(|app, _| react(app))));
        self
    }

    /// Two answers that share what they own. `react` is told whether it was the first.
    pub fn either(
        mut self,
        labels: [&str; 2],
        react: impl FnOnce(&mut App, bool) + Send + 'static,
    ) -> Self {
        self.answers.push((
            labels.map(str::to_owned).into(),
            Box::new(|app, index| react(app, index == 0)),
        ));
        self
    }
}

impl Dialog for Question {
    fn title(&self) -> String {
        self.title.clone()
    }

    fn width(&self) -> f32 {
        450.0
    }

    fn show(&mut self, ui: &mut Ui, shell: &mut Shell) {
        ScrollArea::vertical()
            .max_height(320.0)
            .min_scrolled_height(320.0)
            .show(ui, |ui| ui.label(&self.text));
        let mut chosen = is_confirmed(ui).then_some((0, 0));
        buttons(ui, self.cancel, |ui| {
            for (group, (labels, _)) in self.answers.iter().enumerate() {
                for (index, label) in labels.iter().enumerate() {
                    let style =
                        if (group, index) == (0, 0) { widgets::primary } else { widgets::button };
                    if ui.add(style(ui, None, label)).clicked() {
                        chosen = Some((group, index));
                    }
                }
            }
        });
        let Some((group, index)) = chosen else { return };
        if let Some((_, react)) = self.answers.drain(..).nth(group) {
            shell.later(move |app| react(app, index));
        }
        ui.close();
    }
}

/// An error keeps the dialog open, and is shown in it.
type Accept = Box<dyn Fn(&mut Shell, &str) -> Result<(), String>>;

pub struct Prompt {
    title: &'static str,
    label: String,
    text: String,
    is_multiline: bool,
    has_focused: bool,
    error: Option<String>,
    accept: Accept,
}

impl Prompt {
    pub fn new(
        title: &'static str,
        label: impl Into<String>,
        text: &str,
        accept: impl Fn(&mut Shell, &str) -> Result<(), String> + 'static,
    ) -> Self {
        let (label, text, accept) = (label.into(), text.to_owned(), Box::new(accept));
        Self { title, label, text, is_multiline: false, has_focused: false, error: None, accept }
    }

    pub fn multiline(self) -> Self {
        Self { is_multiline: true, ..self }
    }
}

impl Dialog for Prompt {
    fn title(&self) -> String {
        self.title.to_owned()
    }

    fn show(&mut self, ui: &mut Ui, shell: &mut Shell) {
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
        self.has_focused =
            self.has_focused || widgets::focus_field(&field, 0..self.text.chars().count());
        if let Some(error) = &self.error {
            ui.colored_label(Palette::of(ui).error, error);
        }
        let mut is_done = is_confirmed(ui);
        buttons(ui, "Cancel", |ui| is_done |= ui.add(widgets::primary(ui, None, "OK")).clicked());
        if is_done {
            match (self.accept)(shell, &self.text) {
                Ok(()) => ui.close(),
                Err(error) => (self.error, self.has_focused) = (Some(error), false),
            }
        }
    }
}
