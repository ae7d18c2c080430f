//! A picture beside the level that was read in it, to be mended and accepted.

mod findings;
mod grip;
mod marks;
mod picture_pane;
mod shot;

use std::sync::Arc;

use egui::{Align, Button, Color32, DragValue, Event, Key, Layout, Modifiers, Rect, Sense};
use egui::{StrokeKind, Ui, UiBuilder, Vec2, vec2};

use findings::Findings;
use marks::Marks;
use picture_pane::{PicturePane, Redraw};
pub use shot::Shot;

use super::{Dialog, buttons, is_confirmed};
use crate::app::kit::board::{BoardView, Camera, Framing, Tiles};
use crate::app::kit::icons::Icon;
use crate::app::kit::jobs::{Job, finished};
use crate::app::kit::theme::{Palette, RADIUS};
use crate::app::kit::widgets;
use crate::app::state::Shared;
use crate::capture::{Axis, Capture, Frame, Raster, capture_around, capture_within};
use crate::puzzle::{Board, Canvas, Grid, MAX_SIDE, Square, Tile};
use crate::render::in_own_skins;

const TILES: [(Tile, &str); 7] = [
    (Tile::Wall, "Wall"),
    (Tile::Floor, "Floor"),
    (Tile::Goal, "Goal"),
    (Tile::Box, "Box"),
    (Tile::Pusher, "Pusher"),
    (Tile::BoxOnGoal, "Box on goal"),
    (Tile::PusherOnGoal, "Pusher on goal"),
];
/// The room that the dialog takes around its panes.
const SURROUND: f32 = 250.0;

pub struct CaptureDialog {
    raster: Arc<Raster>,
    picture: PicturePane,
    camera: Camera,
    /// `None` while no board has been found.
    shown: Option<Shown>,
    undo: Vec<Option<Capture>>,
    /// The squares are being read afresh, in this frame if it is known.
    reading: Option<Job<Capture>>,
    wanted: Option<Frame>,
    ink: Tile,
    /// The square under the pointer, and those that look like it.
    alike: Option<(Square, Vec<Square>)>,
    findings: Findings,
}

/// A capture, with what is needed to draw it.
struct Shown {
    capture: Capture,
    canvas: Canvas,
    floor: Grid<bool>,
    unsure: Vec<Square>,
}

impl Shown {
    fn new(capture: Capture) -> Self {
        let (canvas, unsure) = (capture.canvas(), capture.unsure().collect());
        Self { floor: canvas.board.interior(), canvas, unsure, capture }
    }
}

impl CaptureDialog {
    pub fn new(shot: Shot) -> Self {
        Self {
            picture: PicturePane::new(shot.texture, &shot.raster),
            raster: Arc::new(shot.raster),
            camera: Camera::default(),
            shown: shot.capture.map(Shown::new),
            undo: Vec::new(),
            reading: None,
            wanted: None,
            ink: Tile::Box,
            alike: None,
            findings: Findings::default(),
        }
    }

    fn frame(&self) -> Option<Frame> {
        self.wanted.or(self.shown.as_ref().map(|shown| shown.capture.frame()))
    }

    /// Shows another capture, and returns the one before.
    fn replace(&mut self, capture: Option<Capture>) -> Option<Capture> {
        let before = std::mem::replace(&mut self.shown, capture.map(Shown::new));
        let before = before.map(|shown| shown.capture);
        (self.reading, self.wanted) = (None, None);
        if before.as_ref().map(Capture::frame) != self.frame() {
            (self.camera, self.alike) = (Camera::default(), None);
        }
        before
    }

    fn change(&mut self, capture: Capture) {
        let before = self.replace(Some(capture));
        self.undo.push(before);
    }

    fn redraw(&mut self, ui: &Ui, redraw: Redraw) {
        let (raster, before) = (Arc::clone(&self.raster), self.shown.as_ref());
        let before = before.map(|shown| shown.capture.frame());
        self.wanted = if let Redraw::Grid(frame) = redraw { Some(frame) } else { None };
        self.reading = Some(Job::spawn(ui.ctx(), move |worker| match redraw {
            Redraw::Grid(frame) => capture_within(&raster, frame, before, in_own_skins),
            Redraw::Around(area) => capture_around(&raster, area, in_own_skins, &worker.cancel),
        }));
    }

