//! Small controls that all the views share.

use egui::{
    Align, Button, Color32, Frame, Label, Layout, Margin, Rect, Response, RichText, Role, Sense,
    Stroke, StrokeKind, TextEdit, TextWrapMode, Ui, Vec2, WidgetInfo, vec2,
};

use super::icons::Icon;
use super::theme::{ACCENT_FILL, Palette, RADIUS, panel_frame};
use crate::document::as_name;

pub const ICON_SIDE: f32 = 18.0;
const BUTTON_SIDE: f32 = 28.0;

/// A square button whose face the caller paints in the returned response's rectangle.
pub fn square_button(ui: &mut Ui, label: &str, is_on: Option<bool>) -> Response {
    let (rect, response) = ui.allocate_exact_size(Vec2::splat(BUTTON_SIDE), Sense::click());
    describe(&response, label, is_on);
    highlight(ui, rect, &response, is_on == Some(true));
    response
}

pub fn describe(response: &Response, label: &str, is_on: Option<bool>) {
    response.widget_info(|| match is_on {
        Some(is_on) => WidgetInfo::selected(Role::Button, response.enabled(), is_on, label),
        None => WidgetInfo::labeled(Role::Button, response.enabled(), label),
    });
}

/// Gives a label other words for a screen reader, where its look says more than its text.
pub fn read_out(label: &Response, text: &str) {
    label.widget_info(|| WidgetInfo::labeled(Role::Label, true, text));
}

/// The background of a frameless control: selected, hovered or focused.
pub fn highlight(ui: &Ui, rect: Rect, response: &Response, is_selected: bool) {
    let palette = Palette::of(ui);
    let fill = match (is_selected, response.hovered()) {
        (true, _) => palette.tint,
        (false, true) => palette.raised,
        (false, false) => Color32::TRANSPARENT,
    };
    let ring = if response.has_focus() { Stroke::new(1.5, palette.accent) } else { Stroke::NONE };
    ui.painter().rect(rect, RADIUS, fill, ring, StrokeKind::Inside);
}

pub fn paint_icon(ui: &Ui, icon: Icon, centre: egui::Pos2, side: f32, colour: Color32) {
    icon.image(ui.ctx(), side, colour)
        .paint_at(ui, Rect::from_center_size(centre, Vec2::splat(side)));
}

/// A button with an icon alone. The caller adds the tooltip.
pub fn bare_icon_button(ui: &mut Ui, icon: Icon, label: &str, is_on: Option<bool>) -> Response {
    let (response, palette) = (square_button(ui, label, is_on), Palette::of(ui));
    let colour = if is_on == Some(true) { palette.accent } else { palette.text };
    paint_icon(ui, icon, response.rect.center(), ICON_SIDE, colour);
    response
}

pub fn icon_button(ui: &mut Ui, icon: Icon, label: &str) -> Response {
    bare_icon_button(ui, icon, label, None).on_hover_text(label)
}

pub fn button<'a>(ui: &Ui, icon: Option<Icon>, text: &str) -> Button<'a> {
    coloured_button(ui, icon, text, Palette::of(ui).text)
}

/// The one button of a bar or dialog that the user most likely wants.
pub fn primary<'a>(ui: &Ui, icon: Option<Icon>, text: &str) -> Button<'a> {
    coloured_button(ui, icon, text, Color32::WHITE).fill(ACCENT_FILL)
}

/// Adds a button, and returns whether it was clicked.
pub fn clicked(ui: &mut Ui, icon: Option<Icon>, text: &str) -> bool {
    ui.add(button(ui, icon, text)).clicked()
}

fn coloured_button<'a>(ui: &Ui, icon: Option<Icon>, text: &str, colour: Color32) -> Button<'a> {
    let text = RichText::new(text).color(colour);
    let button = match icon {
        Some(icon) => Button::new((icon.image(ui.ctx(), 16.0, colour), text)),
        None => Button::new(text),
    };
    button.wrap_mode(TextWrapMode::Extend)
}

/// The title of a part of a panel.
pub fn section(ui: &mut Ui, title: &str) {
    ui.add_space(8.0);
    let text = RichText::new(title.to_uppercase()).size(11.0).extra_letter_spacing(0.8);
    ui.label(text.color(Palette::of(ui).weak));
}

/// The scrolling panel at the right of every view.
pub fn side_panel(ui: &mut Ui, name: &str, add: impl FnOnce(&mut Ui)) {
    let width = (ui.ctx().content_rect().width() * 0.24).clamp(236.0, 290.0).round();
    let panel = egui::Panel::right(name).resizable(false).exact_size(width);
    panel.frame(panel_frame(ui, 0)).show(ui, |ui| {
        let margin = Margin { left: 12, right: 12, top: 4, bottom: 12 };
        egui::ScrollArea::vertical().auto_shrink(false).content_margin(margin).show(ui, add);
    });
}

