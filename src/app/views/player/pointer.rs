//! Playing with the mouse.

use egui::{CursorIcon, PointerButton};

use super::attempt::Attempt;
use super::grip::Grip;
use crate::analysis::{BoxPaths, walk};
use crate::app::kit::board::{BoardView, Pointer};
use crate::app::state::Shared;
use crate::puzzle::{Game, Mode, Square, Step};

fn take_steps(game: &mut Game, steps: &[Step]) {
    let _ = steps.iter().try_for_each(|step| game.step(step.direction(), step.is_push()).map(drop));
}

impl Attempt {
    pub(super) fn follow_pointer(&mut self, view: &BoardView, shared: &mut Shared) {
        for event in view.pointer_events() {
            match event {
                Pointer::Press(PointerButton::Primary, square, _) => self.press(shared, square),
                Pointer::Press(..) if self.grip.is_some() => self.grip = None,
                Pointer::Press(..) => {
                    self.travel(shared, |game| game.seek(game.before_last_push()))
                }
                Pointer::Release(square) => {
                    let grip = self.grip.as_mut();
                    if grip.is_some_and(|grip| {
                        std::mem::take(&mut grip.is_held) && grip.paths.start() != square
                    }) {
                        self.carry(shared, square);
                    }
                }
                Pointer::Move(_) => continue,
            }
            shared.ctx.request_repaint();
        }
        if view.hovered().is_some_and(|square| self.game.position().boxes().at(square)) {
            shared.ctx.set_cursor_icon(CursorIcon::PointingHand);
        }
    }

    /// Takes the gripped box to a square. Returns false if it cannot get there.
    fn carry(&mut self, shared: &mut Shared, target: Square) -> bool {
        let metric = shared.settings.path_metric;
        let steps =
            self.grip.as_mut().and_then(|grip| grip.route(target, metric)).map(<[Step]>::to_vec);
        steps.map(|steps| self.play(shared, |game| take_steps(game, &steps))).is_some()
    }

    fn press(&mut self, shared: &mut Shared, square: Square) {
        if self.carry(shared, square) {
            return;
        }
        let (gripped, position) =
            (self.grip.take().map(|grip| grip.paths.start()), self.game.position());
        if position.boxes().at(square) {
            let paths = BoxPaths::new(position, square);
            if paths.targets().squares().next().is_none() {
                shared.toasts.note("That box cannot be moved from here.");
            } else if gripped != Some(square) {
                (self.grip, self.is_replaying) = (Some(Grip::new(paths)), false);
            }
        } else if position.pushers().contains(&square) {
            self.play(shared, |game| _ = game.change_pusher(square));
        } else if position.mode() == Mode::Reverse && position.pushes() == 0 {
            self.play(shared, |game| _ = game.jump(square));
        } else if let Some(steps) = walk(position, square).filter(|_| gripped.is_none()) {
            self.play(shared, |game| take_steps(game, &steps));
        }
    }

    /// For the status bar.
    pub(super) fn hint(&self) -> String {
        let position = self.game.position();
        let hint = match position.mode() {
            _ if self.grip.is_some() => {
                "Click a dot to take the box there · Right-click or Esc: let go"
            }
            _ if self.is_watching => "Space: pause or go on · Z, Y: step · Esc: stop watching",
            Mode::Reverse if position.pushes() == 0 => {
                "Click any square to jump there, then step away from a box to pull it"
            }
            Mode::Reverse => {
                "Arrows: pull · Shift+arrows: walk · Click a box to drag it · E: edit from here"
            }
            Mode::Forward if position.pushers().len() > 1 => {
                "Arrows: move · Tab or click: change pusher · Z: undo · R: restart"
            }
            Mode::Forward => "Arrows: move · Click a square or a box · Z: undo · R: restart",
        };
        let back = if self.is_test && self.grip.is_none() && !self.is_watching {
            " · Esc: back to the editor"
        } else {
            ""
        };
        format!("{hint}{back}")
    }
}
