//! What is worth remembering of a board: whether it can be solved, and how hard it is.

use std::fmt;
use std::time::Duration;

use serde::{Deserialize, Serialize};

use super::rating::{Basis, Depth, Rating, Unrated, rate};
use crate::puzzle::Level;
use crate::solver::{Aim, Limits, Reason, Verdict, solve_level};

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub enum Assessment {
    /// A search has ended without an answer.
    Undecided,
    /// Proved to have no solution.
    Unsolvable,
    /// Without a grade if the level is of a kind that cannot be rated.
    Solvable(Option<Grade>),
}

/// A rating's figure, without its reasons.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Grade {
    pub difficulty: f32,
    pub is_estimate: bool,
}

/// A rating is limited by its own work. This only keeps a stalled machine from waiting for ever.
const RATING_TIME: Duration = Duration::from_secs(120);

/// The time limit is for the verdict. `None` if it was cancelled.
pub fn assess(level: &Level, limits: &Limits) -> Option<Assessment> {
    let rating = rate(&level.board, Depth::Full, &Limits { time: RATING_TIME, ..limits.clone() });
    let solvable = Assessment::Solvable(rating.as_ref().ok().map(Grade::from));
    Some(match rating {
        Err(Unrated::Stopped(Reason::Cancelled)) => return None,
        Err(Unrated::Unsolvable) => Assessment::Unsolvable,
        Ok(Rating { basis: Basis::Whole(_) | Basis::OneSolution(_), .. }) => solvable,
        _ if level.solutions().next().is_some() => solvable,
        _ => match solve_level(level, Aim::Any, limits) {
            Verdict::Solved { .. } => solvable,
            Verdict::Unsolvable => Assessment::Unsolvable,
            Verdict::Unknown(Reason::Cancelled) => return None,
            Verdict::Unknown(_) | Verdict::Invalid => Assessment::Undecided,
        },
    })
}

impl From<&Rating> for Grade {
    fn from(rating: &Rating) -> Self {
        Self { difficulty: rating.difficulty, is_estimate: rating.is_estimate() }
    }
}

impl Assessment {
    pub fn grade(self) -> Option<Grade> {
        if let Self::Solvable(grade) = self { grade } else { None }
    }

    /// Whether it says anything that `old` does not.
    pub fn improves_on(self, old: Self) -> bool {
        match self {
            Self::Undecided => false,
            Self::Solvable(None) => old == Self::Undecided,
            Self::Unsolvable | Self::Solvable(Some(_)) => self != old,
        }
    }
}

impl fmt::Display for Assessment {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Undecided => f.write_str("Not yet solved"),
            Self::Unsolvable => f.write_str("Unsolvable"),
            Self::Solvable(None) => f.write_str("Solvable"),
            Self::Solvable(Some(grade)) => write!(f, "Difficulty {grade}"),
        }
    }
}

impl fmt::Display for Grade {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}{:.1}", if self.is_estimate { "≈" } else { "" }, self.difficulty)
    }
}
