//! The Play view.

mod advice;
mod commands;
mod painting;
mod panel;
mod pointer;
mod session;
mod timeline;

use egui::{CentralPanel, Ui};

use self::session::{Obstacle, Session};
use super::actions::Action;
use super::board::{BoardView, Camera, Framing};
use super::chrome::Status;
use super::details::Details;
use super::icons::Icon;
use super::shell::Shell;
use super::strip::Strip;
use super::theme::canvas_frame;
use super::widgets;
use crate::document::{LevelId, Revision};
use crate::puzzle::{Game, Mode};
use crate::store::View;

#[derive(Default)]
pub struct Player {
    pub camera: Camera,
    /// In a reverse game, a plain step leaves the box behind where it is.
    pub walks_freely: bool,
    /// A play-test starts afresh, and keeps its solution with the level.
    is_test: bool,
    level: Option<(LevelId, Revision)>,
    session: Option<Session>,
    /// The last forward play-test, which undo brings back in the next one of the same board.
    last_test: Option<Game>,
    obstacle: Option<Obstacle>,
    details: Details,
    strip: Strip,
}

impl Player {
    pub fn sync(&mut self, shell: &Shell) {
        if shell.view != View::Play {
            let is_passing = self.is_test
                || self.obstacle.is_some()
                || self.session.as_ref().is_some_and(|s| s.is_watching);
            self.level = self.level.filter(|_| !is_passing);
            self.is_test = false;
            self.session.iter_mut().for_each(Session::pause);
        } else if self.level != shell.document().entry().map(|entry| (entry.id, entry.revision)) {
            self.open(shell, None);
            self.camera = Camera::default();
        }
    }

    /// Without a mode, goes on in whichever was played last.
    fn open(&mut self, shell: &Shell, mode: Option<Mode>) {
        let is_forward_test =
            |s: &&mut Session| s.is_test && s.game.position().mode() == Mode::Forward;
        let old = self.session.as_mut().filter(is_forward_test);
        if let Some(old) = old.filter(|old| !old.is_watching && old.game.cursor() > 0) {
            self.last_test = Some(old.game.clone());
        }
        let entry = shell.entry();
        self.level = entry.as_ref().map(|entry| (entry.id, entry.revision));
        (self.session, self.obstacle) =
            match entry.map(|entry| Session::new(shell, &entry.level, mode, self.is_test)) {
                Some(Ok(session)) => (Some(session), None),
                Some(Err(obstacle)) => (None, Some(obstacle)),
                None => (None, None),
            };
        if let Some(new) = self.session.as_mut().filter(is_forward_test) {
            let is_same = |old: &Game| old.position().start() == new.game.position().start();
            new.former.extend(self.last_test.clone().filter(is_same));
        }
    }

    pub fn start_test(&mut self, shell: &Shell) {
        (self.is_test, self.camera) = (true, Camera::default());
        self.open(shell, Some(Mode::Forward));
    }

    pub fn toggle_mode(&mut self, shell: &mut Shell) {
        let pushers = self.game().map_or(1, |game| game.position().pushers().len());
        match self.is_reverse() {
            true => self.open(shell, Some(Mode::Forward)),
            false if pushers > 1 => {
                shell.toasts.note("Reverse mode needs a level with one pusher.")
            }
            false => self.open(shell, Some(Mode::Reverse)),
        }
    }

    pub fn game(&self) -> Option<&Game> {
        self.session.as_ref().map(|session| &session.game)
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

    pub fn show(&mut self, ui: &mut Ui, shell: &mut Shell) -> Status {
        let central = CentralPanel::default().frame(canvas_frame(ui));
        let Some(entry) = shell.entry() else {
            central.show(ui, |ui| super::library::no_levels(ui, shell));
            return Status::default();
        };
        self.strip.show(ui, shell);
        if let Some(obstacle) = &self.obstacle {
            central.show(ui, |ui| {
                widgets::empty_view(
                    ui,
                    Icon::Warning,
                    "This level cannot be played",
                    &obstacle.reason,
                    |ui| {
                        match entry.level.foreign {
                            Some(_) => shell.button(ui, Action::NextLevel, "Next level"),
                            None => shell.primary_button(ui, Action::ShowEdit, "Go to the editor"),
                        }
                        if obstacle.allows_reverse {
                            shell.button(ui, Action::Reverse, "Pull boxes from the goals");
                        }
                    },
                );
            });
            return Status::default();
        }
        self.session.iter_mut().for_each(|session| session.advance(shell));
        widgets::side_panel(ui, "game", |ui| self.panel(ui, shell, &entry));
        let Some(session) = &mut self.session else { return Status::default() };
        session.timeline(ui, shell);
        let board = &entry.level.board;
        let zoom = central.show(ui, |ui| {
            let framing = Framing { bounds: board.bounds(), margin: 0.8, smallest_tile: 14.0 };
            let scene = session.scene();
            if session.followed.replace(scene.pusher) != Some(scene.pusher) {
                self.camera.follow(scene.pusher);
            }
            let view = BoardView::new(ui, &mut self.camera, framing);
            session.draw(&view, shell, &scene);
            session.follow_pointer(&view, shell);
            session.banner(ui, view.response.rect, shell);
            view.zoom_percent()
        });
        Status {
            hint: session.hint(),
            summary: format!("{}×{}", board.width(), board.height()),
            zoom: Some(zoom.inner),
        }
    }
}
