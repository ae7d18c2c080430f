//! The solver's help in a game: a hint, and whether it can still be won.

use std::sync::Arc;
use std::time::Duration;

use egui::Context;

use crate::app::kit::jobs::{Job, finished, limits};
use crate::cancel::Cancel;
use crate::puzzle::{Direction, Game, Level, Metric, Moves, Position, Square};
use crate::solver::{self, Aim, Verdict};

const PATIENCE: Duration = Duration::from_secs(10);

pub enum Answer {
    /// With the box to push next, if that was asked.
    Solvable(Option<(Square, Direction)>),
    /// With the last place in the game that is known to be solvable.
    Lost(Option<usize>),
    Unknown(String),
}

/// About the position that it was asked in. Any push clears it.
#[derive(Default)]
pub struct Advice {
    job: Option<Job<(Answer, Option<Moves>)>>,
    pub answer: Option<Answer>,
    /// A whole solution through the last hint, so that following hints never goes in circles.
    line: Option<Moves>,
}

impl Advice {
    pub fn clear(&mut self) {
        (self.job, self.answer) = (None, None);
    }

    pub fn poll(&mut self) {
        if let Some((answer, line)) = finished(&mut self.job) {
            (self.answer, self.line) = (Some(answer), line.or(self.line.take()));
        }
    }

    pub fn push(&self) -> Option<(Square, Direction)> {
        if let Some(Answer::Solvable(push)) = self.answer { push } else { None }
    }

    pub fn is_thinking(&self) -> bool {
        self.job.is_some()
    }

    pub fn ask(&mut self, ctx: &Context, level: Arc<Level>, game: Game, wants_push: bool) {
        let line = self.line.clone();
        self.job = Some(Job::spawn(ctx, move |worker| {
            let known: Vec<_> = line.into_iter().chain(level.solutions()).collect();
            match way_on(&game, &known, &worker.cancel) {
                Ok(mut line) => {
                    let push = next_push(&mut line).filter(|_| wants_push);
                    (Answer::Solvable(push), Some(line.line()))
                }
                Err(Verdict::Unknown(reason)) => (Answer::Unknown(reason.to_string()), None),
                Err(_) => {
                    let is_solvable = |game: &Game| way_on(game, &known, &worker.cancel).is_ok();
                    (Answer::Lost(game.last_place_where(is_solvable)), None)
                }
            }
        }));
    }
}

/// A game that stands as this one does, with a solution on its redo list.
fn way_on(game: &Game, known: &[Moves], cancel: &Cancel) -> Result<Game, Verdict> {
    let here = game.position();
    let (board, reach) = (here.start(), here.reach());
    let is_here = |there: &Position| {
        let same_pushers = here.pushers().len() == 1 || here.pushers() == there.pushers();
        reach.at(there.pusher()) && there.boxes() == here.boxes() && same_pushers
    };
    for (mut line, _) in known.iter().filter_map(|moves| Game::load(board, moves)) {
        while line.cursor() > 0 && !cancel.is_cancelled() {
            line.seek(line.before_last_push());
            if is_here(line.position()) {
                return Ok(line);
            }
        }
    }
    // The shortest way makes the most sensible hint, where it is quickly found.
    let verdict =
        match solver::solve(here, Aim::Fewest(Metric::Pushes), &limits(PATIENCE / 20, cancel)) {
            Verdict::Unknown(_) => solver::solve(here, Aim::Any, &limits(PATIENCE, cancel)),
            verdict => verdict,
        };
    let Verdict::Solved { moves, .. } = verdict else { return Err(verdict) };
    let (mut line, _) = Game::load(board, &Moves::forward([game.done(), &moves.steps].concat()))
        .ok_or(Verdict::Invalid)?;
    line.seek(game.cursor());
    Ok(line)
}

fn next_push(line: &mut Game) -> Option<(Square, Direction)> {
    line.seek(line.after_next_push());
    let step = line.done().last().filter(|step| step.is_push())?;
    Some((line.position().pusher(), step.direction()))
}
