//! What is marked on both the picture and the level.

use egui::{Align2, Color32, FontId, Painter, Rect, StrokeKind, vec2};

use crate::app::kit::theme::{FOCUS_MARK, WARNING_MARK};
use crate::puzzle::Square;

#[derive(Default)]
pub struct Marks {
    pub unsure: Vec<Square>,
    /// The squares that a click would set.
    pub aimed_at: Vec<Square>,
}

impl Marks {
    /// Nothing is tinted, since the user is comparing colours.
    pub fn paint(&self, painter: &Painter, rect_of: impl Fn(Square) -> Rect) {
        /// More would hide the board, and slow the window.
        const MOST_MARKED: usize = 3000;
        for rect in self.unsure.iter().take(MOST_MARKED).map(|&square| rect_of(square)) {
            painter.rect_stroke(rect, 2.0, (2.0, WARNING_MARK), StrokeKind::Inside);
            if rect.size().min_elem() >= 24.0 {
                let corner = rect.right_top() + vec2(-6.0, 6.0);
                painter.circle_filled(corner, 6.0, WARNING_MARK);
                let font = FontId::proportional(10.0);
                painter.text(corner, Align2::CENTER_CENTER, "?", font, Color32::WHITE);
            }
        }
        for rect in self.aimed_at.iter().take(MOST_MARKED).map(|&square| rect_of(square)) {
            painter.rect_stroke(rect, 2.0, (2.0, FOCUS_MARK), StrokeKind::Inside);
        }
    }
}
