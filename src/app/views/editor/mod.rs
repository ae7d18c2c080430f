//! The Edit view.

mod cause;
mod figures;
mod finding;
mod keyboard;
mod long_search;
mod overlay;
mod painting;
mod panel;
mod pasting;
mod pointer;
mod probe;
mod reshaping;
mod selection;
mod suggesting;
mod suggestions;
mod text_pane;
mod toolbar;
mod verdict;
mod verdict_panel;
mod versions;
mod what_if;

use std::cell::{OnceCell, RefCell};
use std::rc::Rc;

use egui::{CentralPanel, Ui};

pub use self::overlay::Overlay;

use self::cause::Nearest;
use self::keyboard::Cursor;
use self::pointer::Drag;
use self::selection::Selection;
use self::suggestions::Suggester;
use self::text_pane::TextPane;
use self::verdict::{LiveVerdict, is_worth_solving};
use self::what_if::WhatIfState;
use crate::analysis::{self, Code, Report};
use crate::app::kit::board::{BoardView, Camera, Framing};
use crate::app::kit::icons::Icon;
use crate::app::kit::theme::canvas_frame;
use crate::app::kit::widgets;
use crate::app::state::{Action, Activity, Shared};
use crate::app::views::panels::{Details, Status, Strip, no_levels};
use crate::document::drawing::{Changes, Ink, Mirror, Stroke, Symmetry, Tool};
use crate::document::{Entry, Gesture, LevelId, Revision};
use crate::puzzle::{Board, Canvas, Grid, Mode, Position, Square};
use crate::store::View;

/// What is worked out once for each revision of the board.
#[derive(Default)]
struct Shown {
    level: Option<(LevelId, Revision)>,
    canvas: Canvas,
    floor: Grid<bool>,
    report: Report,
    dead_squares: OnceCell<Vec<Square>>,
    first_cause: OnceCell<Option<(String, Vec<Square>)>>,
    /// What the last stroke that was hovered would change. A fill can be the whole board.
    preview: RefCell<Option<(Stroke, Mirror, Rc<Changes>)>>,
}

impl Shown {
    fn of(entry: &Entry) -> Self {
        let (floor, report) = (entry.level.board.interior(), analysis::check(&entry.level));
        Self {
            level: Some((entry.id, entry.revision)),
            canvas: entry.canvas(),
            floor,
            report,
            ..Self::default()
        }
    }

    fn revision(&self) -> Option<Revision> {
        self.level.map(|(_, revision)| revision)
    }

    fn preview(&self, stroke: Stroke, mirror: Mirror) -> Rc<Changes> {
        let known = self.preview.take().filter(|(s, m, _)| (s, *m) == (&stroke, mirror));
        let changes =
            known.map_or_else(|| Rc::new(stroke.changes(&self.canvas, mirror)), |known| known.2);
        self.preview.replace(Some((stroke, mirror, Rc::clone(&changes))));
        changes
    }

    /// A deadlock that shows without a search, in words and squares.
    fn first_cause(&self) -> Option<&(String, Vec<Square>)> {
        let find = || {
            if let Some(plain) = self.report.problem(Code::Deadlock) {
                return Some((plain.message.clone(), plain.squares.clone()));
            }
            let board = Some(&self.canvas.board).filter(|_| is_worth_solving(&self.report))?;
            let deadlock = analysis::find_deadlock(&Position::new(board, Mode::Forward)?)?;
            Some((deadlock.message(), deadlock.squares))
        };
        self.first_cause.get_or_init(find).as_ref()
    }

    fn dead_squares(&self) -> &[Square] {
        self.dead_squares.get_or_init(|| {
            let position = Position::new(&self.canvas.board, Mode::Forward);
            position.map(|p| analysis::dead_squares(&p).squares().collect()).unwrap_or_default()
        })
    }
}

fn is_quarter_turn(old: &Board, new: &Board) -> bool {
    old.width() != old.height() && (old.width(), old.height()) == (new.height(), new.width())
}

#[derive(Default)]
pub struct Editor {
    pub tool: Tool,
    pub ink: Ink,
    pub camera: Camera,
    pub shows_text: bool,
    pub overlay: Option<Overlay>,
    mirror: Mirror,
    shown: Shown,
    cursor: Cursor,
    selection: Option<Selection>,
    drag: Option<Drag>,
    /// The square under the pointer.
    hovered: Option<Square>,
    text_pane: TextPane,
    verdict: LiveVerdict,
    shows_reasons: bool,
    nearest: Option<Nearest>,
    what_if: WhatIfState,
    pub suggester: Suggester,
    pub details: Details,
    strip: Strip,
    pub shows_versions: bool,
}

impl Editor {
    pub fn sync(&mut self, shared: &Shared) {
        let entry = shared.entry().filter(|_| shared.view == View::Edit);
        let Some(entry) = entry else {
            (self.drag, self.nearest, self.what_if.probe) = (None, None, None);
            self.suggester.pause();
            return self.verdict.pause();
        };
        if self.shown.level == Some((entry.id, entry.revision)) {
            return;
        }
        let is_other_level = self.shown.level.is_none_or(|(id, _)| id != entry.id);
        let old = std::mem::replace(&mut self.shown, Shown::of(&entry));
        self.verdict.pause();
        self.nearest = None;
        if is_other_level {
            (self.what_if.held, self.what_if.probe) = (None, None);
            (self.camera, self.selection, self.drag) = (Camera::default(), None, None);
            self.mirror = Mirror::default();
            self.suggester.locks = Default::default();
            let start = entry.level.board.pushers().next().or(self.shown.floor.squares().next());
            self.cursor = Cursor::at(start.unwrap_or_default() + entry.origin);
        } else if self.drag.is_none() && is_quarter_turn(&old.canvas.board, &entry.level.board) {
            // Also when that comes from undo or redo.
            self.keep_in_view();
        }
    }

