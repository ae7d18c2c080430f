//! A level as a document holds it.

use std::sync::{Arc, OnceLock};

use super::{as_name, fresh_number};
use crate::analysis::{Code, Fingerprint, check};
use crate::design::Assessment;
use crate::puzzle::{Canvas, Level, Metric, Metrics, Square};

/// Stays with a level through edits and reordering, for as long as the program runs.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct LevelId(u64);

/// Names one version of one level's board. Undo brings the old revision back with the old board,
/// so whatever was cached under it is good again.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Revision(u64);

/// One version of a level. It never changes: an edit makes a new entry with the same id.
#[derive(Debug)]
pub struct Entry {
    pub id: LevelId,
    pub revision: Revision,
    pub level: Arc<Level>,
    /// Where the board lies on the editor's canvas. Not saved.
    pub origin: Square,
    facts: OnceLock<Facts>,
}

/// What the library shows, filters and sorts by.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Facts {
    /// The first error that the checks found.
    pub error: Option<String>,
    /// The checks alone prove it unsolvable.
    pub is_deadlocked: bool,
    pub boxes: usize,
    /// Of the stored solution with the fewest pushes.
    pub solution: Option<Metrics>,
    /// The [`Fingerprint::key`].
    pub key: u128,
}

impl Facts {
    /// What is known of the level, given what is `remembered` of its board. `None` if it has an
    /// error that leaves nothing to solve.
    pub fn assessment(&self, remembered: Option<Assessment>) -> Option<Assessment> {
        match remembered.unwrap_or(Assessment::Undecided) {
            _ if self.is_deadlocked => Some(Assessment::Unsolvable),
            _ if self.error.is_some() => None,
            Assessment::Undecided if self.solution.is_some() => Some(Assessment::Solvable(None)),
            known => Some(known),
        }
    }
}

impl Entry {
    pub fn new(level: impl Into<Arc<Level>>) -> Arc<Self> {
        let number = fresh_number();
        Self::build(LevelId(number), Revision(number), level.into(), Square::default())
    }

    fn build(id: LevelId, revision: Revision, level: Arc<Level>, origin: Square) -> Arc<Self> {
        Arc::new(Self { id, revision, level, origin, facts: OnceLock::new() })
    }

    /// The next version of this level.
    pub fn changed(&self, level: Level, origin: Square) -> Arc<Self> {
        let is_same = (&level.board, &level.foreign, origin)
            == (&self.level.board, &self.level.foreign, self.origin);
        let revision = if is_same { self.revision } else { Revision(fresh_number()) };
        Self::build(self.id, revision, Arc::new(level), origin)
    }

    pub fn canvas(&self) -> Canvas {
        Canvas { board: self.level.board.clone(), origin: self.origin }
    }

    /// Works them out on first use, which for a large level is too slow for the UI thread.
    pub fn facts(&self) -> &Facts {
        self.facts.get_or_init(|| {
            let report = check(&self.level);
            Facts {
                error: report.errors().next().map(|problem| problem.message.clone()),
                is_deadlocked: report.problem(Code::Deadlock).is_some(),
                boxes: report.boxes,
                solution: self.level.best_solution(Metric::Pushes).map(|moves| moves.metrics()),
                key: Fingerprint::of(&self.level.board).key(),
            }
        })
    }

    pub fn known_facts(&self) -> Option<&Facts> {
        self.facts.get()
    }

    /// The title, or "Level 3" for the untitled level at index 2.
    pub fn name(&self, index: usize) -> String {
        match as_name(&self.level.title) {
            name if name.is_empty() => format!("Level {}", index + 1),
            name => name,
        }
    }
}
