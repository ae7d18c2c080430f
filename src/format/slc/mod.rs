//! SLC, the XML format.

mod read;
pub mod write;

pub use read::{is_within, is_xml, read};
pub use write::write;

/// Elements with no field of their own in a collection. They end its notes, as `Key: value` lines.
const CONTACT_ELEMENTS: [&str; 2] = ["Email", "Url"];
