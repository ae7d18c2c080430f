//! Knowing that the last start died, and at what, so that it is not repeated.

use std::fs::{self, File};
use std::io::{self, Read as _, Seek as _, Write as _};
use std::path::{Path, PathBuf};

use super::Home;

/// What a start is reopening.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Stage {
    Skin,
    /// From reading them until they have been drawn.
    Collections,
}

impl Stage {
    fn letter(self) -> u8 {
        b"SC"[self as usize]
    }
}

/// A locked file that lasts as long as a start does. One that is found unlocked was left by a start
/// that died. Dropping this ends the start, unless a panic does it.
pub struct Start {
    mark: Option<(File, PathBuf)>,
    pub died_at: Option<Stage>,
}

impl Start {
    pub fn begin(home: &Home) -> Self {
        let folder = home.data.join("starting");
        let marks = fs::read_dir(&folder).into_iter().flatten().flatten();
        let stages: Vec<_> = marks.filter_map(|entry| take_over(&entry.path())).collect();
        Self { mark: create(&folder).ok(), died_at: stages.first().copied() }
    }

    pub fn enter(&mut self, stage: Stage) {
        if let Some((file, _)) = &mut self.mark {
            // A start goes on without its mark.
            let _ = file.rewind().and_then(|()| file.write_all(&[stage.letter()]));
        }
    }
}

impl Drop for Start {
    fn drop(&mut self) {
        if let Some((file, path)) = self.mark.take().filter(|_| !std::thread::panicking()) {
            let _ = file.set_len(0);
            drop(file);
            let _ = fs::remove_file(path);
        }
    }
}

fn create(folder: &Path) -> io::Result<(File, PathBuf)> {
    fs::create_dir_all(folder)?;
    let (file, path) = tempfile::Builder::new().prefix("run-").tempfile_in(folder)?.keep()?;
    file.lock()?;
    Ok((file, path))
}

fn take_over(path: &Path) -> Option<Stage> {
    let mut file = File::options().read(true).write(true).open(path).ok()?;
    file.try_lock().ok()?;
    let mut letter = [0];
    let is_marked = file.read_exact(&mut letter).is_ok();
    drop(file);
    let _ = fs::remove_file(path);
    [Stage::Skin, Stage::Collections].into_iter().find(|s| is_marked && [s.letter()] == letter)
}