    fn toolbar(&mut self, ui: &mut Ui, shared: &mut Shared) {
        const SWATCH: f32 = 22.0;
        let typed = |event: &Event| match event {
            Event::Text(text) => text.chars().find_map(Tile::from_symbol),
            _ => None,
        };
        if ui.memory(egui::Memory::focused).is_none() {
            self.ink = ui.input(|input| input.events.iter().find_map(typed)).unwrap_or(self.ink);
        }
        ui.label("Set squares to");
        ui.spacing_mut().item_spacing.x = 2.0;
        for (tile, name) in TILES {
            let response = widgets::square_button(ui, name, Some(self.ink == tile));
            let mut tiles = Tiles::new(&mut shared.art, ui.ctx(), SWATCH);
            let rect = Rect::from_center_size(response.rect.center(), Vec2::splat(SWATCH));
            tiles.lone(rect, tile, !tile.is_wall(), Color32::WHITE);
            tiles.paint(ui.painter());
            if self.ink == tile {
                let stroke = (2.0, Palette::of(ui).accent);
                ui.painter().rect_stroke(response.rect, 5.0, stroke, StrokeKind::Inside);
            }
            let key = if tile == Tile::Floor { '-' } else { tile.symbol() };
            if response.on_hover_text(format!("{name}  ({key})")).clicked() {
                self.ink = tile;
            }
        }
        ui.add_space(8.0);
        let undo = |ui: &mut Ui| widgets::icon_button(ui, Icon::Undo, "Undo the last change");
        if (ui.add_enabled_ui(!self.undo.is_empty(), undo).inner.clicked()
            || ui.input_mut(|input| input.consume_key(Modifiers::COMMAND, Key::Z)))
            && let Some(before) = self.undo.pop()
        {
            self.replace(before);
        }
    }

    fn grid_controls(&mut self, ui: &mut Ui) {
        let Some(before) = self.frame() else { return };
        let mut frame = before;
        for (axis, name) in [(&mut frame.across, "Columns"), (&mut frame.down, "Rows")] {
            let (label, mut count) = (ui.label(name), axis.count);
            let field = DragValue::new(&mut count).range(1..=MAX_SIDE).speed(0.05);
            if ui.add(field.update_while_editing(false)).labelled_by(label.id).changed() {
                *axis = Axis::between(axis.start, axis.end(), count);
            }
        }
        if frame != before {
            self.redraw(ui, Redraw::Grid(frame));
        }
        if ui.add(Button::new("Whole picture").selected(self.picture.shows_whole)).clicked() {
            self.picture.shows_whole ^= true;
        }
    }

    /// Returns the square under the pointer, and whether it was clicked.
    fn level_pane(
        &mut self,
        ui: &mut Ui,
        shared: &mut Shared,
        marks: &Marks,
    ) -> Option<(Square, bool)> {
        let Some(Shown { capture, canvas, floor, .. }) = &self.shown else {
            let (title, text) = match self.reading {
                Some(_) => ("Reading…", ""),
                None => {
                    ("No board was found", "If the picture has one, drag a rectangle around it.")
                }
            };
            widgets::empty_view(ui, Icon::Picture, title, text, |_| ());
            return None;
        };
        let bounds = capture.frame().bounds();
        let framing =
            Framing { bounds: Some(bounds), margin: picture_pane::MARGIN, smallest_tile: 0.1 };
        let view = BoardView::new(ui, &mut self.camera, framing);
        let mut tiles = Tiles::new(&mut shared.art, ui.ctx(), view.tile);
        tiles.board(&view, canvas.origin, floor, &canvas.board);
        tiles.paint(&view.painter);
        marks.paint(&view.painter, |square| view.rect(square));
        let square = view.hovered().filter(|&square| bounds.contains(square));
        square.map(|square| (square, view.response.clicked()))
    }

