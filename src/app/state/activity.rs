//! How the window shows that work is going on in the background.

use std::time::Duration;

use egui::{ProgressBar, RichText, Ui};

use crate::app::kit::icons::Icon;
use crate::app::kit::theme::Palette;
use crate::app::kit::widgets;
use crate::cancel::Cancel;

/// The foremost of the background tasks that the user has asked for.
pub struct Activity {
    pub label: String,
    /// How far it has come and how to stop it, if it is a long one.
    pub progress: Option<(f32, Cancel)>,
}

impl Activity {
    /// For a layout from right to left.
    pub fn show(&self, ui: &mut Ui) {
        if let Some((share, cancel)) = &self.progress {
            if widgets::icon_button(ui, Icon::Close, "Stop").clicked() {
                cancel.cancel();
            }
            let bar = ProgressBar::new(*share).desired_width(110.0).desired_height(6.0);
            ui.add(bar.fill(Palette::of(ui).accent)).accessible_name(&self.label);
            ui.ctx().request_repaint_after(Duration::from_millis(100));
        }
        ui.label(RichText::new(format!("{}…", self.label)).size(12.5));
    }
}
