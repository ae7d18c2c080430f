//! Modal dialogs, a file each.

mod duplicates;
mod export;

mod help;
mod picker;
mod picture;
mod preferences;
mod question;

use egui::{Align, Color32, Frame, Id, Layout, Modal, Rect, Ui, UiBuilder};

pub use duplicates::Duplicates;
pub use export::Export;
pub use help::{About, Shortcuts};
pub use picker::Pick;
pub use picture::Picture;
pub use preferences::Preferences;
pub use question::{Prompt, Question};

use super::icons::Icon;
use super::shell::Shell;
use super::widgets;

pub trait Dialog {
    fn title(&self) -> String;

    fn width(&self) -> f32 {
        420.0
    }

    /// `ui.close()` closes the dialog, as Esc does.
    fn show(&mut self, ui: &mut Ui, shell: &mut Shell);
}

pub fn show(shell: &mut Shell) {
    let Some(mut dialog) = shell.dialogs.pop() else { return };
    let (ctx, depth) = (shell.ctx.clone(), shell.dialogs.len());
    let frame = Frame::popup(&ctx.global_style()).inner_margin(18).corner_radius(12);
    let modal = Modal::new(Id::unique(dialog.title()))
        .frame(frame)
        .backdrop_color(Color32::from_black_alpha(110));
    let room = ctx.content_rect().size() - egui::vec2(60.0, 90.0);
    let shown = modal.show(&ctx, |ui| {
        ui.set_width(dialog.width().min(room.x));
        let heading = ui.heading(dialog.title()).rect;
        ui.add_space(4.0);
        // Only a large interface scale makes a dialog scroll as a whole.
        let scroll = egui::ScrollArea::vertical().max_height(room.y).min_scrolled_height(room.y);
        let shown = scroll.show(ui, |ui| dialog.show(ui, shell));
        // Its own buttons are then out of sight.
        if shown.content_size.y > shown.inner_rect.height() + 1.0 {
            let row = Rect::from_x_y_ranges(ui.max_rect().x_range(), heading.y_range());
            let corner =
                UiBuilder::new().max_rect(row).layout(Layout::right_to_left(Align::Center));
            if widgets::icon_button(&mut ui.new_child(corner), Icon::Close, "Close").clicked() {
                ui.close();
            }
        }
    });
    // A stray click beside a dialog does not close it: it may hold work.
    if shown.should_close() && !shown.backdrop_response.clicked() {
        ctx.memory_mut(egui::Memory::stop_text_input);
        ctx.request_repaint();
    } else {
        shell.dialogs.insert(depth.min(shell.dialogs.len()), dialog);
    }
}

impl Shell {
    /// Closes a dialog that has stayed open in case its work should fail or be called off.
    fn close_dialog(&mut self, title: &str) {
        self.dialogs.retain(|dialog| dialog.title() != title);
    }
}

/// The row of buttons at a dialog's foot, from right to left. `cancel` comes after them.
fn buttons(ui: &mut Ui, cancel: &str, add: impl FnOnce(&mut Ui)) {
    ui.add_space(8.0);
    ui.allocate_ui_with_layout(
        egui::vec2(ui.available_width(), 28.0),
        Layout::right_to_left(Align::Center),
        |ui| {
            add(ui);
            if ui.button(cancel).clicked() {
                ui.close();
            }
        },
    );
}

/// Whether Enter was pressed with no control to take it.
fn is_confirmed(ui: &Ui) -> bool {
    ui.memory(egui::Memory::focused).is_none()
        && ui.input_mut(|input| input.consume_key(egui::Modifiers::NONE, egui::Key::Enter))
}
