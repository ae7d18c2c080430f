//! The overlay that gives, on each square, what the chosen tool would do there.

use egui::{Color32, FontId, Painter, Rect, Ui, vec2};

use super::Editor;
use super::figures::{change, pushes};
use super::overlay::{LEAST_LABELLED_TILE, Overlay, legend_entry};
use super::probe::{Edit, Probe, Question};
use super::verdict::{NOT_YET, is_worth_solving};
use crate::analysis::Code;
use crate::app::kit::board::BoardView;
use crate::app::kit::theme::{ACCENT_FILL, ERROR_MARK};
use crate::app::kit::widgets;
use crate::app::state::Shared;
use crate::design::{Case, Gauge, Outcome, Reading};
use crate::document::drawing::{Ink, Tool, piece_at};
use crate::puzzle::{Canvas, Square};

/// Larger boards have too many squares to try.
const MOST_SQUARES: usize = 50 * 50;
const HARDER: Color32 = Color32::from_rgb(0x7b, 0x2f, 0xc4);
const EASIER: Color32 = Color32::from_rgb(0x0b, 0x74, 0x9e);
const NEUTRAL: Color32 = Color32::from_rgb(0x5d, 0x62, 0x6c);

#[derive(Default)]
pub struct WhatIfState {
    gauge: Gauge,
    /// The square of the piece that was last taken hold of.
    pub held: Option<Square>,
    pub probe: Option<Probe>,
}

impl Editor {
    /// Call it once the frame's edits are made, and before the overlay is drawn.
    pub(super) fn update_what_if(&mut self, shared: &Shared) {
        let is_wanted = self.overlay == Some(Overlay::WhatIf) && self.nearest.is_none();
        let is_on = is_wanted && shared.settings.live_verdict;
        let (question, focus) = (is_on.then(|| self.question().ok()).flatten(), self.spot());
        let slot = &mut self.what_if.probe;
        if slot.as_ref().map(|probe| &probe.question) != question.as_ref() {
            *slot = question.map(|question| Probe::start(&shared.ctx, question, focus));
            shared.ctx.request_repaint();
        }
        if let Some(probe) = slot {
            let was_done = probe.is_done();
            probe.poll(focus);
            if probe.is_done() != was_done {
                shared.ctx.request_repaint();
            }
        }
    }

