//! RON files that carry a version, and what happens to those that cannot be read.

use std::path::{Path, PathBuf};
use std::{fs, io};

use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};

use super::{Notices, write_atomically};

/// The contents of one kind of file. To change one, raise `VERSION`, migrate the older versions
/// in [`load`], and add a fixture beside the others in `tests/fixtures`.
pub(super) trait Versioned: Serialize + DeserializeOwned {
    const VERSION: u32;
    /// For messages: "settings".
    const WHAT: &'static str;
}

#[derive(Serialize, Deserialize)]
struct File<T> {
    version: u32,
    data: T,
}

#[derive(Deserialize)]
struct VersionOnly {
    version: u32,
}

pub(super) enum Stored<T> {
    Found(T),
    /// There is no file, or a damaged one has been moved out of the way.
    Absent,
    /// A file that is newer than this program, or could not be read or moved. Do not replace it.
    Untouchable,
}

pub(super) fn load<T: Versioned>(path: &Path, notices: &Notices) -> Stored<T> {
    let (what, shown) = (T::WHAT, path.display());
    let bytes = match fs::read(path) {
        Ok(bytes) => bytes,
        Err(error) if error.kind() == io::ErrorKind::NotFound => return Stored::Absent,
        Err(error) => {
            notices.tell(format!("Cannot read the {what} file {shown}: {error}"));
            return Stored::Untouchable;
        }
    };
    let parsed = ron::de::from_bytes::<File<T>>(&bytes);
    let version = match &parsed {
        Ok(file) => Some(file.version),
        Err(_) => ron::de::from_bytes::<VersionOnly>(&bytes).ok().map(|file| file.version),
    };
    match parsed {
        _ if version > Some(T::VERSION) => {
            let folder = path.parent().unwrap_or(path).display();
            notices.tell(format!(
                "A {what} file in {folder} is from a newer Boxwright. It is left as it is, and not used."
            ));
            Stored::Untouchable
        }
        Ok(file) => Stored::Found(file.data),
        Err(error) => set_aside(path, what, &format!("at line {}", error.span.start.line), notices),
    }
}

/// Reads a file if it is in order, and otherwise leaves it to [`load`].
pub(super) fn peek<T: Versioned>(path: &Path) -> Option<T> {
    let file: File<T> = ron::de::from_bytes(&fs::read(path).ok()?).ok()?;
    (file.version == T::VERSION).then_some(file.data)
}

/// Renames a damaged file, never over one that was set aside before.
pub(super) fn set_aside<T>(
    path: &Path,
    what: &str,
    cause: &dyn std::fmt::Display,
    notices: &Notices,
) -> Stored<T> {
    let names = (1..).map(|number| path.with_added_extension(format!("damaged-{number}")));
    let aside: PathBuf = names.into_iter().find(|name| !name.exists()).unwrap_or_default();
    let moved = fs::rename(path, &aside);
    let kept_as = if moved.is_ok() { &aside } else { path }.display();
    notices.tell(format!("A {what} file is damaged ({cause}). It is kept as {kept_as}"));
    if moved.is_ok() { Stored::Absent } else { Stored::Untouchable }
}

/// Returns whether it worked; if not, the user has been told.
pub(super) fn save<T: Versioned>(path: &Path, data: &T, notices: &Notices) -> bool {
    let folder = path.parent().unwrap_or(path);
    let text = ron::ser::to_string_pretty(&File { version: T::VERSION, data }, Default::default());
    let written = text.map_err(io::Error::other).and_then(|text| {
        fs::create_dir_all(folder)?;
        write_atomically(path, text.as_bytes())
    });
    if let Err(error) = &written {
        notices.tell(format!("Cannot store {} data in {}: {error}", T::WHAT, folder.display()));
    }
    written.is_ok()
}

/// The RON files in a folder, by name.
pub(super) fn files_in(folder: &Path) -> Vec<PathBuf> {
    let paths = fs::read_dir(folder).into_iter().flatten().flatten().map(|entry| entry.path());
    let mut files: Vec<_> =
        paths.filter(|path| path.extension().is_some_and(|e| e == "ron")).collect();
    files.sort();
    files
}

/// Opens a folder's lock file. The system lifts a lock on it when its process ends, killed or not.
pub(super) fn lock_file(folder: &Path) -> io::Result<fs::File> {
    fs::create_dir_all(folder)?;
    fs::File::options().create(true).truncate(false).write(true).open(folder.join("lock"))
}

/// Waits until no other copy of the program is at work in a folder, and keeps them out until the
/// result is dropped.
pub(super) fn take_turn(folder: &Path) -> io::Result<fs::File> {
    lock_file(folder).and_then(|file| file.lock().map(|()| file))
}
