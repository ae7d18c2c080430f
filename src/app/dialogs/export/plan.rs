//! What an export would write, and what the user should know first.

use std::sync::Arc;

use crate::cancel::Cancel;
use crate::design::Assessment;
use crate::document::{Entry, Header};
use crate::format::{self, Format, Legend, WriteOptions, Written};
use crate::store::{Progress, Verdicts};

#[derive(Clone, PartialEq, Eq)]
pub struct Choices {
    /// The first is the one that is previewed and copied.
    pub formats: Vec<Format>,
    pub only_selected: bool,
    pub skips_errors: bool,
    pub adds_own_solutions: bool,
    pub options: WriteOptions,
}

/// A level, with its index in the document.
pub type Listed = (usize, Arc<Entry>);

pub struct Plan {
    pub files: Vec<(Format, Written)>,
    /// The start of the first file.
    pub preview: String,
    pub legend: Option<Legend>,
    pub count: usize,
    pub faulty: Vec<Listed>,
    pub unsolved: Vec<Listed>,
}

impl Plan {
    const PREVIEW_LINES: usize = 300;

    pub fn new(
        header: &Header,
        entries: Vec<Listed>,
        choices: &Choices,
        (progress, verdicts): (&Progress, &Verdicts),
        cancel: &Cancel,
    ) -> Self {
        let (mut faulty, mut unsolved, mut levels) = (Vec::new(), Vec::new(), Vec::new());
        let solved = progress.solved();
        for (index, entry) in entries.into_iter().take_while(|_| !cancel.is_cancelled()) {
            let (facts, mut level) = (entry.facts(), Arc::clone(&entry.level));
            let has_own = choices.adds_own_solutions && solved.contains(&facts.key);
            if has_own {
                for moves in progress.solutions(&entry.level) {
                    Arc::make_mut(&mut level).add_solution(moves);
                }
            }
            let is_faulty =
                facts.error.is_some() || verdicts.of(facts.key) == Some(Assessment::Unsolvable);
            if !is_faulty || !choices.skips_errors {
                levels.push(level);
            }
            if is_faulty {
                faulty.push((index, entry));
            } else if facts.solution.is_none() && !has_own {
                unsolved.push((index, entry));
            }
        }
        let (collection, options) = (header.with_levels(levels), choices.options);
        let files: Vec<_> =
            choices.formats.iter().map(|&f| (f, format::write(&collection, f, options))).collect();
        let mut lines = files.iter().take(1).flat_map(|(_, written)| written.text.lines());
        let shortened = |line: &str| line.chars().take(600).chain(['\n']).collect::<String>();
        let mut preview: String = lines.by_ref().take(Self::PREVIEW_LINES).map(shortened).collect();
        preview.extend(lines.next().map(|_| "… and so on"));
        Self {
            files,
            preview,
            legend: options.legend,
            count: collection.levels.len(),
            faulty,
            unsolved,
        }
    }

    pub fn formats(&self) -> Vec<Format> {
        self.files.iter().map(|&(format, _)| format).collect()
    }
}
