//! Which edges of a rectangle a drag holds.

use egui::{CursorIcon, Pos2, Rect, Vec2};

/// How near an edge the pointer must be, in points.
const REACH: f32 = 7.0;

#[derive(Clone, Copy, PartialEq, Eq)]
enum End {
    Start,
    Finish,
}

/// An edge, or at a corner two.
#[derive(Clone, Copy)]
pub struct Grip([Option<End>; 2]);

impl Grip {
    pub fn at(point: Pos2, rect: Rect) -> Option<Self> {
        let ends = [0, 1].map(|axis| {
            let is_near = |edge: Pos2| (point[axis] - edge[axis]).abs() <= REACH;
            (is_near(rect.min).then_some(End::Start)).or(is_near(rect.max).then_some(End::Finish))
        });
        (rect.expand(REACH).contains(point) && ends != [None; 2]).then_some(Self(ends))
    }

    /// The rectangle with those edges moved, but never so far that it vanishes.
    pub fn moved(self, mut rect: Rect, by: Vec2) -> Rect {
        for (axis, end) in self.0.into_iter().enumerate() {
            match end {
                Some(End::Start) => {
                    rect.min[axis] = (rect.min[axis] + by[axis]).min(rect.max[axis] - REACH)
                }
                Some(End::Finish) => {
                    rect.max[axis] = (rect.max[axis] + by[axis]).max(rect.min[axis] + REACH)
                }
                None => {}
            }
        }
        rect
    }

    pub fn cursor(self) -> CursorIcon {
        match self.0 {
            [_, None] => CursorIcon::ResizeHorizontal,
            [None, _] => CursorIcon::ResizeVertical,
            [across, down] if across == down => CursorIcon::ResizeNwSe,
            _ => CursorIcon::ResizeNeSw,
        }
    }
}
