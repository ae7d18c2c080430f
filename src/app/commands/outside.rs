//! Following what other programs do to the open files.

use std::path::PathBuf;

use super::desk::{Desk, TaskKind, then};
use super::opening::{open, readable};
use crate::app::dialogs::Question;
use crate::app::kit::words::file_name;
use crate::document::{Document, DocumentId, FileStamp, Source};
use crate::store;

/// Reloads or asks about the files that differ from their documents. Returns false if this is
/// no time to, and it should be tried again.
pub fn follow_outside_changes(desk: &mut Desk) -> bool {
    if desk.is_running(TaskKind::Writing) || !desk.dialogs.is_empty() {
        return false;
    }
    let ids: Vec<_> = desk.shared.workspace.documents().iter().map(Document::id).collect();
    for id in ids {
        let Some(document) = desk.shared.workspace.document_mut(id) else { continue };
        let is_unsaved = document.is_unsaved();
        let Source::File { path, stamp, .. } = &mut document.source else { continue };
        let (path, name, found) = (path.clone(), file_name(path), FileStamp::of(path));
        if found == *stamp {
            continue;
        } else if found.is_none() {
            *stamp = None;
            document.set_saved(None);
            desk.shared
                .toasts
                .note(format!("{name} is gone from the disk. Save to write it again."));
        } else if is_unsaved {
            ask_which(desk, id, path);
        } else {
            reload(desk, id, path);
        }
    }
    true
}

#[derive(Clone, Copy)]
enum Choice {
    KeepBoth,
    Reload,
}

fn ask_which(desk: &mut Desk, id: DocumentId, path: PathBuf) {
    let text = format!(
        "Another program has changed {}, and you have unsaved edits. If you keep yours, you will \
         be asked again before the file is overwritten.",
        file_name(&path)
    );
    let question = Question::new("The file has changed", text)
        .cancel("Keep mine")
        .answer("Keep both", Choice::KeepBoth)
        .answer("Drop mine and reload", Choice::Reload);
    desk.ask(question, move |desk, choice| {
        match (choice, desk.shared.workspace.document_mut(id)) {
            (Choice::KeepBoth, Some(document)) => {
                document.source = Source::Untitled;
                let text = format!("Your version stays open, unsaved, as “{}”.", document.name());
                desk.shared.toasts.note(text);
                open(desk, path);
            }
            _ => reload(desk, id, path),
        }
    });
}

fn reload(desk: &mut Desk, id: DocumentId, path: PathBuf) {
    let state = desk.shared.workspace.document(id).map(Document::state);
    desk.start(TaskKind::Plain, format!("Reloading {}", file_name(&path)), move |_| {
        let opened = store::open_document(&path);
        then(move |desk| {
            let fresh = readable(&mut desk.shared, &path, opened);
            // An edit made during the read is not dropped; saving it will ask.
            let document =
                desk.shared.workspace.document_mut(id).filter(|d| Some(d.state()) == state);
            match (document, fresh) {
                (Some(document), Some(fresh)) => {
                    document.reload(fresh);
                    let name = file_name(&path);
                    desk.shared
                        .toasts
                        .note(format!("Reloaded {name}, which another program changed."));
                }
                (Some(document), None) => document.set_saved(None),
                (None, _) => {}
            }
        })
    });
}
