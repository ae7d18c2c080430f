//! Following what other programs do to the open files.

use std::path::PathBuf;

use super::desk::{Desk, TaskKind, then};
use super::opening::{open, readable};
use crate::app::dialogs::Question;
use crate::app::kit::words::file_name;
use crate::app::state::Request;
use crate::document::{Document, DocumentId, Source};
use crate::store::{self, Sighting, Watched, Watcher};

/// Reloads or asks about the files that differ from their documents, unless this is no time to.
pub fn follow_outside_changes(desk: &mut Desk, watcher: &Watcher) {
    while !desk.is_running(TaskKind::Writing)
        && desk.dialogs.is_empty()
        && let Some((file, sighting)) = watcher.take_sighting()
    {
        follow(desk, file, sighting);
    }
}

fn follow(desk: &mut Desk, file: Watched, sighting: Sighting) {
    let shared = &mut desk.shared;
    // A save or a reload since then has made it old news.
    let document = shared.workspace.document_mut(file.id);
    let Some(document) = document.filter(|d| Watched::of(d).as_ref() == Some(&file)) else {
        return;
    };
    let name = file_name(&file.path);
    let [gone, away] =
        ["is gone from the disk", "is out of reach"].map(|is| format!("{name} {is}"));
    document.is_missing = !matches!(sighting, Sighting::File(..));
    let (found, digest) = match sighting {
        Sighting::Gone => return shared.toasts.note(format!("{gone}. Save to write it again.")),
        Sighting::Away => {
            return shared.toasts.note(format!("{away}: its folder is not there now."));
        }
        Sighting::File(found, digest) => (Some(found), digest),
    };
    [gone, away].iter().for_each(|message| shared.toasts.retract(message));
    let Source::File { stamp, .. } = &mut document.source else { return };
    if *stamp == found || digest.is_some() && digest == document.digest {
        *stamp = found;
    } else if document.is_unsaved() {
        ask_which(desk, file.id, file.path);
    } else {
        reload(desk, file.id, file.path);
    }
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
    let options = desk.shared.settings.readings.of(&path);
    desk.start(TaskKind::Plain, format!("Reloading {}", file_name(&path)), move |_| {
        let opened = store::open_document(&path, options);
        then(move |desk| {
            let fresh = readable(&mut desk.shared, &path, opened);
            let Some(document) = desk.shared.workspace.document_mut(id) else { return };
            match fresh {
                // An edit made during the read is not dropped unasked.
                Some(_) if Some(document.state()) != state => ask_which(desk, id, path),
                Some(fresh) => {
                    if document.reload(fresh) {
                        let text = format!(
                            "Reloaded {}, which another program changed.",
                            file_name(&path)
                        );
                        let undo = Request::UndoEdit(id, document.state());
                        desk.shared.toasts.offer(text, "Undo that", undo);
                    }
                }
                None => document.set_saved(None),
            }
        })
    });
}
