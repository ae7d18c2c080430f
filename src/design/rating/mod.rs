//! How hard a level is for people. `docs/designing.md` says how far to trust the figure.
//!
//! A board is first turned to a fixed orientation, and each search is limited by counted work, not
//! by the clock. So a level has one figure, on every run and however it lies.

mod features;
mod homing;
mod model;
mod remarks;
mod weights;

pub use features::Measures;
pub use model::Model;
pub use remarks::Remark;
#[cfg(feature = "internals")]
pub use {features::Feature, model::Term};

use std::time::Instant;

use crate::analysis::Fingerprint;
use crate::puzzle::{Board, Metric, Mode, Moves, Position};
use crate::solver::{
    Aim, Chart, Limits, Reason, Verdict, chart_shortest, chart_solution, solve_within,
};

/// Raise it with any change to the features, the weights or the amounts of work below, so that
/// stored ratings are dropped.
pub const MODEL_VERSION: u32 = 2;

// In units of about a nanosecond.
const QUICK_WORK: u64 = 1_500_000;
const CHART_WORK: u64 = 250_000_000;
const SOLVER_WORK: [(Aim, u64); 2] =
    [(Aim::Fewest(Metric::Pushes), 150_000_000), (Aim::Any, 600_000_000)];

/// How much work a rating may take.
#[derive(Clone, Copy, Debug)]
pub enum Depth<'a> {
    /// About a millisecond. If that does not cover the level, the estimate follows this solution.
    Quick(&'a Moves),
    /// A second or so at most.
    Full,
}

/// What a rating rests on.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Basis {
    /// Every shortest solution, and every trap along them.
    Whole(Measures),
    /// One solution, which need not be the shortest.
    OneSolution(Measures),
    /// Only that the solver has no easy time with so many boxes. The level may be unsolvable.
    Size { boxes: usize },
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Rating {
    /// From 1 to 10.
    pub difficulty: f32,
    pub basis: Basis,
    /// What it took, in units of about a nanosecond. A search by the solver counts in full.
    pub work: u64,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Unrated {
    /// No pusher, no boxes, or unequal numbers of boxes and goals.
    Invalid,
    Unsolvable,
    Stopped(Reason),
}

impl From<Reason> for Unrated {
    fn from(reason: Reason) -> Self {
        Self::Stopped(reason)
    }
}

/// The `limits` can stop a rating, but never change it. A quick one that is no estimate is the same
/// as the full one.
pub fn rate(board: &Board, depth: Depth, limits: &Limits) -> Result<Rating, Unrated> {
    let position = upright(board)?;
    let mut examiner = Examiner { limits, work: 0 };
    let work = if matches!(depth, Depth::Full) { CHART_WORK } else { QUICK_WORK };
    let chart = chart_shortest(&position, work, limits)?;
    let basis = match (examiner.measure(&position, chart)?, depth) {
        (Some(measures), _) => Basis::Whole(measures),
        (None, Depth::Quick(solution)) => examiner.follow(&start(board)?, solution)?,
        (None, Depth::Full) => examiner.estimate(&position)?,
    };
    Ok(Rating::new(basis, examiner.work))
}

/// The rating that a level would get if it were too large to chart. Weights are fitted to these.
#[cfg(any(test, feature = "internals"))]
pub fn estimate(board: &Board, limits: &Limits) -> Result<Rating, Unrated> {
    let mut examiner = Examiner { limits, work: 0 };
    Ok(Rating::new(examiner.estimate(&upright(board)?)?, examiner.work))
}

impl Rating {
    fn new(basis: Basis, work: u64) -> Self {
        let difficulty = match &basis {
            Basis::Whole(measures) => weights::WHOLE.difficulty(measures),
            Basis::OneSolution(measures) => weights::ONE_SOLUTION.difficulty(measures),
            // Not fitted: there are no results for such levels. Those like them that are solved
            // get about this.
            Basis::Size { boxes } => 9.5 - 16.0 / (6.0 + *boxes as f32),
        };
        Self { difficulty, basis, work }
    }

    pub fn is_estimate(&self) -> bool {
        !matches!(self.basis, Basis::Whole(_))
    }

    /// Unless the rating is an estimate, the pushes are the fewest.
    pub fn measures(&self) -> Option<&Measures> {
        match &self.basis {
            Basis::Whole(measures) | Basis::OneSolution(measures) => Some(measures),
            Basis::Size { .. } => None,
        }
    }

    /// The weightiest first.
    pub fn reasons(&self) -> Vec<Remark> {
        match &self.basis {
            Basis::Whole(measures) => remarks::remarks(&weights::WHOLE, measures),
            Basis::OneSolution(measures) => remarks::remarks(&weights::ONE_SOLUTION, measures),
            Basis::Size { .. } => {
                let text = "Too large to examine, and so judged by its size".into();
                let points = self.difficulty - Model::scale(weights::WHOLE.typical);
                vec![Remark { text, points }]
            }
        }
    }
}

fn upright(board: &Board) -> Result<Position, Unrated> {
    start(&Fingerprint::of(board).transform.board(board))
}

fn start(board: &Board) -> Result<Position, Unrated> {
    let position = Position::new(board, Mode::Forward).ok_or(Unrated::Invalid)?;
    let boxes = position.boxes().count(|has_box| has_box);
    let goals = position.area().squares().filter(|&square| position.is_target(square)).count();
    if boxes == 0 || boxes != goals {
        Err(Unrated::Invalid)
    } else if position.pushers().len() > 1 {
        Err(Reason::SeveralPushers.into())
    } else {
        Ok(position)
    }
}

/// Keeps count of one rating's work.
struct Examiner<'a> {
    limits: &'a Limits,
    work: u64,
}

impl Examiner<'_> {
    fn estimate(&mut self, position: &Position) -> Result<Basis, Unrated> {
        for (aim, work) in SOLVER_WORK {
            self.work += work;
            let began = Instant::now();
            match solve_within(position, aim, work, self.limits) {
                Verdict::Solved { moves, .. } => return self.follow(position, &moves),
                Verdict::Unknown(Reason::Time) if began.elapsed() < self.limits.time => {}
                Verdict::Unknown(reason) => return Err(reason.into()),
                Verdict::Unsolvable => return Err(Unrated::Unsolvable),
                Verdict::Invalid => return Err(Unrated::Invalid),
            }
        }
        Ok(by_size(position))
    }

    fn follow(&mut self, position: &Position, solution: &Moves) -> Result<Basis, Unrated> {
        let chart = chart_solution(position, solution, CHART_WORK, self.limits)?;
        Ok(self.measure(position, chart)?.map_or_else(|| by_size(position), Basis::OneSolution))
    }

    fn measure(
        &mut self,
        position: &Position,
        (chart, work): (Chart, u64),
    ) -> Result<Option<Measures>, Unrated> {
        self.work += work;
        match chart {
            Chart::Drawn(junctions) => {
                let measures = Measures::of(position, &junctions, &self.limits.cancel);
                Ok(Some(measures.ok_or(Reason::Cancelled)?))
            }
            Chart::Unsolvable => Err(Unrated::Unsolvable),
            Chart::Unfinished => Ok(None),
        }
    }
}

fn by_size(position: &Position) -> Basis {
    Basis::Size { boxes: position.boxes().count(|has_box| has_box) }
}
