//! What the reader had to say about the file.

use egui::Ui;

use super::toolbar::notice;
use crate::analysis::counted;
use crate::app::dialogs::Question;
use crate::app::icons::Icon;
use crate::app::shell::Shell;
use crate::app::theme::Palette;
use crate::app::widgets;

const MOST_LISTED: usize = 500;

pub fn show(ui: &mut Ui, shell: &mut Shell) {
    let Some(first) = shell.document().open_warnings().next() else { return };
    let text = match shell.document().open_warnings().nth(1) {
        Some(_) => format!("Several warnings. The first: {first}"),
        None => format!("Warning: {first}"),
    };
    notice(ui, (Icon::Warning, Palette::of(ui).warning), &text, |ui| {
        if widgets::icon_button(ui, Icon::Close, "Dismiss the warnings").clicked() {
            shell.workspace.active_mut().warnings.clear();
        }
        if ui.button("Show").clicked() {
            let title = counted(shell.document().warnings.len(), "warning", "warnings");
            let warnings = shell.document().warnings.iter().take(MOST_LISTED);
            let text = warnings.map(ToString::to_string).collect::<Vec<_>>().join("\n");
            let question = Question::new(format!("The file was read with {title}"), text);
            shell.ask(question.cancel("Close"));
        }
        if shell.document().mendable().is_some()
            && widgets::clicked(ui, Some(Icon::Wrench), "Mend it")
        {
            shell.later(|app| app.editor.mend(&mut app.shell));
        }
    });
}
