//! The Play view.

mod advice;
mod advice_panel;
mod attempt;
mod grip;
mod painting;
mod panel;
mod playing;
mod pointer;
mod timeline;

use egui::{CentralPanel, Ui};

use self::attempt::{Attempt, Obstacle};
use crate::app::kit::board::{BoardView, Camera, Framing};
use crate::app::kit::icons::Icon;
use crate::app::kit::theme::canvas_frame;
use crate::app::kit::widgets;
use crate::app::state::{Action, Shared};
use crate::app::views::panels::{Details, Status, Strip, no_levels, strip_panel};
use crate::document::{LevelId, Revision};
use crate::puzzle::{Game, Mode, Transform};
use crate::store::View;

#[derive(Default)]
pub struct Player {
    pub camera: Camera,
    /// In a reverse game, a plain step leaves the box behind where it is.
    pub walks_freely: bool,
    /// A play-test starts afresh, and keeps its solution with the level.
    is_test: bool,
    level: Option<(LevelId, Revision)>,
    attempt: Option<Attempt>,
    /// The last forward play-test, which undo brings back in the next one of the same board.
    last_test: Option<Game>,
    obstacle: Option<Obstacle>,
    details: Details,
    strip: Strip,
}

impl Player {
    pub fn sync(&mut self, shared: &Shared) {
        if shared.view != View::Play {
            let is_passing = self.is_test
                || self.obstacle.is_some()
                || self.attempt.as_ref().is_some_and(|s| s.is_watching);
            self.level = self.level.filter(|_| !is_passing);
            self.is_test = false;
            self.attempt.iter_mut().for_each(Attempt::pause);
        } else if self.level != shared.document().entry().map(|entry| (entry.id, entry.revision)) {
            self.open(shared, None);
            self.camera = Camera::default();
        }
    }

    /// Without a mode, goes on in whichever was played last.
    fn open(&mut self, shared: &Shared, mode: Option<Mode>) {
        let is_forward_test =
            |s: &&mut Attempt| s.is_test && s.game.position().mode() == Mode::Forward;
        let old = self.attempt.as_mut().filter(is_forward_test);
        if let Some(old) = old.filter(|old| !old.is_watching && old.game.cursor() > 0) {
            self.last_test = Some(old.game.clone());
        }
        let entry = shared.entry();
        self.level = entry.as_ref().map(|entry| (entry.id, entry.revision));
        (self.attempt, self.obstacle) =
            match entry.map(|entry| Attempt::new(shared, &entry.level, mode, self.is_test)) {
                Some(Ok(attempt)) => (Some(attempt), None),
                Some(Err(obstacle)) => (None, Some(obstacle)),
                None => (None, None),
            };
        if let Some(new) = self.attempt.as_mut().filter(is_forward_test) {
            let is_same = |old: &Game| old.position().start() == new.game.position().start();
            new.former.extend(self.last_test.clone().filter(is_same));
        }
    }

    pub fn start_test(&mut self, shared: &Shared) {
        (self.is_test, self.camera) = (true, Camera::default());
        self.open(shared, Some(Mode::Forward));
    }

    pub fn toggle_mode(&mut self, shared: &mut Shared) {
        let pushers = self.game().map_or(1, |game| game.position().pushers().len());
        match self.is_reverse() {
            true => self.open(shared, Some(Mode::Forward)),
            false if pushers > 1 => {
                shared.toasts.note("Reverse mode needs a level with one pusher.")
            }
            false => self.open(shared, Some(Mode::Reverse)),
        }
    }

    /// Changes only how the board is shown, and with it what the arrow keys mean.
    pub fn turn_view(&mut self, by: Transform) {
        self.camera.set_turn(self.camera.turn().then(by));
    }

    pub fn is_turned(&self) -> bool {
        self.camera.turn() != Transform::default()
    }

    pub fn game(&self) -> Option<&Game> {
        self.attempt.as_ref().map(|attempt| &attempt.game)
    }

    pub fn is_test(&self) -> bool {
        self.is_test
    }

    pub fn is_reverse(&self) -> bool {
        self.game().is_some_and(|game| game.position().mode() == Mode::Reverse)
    }

    pub fn has_won(&self) -> bool {
        self.game().is_some_and(|game| game.position().is_solved())
    }

    pub fn takes_advice(&self) -> bool {
        self.game().is_some() && !self.is_reverse() && !self.has_won()
    }

    pub fn show(&mut self, ui: &mut Ui, shared: &mut Shared) -> Status {
        let central = CentralPanel::default().frame(canvas_frame(ui));
        let Some(entry) = shared.entry() else {
            central.show(ui, |ui| no_levels(ui, shared));
            return Status::default();
        };
        strip_panel(ui, shared, |ui, shared| self.strip.show(ui, shared));
        if let Some(obstacle) = &self.obstacle {
            central.show(ui, |ui| {
                widgets::empty_view(
                    ui,
                    Icon::Warning,
                    "This level cannot be played",
                    &obstacle.reason,
                    |ui| {
                        match entry.level.foreign {
                            Some(_) => shared.controls.button(ui, Action::NextLevel, "Next level"),
                            None => shared.controls.primary_button(
                                ui,
                                Action::ShowEdit,
                                "Go to the editor",
                            ),
                        }
                        if obstacle.allows_reverse {
                            shared.controls.button(
                                ui,
                                Action::Reverse,
                                "Pull boxes from the goals",
                            );
                        }
                    },
                );
            });
            return Status::default();
        }
        self.attempt.iter_mut().for_each(|attempt| attempt.advance(shared));
        widgets::side_panel(ui, "game", |ui| self.panel(ui, shared, &entry));
        let Some(attempt) = &mut self.attempt else { return Status::default() };
        attempt.timeline(ui, shared);
        let board = &entry.level.board;
        let zoom = central.show(ui, |ui| {
            let framing = Framing { bounds: board.bounds(), margin: 0.8, smallest_tile: 14.0 };
            let scene = attempt.scene();
            self.camera.follow(scene.pusher);
            let view = BoardView::new(ui, &mut self.camera, framing);
            attempt.draw(&view, shared, &scene);
            attempt.follow_pointer(&view, shared);
            attempt.banner(ui, view.response.rect, shared);
            view.zoom_percent()
        });
        Status {
            hint: attempt.hint(),
            summary: format!("{}×{}", board.width(), board.height()),
            zoom: Some(zoom.inner),
        }
    }
}