    /// Keeps a long search going, whatever is in view.
    pub fn attend(&mut self, shared: &mut Shared) -> Option<Activity> {
        self.verdict.attend(shared)
    }

    pub fn choose_ink(&mut self, ink: Ink) {
        self.ink = ink;
        // Choosing a tile means wanting to paint it.
        if matches!(self.tool, Tool::Eraser | Tool::Pick | Tool::Move | Tool::Select | Tool::Room) {
            self.tool = Tool::Brush;
        }
    }

    pub fn next_symmetry(&mut self) {
        self.set_symmetry(self.mirror.symmetry.next());
    }

    fn set_symmetry(&mut self, symmetry: Symmetry) {
        self.mirror = Mirror::centred(symmetry, &self.shown.canvas);
    }

    /// Makes `canvas` the level's board. Returns false if the level cannot be changed.
    fn commit(
        &mut self,
        shared: &mut Shared,
        name: &'static str,
        canvas: Canvas,
        gesture: Option<Gesture>,
    ) -> bool {
        let Some(entry) = shared.entry().filter(|entry| entry.level.foreign.is_none()) else {
            return false;
        };
        if (&canvas.board, canvas.origin) != (&entry.level.board, entry.origin) {
            let Some(document) = shared.writable() else { return false };
            document.set_level(name, entry.level.with_board(canvas.board), canvas.origin, gesture);
            self.sync(shared);
            shared.ctx.request_repaint();
        }
        true
    }

    fn paint_on(
        &mut self,
        shared: &mut Shared,
        name: &'static str,
        base: &Canvas,
        changes: &Changes,
        gesture: Option<Gesture>,
    ) -> bool {
        let painted = base
            .painted(changes)
            .map_err(|error| shared.toasts.note(format!("Not drawn: {error}.")));
        painted.is_ok_and(|canvas| self.commit(shared, name, canvas, gesture))
    }

    fn paint(&mut self, shared: &mut Shared, name: &'static str, changes: &Changes) -> bool {
        self.paint_on(shared, name, &self.shown.canvas.clone(), changes, None)
    }

    pub fn keep_in_view(&mut self) {
        if self.shown.canvas.bounds().is_some_and(|bounds| !self.camera.shows(bounds)) {
            self.camera.fit();
        }
    }

    pub fn back(&mut self, shared: &mut Shared) {
        if let Some(drag) = self.drag.take() {
            shared.workspace.active_mut().abort(drag.gesture);
        } else if self.selection.is_none() && self.nearest.is_none() {
            self.suggester.back();
        }
        (self.selection, self.nearest) = (None, None);
    }

    pub fn show(&mut self, ui: &mut Ui, shared: &mut Shared) -> Status {
        let central = CentralPanel::default().frame(canvas_frame(ui));
        let Some(entry) = shared.entry() else {
            central.show(ui, |ui| no_levels(ui, shared));
            return Status::default();
        };
        widgets::side_panel(ui, "checks", |ui| self.panel(ui, shared, &entry));
        self.toolbar(ui, shared);
        self.suggestions(ui, shared, &entry);
        // On a narrow window the text takes the strip's place.
        if !self.shows_text || ui.available_width() > 820.0 {
            self.strip(ui, shared, &entry);
        }
        if let Some(foreign) = &entry.level.foreign {
            let title = format!("A {} level", foreign.variant.name());
            let text =
                "Boxwright edits square Sokoban only. This board is kept, and saved, as it is.";
            central.show(ui, |ui| {
                widgets::empty_view(ui, Icon::Lock, &title, text, |ui| {
                    shared.controls.button(ui, Action::NextLevel, "Next level");
                })
            });
            return Status::default();
        }
        if self.shows_text {
            self.text_pane(ui, shared);
        }
        let zoom = central.show(ui, |ui| {
            let framing =
                Framing { bounds: self.shown.canvas.bounds(), margin: 2.0, smallest_tile: 0.1 };
            let view = BoardView::new(ui, &mut self.camera, framing);
            let is_replaced = self.suggester.draw_preview(ui, &view, shared)
                || shared.settings.live_verdict && self.draw_nearest(ui, &view, shared);
            if !is_replaced {
                self.lock_or_draw(&view, shared);
                self.update_what_if(shared);
                self.draw(ui, &view, shared);
            }
            if self.suggester.is_open {
                self.suggester.locks.draw(ui, &view);
            }
            view.zoom_percent()
        });
        if let Some(entry) =
            shared.entry().filter(|_| shared.settings.live_verdict && self.drag.is_none())
        {
            self.verdict.update(shared, &entry, &self.shown.report);
        }
        let board = &self.shown.canvas.board;
        Status {
            hint: self.suggester.hint().unwrap_or_else(|| self.hint()),
            summary: format!("{}×{}", board.width(), board.height()),
            zoom: Some(zoom.inner),
        }
    }
}
