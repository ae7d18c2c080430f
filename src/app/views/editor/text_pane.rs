//! The level as text, in step with the board both ways.

use std::collections::HashMap;

use egui::text::{LayoutJob, TextFormat};
use egui::{Color32, FontId, Id, Panel, ScrollArea, TextEdit, Ui};

use super::Editor;
use crate::app::kit::fields::{FocusRequest, MOST_PASTED, Typing};
use crate::app::kit::icons::Icon;
use crate::app::kit::theme::{ERROR_MARK, Palette, panel_frame};
use crate::app::kit::widgets;
use crate::app::state::Shared;
use crate::document::Revision;
use crate::puzzle::{Board, Canvas, Square, Tile};
use crate::store::View;

/// The text is the user's until the board changes by other means. A wrong character is floor on the
/// board, so that all the rest is saved, and the text waits with its level until it is mended.
#[derive(Default)]
pub struct TextPane {
    draft: Draft,
    /// The revision that the draft is for.
    revision: Option<Revision>,
    /// Texts with faults, for the boards that were left with them.
    waiting: HashMap<Revision, Draft>,
    /// The pane is to take the keyboard, with the first wrong character selected.
    focus: FocusRequest,
    typing: Typing,
}

#[derive(Default)]
struct Draft {
    text: String,
    /// Where the first character lies on the canvas.
    origin: Square,
    fault: Option<String>,
}

impl Draft {
    fn symbols(&self) -> impl Iterator<Item = (Square, char)> {
        self.text.lines().zip(0..).flat_map(move |(line, y)| {
            line.chars().zip(0..).map(move |(symbol, x)| (self.origin + Square::new(x, y), symbol))
        })
    }

    fn wrong(&self) -> impl Iterator<Item = (Square, char)> {
        self.symbols().filter(|&(_, symbol)| is_wrong(symbol))
    }

    /// Also notes what is wrong with the text.
    fn read(&mut self) -> Option<Canvas> {
        let tile = |(square, symbol)| Some((square, Tile::from_symbol(symbol)?));
        let tiles: Vec<_> = self.symbols().filter_map(tile).collect();
        let canvas = Canvas { board: Board::default(), origin: self.origin }.painted(&tiles);
        self.fault = match &canvas {
            Err(error) => Some(format!("Not drawn: {error}.")),
            Ok(_) => self.wrong().next().map(|(square, symbol)| {
                let line = square.y - self.origin.y + 1;
                format!("{symbol:?} in line {line} is no tile. It is floor until it is mended.")
            }),
        };
        canvas.ok()
    }
}

impl TextPane {
    pub fn wrong_squares(&self) -> impl Iterator<Item = Square> {
        self.draft.fault.iter().flat_map(|_| self.draft.wrong()).map(|(square, _)| square)
    }

    fn follow(&mut self, revision: Option<Revision>, canvas: &Canvas) {
        if revision == self.revision {
            return;
        }
        let new = revision.and_then(|revision| self.waiting.remove(&revision));
        let new = new.unwrap_or_else(|| Draft {
            text: canvas.board.to_string(),
            origin: canvas.origin,
            fault: None,
        });
        let old = std::mem::replace(&mut self.draft, new);
        let left = std::mem::replace(&mut self.revision, revision);
        self.waiting.extend(left.filter(|_| old.fault.is_some()).map(|left| (left, old)));
    }
}

fn is_wrong(symbol: char) -> bool {
    symbol != '\n' && Tile::from_symbol(symbol).is_none()
}

fn marked(ui: &Ui, text: &str) -> LayoutJob {
    let plain = TextFormat::simple(FontId::monospace(16.0), Palette::of(ui).text);
    let wrong = TextFormat { color: Color32::WHITE, background: ERROR_MARK, ..plain.clone() };
    let (mut job, mut start) = (LayoutJob::default(), 0);
    for (index, symbol) in text.match_indices(is_wrong) {
        job.append(&text[start..index], 0.0, plain.clone());
        job.append(symbol, 0.0, wrong.clone());
        start = index + symbol.len();
    }
    job.append(&text[start..], 0.0, plain);
    job
}

impl Editor {
    pub(super) fn text_pane(&mut self, ui: &mut Ui, shared: &mut Shared) {
        let pane = &mut self.text_pane;
        pane.follow(self.shown.revision(), &self.shown.canvas);
        let id = Id::unique(("text pane", self.shown.level.map(|(id, _)| id)));
        let panel = Panel::right("text pane")
            .default_size(210.0)
            .size_range(150.0..=ui.available_width().max(300.0) * 0.6);
        let shown = panel.frame(panel_frame(ui, 8)).show(ui, |ui| {
            let foot = Panel::bottom("text pane foot")
                .frame(panel_frame(ui, egui::vec2(0.0, 4.0)))
                .show_separator_line(false);
            foot.show(ui, |ui| match &pane.draft.fault {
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
            let field = TextEdit::multiline(&mut pane.draft.text)
                .font(FontId::monospace(16.0))
                .id(id)
                .margin(8);
            let field = field
                .layouter(&mut layout)
                .desired_width(ui.available_width())
                .min_size(ui.available_size());
            ScrollArea::both()
                .auto_shrink(false)
                .show(ui, |ui| ui.add(field).accessible_name("Level text"))
                .inner
        });
        if pane.focus.is_pending(ui.ctx()) {
            let first = pane.draft.text.chars().position(is_wrong).unwrap_or(0);
            pane.focus.serve(&shown.inner, first..first + 1);
        }
        let Some(gesture) = pane.typing.gesture(&shown.inner) else { return };

        if let Some(canvas) = self.text_pane.draft.read() {
            let is_done = self.commit(shared, "typing", canvas, Some(gesture));
            self.text_pane.revision = self.shown.revision().filter(|_| is_done);
            self.keep_in_view();
        }
        shared.ctx.request_repaint();
    }

    /// Puts back the level that the reader left out, and shows what is wrong in its rows.
    pub fn mend(&mut self, shared: &mut Shared) {
        if let Some(rows) = shared.document().mendable().map(|(_, remains)| remains.rows.clone()) {
            self.open_rows(shared, rows, |shared, board| shared.workspace.active_mut().mend(board));
        }
    }

    /// Shows faulty rows in the pane. `add` makes a level of the board that they give.
    pub fn open_rows(&mut self, shared: &mut Shared, text: String, add: fn(&mut Shared, Board)) {
        if text.len() > MOST_PASTED {
            return shared.toasts.refusal("Those rows are too long to be a board.");
        }
        let mut draft = Draft { text, ..Draft::default() };
        let Some(canvas) = draft.read() else {
            return shared.toasts.refusal(draft.fault.unwrap_or_default());
        };
        draft.origin = draft.origin - canvas.origin;
        add(shared, canvas.board);
        shared.view = View::Edit;
        self.text_pane.waiting.extend(shared.entry().map(|entry| (entry.revision, draft)));
        (self.shows_text, self.text_pane.focus) = (true, FocusRequest::new(&shared.ctx));
    }
}
