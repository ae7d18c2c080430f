//! The shortcut sheet and the About box.

use std::convert::Infallible;

use egui::{Align, Layout, Margin, Modifiers, ScrollArea, Ui};

use super::{Dialog, buttons};
use crate::app::kit::icons::APP_ICON;
use crate::app::kit::theme::Palette;
use crate::app::kit::{icons, widgets};
use crate::app::state::{Action, Shared};
use crate::store::View;

/// The keys of one view, or those that work in all.
pub struct Shortcuts(pub Option<View>);

impl Dialog for Shortcuts {
    type Answer = Infallible;

    fn title(&self) -> String {
        "Keyboard shortcuts".to_owned()
    }

    fn width(&self) -> f32 {
        720.0
    }

    fn show(&mut self, ui: &mut Ui, _shared: &mut Shared) -> Option<Infallible> {
        let pages = [
            (None, "Everywhere"),
            (Some(View::Library), "In the library"),
            (Some(View::Edit), "In the editor"),
            (Some(View::Play), "In a game"),
        ];
        widgets::segments(ui, &mut self.0, &pages);
        let specs =
            Action::ALL.iter().map(|action| action.spec()).filter(|spec| spec.view == self.0);
        let mut rows: Vec<_> =
            specs.map(|spec| (spec.name, spec.key_names(ui.ctx()).join(" or "))).collect();
        rows.retain(|(_, keys)| !keys.is_empty());
        let command = ui.ctx().format_modifiers(Modifiers::COMMAND);
        match self.0 {
            Some(View::Edit) => {
                rows.push(("Place a tile at the cursor", "#  $  .  *  @  +  Space".to_owned()))
            }
            None => drop(rows.splice(
                0..0,
                [
                    ("Pan the board", "Space+drag or two fingers".to_owned()),
                    ("Pan with a mouse", "Middle button".to_owned()),
                    ("Zoom the board", format!("Wheel, {command}+wheel or pinch")),
                ],
            )),
            Some(View::Library | View::Play) => {}
        }
        ScrollArea::vertical()
            .max_height(390.0)
            .min_scrolled_height(390.0)
            .auto_shrink(false)
            // The scroll bar floats over this margin.
            .content_margin(Margin { right: 18, ..Margin::ZERO })
            .show(ui, |ui| {
                ui.spacing_mut().item_spacing = egui::vec2(28.0, 0.0);
                ui.columns(2, |columns| {
                    for (ui, rows) in
                        columns.iter_mut().zip(rows.chunks(rows.len().div_ceil(2).max(1)))
                    {
                        for (name, keys) in rows {
                            egui::Sides::new().height(21.0).show(
                                ui,
                                |ui| ui.label(name.trim_end_matches('…')),
                                |ui| ui.colored_label(Palette::of(ui).accent, keys),
                            );
                        }
                    }
                });
            });
        buttons(ui, "Close", |_| ());
        if ui.input(|input| input.key_pressed(egui::Key::F1)) {
            ui.close();
        }
        None
    }
}

pub struct About;

impl Dialog for About {
    type Answer = Infallible;

    fn title(&self) -> String {
        "About Boxwright".to_owned()
    }

    fn show(&mut self, ui: &mut Ui, _shared: &mut Shared) -> Option<Infallible> {
        ui.with_layout(Layout::left_to_right(Align::Min), |ui| {
            ui.add(icons::drawing(ui.ctx(), APP_ICON, 72.0));
            ui.add_space(8.0);
            ui.vertical(|ui| {
                ui.label(concat!(env!("CARGO_PKG_DESCRIPTION"), "."));
                widgets::weak(ui, concat!("Version ", env!("CARGO_PKG_VERSION")));
                widgets::weak(
                    ui,
                    "The program, its artwork and its levels are under the MIT licence.",
                );
            });
        });
        buttons(ui, "Close", |_| ());
        None
    }
}
