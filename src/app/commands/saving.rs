//! Saving a document to its own file, or to a new one.

use std::path::PathBuf;

use super::desk::{Desk, TaskKind, Then, then};
use super::picking::pick;
use crate::app::dialogs::{Pick, Product, Question};
use crate::app::kit::words::file_name;
use crate::app::state::{Request, Shared};
use crate::document::{Digest, Document, DocumentId, Source, State};
use crate::format::Format;
use crate::store::{self, Outcome, Receipt, SaveError, SaveOptions};

/// One attempt to save, and what to do if it succeeds.
struct Saving {
    id: DocumentId,
    path: PathBuf,
    format: Format,
    options: SaveOptions,
    next: Then,
}

pub fn save(desk: &mut Desk, id: DocumentId, next: Then) {
    // The stamp to expect is not known before an earlier save has finished.
    if desk.is_running(TaskKind::Writing) {
        return desk.later(move |desk| save(desk, id, next));
    }
    match desk.shared.workspace.document(id).map(|document| document.source.clone()) {
        Some(Source::File { path, format: Some(format), stamp }) => {
            let options = SaveOptions {
                model: Some(path.clone()),
                expect: Some(stamp),
                ..SaveOptions::default()
            };
            write(desk, Saving { id, path, format, options, next });
        }
        Some(Source::File { path, format: None, .. }) => {
            let text = format!(
                "Boxwright reads the format of {}, but does not write it.",
                file_name(&path)
            );
            let question = Question::new("Save as SOK?", text);
            desk.ask(question.answer("Save as SOK…", ()), move |desk, ()| {
                save_as(desk, id, next)
            });
        }
        Some(Source::Untitled | Source::Bundled(_)) => save_as(desk, id, next),
        None => {}
    }
}

pub fn save_as(desk: &mut Desk, id: DocumentId, next: Then) {
    let Some(document) = desk.shared.workspace.document(id) else { return };
    let wanted = Pick::save("Save the collection", document, Product::Collection);
    pick(desk, wanted, move |desk, path| {
        let format = Format::from_path(&path).unwrap_or(Format::Sok);
        let other = desk.shared.workspace.with_path(&store::absolute(&path)).filter(|&o| o != id);
        if other
            .and_then(|other| desk.shared.workspace.document(other))
            .is_some_and(Document::is_unsaved)
        {
            let name = file_name(&path);
            return desk
                .shared
                .toasts
                .error(format!("{name} is open with unsaved changes. Close it first."));
        }
        // A copy in the same format keeps the ways of the file that it is a copy of.
        let model = match desk.shared.workspace.document(id).map(|document| &document.source) {
            Some(Source::File { path, format: own, .. }) if *own == Some(format) => {
                Some(path.clone())
            }
            _ => None,
        };
        let options = SaveOptions { model, ..SaveOptions::default() };
        write(desk, Saving { id, path, format, options, next });
    });
}

fn write(desk: &mut Desk, mut saving: Saving) {
    let readings = &desk.shared.settings.readings;
    saving.options.reading =
        saving.options.model.as_deref().map(|model| readings.of(model)).unwrap_or_default();
    let Some(document) = desk.shared.workspace.document_mut(saving.id) else { return };
    document.end_gesture();
    let (collection, state) = (document.collection(), document.state());
    desk.start(TaskKind::Writing, format!("Saving {}", file_name(&saving.path)), move |_| {
        let saved =
            store::save_collection(&collection, &saving.path, saving.format, &saving.options);
        then(move |desk| match saved {
            Ok(Receipt { source, digest, outcome }) => {
                mark_saved(&mut desk.shared, saving.id, source, digest, state);
                desk.shared.settings.readings.set(&saving.path, saving.options.reading);
                desk.shared.toasts.retract("Cannot save");
                report_saved(desk, saving, outcome);
            }
            Err(error) => explain(desk, saving, &error),
        })
    });
}

fn report_saved(desk: &mut Desk, Saving { id, path, next, .. }: Saving, outcome: Outcome) {
    let (name, shared) = (file_name(&path), &mut desk.shared);
    let is_damaged = shared.workspace.document(id).is_some_and(|d| d.mendable().is_some());
    match outcome {
        Outcome::Unchanged => shared.toasts.success(format!("{name} is saved already")),
        Outcome::Written if is_damaged => {
            let text = format!("Saved {name}. It still has a damaged level.");
            shared.toasts.offer(text, "Mend it now", Request::Mend(id));
        }
        Outcome::Written => shared.toasts.success(format!("Saved {name}")),
        // A message would go unseen if the program is to end next.
        Outcome::Rewritten { cause, original } => {
            let text = format!(
                "{name} {cause}.\n\nThe file as it was is kept beside it, as {}.",
                file_name(&original)
            );
            let notice = Question::new("Saved, in another form", text).answer("OK", ()).no_cancel();
            return desk.ask(notice, |desk, ()| next(desk));
        }
    }
    next(desk);
}

fn mark_saved(shared: &mut Shared, id: DocumentId, source: Source, digest: Digest, state: State) {
    let Some(document) = shared.workspace.document(id) else { return };
    // A bundled collection stays as it is; the file becomes a document of its own.
    let (id, state) = match document.is_read_only() {
        true => (shared.workspace.add(document.copy()), shared.document().state()),
        false => (id, state),
    };
    if let Some(path) = source.path() {
        shared.settings.add_recent(path);
        if let Some(replaced) = shared.workspace.with_path(path).filter(|&other| other != id) {
            shared.workspace.close(replaced);
        }
    }
    if let Some(document) = shared.workspace.document_mut(id) {
        (document.source, document.digest, document.is_missing) = (source, Some(digest), false);
        document.set_saved(Some(state));
    }
}

fn explain(desk: &mut Desk, mut saving: Saving, error: &SaveError) {
    let (name, format) = (file_name(&saving.path), saving.format.name());
    let (question, safe, bold) = match error {
        SaveError::Io(_) | SaveError::OnlyRead => {
            return desk.shared.toasts.error(format!(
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
    desk.ask(question.answer(safe, true).answer(bold, false), move |desk, is_safe| match is_safe {
        true => save_as(desk, saving.id, saving.next),
        false => write(desk, saving),
    });
}
