//! The bar under the board: undo, replay and the place in the game.

use egui::{Align, Layout, Panel, RichText, Slider, Ui, vec2};

use super::attempt::Attempt;
use crate::app::kit::icons::Icon;
use crate::app::kit::theme::{Palette, panel_frame};
use crate::app::kit::{menus, widgets};
use crate::app::state::{Action, Shared};
use crate::puzzle::{Step, StepKind};
use crate::store::Settings;

impl Attempt {
    pub(super) fn timeline(&mut self, ui: &mut Ui, shared: &mut Shared) {
        Panel::bottom("timeline").exact_size(42.0).frame(panel_frame(ui, vec2(8.0, 0.0))).show(
            ui,
            |ui| {
                ui.horizontal_centered(|ui| {
                    ui.spacing_mut().item_spacing.x = 0.0;
                    [Action::Restart, Action::UndoPush, Action::UndoStep]
                        .into_iter()
                        .for_each(|a| shared.controls.icon_button(ui, a));
                    let (icon, label) = if self.is_replaying {
                        (Icon::Pause, "Pause")
                    } else {
                        (Icon::Play, "Replay")
                    };
                    shared.controls.custom(ui, Action::Replay, |ui| {
                        widgets::bare_icon_button(ui, icon, label, None)
                    });
                    [Action::RedoStep, Action::RedoPush, Action::RedoAll]
                        .into_iter()
                        .for_each(|a| shared.controls.icon_button(ui, a));
                    ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
                        ui.spacing_mut().item_spacing.x = 8.0;
                        speed(ui, &mut shared.settings);
                        self.scrubber(ui, shared);
                    });
                });
            },
        );
    }

    fn scrubber(&mut self, ui: &mut Ui, shared: &mut Shared) {
        let mut place = self.game.cursor();
        let length = place + self.game.undone().len();
        // A fixed width, or the slider would shift under the pointer as the numbers change.
        let width = 16.0 + 15.0 * length.to_string().len() as f32;
        let count =
            |steps: &[Step]| steps.iter().filter(|step| step.kind() != StepKind::Change).count();
        let done = count(self.game.done());
        let text = RichText::new(format!("{done} / {}", done + count(self.game.undone())));
        ui.add_sized([width, 20.0], egui::Label::new(text.small().weak()).extend());
        ui.spacing_mut().slider_width = (ui.available_width() - 12.0).max(20.0);
        ui.spacing_mut().interact_size.y = 18.0;
        ui.visuals_mut().selection.bg_fill = Palette::of(ui).accent;
        let slider = Slider::new(&mut place, 0..=length.max(1))
            .show_value(false)
            .trailing_fill(true)
            .smart_aim(false);
        let slider = ui.add_enabled(length > 0, slider).accessible_name("Timeline");
        // The slider misses a tap whose press and release come in one frame.
        let tap = ui.input(|i| i.pointer.interact_pos().filter(|_| i.pointer.primary_clicked()));
        if let Some(tap) = tap.filter(|_| slider.enabled() && slider.contains_pointer()) {
            let rail = slider.rect.x_range().shrink(slider.rect.height() / 2.5);
            place = egui::remap_clamp(tap.x, rail, 0.0..=length as f32).round() as usize;
        }
        if place != self.game.cursor() {
            self.travel(shared, |game| game.seek(place));
        }
    }
}

fn speed(ui: &mut Ui, settings: &mut Settings) {
    let text = RichText::new(format!("{:.0}/s", settings.steps_per_second)).small();
    let button = ui.button(text).accessible_name("Speed").on_hover_text("Steps a second");
    menus::drop_down(&button, |ui| {
        for (speed, name) in
            [(3.0, "Slow"), (7.0, "Easy"), (14.0, "Normal"), (30.0, "Fast"), (60.0, "Fastest")]
        {
            ui.selectable_value(&mut settings.steps_per_second, speed, name);
        }
    });
}
