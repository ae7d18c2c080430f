//! What the editor shows on the board.

use egui::{Color32, CursorIcon, PointerButton, Shape, Stroke, Ui, pos2};

use super::Editor;
use crate::analysis::{Code, Severity};
use crate::app::kit::board::{BoardView, Tiles, corner};
use crate::app::kit::theme::{ERROR_MARK, MARK, Palette, WARNING_MARK};
use crate::app::state::Shared;
use crate::document::drawing::{Symmetry, Tool, piece_at};
use crate::puzzle::{Region, Square, Tile};

impl Editor {
    pub(super) fn draw(&self, ui: &Ui, view: &BoardView, shared: &mut Shared) {
        let canvas = &self.shown.canvas;
        view.grid(Palette::of(ui).line.gamma_multiply(0.5));
        let mut tiles = Tiles::new(&mut shared.art, ui.ctx(), view.tile);
        tiles.board(view, canvas.origin, &self.shown.floor, &canvas.board);
        tiles.paint(&view.painter);
        self.draw_overlay(view, shared);
        self.draw_problems(view, shared);
        self.draw_axes(view);
        if let Some(square) = self.hovered.filter(|_| self.drag.is_none() && !self.cursor.is_in_use)
        {
            self.draw_preview(ui, view, shared, square);
        }
        self.draw_what_if(view);
        if let Some(selection) = &self.selection {
            view.painter.rect_filled(
                view.region_rect(selection.region),
                0.0,
                MARK.gamma_multiply(0.16),
            );
            view.outline(selection.region, MARK);
        }
        self.draw_cursor(view);
    }

