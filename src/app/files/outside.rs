//! Following what other programs do to the open files.

use std::path::PathBuf;

use super::file_name;
use crate::app::dialogs::Question;
use crate::app::shell::{Shell, TaskKind, then};
use crate::document::{Document, DocumentId, FileStamp, Source};
use crate::store;

impl Shell {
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
}
