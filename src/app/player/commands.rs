//! What the keys and buttons do to the game.

use super::Player;
use super::session::Session;
use crate::analysis::level_from_game;
use crate::app::dialogs::{Prompt, Question};
use crate::app::shell::Shell;
use crate::format;
use crate::puzzle::{Direction, Game, Illegal, Level, Mode, Moves};
use crate::store::{Change, View};

impl Player {
    fn with(&mut self, act: impl FnOnce(&mut Session)) {
        self.session.as_mut().map(act);
    }

    /// `is_shifted` swaps pulling and walking in a reverse game.
    pub fn step(&mut self, shell: &mut Shell, direction: Direction, is_shifted: bool) {
        let pull = self.walks_freely == is_shifted;
        self.with(|session| session.play(shell, |game| step(game, direction, pull)));
    }

    pub fn next_pusher(&mut self, shell: &mut Shell) {
        self.with(|session| {
            session.play(shell, |game| {
                let (pushers, active) = (game.position().pushers(), game.position().pusher());
                let next =
                    pushers.iter().cycle().skip_while(|&&pusher| pusher != active).nth(1).copied();
                let _ = game.change_pusher(next.unwrap_or(active));
            })
        });
    }

    pub fn can_undo(&self) -> bool {
        self.session.as_ref().is_some_and(|s| s.game.cursor() > 0 || !s.former.is_empty())
    }

    fn go_back(&mut self, shell: &mut Shell, go: impl FnOnce(&mut Game)) {
        self.with(|session| match session.game.cursor() {
            0 => session.restore(shell),
            _ => session.travel(shell, go),
        });
    }

    pub fn undo(&mut self, shell: &mut Shell) {
        self.go_back(shell, |game| _ = game.undo());
    }

    pub fn undo_push(&mut self, shell: &mut Shell) {
        self.go_back(shell, |game| game.seek(game.before_last_push()));
    }

    pub fn redo(&mut self, shell: &mut Shell) {
        self.with(|session| session.travel(shell, |game| _ = game.redo()));
    }

    pub fn redo_push(&mut self, shell: &mut Shell) {
        self.with(|session| session.travel(shell, |game| game.seek(game.after_next_push())));
    }

    pub fn seek(&mut self, shell: &mut Shell, place: usize) {
        self.with(|session| session.travel(shell, |game| game.seek(place)));
    }

    /// The moves stay on the redo list, and undo goes back to where the game stood.
    pub fn restart(&mut self, shell: &mut Shell) {
        self.with(|session| {
            if session.game.cursor() > 0 {
                let mut game = session.game.clone();
                game.seek(0);
                session.replace(shell, game, session.is_watching);
            }
        });
    }

    pub fn toggle_replay(&mut self, shell: &mut Shell) {
        self.with(|session| {
            let was_replaying = session.is_replaying;
            if session.game.undone().is_empty() && !was_replaying {
                session.travel(shell, |game| game.seek(0));
            }
            session.is_replaying = !was_replaying;
            shell.ctx.request_repaint();
        });
    }

    pub fn back(&mut self, shell: &mut Shell) {
        match &mut self.session {
            Some(session) if session.grip.is_some() => session.grip = None,
            _ if self.is_test => shell.view = View::Edit,
            Some(session) if session.is_watching => session.restore(shell),
            Some(session) => session.pause(),
            None => {}
        }
    }

    /// Replaces the game with these moves, as far as they are legal.
    pub(super) fn load(
        &mut self,
        shell: &mut Shell,
        moves: &Moves,
        place: Option<usize>,
        is_watching: bool,
    ) {
        if self.game().is_none_or(|game| game.position().mode() != moves.mode) {
            self.open(shell, Some(moves.mode));
        }
        let Some(session) = &mut self.session else { return };
        let Some((mut game, refusal)) = Game::load(session.game.position().start(), moves) else {
            return;
        };
        if let Some(refusal) = refusal {
            shell.toasts.note(format!("Loaded up to where {refusal}."));
        }
        game.seek(place.unwrap_or(usize::MAX));
        session.replace(shell, game, is_watching);
    }

