//! How a suggestion differs from the level.

use std::fmt;

use crate::analysis::counted;
use crate::design::sweep::{Draft, missing};
use crate::puzzle::Square;

/// An edit adds or removes a wall, or moves one piece.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Edits {
    pub walls_added: Vec<Square>,
    pub walls_removed: Vec<Square>,
    /// Walls that go up outside, where an outer one was removed. They are not counted as edits.
    pub closing_walls: usize,
    pub goals: Moved,
    pub boxes: Moved,
    pub moves_pusher: bool,
}

/// The squares that pieces of one kind left, and those that they came to.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Moved {
    pub from: Vec<Square>,
    pub to: Vec<Square>,
}

impl Moved {
    fn between(old: &[Square], new: &[Square]) -> Self {
        Self { from: missing(old, new).collect(), to: missing(new, old).collect() }
    }

    fn count(&self) -> usize {
        self.from.len().max(self.to.len())
    }
}

impl Edits {
    pub fn between(old: &Draft, new: &Draft, closing_walls: usize) -> Self {
        let floor = Moved::between(&old.room.floor, &new.room.floor);
        Self {
            walls_added: floor.from,
            walls_removed: floor.to,
            closing_walls,
            goals: Moved::between(&old.room.goals, &new.room.goals),
            boxes: Moved::between(&old.boxes, &new.boxes),
            moves_pusher: old.pusher != new.pusher,
        }
    }

    pub fn count(&self) -> usize {
        self.in_room() + self.boxes.count() + usize::from(self.moves_pusher)
    }

    /// The edits of walls and goals.
    pub fn in_room(&self) -> usize {
        self.walls_added.len() + self.walls_removed.len() + self.goals.count()
    }

    pub fn boxes_removed(&self) -> usize {
        self.boxes.from.len().saturating_sub(self.boxes.to.len())
    }

    /// Whether two suggestions are one idea: half of what they put down is the same, or they only
    /// take the same piece to different places.
    pub fn are_alike(&self, other: &Self) -> bool {
        let (mut shared, mut all) = (0, 0);
        for (these, those) in self.placed().into_iter().zip(other.placed()) {
            let only_these = missing(these, those).count();
            shared += these.len() - only_these;
            all += those.len() + only_these;
        }
        let lifts_the_same =
            self.only_lifted().is_some_and(|piece| other.only_lifted() == Some(piece));
        self.boxes_removed() == other.boxes_removed() && (2 * shared >= all || lifts_the_same)
    }

    fn placed(&self) -> [&[Square]; 4] {
        [&self.walls_added, &self.walls_removed, &self.goals.to, &self.boxes.to]
    }

    /// The goal or else the box that was taken up, if that is the one edit.
    fn only_lifted(&self) -> Option<[Option<&Square>; 2]> {
        let lifted = [self.goals.from.first(), self.boxes.from.first()];
        (self.count() == 1 && lifted != [None, None]).then_some(lifted)
    }
}

/// "2 boxes moved, 1 wall added".
impl fmt::Display for Edits {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (left, came) = (self.boxes.from.len(), self.boxes.to.len());
        let boxes_placed = if left < came { came } else { 0 };
        let parts = [
            (boxes_placed, "box", "boxes", "placed"),
            (came - boxes_placed, "box", "boxes", "moved"),
            (self.boxes_removed(), "box", "boxes", "removed"),
            (self.goals.to.len(), "goal", "goals", "moved"),
            (self.walls_added.len(), "wall", "walls", "added"),
            (self.walls_removed.len(), "wall", "walls", "removed"),
        ];
        let parts = parts.into_iter().filter(|part| part.0 > 0);
        let mut parts: Vec<_> =
            parts.map(|(n, one, many, verb)| format!("{} {verb}", counted(n, one, many))).collect();
        if self.moves_pusher && boxes_placed == 0 {
            parts.push(if parts.is_empty() { "Pusher moved" } else { "pusher moved" }.to_owned());
        }
        f.write_str(&parts.join(", "))
    }
}
