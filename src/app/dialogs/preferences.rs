//! The settings window.

use std::convert::Infallible;

use egui::{Align2, Image, Rect, Sense, Slider, TextureHandle, Ui, vec2};

use super::{Dialog, buttons};
use crate::app::kit::board::Art;
use crate::app::kit::icons::{Icon, upload};
use crate::app::kit::widgets;
use crate::app::kit::words::file_name;
use crate::app::state::{Request, Shared};
use crate::puzzle::{Board, Metric};
use crate::render;
use crate::store::{Settings, SkinChoice, Theme};

const SAMPLE: &str = "######|#@$ .#|# *  #|######";

#[derive(Default)]
pub struct Preferences {
    previews: Vec<(SkinChoice, Option<TextureHandle>)>,
}

impl Preferences {
    fn skins(&mut self, ui: &mut Ui, shared: &mut Shared) {
        for choice in [SkinChoice::Workshop, SkinChoice::Flat, shared.settings.skin.clone()] {
            if self.previews.iter().all(|(known, _)| *known != choice) {
                let (board, side) = (
                    Board::parse(SAMPLE).unwrap_or_default(),
                    (96.0 * ui.pixels_per_point()) as u32,
                );
                let preview = Art::load(&choice)
                    .ok()
                    .map(|skin| upload(ui.ctx(), &render::thumbnail(&board, &skin, side)));
                self.previews.truncate(2);
                self.previews.push((choice, preview));
            }
        }
        ui.horizontal(|ui| {
            for (choice, preview) in &self.previews {
                let name = match choice {
                    SkinChoice::Workshop => "Workshop".to_owned(),
                    SkinChoice::Flat => "Flat".to_owned(),
                    SkinChoice::File(path) => file_name(path),
                };
                let (rect, response) = ui.allocate_exact_size(vec2(108.0, 94.0), Sense::click());
                let is_chosen = *choice == shared.settings.skin;
                widgets::describe(&response, &format!("Skin {name}"), Some(is_chosen));
                widgets::highlight(ui, rect, &response, is_chosen);
                if let Some(preview) = preview {
                    let picture = Rect::from_min_size(rect.min + vec2(6.0, 6.0), vec2(96.0, 64.0));
                    Image::new((preview.id(), picture.size())).paint_at(ui, picture);
                }
                widgets::paint_line(
                    ui,
                    (rect.center_bottom() - vec2(0.0, 12.0), Align2::CENTER_CENTER),
                    96.0,
                    &name,
                    |text| text.small(),
                );
                if response.clicked() {
                    shared.choose_skin(choice.clone());
                }
            }
            if widgets::icon_button(ui, Icon::Open, "Load a skin…").clicked() {
                shared.send(Request::PickSkin);
            }
        });
    }
}

impl Dialog for Preferences {
    type Answer = Infallible;

    fn title(&self) -> String {
        "Settings".to_owned()
    }

    fn width(&self) -> f32 {
        540.0
    }

    fn show(&mut self, ui: &mut Ui, shared: &mut Shared) -> Option<Infallible> {
        let is_limited = ui.ctx().zoom_factor() < shared.settings.ui_scale - 0.01;
        ui.vertical(|ui| {
            ui.spacing_mut().item_spacing.y = 9.0;
            let mut row = |name: &str, add: &mut dyn FnMut(&mut Ui, &mut Shared)| {
                ui.horizontal(|ui| {
                    let label = ui.label(name);
                    ui.add_space(128.0 - label.rect.width());
                    add(ui, shared);
                });
            };
            row("Theme", &mut |ui, shared| {
                let themes = [
                    (Theme::System, "As the system"),
                    (Theme::Light, "Light"),
                    (Theme::Dark, "Dark"),
                ];
                widgets::segments(ui, &mut shared.settings.theme, &themes);
            });
            row("Interface scale", &mut |ui, shared| {
                let scales = [
                    (0.75, "75%"),
                    (1.0, "100%"),
                    (1.15, "115%"),
                    (1.25, "125%"),
                    (1.5, "150%"),
                    (2.0, "200%"),
                ];
                widgets::segments(ui, &mut shared.settings.ui_scale, &scales);
            });
            if is_limited {
                row("", &mut |ui, _| drop(widgets::weak(ui, "That scale needs a larger window.")));
            }
            row("Skin", &mut |ui, shared| self.skins(ui, shared));
            row("Movement", &mut |ui, Shared { settings, .. }| {
                ui.checkbox(&mut settings.animate, "Animate");
                let speed = Slider::new(&mut settings.steps_per_second, Settings::SPEEDS).integer();
                ui.add(speed.text("steps a second"));
            });
            row("Mouse paths take", &mut |ui, shared| {
                let metrics = [(Metric::Pushes, "Fewest pushes"), (Metric::Moves, "Fewest moves")];
                widgets::segments(ui, &mut shared.settings.path_metric, &metrics);
            });
            row("Help", &mut |ui, Shared { settings, .. }| {
                ui.checkbox(&mut settings.deadlock_warnings, "Warn of deadlocks");
                ui.checkbox(&mut settings.live_verdict, "Solve while I draw");
            });
            row("Solve and optimize", &mut |ui, shared| {
                ui.add(
                    Slider::new(&mut shared.settings.solver_seconds, 1..=600)
                        .logarithmic(true)
                        .text("seconds a level"),
                );
            });
            row("Default author", &mut |ui, shared| {
                let field = widgets::text_field(&mut shared.settings.author)
                    .hint_text("For new collections");
                ui.add(field.desired_width(260.0)).accessible_name("Default author");
            });
        });
        buttons(ui, "Close", |_| ());
        None
    }
}
