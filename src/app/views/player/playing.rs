//! What the keys and buttons do to the game.

use super::Player;
use super::attempt::Attempt;
use crate::analysis::Fingerprint;
use crate::app::state::{Request, Shared};
use crate::format;
use crate::puzzle::{Board, Direction, Game, Illegal, Level, Mode, Moves};
use crate::store::{Change, Saved, View};

impl Player {
    fn with(&mut self, act: impl FnOnce(&mut Attempt)) {
        self.attempt.as_mut().map(act);
    }

    /// `is_shifted` swaps pulling and walking in a reverse game.
    pub fn step(&mut self, shared: &mut Shared, direction: Direction, is_shifted: bool) {
        let pull = self.walks_freely == is_shifted;
        let direction = self.camera.turn().inverse().direction(direction);
        self.with(|attempt| attempt.play(shared, |game| step(game, direction, pull)));
    }

    pub fn next_pusher(&mut self, shared: &mut Shared) {
        self.with(|attempt| {
            attempt.play(shared, |game| {
                let (pushers, active) = (game.position().pushers(), game.position().pusher());
                let next =
                    pushers.iter().cycle().skip_while(|&&pusher| pusher != active).nth(1).copied();
                let _ = game.change_pusher(next.unwrap_or(active));
            })
        });
    }

    pub fn can_undo(&self) -> bool {
        self.attempt.as_ref().is_some_and(|s| s.game.cursor() > 0 || !s.former.is_empty())
    }

    fn go_back(&mut self, shared: &mut Shared, go: impl FnOnce(&mut Game)) {
        self.with(|attempt| match attempt.game.cursor() {
            0 => attempt.restore(shared),
            _ => attempt.travel(shared, go),
        });
    }

    pub fn undo(&mut self, shared: &mut Shared) {
        self.go_back(shared, |game| _ = game.undo());
    }

    pub fn undo_push(&mut self, shared: &mut Shared) {
        self.go_back(shared, |game| game.seek(game.before_last_push()));
    }

    pub fn redo(&mut self, shared: &mut Shared) {
        self.with(|attempt| attempt.travel(shared, |game| _ = game.redo()));
    }

    pub fn redo_push(&mut self, shared: &mut Shared) {
        self.with(|attempt| attempt.travel(shared, |game| game.seek(game.after_next_push())));
    }

    pub fn seek(&mut self, shared: &mut Shared, place: usize) {
        self.with(|attempt| attempt.travel(shared, |game| game.seek(place)));
    }

    /// The moves stay on the redo list, and undo goes back to where the game stood.
    pub fn restart(&mut self, shared: &mut Shared) {
        self.with(|attempt| {
            if attempt.game.cursor() > 0 {
                let mut game = attempt.game.clone();
                game.seek(0);
                attempt.replace(shared, game, attempt.is_watching);
            }
        });
    }

    pub fn toggle_replay(&mut self, shared: &mut Shared) {
        self.with(|attempt| {
            let was_replaying = attempt.is_replaying;
            if attempt.game.undone().is_empty() && !was_replaying {
                attempt.travel(shared, |game| game.seek(0));
            }
            attempt.is_replaying = !was_replaying;
            shared.ctx.request_repaint();
        });
    }

    pub fn back(&mut self, shared: &mut Shared) {
        match &mut self.attempt {
            Some(attempt) if attempt.grip.is_some() => attempt.grip = None,
            _ if self.is_test => shared.view = View::Edit,
            Some(attempt) if attempt.is_watching => attempt.restore(shared),
            Some(attempt) => attempt.pause(),
            None => {}
        }
    }

    /// Replaces the game with these moves, as far as they are legal.
    pub(super) fn load(
        &mut self,
        shared: &mut Shared,
        moves: &Moves,
        place: Option<usize>,
        is_watching: bool,
    ) {
        if self.game().is_none_or(|game| game.position().mode() != moves.mode) {
            self.open(shared, Some(moves.mode));
        }
        let Some(attempt) = &mut self.attempt else { return };
        let Some((mut game, refusal)) = Game::load(attempt.game.position().start(), moves) else {
            return;
        };
        if let Some(refusal) = refusal {
            shared.toasts.note(format!("Loaded up to where {refusal}."));
        }
        game.seek(place.unwrap_or(usize::MAX));
        attempt.replace(shared, game, is_watching);
    }

    /// Plays somebody else's moves from the start, or shows them at their mark.
    pub fn watch(&mut self, shared: &mut Shared, moves: &Moves, mark: Option<usize>) {
        match std::mem::replace(&mut shared.view, View::Play) {
            View::Edit => self.start_test(shared),
            _ => self.sync(shared),
        }
        self.load(shared, moves, mark.or(Some(0)), true);
        self.with(|attempt| attempt.is_replaying = mark.is_none());
    }

    /// Takes moves, or else levels to play.
    pub fn paste(&mut self, shared: &mut Shared, text: &str) {
        match format::read_moves(text) {
            Ok((moves, mark)) => self.load(shared, &moves, mark, false),
            Err(error) => shared.send(Request::PlayText {
                text: text.to_owned(),
                if_no_level: format!("No moves were loaded. See {error}"),
            }),
        }
    }

    pub fn copy_moves(&mut self, shared: &mut Shared) {
        match self.game().map(Game::moves).filter(|moves| !moves.is_empty()) {
            Some(moves) => shared.copy_text("the moves", moves.to_string()),
            None => shared.toasts.note("There are no moves to copy yet."),
        }
    }

    /// The position, or after a win the level with the solution just played.
    pub fn copy(&mut self, shared: &mut Shared) {
        let (Some(attempt), Some(entry)) = (&self.attempt, shared.entry()) else { return };
        let Some(solution) = attempt.solution() else {
            let level = Level::from(attempt.game.position().canvas().board);
            return shared
                .copy_text("the position", format::level_text(&level, format::CopyStyle::Plain));
        };
        let Level { board, title, author, .. } = &*entry.level;
        let author = if author.is_empty() { &shared.document().header().author } else { author };
        let level = Level { title: title.clone(), author: author.clone(), ..board.clone().into() };
        shared
            .copy_text("the level with this solution", format::solved_level_text(level, solution));
    }

    /// A name that none of the player's snapshots of this level has.
    pub fn free_snapshot_title(&self) -> String {
        let snapshots = || self.attempt.iter().flat_map(|attempt| &attempt.record.snapshots);
        let is_free = |title: &String| snapshots().all(|old| old.title != *title);
        (1..).map(|number| format!("Snapshot {number}")).find(is_free).unwrap_or_default()
    }

    pub fn take_snapshot(&mut self, shared: &mut Shared, title: &str) {
        self.with(|attempt| attempt.store(shared, Change::Snapshot(attempt.saved(title))));
        shared.toasts.success(format!("Kept “{title}” under Your games."));
    }

    /// The player may have gone on to another level since it was removed.
    pub fn restore_snapshot(&mut self, shared: &Shared, board: &Board, saved: Saved) {
        shared.progress.change(board, &Fingerprint::of(board), Change::Snapshot(saved));
        self.with(|attempt| {
            attempt.record = shared.progress.record(attempt.game.position().start())
        });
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
