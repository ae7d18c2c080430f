//! Buttons and menu items for actions.

use egui::{Button, Color32, Response, RichText, Ui};

use super::Action;
use crate::app::icons::Icon;
use crate::app::shell::Shell;
use crate::app::theme::Palette;
use crate::app::widgets;
use crate::store::View;

impl Shell {
    pub fn trigger(&mut self, action: Action) {
        self.later(move |app| app.perform(action));
    }

    /// Any control as the action's: disabled with it, with its tooltip, and triggering it.
    pub fn control(&mut self, ui: &mut Ui, action: Action, add: impl FnOnce(&mut Ui) -> Response) {
        let tip = |ui: &mut Ui| {
            ui.horizontal(|ui| {
                ui.label(action.spec().name);
                ui.weak(action.spec().key_names(ui.ctx()).join(" or "));
            });
        };
        // A scope of its own would keep a wrapping toolbar from wrapping.
        let response = match self.states.at(action).is_enabled {
            true => add(ui),
            false => ui.add_enabled_ui(false, add).inner,
        };
        if response.on_hover_ui(tip).on_disabled_hover_ui(tip).clicked() {
            self.trigger(action);
        }
    }

    pub fn icon_button(&mut self, ui: &mut Ui, action: Action) {
        let (spec, is_on) = (action.spec(), self.states.at(action).is_checked);
        let icon = spec.icon.unwrap_or(Icon::More);
        self.control(ui, action, |ui| widgets::bare_icon_button(ui, icon, spec.name, is_on));
    }

    pub fn button(&mut self, ui: &mut Ui, action: Action, text: &str) {
        self.control(ui, action, |ui| ui.add(widgets::button(ui, action.spec().icon, text)));
    }

    pub fn primary_button(&mut self, ui: &mut Ui, action: Action, text: &str) {
        self.control(ui, action, |ui| ui.add(widgets::primary(ui, action.spec().icon, text)));
    }

    pub fn checkbox(&mut self, ui: &mut Ui, action: Action) {
        let mut is_on = self.states.at(action).is_checked == Some(true);
        self.control(ui, action, |ui| ui.checkbox(&mut is_on, action.spec().name));
    }

    pub fn menu_item(&mut self, ui: &mut Ui, action: Action) {
        let (spec, state, palette) = (action.spec(), self.states.at(action), Palette::of(ui));
        let (icon, colour) = match (state.is_checked, spec.icon) {
            (Some(true), _) => (Icon::Check, palette.accent),
            (None, Some(icon)) => (icon, palette.weak),
            (Some(false), _) | (None, None) => (Icon::Check, Color32::TRANSPARENT),
        };
        let step = match action {
            _ if self.view == View::Play => None,
            Action::Undo => self.document().undo_name(),
            Action::Redo => self.document().redo_name(),
            _ => None,
        };
        let name = step.map_or(spec.name.to_owned(), |step| format!("{} {step}", spec.name));
        let keys = spec.key_names(ui.ctx()).into_iter().next().unwrap_or_default();
        let item = Button::new((icon.image(ui.ctx(), 16.0, colour), name.clone())).gap(8.0);
        let item = item.right_text(RichText::new(format!("    {keys}")).weak().size(12.5));
        if ui.add_enabled(state.is_enabled, item).accessible_name(name).clicked() {
            self.trigger(action);
            ui.close();
        }
    }
}
