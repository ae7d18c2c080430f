//! The selection's and the collection's details, beside the cards.

use egui::Ui;

use super::Library;
use crate::app::actions::Action;
use crate::app::icons::Icon;
use crate::app::levels::levels;
use crate::app::shell::Shell;
use crate::app::theme::Palette;
use crate::app::widgets;

impl Library {
    pub(super) fn panel(&mut self, ui: &mut Ui, shell: &mut Shell) {
        let count = shell.document().selection().len();
        match shell.entry().filter(|_| !self.has_no_match()) {
            Some(entry) if count == 1 => {
                let board = &entry.level.board;
                widgets::section(ui, &format!("Level {}", shell.document().current() + 1));
                self.details.level_text(ui, shell, &entry);
                if let Some(facts) = entry.known_facts() {
                    let boxes = crate::analysis::counted(facts.boxes, "box", "boxes");
                    widgets::weak(ui, format!("{}×{}, {boxes}", board.width(), board.height()));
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
                    shell.button(ui, Action::ShowPlay, "Play it");
                    shell.button(ui, Action::ShowEdit, "Edit it");
                });
                self.details.snapshots(ui, shell, &entry);
                if entry
                    .known_facts()
                    .is_some_and(|facts| facts.error.is_none() && facts.solution.is_none())
                {
                    shell.button(ui, Action::Solve, "Solve");
                }
            }
            Some(_) => {
                widgets::section(ui, &format!("{} selected", levels(count)));
                for action in
                    [Action::Solve, Action::OptimizePushes, Action::SetAuthor, Action::NumberTitles]
                {
                    shell.button(ui, action, action.spec().name);
                }
                shell.button(ui, Action::DeleteLevel, "Delete");
            }
            None => {}
        }
        widgets::section(ui, "Collection");
        self.details.collection_text(ui, shell);
        if shell.document().is_read_only()
            && widgets::clicked(ui, Some(Icon::Duplicate), "Edit a copy")
        {
            shell.later(|app| app.shell.edit_copy());
        }
    }
}
