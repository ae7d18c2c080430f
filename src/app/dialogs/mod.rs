//! Modal dialogs, a file each. A dialog ends in an answer, and knows nothing of what comes of it.

mod capture;
mod comparison;
mod duplicates;
mod encoding;
mod export;
mod generator;
mod help;
mod legend;
mod palette;
mod path_prompt;
mod pick;
mod picture;
mod preferences;
mod question;

use egui::{Align, Color32, Frame, Id, Layout, Modal, Rect, Ui, UiBuilder};

pub use capture::{CaptureDialog, Shot};
pub use comparison::{Comparison, Revival};
pub use duplicates::Duplicates;
pub use encoding::EncodingChoice;
pub use export::{Export, Plan};
pub use generator::Generator;
pub use help::{About, Shortcuts};
pub use legend::LegendChoice;
pub use palette::CommandPalette;
pub use path_prompt::PathPrompt;
pub use pick::{Contents, Pick, PickKind, Product};
pub use picture::{Picture, PictureOrder, Subject};
pub use preferences::Preferences;
pub use question::{Prompt, Question};

use crate::app::kit::icons::Icon;
use crate::app::kit::widgets;
use crate::app::state::Shared;

pub trait Dialog {
    /// `Infallible` for one that only shows something, or needs no more than requests.
    type Answer;

    fn title(&self) -> String;

    fn width(&self) -> f32 {
        420.0
    }

    /// `ui.close()` closes the dialog, as Esc does.
    fn show(&mut self, ui: &mut Ui, shared: &mut Shared) -> Option<Self::Answer>;
}

/// What came of a dialog in one frame.
pub struct Shown<A> {
    pub answer: Option<A>,
    pub is_closed: bool,
}

pub fn show<D: Dialog>(dialog: &mut D, shared: &mut Shared) -> Shown<D::Answer> {
    let ctx = shared.ctx.clone();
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
        let shown = scroll.show(ui, |ui| dialog.show(ui, shared));
        // Its own buttons are then out of sight.
        if shown.content_size.y > shown.inner_rect.height() + 1.0 {
            let row = Rect::from_x_y_ranges(ui.max_rect().x_range(), heading.y_range());
            let corner =
                UiBuilder::new().max_rect(row).layout(Layout::right_to_left(Align::Center));
            if widgets::icon_button(&mut ui.new_child(corner), Icon::Close, "Close").clicked() {
                ui.close();
            }
        }
        shown.inner
    });
    // A stray click beside a dialog does not close it: it may hold work.
    let is_closed = shown.should_close() && !shown.backdrop_response.clicked();
    Shown { answer: shown.inner, is_closed }
}

/// The row of buttons at a dialog's foot, from right to left. `cancel` comes after them.
fn buttons<'a>(ui: &mut Ui, cancel: impl Into<Option<&'a str>>, add: impl FnOnce(&mut Ui)) {
    ui.add_space(8.0);
    ui.allocate_ui_with_layout(
        egui::vec2(ui.available_width(), 28.0),
        Layout::right_to_left(Align::Center),
        |ui| {
            add(ui);
            if cancel.into().is_some_and(|label| ui.button(label).clicked()) {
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
