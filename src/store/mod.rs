//! The user's own data (settings, progress and recovery), and safe file writes.

mod atomic;
mod files;
mod home;
mod merge;
mod naming;
mod progress;
mod readings;
mod record;
mod recovery;
mod saving;
mod scribe;
mod settings;
mod spare;
mod start;
mod verdicts;
mod versioned;
mod watcher;

#[cfg(test)]
mod tests;

use std::sync::{Mutex, MutexGuard, PoisonError};

pub use atomic::write_atomically;
pub use files::{LEVEL_EXTENSIONS, absolute, level_files, open_document};
pub use home::{Home, Notices};
pub use naming::legal_stem;
pub use progress::Progress;
pub use record::{Change, Record, Saved};
pub use recovery::Recovery;
pub use saving::{
    Outcome, Receipt, SaveError, SaveOptions, replace, replace_keeping_original, save_collection,
};
pub use settings::{Place, Session, Settings, SettingsFile, SkinChoice, Theme, View};
pub use spare::keep_results;
pub use start::{Stage, Start};
pub use verdicts::Verdicts;
pub use watcher::{Sighting, Watched, Watcher};

/// A panic on another thread must not stop the user's data from being stored.
fn locked<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}
