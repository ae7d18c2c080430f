//! The board widget that the editor and the player share.

mod art;
mod camera;
mod marks;
mod scrolling;
mod tiles;

use egui::{
    Event, Modifiers, Painter, PointerButton, Pos2, Rect, Response, Role, Sense, Ui, Vec2,
    WidgetInfo, vec2,
};

pub use art::Art;
pub use camera::{Camera, Framing};
pub use tiles::Tiles;

use crate::puzzle::{Region, Square, Transform};

/// What the pointer did on the board, in order. Every position that the system reported is here,
/// not just the frame's last, so that a fast stroke keeps its shape.
#[derive(Clone, Copy, Debug)]
pub enum Pointer {
    Press(PointerButton, Square, Modifiers),
    Move(Square),
    Release(Square),
}

/// One frame's view of a board: it maps squares to the screen, reads the pointer and paints.
pub struct BoardView {
    pub response: Response,
    pub painter: Painter,
    /// The top-left corner of square (0, 0). Like `tile`, it is a whole number of pixels.
    origin: Pos2,
    /// The side of a square, in points.
    pub tile: f32,
    /// How the board is shown. The squares that go in and come out are always the board's own.
    pub turn: Transform,
}

impl BoardView {
    /// Takes all the room that is left, and pans and zooms the camera.
    pub fn new(ui: &mut Ui, camera: &mut Camera, framing: Framing) -> Self {
        let (response, painter) =
            ui.allocate_painter(ui.available_size(), Sense::CLICK | Sense::DRAG);
        response.widget_info(|| WidgetInfo::labeled(Role::Canvas, true, "Board"));
        camera.update(ui, &response, framing);
        let (origin, tile) = camera.placement(ui.pixels_per_point());
        Self { response, painter, origin, tile, turn: camera.turn() }
    }

    /// A picture that fits the room that is left, and takes no input.
    pub fn still(ui: &mut Ui, framing: Framing) -> Self {
        let (response, painter) = ui.allocate_painter(ui.available_size(), Sense::hover());
        let (origin, tile) =
            Camera::fitted(response.rect, framing).placement(ui.pixels_per_point());
        Self { response, painter, origin, tile, turn: Transform::default() }
    }

    /// Where a point of the board is, given in squares.
    pub fn point(&self, squares: Vec2) -> Pos2 {
        let middle = Vec2::splat(0.5);
        self.origin + (turned(self.turn, squares - middle) + middle) * self.tile
    }

    #[inline]
    pub fn rect(&self, square: Square) -> Rect {
        self.rect_of_turned(corner(self.turn.offset(square)))
    }

    /// For a piece between two squares, given where its corner would be on an upright board.
    pub fn rect_at(&self, corner: Vec2) -> Rect {
        self.rect_of_turned(turned(self.turn, corner))
    }

    #[inline]
    fn rect_of_turned(&self, corner: Vec2) -> Rect {
        Rect::from_min_size(self.origin + corner * self.tile, Vec2::splat(self.tile))
    }

    pub fn region_rect(&self, region: Region) -> Rect {
        self.rect(region.min).union(self.rect(region.max))
    }

    fn square(&self, point: Pos2) -> Square {
        // A pointer that has left the view draws along its edge, where it can be seen.
        let point = point.max(self.response.rect.min).min(self.response.rect.max);
        let squares = ((point - self.origin) / self.tile).floor();
        self.turn.inverse().offset(Square::new(squares.x as i32, squares.y as i32))
    }

    pub fn visible(&self) -> Region {
        Region::spanning(self.square(self.response.rect.min), self.square(self.response.rect.max))
    }

    pub fn hovered(&self) -> Option<Square> {
        let is_panning = camera::is_panning(&self.response.ctx, Modifiers::NONE);
        self.response.hover_pos().filter(|_| !is_panning).map(|point| self.square(point))
    }

    pub fn zoom_percent(&self) -> u32 {
        (self.tile / Camera::NATURAL_TILE * 100.0).round() as u32
    }

    pub fn pointer_events(&self) -> Vec<Pointer> {
        let ctx = &self.response.ctx;
        // While a menu is open, a press only closes it.
        let is_on_board = |point| {
            self.response.rect.shrink(1.0).contains(point)
                && !ctx.any_popup_open()
                && ctx.dragged_id().is_none_or(|id| id == self.response.id)
                && ctx.layer_id_at(point).is_none_or(|layer| layer == self.response.layer_id)
        };
        let read = |event: Event| match event {
            Event::PointerMoved(point) => Some(Pointer::Move(self.square(point))),
            Event::PointerButton { button: PointerButton::Middle, .. } => None,
            Event::PointerButton { pos, pressed: false, .. } => {
                Some(Pointer::Release(self.square(pos)))
            }
            Event::PointerButton { pos, button, modifiers, .. } => {
                (!camera::is_panning(ctx, modifiers) && is_on_board(pos)).then(|| {
                    ctx.memory_mut(egui::Memory::stop_text_input);
                    Pointer::Press(button, self.square(pos), modifiers)
                })
            }
            _ => None,
        };
        ctx.input(|input| input.events.clone()).into_iter().filter_map(read).collect()
    }
}

pub fn corner(square: Square) -> Vec2 {
    vec2(square.x as f32, square.y as f32)
}

fn turned(turn: Transform, offset: Vec2) -> Vec2 {
    let [right, down] =
        [Square::new(1, 0), Square::new(0, 1)].map(|axis| corner(turn.offset(axis)));
    right * offset.x + down * offset.y
}

fn turned_region(turn: Transform, region: Region) -> Region {
    Region::spanning(turn.offset(region.min), turn.offset(region.max))
}
