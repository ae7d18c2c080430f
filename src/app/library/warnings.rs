//! What the reader had to say about the file, and mending a level that it left out.

use std::sync::Arc;

use egui::Ui;

use super::toolbar::notice;
use crate::analysis::counted;
use crate::app::dialogs::Question;
use crate::app::icons::Icon;
use crate::app::shell::Shell;
use crate::app::theme::Palette;
use crate::app::{App, widgets};
use crate::format::Remains;
use crate::store::View;

const MOST_LISTED: usize = 500;

pub fn show(ui: &mut Ui, shell: &mut Shell) {
    let warnings = &shell.document().warnings;
    let Some(first) = warnings.first() else { return };
    let title = counted(warnings.len(), "warning", "warnings");
    let can_mend = warnings.iter().any(|warning| warning.remains.is_some());
    notice(ui, (Icon::Warning, Palette::of(ui).warning), &format!("{title}: {first}"), |ui| {
        if widgets::icon_button(ui, Icon::Close, "Dismiss the warnings").clicked() {
            shell.workspace.active_mut().warnings.clear();
        }
        if ui.button("Show").clicked() {
            let warnings = shell.document().warnings.iter().take(MOST_LISTED);
            let text = warnings.map(ToString::to_string).collect::<Vec<_>>().join("\n");
            let question = Question::new(format!("The file was read with {title}"), text);
            shell.ask(question.cancel("Close"));
        }
        if can_mend && widgets::clicked(ui, Some(Icon::Wrench), "Mend it") {
            shell.later(mend);
        }
    });
}

/// Puts the first damaged level back in its place, and opens its rows in the text pane.
fn mend(app: &mut App) {
    let document = app.shell.workspace.active_mut();
    let mendable = document.warnings.extract_if(.., |warning| warning.remains.is_some()).next();
    let Some(remains) = mendable.and_then(|warning| warning.remains) else { return };
    let Remains { place, level, rows } = *remains;
    for later in document.warnings.iter_mut().filter_map(|warning| warning.remains.as_mut()) {
        later.place += 1;
    }
    document.insert("mend level", place, vec![Arc::new(level)]);
    app.shell.view = View::Edit;
    app.editor.type_text(&mut app.shell, rows);
    app.shell.toasts.note("Its old text is still in the collection’s notes.");
}
