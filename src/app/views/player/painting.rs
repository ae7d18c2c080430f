//! What the player shows on the board.

use egui::{Align2, Area, Color32, Frame, Id, Order, Rect, RichText, Ui, Vec2, vec2};

use super::attempt::Attempt;
use crate::analysis::counted;
use crate::app::kit::board::{BoardView, Tiles, corner};
use crate::app::kit::icons::Icon;
use crate::app::kit::theme::{ERROR_MARK, FOCUS_MARK, MARK, Palette};
use crate::app::kit::widgets;
use crate::app::kit::words::cost;
use crate::app::state::{Action, Shared};
use crate::puzzle::{Direction, Game, Mode, Region, Square, Step};
use crate::render::Sprite;

/// The game as the animation has it now.
pub struct Scene {
    /// Before the step that is under way.
    game: Game,
    /// The active pusher's corner, in squares.
    pub pusher: Vec2,
    facing: Option<Direction>,
    /// The square that a box is leaving, and how far it has come.
    sliding: Option<(Square, Vec2)>,
}

impl Attempt {
    pub(super) fn scene(&self) -> Scene {
        let mut game = self.game.clone();
        game.seek(game.cursor().saturating_sub(self.lag.ceil() as usize));
        let is_plain = |step: &&Step| !step.kind().is_grouped();
        let step = game.undone().first().filter(|_| self.lag > 0.0).filter(is_plain).copied();
        let position = game.position();
        let shift = step.map_or(Vec2::ZERO, |step| {
            corner(step.direction().offset()) * (self.lag.ceil() - self.lag)
        });
        let sliding = step
            .filter(|step| step.is_push())
            .map(|step| (position.box_move(position.pusher(), step.direction()).0, shift));
        // A pusher that pulls faces its box.
        let facing = step.or(game.done().last().filter(is_plain).copied()).map(|step| {
            let is_pull = step.is_push() && position.mode() == Mode::Reverse;
            if is_pull { step.direction().opposite() } else { step.direction() }
        });
        Scene { pusher: corner(position.pusher()) + shift, facing, sliding, game }
    }

    pub(super) fn draw(&mut self, view: &BoardView, shared: &mut Shared, scene: &Scene) {
        let (position, visible) = (scene.game.position(), view.visible());
        let mut tiles = Tiles::new(&mut shared.art, &shared.ctx, view.tile);
        tiles.board(view, Square::default(), &self.floor, &self.scenery);

        let is_goal = |corner: Vec2| {
            self.scenery
                .at(Square::new(corner.x.round() as i32, corner.y.round() as i32))
                .has_goal()
        };
        if position.mode() == Mode::Reverse {
            // Where the boxes must be pulled to.
            for square in
                position.area().squares().filter(|&s| visible.contains(s) && position.is_target(s))
            {
                let ghost = Color32::WHITE.gamma_multiply(0.35);
                tiles.sprite(view.rect(square), Sprite::Box { on_goal: false }, ghost);
            }
        }
        for square in position.boxes().squares().filter(|&square| visible.contains(square)) {
            let shift = scene
                .sliding
                .filter(|&(from, _)| from == square)
                .map_or(Vec2::ZERO, |(_, shift)| shift);
            let place = corner(square) + shift;
            tiles.sprite(
                view.rect_at(place),
                Sprite::Box { on_goal: is_goal(place) },
                Color32::WHITE,
            );
        }
        for &pusher in position.pushers().iter().filter(|&&pusher| pusher != position.pusher()) {
            let sprite = Sprite::Pusher { facing: None, on_goal: is_goal(corner(pusher)) };
            tiles.sprite(view.rect(pusher), sprite, Color32::from_gray(165));
        }
        let facing = scene.facing.map(|facing| view.turn.direction(facing));
        let sprite = Sprite::Pusher { facing, on_goal: is_goal(scene.pusher) };
        tiles.sprite(view.rect_at(scene.pusher), sprite, Color32::WHITE);
        tiles.paint(&view.painter);
        if position.pushers().len() > 1 {
            view.painter.circle_stroke(
                view.rect_at(scene.pusher).center(),
                view.tile * 0.52,
                (view.line_width(), MARK),
            );
        }
        self.draw_marks(view, shared);
    }

