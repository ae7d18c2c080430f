//! A suggestion's picture, with its figures beside the present ones.

use egui::{Align2, Rect, Response, RichText, Sense, Stroke, StrokeKind, Ui, Vec2, pos2};

use super::search::Card;
use crate::analysis::counted;
use crate::app::kit::board::corner;
use crate::app::kit::icons::Icon;
use crate::app::kit::theme::{FOCUS_MARK, Palette, RADIUS};
use crate::app::kit::widgets;
use crate::app::state::Shared;
use crate::design::{Appraisal, Proof, Score, Suggestion};

const LINE: f32 = 15.0;
const PADDING: f32 = 7.0;

/// Short enough for a card. The status bar has the whole story.
fn title(suggestion: &Suggestion) -> String {
    let (edits, summary) = (&suggestion.edits, suggestion.edits.to_string());
    match suggestion.proof {
        Some(Proof::HardestStart) => "Hardest start, proved".to_owned(),
        _ if !summary.contains(',') => summary,
        _ if edits.in_room() == 0 => "New start".to_owned(),
        _ => counted(edits.count(), "edit", "edits"),
    }
}

/// "2 boxes moved, 1 wall added. Proved: …".
pub fn story(suggestion: &Suggestion) -> String {
    let proof = suggestion.proof.map(|proof| format!(". {}", proof.sentence()));
    format!("{}{}", suggestion.edits, proof.unwrap_or_default())
}

fn figure(appraisal: &Appraisal, score: Score) -> String {
    let is_rough = if score == Score::Difficulty {
        appraisal.is_estimate
    } else {
        appraisal.optimal.is_none()
    };
    let decimals = usize::from(score == Score::Difficulty);
    format!("{}{:.decimals$}", if is_rough { "~" } else { "" }, appraisal.score(score))
}

/// The place of a card that has not been found.
pub fn blank(ui: &mut Ui, size: Vec2, is_searching: bool) {
    let (rect, palette) = (ui.allocate_exact_size(size, Sense::hover()).0, Palette::of(ui));
    ui.painter().rect_stroke(rect, RADIUS, (1.0, palette.line), StrokeKind::Inside);
    let text = if is_searching { "Searching…" } else { "Nothing else found" };
    let middle = (rect.center(), Align2::CENTER_CENTER);
    widgets::paint_line(ui, middle, size.x - PADDING, text, |text| text.size(12.0).weak());
}

pub struct Face<'a> {
    pub number: usize,
    pub card: &'a Card,
    pub present: Option<&'a Appraisal>,
    pub score: Score,
}

impl Face<'_> {
    pub fn show(&self, ui: &mut Ui, shared: &mut Shared, size: Vec2) -> Response {
        let (rect, response) = ui.allocate_exact_size(size, Sense::click());
        let (palette, suggestion) = (Palette::of(ui), &self.card.suggestion);
        let label =
            format!("Suggestion {}: {}; {}", self.number, story(suggestion), suggestion.appraisal);
        widgets::describe(&response, &label, None);
        let is_pointed = response.hovered() || response.has_focus();
        let edge = Stroke::new(1.5, if is_pointed { palette.accent } else { palette.canvas });
        ui.painter().rect(rect, RADIUS, palette.canvas, edge, StrokeKind::Inside);

        let inner = rect.shrink(PADDING);
        let (picture, text) = inner.split_top_bottom_at_y(inner.bottom() - 4.0 * LINE - 4.0);
        self.picture(ui, shared, picture);
        let row = |line: f32| text.top() + 5.0 + (line + 0.5) * LINE;
        let at = (pos2(text.left(), row(0.0)), Align2::LEFT_CENTER);
        widgets::paint_line(ui, at, text.width(), &title(suggestion), |text| {
            text.size(12.5).strong()
        });
        for (score, line) in Score::ALL.into_iter().zip([1.0, 2.0, 3.0]) {
            self.figures(ui, score, Rect::from_x_y_ranges(text.x_range(), row(line)..=row(line)));
        }
        response.on_hover_cursor(egui::CursorIcon::PointingHand)
    }

    fn picture(&self, ui: &Ui, shared: &mut Shared, rect: Rect) {
        let Card { suggestion, entry } = self.card;
        let placed = shared.thumbnails.place(ui, entry, rect);
        let Some((_, picture)) = placed.filter(|(shown, _)| shown.revision == entry.revision)
        else {
            return;
        };
        let tile = picture.width() / suggestion.canvas.board.width() as f32;
        for &square in &suggestion.changed {
            let min = picture.min + corner(square - suggestion.canvas.origin) * tile;
            let stroke = Stroke::new((tile / 6.0).clamp(1.0, 2.0), FOCUS_MARK);
            let square = Rect::from_min_size(min, Vec2::splat(tile));
            ui.painter().rect_stroke(square, 1.0, stroke, StrokeKind::Middle);
        }
    }

    /// "Pushes    12 > 31", laid out from the right.
    fn figures(&self, ui: &Ui, score: Score, line: Rect) {
        let palette = Palette::of(ui);
        let colour = if score == self.score { palette.accent } else { palette.text };
        let weak = |text: RichText| text.size(12.0).weak();
        let new = figure(&self.card.suggestion.appraisal, score);
        let at = (line.right_center(), Align2::RIGHT_CENTER);
        let mut left =
            widgets::paint_line(ui, at, line.width(), &new, |text| text.size(12.0).color(colour))
                .left();
        if let Some(present) = self.present {
            left = left.min(line.right() - 22.0);
            widgets::paint_icon(
                ui,
                Icon::ChevronRight,
                pos2(left - 7.0, line.top()),
                11.0,
                palette.weak,
            );
            let at = (pos2(left - 14.0, line.top()), Align2::RIGHT_CENTER);
            left = widgets::paint_line(ui, at, line.width(), &figure(present, score), weak).left();
        }
        let at = (line.left_center(), Align2::LEFT_CENTER);
        widgets::paint_line(ui, at, left - line.left() - 3.0, score.name(), weak);
    }
}
