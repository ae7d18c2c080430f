//! What a player has done on one board.

use serde::{Deserialize, Serialize};

use super::versioned::Versioned;
use crate::puzzle::{Board, Metric, Mode, Moves, Snapshot, Transform};

#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(default)]
pub struct Record {
    /// The fingerprint's text. In a file, all moves are in its orientation.
    pub(super) board: String,
    /// The games in progress, at most one in each mode. The one played last comes last.
    pub games: Vec<Saved>,
    pub snapshots: Vec<Saved>,
    pub fewest_moves: Option<Saved>,
    pub fewest_pushes: Option<Saved>,
}

impl Versioned for Record {
    const VERSION: u32 = 1;
    const WHAT: &'static str = "progress";
}

#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Saved {
    #[serde(default, skip_serializing_if = "String::is_empty")]
    pub title: String,
    /// With the redo list.
    #[serde(with = "lurd")]
    pub moves: Moves,
    /// How many of the steps have been played.
    pub place: usize,
}

impl Saved {
    pub fn finished(moves: Moves) -> Self {
        Self { title: String::new(), place: moves.len(), moves }
    }

    pub fn snapshot(&self) -> Snapshot {
        let mark = (self.place < self.moves.len()).then_some(self.place);
        Snapshot {
            title: self.title.clone(),
            notes: String::new(),
            moves: self.moves.clone(),
            mark,
        }
    }

    fn transform(&mut self, board: &Board, transform: Transform) {
        (self.moves, self.place) = transform.moves(board, &self.moves, self.place);
    }
}

/// Changes, not whole records, go to the disk. So two running copies add to each other's progress.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Change {
    Game(Saved),
    /// A forward solution, which is kept if it is the best by either metric.
    Solution(Saved),
    /// Replaces any with the same title.
    Snapshot(Saved),
    RemoveSnapshot(String),
}

impl Change {
    pub(super) fn transform(&mut self, board: &Board, transform: Transform) {
        if let Self::Game(saved) | Self::Solution(saved) | Self::Snapshot(saved) = self {
            saved.transform(board, transform);
        }
    }
}

impl Record {
    pub fn is_solved(&self) -> bool {
        self.fewest_pushes.is_some()
    }

    pub fn game(&self, mode: Mode) -> Option<&Saved> {
        self.games.iter().find(|game| game.moves.mode == mode)
    }

    pub fn solutions(&self) -> impl Iterator<Item = &Moves> {
        self.fewest_moves.iter().chain(&self.fewest_pushes).map(|saved| &saved.moves)
    }

    pub fn apply(&mut self, change: Change) {
        match change {
            Change::Game(game) => {
                self.games.retain(|old| old.moves.mode != game.moves.mode);
                self.games.push(game);
            }
            Change::Solution(new) => {
                let slots = [
                    (&mut self.fewest_moves, Metric::Moves),
                    (&mut self.fewest_pushes, Metric::Pushes),
                ];
                for (best, metric) in slots {
                    let rank = |saved: &Saved| saved.moves.metrics().rank(metric);
                    if best.as_ref().is_none_or(|old| rank(&new) < rank(old)) {
                        *best = Some(new.clone());
                    }
                }
            }
            Change::Snapshot(snapshot) => {
                self.snapshots.retain(|old| old.title != snapshot.title);
                self.snapshots.push(snapshot);
            }
            Change::RemoveSnapshot(title) => self.snapshots.retain(|old| old.title != title),
        }
    }

    /// Turns every game, which must have been played on `board`.
    pub(super) fn transform(&mut self, board: &Board, transform: Transform) {
        let best = self.fewest_moves.iter_mut().chain(&mut self.fewest_pushes);
        for saved in self.games.iter_mut().chain(&mut self.snapshots).chain(best) {
            saved.transform(board, transform);
        }
    }
}

mod lurd {
    use serde::de::Error as _;
    use serde::{Deserialize as _, Deserializer, Serializer};

    use crate::puzzle::Moves;

    pub fn serialize<S: Serializer>(moves: &Moves, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_str(moves)
    }

    pub fn deserialize<'de, D: Deserializer<'de>>(deserializer: D) -> Result<Moves, D::Error> {
        Moves::parse(&String::deserialize(deserializer)?).ok_or(D::Error::custom("not LURD moves"))
    }
}
