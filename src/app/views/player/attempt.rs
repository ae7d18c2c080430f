//! One level being played, and what follows from each change to its game.

use super::advice::Advice;
use super::grip::Grip;
use crate::analysis::{self, Code, Deadlock, Fingerprint};
use crate::app::state::Shared;
use crate::puzzle::{Game, Grid, Level, Metric, Mode, Moves, Tile};
use crate::store::{Change, Record, Saved};

/// Why a level cannot be played.
pub struct Obstacle {
    pub reason: String,
    /// A reverse game takes its boxes from the goals, and so needs no others.
    pub allows_reverse: bool,
}

/// The game changes at once and the picture trails it by `lag` steps. So input is never refused or
/// queued for the sake of an animation.
pub struct Attempt {
    pub game: Game,
    /// The games that a restart or a load replaced, which undo brings back.
    pub former: Vec<Game>,
    pub record: Record,
    pub is_test: bool,
    /// The moves are somebody else's, and count for nothing.
    pub is_watching: bool,
    pub is_replaying: bool,
    pub lag: f32,

    pub deadlock: Option<Deadlock>,
    pub advice: Advice,
    pub grip: Option<Grip>,
    /// What to say about the win.
    pub praise: &'static str,
    pub floor: Grid<bool>,
    /// The board without the boxes and pushers that can move.
    pub scenery: Grid<Tile>,
    fingerprint: Fingerprint,
}

/// Whether a game is kept as progress. A play-test starts afresh, but pulls may be a design that
/// exists nowhere else.
fn is_stored(mode: Mode, is_test: bool) -> bool {
    !is_test || mode == Mode::Reverse
}

impl Attempt {
    pub fn new(
        shared: &Shared,
        level: &Level,
        mode: Option<Mode>,
        is_test: bool,
    ) -> Result<Self, Obstacle> {
        let (board, report) = (&level.board, analysis::check(level));
        let record = shared.progress.record(board);
        let mode = mode
            .or(record.games.last().map(|game| game.moves.mode).filter(|_| !is_test))
            .unwrap_or_default();
        let allows_reverse = report.pushers == 1 && report.goals > 0;
        let is_fatal = |code| match code {
            Code::BoxGoalMismatch => mode == Mode::Forward || report.goals == 0,
            code => matches!(code, Code::OtherVariant | Code::NoPusher | Code::NoBoxes),
        };
        let fault = report.problems.iter().find(|problem| is_fatal(problem.code));
        let Some(mut game) = Game::new(board, mode).filter(|_| fault.is_none()) else {
            let reason = fault.map(|problem| format!("{}.", problem.message)).unwrap_or_default();
            return Err(Obstacle { reason, allows_reverse });
        };
        if let Some(saved) = record.game(mode).filter(|_| is_stored(mode, is_test))
            && let Some((stored, _)) = Game::load(board, &saved.moves)
        {
            game = stored;
            game.seek(saved.place);
            // A finished game waits on the redo list.
            game.seek(if game.position().is_solved() { 0 } else { saved.place });
        }
        let area = game.position().area();
        let ground =
            |square| if area.at(square) { board.at(square).ground() } else { board.at(square) };
        let scenery = Grid::from_fn(board.width(), board.height(), ground);
        Ok(Self {
            deadlock: analysis::find_deadlock(game.position()),
            game,
            former: Vec::new(),
            record,
            is_test,
            is_watching: false,
            is_replaying: false,
            lag: 0.0,

            advice: Advice::default(),
            grip: None,
            praise: "",
            floor: board.interior(),
            scenery,
            fingerprint: Fingerprint::of(board),
        })
    }

    pub fn pause(&mut self) {
        (self.is_replaying, self.lag) = (false, 0.0);
        self.advice.clear();
    }

    /// Makes the player's own moves, which are animated.
    pub fn play(&mut self, shared: &mut Shared, moves: impl FnOnce(&mut Game)) {
        let position = self.game.position();
        if self.is_watching {
            return shared.toasts.note("You are watching. Press Esc, or play on from here.");
        } else if position.is_solved() && position.mode() == Mode::Forward {
            return;
        }
        let (before, pushes) = ((self.game.cursor(), position.pusher()), Some(position.pushes()));
        moves(&mut self.game);
        if (self.game.cursor(), self.game.position().pusher()) != before {
            let added = self.game.done().get(before.0..).unwrap_or_default();
            let is_animated =
                shared.settings.animate && !added.iter().any(|s| s.kind().is_grouped());
            self.lag =
                if is_animated && !added.is_empty() { self.lag + added.len() as f32 } else { 0.0 };
            self.is_replaying = false;
            self.changed(shared, pushes);
        }
    }

