//! The menu bar, and its keys.

use egui::containers::menu::{MenuButton, MenuConfig, MenuState};
use egui::{Context, FocusDirection, Key, Popup, Response, Ui};

use crate::app::kit::fields::FocusRequest;
use crate::app::kit::menus::menu_style;
use crate::app::state::{Controls, MENU_BAR};

#[derive(Default)]
pub struct MenuBar {
    /// For the first item of the menu that a key has opened.
    first_item: FocusRequest,
    /// A submenu was open in the last frame.
    had_submenu: bool,
}

impl MenuBar {
    /// `focus` is for the first menu's button.
    pub fn show(&mut self, ui: &mut Ui, controls: &Controls, focus: &mut FocusRequest) {
        let mut has_submenu = false;
        let buttons = ui.scope(|ui| {
            menu_style(ui.style_mut());
            ui.spacing_mut().item_spacing.x = 0.0;
            let mut buttons = Vec::new();
            for (name, items) in MENU_BAR {
                let button = MenuButton::new(*name).config(MenuConfig::new().style(menu_style));
                let (response, open) = button.ui(ui, |ui| {
                    controls.menu(ui, items).inspect(|first| self.first_item.serve_control(first));
                    has_submenu = MenuState::from_ui(ui, |state, _| state.open_item.is_some());
                });
                buttons.push((response.accessible_name(format!("{name} menu")), open.is_some()));
            }
            buttons
        });
        let (ctx, buttons) = (ui.ctx(), buttons.inner);
        buttons.first().inspect(|(first, _)| focus.serve_control(first));
        // Beside a submenu, Left and Right lead into it and out of it.
        let had_submenu = std::mem::replace(&mut self.had_submenu, has_submenu);
        if let Some(next) = chosen_by_key(ui, &buttons).filter(|_| !had_submenu) {
            // Left to itself, egui would move the focus to whatever lies that way.
            ctx.memory_mut(|memory| memory.move_focus(FocusDirection::None));
            open(ctx, &buttons[next].0);
            (*focus, self.first_item) = (FocusRequest::default(), FocusRequest::AT_ONCE);
            ctx.request_repaint();
        } else if buttons.iter().all(|(_, is_open)| !is_open) {
            self.first_item = FocusRequest::default();
        }
        // As in any menu bar, an open menu follows the pointer.
        if buttons.iter().any(|(_, is_open)| *is_open)
            && let Some((next, _)) =
                buttons.iter().find(|(b, is_open)| !is_open && b.contains_pointer())
            && ui.input(|input| {
                input.pointer.delta() != egui::Vec2::ZERO && !input.pointer.any_down()
            })
        {
            open(ctx, next);
        }
    }
}

/// Down opens the menu whose button has the focus. Left and Right go from an open menu to the next.
fn chosen_by_key(ui: &Ui, buttons: &[(Response, bool)]) -> Option<usize> {
    let is_pressed = |key| ui.input(|input| input.key_pressed(key));
    if is_pressed(Key::ArrowDown) {
        return buttons.iter().position(|(button, _)| button.has_focus());
    }
    let open = buttons.iter().position(|&(_, is_open)| is_open)?;

    let steps = [(Key::ArrowRight, 1), (Key::ArrowLeft, buttons.len() - 1)];
    steps
        .into_iter()
        .find(|&(key, _)| is_pressed(key))
        .map(|(_, step)| (open + step) % buttons.len())
}

fn open(ctx: &Context, button: &Response) {
    Popup::open_id(ctx, Popup::default_response_id(button));
}
