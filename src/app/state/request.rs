//! What a view, a dialog or a message can ask of the floors above it.

use std::path::PathBuf;
use std::sync::Arc;

use super::actions::Action;
use crate::document::{DocumentId, Entry, LevelId, LevelVersion, State};
use crate::puzzle::{Board, Collection, Measure, Moves};
use crate::store::Saved;

/// It is carried out at the end of the frame, by `commands/requests.rs`.
pub enum Request {
    /// Ignored if the action is disabled by then.
    Act(Action),
    /// An edit was tried on a read-only collection.
    OfferCopy,
    /// Takes back the edit that led to this state, unless others have followed.
    UndoEdit(DocumentId, State),
    SelectLevel(usize),
    /// Shows one of the active collection's selected levels in the library, whatever the filter.
    RevealSelection,
    Reveal {
        shelf: Shelf,
        index: usize,
    },
    /// Shows a collection, and closes those `left` that were only looked at.
    Browse {
        shelf: Shelf,
        left: Vec<DocumentId>,
    },
    CopyTo {
        shelf: Shelf,
        levels: Collection,
    },
    Close(DocumentId),
    /// Asks what the symbols of a file stand for, and then opens it.
    OpenInLegend(PathBuf),
    ShowWarnings,
    Mend(DocumentId),
    PasteLevels(String),
    /// Opens the text's levels in a collection of their own, and plays the first.
    PlayText {
        text: String,
        if_no_level: String,
    },
    /// Lifts the paste that floats on this level, and adds its text as levels instead.
    PasteAsLevels(LevelId, String),
    /// Makes a level of rows that have a typo, with the text pane open on it.
    OpenRows(String),
    /// Of the current level.
    CompareVersion(LevelVersion),
    RunBatch(Batch, Vec<Arc<Entry>>),
    Watch {
        moves: Moves,
        mark: Option<usize>,
    },
    RestoreSnapshot(Board, Saved),
    PickSkin,
}

impl From<Action> for Request {
    fn from(action: Action) -> Self {
        Self::Act(action)
    }
}

/// A collection that may have to be opened first.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Shelf {
    Open(DocumentId),
    File(PathBuf),
}

/// Work on many levels, in the background.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Batch {
    /// Leaves out the levels that have a solution.
    Solve,
    Optimize(Measure),
    /// Takes the solutions from the player's progress.
    AddOwn,
}
