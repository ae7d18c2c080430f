//! Where a document came from.

use std::hash::{DefaultHasher, Hasher as _};
use std::path::{Path, PathBuf};
use std::time::SystemTime;

use serde::{Deserialize, Serialize};

use super::Bundle;
use crate::format::{Format, file_bytes};

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Source {
    Untitled,
    /// Read-only.
    Bundled(Bundle),
    File {
        path: PathBuf,
        /// `None` for a format that is read but not written.
        format: Option<Format>,
        /// The file as it was last read or written. `None` if there was none.
        stamp: Option<FileStamp>,
    },
}

impl Source {
    pub fn path(&self) -> Option<&Path> {
        match self {
            Self::File { path, .. } => Some(path),
            Self::Untitled | Self::Bundled(_) => None,
        }
    }
}

/// Enough about a file to notice that another program has changed it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct FileStamp {
    length: u64,
    /// Seconds and nanoseconds since 1970.
    modified: (u64, u32),
}

impl FileStamp {
    /// `None` if there is no such file.
    pub fn of(path: &Path) -> Option<Self> {
        let metadata = path.metadata().ok()?;
        let modified =
            metadata.modified().ok().and_then(|t| t.duration_since(SystemTime::UNIX_EPOCH).ok());
        let modified = modified.unwrap_or_default();
        Some(Self {
            length: metadata.len(),
            modified: (modified.as_secs(), modified.subsec_nanos()),
        })
    }
}

/// Tells whether a file with another stamp has other bytes too. A drive that comes back, or git,
/// may change only the time. It is good for one run of the program.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Digest(u64);

impl Digest {
    pub fn of(bytes: &[u8]) -> Self {
        let mut hasher = DefaultHasher::new();
        hasher.write(bytes);
        Self(hasher.finish())
    }

    /// A pipe has none, since it can be read only once.
    pub fn of_file(path: &Path) -> Option<Self> {
        path.is_file().then(|| Some(Self::of(&file_bytes(path).ok()?)))?
    }
}
