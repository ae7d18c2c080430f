//! The menu bar, and its keys.

use egui::containers::menu::{MenuButton, MenuConfig};
use egui::{Context, FocusDirection, Key, Popup, Response, Ui};

use crate::app::kit::fields::FocusRequest;
use crate::app::kit::menus::menu_style;
use crate::app::state::{Controls, MENU_BAR};

#[derive(Default)]
pub struct MenuBar {
    /// For the first item of the menu that a key has opened.
    first_item: FocusRequest,
}

impl MenuBar {
    /// `focus` is for the first menu's button.
    pub fn show(&mut self, ui: &mut Ui, controls: &Controls, focus: &mut FocusRequest) {
        let buttons = ui.scope(|ui| {
            menu_style(ui.style_mut());
            ui.spacing_mut().item_spacing.x = 0.0;
            let mut buttons = Vec::new();
            for (name, items) in MENU_BAR {
                let button = MenuButton::new(*name).config(MenuConfig::new().style(menu_style));
                let (response, open) = button.ui(ui, |ui| {
                    controls.menu(ui, items).inspect(|first| self.first_item.serve_control(first));
                });
                buttons.push((response.accessible_name(format!("{name} menu")), open.is_some()));
            }
            buttons
        });
        let (ctx, buttons) = (ui.ctx(), buttons.inner);
        buttons.first().inspect(|(first, _)| focus.serve_control(first));
        if let Some((button, _)) = buttons.iter().find(|(button, _)| button.has_focus())
            && ui.input(|input| input.key_pressed(Key::ArrowDown))
        {
            // Left to itself, egui would move the focus to whatever lies below the bar.
            ctx.memory_mut(|memory| memory.move_focus(FocusDirection::None));
            open(ctx, button);
            (*focus, self.first_item) = (FocusRequest::default(), FocusRequest::new(ctx));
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

fn open(ctx: &Context, button: &Response) {
    Popup::open_id(ctx, Popup::default_response_id(button));
}
