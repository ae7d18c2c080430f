//! Files that keep what would otherwise be lost, beside the file that they are about.

use std::fs;
use std::io::{self, Write as _};
use std::path::{Path, PathBuf};

use super::Home;
use crate::format::{self, LineEnd};
use crate::puzzle::Collection;

/// Copies a file's bytes to `NAME.original-1`, or the next free number.
pub(super) fn keep_original(path: &Path, bytes: &[u8]) -> io::Result<PathBuf> {
    create(bytes, |number| path.with_added_extension(format!("original-{number}")))
}

/// Writes levels that were meant for `path` to `NAME.results-1.sok`, or the next free number. If
/// its folder takes no file, they go to the user's data.
pub fn keep_results(path: &Path, collection: &Collection) -> io::Result<PathBuf> {
    let text = LineEnd::NATIVE.apply(format::sok_text(collection));
    let beside = |path: &Path| {
        create(text.as_bytes(), |number| path.with_extension(format!("results-{number}.sok")))
    };
    beside(path).or_else(|_| {
        let folder = Home::find().data.join("results");
        fs::create_dir_all(&folder)?;
        beside(&folder.join(path.file_name().unwrap_or("levels".as_ref())))
    })
}

/// Writes the text of a recovery file beside it, as a level file.
pub(super) fn keep_draft(path: &Path, text: &str) -> io::Result<PathBuf> {
    create(text.as_bytes(), |number| path.with_file_name(format!("unsaved-{number}.sok")))
}

/// Never replaces a file, and leaves none that is not whole.
fn create(bytes: &[u8], name: impl Fn(usize) -> PathBuf) -> io::Result<PathBuf> {
    for path in (1..).map(name) {
        match fs::File::create_new(&path) {
            Err(error) if error.kind() == io::ErrorKind::AlreadyExists => {}
            opened => {
                let mut file = opened?;
                let written = file.write_all(bytes).and_then(|()| file.sync_all());
                drop(file);
                return written.inspect_err(|_| drop(fs::remove_file(&path))).map(|()| path);
            }
        }
    }
    Err(io::ErrorKind::AlreadyExists.into())
}
