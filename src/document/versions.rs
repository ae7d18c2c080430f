//! The solvable boards that each level has had while it was drawn. They are in no file.

use std::collections::HashMap;
use std::sync::Arc;

use super::entry::{Entry, LevelId};
use crate::design::Grade;
use crate::puzzle::{Canvas, Level, Metrics, Moves, Square};

#[derive(Clone)]
pub struct LevelVersion {
    /// The board alone, as a level of its own.
    pub entry: Arc<Entry>,
    origin: Square,
    /// The one with the fewest pushes that was found.
    pub solution: Moves,
    pub metrics: Metrics,
    pub grade: Option<Grade>,
}

impl LevelVersion {
    pub fn canvas(&self) -> Canvas {
        Canvas { board: self.entry.level.board.clone(), origin: self.origin }
    }

    pub fn is_of(&self, entry: &Entry) -> bool {
        self.entry.level.board == entry.level.board
    }

    /// `level` with this board and its solution.
    pub fn restored(&self, level: &Level) -> Level {
        let mut level = level.with_board(self.entry.level.board.clone());
        level.add_solution(self.solution.clone());
        level
    }
}

#[derive(Default)]
pub struct Versions(HashMap<LevelId, Vec<LevelVersion>>);

impl Versions {
    /// Beyond this many, a level's oldest goes, unless it is the hardest.
    const MOST: usize = 50;

    /// The oldest first.
    pub fn of(&self, level: LevelId) -> &[LevelVersion] {
        self.0.get(&level).map_or(&[], Vec::as_slice)
    }

    /// Among equals, the latest. There is none before there are two to compare.
    pub fn hardest(&self, level: LevelId) -> Option<usize> {
        let versions = self.of(level);
        let graded =
            versions.iter().enumerate().filter_map(|(i, v)| Some((i, v.grade?.difficulty)));
        graded
            .max_by(|a, b| a.1.total_cmp(&b.1))
            .map(|(index, _)| index)
            .filter(|_| versions.len() > 1)
    }

    /// Adds the entry's board, or brings its figures up to date.
    pub fn note(&mut self, entry: &Entry, solution: &Moves, grade: Option<Grade>) {
        let hardest = self.hardest(entry.id);
        let versions = self.0.entry(entry.id).or_default();
        let (solution, metrics) = (solution.clone(), solution.metrics());
        if let Some(known) = versions.iter_mut().find(|version| version.is_of(entry)) {
            (known.origin, known.grade) = (entry.origin, grade.or(known.grade));
            if (metrics.pushes, metrics.moves) < (known.metrics.pushes, known.metrics.moves) {
                (known.solution, known.metrics) = (solution, metrics);
            }
            return;
        }
        if versions.len() == Self::MOST {
            versions.remove(usize::from(hardest == Some(0)));
        }
        let (origin, entry) = (entry.origin, Entry::new(Level::from(entry.level.board.clone())));
        versions.push(LevelVersion { entry, origin, solution, metrics, grade });
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::puzzle::Board;

    #[test]
    fn each_board_is_kept_once_and_the_hardest_outlasts_the_rest() {
        let (first, mut versions) = (Entry::new(Level::default()), Versions::default());
        for length in (0..60).chain([59]) {
            let board = Board::parse(&format!("#@${}.#", " ".repeat(length))).unwrap();
            let (solution, _) = crate::format::read_moves(&"R".repeat(length + 1)).unwrap();
            let grade =
                Grade { difficulty: if length == 2 { 9.0 } else { 2.0 }, is_estimate: false };
            versions.note(&first.changed(board.into(), Square::default()), &solution, Some(grade));
        }
        let pushes: Vec<_> =
            versions.of(first.id).iter().map(|version| version.metrics.pushes).collect();
        assert_eq!(pushes, [3].into_iter().chain(12..=60).collect::<Vec<_>>());
        assert_eq!(versions.hardest(first.id), Some(0));
    }
}
