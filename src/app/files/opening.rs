//! Opening files and folders.

use std::path::{Path, PathBuf};

use super::file_name;
use crate::app::App;
use crate::app::dialogs::Pick;
use crate::app::shell::{Shell, TaskKind, then};
use crate::document::{Document, DocumentId};
use crate::format::ReadError;
use crate::store::{self, View};

impl Shell {
    pub fn pick_and_open(&mut self) {
        self.pick(Pick::file("Open a collection"), |app, path| app.shell.open(path));
    }

    pub fn open(&mut self, path: PathBuf) {
        if path.is_dir() {
            return self.add_folder(&path);
        }
        self.open_then(path, |app, id| {
            // A dialog is about the document that was active when it opened.
            if app.shell.dialogs.is_empty() {
                app.shell.workspace.activate(id);
                app.shell.view = View::Library;
            }
        });
    }

    /// Opens the file unless it is open, without making it the active one.
    pub fn open_then(
        &mut self,
        path: PathBuf,
        next: impl FnOnce(&mut App, DocumentId) + Send + 'static,
    ) {
        if let Some(id) = self.workspace.with_path(&store::absolute(&path)) {
            return self.later(move |app| next(app, id));
        }
        self.start(TaskKind::Plain, format!("Opening {}", file_name(&path)), move |_| {
            let opened = store::open_document(&path);
            then(move |app| {
                let active = app.shell.document().id();
                if let Some(id) = app.shell.adopt(&path, opened) {
                    app.shell.workspace.activate(active);
                    next(app, id);
                }
            })
        });
    }

    /// Adds a document that has been read, or says why it could not be.
    pub fn adopt(
        &mut self,
        path: &Path,
        opened: Result<Document, ReadError>,
    ) -> Option<DocumentId> {
        let document = self.readable(path, opened)?;
        let path = document.source.path().unwrap_or(path).to_owned();
        self.settings.add_recent(&path);
        Some(self.workspace.with_path(&path).unwrap_or_else(|| self.workspace.add(document)))
    }

    pub fn readable<T>(&mut self, path: &Path, read: Result<T, ReadError>) -> Option<T> {
        read.map_err(|error| {
            self.toasts.refusal(format!("Cannot open {}: {error}", file_name(path)))
        })
        .ok()
    }

    pub fn add_folder(&mut self, folder: &Path) {
        let folder = store::absolute(folder);
        if folder.to_str().is_none() {
            self.toasts.refusal("That folder cannot be remembered: its name is not valid text.");
        } else if !self.settings.folders.contains(&folder) {
            self.settings.folders.push(folder);
        }
        self.view = View::Library;
    }
}