    /// Plays somebody else's moves from the start, or shows them at their mark.
    pub fn watch(&mut self, shell: &mut Shell, moves: &Moves, mark: Option<usize>) {
        match std::mem::replace(&mut shell.view, View::Play) {
            View::Edit => self.start_test(shell),
            _ => self.sync(shell),
        }
        self.load(shell, moves, mark.or(Some(0)), true);
        self.with(|session| session.is_replaying = mark.is_none());
    }

    pub fn paste(&mut self, shell: &mut Shell, text: &str) {
        match format::read_moves(text) {
            Ok((moves, mark)) => self.load(shell, &moves, mark, false),
            Err(_) if format::read_text(text).is_ok() => {
                shell.toasts.note("That is a level. Paste it in the library to play it.")
            }
            Err(error) => shell.toasts.note(format!("No moves were loaded. See {error}")),
        }
    }

    pub fn copy_moves(&mut self, shell: &mut Shell) {
        match self.game().map(Game::moves).filter(|moves| !moves.is_empty()) {
            Some(moves) => shell.copy_text("the moves", moves.to_string()),
            None => shell.toasts.note("There are no moves to copy yet."),
        }
    }

    pub fn copy_position(&mut self, shell: &mut Shell) {
        if let Some(game) = self.game() {
            let level = Level::from(game.position().canvas().board);
            shell.copy_text("the position", format::level_text(&level, format::CopyStyle::Plain));
        }
    }

    pub fn ask_snapshot(&mut self, shell: &mut Shell) {
        let Some(session) = &self.session else { return };
        let is_free =
            |title: &String| session.record.snapshots.iter().all(|old| old.title != *title);
        let title =
            (1..).map(|number| format!("Snapshot {number}")).find(is_free).unwrap_or_default();
        shell.ask(Prompt::new(
            "Take a snapshot",
            "A name for this position:",
            &title,
            |shell, title| {
                let title = Some(title.trim().to_owned())
                    .filter(|title| !title.is_empty())
                    .ok_or("Give it a name.")?;
                shell.toasts.success(format!("Kept “{title}” under Your games."));
                shell.later(move |app| {
                    app.player.with(|session| {
                        session.store(&app.shell, Change::Snapshot(session.saved(&title)))
                    });
                });
                Ok(())
            },
        ));
    }

    pub fn edit_from_here(&mut self, shell: &mut Shell) {
        let (Some(game), Some(entry)) = (self.game(), shell.entry()) else { return };
        if game.position().boxes().at(game.position().pusher()) {
            return shell.toasts.note("Move the pusher off the box first.");
        }
        let (canvas, solution) = level_from_game(game);
        let text = match solution {
            Some(_) => "This position is sure to be solvable, and its solution comes with it.",
            None => "The boxes and the pusher start where they stand now.",
        };
        let question = Question::new("Edit from here", text);
        shell.ask(question.either(
            ["As a new level", "As this level’s start"],
            move |app, is_new| {
                let mut level = if is_new {
                    Level::from(canvas.board)
                } else {
                    entry.level.with_board(canvas.board)
                };
                solution.map(|moves| level.add_solution(moves));
                if is_new {
                    return app.shell.add_level(level);
                } else if app.shell.document().is_read_only() {
                    app.shell.edit_copy();
                }
                app.shell.workspace.active_mut().set_level(
                    "edit from here",
                    level,
                    entry.origin + canvas.origin,
                    None,
                );
                app.shell.view = View::Edit;
            },
        ));
    }
}

fn step(game: &mut Game, direction: Direction, pull: bool) {
    let mut result = game.step(direction, pull);
    if result == Err(Illegal::NothingToPull) {
        result = game.step(direction, false);
    }
    // Before the first pull, the pusher of a reverse game jumps over whatever is in its way.
    let position = game.position();
    if result.is_err() && position.mode() == Mode::Reverse && position.pushes() == 0 {
        let ahead =
            std::iter::successors(Some(position.pusher()), |square| Some(square.step(direction)));
        let landing = ahead
            .skip(1)
            .take_while(|&s| position.area().contains(s))
            .find(|&s| position.is_free(s));
        landing.map(|square| game.jump(square));
    }
}
