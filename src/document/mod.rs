//! Open collections: edits and their history, and the workspace that holds them.

mod bundled;
pub mod drawing;
mod edit;
mod entry;
mod excerpt;
mod history;
mod listing;
mod mending;
mod open;
mod reloading;
mod selection;
mod source;
mod versions;
mod workspace;

#[cfg(test)]
mod tests;

pub use bundled::Bundle;
pub use edit::Header;
pub use entry::{Entry, LevelId, Revision};
pub use excerpt::{as_name, excerpt};
pub use history::{Gesture, State};
pub use listing::{Filter, Knowledge, Query, Sort, duplicates};
pub use open::{Document, DocumentId};
pub use source::{Digest, FileStamp, Source};
pub use versions::{LevelVersion, Versions};
pub use workspace::Workspace;

/// A number that this process has not used before.
fn fresh_number() -> u64 {
    static NEXT: std::sync::atomic::AtomicU64 = std::sync::atomic::AtomicU64::new(1);
    NEXT.fetch_add(1, std::sync::atomic::Ordering::Relaxed)
}
