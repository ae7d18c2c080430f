//! The search behind the what-if overlay.

use std::collections::HashMap;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::time::Duration;

use egui::Context;

use super::finding::Share;
use crate::app::kit::jobs::Job;
use crate::design::{Case, Gauge, Outcome, WhatIf};
use crate::document::drawing::{Ink, Mirror, Stroke, Tool};
use crate::puzzle::{Board, Canvas, Square, Tile};

/// The edit that is tried on every square.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Edit {
    /// Added, or removed.
    Wall,
    /// The piece on this square of the canvas is moved.
    Carry(Square),
    Add(Ink),
}

/// Everything that the outcomes depend on.
#[derive(Clone, PartialEq)]
pub struct Question {
    pub canvas: Canvas,
    pub edit: Edit,
    pub mirror: Mirror,
    pub gauge: Gauge,
}

impl Question {
    /// By the editor's own tools, so that a click does what was foretold. An edit that opens the
    /// walls or paints over a piece is not tried.
    fn edited(&self, square: Square) -> Option<Board> {
        let tile = self.canvas.at(square);
        let mut stroke = match self.edit {
            Edit::Wall if tile.has_piece() => return None,
            Edit::Wall if tile.is_wall() => Stroke::new(Tool::Brush, Ink::Floor, square),
            Edit::Wall => Stroke::new(Tool::Brush, Ink::Wall, square),
            Edit::Carry(from) => Stroke::new(Tool::Move, Ink::Box, from),
            Edit::Add(Ink::Goal) if tile.is_wall() || tile.has_goal() => return None,
            Edit::Add(ink) if ink != Ink::Goal && tile != tile.ground() => return None,
            Edit::Add(Ink::BoxOnGoal) if tile != Tile::Floor => return None,
            Edit::Add(ink) => Stroke::new(Tool::Brush, ink, square),
        };
        stroke.extend(square);
        let changes = stroke.changes(&self.canvas, self.mirror);
        let board = self.canvas.painted(&changes).ok().filter(|_| !changes.is_empty())?.board;
        let enclosed = board.enclosed();
        let is_closed = board.pushers().all(|pusher| enclosed.at(pusher));
        is_closed.then_some(board)
    }

    /// The floor that is played on, and the walls beside it.
    fn squares(&self) -> Vec<Square> {
        let Canvas { board, origin } = &self.canvas;
        let has_pusher = board.pushers().next().is_some();
        let floor = if has_pusher { board.playing_area() } else { board.enclosed() };
        let is_tried = |&(square, tile): &(Square, Tile)| {
            floor.at(square) || tile.is_wall() && square.neighbours().iter().any(|&s| floor.at(s))
        };
        board.iter().filter(is_tried).map(|(square, _)| square + *origin).collect()
    }
}

#[derive(Default)]
pub struct Sheet {
    pub outcomes: HashMap<Case, Outcome>,
    /// Where the search works outward from.
    pub focus: Square,
}

/// The answers to one question. Dropping it stops the search.
pub struct Probe {
    pub question: Question,
    sheet: Arc<Mutex<Sheet>>,
    job: Job<()>,
}

impl Probe {
    pub fn start(ctx: &Context, question: Question, focus: Square) -> Self {
        let sheet = Arc::new(Mutex::new(Sheet { focus, ..Sheet::default() }));
        let (asked, answers) = (question.clone(), Arc::clone(&sheet));
        let job = Job::spawn(ctx, move |worker| {
            let (board, edit) = (&asked.canvas.board, &|square| asked.edited(square));
            let what_if = WhatIf { board, squares: asked.squares(), edit, gauge: asked.gauge };
            let report = |case, outcome| {
                lock(&answers).outcomes.insert(case, outcome);
                worker.send(());
            };
            let limits = Share::Overlay.limits(Duration::MAX, worker);
            what_if.survey(&limits, || lock(&answers).focus, report);
        });
        Self { question, sheet, job }
    }

    pub fn poll(&mut self, focus: Square) {
        self.sheet().focus = focus;
        self.job.take();
    }

    pub fn sheet(&self) -> MutexGuard<'_, Sheet> {
        lock(&self.sheet)
    }

    pub fn is_done(&self) -> bool {
        self.job.is_over()
    }
}

fn lock(sheet: &Mutex<Sheet>) -> MutexGuard<'_, Sheet> {
    sheet.lock().unwrap_or_else(PoisonError::into_inner)
}
