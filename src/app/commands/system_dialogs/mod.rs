//! The system's own file dialogs.

#[cfg(all(unix, not(target_os = "macos")))]
mod freedesktop;

use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};

use eframe::CreationContext;
use rfd::FileDialog;

use crate::app::dialogs::{Pick, PickKind};

/// With no dialog to show, the answer is that of a user who cancels, but sooner than a user can.
const TOO_QUICK: Duration = Duration::from_millis(500);

/// The system has shown no dialog.
pub struct Unavailable;

#[derive(Clone)]
pub struct SystemDialogs {
    /// A blank one that belongs to the window, and so stays in front of it.
    blank: FileDialog,
}

impl SystemDialogs {
    pub fn over(window: &CreationContext<'_>) -> Self {
        Self { blank: FileDialog::new().set_parent(window) }
    }

    /// Waits for the user, who may cancel.
    pub fn ask(self, wanted: &Pick, folder: &Path) -> Result<Option<PathBuf>, Unavailable> {
        let start = Instant::now();
        match self.show(wanted, folder) {
            None if start.elapsed() < TOO_QUICK => Err(Unavailable),
            path => Ok(path),
        }
    }

    fn show(self, wanted: &Pick, folder: &Path) -> Option<PathBuf> {
        #[cfg(all(unix, not(target_os = "macos")))]
        if !freedesktop::has_portal() {
            return freedesktop::ask_zenity(wanted, folder);
        }
        let mut dialog = self.blank.set_title(wanted.title).set_directory(folder);
        // macOS has no list of types, and would shut out level files with unusual names.
        if !cfg!(target_os = "macos") {
            for (name, extensions) in wanted.file_types() {
                dialog = dialog.add_filter(name, &extensions);
            }
        }
        match wanted.kind {
            PickKind::File(_) => dialog.pick_file(),
            PickKind::Folder => dialog.pick_folder(),
            PickKind::Save(_) => dialog.set_file_name(&wanted.name).save_file(),
        }
    }
}
