//! What a search is asked for, and what it answers.

use std::time::Duration;

use crate::cancel::Cancel;
use crate::puzzle::{Metric, Moves};

/// What a search may spend.
#[derive(Clone, Debug)]
pub struct Limits {
    pub time: Duration,
    /// In bytes, for all threads together.
    pub memory: usize,
    pub threads: usize,
    pub cancel: Cancel,
}

impl Default for Limits {
    fn default() -> Self {
        let time = Duration::from_secs(10);
        Self { time, memory: 1 << 30, threads: 1, cancel: Cancel::default() }
    }
}

/// Which solution to look for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Aim {
    Any,
    Fewest(Metric),
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Verdict {
    /// `optimal` names the metric by which no solution is shorter, if that was proved.
    Solved {
        moves: Moves,
        optimal: Option<Metric>,
    },
    /// Proved to have no solution.
    Unsolvable,
    Unknown(Reason),
    /// Not a level: no pusher, no boxes, unequal numbers of boxes and goals, or another game.
    Invalid,
}

/// Why a search ended without an answer.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
pub enum Reason {
    #[error("the search ran out of time")]
    Time,
    #[error("the search ran out of memory")]
    Memory,
    #[error("the search was cancelled")]
    Cancelled,
    #[error("the solver cannot move several pushers")]
    SeveralPushers,
    #[error("the level is too large for the solver")]
    TooLarge,
    /// A solution failed its replay. It takes a bug to get here.
    #[error("the solver made a mistake")]
    Fault,
}

/// What is known so far of a position's fewest pushes.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Standing {
    /// With the shortest solution found.
    pub verdict: Verdict,
    /// No solution has fewer pushes.
    pub lower_bound: usize,
}

/// The fewest pushes lie between these, both included.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Bounds {
    pub lower: usize,
    /// The pushes of the shortest solution found.
    pub upper: Option<usize>,
}
