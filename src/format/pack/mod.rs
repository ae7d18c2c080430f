//! Folders and archives, whose level files are read as one collection.

mod gather;
mod join;
mod order;

pub use gather::{Gatherer, Member, archive_kind};
pub use join::{join, sorted, stem};
pub use order::natural_order;
