//! What the generator is asked for, and why it may be refused.

use std::ops::RangeInclusive;

use crate::design::appraisal::Score;
use crate::puzzle::Symmetry;

pub const MOST_BOXES: usize = 12;
pub const DIFFICULTIES: RangeInclusive<f32> = 1.0..=10.0;

/// What is left open is chosen anew for each level, to suit the rest.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Recipe {
    /// The most squares in the playing area.
    pub floor: Option<usize>,
    pub boxes: Option<usize>,
    pub aim: Target,
    /// Of the walls, the goals and the boxes.
    pub symmetry: Option<Symmetry>,
    pub count: usize,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Target {
    /// Within a point of this, and mostly within half a point.
    Difficulty(f32),
    /// As high as possible. By pushes or moves, looks count only if a symmetry is asked for.
    Most(Score),
}

impl Target {
    pub fn difficulty(self) -> Option<f32> {
        if let Self::Difficulty(difficulty) = self { Some(difficulty) } else { None }
    }

    pub fn score(self) -> Score {
        match self {
            Self::Difficulty(_) => Score::Difficulty,
            Self::Most(score) => score,
        }
    }
}

impl Default for Recipe {
    fn default() -> Self {
        let aim = Target::Most(Score::Difficulty);
        Self { floor: None, boxes: None, aim, symmetry: None, count: 10 }
    }
}

/// Why there are no levels.
#[derive(Clone, Copy, Debug, PartialEq, thiserror::Error)]
pub enum NoLevels {
    #[error("The number of boxes must be from 1 to {MOST_BOXES}")]
    Boxes,
    #[error("The difficulty must be from 1 to 10")]
    Difficulty,
    #[error(
        "That takes at least {0} squares: one for each box, one for the pusher and one to push to"
    )]
    TooLittleFloor(usize),
    #[error("With quarter turns, boxes come in fours, with perhaps one more in the middle")]
    QuarterTurns,
    #[error("A lone box with this symmetry would start on its goal, in the middle")]
    LoneBox,
    #[error("No level came within a point of difficulty {wanted}; the nearest was {nearest:.1}. {}", advice(*.nearest < *.wanted))]
    OutOfReach { wanted: f32, nearest: f32 },
    #[error("No level was found. Allow more floor or another symmetry, or search for longer")]
    NothingFound,
}

fn advice(was_too_easy: bool) -> &'static str {
    if was_too_easy {
        "Allow more floor and boxes, or search for longer"
    } else {
        "Try fewer boxes"
    }
}

impl Recipe {
    pub fn check(&self) -> Result<(), NoLevels> {
        if self.boxes.is_some_and(|boxes| !(1..=MOST_BOXES).contains(&boxes)) {
            return Err(NoLevels::Boxes);
        } else if matches!(self.aim, Target::Difficulty(wanted) if !DIFFICULTIES.contains(&wanted))
        {
            return Err(NoLevels::Difficulty);
        }
        let symmetry = self.symmetry.unwrap_or_default();
        let boxes = self.boxes.unwrap_or(fewest_boxes(symmetry));
        suits(symmetry, boxes)?;
        match self.floor {
            Some(floor) if floor < boxes + 2 => Err(NoLevels::TooLittleFloor(boxes + 2)),
            _ => Ok(()),
        }
    }
}

pub fn fewest_boxes(symmetry: Symmetry) -> usize {
    (1..4).find(|&boxes| suits(symmetry, boxes).is_ok()).unwrap_or(4)
}

/// Whether so many boxes can lie in this symmetry, and not all on their goals.
pub fn suits(symmetry: Symmetry, boxes: usize) -> Result<(), NoLevels> {
    match symmetry {
        Symmetry::QuarterTurn if boxes % 4 > 1 => Err(NoLevels::QuarterTurns),
        Symmetry::FourWay | Symmetry::HalfTurn | Symmetry::QuarterTurn if boxes == 1 => {
            Err(NoLevels::LoneBox)
        }
        _ => Ok(()),
    }
}