    pub(super) fn placed<'a>(
        &self,
        squares: &'a [Square],
    ) -> impl Iterator<Item = Square> + use<'a> {
        let origin = self.shown.canvas.origin;
        squares.iter().map(move |&square| square + origin)
    }

    fn draw_problems(&self, view: &BoardView, shared: &Shared) {
        // Several pushers are usually meant, and need no marks.
        for problem in self.problems(shared).filter(|p| p.code != Code::SeveralPushers) {
            let colour =
                if problem.code.severity() == Severity::Error { ERROR_MARK } else { WARNING_MARK };
            view.flag(self.placed(&problem.squares), colour);
        }
        if let Some((_, squares)) = shared.settings.live_verdict.then(|| self.cause()).flatten() {
            view.flag(self.placed(squares), ERROR_MARK);
        }
        view.arrow(self.placed(&self.shown.report.way_out), ERROR_MARK);
        if self.shows_text {
            view.flag(self.text_pane.wrong_squares(), ERROR_MARK);
        }
    }

    fn draw_axes(&self, view: &BoardView) {
        let centre =
            view.point((corner(self.mirror.doubled_centre) + egui::Vec2::splat(1.0)) / 2.0);
        let (rect, stroke) = (view.response.rect, Stroke::new(1.5, MARK));
        let axis = |ends: [egui::Pos2; 2]| {
            view.painter.extend(Shape::dashed_line(&ends, stroke, 6.0, 5.0))
        };
        let symmetry = self.mirror.symmetry;
        if matches!(symmetry, Symmetry::LeftRight | Symmetry::FourWay) {
            axis([pos2(centre.x, rect.top()), pos2(centre.x, rect.bottom())]);
        }
        if matches!(symmetry, Symmetry::TopBottom | Symmetry::FourWay) {
            axis([pos2(rect.left(), centre.y), pos2(rect.right(), centre.y)]);
        }
        if matches!(symmetry, Symmetry::HalfTurn | Symmetry::QuarterTurn) {
            view.painter.circle(centre, 5.0, MARK, (1.5, Color32::WHITE));
        }
    }

    /// What a click here would do.
    fn draw_preview(&self, ui: &Ui, view: &BoardView, shared: &mut Shared, square: Square) {
        let canvas = &self.shown.canvas;
        let stroke =
            self.stroke_at(square, PointerButton::Primary, ui.input(|input| input.modifiers));
        if self.carried_from(&stroke).is_some()
            || (stroke.tool == Tool::Move && piece_at(canvas.at(square)).is_some())
        {
            ui.ctx().set_cursor_icon(CursorIcon::Grab);
        } else {
            let (all, visible) = (self.shown.preview(stroke, self.mirror), view.visible());
            let changes: Vec<_> =
                all.iter().copied().filter(|&(square, _)| visible.contains(square)).collect();
            let mut ghosts = Tiles::new(&mut shared.art, ui.ctx(), view.tile);
            let is_emptied = |&&(square, tile): &&(Square, Tile)| {
                tile == canvas.at(square).ground() || tile == Tile::Floor
            };
            let (inside, outside): (Vec<_>, Vec<_>) = (changes.iter().filter(is_emptied))
                .map(|&(square, _)| square)
                .partition(|&square| self.shown.floor.at(square - canvas.origin));
            // What would go fades into what lies under it.
            view.shade(
                1.0,
                outside.into_iter().map(|s| (s, Palette::of(ui).canvas.gamma_multiply(0.65))),
            );
            for square in inside {
                ghosts.lone(
                    view.rect(square),
                    Tile::Floor,
                    true,
                    Color32::WHITE.gamma_multiply(0.55),
                );
            }
            for (square, tile) in changes {
                ghosts.lone(view.rect(square), tile, false, Color32::WHITE.gamma_multiply(0.6));
            }
            ghosts.paint(&view.painter);
        }
        view.outline(Region::of(square), MARK);
    }

    fn draw_cursor(&self, view: &BoardView) {
        let rect = view.rect(self.cursor.square);
        if self.cursor.is_in_use {
            view.ring(self.cursor.square);
        }
        // Corner ticks, because typing and the menus use the cursor whoever placed it.
        let (arm, stroke) = (view.tile * 0.2, Stroke::new(view.line_width().min(2.0), MARK));
        for point in [rect.left_top(), rect.right_top(), rect.left_bottom(), rect.right_bottom()] {
            let inward = egui::vec2(
                (rect.center().x - point.x).signum(),
                (rect.center().y - point.y).signum(),
            ) * arm;
            view.painter.line(
                vec![point + egui::vec2(inward.x, 0.0), point, point + egui::vec2(0.0, inward.y)],
                stroke,
            );
        }
        if self.cursor.has_typed {
            let next = view.rect(self.cursor.square + Square::new(1, 0)).shrink(view.tile * 0.15);
            view.painter.hline(next.x_range(), next.bottom(), stroke);
        }
    }

    /// For the status bar.
    pub(super) fn hint(&self) -> String {
        let canvas = &self.shown.canvas;
        let place = self.spot();
        let Square { x, y } = place - canvas.origin + Square::new(1, 1);
        let names = ["Floor", "Wall", "Goal", "Box", "Box on goal", "Pusher", "Pusher on goal"];
        let is_outside =
            canvas.at(place) == Tile::Floor && !self.shown.floor.at(place - canvas.origin);
        let what = if is_outside { "Outside" } else { names[canvas.at(place) as usize] };
        let keys = match (&self.drag, &self.selection, self.tool) {
            (Some(drag), ..) => {
                let region = drag.stroke.region();
                return format!("{}×{}   ·   Esc: cancel", region.width(), region.height());
            }
            (_, Some(_), _) => {
                "Drag or Alt+arrows: move · Ctrl+R, H, V: turn, flip · Delete: clear · Esc: deselect"
            }
            _ if self.cursor.is_in_use => {
                "Type # $ . * @ + or space · Enter: next row · Shift+arrows: select"
            }
            (.., Tool::Brush) => {
                "Left: paint · Right: erase · Ctrl+drag: move a piece · Shift+drag: select"
            }
            (.., Tool::Eraser) => "Left or right: erase",
            (.., Tool::Line) => "Drag: draw a line · Right drag: erase a line",
            (.., Tool::Rectangle) => "Drag: fill a rectangle · Right drag: erase one",
            (.., Tool::Room) => "Drag: walls round floor; overlap a room to join it · Right: erase",
            (.., Tool::Fill) => "Left: fill the joined squares · Right: erase them",
            (.., Tool::Pick) => "Left: take this tile for the brush · Right: erase",
            (.., Tool::Move) => "Drag a box, goal or pusher · Right: erase",
            (.., Tool::Select) => "Drag: select a rectangle · Right: erase",
        };
        let what_if = self.what_if_hint(place).map(|text| text + "   ·   ").unwrap_or_default();
        format!("{what} at {x}, {y}   ·   {what_if}{keys}")
    }
}
