//! How menus look and open.

use egui::containers::menu::{MenuConfig, SubMenuButton};
use egui::{Button, Color32, Popup, Response, Style, Ui, vec2};

use super::icons::Icon;

pub fn menu_style(style: &mut Style) {
    egui::containers::menu::menu_style(style);
    style.spacing.button_padding = vec2(7.0, 3.0);
    style.spacing.item_spacing.y = 1.0;
    style.wrap_mode = Some(egui::TextWrapMode::Extend);
}

/// A menu that drops from a button.
pub fn drop_down(button: &Response, add: impl FnOnce(&mut Ui)) {
    Popup::menu(button).style(menu_style).show(add);
}

pub fn context(target: &Response, add: impl FnOnce(&mut Ui)) {
    Popup::context_menu(target).style(menu_style).show(add);
}

/// Items of which one is chosen.
pub fn options<T: Copy + PartialEq>(
    ui: &mut Ui,
    value: &mut T,
    all: &[T],
    name: fn(T) -> &'static str,
) {
    for &option in all {
        let colour =
            if option == *value { ui.visuals().hyperlink_color } else { Color32::TRANSPARENT };
        if ui
            .add(Button::new((Icon::Check.image(ui.ctx(), 16.0, colour), name(option))).gap(8.0))
            .clicked()
        {
            *value = option;
            ui.ctx().request_repaint();
        }
    }
}

/// A button that shows which of the options is chosen, and drops the others.
pub fn chooser<T: Copy + PartialEq>(
    ui: &mut Ui,
    value: &mut T,
    all: &[T],
    name: fn(T) -> &'static str,
) {
    let arrow = Icon::ChevronDown.image(ui.ctx(), 14.0, ui.visuals().weak_text_color());
    let button = Button::new((name(*value), arrow)).wrap_mode(egui::TextWrapMode::Extend);
    drop_down(&ui.add(button), |ui| options(ui, value, all, name));
}

pub fn submenu(ui: &mut Ui, name: &str, add: impl FnOnce(&mut Ui)) -> Response {
    let indent = Icon::Check.image(ui.ctx(), 16.0, Color32::TRANSPARENT);
    let arrow = Icon::ChevronRight.image(ui.ctx(), 14.0, ui.visuals().weak_text_color());
    let button = Button::new((indent, name)).gap(8.0).right_text(arrow);
    SubMenuButton::from_button(button).config(MenuConfig::new().style(menu_style)).ui(ui, add).0
}
