//! Where the user's data is kept, and how trouble with it reaches the user.

use std::path::PathBuf;
use std::sync::{Arc, Mutex};

use super::locked;

#[derive(Clone, Debug)]
pub struct Home {
    /// Holds `settings.ron`.
    pub config: PathBuf,
    /// Holds `progress/`, `recovery/` and `verdicts/`.
    pub data: PathBuf,
}

impl Home {
    /// `BOXWRIGHT_HOME`, or else the platform's folders, or else a folder in the working directory.
    pub fn find() -> Self {
        let chosen = std::env::var_os("BOXWRIGHT_HOME").filter(|path| !path.is_empty());
        match (chosen, directories::ProjectDirs::from("", "", "Boxwright")) {
            (Some(path), _) => Self::at(path),
            (None, Some(dirs)) => {
                Self { config: dirs.config_dir().into(), data: dirs.data_dir().into() }
            }
            (None, None) => Self::at(".boxwright"),
        }
    }

    pub fn at(folder: impl Into<PathBuf>) -> Self {
        let folder = folder.into();
        Self { config: folder.clone(), data: folder }
    }
}

/// Messages for the user from any thread. Each is given once, however often its cause recurs.
#[derive(Clone)]
pub struct Notices {
    /// All so far, and how many of them have been taken.
    messages: Arc<Mutex<(Vec<String>, usize)>>,
    wake: Arc<dyn Fn() + Send + Sync>,
}

impl Notices {
    /// `wake` is called whenever the store has something new to show.
    pub fn new(wake: impl Fn() + Send + Sync + 'static) -> Self {
        Self { messages: Arc::default(), wake: Arc::new(wake) }
    }

    pub(super) fn wake(&self) {
        (self.wake)();
    }

    pub(super) fn tell(&self, message: String) {
        let (all, _) = &mut *locked(&self.messages);
        if !all.contains(&message) {
            all.push(message);
            self.wake();
        }
    }

    pub fn take(&self) -> Vec<String> {
        let (all, taken) = &mut *locked(&self.messages);
        all[std::mem::replace(taken, all.len())..].to_vec()
    }
}
