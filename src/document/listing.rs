//! Finding levels: searching, filtering, sorting and duplicates.

use std::collections::{HashMap, HashSet};
use std::sync::Arc;

use super::Entry;
use crate::analysis::Shape;
use crate::cancel::Cancel;
use crate::puzzle::Board;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Filter {
    #[default]
    All,
    Solved,
    Unsolved,
    HasErrors,
    NoSolution,
}

impl Filter {
    pub const ALL: [Self; 5] =
        [Self::All, Self::Solved, Self::Unsolved, Self::HasErrors, Self::NoSolution];

    pub fn name(self) -> &'static str {
        ["All levels", "Solved by you", "Not solved by you", "Has errors", "Has no solution"]
            [self as usize]
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Sort {
    #[default]
    Natural,
    Size,
    Boxes,
    SolutionLength,
}

impl Sort {
    pub const ALL: [Self; 4] = [Self::Natural, Self::Size, Self::Boxes, Self::SolutionLength];

    pub fn name(self) -> &'static str {
        ["Collection order", "By size", "By boxes", "By solution length"][self as usize]
    }
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Query {
    /// Words that must each occur in the title, the author or the notes, in any letter case.
    pub search: String,
    pub filter: Filter,
    pub sort: Sort,
}

impl Query {
    /// The indices of the matching levels, in order. `solved` holds fingerprint keys.
    pub fn run(
        &self,
        entries: &[Arc<Entry>],
        solved: &HashSet<u128>,
        cancel: &Cancel,
    ) -> Vec<usize> {
        let search = self.search.to_lowercase();
        let words: Vec<_> = search.split_whitespace().collect();
        let is_found = |entry: &Entry| {
            let level = &entry.level;
            let text = [&*level.title, &level.author, &level.notes].join("\n").to_lowercase();
            words.iter().all(|word| text.contains(word))
        };
        let passes = |entry: &Entry| match self.filter {
            Filter::All => true,
            Filter::Solved => solved.contains(&entry.facts().key),
            Filter::Unsolved => !solved.contains(&entry.facts().key),
            Filter::HasErrors => entry.facts().error.is_some(),
            Filter::NoSolution => entry.facts().solution.is_none(),
        };
        let rank = |entry: &Entry| match self.sort {
            Sort::Natural => (0, 0),
            Sort::Size => (entry.level.board.width() * entry.level.board.height(), 0),
            Sort::Boxes => (entry.facts().boxes, 0),
            Sort::SolutionLength => {
                entry.facts().solution.map_or((usize::MAX, 0), |best| (best.pushes, best.moves))
            }
        };
        let mut ranked: Vec<_> = (entries.iter().enumerate())
            .take_while(|_| !cancel.is_cancelled())
            .filter(|(_, entry)| (words.is_empty() || is_found(entry)) && passes(entry))
            .map(|(index, entry)| (rank(entry), index))
            .collect();
        ranked.sort_unstable();
        ranked.into_iter().map(|(_, index)| index).collect()
    }
}

/// The groups of two or more boards with the same [`Shape`], as indices in order of appearance.
pub fn duplicates<'a>(boards: impl Iterator<Item = &'a Board>, cancel: &Cancel) -> Vec<Vec<usize>> {
    let mut groups: HashMap<Shape, Vec<usize>> = HashMap::new();
    for (index, board) in boards.enumerate().take_while(|_| !cancel.is_cancelled()) {
        groups.entry(Shape::of(board)).or_default().push(index);
    }
    let mut groups: Vec<_> = groups.into_values().filter(|group| group.len() > 1).collect();
    groups.sort_unstable();
    groups
}
