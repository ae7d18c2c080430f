//! The picture, under a grid that can be dragged.

use egui::emath::RectTransform;
use egui::{Color32, CursorIcon, Painter, Pos2, Rect, Role, Sense, StrokeKind, TextureHandle};
use egui::{Ui, Vec2, WidgetInfo, pos2, vec2};

use super::grip::Grip;
use super::marks::Marks;
use crate::app::kit::theme::MARK;
use crate::capture::{Axis, Frame, Raster};
use crate::puzzle::Square;

/// How much is shown around the grid, in squares.
pub const MARGIN: f32 = 1.1;
/// A smaller rectangle, in points, is a slip of the hand.
const LEAST_DRAWN: f32 = 24.0;

/// What the user has said of the board's place.
#[derive(Clone, Copy)]
pub enum Redraw {
    /// These are its squares.
    Grid(Frame),
    /// It lies about here. The counts are only the last ones.
    Around(Frame),
}

/// In points on the screen.
struct Drag {
    from: Pos2,
    to: Pos2,
    /// `None` draws a new rectangle.
    grip: Option<Grip>,
}

pub struct PicturePane {
    texture: TextureHandle,
    /// In the picture's pixels, which the texture may have fewer of.
    whole: Rect,
    pub shows_whole: bool,
    drag: Option<Drag>,
}

impl PicturePane {
    pub fn new(texture: TextureHandle, raster: &Raster) -> Self {
        let size = vec2(raster.width() as f32, raster.height() as f32).max(Vec2::splat(1.0));
        Self {
            texture,
            whole: Rect::from_min_size(Pos2::ZERO, size),
            shows_whole: false,
            drag: None,
        }
    }

    /// From the picture's pixels to the screen.
    fn placement(&self, pane: Rect, frame: Option<Frame>) -> RectTransform {
        let shown = match frame.filter(|_| !self.shows_whole) {
            Some(frame) => {
                outline(frame).expand2(vec2(frame.across.pitch, frame.down.pitch) * MARGIN)
            }
            None => self.whole.scale_from_center(1.05),
        };
        let scale = (pane.size() / shown.size()).min_elem();
        RectTransform::from_to(shown, Rect::from_center_size(pane.center(), shown.size() * scale))
    }

    /// Returns the square under the pointer with whether it was clicked, and a finished drag.
    pub fn show(
        &mut self,
        ui: &mut Ui,
        frame: Option<Frame>,
        marks: &Marks,
    ) -> (Option<(Square, bool)>, Option<Redraw>) {
        let (response, painter) =
            ui.allocate_painter(ui.available_size(), Sense::CLICK | Sense::DRAG);
        response.widget_info(|| WidgetInfo::labeled(Role::Canvas, true, "Picture"));
        let to_screen = self.placement(response.rect, frame);
        let all = Rect::from_min_max(Pos2::ZERO, pos2(1.0, 1.0));
        painter.image(self.texture.id(), to_screen.transform_rect(self.whole), all, Color32::WHITE);

        let grid = frame.map(|frame| to_screen.transform_rect(outline(frame)));
        let grip_at = |point| Grip::at(point, grid?);
        if response.drag_started() {
            let from = ui.input(|input| input.pointer.press_origin());
            self.drag = from.map(|from| Drag { from, to: from, grip: grip_at(from) });
        }
        if let Some((drag, to)) = self.drag.as_mut().zip(response.interact_pointer_pos()) {
            drag.to = response.rect.clamp(to);
        }
        let counts = frame.map_or([10, 10], |frame| [frame.across.count, frame.down.count]);
        let frame_of = |rect| {
            let Rect { min, max } = to_screen.inverse().transform_rect(rect);
            Frame {
                across: Axis::between(min.x, max.x, counts[0]),
                down: Axis::between(min.y, max.y, counts[1]),
            }
        };
        if let Some(Drag { from, to, grip }) = self.drag {
            let redraw = if let Some((grip, grid)) = grip.zip(grid) {
                ui.ctx().set_cursor_icon(grip.cursor());
                let moved = grip.moved(grid, to - from);
                paint_grid(&painter, moved, counts);
                Some(Redraw::Grid(frame_of(moved)))
            } else {
                let drawn = Rect::from_two_pos(from, to);
                paint_grid(&painter, drawn, [1, 1]);
                (drawn.size().min_elem() >= LEAST_DRAWN).then(|| Redraw::Around(frame_of(drawn)))
            };
            if response.dragged() {
                return (None, None);
            }
            self.drag = None;
            return (None, redraw);
        }

        let hovered = response.hover_pos();
        let grip = hovered.and_then(grip_at);
        if hovered.is_some() {
            ui.ctx().set_cursor_icon(grip.map_or(CursorIcon::Crosshair, Grip::cursor));
        }
        let Some((frame, grid)) = frame.zip(grid) else { return (None, None) };
        paint_grid(&painter, grid, counts);
        let side = grid.size() / vec2(counts[0] as f32, counts[1] as f32);
        marks.paint(&painter, |Square { x, y }| {
            Rect::from_min_size(grid.min + side * vec2(x as f32, y as f32), side)
        });
        let pixel = hovered.filter(|_| grip.is_none()).map(|point| to_screen.inverse() * point);
        let square = pixel.map(|pixel| frame.square_at(pixel.x, pixel.y));
        let square = square.filter(|&square| frame.bounds().contains(square));
        (square.map(|square| (square, response.clicked())), None)
    }
}

fn outline(Frame { across, down }: Frame) -> Rect {
    Rect::from_x_y_ranges(across.start..=across.end(), down.start..=down.end())
}

fn paint_grid(painter: &Painter, rect: Rect, [columns, rows]: [usize; 2]) {
    let line = (1.0, MARK.gamma_multiply(0.7));
    let side = rect.size() / vec2(columns as f32, rows as f32);
    if side.min_elem() >= 5.0 {
        (1..columns)
            .for_each(|x| _ = painter.vline(rect.left() + side.x * x as f32, rect.y_range(), line));
        (1..rows)
            .for_each(|y| _ = painter.hline(rect.x_range(), rect.top() + side.y * y as f32, line));
    }
    painter.rect_stroke(rect, 0.0, (2.0, MARK), StrokeKind::Middle);
    for (x, y) in (0..3).flat_map(|y| (0..3).map(move |x| (x, y))).filter(|&at| at != (1, 1)) {
        let handle = rect.lerp_inside(vec2(x as f32, y as f32) / 2.0);
        painter.circle(handle, 4.0, Color32::WHITE, (1.5, MARK));
    }
}
