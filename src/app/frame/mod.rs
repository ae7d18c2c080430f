//! The window around the views: its bars, its input, and the turn of each frame.

mod bars;
mod failure;
mod input;
mod keeper;
mod keys;
mod menu_bar;
mod placement;
mod window;

use std::path::PathBuf;

use egui::os::OperatingSystem;
use egui::{Context, OutputCommand, Ui, ViewportCommand};

pub use failure::alert;
pub use window::open_window;

use self::input::{Focus, Input};
use self::keeper::Keeper;
use self::menu_bar::MenuBar;
use crate::app::commands::{self, Desk};
use crate::app::kit::theme;
use crate::capture::is_picture_file;
use crate::format::LineEnd;
use crate::store::{Home, View};

/// The whole window, free of eframe so that tests and benchmarks can drive it.
pub struct App {
    pub(in crate::app) desk: Desk,
    pub(in crate::app) title: String,
    keeper: Keeper,
    input: Input,
    menu_bar: MenuBar,
}

impl App {
    /// Starts where the user left off, or else with the first of `files`.
    pub fn new(ctx: &Context, home: &Home, files: &[PathBuf]) -> Self {
        theme::install(ctx);
        let (pictures, files): (Vec<_>, Vec<_>) =
            files.iter().cloned().partition(|path| is_picture_file(path));
        let (keeper, mut desk) = Keeper::restore(ctx, home, &files);
        pictures.into_iter().for_each(|path| commands::open(&mut desk, path));
        let (title, input, menu_bar) = Default::default();
        Self { desk, title, keeper, input, menu_bar }
    }

    /// Everything but input and drawing. It also runs while the window is hidden.
    pub fn work(&mut self) {
        self.desk.resume();
        commands::handle_requests(&mut self.desk);
        self.keeper.keep(&mut self.desk);
    }

    pub fn show(&mut self, ui: &mut Ui) {
        let (ctx, desk) = (ui.ctx().clone(), &mut self.desk);
        desk.sync();
        self.input.handle(desk);
        let states = commands::action_states(desk);
        desk.shared.controls.set_states(states);

        bars::top_bar(ui, &desk.shared, |ui| {
            self.menu_bar.show(ui, &desk.shared.controls, &mut desk.menu_focus)
        });
        let status_bar = bars::reserve_status_bar(ui);
        let mut status = match desk.shared.view {
            View::Library => desk.library.show(ui, &mut desk.shared),
            View::Edit => desk.editor.show(ui, &mut desk.shared),
            View::Play => desk.player.show(ui, &mut desk.shared),
        };
        if self.input.focus == Focus::Control {
            status.hint = "Tab or arrows: next control · Enter: use it · Esc: leave it".to_owned();
        }
        bars::status_bar(ui, status_bar, &desk.shared, &status);
        desk.show_dialog();
        if let Some(request) = desk.shared.toasts.show(&ctx, !desk.dialogs.is_empty()) {
            desk.shared.send(request);
        }
        desk.shared.end_frame();
        Keeper::note_window_size(&mut desk.shared);
        self.input.focus = Focus::of(&ctx);
        self.work();
        self.name_window(&ctx);
        end_copied_lines(&ctx);
    }

    /// Stores all that is not stored yet, and waits for that. The process may end right after.
    pub fn finish(&mut self) {
        if !std::thread::panicking() {
            commands::finish_tasks(&mut self.desk);
        }
        self.keeper.keep_now(&mut self.desk.shared);
    }

    fn name_window(&mut self, ctx: &Context) {
        let document = self.desk.shared.document();
        let mark = if document.is_unsaved() { " •" } else { "" };
        let title = format!("{}{mark} – Boxwright", document.name());
        if self.title != title {
            ctx.send_viewport_cmd(ViewportCommand::Title(title.clone()));
            self.title = title;
        }
    }
}

/// Windows programs expect CRLF on the clipboard. This is the one way there, also for text fields.
fn end_copied_lines(ctx: &Context) {
    if ctx.os() == OperatingSystem::Windows {
        ctx.output_mut(|output| {
            for command in &mut output.commands {
                if let OutputCommand::CopyText(text) = command {
                    *text = LineEnd::CrLf.apply(text.replace("\r\n", "\n"));
                }
            }
        });
    }
}

impl Drop for App {
    fn drop(&mut self) {
        self.finish();
    }
}
