//! The window: three views of one document, and the shell around them.

mod actions;
mod batch;
mod board;
mod chrome;
mod clipboard;
mod details;
mod dialogs;
mod editor;
mod files;
mod icons;
mod input;
mod jobs;
mod levels;
mod library;
mod menus;
mod player;
mod session;
mod shell;
mod strip;
mod theme;
mod thumbnails;
mod toasts;
mod widgets;
mod window;

#[cfg(test)]
mod tests;

use std::path::PathBuf;

use egui::{Context, Ui};

pub use window::open_window;

use self::editor::Editor;
use self::library::Library;
use self::player::Player;
use self::session::Keeper;
use self::shell::Shell;
use crate::store::{Home, View};

/// The whole window, free of eframe so that tests and benchmarks can drive it.
pub struct App {
    shell: Shell,
    keeper: Keeper,
    library: Library,
    editor: Editor,
    player: Player,
    focus: input::Focus,
}

impl App {
    /// Starts where the user left off, or else with the first of `files`.
    pub fn new(ctx: &Context, home: &Home, files: &[PathBuf]) -> Self {
        theme::install(ctx);
        let (keeper, shell) = Keeper::restore(ctx, home, files);
        let (library, editor, player) = Default::default();
        Self { shell, keeper, library, editor, player, focus: input::Focus::default() }
    }

    /// Everything but input and drawing. It also runs while the window is hidden.
    pub fn work(&mut self) {
        for finish in self.shell.take_finished() {
            finish(self);
        }
        self.keeper.keep(&mut self.shell);
    }

    pub fn show(&mut self, ui: &mut Ui) {
        self.sync();
        self.handle_input();
        self.shell.states = actions::States::of(self);

        chrome::top_bar(ui, &mut self.shell);
        let status_bar = chrome::reserve_status_bar(ui);
        let mut status = match self.shell.view {
            View::Library => self.library.show(ui, &mut self.shell),
            View::Edit => self.editor.show(ui, &mut self.shell),
            View::Play => self.player.show(ui, &mut self.shell),
        };
        if self.focus == input::Focus::Control {
            status.hint = "Tab or arrows: next control · Enter: use it · Esc: leave it".to_owned();
        }
        chrome::status_bar(ui, status_bar, &mut self.shell, &status);
        dialogs::show(&mut self.shell);
        self.shell.end_frame();
        Keeper::note_window_size(&mut self.shell);
        self.focus = input::Focus::of(ui.ctx());
        self.work();
    }

    /// Lets the views catch up with the document, and stops the work of those that are hidden.
    fn sync(&mut self) {
        self.library.sync(&mut self.shell);
        self.editor.sync(&self.shell);
        self.player.sync(&self.shell);
    }
}

impl Drop for App {
    fn drop(&mut self) {
        self.keeper.keep_now(&mut self.shell);
    }
}
