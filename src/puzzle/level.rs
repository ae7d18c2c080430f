//! Levels with their text and saved games, and collections of them.

use std::sync::Arc;

use super::replay::Replayer;
use super::{Board, Metric, Mode, Moves, Ranking, Replay};

/// The contents of a level file.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Collection {
    pub title: String,
    pub author: String,
    /// Free text, with any `Key: value` lines that have no field of their own.
    pub notes: String,
    /// Shared, so that a background job can hold a large collection without copying it.
    pub levels: Vec<Arc<Level>>,
}

#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Level {
    pub title: String,
    /// The level's own author; empty where the collection's applies.
    pub author: String,
    /// Free text, with any `Key: value` lines that have no field of their own.
    pub notes: String,
    pub board: Board,
    pub snapshots: Vec<Snapshot>,
    /// Set if this is not square Sokoban. `board` is then only good for a rough picture.
    pub foreign: Option<Box<ForeignBoard>>,
}

/// A board of another game, kept as it was written.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct ForeignBoard {
    pub variant: Variant,
    pub rows: Vec<String>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, serde::Serialize, serde::Deserialize)]
pub enum Variant {
    Hexoban,
    Trioban,
    Octoban,
}

impl Variant {
    pub const ALL: [Self; 3] = [Self::Hexoban, Self::Trioban, Self::Octoban];

    pub fn name(self) -> &'static str {
        match self {
            Self::Hexoban => "Hexoban",
            Self::Trioban => "Trioban",
            Self::Octoban => "Octoban",
        }
    }
}

/// A saved game. It is a solution if it solves the board, whatever its title says.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Snapshot {
    pub title: String,
    pub notes: String,
    pub moves: Moves,
    /// The number of steps before the `*`, if that is not all of them.
    pub mark: Option<usize>,
}

const OUTDATED: &str = "Outdated moves";
const FORMER_TITLE: &str = "Former title: ";

impl Snapshot {
    /// Titled as other programs do: "Solution 33/8" for 33 moves and 8 pushes.
    pub fn solution(moves: Moves) -> Self {
        let metrics = moves.metrics();
        let title = format!("Solution {}/{}", metrics.moves, metrics.pushes);
        Self { title, moves, ..Self::default() }
    }

    /// How many steps have been played.
    pub fn place(&self) -> usize {
        self.mark.unwrap_or(self.moves.len())
    }

    /// Whether this was a solution until the board was edited.
    ///
    /// The mark is the title itself. So it survives in a file, and no other program takes the
    /// moves for a solution.
    pub fn is_outdated(&self) -> bool {
        self.title == OUTDATED
    }

    fn outdate(&mut self) {
        let title = std::mem::replace(&mut self.title, OUTDATED.to_owned());
        if !title.is_empty() {
            let separator = if self.notes.is_empty() { "" } else { "\n" };
            self.notes = format!("{FORMER_TITLE}{title}{separator}{}", self.notes);
        }
    }

    /// The title and the notes that it had before it was outdated.
    pub fn former_text(&self) -> (&str, &str) {
        match self.notes.strip_prefix(FORMER_TITLE) {
            _ if !self.is_outdated() => (&self.title, &self.notes),
            Some(rest) => rest.split_once('\n').unwrap_or((rest, "")),
            None => ("", &self.notes),
        }
    }

    fn revive(&mut self) {
        let (title, notes) = self.former_text();
        (self.title, self.notes) = (title.to_owned(), notes.to_owned());
    }
}

impl From<Board> for Level {
    fn from(board: Board) -> Self {
        Self { board, ..Self::default() }
    }
}

impl Level {
    /// What each snapshot does on the board. Another game's moves mean something else, so on a
    /// foreign board they are not played.
    pub fn replays(&self) -> impl Iterator<Item = Replay> {
        let mut replayer = Replayer::new(&self.board);
        self.snapshots.iter().map(move |snapshot| match self.foreign {
            None => replayer.replay(&snapshot.moves),
            Some(_) => Replay { moves: snapshot.moves.clone(), refusal: None, solves: false },
        })
    }

    /// The forward games that solve the board, with their letter case right.
    pub fn solutions(&self) -> impl Iterator<Item = Moves> {
        let is_solution = |replay: &Replay| replay.solves && replay.moves.mode == Mode::Forward;
        self.replays().filter(is_solution).map(|replay| replay.moves)
    }

    pub fn best_solution(&self, ranking: impl Into<Ranking>) -> Option<Moves> {
        let ranking = ranking.into();
        self.solutions().min_by_key(|moves| moves.metrics().rank(ranking))
    }

    /// Stores a solution unless those stored are at least as good by both metrics.
    pub fn add_solution(&mut self, moves: Moves) -> bool {
        self.add_solution_by(moves, Metric::Pushes.into())
    }

    /// The same, but it is also stored if it is the best by this ranking.
    pub fn add_solution_by(&mut self, moves: Moves, ranking: Ranking) -> bool {
        let new = moves.metrics();
        let stored: Vec<_> = self.solutions().map(|moves| moves.metrics()).collect();
        let is_best = |by: Ranking| stored.iter().all(|old| new.rank(by) < old.rank(by));
        let is_worth_keeping =
            [Metric::Moves.into(), Metric::Pushes.into(), ranking].into_iter().any(is_best);
        if is_worth_keeping {
            self.snapshots.push(Snapshot::solution(moves));
        }
        is_worth_keeping
    }

    /// This level on another board. Solutions that stop solving are marked as outdated, and
    /// outdated ones that solve again get their titles back.
    pub fn with_board(&self, board: Board) -> Self {
        let mut snapshots = self.snapshots.clone();
        let (mut old, mut new) = (Replayer::new(&self.board), Replayer::new(&board));
        for snapshot in &mut snapshots {
            match (snapshot.is_outdated(), new.replay(&snapshot.moves).solves) {
                (true, true) => snapshot.revive(),
                (false, false) if old.replay(&snapshot.moves).solves => snapshot.outdate(),
                _ => {}
            }
        }
        let (title, author, notes) = (self.title.clone(), self.author.clone(), self.notes.clone());
        Self { title, author, notes, board, snapshots, foreign: None }
    }
}
