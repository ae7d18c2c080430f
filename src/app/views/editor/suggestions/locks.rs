//! The squares that suggestions must leave alone.

use std::collections::BTreeSet;

use egui::{Color32, PointerButton, Ui};

use crate::app::kit::board::{BoardView, Pointer};
use crate::app::kit::icons::Icon;
use crate::app::kit::theme::MARK;
use crate::app::kit::widgets;
use crate::puzzle::{Region, Square};

#[derive(Default)]
pub struct Locks {
    pub squares: BTreeSet<Square>,
    /// The pointer locks squares rather than draws.
    pub is_in_hand: bool,
    /// While a button is held: whether it locks or frees.
    stroke: Option<bool>,
}

impl Locks {
    pub fn is_being_drawn(&self) -> bool {
        self.stroke.is_some()
    }

    /// Locks the squares or, if they all are locked, frees them.
    pub fn toggle(&mut self, region: Region) {
        let locks = !region.squares().all(|square| self.squares.contains(&square));
        region.squares().for_each(|square| self.set(square, locks));
    }

    fn set(&mut self, square: Square, is_locked: bool) {
        if is_locked {
            self.squares.insert(square);
        } else {
            self.squares.remove(&square);
        }
    }

    pub fn follow_pointer(&mut self, view: &BoardView) {
        for event in view.pointer_events() {
            if let Pointer::Press(button, square, _) = event {
                self.stroke =
                    Some(button == PointerButton::Primary && !self.squares.contains(&square));
            }
            let (Pointer::Press(_, square, _) | Pointer::Move(square) | Pointer::Release(square)) =
                event;
            if let Some(locks) = self.stroke {
                self.set(square, locks);
            }
            self.stroke.take_if(|_| matches!(event, Pointer::Release(_)));
        }
        // The release can be lost, as when another window takes the pointer.
        self.stroke.take_if(|_| !view.response.ctx.input(|input| input.pointer.any_down()));
    }

    pub fn draw(&self, ui: &Ui, view: &BoardView) {
        view.shade(1.0, self.squares.iter().map(|&square| (square, Color32::from_black_alpha(70))));
        let (visible, side) = (view.visible(), (view.tile * 0.36).clamp(10.0, 18.0).round());
        for &square in self.squares.iter().filter(|&&s| view.tile >= 16.0 && visible.contains(s)) {
            let centre = view.rect(square).right_top() + egui::vec2(-0.7, 0.7) * side;
            view.painter.circle_filled(centre, 0.66 * side, Color32::from_black_alpha(170));
            widgets::paint_icon(ui, Icon::Lock, centre, side, Color32::WHITE);
        }
        if let Some(square) = view.hovered().filter(|_| self.is_in_hand) {
            view.outline(Region::of(square), MARK);
        }
    }
}