    /// Or else why there is none.
    fn question(&self) -> Result<Question, &'static str> {
        let (report, board) = (&self.shown.report, &self.shown.canvas.board);
        if board.width() * board.height() > MOST_SQUARES {
            return Err("The board is too large to try every square.");
        } else if report.pushers > 1 {
            return Err("The solver cannot move several pushers.");
        }
        // A piece that is being dragged keeps the outcomes that it had when it was picked up.
        let (canvas, edit) = match &self.drag {
            Some(drag) => drag.carried_piece().map(|(base, from)| (base, Edit::Carry(from))),
            None => self.chosen_edit().map(|edit| (&self.shown.canvas, edit)),
        }
        .ok_or(NOT_YET)?;
        Ok(Question {
            canvas: canvas.clone(),
            edit,
            mirror: self.mirror,
            gauge: self.what_if.gauge,
        })
    }

    fn chosen_edit(&self) -> Option<Edit> {
        let report = &self.shown.report;
        let ink = match (self.tool, self.ink) {
            (Tool::Move, _) => None,
            (Tool::Eraser | Tool::Room, _) => Some(Ink::Wall),
            (_, Ink::ExtraPusher) => Some(Ink::Pusher),
            (_, ink) => Some(ink),
        };
        let missing = match report.pushers {
            0 if report.boxes == report.goals && report.boxes > 0 => Some(Ink::Pusher),
            1 if report.boxes + 1 == report.goals => Some(Ink::Box),
            1 if report.goals + 1 == report.boxes => Some(Ink::Goal),
            _ => None,
        };
        match ink {
            _ if report.problem(Code::OpenWalls).is_some() => None,
            Some(ink) if missing == Some(ink) => Some(Edit::Add(ink)),
            _ if !is_worth_solving(report) => None,
            Some(Ink::BoxOnGoal) => Some(Edit::Add(Ink::BoxOnGoal)),
            None | Some(Ink::Box | Ink::Goal | Ink::Pusher) => {
                self.held_piece(ink).map(Edit::Carry)
            }
            Some(_) => Some(Edit::Wall),
        }
    }

    /// The piece that was last held, or else the one nearest to it. Of any kind, unless one is given.
    fn held_piece(&self, kind: Option<Ink>) -> Option<Square> {
        let Canvas { board, origin } = &self.shown.canvas;
        let near = self.what_if.held.unwrap_or(*origin);
        let pieces = board.iter().filter(|&(square, _)| self.shown.floor.at(square));
        let pieces =
            pieces.filter_map(|(square, tile)| Some((square + *origin, piece_at(tile)?.0)));
        let fitting = pieces.filter(|&(_, piece)| kind.is_none_or(|kind| kind == piece));
        let rank = |&(square, piece): &(Square, Ink)| {
            (Some(square) != self.what_if.held, piece != Ink::Box, square.distance(near))
        };
        fitting.min_by_key(rank).map(|(square, _)| square)
    }

    pub(super) fn what_if_legend(&mut self, ui: &mut Ui) {
        let gauges = [(Gauge::Difficulty, "Difficulty"), (Gauge::Pushes, "Pushes")];
        widgets::segments(ui, &mut self.what_if.gauge, &gauges);
        let is_done = self.what_if.probe.as_ref().is_some_and(Probe::is_done);
        let text = match self.question() {
            // The legend keeps its size through a stroke.
            Err(_) if self.drag.is_some() => "…",
            Err(why) => return drop(widgets::weak(ui, why)),
            Ok(question) => describe(&question),
        };
        let label = widgets::weak(ui, text);
        widgets::read_out(&label, &format!("{}: {text}", if is_done { "Tried" } else { "Trying" }));
        let probe = self.what_if.probe.as_ref();
        let present = probe.and_then(|probe| probe.sheet().outcomes.get(&Case::Present).copied());
        let entries: &[_] = match self.what_if.gauge {
            _ if present == Some(Outcome::Unsolvable) => &[(ACCENT_FILL, "Solvable")],
            Gauge::Difficulty => &[(HARDER, "Harder"), (EASIER, "Easier")],
            Gauge::Pushes => &[(HARDER, "More"), (EASIER, "Fewer")],
        };
        ui.horizontal(|ui| {
            for &(colour, text) in entries {
                legend_entry(ui, text, |ui, rect| _ = ui.painter().rect_filled(rect, 3.0, colour));
            }
            legend_entry(ui, "Unsolvable", |ui, rect| cross(ui.painter(), rect.shrink(3.0)));
        });
    }

    pub(super) fn draw_what_if(&self, view: &BoardView) {
        let Some(probe) = &self.what_if.probe else { return };
        let (sheet, Question { edit, gauge, .. }) = (probe.sheet(), &probe.question);
        let present = sheet.outcomes.get(&Case::Present).copied();
        let visible = view.visible();
        for (&case, &outcome) in &sheet.outcomes {
            let Case::EditAt(square) = case else { continue };
            let rect = view.rect(square);
            match badge(outcome, present, *gauge) {
                _ if !visible.contains(square) => {}
                Some((text, colour)) => pill(&view.painter, rect, text, colour),
                None => cross(&view.painter, rect.scale_from_center(0.2)),
            }
        }
        if let Edit::Carry(from) = *edit {
            view.ring(from);
        }
    }

    /// For the status bar.
    pub(super) fn what_if_hint(&self, square: Square) -> Option<String> {
        let probe = self.what_if.probe.as_ref()?;
        let outcome = *probe.sheet().outcomes.get(&Case::EditAt(square))?;
        let text = match (outcome, probe.question.gauge) {
            (Outcome::Unsolvable, _) => "unsolvable".to_owned(),
            (Outcome::Unknown, _) => "no answer yet".to_owned(),
            (Outcome::Solvable(None), _) => "solvable".to_owned(),
            (Outcome::Solvable(Some(reading)), Gauge::Pushes) => pushes(reading.value as usize),
            (Outcome::Solvable(Some(Reading { value, is_estimate })), Gauge::Difficulty) => {
                format!("difficulty {}{value:.1}", if is_estimate { "about " } else { "" })
            }
        };
        Some(format!("What if: {text}"))
    }
}

