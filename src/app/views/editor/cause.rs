//! Why the level is unsolvable, and the nearest that one can get.

use std::time::Duration;

use egui::{Label, Sense, Ui};

use super::Editor;
use super::finding::Share;
use crate::analysis::{Code, counted};
use crate::app::kit::board::{BoardView, Tiles};
use crate::app::kit::icons::Icon;
use crate::app::kit::jobs::{Job, finished};
use crate::app::kit::theme::{ERROR_MARK, Palette};
use crate::app::kit::widgets;
use crate::app::state::{Request, Shared};
use crate::puzzle::{Grid, Mode, Position, Square, Tile};
use crate::solver::{Approach, Verdict, nearest_approach};

const NEAREST_BUDGET: Duration = Duration::from_secs(2);

/// The way there, and the tiles on arrival.
type Arrival = (Approach, Grid<Tile>);

/// The position with the most boxes on goals, which is shown in place of the level.
pub struct Nearest {
    job: Option<Job<Option<Arrival>>>,
    found: Option<Arrival>,
}

impl Nearest {
    fn start(shared: &Shared, mut position: Position) -> Self {
        let job = Job::spawn(&shared.ctx, move |worker| {
            let limits = Share::Overlay.limits(NEAREST_BUDGET, worker);
            let mut approach = nearest_approach(&position, &limits).ok()?;
            position.play_all(&mut approach.moves.steps).ok()?;
            let (width, height) = (position.area().width(), position.area().height());
            Some((approach, Grid::from_fn(width, height, |square| position.tile(square))))
        });
        Self { job: Some(job.hurried()), found: None }
    }

    fn poll(&mut self) {
        if let Some(found) = finished(&mut self.job) {
            self.found = found;
        }
    }
}

impl Editor {
    pub(super) fn is_unsolvable(&self) -> bool {
        let finding = self.verdict.finding(self.shown.level);
        finding.is_some_and(|finding| finding.examination.verdict == Verdict::Unsolvable)
            || self.shown.first_cause().is_some()
    }

    /// The sentence and its squares: what can be seen at once, until the solver has better.
    pub(super) fn cause(&self) -> Option<(String, &[Square])> {
        let first = self.shown.first_cause().map(|(text, squares)| (text.clone(), &squares[..]));
        let finding = self.verdict.finding(self.shown.level);
        let Some(cause) = finding.and_then(|finding| finding.examination.cause.as_ref()) else {
            return first;
        };
        match first {
            Some((_, squares)) if !cause.is_irreducible && squares.len() < cause.squares.len() => {
                first
            }
            // Each of these is a whole cause, and all of them have to be mended.
            Some((_, squares)) if squares.len() > 1 && self.are_all_strays(squares) => first,
            _ => Some((cause.message(), &cause.squares)),
        }
    }

    fn are_all_strays(&self, squares: &[Square]) -> bool {
        let is_stray = |&square: &Square| {
            !self.shown.canvas.board.at(square).has_box()
                || self.shown.dead_squares().binary_search(&square).is_ok()
        };
        self.shown.report.problem(Code::Deadlock).is_some() && squares.iter().all(is_stray)
    }

    pub(super) fn cause_panel(&mut self, ui: &mut Ui, shared: &mut Shared, is_searching: bool) {
        let cause = self.cause().map(|(text, squares)| (text, squares.to_vec()));
        widgets::icon_line(ui, Icon::Cross, Palette::of(ui).error, |ui| {
            ui.spacing_mut().item_spacing.y = 1.0;
            ui.colored_label(Palette::of(ui).error, "Unsolvable");
            match cause {
                Some((text, squares)) => {
                    let label = ui.add(Label::new(format!("{text}.")).wrap().sense(Sense::click()));
                    self.lead_to(label, &squares);
                }
                None if is_searching => drop(widgets::weak(ui, "Looking for the cause…")),
                None => {}
            }
        });
        if self.nearest.is_some() {
            return self.nearest_panel(ui, shared);
        }
        let report = &self.shown.report;
        let has_nearest = report.pushers == 1 && report.problem(Code::AlreadySolved).is_none();
        ui.horizontal_wrapped(|ui| {
            if widgets::clicked(ui, Some(Icon::Sparkles), "Make it solvable") {
                self.suggester.open(true);
            }
            if has_nearest && widgets::clicked(ui, Some(Icon::Eye), "Show the nearest") {
                let position = Position::new(&self.shown.canvas.board, Mode::Forward);
                self.nearest = position.map(|position| Nearest::start(shared, position));
                self.what_if.probe = None;
                ui.ctx().request_repaint();
            }
        });
    }

    fn nearest_panel(&mut self, ui: &mut Ui, shared: &mut Shared) {
        let Some(nearest) = &mut self.nearest else { return };
        nearest.poll();
        let boxes = self.shown.report.boxes;
        let is_closed = widgets::callout(ui, Icon::Eye, Palette::of(ui).accent, |ui| {
            let approach = nearest.found.as_ref().map(|(approach, _)| approach);
            ui.label(match approach {
                Some(&Approach { placed, is_proved, .. }) => {
                    let start = if is_proved { "The nearest" } else { "The nearest found" };
                    format!("{start}: {placed} of {} on goals.", counted(boxes, "box", "boxes"))
                }
                None if nearest.job.is_some() => "Looking for the nearest…".to_owned(),
                None => "The level is too large for this.".to_owned(),
            });
            let buttons = ui.horizontal(|ui| {
                let moves = approach.map(|approach| &approach.moves).filter(|m| !m.is_empty());
                let is_closed = ui.button("Back").on_hover_text("To the level (Esc)").clicked();
                if let Some(moves) = moves.filter(|_| ui.button("Watch").clicked()) {
                    shared.send(Request::Watch { moves: moves.clone(), mark: None });
                }
                is_closed
            });
            buttons.inner
        });
        if is_closed {
            self.nearest = None;
        }
    }

    /// Returns whether it has taken the board's place. A click on it leads back.
    pub(super) fn draw_nearest(&mut self, ui: &Ui, view: &BoardView, shared: &mut Shared) -> bool {
        let Some(Nearest { found: Some((_, grid)), .. }) = &self.nearest else { return false };
        let origin = self.shown.canvas.origin;
        let mut tiles = Tiles::new(&mut shared.art, ui.ctx(), view.tile);
        tiles.board(view, origin, &self.shown.floor, grid);
        tiles.paint(&view.painter);
        let unfinished = grid.find(|tile| tile.has_box() != tile.has_goal());
        view.flag(unfinished.map(|square| square + origin), ERROR_MARK);
        let frame = (2.0, Palette::of(ui).accent);
        view.painter.rect_stroke(view.response.rect, 0.0, frame, egui::StrokeKind::Inside);
        if view.response.clicked() {
            self.nearest = None;
            ui.ctx().request_repaint();
        }
        true
    }
}
