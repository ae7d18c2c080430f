//! The tools and tiles above the board.

use egui::{Color32, Panel, Rect, Sense, Ui, Vec2, vec2};

use super::Editor;
use crate::app::kit::board::Tiles;
use crate::app::kit::icons::Icon;
use crate::app::kit::theme::{ACCENT_FILL, Palette, panel_frame};
use crate::app::kit::{menus, widgets};
use crate::app::state::{Action, RESHAPE, Shared};
use crate::document::drawing::Symmetry;
use crate::puzzle::Tile;

const SWATCH: f32 = 22.0;

impl Editor {
    pub(super) fn toolbar(&mut self, ui: &mut Ui, shared: &mut Shared) {
        use Action as A;
        Panel::top("tools").resizable(false).frame(panel_frame(ui, vec2(5.0, 5.0))).show(
            ui,
            |ui| {
                ui.spacing_mut().item_spacing = vec2(0.0, 2.0);
                ui.spacing_mut().interact_size.y = 28.0;
                ui.horizontal_wrapped(|ui| {
                    for tool in [
                        A::Brush,
                        A::Eraser,
                        A::Line,
                        A::Rectangle,
                        A::Room,
                        A::Fill,
                        A::Pick,
                        A::Move,
                        A::Select,
                    ] {
                        shared.controls.icon_button(ui, tool);
                    }
                    divider(ui);
                    let tiles = [
                        Tile::Wall,
                        Tile::Floor,
                        Tile::Goal,
                        Tile::Box,
                        Tile::Pusher,
                        Tile::BoxOnGoal,
                        Tile::Pusher,
                    ];
                    let inks = [
                        A::Wall,
                        A::Floor,
                        A::Goal,
                        A::Box,
                        A::Pusher,
                        A::BoxOnGoal,
                        A::ExtraPusher,
                    ];
                    inks.into_iter()
                        .zip(tiles)
                        .for_each(|(ink, tile)| swatch(ui, shared, ink, tile));
                    divider(ui);
                    let mut symmetry = self.mirror.symmetry;
                    let button = widgets::bare_icon_button(
                        ui,
                        Icon::Symmetry,
                        "Symmetry",
                        Some(symmetry != Symmetry::Off),
                    );
                    let button =
                        button.on_hover_text(format!("{}  (Y for the next)", symmetry.name()));
                    menus::drop_down(&button, |ui| {
                        menus::options(ui, &mut symmetry, &Symmetry::ALL, Symmetry::name)
                    });
                    if symmetry != self.mirror.symmetry {
                        self.set_symmetry(symmetry);
                    }
                    let button = widgets::icon_button(ui, Icon::RotateRight, "Reshape");
                    menus::drop_down(&button, |ui| _ = shared.controls.menu(ui, RESHAPE));
                    shared.controls.icon_button(ui, A::TextPane);
                    // Disabled buttons do not wrap, so at a large interface scale these are left to the menu.
                    if ui.available_size_before_wrap().x >= 68.0 {
                        divider(ui);
                        [A::Undo, A::Redo]
                            .into_iter()
                            .for_each(|action| shared.controls.icon_button(ui, action));
                    }
                });
            },
        );
    }
}

fn divider(ui: &mut Ui) {
    let (rect, _) = ui.allocate_exact_size(vec2(11.0, 20.0), Sense::hover());
    ui.painter().vline(rect.center().x, rect.y_range(), (1.0, Palette::of(ui).line));
}

fn swatch(ui: &mut Ui, shared: &mut Shared, action: Action, tile: Tile) {
    let is_on = shared.controls.state(action).is_checked;
    let mut tiles = Tiles::new(&mut shared.art, ui.ctx(), SWATCH);
    shared.controls.custom(ui, action, |ui| {
        let response = widgets::square_button(ui, action.spec().name, is_on);
        let rect = Rect::from_center_size(response.rect.center(), Vec2::splat(SWATCH));
        tiles.lone(rect, tile, !tile.is_wall(), Color32::WHITE);
        tiles.paint(ui.painter());
        if action == Action::ExtraPusher {
            let badge = rect.right_top() + vec2(-3.0, 3.0);
            ui.painter().circle_filled(badge, 5.5, ACCENT_FILL);
            widgets::paint_icon(ui, Icon::Add, badge, 10.0, Color32::WHITE);
        }
        if is_on == Some(true) {
            ui.painter().rect_stroke(
                response.rect,
                5.0,
                (2.0, Palette::of(ui).accent),
                egui::StrokeKind::Inside,
            );
        }
        response
    });
}
