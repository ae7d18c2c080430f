//! The bars at the top and the foot of the window.

use egui::{Align, Button, Frame, Label, Layout, Panel, Rect, RichText, Ui, UiBuilder, vec2};

use crate::app::kit::icons::Icon;
use crate::app::kit::theme::{Palette, RADIUS, panel_frame};
use crate::app::kit::words;
use crate::app::state::{Action, Shared};
use crate::app::views::Status;

pub fn top_bar(ui: &mut Ui, shared: &Shared, menus: impl FnOnce(&mut Ui)) {
    let document = shared.document();
    Panel::top("top bar").exact_size(44.0).frame(panel_frame(ui, vec2(8.0, 0.0))).show(ui, |ui| {
        ui.horizontal_centered(|ui| {
            menus(ui);
            ui.add_space((ui.max_rect().center().x - 150.0 - ui.cursor().left()).max(0.0));
            view_switch(ui, shared);
            ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
                // At a large interface scale the icons have to do.
                if ui.available_width() < 280.0 {
                    [Action::Export, Action::PlayTest]
                        .into_iter()
                        .for_each(|a| shared.controls.icon_button(ui, a));
                } else {
                    shared.controls.button(ui, Action::Export, "Export");
                    shared.controls.primary_button(ui, Action::PlayTest, "Play-test");
                }
                ui.spacing_mut().item_spacing.x = 0.0;
                ui.add_space(4.0);
                if document.is_unsaved() {
                    let (rect, dot) =
                        ui.allocate_exact_size(vec2(14.0, 14.0), egui::Sense::hover());
                    ui.painter().circle_filled(rect.center(), 3.5, Palette::of(ui).accent);
                    dot.on_hover_text("Unsaved changes");
                }
                ui.add(Label::new(RichText::new(document.name()).weak()).truncate());
            });
        });
    });
}

fn view_switch(ui: &mut Ui, shared: &Shared) {
    let palette = Palette::of(ui);
    let tray = Frame::new().fill(palette.canvas).corner_radius(RADIUS + 2).inner_margin(2);
    ui.allocate_ui_with_layout(vec2(0.0, 32.0), Layout::left_to_right(Align::Center), |ui| {
        tray.show(ui, |ui| {
            ui.spacing_mut().item_spacing.x = 2.0;
            for action in [Action::ShowLibrary, Action::ShowEdit, Action::ShowPlay] {
                let (spec, is_on) =
                    (action.spec(), shared.controls.state(action).is_checked == Some(true));
                let colour = if is_on { palette.accent } else { palette.text };
                let icon = spec.icon.unwrap_or(Icon::More).image(ui.ctx(), 16.0, colour);
                let tab = Button::selectable(is_on, (icon, spec.name)).min_size(vec2(0.0, 28.0));
                shared.controls.custom(ui, action, |ui| ui.add(tab));
            }
        });
    });
}

/// The bar is laid out before the view and filled in after it, which knows what to say.
pub fn reserve_status_bar(ui: &mut Ui) -> Rect {
    let panel =
        Panel::bottom("status bar").exact_size(30.0).frame(panel_frame(ui, vec2(10.0, 0.0)));
    panel.show(ui, |ui| ui.max_rect()).inner
}

pub fn status_bar(ui: &mut Ui, rect: Rect, shared: &Shared, status: &Status) {
    let builder = UiBuilder::new().max_rect(rect).layout(Layout::right_to_left(Align::Center));
    let ui = &mut ui.new_child(builder.id_salt("status"));
    ui.set_clip_rect(rect);
    let small = |text: &str| RichText::new(text).size(12.5).weak();
    if let Some(zoom) = status.zoom {
        ui.scope(|ui| {
            ui.spacing_mut().item_spacing.x = 0.0;
            [Action::Fit, Action::ZoomIn]
                .into_iter()
                .for_each(|action| shared.controls.icon_button(ui, action));
            ui.add_sized([40.0, 20.0], Label::new(small(&format!("{zoom}%"))));
            shared.controls.icon_button(ui, Action::ZoomOut);
        });
    }
    ui.label(small(&status.summary));
    ui.add_space(8.0);
    shared.activity.as_ref().inspect(|activity| activity.show(ui));
    ui.with_layout(Layout::left_to_right(Align::Center), |ui| {
        ui.add(Label::new(small(&words::with_own_keys(ui.ctx(), &status.hint))).truncate());
    });
}
