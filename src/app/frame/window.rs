//! Putting the app into a native window.

use std::cell::Cell;
use std::error::Error;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::path::PathBuf;

use eframe::CreationContext;
use egui::{IconData, Vec2, ViewportBuilder, ViewportCommand, pos2, vec2};

use super::placement::{self, Placement};
use super::{App, failure};
use crate::app::commands::{self, SystemDialogs};
use crate::app::kit::icons::APP_ICON;
use crate::render::svg_image;
use crate::store::{Home, SettingsFile};

/// Returns when the window closes, or says why it could not open or stay open.
pub fn open_window(files: Vec<PathBuf>) -> Result<(), Box<dyn Error>> {
    let home = Home::find();
    let session = SettingsFile::session(&home);
    let size = placement::wanted_size(session.window);
    let mut viewport = ViewportBuilder::default()
        .with_title("Boxwright")
        .with_app_id("boxwright")
        .with_inner_size(size)
        .with_min_inner_size(placement::SMALLEST);
    if let Some(icon) = svg_image(APP_ICON, 128) {
        let (width, height) = icon.dimensions();
        viewport = viewport.with_icon(IconData { rgba: icon.into_raw(), width, height });
    }
    let options = eframe::NativeOptions { viewport, ..Default::default() };
    let has_started = Cell::new(false);
    let create: eframe::AppCreator<'_> = Box::new(|context| {
        has_started.set(true);
        fit_screen(context, size, session.is_maximized);
        let mut app = App::new(&context.egui_ctx, &home, &files);
        app.desk.system_dialogs = Some(SystemDialogs::over(context));
        Ok(Box::new(app))
    });
    match catch_unwind(AssertUnwindSafe(|| eframe::run_native("Boxwright", options, create))) {
        Ok(ended) => ended.map_err(|error| failure::explain(&error).into()),
        Err(panic) => Err(failure::explain_panic(&*panic, has_started.get()).into()),
    }
}

/// The screen is known only once there is a window, which is still hidden then.
fn fit_screen(context: &CreationContext<'_>, wanted: Vec2, mut is_maximized: bool) {
    let send = |command| context.egui_ctx.send_viewport_cmd(command);
    // Wayland names no screen for a hidden window, and its compositor does the placing.
    if let Some(screen) = context.winit_window().and_then(|window| window.current_monitor()) {
        let (size, origin, scale) =
            (screen.size(), screen.position(), screen.scale_factor() as f32);
        let origin = pos2(origin.x as f32, origin.y as f32) / scale;
        match placement::place(wanted, vec2(size.width as f32, size.height as f32) / scale) {
            Some(Placement { size, corner }) => {
                send(ViewportCommand::InnerSize(size));
                send(ViewportCommand::OuterPosition(origin + corner));
            }
            None => is_maximized = true,
        }
    }
    if is_maximized {
        send(ViewportCommand::Maximized(true));
    }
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
