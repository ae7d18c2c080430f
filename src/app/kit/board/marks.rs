//! Marks over the board.

use egui::{Color32, Mesh, Pos2, Shape, Stroke, StrokeKind, vec2};

use super::BoardView;
use crate::app::kit::theme::FOCUS_MARK;
use crate::puzzle::{Region, Square};

impl BoardView {
    /// The width of a mark's line.
    pub fn line_width(&self) -> f32 {
        (self.tile / 18.0).clamp(1.0, 3.0)
    }

    /// Colours the middle `share` of each square. One mesh, so that any number will do.
    pub fn shade(&self, share: f32, squares: impl IntoIterator<Item = (Square, Color32)>) {
        let (visible, mut mesh) = (self.visible(), Mesh::default());
        for (square, colour) in squares.into_iter().filter(|&(square, _)| visible.contains(square))
        {
            mesh.add_colored_rect(self.rect(square).scale_from_center(share), colour);
        }
        self.painter.add(mesh);
    }

    /// Shades and outlines each square.
    pub fn flag(&self, squares: impl IntoIterator<Item = Square>, colour: Color32) {
        let visible = self.visible();
        let squares = squares.into_iter().filter(|&square| visible.contains(square));
        if self.tile < 10.0 {
            return self.shade(1.0, squares.map(|square| (square, colour.gamma_multiply(0.8))));
        }
        let (fill, stroke) = (colour.gamma_multiply(0.28), Stroke::new(self.line_width(), colour));
        for square in squares {
            self.painter.rect(
                self.rect(square),
                self.tile / 10.0,
                fill,
                stroke,
                StrokeKind::Inside,
            );
        }
    }

    /// Singles out a square without tinting it: a tinted box would look as if it were on a goal.
    pub fn ring(&self, square: Square) {
        let stroke = Stroke::new(self.line_width() * 1.3, FOCUS_MARK);
        self.painter.rect_stroke(self.rect(square), self.tile / 10.0, stroke, StrokeKind::Outside);
    }

    pub fn outline(&self, region: Region, colour: Color32) {
        let stroke = Stroke::new(self.line_width().min(2.0), colour);
        self.painter.rect_stroke(self.region_rect(region), 2.0, stroke, StrokeKind::Middle);
    }

    pub fn dots(&self, squares: impl IntoIterator<Item = Square>, colour: Color32) {
        let visible = self.visible();
        let squares = squares.into_iter().filter(|&square| visible.contains(square));
        if self.tile < 14.0 {
            return self.shade(0.5, squares.map(|square| (square, colour)));
        }
        for square in squares {
            self.painter.circle(
                self.rect(square).center(),
                self.tile * 0.12,
                colour,
                (1.0, Color32::WHITE),
            );
        }
    }

    /// An arrow through the middles of the squares.
    pub fn arrow(&self, squares: impl IntoIterator<Item = Square>, colour: Color32) {
        let mut points: Vec<Pos2> = squares.into_iter().map(|s| self.rect(s).center()).collect();
        let [.., before, tip] = points[..] else { return };
        let along = (tip - before).normalized() * (self.tile * 0.26).max(3.0);
        let across = vec2(-along.y, along.x) * 0.65;
        let last = points.len() - 1;
        points[last] = tip - along * 0.9;
        points[0] = points[0] + (points[1] - points[0]) * 0.4;
        let stroke = Stroke::new(self.line_width() * 1.4, colour);
        // Separate segments, because a path that doubles back on itself is drawn with spikes.
        for pair in points.windows(2) {
            self.painter.line_segment([pair[0], pair[1]], stroke);
            self.painter.circle_filled(pair[0], stroke.width / 2.0, colour);
        }
        let head = vec![tip, tip - along + across, tip - along - across];
        self.painter.add(Shape::convex_polygon(head, colour, Stroke::NONE));
    }

    /// Lines between all the visible squares.
    pub fn grid(&self, colour: Color32) {
        if self.tile < 10.0 {
            return;
        }
        let (visible, view) = (self.visible(), self.response.rect);
        for x in visible.min.x..=visible.max.x {
            self.painter.vline(self.rect(Square::new(x, 0)).left(), view.y_range(), (1.0, colour));
        }
        for y in visible.min.y..=visible.max.y {
            self.painter.hline(view.x_range(), self.rect(Square::new(0, y)).top(), (1.0, colour));
        }
    }
}
