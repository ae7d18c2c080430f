//! What the solver has found, in words.

use egui::{Color32, Ui};

use super::Editor;
use super::figures::{self, pushes};
use super::finding::Finding;
use super::verdict::{NOT_YET, is_worth_solving};
use crate::analysis::counted;
use crate::app::kit::icons::Icon;
use crate::app::kit::theme::Palette;
use crate::app::kit::widgets;
use crate::app::state::{Request, Shared};
use crate::design::Examination;
use crate::document::Entry;
use crate::puzzle::{Metric, Moves};
use crate::solver::Verdict;

/// Room for the usual verdict, so that what is below stays put when it arrives.
const USUAL_HEIGHT: f32 = 152.0;

impl Editor {
    pub(super) fn verdict_panel(&mut self, ui: &mut Ui, shared: &mut Shared, entry: &Entry) {
        if !shared.settings.live_verdict {
            self.verdict.pause();
            ui.checkbox(&mut shared.settings.live_verdict, "Solve while I draw");
            return;
        }
        ui.set_min_height(USUAL_HEIGHT);
        let finding = self.verdict.finding(self.shown.level).cloned();
        let is_searching = self.verdict.is_searching(entry);
        let is_searching_long = self.verdict.long_search_of(entry).is_some();
        match finding.as_deref() {
            _ if !is_worth_solving(&self.shown.report) => drop(widgets::weak(ui, NOT_YET)),
            _ if self.is_unsolvable() => self.cause_panel(ui, shared, is_searching),
            Some(finding @ Finding { examination: found, .. }) => match &found.verdict {
                Verdict::Solved { moves, .. } => {
                    solvable(ui, found, moves, is_searching);
                    self.figures(ui, found, is_searching);
                    solution_buttons(ui, shared, finding, moves);
                }
                Verdict::Unknown(reason) if !is_searching_long => {
                    let detail = format!("No answer: {reason}.");
                    headline(ui, Icon::Question, Palette::of(ui).warning, "Unknown", &detail);
                    self.figures(ui, found, is_searching);
                }
                Verdict::Invalid => drop(widgets::weak(ui, NOT_YET)),
                _ => searching(ui),
            },
            None => searching(ui),
        }
        // After an unknown verdict only the estimate is still being worked on.
        let may_go_on = finding.is_some_and(|finding| {
            let is_unknown = matches!(finding.examination.verdict, Verdict::Unknown(_));
            finding.is_open() && !is_searching_long && (is_unknown || !is_searching)
        });
        self.long_search_controls(ui, shared, entry, may_go_on);
    }

    fn figures(&mut self, ui: &mut Ui, found: &Examination, is_searching: bool) {
        let before = self.verdict.before().map(|before| &before.examination);
        if found.rating.is_some() || is_searching {
            let old = before.and_then(|before| before.rating.as_ref());
            figures::difficulty(ui, found.rating.as_ref(), old, &mut self.shows_reasons);
        }
        figures::counts(ui, found, before);
    }

    fn long_search_controls(
        &mut self,
        ui: &mut Ui,
        shared: &Shared,
        entry: &Entry,
        may_go_on: bool,
    ) {
        if may_go_on {
            let text = format!("Search longer ({} s)", self.verdict.longer_budget(entry).as_secs());
            if widgets::clicked(ui, Some(Icon::Solve), &text) {
                self.verdict.search_longer(shared);
            }
        }
        let Some(long) = &self.verdict.long else { return };
        if !long.latest.is_about(entry) {
            widgets::weak(ui, format!("Still searching “{}”.", long.name));
        }
        ui.horizontal(|ui| {
            if widgets::clicked(ui, Some(Icon::Close), "Stop searching") {
                long.stop();
            }
            widgets::weak(ui, long.time());
        });
    }
}

fn headline(ui: &mut Ui, icon: Icon, colour: Color32, title: &str, detail: &str) {
    widgets::icon_line(ui, icon, colour, |ui| {
        ui.spacing_mut().item_spacing.y = 1.0;
        ui.label(title);
        widgets::weak(ui, detail);
    });
}

fn searching(ui: &mut Ui) {
    headline(ui, Icon::Solve, Palette::of(ui).weak, "Searching…", "");
}

fn solvable(ui: &mut Ui, found: &Examination, moves: &Moves, is_searching: bool) {
    let count = moves.metrics().pushes;
    let detail = match (found.is_shortest(), found.lower_bound, is_searching) {
        (true, ..) => "Proved to be the fewest.".to_owned(),
        (false, 0, true) => "Looking for fewer…".to_owned(),
        (false, 0, false) => "Fewer may be enough.".to_owned(),
        (false, least, _) => {
            let end = if is_searching { '…' } else { '.' };
            format!("Between {least} and {count} pushes{end}")
        }
    };
    let title = format!("Solvable in {}", pushes(count));
    headline(ui, Icon::Check, Palette::of(ui).accent, &title, &detail);
}

fn solution_buttons(ui: &mut Ui, shared: &mut Shared, finding: &Finding, moves: &Moves) {
    let new = moves.metrics();
    let beaten =
        finding.stored.filter(|own| new.rank(Metric::Pushes)[..2] < own.rank(Metric::Pushes)[..2]);
    let mut buttons = |ui: &mut Ui, watch: &str| {
        ui.horizontal(|ui| {
            if widgets::clicked(ui, Some(Icon::Eye), watch) {
                shared.send(Request::Watch { moves: moves.clone(), mark: None });
            }
            let may_keep =
                (finding.stored.is_none() || beaten.is_some()) && !shared.document().is_read_only();
            if may_keep
                && ui.button("Keep").on_hover_text("Store this solution with the level").clicked()
            {
                shared.change_level("keep solution", |level| _ = level.add_solution(moves.clone()));
            }
        });
    };
    match beaten {
        Some(own) => widgets::callout(ui, Icon::Hint, Palette::of(ui).warning, |ui| {
            let who = if finding.is_users { "You took" } else { "The stored solution takes" };
            ui.label(format!(
                "{who} {} and {}; {} and {} are enough.",
                counted(own.moves, "move", "moves"),
                pushes(own.pushes),
                new.moves,
                new.pushes
            ));
            buttons(ui, "Watch it");
        }),
        None => buttons(ui, "Show solution"),
    }
}