    /// Goes to another place in the history, at once.
    pub fn travel(&mut self, shared: &mut Shared, go: impl FnOnce(&mut Game)) {
        self.pause();
        go(&mut self.game);
        self.changed(shared, None);
    }

    /// Puts another game in this one's place, in a way that can be undone.
    pub fn replace(&mut self, shared: &mut Shared, game: Game, is_watching: bool) {
        if !self.is_watching && !self.game.line().is_empty() {
            self.former.push(self.game.clone());
        }
        self.is_watching = is_watching;
        self.travel(shared, |current| *current = game);
    }

    /// Makes the watched moves so far the player's own, without those to come.
    pub fn take_over(&mut self, shared: &mut Shared) {
        if let Some((game, _)) = Game::load(self.game.position().start(), &self.game.moves()) {
            self.replace(shared, game, false);
        }
    }

    /// Goes back to the game that was replaced last.
    pub fn restore(&mut self, shared: &mut Shared) {
        let position = self.game.position();
        if let Some(game) =
            self.former.pop().or_else(|| Game::new(position.start(), position.mode()))
        {
            self.is_watching = false;
            self.travel(shared, |current| *current = game);
        }
    }

    /// Runs the animation and the replay.
    pub fn advance(&mut self, shared: &mut Shared) {
        self.advice.poll();
        if self.lag == 0.0 && !self.is_replaying {
            return;
        }
        // The picture hurries when it is far behind, so that a long path is never tedious.
        let speed = shared.settings.steps_per_second.max(if self.is_replaying {
            0.0
        } else {
            self.lag * 2.5
        });
        self.lag -= speed * shared.ctx.input(|input| input.stable_dt).min(0.1);
        let (cursor, pushes) = (self.game.cursor(), Some(self.game.position().pushes()));
        while self.is_replaying && self.lag <= 0.0 {
            self.is_replaying = self.game.redo().is_some();
            self.lag += f32::from(self.is_replaying);
        }
        self.lag = self.lag.max(0.0);
        if self.game.cursor() != cursor {
            self.changed(shared, pushes);
        }
        shared.ctx.request_repaint();
    }

    pub fn saved(&self, title: &str) -> Saved {
        Saved { title: title.to_owned(), moves: self.game.line(), place: self.game.cursor() }
    }

    pub fn store(&mut self, shared: &Shared, change: Change) {
        self.record.apply(change.clone());
        shared.progress.change(self.game.position().start(), &self.fingerprint, change);
    }

    /// `pushes` is the count before the change, if steps were only added: a walk changes no deadlock
    /// and no hint.
    fn changed(&mut self, shared: &mut Shared, pushes: Option<usize>) {
        shared.ctx.request_repaint();
        (self.grip, self.praise) = (None, "");
        if pushes != Some(self.game.position().pushes()) {
            self.advice.clear();
            self.deadlock = analysis::find_deadlock(self.game.position());
        }
        if self.is_watching {
            return;
        }
        if is_stored(self.game.position().mode(), self.is_test) {
            self.store(shared, Change::Game(self.saved("")));
        }
        if let Some(solution) = self.solution() {
            self.praise = self.keep(shared, solution);
        }
    }

    /// The forward solution that this game amounts to, if it is won.
    pub fn solution(&self) -> Option<Moves> {
        match self.game.position().mode() {
            _ if !self.game.position().is_solved() => None,
            Mode::Forward => Some(self.game.moves()),
            Mode::Reverse => analysis::forward_solution(&self.game),
        }
    }

    /// Returns what to say about it.
    fn keep(&mut self, shared: &mut Shared, solution: Moves) -> &'static str {
        let rank = |moves: &Moves, metric| moves.metrics().rank(metric);
        let is_best =
            |metric| self.record.solutions().all(|old| rank(&solution, metric) < rank(old, metric));
        let is_record =
            self.record.is_solved() && (is_best(Metric::Pushes) || is_best(Metric::Moves));
        self.store(shared, Change::Solution(Saved::finished(solution.clone())));
        if !self.is_test || shared.document().is_read_only() {
            return if is_record { "That is your best so far." } else { "" };
        }
        let state = shared.document().state();
        shared.change_level("keep solution", |level| _ = level.add_solution(solution.clone()));
        match shared.document().state() == state {
            true => "The level already has a solution as good.",
            false => "The solution is kept with the level.",
        }
    }
}
