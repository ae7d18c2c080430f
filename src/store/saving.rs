//! Saving the user's collections.

use std::path::{Path, PathBuf};
use std::{fs, io};

use super::atomic::write_atomically_if;
use super::files::absolute;
use super::spare::keep_original;
use crate::document::{Digest, FileStamp, Source};
use crate::format::{
    self, Format, LineEnd, Loss, ReadOptions, Revised, Rewrite, WriteOptions, Written,
};
use crate::puzzle::Collection;

#[derive(Clone, Debug, Default)]
pub struct SaveOptions {
    /// The file that the collection came from. All that has not been edited is copied from it.
    /// With none, the collection is written afresh.
    pub model: Option<PathBuf>,
    /// How the model was read.
    pub reading: ReadOptions,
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
    #[error("Boxwright reads this kind of file, but does not write it")]
    OnlyRead,
    #[error(transparent)]
    Io(#[from] io::Error),
}

#[derive(Debug)]
pub struct Receipt {
    pub source: Source,
    pub digest: Digest,
    pub outcome: Outcome,
}

#[derive(Debug, PartialEq, Eq)]
pub enum Outcome {
    /// The file held the collection already, and has not been touched.
    Unchanged,
    Written,
    /// More has changed than was edited, so the file as it was is kept.
    Rewritten {
        cause: Rewrite,
        original: PathBuf,
    },
}

/// On any error the old file is as it was.
pub fn save_collection(
    collection: &Collection,
    path: &Path,
    format: Format,
    options: &SaveOptions,
) -> Result<Receipt, SaveError> {
    check_stamp(path, options.expect)?;
    let is_in_place = options.model.as_ref().is_some_and(|model| absolute(model) == absolute(path));
    let old = match options.model.as_deref().filter(|model| model.is_file()).map(format::file_bytes)
    {
        Some(Err(error)) if is_in_place => return Err(io::Error::other(error).into()),
        model => model.and_then(Result::ok),
    };
    let Revised { bytes, mut losses, rewrite } = match &old {
        Some(old) => {
            format::revise(old, collection, format, options.reading).ok_or(SaveError::OnlyRead)?
        }
        None => {
            let options = WriteOptions { line_end: LineEnd::NATIVE, ..WriteOptions::default() };
            let Written { text, losses } = format::write(collection, format, options);
            Revised { bytes: text.into(), losses, rewrite: None }
        }
    };
    // A number for a level that had no title takes nothing away.
    losses.retain(|loss| !matches!(loss, Loss::Untitled(_)));
    if !losses.is_empty() && !options.accept_losses {
        return Err(SaveError::Losses(losses.iter().map(ToString::to_string).collect()));
    }
    let outcome = match (old.filter(|_| is_in_place), rewrite) {
        (Some(old), _) if old == bytes => {
            check_stamp(path, options.expect).map(|()| Outcome::Unchanged)?
        }
        (Some(_), Some(cause)) => replace_keeping_original(path, &bytes, options.expect)?
            .map_or(Outcome::Unchanged, |original| Outcome::Rewritten { cause, original }),
        _ => replace(path, &bytes, options.expect).map(|()| Outcome::Written)?,
    };
    let source =
        Source::File { path: absolute(path), format: Some(format), stamp: FileStamp::of(path) };
    Ok(Receipt { source, digest: Digest::of(&bytes), outcome })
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
