//! Saving the user's collections.

use std::path::{Path, PathBuf};
use std::{fs, io};

use super::atomic::write_atomically_if;
use super::files::absolute;
use super::spare::keep_original;
use crate::document::{FileStamp, Source};
use crate::format::{self, Format, Loss, WriteOptions};
use crate::puzzle::Collection;

/// What the user has already agreed to.
#[derive(Clone, Copy, Debug, Default)]
pub struct SaveOptions {
    pub accept_losses: bool,
    /// Refuse to replace a file that no longer has this stamp. `None` replaces any.
    pub expect: Option<Option<FileStamp>>,
}

#[derive(Debug, thiserror::Error)]
pub enum SaveError {
    #[error("the format cannot hold {}", .0.join("; "))]
    Losses(Vec<String>),
    #[error("another program has changed the file")]
    ChangedOutside,
    #[error(transparent)]
    Io(#[from] io::Error),
}

/// Returns the file's new source. On any error the old file is as it was.
pub fn save_collection(
    collection: &Collection,
    path: &Path,
    format: Format,
    options: SaveOptions,
) -> Result<Source, SaveError> {
    let mut written = format::write(collection, format, WriteOptions::default());
    // A number for a level that had no title takes nothing away.
    written.losses.retain(|loss| !matches!(loss, Loss::Untitled(_)));
    if !written.losses.is_empty() && !options.accept_losses {
        return Err(SaveError::Losses(written.losses.iter().map(ToString::to_string).collect()));
    }
    replace(path, written.text.as_bytes(), options.expect)?;
    Ok(Source::File { path: absolute(path), format: Some(format), stamp: FileStamp::of(path) })
}

/// Replaces a file in one step, unless it has another stamp than [`SaveOptions::expect`].
pub fn replace(
    path: &Path,
    bytes: &[u8],
    expect: Option<Option<FileStamp>>,
) -> Result<(), SaveError> {
    write_atomically_if(path, bytes, || check_stamp(path, expect))
}

/// Like [`replace`], and returns where the old file is kept. One with these bytes is left alone.
pub fn replace_keeping_original(
    path: &Path,
    bytes: &[u8],
    expect: Option<Option<FileStamp>>,
) -> Result<Option<PathBuf>, SaveError> {
    let old = fs::read(path)?;
    if old == bytes {
        return Ok(None);
    }
    let kept = keep_original(path, &old)?;
    replace(path, bytes, expect).inspect_err(|_| drop(fs::remove_file(&kept)))?;
    Ok(Some(kept))
}

fn check_stamp(path: &Path, expect: Option<Option<FileStamp>>) -> Result<(), SaveError> {
    let found = FileStamp::of(path);
    if found.is_some() && expect.is_some_and(|expected| expected != found) {
        return Err(SaveError::ChangedOutside);
    }
    Ok(())
}
