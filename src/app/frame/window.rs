//! Putting the app into a native window.

use std::error::Error;
use std::path::PathBuf;

use egui::{IconData, ViewportBuilder};

use super::App;
use crate::app::commands;
use crate::app::kit::icons::APP_ICON;
use crate::render::svg_image;
use crate::store::{Home, SettingsFile};

/// Returns when the window closes, or says why it could not open.
pub fn open_window(files: Vec<PathBuf>) -> Result<(), Box<dyn Error>> {
    let home = Home::find();
    let (width, height) = SettingsFile::window_size(&home).unwrap_or((1200, 760));
    let mut viewport = ViewportBuilder::default()
        .with_title("Boxwright")
        .with_app_id("boxwright")
        .with_inner_size([width.clamp(900, 8000).into(), height.clamp(600, 8000).into()])
        .with_min_inner_size([900.0, 600.0]);
    if let Some(icon) = svg_image(APP_ICON, 128) {
        let (width, height) = icon.dimensions();
        viewport = viewport.with_icon(IconData { rgba: icon.into_raw(), width, height });
    }
    let options = eframe::NativeOptions { viewport, ..Default::default() };
    let create: eframe::AppCreator<'_> = Box::new(|context| {
        let mut app = App::new(&context.egui_ctx, &home, &files);
        app.desk.has_system_dialogs = true;
        Ok(Box::new(app))
    });
    eframe::run_native("Boxwright", options, create).map_err(|error| {
        let cause = match &error {
            eframe::Error::WinitEventLoop(_) => "no display was found".to_owned(),
            other => other.to_string(),
        };
        format!(
            "cannot open a window: {cause}.\nThe subcommands need none. See `boxwright --help`."
        )
        .into()
    })
}

impl eframe::App for App {
    fn logic(&mut self, ctx: &egui::Context, _frame: &mut eframe::Frame) {
        if ctx.input(|input| input.viewport().close_requested()) {
            commands::on_close_request(&mut self.desk);
        }
        self.work();
    }

    /// Cmd+Q on macOS comes straight here, with no close request before and no drop after.
    fn on_exit(&mut self, _gl: Option<&eframe::glow::Context>) {
        self.finish();
    }

    /// At a fractional scale this shows in the seams between panels.
    fn clear_color(&self, visuals: &egui::Visuals) -> [f32; 4] {
        visuals.window_stroke.color.to_normalized_gamma_f32()
    }

    fn ui(&mut self, ui: &mut egui::Ui, _frame: &mut eframe::Frame) {
        self.show(ui);
    }
}
