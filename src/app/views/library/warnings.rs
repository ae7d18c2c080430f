//! What the reader had to say about the file.

use egui::Ui;

use crate::app::kit::icons::Icon;
use crate::app::kit::theme::Palette;
use crate::app::kit::widgets;
use crate::app::state::{Action, Request, Shared};
use crate::document::excerpt;
use crate::format::Concern;

/// How many warnings are looked through, each frame, for what could be done about them.
const MOST_HEEDED: usize = 100;

pub fn show(ui: &mut Ui, shared: &mut Shared) {
    let Some(first) = shared.document().open_warnings().next() else { return };
    if shared.document().hides_warnings {
        return;
    }
    let first = excerpt(&first.to_string(), 1000).into_owned();
    let text = match shared.document().open_warnings().nth(1) {
        Some(_) => format!("Several warnings. The first: {first}"),
        None => format!("Warning: {first}"),
    };
    widgets::notice(ui, (Icon::Warning, Palette::of(ui).warning), &text, |ui| {
        if widgets::icon_button(ui, Icon::Close, "Dismiss the warnings").clicked() {
            shared.workspace.active_mut().hides_warnings = true;
        }
        if ui.button("Show").clicked() {
            shared.send(Request::ShowWarnings);
        }
        let count = |concern| {
            let warnings = shared.document().open_warnings().take(MOST_HEEDED);
            warnings.filter(|warning| warning.concern == concern).count()
        };
        if count(Concern::Encoding) > 0 && ui.button("Encoding…").clicked() {
            shared.send(Action::ReopenEncoding);
        }
        // One wrong symbol is a slip, to be mended.
        if (count(Concern::Legend) > 0 || count(Concern::Symbol) > 1)
            && ui.button("Symbols…").clicked()
        {
            shared.send(Action::ReopenLegend);
        }
        if shared.document().mendable().is_some()
            && widgets::clicked(ui, Some(Icon::Wrench), "Mend it")
        {
            shared.send(Request::Mend(shared.document().id()));
        }
    });
}
