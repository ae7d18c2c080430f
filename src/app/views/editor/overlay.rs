//! What can be laid over the board, one at a time, and its legend.

use egui::{Align2, Color32, FontId, RichText, Sense, Ui, vec2};

use super::Editor;
use crate::analysis::Usage;
use crate::app::kit::board::BoardView;
use crate::app::kit::icons::Icon;
use crate::app::kit::theme::{HEAT, Palette, WARNING_MARK};
use crate::app::kit::{menus, widgets};
use crate::app::state::{Action, Shared};
use crate::puzzle::Square;

const DEAD: Color32 = Color32::from_black_alpha(95);
/// Under the legend's colours, in place of the skin's floor.
const FLOOR: Color32 = Color32::from_rgb(0xe4, 0xdc, 0xcb);
/// Smaller squares have no room for a figure.
pub const LEAST_LABELLED_TILE: f32 = 22.0;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Overlay {
    WhatIf,
    DeadSquares,
    Traffic,
    Idle,
}

impl Overlay {
    const ALL: [Self; 4] = [Self::WhatIf, Self::DeadSquares, Self::Traffic, Self::Idle];

    fn action(self) -> Action {
        match self {
            Self::WhatIf => Action::WhatIf,
            Self::DeadSquares => Action::DeadSquares,
            Self::Traffic => Action::Traffic,
            Self::Idle => Action::Idle,
        }
    }
}

impl Editor {
    /// It takes the place of the one that is shown.
    pub fn toggle_overlay(&mut self, overlay: Overlay) {
        self.overlay = (self.overlay != Some(overlay)).then_some(overlay);
        self.nearest = None;
    }

    fn usage(&self, shared: &Shared) -> Option<&Usage> {
        self.verdict
            .finding(self.shown.level)?
            .usage
            .as_ref()
            .filter(|_| shared.settings.live_verdict)
    }

    pub(super) fn overlay_panel(&mut self, ui: &mut Ui, shared: &mut Shared) {
        ui.horizontal(|ui| {
            if self.overlay.is_none() {
                shared.controls.button(ui, Action::WhatIf, "What if");
            }
            let name = self.overlay.map_or("More", |overlay| overlay.action().spec().name);
            let arrow = Icon::ChevronDown.image(ui.ctx(), 14.0, Palette::of(ui).weak);
            let button =
                ui.add(egui::Button::new((name, arrow)).wrap_mode(egui::TextWrapMode::Extend));
            widgets::describe(&button, "Choose an overlay", None);
            menus::drop_down(&button, |ui| {
                Overlay::ALL
                    .iter()
                    .for_each(|each| _ = shared.controls.menu_item(ui, each.action()));
            });
            if self.overlay.is_some()
                && widgets::icon_button(ui, Icon::Close, "No overlay").clicked()
            {
                self.overlay = None;
            }
        });
        let Some(overlay) = self.overlay else { return };
        match (overlay, self.usage(shared)) {
            (Overlay::DeadSquares, _) => legend(ui, &[(DEAD, "No box can reach a goal from here")]),
            _ if !shared.settings.live_verdict => drop(widgets::weak(ui, "This needs the solver.")),
            (Overlay::WhatIf, _) => self.what_if_legend(ui),
            (_, None) => drop(widgets::weak(ui, "This shows once the solver has a solution.")),
            (Overlay::Traffic, Some(_)) => {
                widgets::weak(ui, "How often the solution enters each square.");
                legend(ui, &[(heat(0.2), "Seldom"), (heat(1.0), "Often")]);
            }
            (Overlay::Idle, Some(usage))
                if usage.idle_floor.len() + usage.idle_boxes.len() == 0 =>
            {
                widgets::weak(ui, "The solution uses every square and every box.");
            }
            (Overlay::Idle, Some(_)) => {
                legend(ui, &[(WARNING_MARK.gamma_multiply(0.5), "The solution never uses this")]);
            }
        }
    }

    pub(super) fn draw_overlay(&self, view: &BoardView, shared: &Shared) {
        match (self.overlay, self.usage(shared)) {
            (Some(Overlay::DeadSquares), _) => {
                view.shade(
                    1.0,
                    self.placed(self.shown.dead_squares()).map(|square| (square, DEAD)),
                );
            }
            (Some(Overlay::Traffic), Some(usage)) => traffic(view, usage, self.shown.canvas.origin),
            (Some(Overlay::Idle), Some(usage)) => {
                let idle = self.placed(&usage.idle_floor).chain(self.placed(&usage.idle_boxes));
                view.flag(idle, WARNING_MARK);
            }
            _ => {}
        }
    }
}

fn heat(share: f32) -> Color32 {
    HEAT.gamma_multiply(0.05 + 0.5 * share)
}

fn traffic(view: &BoardView, usage: &Usage, origin: Square) {
    let most = usage.visits.iter().map(|(_, visits)| visits).max().unwrap_or(1) as f32;
    let used = || usage.visits.iter().filter(|&(_, n)| n > 0).map(|(s, n)| (s + origin, n));
    view.shade(1.0, used().map(|(square, visits)| (square, heat(visits as f32 / most))));
    let is_labelled = |square| view.tile >= LEAST_LABELLED_TILE && view.visible().contains(square);
    for (square, visits) in used().filter(|&(square, _)| is_labelled(square)) {
        let font = FontId::proportional((view.tile * 0.28).clamp(10.0, 14.0).round());
        let galley = view.painter.layout_no_wrap(visits.to_string(), font, Color32::WHITE);
        let corner = view.rect(square).max - vec2(4.0, 2.0);
        let rect = Align2::RIGHT_BOTTOM.anchor_size(corner, galley.size());
        view.painter.rect_filled(rect.expand2(vec2(2.0, 0.0)), 3.0, Color32::from_black_alpha(170));
        view.painter.galley(rect.min, galley, Color32::WHITE);
    }
}

fn legend(ui: &mut Ui, entries: &[(Color32, &str)]) {
    ui.horizontal(|ui| {
        for &(colour, text) in entries {
            legend_entry(ui, text, |ui, rect| _ = ui.painter().rect_filled(rect, 3.0, colour));
        }
    });
}

/// `paint` marks a small piece of floor as the overlay would.
pub fn legend_entry(ui: &mut Ui, text: &str, paint: impl FnOnce(&Ui, egui::Rect)) {
    ui.spacing_mut().item_spacing.x = 3.0;
    let (rect, _) = ui.allocate_exact_size(vec2(13.0, 13.0), Sense::hover());
    ui.painter().rect_filled(rect, 3.0, FLOOR);
    paint(ui, rect);
    ui.label(RichText::new(text).small().weak());
    ui.add_space(3.0);
}
