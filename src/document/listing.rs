//! Finding levels: searching, filtering, sorting and duplicates.

use std::collections::{HashMap, HashSet};
use std::sync::Arc;

use super::Entry;
use crate::analysis::Shape;
use crate::cancel::Cancel;
use crate::design::Assessment;
use crate::format::natural_order;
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
        ["All levels", "Solved by you", "Not solved by you", "Has errors", "No stored solution"]
            [self as usize]
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Sort {
    #[default]
    Natural,
    Difficulty,
    Title,
    Size,
    Boxes,
    SolutionLength,
}

impl Sort {
    pub const ALL: [Self; 6] = [
        Self::Natural,
        Self::Difficulty,
        Self::Title,
        Self::Size,
        Self::Boxes,
        Self::SolutionLength,
    ];

    pub fn name(self) -> &'static str {
        [
            "Collection order",
            "By difficulty",
            "By title",
            "By size",
            "By boxes",
            "By solution length",
        ][self as usize]
    }
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Query {
    /// Words that must each occur in the title, the author or the notes, in any letter case.
    pub search: String,
    pub filter: Filter,
    pub sort: Sort,
    pub is_reversed: bool,
}

/// What is known of boards, by their fingerprints' keys.
#[derive(Default)]
pub struct Knowledge {
    /// By the user.
    pub solved: Arc<HashSet<u128>>,
    pub assessed: Arc<HashMap<u128, Assessment>>,
}

impl Query {
    /// Whether it leaves the levels in the collection's own order.
    pub fn is_in_order(&self) -> bool {
        self.sort == Sort::Natural && !self.is_reversed
    }

    pub fn uses_assessments(&self) -> bool {
        self.sort == Sort::Difficulty || self.filter == Filter::HasErrors
    }

    /// The indices of the matching levels, in order. In either direction, those that lack what is
    /// sorted by come last, and those that have yet to be assessed very last.
    pub fn run(
        &self,
        entries: &[Arc<Entry>],
        Knowledge { solved, assessed }: &Knowledge,
        cancel: &Cancel,
    ) -> Vec<usize> {
        let search = self.search.to_lowercase();
        let words: Vec<_> = search.split_whitespace().collect();
        let is_found = |entry: &Entry| {
            let level = &entry.level;
            let text = [&*level.title, &level.author, &level.notes].join("\n").to_lowercase();
            words.iter().all(|word| text.contains(word))
        };
        let remembered = |entry: &Entry| assessed.get(&entry.facts().key).copied();
        let passes = |entry: &Entry| match self.filter {
            Filter::All => true,
            Filter::Solved => solved.contains(&entry.facts().key),
            Filter::Unsolved => !solved.contains(&entry.facts().key),
            Filter::HasErrors => {
                entry.facts().error.is_some() || remembered(entry) == Some(Assessment::Unsolvable)
            }
            Filter::NoSolution => entry.facts().solution.is_none(),
        };
        let rank = |index, entry: &Entry| match self.sort {
            Sort::Natural => Rank::Figures(index, 0),
            Sort::Difficulty => match (&entry.facts().error, remembered(entry)) {
                (None, None) => Rank::Unassessed,
                (None, Some(Assessment::Solvable(Some(grade)))) => {
                    Rank::Figures((grade.difficulty * 1e3) as usize, 0)
                }
                _ => Rank::Lacking,
            },
            Sort::Title if entry.level.title.trim().is_empty() => Rank::Lacking,
            Sort::Title => Rank::Title,
            Sort::Size => Rank::Figures(entry.level.board.width() * entry.level.board.height(), 0),
            Sort::Boxes => Rank::Figures(entry.facts().boxes, 0),
            Sort::SolutionLength => entry
                .facts()
                .solution
                .map_or(Rank::Lacking, |best| Rank::Figures(best.pushes, best.moves)),
        };
        let mut ranked: Vec<_> = (entries.iter().enumerate())
            .take_while(|_| !cancel.is_cancelled())
            .filter(|(_, entry)| (words.is_empty() || is_found(entry)) && passes(entry))
            .map(|(index, entry)| (rank(index, entry), index))
            .collect();
        let title = |index: usize| entries[index].level.title.trim();
        let order = |a: &(Rank, usize), b: &(Rank, usize)| match (&a.0, &b.0) {
            (Rank::Title, Rank::Title) => natural_order(title(a.1), title(b.1)),
            (a, b) => a.cmp(b),
        };
        ranked.sort_by(order);
        if self.is_reversed {
            let sortable = ranked.partition_point(|(rank, _)| *rank < Rank::Lacking);
            ranked[..sortable].sort_by(|a, b| order(b, a));
        }
        ranked.into_iter().map(|(_, index)| index).collect()
    }
}

#[derive(PartialEq, Eq, PartialOrd, Ord)]
enum Rank {
    Figures(usize, usize),
    Title,
    Lacking,
    Unassessed,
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