fn describe(question: &Question) -> &'static str {
    match question.edit {
        Edit::Wall => "A wall is painted or erased there.",
        Edit::Carry(from) => match piece_at(question.canvas.at(from)) {
            Some((Ink::Goal, _)) => "The ringed goal is dragged there. Click another to try that.",
            Some((Ink::Pusher, _)) => "The pusher is moved there.",
            _ => "The ringed box is dragged there. Click another to try that.",
        },
        Edit::Add(Ink::Box) => "The missing box is put there.",
        Edit::Add(Ink::Goal) => "The missing goal is put there.",
        Edit::Add(Ink::Pusher) => "The pusher is put there.",
        Edit::Add(_) => "A box on a goal is added there.",
    }
}

/// The change from the present board or, if that has no figure, the figure itself. `None` for
/// unsolvable.
fn badge(outcome: Outcome, present: Option<Outcome>, gauge: Gauge) -> Option<(String, Color32)> {
    let plain = if present == Some(Outcome::Unsolvable) { ACCENT_FILL } else { NEUTRAL };
    let new = match outcome {
        Outcome::Unsolvable => return None,
        Outcome::Unknown => return Some(("?".to_owned(), NEUTRAL)),
        Outcome::Solvable(None) => return Some(("ok".to_owned(), plain)),
        Outcome::Solvable(Some(new)) => new,
    };
    let decimals = u8::from(gauge == Gauge::Difficulty);
    let about = |is_estimate| if is_estimate { "~" } else { "" };
    let Some(Outcome::Solvable(Some(old))) = present else {
        let text = format!("{}{:.*}", about(new.is_estimate), decimals.into(), new.value);
        return Some((text, plain));
    };
    let about = about(new.is_estimate || old.is_estimate);
    Some(match change(old.value, new.value, decimals) {
        Some(text) => {
            (format!("{about}{text}"), if new.value > old.value { HARDER } else { EASIER })
        }
        None => (format!("{about}0"), NEUTRAL),
    })
}

fn pill(painter: &Painter, square: Rect, text: String, colour: Color32) {
    if square.width() < LEAST_LABELLED_TILE {
        painter.rect_filled(square.scale_from_center(0.6), 2.0, colour);
        return;
    }
    let font = FontId::proportional((square.width() * 0.32).clamp(9.0, 15.0).round());
    let galley = painter.layout_no_wrap(text, font, Color32::WHITE);
    let rect = Rect::from_center_size(square.center(), galley.size());
    let margin = ((square.width() - rect.width()) / 2.0 - 1.0).clamp(0.0, 4.0);
    painter.rect_filled(rect.expand2(vec2(margin, 1.0)), 4.0, colour);
    painter.galley(rect.min, galley, Color32::WHITE);
}

fn cross(painter: &Painter, rect: Rect) {
    let width = (rect.width() / 5.0).clamp(1.0, 2.0);
    // The pale edge sets it off from a wall.
    for stroke in [(width + 2.0, Color32::from_white_alpha(200)), (width, ERROR_MARK)] {
        painter.line_segment([rect.left_top(), rect.right_bottom()], stroke);
        painter.line_segment([rect.right_top(), rect.left_bottom()], stroke);
    }
}
