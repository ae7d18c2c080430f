//! Reading a file in an encoding or a legend of the user's choice. The choice is remembered for
//! the file, so that every later read and save of it agrees.

use std::path::{Path, PathBuf};

use super::desk::{Desk, TaskKind, then};
use crate::app::dialogs::{EncodingChoice, LegendChoice, Question};
use crate::app::kit::words::file_name;
use crate::document::{Document, DocumentId};
use crate::format::{Excerpt, Legend, ReadOptions};
use crate::store;

const NOT_KEPT: &str = "That choice cannot be remembered: the file's name is not valid text.";

/// Does nothing if the active document has no file.
pub fn reopen_in_encoding(desk: &mut Desk) {
    with_own_file(desk, |desk, id, path| {
        with_excerpt(desk, path, move |desk, path, excerpt| {
            let (name, options) = (file_name(&path), desk.shared.settings.readings.of(&path));
            let Some(dialog) = EncodingChoice::new(name.clone(), &excerpt, options.encoding) else {
                let text = format!("{name} is Unicode or plain ASCII, so its text is no guess.");
                return desk.shared.toasts.note(text);
            };
            desk.ask(dialog, move |desk, encoding| {
                reopen(desk, id, path, ReadOptions { encoding: Some(encoding), ..options });
            });
        });
    });
}

pub fn reopen_in_legend(desk: &mut Desk) {
    with_own_file(desk, |desk, id, path| {
        ask_legend_of_file(desk, path, "Reopen", move |desk, path, options| {
            reopen(desk, id, path, options);
        });
    });
}

/// For a file that cannot be read without one. `verb` says what `retry` will do with it.
pub fn learn_legend(
    desk: &mut Desk,
    path: PathBuf,
    verb: &'static str,
    retry: impl FnOnce(&mut Desk, PathBuf) + Send + 'static,
) {
    ask_legend_of_file(desk, path, verb, |desk, path, options| {
        match desk.shared.settings.readings.set(&path, options) {
            true => retry(desk, path),
            false => desk.shared.toasts.refusal(NOT_KEPT),
        }
    });
}

fn ask_legend_of_file(
    desk: &mut Desk,
    path: PathBuf,
    verb: &'static str,
    next: impl FnOnce(&mut Desk, PathBuf, ReadOptions) + Send + 'static,
) {
    with_excerpt(desk, path, move |desk, path, excerpt| {
        let options = desk.shared.settings.readings.of(&path);
        let name = file_name(&path);
        ask_legend(desk, name, verb, excerpt, options, move |desk, options| {
            next(desk, path, options)
        });
    });
}

pub fn ask_legend(
    desk: &mut Desk,
    name: String,
    verb: &'static str,
    excerpt: Excerpt,
    options: ReadOptions,
    next: impl FnOnce(&mut Desk, ReadOptions) + Send + 'static,
) {
    desk.start(TaskKind::Plain, "Looking for symbols", move |_| {
        let dialog = LegendChoice::new(name.clone(), verb, excerpt, options);
        then(move |desk| match dialog {
            Some(dialog) => desk.ask(dialog, move |desk, legend| {
                let legend = Some(legend).filter(|legend| *legend != Legend::default());
                next(desk, ReadOptions { legend, ..options });
            }),
            None => {
                let text = format!("No board in {name} is a closed grid of symbols to explain.");
                desk.shared.toasts.note(text);
            }
        })
    });
}

/// Reopening puts the file's text in place of the document's, so unsaved edits are asked about.
fn with_own_file(desk: &mut Desk, next: fn(&mut Desk, DocumentId, PathBuf)) {
    let document = desk.shared.document();
    let (id, Some(path)) = (document.id(), document.source.path().map(Path::to_owned)) else {
        return;
    };
    if !document.is_unsaved() {
        return next(desk, id, path);
    }
    let text = format!(
        "{} has unsaved edits. Reopening takes them out, and Undo brings them back.",
        document.name()
    );
    let question = Question::new("Reopen the file?", text).answer("Go on", ());
    desk.ask(question, move |desk, ()| next(desk, id, path));
}

fn with_excerpt(
    desk: &mut Desk,
    path: PathBuf,
    next: impl FnOnce(&mut Desk, PathBuf, Excerpt) + Send + 'static,
) {
    desk.start(TaskKind::Plain, format!("Reading {}", file_name(&path)), move |_| {
        let excerpt = Excerpt::of_file(&path);
        then(move |desk| match excerpt {
            Ok(excerpt) => next(desk, path, excerpt),
            Err(error) => {
                desk.shared.toasts.refusal(format!("Cannot read {}: {error}", file_name(&path)));
            }
        })
    });
}

fn reopen(desk: &mut Desk, id: DocumentId, path: PathBuf, options: ReadOptions) {
    let (name, state) = (file_name(&path), desk.shared.workspace.document(id).map(Document::state));
    desk.start(TaskKind::Plain, format!("Reopening {name}"), move |_| {
        let opened = store::open_document(&path, options);
        then(move |Desk { shared, .. }| {
            // An edit made during the read is not dropped.
            let document = shared.workspace.document_mut(id).filter(|d| Some(d.state()) == state);
            match (opened, document) {
                (Ok(fresh), Some(document)) if shared.settings.readings.set(&path, options) => {
                    document.reload(fresh);
                    shared
                        .toasts
                        .success(format!("Reopened {name}. It will be read so from now on."));
                }
                (Ok(_), Some(_)) => shared.toasts.refusal(NOT_KEPT),
                (Ok(_), None) => {
                    shared.toasts.note(format!("{name} was edited, and is not reopened."))
                }
                (Err(error), _) => shared.toasts.refusal(format!("Cannot reopen {name}: {error}")),
            }
        })
    });
}
