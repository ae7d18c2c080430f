//! The dialog that exports a level, a collection or a solution as a picture.

use std::cell::OnceCell;
use std::sync::Arc;

use egui::{Rect, Sense, Slider, Ui, vec2};

use super::pick::{Pick, Product};
use super::{Dialog, buttons, is_confirmed};
use crate::app::kit::icons::Icon;
use crate::app::kit::theme::{Palette, RADIUS};
use crate::app::kit::widgets;
use crate::app::state::Shared;
use crate::document::{Document, Entry};
use crate::puzzle::{Collection, Level, Moves};

pub enum Subject {
    Level(Arc<Level>),
    Sheet(Collection),
    /// Without moves, the solver looks for some.
    Animation(Arc<Level>, Option<Moves>),
}

/// `tile` is the side of a square, in pixels.
pub enum PictureOrder {
    Copy { tile: u32 },
    Save { pick: Pick, subject: Subject, tile: u32 },
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Kind {
    Level,
    Sheet,
    Animation,
}

pub struct Picture {
    kind: Kind,
    tile: u32,
    /// A sheet holds many levels, and wants smaller squares.
    sheet_tile: u32,
    /// The shortest solution, stored or the player's own. Looked for once.
    solution: OnceCell<Option<Moves>>,
}

impl Default for Picture {
    fn default() -> Self {
        Self { kind: Kind::Level, tile: Self::TILE, sheet_tile: 24, solution: OnceCell::new() }
    }
}

/// The levels of a contact sheet: the selected ones if there are several, or else all.
fn on_sheet(document: &Document) -> Box<dyn Iterator<Item = &Arc<Entry>> + '_> {
    match document.selection().len() {
        0 | 1 => Box::new(document.entries().iter()),
        _ => Box::new(document.selected()),
    }
}

impl Picture {
    pub const TITLE: &str = "Export picture";
    pub const TILE: u32 = 40;

    fn solution(&self, shared: &Shared, entry: &Entry) -> Option<&Moves> {
        let shortest = || {
            let own = shared.progress.solutions(&entry.level);
            entry.level.solutions().chain(own).min_by_key(Moves::len)
        };
        self.solution.get_or_init(shortest).as_ref()
    }

    fn preview(&self, ui: &mut Ui, shared: &mut Shared, entry: &Arc<Entry>) {
        let (rect, _) = ui.allocate_exact_size(vec2(ui.available_width(), 180.0), Sense::hover());
        ui.painter().rect_filled(rect, RADIUS, Palette::of(ui).canvas);
        if self.kind != Kind::Sheet {
            shared.thumbnails.paint(ui, entry, rect.shrink(10.0));
            return;
        }
        let cell = rect.size() / vec2(4.0, 2.0);
        for (place, entry) in (0..8).zip(on_sheet(shared.workspace.active())) {
            let corner = rect.min + cell * vec2((place % 4) as f32, (place / 4) as f32);
            shared.thumbnails.paint(ui, entry, Rect::from_min_size(corner, cell).shrink(8.0));
        }
    }

    fn caption(&self, shared: &Shared, entry: &Entry) -> String {
        let board = &entry.level.board;
        let [width, height] = [board.width(), board.height()].map(|side| side as u32 * self.tile);
        let size = format!("{width}×{height} pixels");
        match self.kind {
            Kind::Level => format!("A PNG of {size}."),
            Kind::Sheet if shared.document().selection().len() > 1 => {
                "A PNG of the selected levels, numbered and titled.".to_owned()
            }
            Kind::Sheet => "A PNG of every level, numbered and titled.".to_owned(),
            Kind::Animation => match self.solution(shared, entry) {
                Some(moves) => format!("A GIF of {size} that plays {} moves.", moves.len()),
                None => format!("A GIF of {size}. The solver will look for a solution."),
            },
        }
    }

    fn order(&self, shared: &Shared, entry: &Entry) -> PictureOrder {
        let (document, level, tile) = (
            shared.document(),
            Arc::clone(&entry.level),
            if self.kind == Kind::Sheet { self.sheet_tile } else { self.tile },
        );
        let (title, name) = ("Save the picture", entry.name(document.current()));
        let (pick, subject) = match self.kind {
            Kind::Level => (Pick::picture(title, &name, "png"), Subject::Level(level)),
            Kind::Sheet => {
                let levels = on_sheet(document).map(|entry| Arc::clone(&entry.level));
                let collection = document.header().with_levels(levels);
                (Pick::save(title, document, Product::Picture("png")), Subject::Sheet(collection))
            }
            Kind::Animation => {
                let moves = self.solution(shared, entry).cloned();
                (Pick::picture(title, &name, "gif"), Subject::Animation(level, moves))
            }
        };
        PictureOrder::Save { pick, subject, tile }
    }
}

impl Dialog for Picture {
    type Answer = PictureOrder;

    fn title(&self) -> String {
        Self::TITLE.to_owned()
    }

    fn show(&mut self, ui: &mut Ui, shared: &mut Shared) -> Option<PictureOrder> {
        let Some(entry) = shared.entry() else {
            ui.close();
            return None;
        };
        let kinds = [
            (Kind::Level, "This level"),
            (Kind::Sheet, "Contact sheet"),
            (Kind::Animation, "Animated solution"),
        ];
        widgets::segments(ui, &mut self.kind, &kinds);
        self.preview(ui, shared, &entry);
        widgets::weak(ui, self.caption(shared, &entry));
        let tile = if self.kind == Kind::Sheet { &mut self.sheet_tile } else { &mut self.tile };
        ui.add(Slider::new(tile, 8..=128).text("Pixels a square"));
        let is_ready = !shared.is_busy();
        let (mut saves, mut copy) = (is_confirmed(ui) && is_ready, None);
        buttons(ui, "Cancel", |ui| {
            let save = widgets::primary(ui, Some(Icon::Save), "Save to a file…");
            saves |= ui.add_enabled(is_ready, save).clicked();
            if self.kind == Kind::Level && widgets::clicked(ui, Some(Icon::Copy), "Copy") {
                copy = Some(PictureOrder::Copy { tile: self.tile });
                ui.close();
            }
        });
        saves.then(|| self.order(shared, &entry)).or(copy)
    }
}
