//! Replacing a file so that it is always either the old one or the new one, whole.

use std::fs;
use std::io::{self, Write as _};
use std::path::{Path, PathBuf};
use std::time::Duration;

/// The waits between attempts to replace a file that another program holds. Virus scanners and
/// indexers do that to any file that has just changed, but not for long.
const PAUSES: [u64; 8] = [10, 20, 40, 80, 150, 300, 600, 800];

/// Writes a file beside `path`, flushes it to the disk and renames it into place.
///
/// A symbolic link is followed and stays a link, and an existing file keeps its permissions. A
/// file marked read-only is refused, although the rename would be allowed.
pub fn write_atomically(path: &Path, bytes: &[u8]) -> io::Result<()> {
    write_atomically_if(path, bytes, || Ok(()))
}

/// `check` can call it off at the last moment, when the slow part is over.
pub(super) fn write_atomically_if<E: From<io::Error>>(
    path: &Path,
    bytes: &[u8],
    check: impl Fn() -> Result<(), E>,
) -> Result<(), E> {
    let Some((temporary, path)) = prepare(path, |file| file.write_all(bytes))? else {
        return Ok(());
    };
    let mut temporary = temporary.into_temp_path();
    persistently(check, || fs::rename(&temporary, &path), std::thread::sleep)?;
    temporary.disable_cleanup(true);
    // Makes the rename itself last. Not every platform can open a folder, and the data is safe.
    let _ = fs::File::open(folder_of(&path)).and_then(|folder| folder.sync_all());
    Ok(())
}

fn persistently<E: From<io::Error>>(
    check: impl Fn() -> Result<(), E>,
    mut attempt: impl FnMut() -> io::Result<()>,
    mut wait: impl FnMut(Duration),
) -> Result<(), E> {
    let mut pauses = PAUSES.into_iter().map(Duration::from_millis);
    loop {
        check()?;
        match attempt() {
            Err(error) if is_held(&error) => wait(pauses.next().ok_or_else(|| {
                let message = format!("another program may be holding the file ({error})");
                io::Error::new(io::ErrorKind::ResourceBusy, message)
            })?),
            result => return Ok(result?),
        }
    }
}

/// Windows says "access denied", "sharing violation" or "lock violation".
fn is_held(error: &io::Error) -> bool {
    error.kind() == io::ErrorKind::ResourceBusy
        || cfg!(windows) && matches!(error.raw_os_error(), Some(5 | 32 | 33))
}

fn folder_of(path: &Path) -> &Path {
    path.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."))
}

/// The filled file and the name that it is to take. `None` if there is nothing left to do.
fn prepare(
    path: &Path,
    fill: impl FnOnce(&mut fs::File) -> io::Result<()>,
) -> io::Result<Option<(tempfile::NamedTempFile, PathBuf)>> {
    let old = fs::metadata(path).ok();
    match &old {
        Some(old) if old.is_dir() => return Err(io::ErrorKind::IsADirectory.into()),
        // A device or a pipe must be written to, not replaced.
        Some(old) if !old.is_file() => return fill(&mut fs::File::create(path)?).map(|()| None),
        Some(old) if old.permissions().readonly() => {
            return Err(io::Error::new(io::ErrorKind::PermissionDenied, "the file is read-only"));
        }
        _ => {}
    }
    let path = follow_links(path)?;
    // `make_in` leaves the mode to the umask, and errors free of the temporary name.
    let mut temporary = tempfile::Builder::new()
        .prefix(".boxwright-")
        .suffix(".tmp")
        .make_in(folder_of(&path), |path| fs::File::create_new(path))?;
    if let Some(old) = old {
        temporary.as_file().set_permissions(old.permissions())?;
    }
    fill(temporary.as_file_mut())?;
    temporary.as_file().sync_all()?;
    Ok(Some((temporary, path)))
}

/// Unlike `fs::canonicalize`, this works when the last link points to a file that is not there.
fn follow_links(path: &Path) -> io::Result<PathBuf> {
    let mut path = path.to_owned();
    for _ in 0..40 {
        let Ok(target) = fs::read_link(&path) else { return Ok(path) };
        path = path.parent().unwrap_or(Path::new("")).join(target);
    }
    Err(io::Error::other("too many levels of symbolic links"))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_full_disk_leaves_the_old_file_whole_and_no_litter() {
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("levels.sok");
        write_atomically(&path, b"old").unwrap();
        let failure = prepare(&path, |file| {
            file.write_all(b"half of the ne")?;
            Err(io::ErrorKind::StorageFull.into())
        });
        assert_eq!(failure.unwrap_err().kind(), io::ErrorKind::StorageFull);
        assert_eq!(fs::read(&path).unwrap(), b"old");
        assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 1);
    }

    #[test]
    fn a_file_that_is_held_is_tried_again_for_a_short_while() {
        let held_for = |mut attempts: usize| {
            let mut waited = Duration::ZERO;
            let attempt = || {
                attempts = attempts.saturating_sub(1);
                if attempts > 0 { Err(io::ErrorKind::ResourceBusy.into()) } else { Ok(()) }
            };
            (persistently::<io::Error>(|| Ok(()), attempt, |pause| waited += pause), waited)
        };
        let (result, waited) = held_for(3);
        assert_eq!((result.ok(), waited), (Some(()), Duration::from_millis(30)));
        let (result, waited) = held_for(usize::MAX);
        assert!(result.unwrap_err().to_string().contains("another program may be holding"));
        assert_eq!(waited, Duration::from_secs(2));
    }

    #[cfg(unix)]
    #[test]
    fn links_and_permissions_are_kept() {
        use std::os::unix::fs::{PermissionsExt as _, symlink};
        let folder = tempfile::tempdir().unwrap();
        let (real, link) = (folder.path().join("real.sok"), folder.path().join("link.sok"));
        symlink("real.sok", &link).unwrap();
        write_atomically(&link, b"old").unwrap();
        fs::set_permissions(&real, fs::Permissions::from_mode(0o640)).unwrap();
        write_atomically(&link, b"new").unwrap();
        assert!(fs::symlink_metadata(&link).unwrap().is_symlink());
        assert_eq!(fs::read(&real).unwrap(), b"new");
        assert_eq!(fs::metadata(&real).unwrap().permissions().mode() & 0o777, 0o640);

        fs::set_permissions(&real, fs::Permissions::from_mode(0o440)).unwrap();
        assert!(write_atomically(&link, b"newer").unwrap_err().to_string().contains("read-only"));
        assert_eq!(fs::read(&real).unwrap(), b"new");
    }
}