    fn panes(&mut self, ui: &mut Ui, shared: &mut Shared) {
        let height = (ui.ctx().content_rect().height() - SURROUND).clamp(160.0, 640.0);
        let (both, _) = ui.allocate_exact_size(vec2(ui.available_width(), height), Sense::hover());
        let (left, right) = both.split_left_right_at_fraction(0.5);
        let [mut left, mut right] =
            [left.with_max_x(left.max.x - 4.0), right.with_min_x(right.min.x + 4.0)].map(|rect| {
                ui.painter().rect_filled(rect, RADIUS, Palette::of(ui).canvas);
                ui.new_child(UiBuilder::new().max_rect(rect))
            });
        let is_single = ui.input(|input| input.modifiers.shift);
        let marks = match &self.shown {
            Some(shown) if self.reading.is_none() => Marks {
                unsure: shown.unsure.clone(),
                aimed_at: match &self.alike {
                    Some((square, _)) if is_single => vec![*square],
                    Some((_, alike)) => alike.clone(),
                    None => Vec::new(),
                },
            },
            _ => Marks::default(),
        };
        let (in_picture, redraw) = self.picture.show(&mut left, self.frame(), &marks);
        let pointed = self.level_pane(&mut right, shared, &marks).or(in_picture);
        if let Some(redraw) = redraw {
            self.redraw(ui, redraw);
        }
        let shown = self.shown.as_ref().filter(|_| self.reading.is_none());
        let Some(((square, is_clicked), Shown { capture, .. })) = pointed.zip(shown) else {
            self.alike.take().inspect(|_| ui.ctx().request_repaint());
            return;
        };
        if self.alike.as_ref().is_none_or(|(last, _)| *last != square) {
            self.alike = Some((square, capture.alike(square)));
            ui.ctx().request_repaint();
        }
        if is_clicked {
            let mut mended = capture.clone();
            if is_single {
                mended.set(square, self.ink)
            } else {
                mended.set_alike(square, self.ink)
            }
            self.change(mended);
        }
    }
}

impl Dialog for CaptureDialog {
    type Answer = Board;

    fn title(&self) -> String {
        "Level from a picture".into()
    }

    fn width(&self) -> f32 {
        1240.0
    }

    fn show(&mut self, ui: &mut Ui, shared: &mut Shared) -> Option<Board> {
        if let Some(capture) = finished(&mut self.reading) {
            self.change(capture);
        }
        ui.spacing_mut().interact_size.y = 28.0;
        ui.columns(2, |columns| {
            columns[0].horizontal_wrapped(|ui| self.grid_controls(ui));
            columns[1].add_enabled_ui(self.shown.is_some(), |ui| {
                ui.horizontal_wrapped(|ui| self.toolbar(ui, shared));
            });
        });
        self.panes(ui, shared);
        ui.columns(2, |columns| {
            if self.shown.is_some() {
                widgets::weak(
                    &mut columns[0],
                    "Drag the grid's edges, or a new rectangle around the board.",
                );
                widgets::weak(
                    &mut columns[1],
                    "A click sets all that look alike. Shift+click sets one.",
                );
            }
        });
        let shown = self.shown.as_ref().filter(|shown| !shown.canvas.board.is_empty());
        let row = Layout::left_to_right(Align::Center).with_main_wrap(true);
        ui.allocate_ui_with_layout(vec2(ui.available_width(), 28.0), row, |ui| {
            ui.set_min_height(28.0);
            if let Some(shown) = shown {
                self.findings.show(ui, &shown.canvas.board, shown.unsure.len());
            }
        });
        let mut answer = None;
        buttons(ui, "Cancel", |ui| {
            let ready = shown.filter(|_| self.reading.is_none());
            let add = widgets::primary(ui, Some(Icon::Add), "Add the level");
            if ui.add_enabled(ready.is_some(), add).clicked() || is_confirmed(ui) {
                answer = ready.map(|shown| shown.canvas.board.clone());
            }
        });
        answer
    }
}
