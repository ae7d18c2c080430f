//! Saving a document to its own file, or to a new one.

use std::path::PathBuf;

use super::file_name;
use crate::app::dialogs::{Pick, Question};
use crate::app::shell::{Shell, TaskKind, Then, then};
use crate::document::{Document, DocumentId, Source, State};
use crate::format::Format;
use crate::store::{self, SaveError, SaveOptions};

/// One attempt to save, and what to do if it succeeds.
struct Saving {
    id: DocumentId,
    path: PathBuf,
    format: Format,
    options: SaveOptions,
    next: Then,
}

impl Shell {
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
                    app.shell.report_saved(saving.id, &file_name(&saving.path));
                    (saving.next)(app);
                }
                Err(error) => app.shell.explain(saving, &error),
            })
        });
    }

    fn report_saved(&mut self, id: DocumentId, name: &str) {
        if self.workspace.document(id).is_none_or(|document| document.mendable().is_none()) {
            return self.toasts.success(format!("Saved {name}"));
        }
        let text = format!("Saved {name}. A damaged level is in it only as notes.");
        self.toasts.offer(text, "Mend it now", move |app| {
            app.shell.workspace.activate(id);
            app.editor.mend(&mut app.shell);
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
}
