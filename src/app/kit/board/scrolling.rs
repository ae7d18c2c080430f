//! Telling two fingers on a touchpad, which pan, from a mouse wheel, which zooms.

use egui::{Modifiers, MouseWheelSource, MouseWheelUnit, Vec2, vec2};

pub enum Motion {
    /// In points.
    Pan(Vec2),
    Zoom(f32),
}

/// X11 and Windows report both in lines, and do not say which it was. But a wheel turns by whole
/// notches and up or down only, and fingers never keep to that for long.
#[derive(Clone, Debug, Default)]
pub struct Scrolling {
    /// When fingers were last seen, in seconds.
    fingers_seen: Option<f64>,
}

impl Scrolling {
    const POINTS_A_LINE: f32 = 40.0;
    /// A longer pause than this, in seconds, ends a movement of the fingers.
    const PAUSE: f64 = 0.5;

    pub fn motion(
        &mut self,
        now: f64,
        (unit, source): (MouseWheelUnit, MouseWheelSource),
        delta: Vec2,
        modifiers: Modifiers,
    ) -> Motion {
        let is_notch = unit != MouseWheelUnit::Point && delta.x == 0.0 && delta.y.fract() == 0.0;
        let goes_on = self.fingers_seen.is_some_and(|last| now - last < Self::PAUSE);
        let is_wheel = source == MouseWheelSource::Wheel || (is_notch && !goes_on);
        self.fingers_seen = (!is_wheel).then_some(now);
        let points =
            if unit == MouseWheelUnit::Point { delta } else { delta * Self::POINTS_A_LINE };
        if modifiers.shift {
            Motion::Pan(vec2(points.x + points.y, 0.0))
        } else if modifiers.command || modifiers.ctrl || (is_wheel && delta.x == 0.0) {
            Motion::Zoom(1.15_f32.powf((points.y / Self::POINTS_A_LINE).clamp(-5.0, 5.0)))
        } else {
            Motion::Pan(points)
        }
    }
}
