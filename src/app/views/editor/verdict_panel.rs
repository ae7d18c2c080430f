//! What the solver has found, in words.

use egui::Ui;

use super::Editor;
use super::verdict::{Best, Finding, is_worth_solving};
use crate::analysis::{Code, counted};
use crate::app::kit::icons::Icon;
use crate::app::kit::theme::Palette;
use crate::app::kit::widgets;
use crate::app::state::{Request, Shared};
use crate::document::Entry;
use crate::puzzle::Metric;
use crate::solver::Reason;

impl Editor {
    pub(super) fn verdict_panel(&mut self, ui: &mut Ui, shared: &mut Shared, entry: &Entry) {
        let palette = Palette::of(ui);
        if !shared.settings.live_verdict {
            self.verdict.pause();
            ui.checkbox(&mut shared.settings.live_verdict, "Solve while I draw");
            return;
        }
        let line = |ui: &mut Ui, icon, colour, text: &str| {
            widgets::icon_line(ui, icon, colour, |ui| drop(ui.label(text)))
        };
        let finding = self.verdict.finding(Some((entry.id, entry.revision))).cloned();
        let is_searching = self.verdict.is_searching();
        let may_search_longer = match finding {
            _ if self.shown.report.problem(Code::Deadlock).is_some() => {
                return line(ui, Icon::Cross, palette.error, "Unsolvable");
            }
            _ if !is_worth_solving(&self.shown.report) => {
                return drop(widgets::weak(ui, "Starts once the checks pass."));
            }
            Some(Finding::Solvable(best)) => {
                solvable(ui, shared, &best, is_searching);
                !best.is_proved && self.shown.report.pushers == 1
            }
            Some(Finding::Unsolvable) => return line(ui, Icon::Cross, palette.error, "Unsolvable"),
            Some(Finding::Unknown(reason)) if !is_searching => {
                widgets::icon_line(ui, Icon::Question, palette.warning, |ui| {
                    ui.label("Unknown");
                    widgets::weak(ui, format!("No answer: {reason}."));
                });
                matches!(reason, Reason::Time | Reason::Cancelled)
            }
            _ => {
                line(ui, Icon::Solve, palette.weak, "Searching…");
                false
            }
        };
        if self.verdict.is_searching_long() {
            if widgets::clicked(ui, Some(Icon::Close), "Stop searching") {
                self.verdict.stop();
            }
        } else if may_search_longer && !is_searching {
            let text = format!("Search longer ({} s)", self.verdict.longer_budget().as_secs());
            if widgets::clicked(ui, Some(Icon::Solve), &text) {
                self.verdict.search_longer();
            }
        }
    }
}

fn solvable(ui: &mut Ui, shared: &mut Shared, best: &Best, is_searching: bool) {
    let palette = Palette::of(ui);
    let pushes = |count| counted(count, "push", "pushes");
    widgets::icon_line(ui, Icon::Check, palette.accent, |ui| {
        ui.spacing_mut().item_spacing.y = 1.0;
        ui.label(format!("Solvable in {}", pushes(best.metrics.pushes)));
        widgets::weak(
            ui,
            match (best.is_proved, is_searching) {
                (true, _) => "Proved to be the fewest.",
                (false, true) => "Looking for fewer…",
                (false, false) => "Fewer may be enough.",
            },
        );
    });
    let beaten = best
        .stored
        .filter(|own| best.metrics.rank(Metric::Pushes)[..2] < own.rank(Metric::Pushes)[..2]);
    let mut buttons = |ui: &mut Ui, watch: &str| {
        ui.horizontal(|ui| {
            if widgets::clicked(ui, Some(Icon::Eye), watch) {
                shared.send(Request::Watch { moves: best.moves.clone(), mark: None });
            }
            let may_keep =
                (best.stored.is_none() || beaten.is_some()) && !shared.document().is_read_only();
            if may_keep
                && ui.button("Keep").on_hover_text("Store this solution with the level").clicked()
            {
                shared.change_level("keep solution", |level| {
                    _ = level.add_solution(best.moves.clone())
                });
            }
        });
    };
    match beaten {
        Some(own) => widgets::callout(ui, Icon::Hint, palette.warning, |ui| {
            let (moves, new) = (counted(own.moves, "move", "moves"), best.metrics);
            let who = if best.is_users { "You took" } else { "The stored solution takes" };
            ui.label(format!(
                "{who} {moves} and {}; {} and {} are enough.",
                pushes(own.pushes),
                new.moves,
                new.pushes
            ));
            buttons(ui, "Watch it");
        }),
        None => buttons(ui, "Show solution"),
    }
}
