//! The selection's and the collection's details, beside the cards.

use egui::Ui;

use super::Library;
use crate::app::kit::icons::Icon;
use crate::app::kit::theme::Palette;
use crate::app::kit::widgets;
use crate::app::kit::words::levels;
use crate::app::state::{Action, Shared};
use crate::design::Assessment;

impl Library {
    pub(super) fn panel(&mut self, ui: &mut Ui, shared: &mut Shared) {
        let count = shared.document().selection().len();
        match shared.entry().filter(|_| !self.has_no_match()) {
            Some(entry) if count == 1 => {
                let board = &entry.level.board;
                widgets::section(ui, &format!("Level {}", shared.document().current() + 1));
                self.details.level_text(ui, shared, &entry);
                if let Some(foreign) = &entry.level.foreign {
                    widgets::icon_line(ui, Icon::Lock, Palette::of(ui).weak, |ui| {
                        widgets::weak(
                            ui,
                            format!(
                                "A {} level. It is kept, and saved, as it is.",
                                foreign.variant.name()
                            ),
                        )
                    });
                } else if let Some(facts) = entry.known_facts() {
                    let boxes = crate::analysis::counted(facts.boxes, "box", "boxes");
                    let verdict = facts.assessment(shared.assessor.verdicts.of(facts.key));
                    let verdict =
                        verdict.map(|verdict| format!(" · {verdict}")).unwrap_or_default();
                    widgets::weak(
                        ui,
                        format!("{}×{}, {boxes}{verdict}", board.width(), board.height()),
                    );
                    if let Some(error) = &facts.error {
                        widgets::icon_line(ui, Icon::Cross, Palette::of(ui).error, |ui| {
                            ui.label(error)
                        });
                    }
                }
                ui.horizontal(|ui| {
                    if entry.level.foreign.is_some() {
                        ui.disable();
                    }
                    shared.controls.button(ui, Action::ShowPlay, "Play it");
                    shared.controls.button(ui, Action::ShowEdit, "Edit it");
                });
                self.details.snapshots(ui, shared, &entry);
                if entry.known_facts().is_some_and(|facts| {
                    facts.error.is_none()
                        && facts.solution.is_none()
                        && shared.assessor.verdicts.of(facts.key) != Some(Assessment::Unsolvable)
                }) {
                    shared.controls.button(ui, Action::Solve, "Solve");
                }
            }
            Some(_) => {
                widgets::section(ui, &format!("{} selected", levels(count)));
                for action in
                    [Action::Solve, Action::OptimizePushes, Action::SetAuthor, Action::NumberTitles]
                {
                    shared.controls.button(ui, action, action.spec().name);
                }
                shared.controls.button(ui, Action::DeleteLevel, "Delete");
            }
            None => {}
        }
        widgets::section(ui, "Collection");
        if let Some(index) = super::curve::show(ui, shared) {
            if self.listing(shared).place(index).is_none() {
                self.show_all();
            }
            self.go_to(shared, index, false);
        }
        self.details.collection_text(ui, shared);
        if shared.document().is_read_only() {
            shared.controls.button(ui, Action::EditCopy, "Edit a copy");
        }
    }
}
