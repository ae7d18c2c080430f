//! How large the window opens, and where.

use egui::{Vec2, vec2};

pub const SMALLEST: Vec2 = vec2(900.0, 600.0);
const USUAL: Vec2 = vec2(1200.0, 760.0);
/// What the title bar and a task bar take of a screen. Not every system tells.
const FURNITURE: Vec2 = vec2(16.0, 96.0);

/// In points, before anything is known of the screen.
pub fn wanted_size(stored: Option<(u16, u16)>) -> Vec2 {
    let size = stored.map_or(USUAL, |(width, height)| vec2(width.into(), height.into()));
    size.clamp(SMALLEST, Vec2::splat(8000.0))
}

#[derive(Debug, PartialEq)]
pub struct Placement {
    pub size: Vec2,
    /// Of the title bar, from the screen's corner.
    pub corner: Vec2,
}

/// `None` if even the smallest window needs the whole screen.
pub fn place(wanted: Vec2, screen: Vec2) -> Option<Placement> {
    let room = screen - FURNITURE;
    let size = wanted.min(room);
    (size.max(SMALLEST) == size).then(|| Placement { size, corner: (room - size) / 2.0 })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_window_leaves_room_for_its_title_and_the_task_bar() {
        let on = |width, height, scale| place(wanted_size(None), vec2(width, height) / scale);
        let placed = |size, corner| Some(Placement { size, corner });
        assert_eq!(on(1920.0, 1080.0, 1.0), placed(USUAL, vec2(352.0, 112.0)));
        assert_eq!(on(1920.0, 1080.0, 1.5), placed(vec2(1200.0, 624.0), vec2(32.0, 0.0)));
        assert_eq!(on(1366.0, 768.0, 1.25), None);
    }

    #[test]
    fn a_wild_stored_size_is_tamed() {
        assert_eq!(wanted_size(Some((1, 65_000))), vec2(900.0, 8000.0));
    }
}
