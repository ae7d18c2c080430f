//! The user's own data (settings, progress and recovery), and safe file writes.

mod atomic;
mod files;
mod home;
mod progress;
mod record;
mod recovery;
mod scribe;
mod settings;
mod versioned;
mod watcher;

#[cfg(test)]
mod tests;

pub use atomic::write_atomically;
pub use files::{SaveError, SaveOptions, absolute, level_files, open_document, save_collection};
pub use home::{Home, Notices};
pub use progress::Progress;
pub use record::{Change, Record, Saved};
pub use recovery::Recovery;
pub use settings::{Place, Session, Settings, SettingsFile, SkinChoice, Theme, View};
pub use watcher::Watcher;