/// An icon with text beside it that wraps.
pub fn icon_line<R>(ui: &mut Ui, icon: Icon, colour: Color32, add: impl FnOnce(&mut Ui) -> R) -> R {
    let row = ui.with_layout(Layout::left_to_right(Align::Min), |ui| {
        let (rect, _) = ui.allocate_exact_size(vec2(16.0, 16.0), Sense::hover());
        paint_icon(ui, icon, rect.center(), 16.0, colour);
        ui.vertical(add).inner
    });
    row.inner
}

pub fn weak(ui: &mut Ui, text: impl Into<String>) -> Response {
    ui.add(Label::new(RichText::new(text).weak().size(13.0)).wrap())
}

/// A tinted box for something that wants attention.
pub fn callout<R>(ui: &mut Ui, icon: Icon, colour: Color32, add: impl FnOnce(&mut Ui) -> R) -> R {
    let frame =
        Frame::new().fill(colour.gamma_multiply(0.13)).corner_radius(RADIUS).inner_margin(8);
    let shown = frame.show(ui, |ui| {
        ui.take_available_width();
        icon_line(ui, icon, colour, add)
    });
    shown.inner
}

pub fn text_field(text: &mut dyn egui::TextBuffer) -> TextEdit<'_> {
    TextEdit::singleline(text).margin(Margin::symmetric(7, 5)).desired_width(f32::INFINITY)
}

pub fn text_area(text: &mut dyn egui::TextBuffer, rows: usize) -> TextEdit<'_> {
    let area = TextEdit::multiline(text).margin(Margin::symmetric(7, 5));
    area.desired_width(f32::INFINITY).desired_rows(rows)
}

/// One line of text, with its middle left out if it is too long, painted with its `anchor` corner at `at`.
pub fn paint_line(
    ui: &Ui,
    (at, anchor): (egui::Pos2, egui::Align2),
    width: f32,
    text: &str,
    style: impl Fn(RichText) -> RichText,
) -> Rect {
    let lay_out = |text: String| {
        let text = egui::WidgetText::from(style(text.into()));
        text.into_galley(ui, Some(TextWrapMode::Extend), width, egui::TextStyle::Body)
    };
    // Titles often differ only at their ends, in a number.
    let mut letters: Vec<_> = as_name(text).chars().collect();
    if letters.len() > 200 {
        letters.drain(100..letters.len() - 100);
    }
    let (mut galley, mut kept) = (lay_out(String::from_iter(&letters)), letters.len());
    while galley.size().x > width && kept > 0 {
        kept = ((kept as f32 * width / galley.size().x) as usize).min(kept - 1);
        let (head, tail) = (&letters[..kept - kept / 2], &letters[letters.len() - kept / 2..]);
        galley = lay_out(String::from_iter(head.iter().chain(&['…']).chain(tail)));
    }
    let rect = anchor.anchor_size(at, galley.size());
    ui.painter().galley(rect.min, galley, Palette::of(ui).text);
    rect
}

/// What an empty view shows: why it is empty, and a column of things to do next.
pub fn empty_view(ui: &mut Ui, icon: Icon, title: &str, text: &str, add: impl FnOnce(&mut Ui)) {
    let whole = ui.available_rect_before_wrap();
    let rect = Rect::from_center_size(
        whole.center(),
        vec2(whole.width().clamp(120.0, 400.0) - 24.0, 220.0),
    );
    ui.scope_builder(egui::UiBuilder::new().max_rect(rect), |ui| {
        ui.vertical_centered(|ui| {
            ui.add(icon.image(ui.ctx(), 44.0, Palette::of(ui).weak));
            ui.heading(title);
            weak(ui, text);
            ui.add_space(8.0);
            add(ui);
        });
    });
}

/// A row of buttons of which one is on.
pub fn segments<T: Copy + PartialEq>(ui: &mut Ui, value: &mut T, options: &[(T, &str)]) {
    ui.horizontal(|ui| {
        ui.spacing_mut().item_spacing.x = 3.0;
        for &(option, name) in options {
            if ui.add(Button::new(name).selected(*value == option)).clicked() {
                *value = option;
            }
        }
    });
}

/// A bar across the top of a view, with its buttons from right to left.
pub fn notice(
    ui: &mut Ui,
    (icon, colour): (Icon, Color32),
    text: &str,
    buttons: impl FnOnce(&mut Ui),
) {
    egui::Panel::top(("notice", icon))
        .exact_size(36.0)
        .frame(panel_frame(ui, vec2(10.0, 0.0)))
        .show(ui, |ui| {
            ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
                buttons(ui);
                ui.with_layout(Layout::left_to_right(Align::Center), |ui| {
                    ui.add(icon.image(ui.ctx(), 16.0, colour));
                    ui.add(Label::new(text).truncate());
                });
            });
        });
}
