//! Messages at the foot of the window.

use egui::{Align2, Area, Context, Frame, Id, Label, Order, vec2};

use super::icons::Icon;
use super::theme::Palette;
use super::widgets;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Kind {
    Success,
    /// Something small did not work, and nothing is at stake.
    Note,
    /// Stays until it is dismissed.
    Error,
}

struct Toast {
    kind: Kind,
    text: String,
    /// Set when it is first shown.
    expiry: Option<f64>,
}

#[derive(Default)]
pub struct Toasts(Vec<Toast>);

impl Toasts {
    const MOST_SHOWN: usize = 3;

    pub fn success(&mut self, text: impl Into<String>) {
        self.add(Kind::Success, text.into());
    }

    pub fn note(&mut self, text: impl Into<String>) {
        self.add(Kind::Note, text.into());
    }

    pub fn error(&mut self, text: impl Into<String>) {
        self.add(Kind::Error, text.into());
    }

    fn add(&mut self, kind: Kind, text: String) {
        self.0.retain(|old| old.text != text && (old.kind == Kind::Error || old.expiry.is_none()));
        self.0.push(Toast { kind, text, expiry: None });
    }

    /// Removes the messages that begin so, once they have stopped being true.
    pub fn retract(&mut self, start: &str) {
        self.0.retain(|toast| !toast.text.starts_with(start));
    }

    /// Removes the newest error, if there is one.
    pub fn dismiss(&mut self) -> bool {
        let newest = self.0.iter().rposition(|toast| toast.kind == Kind::Error);
        newest.map(|index| self.0.remove(index)).is_some()
    }

    pub fn show(&mut self, ctx: &Context) {
        let now = ctx.time();
        self.0.retain(|toast| toast.expiry.is_none_or(|expiry| now < expiry));
        let first = self.0.len().saturating_sub(Self::MOST_SHOWN);
        let (mut dismissed, mut lift) = (None, 84.0);
        for (index, toast) in self.0.iter_mut().enumerate().skip(first) {
            if toast.kind != Kind::Error {
                let reading_time = 2.0 + toast.text.len() as f64 / 25.0;
                let expiry = *toast.expiry.get_or_insert(now + reading_time);
                ctx.request_repaint_after_secs((expiry - now) as f32);
            }
            let area = Area::new(Id::unique(("toast", &toast.text))).order(Order::Tooltip);
            let area = area.anchor(Align2::CENTER_BOTTOM, vec2(0.0, -lift));
            let shown = area.interactable(toast.kind == Kind::Error).show(ctx, |ui| toast.show(ui));
            lift += shown.response.rect.height() + 6.0;
            dismissed = dismissed.or(shown.inner.then_some(index));
        }
        if let Some(index) = dismissed {
            self.0.remove(index);
        }
    }
}

impl Toast {
    /// Returns whether it was dismissed.
    fn show(&self, ui: &mut egui::Ui) -> bool {
        let palette = Palette::of(ui);
        let (icon, colour) = match self.kind {
            Kind::Success => (Icon::Check, palette.accent),
            Kind::Note => (Icon::Info, palette.weak),
            Kind::Error => (Icon::Warning, palette.error),
        };
        let frame = Frame::popup(ui.style()).inner_margin(vec2(12.0, 6.0)).stroke((1.0, colour));
        let row = |ui: &mut egui::Ui| {
            ui.set_max_width(460.0);
            ui.add(icon.image(ui.ctx(), widgets::ICON_SIDE, colour));
            ui.add(Label::new(&self.text).wrap());
            self.kind == Kind::Error && widgets::icon_button(ui, Icon::Close, "Dismiss").clicked()
        };
        frame.show(ui, |ui| ui.horizontal(row).inner).inner
    }
}
