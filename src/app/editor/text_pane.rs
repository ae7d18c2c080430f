//! The level as text, in step with the board both ways.

use egui::text::{LayoutJob, TextFormat};
use egui::{Color32, FontId, Id, Panel, ScrollArea, TextEdit, Ui};

use super::Editor;
use crate::app::details::Typing;
use crate::app::icons::Icon;
use crate::app::shell::Shell;
use crate::app::theme::{ERROR_MARK, Palette, panel_frame};
use crate::app::widgets;
use crate::document::{LevelId, Revision};
use crate::puzzle::{Board, Canvas, Square, Tile};

/// The text is the user's until the board changes by other means. While it cannot be read, the
/// board stays as it was, so that neither loses anything.
#[derive(Default)]
pub struct TextPane {
    text: String,
    /// The board that the text is for.
    level: Option<(LevelId, Revision)>,
    /// Where the text's first character lies on the canvas.
    origin: Square,
    fault: Option<String>,
    typing: Typing,
}

fn parse(text: &str, origin: Square) -> Result<Canvas, String> {
    let mut tiles = Vec::new();
    for (line, y) in text.lines().zip(0..) {
        for (symbol, x) in line.chars().zip(0..) {
            let wrong = || {
                format!(
                    "{symbol:?} in line {} is no tile. The board waits until it is mended.",
                    y + 1
                )
            };
            tiles.push((origin + Square::new(x, y), Tile::from_symbol(symbol).ok_or_else(wrong)?));
        }
    }
    Canvas { board: Board::default(), origin }
        .painted(&tiles)
        .map_err(|error| format!("Not drawn: {error}."))
}

fn marked(ui: &Ui, text: &str) -> LayoutJob {
    let plain = TextFormat::simple(FontId::monospace(16.0), Palette::of(ui).text);
    let wrong = TextFormat { color: Color32::WHITE, background: ERROR_MARK, ..plain.clone() };
    let (mut job, mut start) = (LayoutJob::default(), 0);
    for (index, symbol) in text.match_indices(|c| c != '\n' && Tile::from_symbol(c).is_none()) {
        job.append(&text[start..index], 0.0, plain.clone());
        job.append(symbol, 0.0, wrong.clone());
        start = index + symbol.len();
    }
    job.append(&text[start..], 0.0, plain);
    job
}

impl Editor {
    pub(super) fn text_pane(&mut self, ui: &mut Ui, shell: &mut Shell) {
        let pane = &mut self.text_pane;
        if pane.level != self.shown.level {
            (pane.text, pane.origin) =
                (self.shown.canvas.board.to_string(), self.shown.canvas.origin);
            (pane.level, pane.fault) = (self.shown.level, None);
        }
        let id = Id::unique(("text pane", self.shown.level.map(|(id, _)| id)));
        let panel = Panel::right("text pane")
            .default_size(210.0)
            .size_range(150.0..=ui.available_width().max(300.0) * 0.6);
        let shown = panel.frame(panel_frame(ui, 8)).show(ui, |ui| {
            let foot = Panel::bottom("text pane foot")
                .frame(panel_frame(ui, egui::vec2(0.0, 4.0)))
                .show_separator_line(false);
            foot.show(ui, |ui| match &pane.fault {
                Some(fault) => {
                    widgets::callout(ui, Icon::Warning, Palette::of(ui).error, |ui| ui.label(fault))
                }
                None => widgets::weak(
                    ui,
                    "# wall    $ box    . goal\n@ pusher    * box on goal\n+ pusher on goal",
                ),
            });
            let mut layout = |ui: &Ui, text: &dyn egui::TextBuffer, _| {
                ui.painter().layout_job(marked(ui, text.as_str()))
            };
            let field =
                TextEdit::multiline(&mut pane.text).font(FontId::monospace(16.0)).id(id).margin(8);
            let field = field
                .layouter(&mut layout)
                .desired_width(ui.available_width())
                .min_size(ui.available_size());
            ScrollArea::both()
                .auto_shrink(false)
                .show(ui, |ui| ui.add(field).accessible_name("Level text"))
                .inner
        });
        let Some(gesture) = pane.typing.gesture(&shown.inner) else { return };
        match parse(&pane.text, pane.origin) {
            Ok(canvas) => {
                let is_done = self.commit(shell, "typing", canvas, Some(gesture));
                (self.text_pane.level, self.text_pane.fault) =
                    (self.shown.level.filter(|_| is_done), None);
                if self.shown.canvas.bounds().is_some_and(|bounds| !self.camera.shows(bounds)) {
                    self.camera.fit();
                }
            }
            Err(fault) => pane.fault = Some(fault),
        }
        ui.ctx().request_repaint();
    }
}
