//! Opening, saving and closing collections, and the questions that those raise.

use std::path::{Path, PathBuf};

use egui::ViewportCommand;

use super::App;
use super::dialogs::{Pick, Question};
use super::shell::{Shell, TaskKind, Then, then};
use crate::document::{Document, DocumentId, FileStamp, Source, State};
use crate::format::{Format, ReadError};
use crate::store::{self, SaveError, SaveOptions, View};

pub fn file_name(path: &Path) -> String {
    path.file_name().unwrap_or(path.as_os_str()).to_string_lossy().into_owned()
}

/// One attempt to save, and what to do if it succeeds.
struct Saving {
    id: DocumentId,
    path: PathBuf,
    format: Format,
    options: SaveOptions,
    next: Then,
}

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
        read.map_err(|error| self.toasts.error(format!("Cannot open {}: {error}", file_name(path))))
            .ok()
    }

    pub fn add_folder(&mut self, folder: &Path) {
        let folder = store::absolute(folder);
        if folder.to_str().is_none() {
            self.toasts.error("That folder cannot be remembered: its name is not valid text.");
        } else if !self.settings.folders.contains(&folder) {
            self.settings.folders.push(folder);
        }
        self.view = View::Library;
    }

    pub fn save(&mut self, id: DocumentId, next: Then) {
        // The stamp to expect is not known before an earlier save has finished.
        if self.is_running(TaskKind::Writing) {
            return self.later(move |app| app.shell.save(id, next));
        }
        match self.workspace.document(id).map(|document| document.source.clone()) {
            Some(Source::File { path, format: Some(format), stamp }) => {
                let options = SaveOptions { expect: Some(stamp), accept_losses: false };
                self.write(Saving { id, path, format, options, next });
            }
            Some(Source::File { path, format: None, .. }) => {
                let text = format!(
                    "Boxwright reads the format of {}, but does not write it.",
                    file_name(&path)
                );
                let question = Question::new("Save as SOK?", text);
                self.ask(question.answer("Save as SOK…", move |app| app.shell.save_as(id, next)));
            }
            Some(Source::Untitled | Source::Bundled(_)) => self.save_as(id, next),
            None => {}
        }
    }

    pub fn save_as(&mut self, id: DocumentId, next: Then) {
        let Some(document) = self.workspace.document(id) else { return };
        let pick = Pick::save("Save the collection", document, Format::Sok.extension());
        self.pick(pick, move |app, path| {
            let format = Format::from_path(&path).unwrap_or(Format::Sok);
            let other = app.shell.workspace.with_path(&store::absolute(&path)).filter(|&o| o != id);
            if other
                .and_then(|other| app.shell.workspace.document(other))
                .is_some_and(Document::is_unsaved)
            {
                let name = file_name(&path);
                return app
                    .shell
                    .toasts
                    .error(format!("{name} is open with unsaved changes. Close it first."));
            }
            app.shell.write(Saving { id, path, format, options: SaveOptions::default(), next });
        });
    }

    fn write(&mut self, saving: Saving) {
        let Some(document) = self.workspace.document_mut(saving.id) else { return };
        document.end_gesture();
        let (collection, state) = (document.collection(), document.state());
        self.start(TaskKind::Writing, format!("Saving {}", file_name(&saving.path)), move |_| {
            let saved =
                store::save_collection(&collection, &saving.path, saving.format, saving.options);
            then(move |app| match saved {
                Ok(source) => {
                    app.shell.mark_saved(saving.id, source, state);
                    app.shell.toasts.retract("Cannot save");
                    app.shell.toasts.success(format!("Saved {}", file_name(&saving.path)));
                    (saving.next)(app);
                }
                Err(error) => app.shell.explain(saving, &error),
            })
        });
    }

    fn mark_saved(&mut self, id: DocumentId, source: Source, state: State) {
        let Some(document) = self.workspace.document(id) else { return };
        // A bundled collection stays as it is; the file becomes a document of its own.
        let (id, state) = match document.is_read_only() {
            true => (self.workspace.add(document.copy()), self.document().state()),
            false => (id, state),
        };
        if let Some(path) = source.path() {
            self.settings.add_recent(path);
            if let Some(replaced) = self.workspace.with_path(path).filter(|&other| other != id) {
                self.workspace.close(replaced);
            }
        }
        if let Some(document) = self.workspace.document_mut(id) {
            document.source = source;
            document.set_saved(Some(state));
        }
    }

    fn explain(&mut self, mut saving: Saving, error: &SaveError) {
        let (name, format) = (file_name(&saving.path), saving.format.name());
        let (question, safe, bold) = match error {
            SaveError::Io(error) => {
                return self.toasts.error(format!(
                    "Cannot save {name}: {error}. Your work is still open; try Save as."
                ));
            }
            SaveError::Losses(losses) => {
                saving.options.accept_losses = true;
                let text =
                    format!("Saving {name} as {format} would lose:\n\n• {}", losses.join("\n• "));
                let question = Question::new(format!("{format} cannot hold everything"), text);
                (question, "Save as SOK…", format!("Save as {format} anyway"))
            }
            SaveError::ChangedOutside => {
                saving.options.expect = None;
                let text = format!("Another program has changed {name} since it was opened.");
                (Question::new("The file has changed", text), "Save as…", "Overwrite it".to_owned())
            }
        };
        self.ask(question.either([safe, &bold], move |app, is_safe| {
            if is_safe {
                app.shell.save_as(saving.id, saving.next)
            } else {
                app.shell.write(saving)
            }
        }));
    }

    /// Reloads or asks about the files that differ from their documents. Returns false if this is
    /// no time to, and it should be tried again.
    pub fn follow_outside_changes(&mut self) -> bool {
        if self.is_running(TaskKind::Writing) || !self.dialogs.is_empty() {
            return false;
        }
        let ids: Vec<_> = self.workspace.documents().iter().map(Document::id).collect();
        for id in ids {
            let Some(document) = self.workspace.document_mut(id) else { continue };
            let is_unsaved = document.is_unsaved();
            let Source::File { path, stamp, .. } = &mut document.source else { continue };
            let (path, name, found) = (path.clone(), file_name(path), FileStamp::of(path));
            if found == *stamp {
                continue;
            } else if found.is_none() {
                *stamp = None;
                document.set_saved(None);
                self.toasts.note(format!("{name} is gone from the disk. Save to write it again."));
            } else if is_unsaved {
                let text = format!(
                    "Another program has changed {name}, and you have unsaved edits. If you keep \
                     yours, you will be asked again before the file is overwritten."
                );
                let question = Question::new("The file has changed", text).cancel("Keep mine");
                self.ask(question.either(
                    ["Keep both", "Drop mine and reload"],
                    move |app, keep| match app.shell.workspace.document_mut(id) {
                        Some(document) if keep => {
                            document.source = Source::Untitled;
                            let text = format!(
                                "Your version stays open, unsaved, as “{}”.",
                                document.name()
                            );
                            app.shell.toasts.note(text);
                            app.shell.open(path);
                        }
                        _ => app.shell.reload(id, path),
                    },
                ));
            } else {
                self.reload(id, path);
            }
        }
        true
    }

    fn reload(&mut self, id: DocumentId, path: PathBuf) {
        let state = self.workspace.document(id).map(Document::state);
        self.start(TaskKind::Plain, format!("Reloading {}", file_name(&path)), move |_| {
            let opened = store::open_document(&path);
            then(move |app| {
                let fresh = app.shell.readable(&path, opened);
                // An edit made during the read is not dropped; saving it will ask.
                let document =
                    app.shell.workspace.document_mut(id).filter(|d| Some(d.state()) == state);
                match (document, fresh) {
                    (Some(document), Some(fresh)) => {
                        document.reload(fresh);
                        let name = file_name(&path);
                        app.shell
                            .toasts
                            .note(format!("Reloaded {name}, which another program changed."));
                    }
                    (Some(document), None) => document.set_saved(None),
                    (None, _) => {}
                }
            })
        });
    }

    pub fn close(&mut self, id: DocumentId) {
        match self.workspace.document(id).filter(|document| document.is_unsaved()) {
            Some(document) => {
                let question = unsaved(document, move |app| app.shell.close(id));
                self.workspace.activate(id);
                self.ask(question);
            }
            None => self.workspace.close(id),
        }
    }

    pub fn on_close_request(&mut self) {
        if !self.may_quit {
            self.ctx.send_viewport_cmd(ViewportCommand::CancelClose);
            self.dialogs.clear();
            self.quit();
        }
    }

    pub fn quit(&mut self) {
        if self.is_running(TaskKind::Writing) {
            return self.later(|app| app.shell.quit());
        }
        match self.workspace.documents().iter().rfind(|document| document.is_unsaved()) {
            Some(document) => {
                let mut question = unsaved(document, |app| app.shell.quit());
                // The user sees what is being asked about.
                self.workspace.activate(document.id());
                if self.can_keep_drafts {
                    question = question.answer("Keep for next time", |app| {
                        match app.shell.can_keep_drafts {
                            true => app.shell.quit_now(),
                            false => app.shell.quit(),
                        }
                    });
                }
                self.ask(question);
            }
            None => self.quit_now(),
        }
    }

    fn quit_now(&mut self) {
        self.may_quit = true;
        self.ctx.send_viewport_cmd(ViewportCommand::Close);
    }
}

/// Saves or drops a document, as the user chooses, and then goes on.
fn unsaved(document: &Document, next: impl FnOnce(&mut App) + Send + 'static) -> Question {
    let (id, text) =
        (document.id(), format!("“{}” has changes that are not saved.", document.name()));
    Question::new("Save your changes?", text).either(["Save", "Don’t save"], move |app, save| {
        if save {
            app.shell.save(id, then(next));
        } else {
            app.shell.workspace.close(id);
            next(app);
        }
    })
}
