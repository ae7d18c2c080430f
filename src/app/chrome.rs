//! The bars at the top and the foot of the window.

use std::time::Duration;

use egui::{
    Align, Button, Frame, Label, Layout, Panel, ProgressBar, Rect, RichText, Ui, UiBuilder,
    ViewportCommand, vec2,
};

use super::actions::Action;
use super::icons::Icon;
use super::shell::{Shell, TaskKind};
use super::theme::{Palette, RADIUS, panel_frame};
use super::{menus, widgets};

/// What a view has to say in the status bar.
#[derive(Default)]
pub struct Status {
    /// What the pointer is over, and what the buttons and keys do now.
    pub hint: String,
    pub summary: String,
    /// The board's zoom in percent.
    pub zoom: Option<u32>,
}

pub fn top_bar(ui: &mut Ui, shell: &mut Shell) {
    let document = shell.document();
    let (name, mark) = (document.name(), if document.is_unsaved() { " •" } else { "" });
    let title = format!("{name}{mark} – Boxwright");
    if shell.window_title != title {
        ui.ctx().send_viewport_cmd(ViewportCommand::Title(title.clone()));
        shell.window_title = title;
    }
    Panel::top("top bar").exact_size(44.0).frame(panel_frame(ui, vec2(8.0, 0.0))).show(ui, |ui| {
        ui.horizontal_centered(|ui| {
            menus::bar(ui, shell);
            ui.add_space((ui.max_rect().center().x - 150.0 - ui.cursor().left()).max(0.0));
            view_switch(ui, shell);
            ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
                // At a large interface scale the icons have to do.
                if ui.available_width() < 280.0 {
                    [Action::Export, Action::PlayTest]
                        .into_iter()
                        .for_each(|a| shell.icon_button(ui, a));
                } else {
                    shell.button(ui, Action::Export, "Export");
                    shell.primary_button(ui, Action::PlayTest, "Play-test");
                }
                ui.spacing_mut().item_spacing.x = 0.0;
                ui.add_space(4.0);
                if !mark.is_empty() {
                    let (rect, dot) =
                        ui.allocate_exact_size(vec2(14.0, 14.0), egui::Sense::hover());
                    ui.painter().circle_filled(rect.center(), 3.5, Palette::of(ui).accent);
                    dot.on_hover_text("Unsaved changes");
                }
                ui.add(Label::new(RichText::new(name).weak()).truncate());
            });
        });
    });
}

fn view_switch(ui: &mut Ui, shell: &mut Shell) {
    let palette = Palette::of(ui);
    let tray = Frame::new().fill(palette.canvas).corner_radius(RADIUS + 2).inner_margin(2);
    ui.allocate_ui_with_layout(vec2(0.0, 32.0), Layout::left_to_right(Align::Center), |ui| {
        tray.show(ui, |ui| {
            ui.spacing_mut().item_spacing.x = 2.0;
            for action in [Action::ShowLibrary, Action::ShowEdit, Action::ShowPlay] {
                let (spec, is_on) =
                    (action.spec(), shell.states.at(action).is_checked == Some(true));
                let colour = if is_on { palette.accent } else { palette.text };
                let icon = spec.icon.unwrap_or(Icon::More).image(ui.ctx(), 16.0, colour);
                let tab = Button::selectable(is_on, (icon, spec.name)).min_size(vec2(0.0, 28.0));
                shell.control(ui, action, |ui| ui.add(tab));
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

pub fn status_bar(ui: &mut Ui, rect: Rect, shell: &mut Shell, status: &Status) {
    let builder = UiBuilder::new().max_rect(rect).layout(Layout::right_to_left(Align::Center));
    let ui = &mut ui.new_child(builder.id_salt("status"));
    ui.set_clip_rect(rect);
    let small = |text: &str| RichText::new(text).size(12.5).weak();
    if let Some(zoom) = status.zoom {
        ui.scope(|ui| {
            ui.spacing_mut().item_spacing.x = 0.0;
            [Action::Fit, Action::ZoomIn]
                .into_iter()
                .for_each(|action| shell.icon_button(ui, action));
            ui.add_sized([40.0, 20.0], Label::new(small(&format!("{zoom}%"))));
            shell.icon_button(ui, Action::ZoomOut);
        });
    }
    ui.label(small(&status.summary));
    ui.add_space(8.0);
    task(ui, shell);
    ui.with_layout(Layout::left_to_right(Align::Center), |ui| {
        ui.add(Label::new(small(&status.hint)).truncate());
    });
}

/// The foremost background task, laid out from right to left.
pub fn task(ui: &mut Ui, shell: &Shell) {
    let long = shell.tasks.iter().find(|task| task.kind == TaskKind::Long);
    let Some(task) = long.or(shell.tasks.first()) else { return };
    if task.kind == TaskKind::Long {
        if widgets::icon_button(ui, Icon::Close, "Stop").clicked() {
            task.job.cancel();
        }
        let bar = ProgressBar::new(task.job.progress()).desired_width(110.0).desired_height(6.0);
        ui.add(bar.fill(Palette::of(ui).accent)).accessible_name(&task.label);
        ui.ctx().request_repaint_after(Duration::from_millis(100));
    }
    ui.label(RichText::new(format!("{}…", task.label)).size(12.5));
}
