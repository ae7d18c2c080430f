//! What a format could not hold, found by reading the text back, so that it cannot be understated.

use std::fmt;

use super::{Legend, ReadOptions, read_text_with};
use crate::puzzle::{Collection, Level};

/// One kind of thing that is missing or altered in a written file. Numbers count those affected.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Loss {
    /// The text cannot be read back at all, for this reason.
    Everything(String),
    Boards(usize),
    Snapshots(usize),
    Notes(usize),
    Titles(usize),
    Authors(usize),
    /// Levels of another game, which are no longer marked or written as they were.
    Variants(usize),
    /// Levels that had to be given a title.
    Untitled(usize),
    CollectionTitle,
    CollectionAuthor,
    CollectionNotes,
}

/// A noun phrase, to follow "cannot hold".
impl fmt::Display for Loss {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut counted = |count: usize, one: &str, many: &str| {
            f.write_str(&if count == 1 { one } else { many }.replace('#', &count.to_string()))
        };
        match *self {
            Self::Everything(ref cause) => write!(f, "this collection ({cause})"),
            Self::Boards(n) => counted(n, "# board", "# boards"),
            Self::Snapshots(n) => {
                counted(n, "# solution or saved game", "# solutions and saved games")
            }
            Self::Notes(n) => counted(n, "the notes of # level", "the notes of # levels"),
            Self::Titles(n) => {
                counted(n, "the exact title of # level", "the exact titles of # levels")
            }
            Self::Authors(n) => {
                counted(n, "the exact author of # level", "the exact authors of # levels")
            }
            Self::Variants(n) => counted(
                n,
                "the exact form of # level that is not square Sokoban",
                "the exact form of # levels that are not square Sokoban",
            ),
            Self::Untitled(n) => counted(
                n,
                "a level without a title (# gets a number)",
                "levels without a title (# get numbers)",
            ),
            Self::CollectionTitle => f.write_str("the collection's exact title"),
            Self::CollectionAuthor => f.write_str("the collection's exact author"),
            Self::CollectionNotes => f.write_str("the collection's notes"),
        }
    }
}

pub fn find(before: &Collection, text: &str, legend: Option<Legend>) -> Vec<Loss> {
    match read_text_with(text, ReadOptions { legend, ..ReadOptions::default() }) {
        Ok(loaded) => between(before, &loaded.collection),
        Err(_) if before.levels.is_empty() => {
            vec![Loss::Everything("it has no levels".to_owned())]
        }
        Err(error) => vec![Loss::Everything(error.to_string())],
    }
}

pub fn between(before: &Collection, after: &Collection) -> Vec<Loss> {
    let pairs = || before.levels.iter().zip(&after.levels);
    let levels =
        |differs: fn(&Level, &Level) -> bool| pairs().filter(|(a, b)| differs(a, b)).count();
    let missing = before.levels.len().abs_diff(after.levels.len());
    let snapshots = pairs().map(|(a, b)| {
        let kept = a.snapshots.iter().zip(&b.snapshots).filter(|(a, b)| a == b).count();
        a.snapshots.len().max(b.snapshots.len()) - kept
    });
    let counted = |loss: fn(usize) -> Loss, count| (count > 0).then(|| loss(count));
    let losses = [
        counted(Loss::Boards, missing + levels(|a, b| a.board != b.board)),
        counted(Loss::Snapshots, snapshots.sum()),
        counted(Loss::Notes, levels(|a, b| a.notes != b.notes)),
        counted(Loss::Titles, levels(|a, b| a.title != b.title && !a.title.is_empty())),
        counted(Loss::Authors, levels(|a, b| a.author != b.author)),
        counted(Loss::Variants, levels(|a, b| a.foreign != b.foreign)),
        counted(Loss::Untitled, levels(|a, b| a.title != b.title && a.title.is_empty())),
        (before.title != after.title).then_some(Loss::CollectionTitle),
        (before.author != after.author).then_some(Loss::CollectionAuthor),
        (before.notes != after.notes).then_some(Loss::CollectionNotes),
    ];
    losses.into_iter().flatten().collect()
}
