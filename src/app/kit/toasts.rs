//! Messages at the foot of the window.

use egui::{Align2, Area, Context, Frame, Id, Label, Order, vec2};

use super::icons::Icon;
use super::theme::Palette;
use super::widgets;
use crate::document::excerpt;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Kind {
    Success,
    Note,
    Report,
    Refusal,
    Error,
}

struct Toast<R> {
    kind: Kind,
    text: String,
    /// A button's label, and what it asks for.
    offer: Option<(&'static str, R)>,
    /// Set when it is first shown.
    expiry: Option<f64>,
}

/// `R` is what a message's button asks for.
pub struct Toasts<R>(Vec<Toast<R>>);

impl<R> Default for Toasts<R> {
    fn default() -> Self {
        Self(Vec::new())
    }
}

impl<R> Toasts<R> {
    const MOST_SHOWN: usize = 3;

    pub fn success(&mut self, text: impl Into<String>) {
        self.add(Kind::Success, text.into(), None);
    }

    pub fn note(&mut self, text: impl Into<String>) {
        self.add(Kind::Note, text.into(), None);
    }

    /// The end of long work, which the user may not have waited for. It stays until the next message.
    pub fn report(&mut self, text: impl Into<String>) {
        self.add(Kind::Report, text.into(), None);
    }

    /// A note with a button.
    pub fn offer(&mut self, text: impl Into<String>, label: &'static str, request: R) {
        self.add(Kind::Note, text.into(), Some((label, request)));
    }

    /// Something did not work, and no work is at stake. It passes.
    pub fn refusal(&mut self, text: impl Into<String>) {
        self.add(Kind::Refusal, text.into(), None);
    }

    /// Stays until it is dismissed.
    pub fn error(&mut self, text: impl Into<String>) {
        self.add(Kind::Error, text.into(), None);
    }

    fn add(&mut self, kind: Kind, text: String, offer: Option<(&'static str, R)>) {
        let text = without_error_number(excerpt(&text, 2000).into_owned());
        self.0.retain(|old| old.text != text && old.expiry.is_none() && old.kind != Kind::Report);
        self.0.push(Toast { kind, text, offer, expiry: None });
    }

    /// Removes the messages that begin so, once they have stopped being true.
    pub fn retract(&mut self, start: &str) {
        self.0.retain(|toast| !toast.text.starts_with(start));
    }

    /// Removes the newest message that has a cross. Returns whether it was an error: no other
    /// keeps Esc from its usual work.
    pub fn dismiss(&mut self) -> bool {
        let newest = self.0.iter().rposition(Toast::can_be_dismissed);
        newest.is_some_and(|index| self.0.remove(index).kind == Kind::Error)
    }

    /// Returns the offer that the user has taken up. Over a dialog, messages keep clear of its buttons.
    pub fn show(&mut self, ctx: &Context, has_dialog: bool) -> Option<R> {
        let now = ctx.time();
        self.0.retain(|toast| toast.expiry.is_none_or(|expiry| now < expiry));
        let first = self.0.len().saturating_sub(Self::MOST_SHOWN);
        let (edge, inward, mut lift) = if has_dialog {
            (Align2::CENTER_TOP, 1.0, 8.0)
        } else {
            (Align2::CENTER_BOTTOM, -1.0, 84.0)
        };
        let mut clicked = None;
        for (index, toast) in self.0.iter_mut().enumerate().skip(first) {
            let has_button = toast.can_be_dismissed() || toast.offer.is_some();
            let area = Area::new(Id::unique(("toast", &toast.text))).order(Order::Tooltip);
            let area = area.anchor(edge, vec2(0.0, inward * lift));
            let shown = area.interactable(has_button).show(ctx, |ui| toast.show(ui));
            lift += shown.response.rect.height() + 6.0;
            clicked = clicked.or(shown.inner.then_some(index));
            if !matches!(toast.kind, Kind::Report | Kind::Error) {
                let reading = toast.text.len() as f64 / 25.0 + if has_button { 6.0 } else { 2.0 };
                let expiry = toast.expiry.get_or_insert(now + reading);
                // It does not vanish from under a pointer that is on its way to the button.
                if has_button && shown.response.contains_pointer() {
                    *expiry = expiry.max(now + 2.0);
                }
                ctx.request_repaint_after_secs((*expiry - now) as f32);
            }
        }
        self.0.remove(clicked?).offer.map(|(_, request)| request)
    }
}

impl<R> Toast<R> {
    fn can_be_dismissed(&self) -> bool {
        matches!(self.kind, Kind::Report | Kind::Refusal | Kind::Error)
    }

    /// Returns whether its button was clicked.
    fn show(&self, ui: &mut egui::Ui) -> bool {
        let palette = Palette::of(ui);
        let (icon, colour) = match self.kind {
            Kind::Success => (Icon::Check, palette.accent),
            Kind::Note | Kind::Report => (Icon::Info, palette.weak),
            Kind::Refusal | Kind::Error => (Icon::Warning, palette.error),
        };
        let frame = Frame::popup(ui.style()).inner_margin(vec2(12.0, 6.0)).stroke((1.0, colour));
        let row = |ui: &mut egui::Ui| {
            ui.set_max_width(460.0);
            ui.add(icon.image(ui.ctx(), widgets::ICON_SIDE, colour));
            ui.add(Label::new(&self.text).wrap());
            match self.offer {
                Some((label, _)) => widgets::clicked(ui, None, label),
                None if self.can_be_dismissed() => {
                    widgets::icon_button(ui, Icon::Close, "Dismiss").clicked()
                }
                None => false,
            }
        };
        frame.show(ui, |ui| ui.horizontal(row).inner).inner
    }
}

/// The system's messages end in "(os error 2)", which says nothing that their words do not.
fn without_error_number(text: String) -> String {
    let parts = text
        .split_once(" (os error ")
        .and_then(|(before, rest)| rest.split_once(')').map(|(_, after)| [before, after].concat()));
    parts.unwrap_or(text)
}
