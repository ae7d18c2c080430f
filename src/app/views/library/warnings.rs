//! What the reader had to say about the file.

use egui::Ui;

use crate::app::kit::icons::Icon;
use crate::app::kit::theme::Palette;
use crate::app::kit::widgets;
use crate::app::state::{Request, Shared};

pub fn show(ui: &mut Ui, shared: &mut Shared) {
    let Some(first) = shared.document().open_warnings().next() else { return };
    let text = match shared.document().open_warnings().nth(1) {
        Some(_) => format!("Several warnings. The first: {first}"),
        None => format!("Warning: {first}"),
    };
    widgets::notice(ui, (Icon::Warning, Palette::of(ui).warning), &text, |ui| {
        if widgets::icon_button(ui, Icon::Close, "Dismiss the warnings").clicked() {
            shared.workspace.active_mut().warnings.clear();
        }
        if ui.button("Show").clicked() {
            shared.send(Request::ShowWarnings);
        }
        if shared.document().mendable().is_some()
            && widgets::clicked(ui, Some(Icon::Wrench), "Mend it")
        {
            shared.send(Request::Mend(shared.document().id()));
        }
    });
}
