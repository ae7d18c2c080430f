//! Asking for a path: in the system's dialog, or in our own where there is none.

use std::path::{Path, PathBuf};

use super::desk::{Desk, TaskKind, then};
use super::system_dialogs::Unavailable;
use crate::app::dialogs::{PathPrompt, Pick, PickKind, Question};
use crate::app::kit::words::file_name;

const WAITING: &str = "Waiting for the file dialog";

pub fn pick(
    desk: &mut Desk,
    wanted: Pick,
    chosen: impl FnOnce(&mut Desk, PathBuf) + Send + 'static,
) {
    let shared = &desk.shared;
    let near =
        shared.document().source.path().or(shared.settings.recent.first().map(PathBuf::as_path));
    let folder = near.and_then(Path::parent).filter(|folder| folder.is_dir()).map(Path::to_owned);
    let folder = folder.or_else(|| std::env::current_dir().ok()).unwrap_or_default();
    let Some(dialogs) = desk.system_dialogs.clone() else {
        let prompt = PathPrompt::new(wanted.clone(), folder);
        return desk.ask(prompt, move |desk, path| finish(desk, &wanted, path, false, chosen));
    };
    if desk.tasks.iter().any(|task| task.label == WAITING) {
        return desk.shared.toasts.note("A file dialog is open already.");
    }
    desk.start(TaskKind::Plain, WAITING, move |_| {
        let answer = dialogs.ask(&wanted, &folder);
        then(move |desk| match answer {
            Ok(Some(path)) => finish(desk, &wanted, path, true, chosen),
            Ok(None) => {}
            Err(Unavailable) => {
                desk.system_dialogs = None;
                pick(desk, wanted, chosen);
            }
        })
    });
}

/// Completes the name, and asks before replacing a file that the user has not been asked about.
fn finish(
    desk: &mut Desk,
    wanted: &Pick,
    typed: PathBuf,
    was_asked: bool,
    chosen: impl FnOnce(&mut Desk, PathBuf) + Send + 'static,
) {
    let PickKind::Save(product) = wanted.kind else { return chosen(desk, typed) };
    let path = product.complete(&typed);
    if path.exists() && !(was_asked && path == typed) {
        let question =
            Question::new("Replace the file?", format!("{} already exists.", file_name(&path)));
        return desk.ask(question.answer("Replace", ()), move |desk, ()| chosen(desk, path));
    }
    chosen(desk, path);
}
