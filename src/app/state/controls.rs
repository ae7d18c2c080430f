//! Buttons and menu items for actions.

use std::sync::mpsc::Sender;

use egui::{Button, Color32, Response, RichText, Ui};

use super::actions::Action;
use super::menus::Item;
use super::request::Request;
use crate::app::kit::icons::Icon;
use crate::app::kit::theme::Palette;
use crate::app::kit::{menus, widgets};

#[derive(Clone, Copy, Default)]
pub struct ActionState {
    pub is_enabled: bool,
    pub is_checked: Option<bool>,
    /// What it would act on, such as the step that Undo takes back.
    pub object: Option<&'static str>,
}

/// Draws any action's button, and sends the action when that is clicked.
pub struct Controls {
    /// In the order of `Action::ALL`, as they were at the start of the frame.
    states: Vec<ActionState>,
    requests: Sender<Request>,
}

impl Controls {
    pub(super) fn new(requests: Sender<Request>) -> Self {
        Self { states: Vec::new(), requests }
    }

    pub fn set_states(&mut self, states: Vec<ActionState>) {
        self.states = states;
    }

    pub fn state(&self, action: Action) -> ActionState {
        self.states.get(action as usize).copied().unwrap_or_default()
    }

    fn trigger(&self, action: Action) {
        // Nobody listens only while the window is closing.
        let _ = self.requests.send(action.into());
    }

    /// Any control as the action's: disabled with it, with its tooltip, and triggering it.
    pub fn custom(&self, ui: &mut Ui, action: Action, add: impl FnOnce(&mut Ui) -> Response) {
        let tip = |ui: &mut Ui| {
            ui.horizontal(|ui| {
                ui.label(action.spec().name);
                ui.weak(action.spec().key_names(ui.ctx()).join(" or "));
            });
        };
        // A scope of its own would keep a wrapping toolbar from wrapping.
        let response = match self.state(action).is_enabled {
            true => add(ui),
            false => ui.add_enabled_ui(false, add).inner,
        };
        if response.on_hover_ui(tip).on_disabled_hover_ui(tip).clicked() {
            self.trigger(action);
        }
    }

    pub fn icon_button(&self, ui: &mut Ui, action: Action) {
        let (spec, is_on) = (action.spec(), self.state(action).is_checked);
        let icon = spec.icon.unwrap_or(Icon::More);
        self.custom(ui, action, |ui| widgets::bare_icon_button(ui, icon, spec.name, is_on));
    }

    pub fn button(&self, ui: &mut Ui, action: Action, text: &str) {
        self.custom(ui, action, |ui| ui.add(widgets::button(ui, action.spec().icon, text)));
    }

    pub fn primary_button(&self, ui: &mut Ui, action: Action, text: &str) {
        self.custom(ui, action, |ui| ui.add(widgets::primary(ui, action.spec().icon, text)));
    }

    pub fn checkbox(&self, ui: &mut Ui, action: Action) {
        let mut is_on = self.state(action).is_checked == Some(true);
        self.custom(ui, action, |ui| ui.checkbox(&mut is_on, action.spec().name));
    }

    pub fn menu_item(&self, ui: &mut Ui, action: Action) -> Response {
        let (spec, state, palette) = (action.spec(), self.state(action), Palette::of(ui));
        let (icon, colour) = match (state.is_checked, spec.icon) {
            (Some(true), _) => (Icon::Check, palette.accent),
            (None, Some(icon)) => (icon, palette.weak),
            (Some(false), _) | (None, None) => (Icon::Check, Color32::TRANSPARENT),
        };
        let name = state.object.map_or(spec.name.to_owned(), |of| format!("{} {of}", spec.name));
        let keys = spec.key_names(ui.ctx()).into_iter().next().unwrap_or_default();
        let item = Button::new((icon.image(ui.ctx(), 16.0, colour), name.clone())).gap(8.0);
        let item = item.right_text(RichText::new(format!("    {keys}")).weak().size(12.5));
        let item = ui.add_enabled(state.is_enabled, item).accessible_name(name);
        if item.clicked() {
            self.trigger(action);
            ui.close();
        }
        item
    }

    /// Returns the first item that is enabled.
    pub fn menu(&self, ui: &mut Ui, items: &[Item]) -> Option<Response> {
        let mut first = None;
        for item in items {
            let shown = match item {
                Item::Do(action) => Some(self.menu_item(ui, *action)),
                Item::Menu(name, inner) => {
                    Some(menus::submenu(ui, name, |ui| _ = self.menu(ui, inner)))
                }
                Item::Rule => {
                    ui.separator();
                    None
                }
            };
            first = first.or(shown.filter(Response::enabled));
        }
        first
    }
}
