//! Which part of a board is on screen, and how large.

use egui::emath::GuiRounding as _;
use egui::{Context, Event, Key, Modifiers, PointerButton, Pos2, Rect, Response, Ui, Vec2};

use super::scrolling::{Motion, Scrolling};
use super::{corner, turned, turned_region};
use crate::puzzle::{Region, Square, Transform};

/// How a view wants a board fitted.
#[derive(Clone, Copy)]
pub struct Framing {
    pub bounds: Option<Region>,
    /// In squares, on every side.
    pub margin: f32,
    /// A board that would need smaller squares than this overflows, until the user asks to fit it.
    pub smallest_tile: f32,
}

/// It fits the board at first and when the view changes size, until the user pans or zooms. It
/// never moves because the board has changed.
#[derive(Clone, Debug, Default)]
pub struct Camera {
    /// About the middle of square (0, 0). The points below are on the board as it is then.
    turn: Transform,
    /// The point of the board in the middle of the view, in squares.
    centre: Vec2,
    tile: f32,
    is_free: bool,
    fits_whole: bool,
    /// The size of the view that the board was fitted to.
    fitted_to: Option<Vec2>,
    to_reveal: Option<Vec2>,
    /// What is kept in view, and whether it has moved since the last frame.
    followed: Option<(Vec2, bool)>,
    scrolling: Scrolling,
    view_centre: Pos2,
    view_size: Vec2,
}

impl Camera {
    /// The side of a square at 100%, in points.
    pub const NATURAL_TILE: f32 = 48.0;
    const LARGEST_FITTED: f32 = 72.0;
    /// In pixels. The atlas for this size is the largest that every graphics card takes.
    const LARGEST: f32 = 200.0;

    pub fn fit(&mut self) {
        (self.is_free, self.fits_whole, self.fitted_to) = (false, true, None);
    }

    /// Shows the board turned or mirrored, and frames it afresh.
    pub fn set_turn(&mut self, turn: Transform) {
        *self = Self { turn, fits_whole: self.fits_whole, ..Self::default() };
    }

    pub fn turn(&self) -> Transform {
        self.turn
    }

    pub fn zoom(&mut self, factor: f32) {
        self.tile *= factor;
        self.is_free = true;
    }

    /// Scrolls just enough to show a square.
    pub fn reveal(&mut self, square: Square) {
        self.to_reveal = Some(corner(self.turn.offset(square)));
    }

    /// Whenever the square whose corner is `at` moves or the view changes size, scrolls just enough to
    /// show what the board has around it.
    pub fn follow(&mut self, at: Vec2) {
        let at = turned(self.turn, at);
        self.followed =
            Some((at, self.followed.is_none_or(|(old, has_moved)| has_moved || old != at)));
    }

    pub fn shows(&self, region: Region) -> bool {
        Rect::from_center_size(self.centre.to_pos2(), self.view_size / self.tile)
            .contains_rect(squares(turned_region(self.turn, region)))
    }

    /// Where square (0, 0) lies, and the side of a square, both in whole pixels.
    pub fn placement(&self, pixels_per_point: f32) -> (Pos2, f32) {
        let tile = (self.tile * pixels_per_point).floor().max(1.0) / pixels_per_point;
        ((self.view_centre - self.centre * tile).round_to_pixels(pixels_per_point), tile)
    }

    pub(super) fn fitted(view: Rect, framing: Framing) -> Self {
        let mut camera = Self { view_centre: view.center(), ..Self::default() };
        camera.fit_to(view.size(), framing);
        camera
    }

    fn fit_to(&mut self, size: Vec2, framing: Framing) {
        let board = squares(framing.bounds.unwrap_or(Region::of(Square::default()).grown(3)));
        let smallest = if self.fits_whole { 0.1 } else { framing.smallest_tile };
        let tile = (size / board.expand(framing.margin).size()).min_elem();
        self.tile = tile.clamp(smallest, Self::LARGEST_FITTED);
        self.centre = board.center().to_vec2();
        self.fitted_to = Some(size);
    }

    pub(super) fn update(&mut self, ui: &Ui, response: &Response, framing: Framing) {
        let (size, bounds) =
            (response.rect.size(), framing.bounds.map(|b| turned_region(self.turn, b)));
        let is_resized = self.view_size != size;
        (self.view_centre, self.view_size) = (response.rect.center(), size);
        if self.tile == 0.0 || (!self.is_free && self.fitted_to != Some(size)) {
            self.fit_to(size, Framing { bounds, ..framing });
        }
        self.steer(ui, response);
        let square = |at: Vec2| Rect::from_min_size(at.to_pos2(), Vec2::splat(1.0));
        let half = size / self.placement(ui.pixels_per_point()).1 / 2.0;
        let followed = self
            .followed
            .as_mut()
            .and_then(|(at, has_moved)| (std::mem::take(has_moved) || is_resized).then_some(*at));
        let followed = followed.zip(bounds);
        let around =
            followed.map(|(at, bounds)| square(at).expand2(half / 2.0).intersect(squares(bounds)));
        if let Some(wanted) = self.to_reveal.take().map(|at| square(at).expand(0.5)).or(around) {
            self.centre =
                self.centre.max(wanted.max.to_vec2() - half).min(wanted.min.to_vec2() + half);
        }
    }

    /// Pans, and zooms about the pointer.
    fn steer(&mut self, ui: &Ui, response: &Response) {
        let (mut pan, mut zoom) = (Vec2::ZERO, 1.0);
        if response.dragged_by(PointerButton::Middle)
            || (response.dragged() && is_panning(ui.ctx(), ui.input(|i| i.modifiers)))
        {
            pan = response.drag_delta();
            ui.ctx().set_cursor_icon(egui::CursorIcon::Grabbing);
        } else if response.hovered() && ui.input(|input| input.key_down(Key::Space)) {
            ui.ctx().set_cursor_icon(egui::CursorIcon::Grab);
        }
        let pointer = response.hover_pos();
        for event in pointer.map(|_| ui.input(|input| input.events.clone())).unwrap_or_default() {
            match event {
                Event::Zoom(factor) => zoom *= factor,
                Event::MouseWheel { unit, delta, modifiers, source, .. } => {
                    match self.scrolling.motion(ui.ctx().time(), (unit, source), delta, modifiers) {
                        Motion::Pan(by) => pan += by,
                        Motion::Zoom(factor) => zoom *= factor,
                    }
                }
                _ => {}
            }
        }
        let scale = ui.pixels_per_point();
        let (_, before) = self.placement(scale);
        self.tile = (self.tile * zoom).clamp(1.0 / scale, Self::LARGEST / scale);
        if pan != Vec2::ZERO || zoom != 1.0 {
            let anchor = pointer.map_or(Vec2::ZERO, |pointer| pointer - self.view_centre);
            self.centre += (anchor - pan) / before - anchor / self.placement(scale).1;
            self.is_free = true;
        }
    }
}

/// Whether a drag with the left button moves the view rather than acts on the board.
pub(super) fn is_panning(ctx: &Context, modifiers: Modifiers) -> bool {
    modifiers.alt || ctx.input(|input| input.key_down(Key::Space))
}

fn squares(region: Region) -> Rect {
    Rect::from_min_max(
        corner(region.min).to_pos2(),
        (corner(region.max) + Vec2::splat(1.0)).to_pos2(),
    )
}
