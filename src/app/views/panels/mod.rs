//! The parts that more than one view shows.

mod badge;
mod details;
mod strip;

use egui::Ui;

pub use badge::Badge;
pub use details::{Details, Version, game_row};
pub use strip::{STRIP_ROW, Strip, strip_panel, strip_row};

use crate::app::kit::icons::Icon;
use crate::app::kit::widgets;
use crate::app::state::{Action, Shared};

/// What a view has to say in the status bar.
#[derive(Default)]
pub struct Status {
    /// What the pointer is over, and what the buttons and keys do now.
    pub hint: String,
    pub summary: String,
    /// The board's zoom in percent.
    pub zoom: Option<u32>,
}

/// What every view shows for a collection with no levels.
pub fn no_levels(ui: &mut Ui, shared: &mut Shared) {
    let text = "Draw one, generate some, paste some from the clipboard, or append a file.";
    widgets::empty_view(ui, Icon::Library, "No levels yet", text, |ui| {
        shared.controls.primary_button(ui, Action::NewLevel, "Draw a level");
        shared.controls.button(ui, Action::Generate, "Generate levels");
        shared.controls.button(ui, Action::Paste, "Paste levels");
    });
}
