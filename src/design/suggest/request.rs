//! What a designer asks for, and why it may be refused.

use std::collections::BTreeSet;

use crate::design::appraisal::Score;
use crate::puzzle::{Mirror, Moves, Square};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Wish {
    #[default]
    Harder,
    Easier,
    /// The best places for the boxes and the pusher. The room need have neither yet.
    HardestStart,
    Solvable,
    /// Less floor and fewer boxes, and no easier.
    Trim,
}

/// What a suggestion may alter. The pusher goes with the boxes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Changeable {
    pub boxes: bool,
    pub goals: bool,
    pub walls: bool,
}

impl Changeable {
    pub const ALL: Self = Self { boxes: true, goals: true, walls: true };
    pub const NOTHING: Self = Self { boxes: false, goals: false, walls: false };
    pub const BOXES: Self = Self { boxes: true, ..Self::NOTHING };
}

/// Squares are the canvas's.
#[derive(Clone, Debug, PartialEq)]
pub struct Request {
    pub wish: Wish,
    pub score: Score,
    pub changeable: Changeable,
    /// These squares stay exactly as they are.
    pub locks: BTreeSet<Square>,
    /// Walls, goals and boxes each keep this symmetry, if they have it now.
    pub mirror: Mirror,
    pub count: usize,
    /// A solution of the level as it is, for when the solver finds none.
    pub solution: Option<Moves>,
}

impl Default for Request {
    fn default() -> Self {
        Self {
            wish: Wish::default(),
            score: Score::default(),
            changeable: Changeable::ALL,
            locks: BTreeSet::new(),
            mirror: Mirror::default(),
            count: 4,
            solution: None,
        }
    }
}

/// Why there is nothing to suggest.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum NoSuggestion {
    #[error("The walls do not close round a room")]
    OpenWalls,
    #[error("The room has no goals. Place some, and boxes can be found for them")]
    NoGoals,
    #[error("The level needs a pusher and a box for each goal. A hardest start would place them")]
    NoStart,
    #[error("Suggestions are for levels with one pusher")]
    SeveralPushers,
    #[error("The room is too large to search for starts: the limit is about 50×50 squares")]
    TooLarge,
    #[error("Nothing may change. Allow boxes, goals or walls")]
    NothingMayChange,
    #[error("A hardest start moves the boxes, and they may not change")]
    BoxesMayNotChange,
    #[error("Trimming adds walls, or takes out boxes with their goals, and neither may change")]
    NothingMayGo,
    #[error("The level is unsolvable. Make it solvable first")]
    Unsolvable,
    #[error("Every box starts on a goal. A hardest start would take them off")]
    Solved,
    #[error("The level is solvable already")]
    Solvable,
    #[error("The solver did not settle the level as it is, so there is nothing to compare with")]
    Unsettled,
    #[error("This start is the hardest that the room allows{}: that is proved", within(*.limited))]
    AlreadyHardest { limited: bool },
    #[error("No start in this room can be solved{}: that is proved", within(*.limited))]
    NoSolvableStart { limited: bool },
    #[error("The level takes one push, and cannot be easier")]
    AlreadyEasiest,
    #[error("Nothing can go without making the level easier{}", within(*.limited))]
    NothingToTrim { limited: bool },
    #[error("No edit that is allowed makes the level solvable")]
    NoRepair,
    #[error("Nothing better was found. Allow more to change, or search for longer")]
    NothingFound,
}

fn within(limited: bool) -> &'static str {
    if limited { ", given the locks and the symmetry" } else { "" }
}