    fn draw_marks(&mut self, view: &BoardView, shared: &Shared) {
        if let Some(deadlock) =
            self.deadlock.as_ref().filter(|_| shared.settings.deadlock_warnings && self.lag == 0.0)
        {
            view.flag(deadlock.squares.iter().copied(), ERROR_MARK);
        }
        if let Some((from, direction)) = self.advice.push() {
            view.ring(from);
            view.arrow([from, from.step(direction)], FOCUS_MARK);
        }
        let hovered = view.hovered().filter(|&square| self.game.position().area().at(square));
        if let Some(grip) = &mut self.grip {
            let start = grip.paths.start();
            view.ring(start);
            view.dots(grip.paths.targets().squares(), FOCUS_MARK);
            let route = hovered.and_then(|target| grip.route(target, shared.settings.path_metric));
            let pushes = route.unwrap_or_default().iter().filter(|step| step.is_push());
            let squares = pushes.scan(start, |square, step| {
                *square = square.step(step.direction());
                Some(*square)
            });
            view.arrow(std::iter::once(start).chain(squares), FOCUS_MARK);
        } else if let Some(square) = hovered {
            view.outline(Region::of(square), MARK.gamma_multiply(0.6));
        }
    }

    fn result(&self) -> String {
        let metrics = self.game.metrics();
        match self.game.position().mode() {
            Mode::Forward => format!("Solved in {}", cost(metrics)),
            Mode::Reverse => {
                format!("Solved in reverse, with {}", counted(metrics.pushes, "pull", "pulls"))
            }
        }
    }

    /// The moment of winning.
    pub(super) fn banner(&self, ui: &Ui, board: Rect, shared: &mut Shared) {
        if !self.game.position().is_solved() || self.lag > 0.0 {
            return;
        }
        let area = Area::new(Id::unique("win"))
            .order(Order::Middle)
            .pivot(Align2::CENTER_TOP)
            .movable(false);
        area.fixed_pos(board.center_top() + vec2(0.0, 10.0)).show(ui.ctx(), |ui| {
            let palette = Palette::of(ui);
            Frame::popup(ui.style())
                .inner_margin(vec2(16.0, 9.0))
                .stroke((1.5, palette.accent))
                .show(ui, |ui| {
                    ui.style_mut().wrap_mode = Some(egui::TextWrapMode::Extend);
                    ui.spacing_mut().interact_size.y = 32.0;
                    ui.horizontal(|ui| {
                        ui.add(Icon::Star.image(ui.ctx(), 30.0, palette.accent));
                        ui.vertical(|ui| {
                            ui.spacing_mut().item_spacing.y = 1.0;
                            ui.label(RichText::new(self.result()).size(16.0));
                            let praise = Some(self.praise).filter(|praise| !praise.is_empty());
                            ui.label(
                                RichText::new(praise.unwrap_or("Enter goes on, R starts again."))
                                    .small()
                                    .weak(),
                            );
                        });
                        ui.add_space(8.0);
                        if widgets::icon_button(ui, Icon::Copy, "Copy the level with this solution")
                            .clicked()
                        {
                            shared.send(Action::Copy);
                        }
                        let is_last =
                            shared.document().current() + 1 == shared.document().entries().len();
                        let text = match (self.is_test, is_last) {
                            (true, _) => "Back to editing",
                            (false, false) => "Next level",
                            (false, true) => "To the library",
                        };
                        shared.controls.custom(ui, Action::Continue, |ui| {
                            ui.add(widgets::primary(ui, None, text))
                        });
                    });
                });
        });
    }
}
