//! Finding and opening the user's collections.

use std::fs;
use std::path::{Path, PathBuf};

use crate::document::{Digest, Document, FileStamp, Source};
use crate::format::{self, ReadError, ReadOptions};

/// What level files are usually called. They are read by their contents, under any name.
pub const LEVEL_EXTENSIONS: [&str; 8] =
    ["sok", "xsb", "rle", "slc", "mf8", "txt", "sokomaze", "sokosave"];

/// One spelling for each file, so that it is not opened twice.
pub fn absolute(path: &Path) -> PathBuf {
    let in_real_folder = || Some(dunce::canonicalize(path.parent()?).ok()?.join(path.file_name()?));
    let resolved = dunce::canonicalize(path).ok().or_else(in_real_folder);
    resolved.or_else(|| std::path::absolute(path).ok()).unwrap_or_else(|| path.to_owned())
}

/// For a stored path, which on Windows may start with a needless `\\?\`.
pub(super) fn simplify(path: &mut PathBuf) {
    *path = dunce::simplified(path).to_owned();
}

pub fn open_document(path: &Path, options: ReadOptions) -> Result<Document, ReadError> {
    // Taken first: a change during the read must look like a change after it.
    let (stamp, digest) = (FileStamp::of(path), Digest::of_file(path));
    let loaded = format::read_file(path, options)?;
    let source = Source::File { path: absolute(path), format: loaded.format, stamp };
    let mut document = Document::new(loaded.collection, source);
    (document.digest, document.warnings) = (digest, loaded.warnings);
    Ok(document)
}

/// The files in a folder and its subfolders that may hold levels, by folder and name.
pub fn level_files(folder: &Path) -> Vec<PathBuf> {
    const DEEPEST: usize = 3;
    let mut files = Vec::new();
    let mut pending = vec![(absolute(folder), 0)];
    while let Some((folder, depth)) = pending.pop() {
        for entry in fs::read_dir(folder).into_iter().flatten().flatten() {
            let path = entry.path();
            let extension = path.extension().unwrap_or_default().to_ascii_lowercase();
            if entry.file_name().as_encoded_bytes().starts_with(b".") {
                continue;
            } else if path.is_dir() && depth < DEEPEST {
                pending.push((path, depth + 1));
            } else if path.is_file() && LEVEL_EXTENSIONS.iter().any(|known| extension == *known) {
                files.push(path);
            }
        }
    }
    let lowercase = |path: &Path| path.to_string_lossy().to_lowercase();
    files.sort_by_cached_key(|path| (path.parent().map(lowercase), lowercase(path)));
    files
}
