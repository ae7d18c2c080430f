//! How much a file may hold. Run lengths let a few bytes ask for any amount of memory.

/// Also of all the files in a folder or an archive, once unpacked.
pub const MAX_FILE_BYTES: usize = 256 << 20;
/// In one snapshot.
pub const MAX_STEPS: usize = 10_000_000;
/// Squares and steps in one file.
pub const MAX_EXPANDED: usize = 100_000_000;
/// Of run-length groups and of XML elements.
pub const MAX_DEPTH: usize = 32;
/// Files in a folder or an archive.
pub const MAX_MEMBERS: usize = 200_000;
/// Archives, one inside another.
pub const MAX_NESTING: usize = 4;
