//! What one edit would do to a level, for each square that it could be made on.

use std::time::Duration;

use super::rating::{Depth, rate};
use crate::puzzle::{Board, Metric, Mode, Moves, Position, Square};
use crate::solver::{Aim, Limits, Precedent, Verdict, solve, solve_after};

/// How long one search may take in each round. The easy squares all come before the hard ones.
const ROUNDS: [Duration; 3] =
    [Duration::from_millis(30), Duration::from_millis(300), Duration::from_secs(2)];

/// What an edit is judged by.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Gauge {
    #[default]
    Difficulty,
    /// The fewest.
    Pushes,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Reading {
    pub value: f32,
    pub is_estimate: bool,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Outcome {
    /// Proved so, or no level at all, as when a wall cuts a goal off.
    Unsolvable,
    /// With its figure, if that has been found.
    Solvable(Option<Reading>),
    /// The search ran out of time.
    Unknown,
}

/// Which board an outcome is of.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Case {
    Present,
    EditAt(Square),
}

pub struct WhatIf<'a> {
    pub board: &'a Board,
    pub squares: Vec<Square>,
    /// The board after the edit on a square. `None` if it cannot be made there.
    pub edit: &'a dyn Fn(Square) -> Option<Board>,
    pub gauge: Gauge,
}

impl WhatIf<'_> {
    /// Reports the present board first, and then always the square nearest to `focus`, which may
    /// move meanwhile. A case may be reported again, with more known. The time limit is not used.
    pub fn survey(
        &self,
        limits: &Limits,
        focus: impl Fn() -> Square,
        mut report: impl FnMut(Case, Outcome),
    ) {
        let mut present = Trial::default();
        let mut open: Vec<_> = self.squares.iter().map(|&s| (s, Trial::default())).collect();
        for time in ROUNDS {
            let limits = &Limits { time, ..limits.clone() };
            if !present.is_settled() {
                present.advance(self.board, None, Some(self.gauge), limits);
                if limits.cancel.is_cancelled() {
                    return;
                }
                report(Case::Present, present.outcome);
            }
            let last =
                present.solution.as_ref().map(|moves| Precedent { board: self.board, moves });
            // With no figure to compare with, the time goes to telling solvable from unsolvable.
            let gauge = Some(self.gauge).filter(|_| present.is_settled());
            let mut waiting = std::mem::take(&mut open);
            while let Some((square, mut trial)) = take_nearest(&mut waiting, focus()) {
                let board = (self.edit)(square);
                board.iter().for_each(|board| trial.advance(board, last, gauge, limits));
                if limits.cancel.is_cancelled() {
                    return;
                } else if board.is_some() {
                    report(Case::EditAt(square), trial.outcome);
                    open.extend((!trial.is_settled()).then_some((square, trial)));
                }
            }
        }
    }
}

fn take_nearest(trials: &mut Vec<(Square, Trial)>, focus: Square) -> Option<(Square, Trial)> {
    let distance = |&index: &usize| {
        let Square { x, y } = trials[index].0 - focus;
        i64::from(x).pow(2) + i64::from(y).pow(2)
    };
    (0..trials.len()).min_by_key(distance).map(|index| trials.swap_remove(index))
}

/// What is known so far of one board.
struct Trial {
    outcome: Outcome,
    solution: Option<Moves>,
}

impl Default for Trial {
    fn default() -> Self {
        Self { outcome: Outcome::Unknown, solution: None }
    }
}

impl Trial {
    fn is_settled(&self) -> bool {
        matches!(self.outcome, Outcome::Unsolvable | Outcome::Solvable(Some(_)))
    }

    fn advance(
        &mut self,
        board: &Board,
        last: Option<Precedent>,
        gauge: Option<Gauge>,
        limits: &Limits,
    ) {
        let Some(position) = Position::new(board, Mode::Forward) else {
            self.outcome = Outcome::Unsolvable;
            return;
        };
        if self.solution.is_none() {
            match solve_after(&position, last, limits) {
                Verdict::Solved { moves, .. } => self.solution = Some(moves),
                Verdict::Unsolvable | Verdict::Invalid => self.outcome = Outcome::Unsolvable,
                Verdict::Unknown(_) => {}
            }
        }
        if self.solution.is_some() {
            self.outcome =
                Outcome::Solvable(gauge.and_then(|gauge| read(gauge, &position, limits)));
        }
    }
}

fn read(gauge: Gauge, position: &Position, limits: &Limits) -> Option<Reading> {
    match gauge {
        Gauge::Difficulty => {
            let rating = rate(position.start(), Depth::Full, limits).ok()?;
            Some(Reading { value: rating.difficulty, is_estimate: rating.is_estimate() })
        }
        Gauge::Pushes => match solve(position, Aim::Fewest(Metric::Pushes), limits) {
            Verdict::Solved { moves, .. } => {
                Some(Reading { value: moves.metrics().pushes as f32, is_estimate: false })
            }
            _ => None,
        },
    }
}
