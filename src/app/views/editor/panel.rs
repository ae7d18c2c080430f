//! The panel beside the board: checks, verdict and text.

use std::sync::Arc;

use egui::{Label, Response, RichText, Sense, Ui};

use super::{Cursor, Editor};
use crate::analysis::{Code, Problem, Severity};
use crate::app::kit::icons::Icon;
use crate::app::kit::theme::Palette;
use crate::app::kit::widgets;
use crate::app::state::{Action, Shared};
use crate::document::Entry;
use crate::puzzle::Square;

impl Editor {
    pub(super) fn panel(&mut self, ui: &mut Ui, shared: &mut Shared, entry: &Arc<Entry>) {
        if shared.document().is_read_only() {
            ui.add_space(8.0);
            widgets::callout(ui, Icon::Lock, Palette::of(ui).weak, |ui| {
                ui.label("This collection is read-only.");
                if ui.add(widgets::primary(ui, None, "Edit a copy")).clicked() {
                    shared.send(Action::EditCopy);
                }
            });
        }
        widgets::section(ui, "Checks");
        self.checks(ui, shared);
        widgets::section(ui, "Solver");
        ui.vertical(|ui| self.verdict_panel(ui, shared, entry));
        if !(shared.settings.live_verdict && self.is_unsolvable()) {
            shared.controls.custom(ui, Action::Suggest, |ui| {
                let button = widgets::button(ui, Some(Icon::Sparkles), "Suggest better versions");
                ui.add(button.selected(self.suggester.is_open))
            });
        }
        widgets::section(ui, "Overlay");
        self.overlay_panel(ui, shared);
        widgets::section(ui, "Level");
        self.details.level_text(ui, shared, entry);
        self.details.snapshots(ui, shared, entry);
    }

    /// What the checks have found, less a deadlock if the verdict tells of that.
    pub(super) fn problems(&self, shared: &Shared) -> impl Iterator<Item = &Problem> + use<'_> {
        let has_verdict = shared.settings.live_verdict;
        let problems = self.shown.report.problems.iter();
        problems.filter(move |problem| !(has_verdict && problem.code == Code::Deadlock))
    }

    fn checks(&mut self, ui: &mut Ui, shared: &mut Shared) {
        let report = self.shown.report.clone();
        let problems: Vec<_> = self.problems(shared).cloned().collect();
        let mut rest: Vec<_> = problems.iter().collect();
        let mut take = |codes: &[Code]| {
            rest.iter().position(|p| codes.contains(&p.code)).map(|i| rest.remove(i))
        };
        if report.problem(Code::OtherVariant).is_none() {
            match take(&[Code::OpenWalls]) {
                // With no pusher to walk out, the walls are closed if they enclose any floor.
                None if report.pushers == 0 && self.shown.floor.squares().next().is_none() => {
                    self.check(
                        ui,
                        shared,
                        Some(Severity::Error),
                        "The walls enclose no floor",
                        None,
                    );
                }
                None => self.check(ui, shared, None, "Walls closed", None),
                Some(open) => self.problem(ui, shared, open, &open.message),
            }
            match take(&[Code::NoPusher]) {
                None => self.check(ui, shared, None, "Pusher placed", None),
                Some(none) => self.problem(ui, shared, none, "No pusher yet"),
            }
            match take(&[Code::NoBoxes, Code::BoxGoalMismatch]) {
                None => self.check(ui, shared, None, &report.counts(), None),
                Some(counts) => self.problem(ui, shared, counts, &report.counts()),
            }
        }
        rest.into_iter().for_each(|problem| self.problem(ui, shared, problem, &problem.message));
    }

    fn problem(&mut self, ui: &mut Ui, shared: &mut Shared, problem: &Problem, text: &str) {
        self.check(ui, shared, Some(problem.code.severity()), text, Some(problem));
    }

    fn check(
        &mut self,
        ui: &mut Ui,
        shared: &mut Shared,
        fault: Option<Severity>,
        text: &str,
        problem: Option<&Problem>,
    ) {
        let palette = Palette::of(ui);
        let (icon, colour, state) = match fault {
            None => (Icon::Check, palette.accent, "Passed"),
            Some(Severity::Error) => (Icon::Cross, palette.error, "Error"),
            Some(Severity::Warning) => (Icon::Warning, palette.warning, "Warning"),
        };
        widgets::icon_line(ui, icon, colour, |ui| {
            let squares = problem.map_or(&[][..], |problem| &problem.squares);
            let sense = if squares.is_empty() { Sense::hover() } else { Sense::click() };
            let text_colour = if fault == Some(Severity::Error) { colour } else { palette.text };
            let label =
                ui.add(Label::new(RichText::new(text).color(text_colour)).wrap().sense(sense));
            widgets::read_out(&label, &format!("{state}: {text}"));
            self.lead_to(label, squares);
            if let Some(fix) = problem.and_then(|problem| problem.fix)
                && widgets::clicked(ui, Some(Icon::Wrench), fix.name())
            {
                self.fix(shared, fix);
            }
        });
    }

    /// Each click on the label goes on to the next of the board's squares.
    pub(super) fn lead_to(&mut self, label: Response, squares: &[Square]) {
        if squares.is_empty() {
            return;
        }
        let label = label.on_hover_cursor(egui::CursorIcon::PointingHand);
        if label.on_hover_text("Click to go there").clicked() {
            let origin = self.shown.canvas.origin;
            let here = squares.iter().position(|&square| square + origin == self.cursor.square);
            let next = squares[here.map_or(0, |index| (index + 1) % squares.len())];
            self.put_cursor(Cursor::at(next + origin));
        }
    }
}
