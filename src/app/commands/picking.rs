//! Asking for a path: in the system's dialog, or in our own where there is none.

use std::ffi::OsStr;
use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};

use super::desk::{Desk, TaskKind, then};
use crate::app::dialogs::{PathPrompt, Pick, PickKind, Question};
use crate::app::kit::words::file_name;
use crate::format::Format;

/// With no dialog to show, rfd answers as if the user had cancelled, but sooner than a user can.
const TOO_QUICK: Duration = Duration::from_millis(500);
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
    if !desk.has_system_dialogs {
        let prompt = PathPrompt::new(wanted.clone(), folder);
        return desk.ask(prompt, move |desk, path| finish(desk, &wanted, path, false, chosen));
    } else if desk.tasks.iter().any(|task| task.label == WAITING) {
        return desk.shared.toasts.note("A file dialog is open already.");
    }
    desk.start(TaskKind::Plain, WAITING, move |_| {
        let start = Instant::now();
        let (path, waited) = (ask_system(&wanted, &folder), start.elapsed());
        then(move |desk| match path {
            Some(path) => finish(desk, &wanted, path, true, chosen),
            None if waited < TOO_QUICK => {
                desk.has_system_dialogs = false;
                pick(desk, wanted, chosen);
            }
            None => {}
        })
    });
}

fn ask_system(wanted: &Pick, folder: &Path) -> Option<PathBuf> {
    let dialog = rfd::FileDialog::new().set_title(wanted.title).set_directory(folder);
    match wanted.kind {
        // No filter: level files are known by their contents, and come under any name.
        PickKind::File => dialog.pick_file(),
        PickKind::Folder => dialog.pick_folder(),
        PickKind::Save(_) => dialog.set_file_name(&wanted.name).save_file(),
    }
}

/// Completes the name, and asks before replacing a file that the user has not been asked about.
fn finish(
    desk: &mut Desk,
    wanted: &Pick,
    typed: PathBuf,
    was_asked: bool,
    chosen: impl FnOnce(&mut Desk, PathBuf) + Send + 'static,
) {
    let PickKind::Save(extension) = wanted.kind else { return chosen(desk, typed) };
    // A collection's format follows its name, but a picture has only the one.
    let is_picture = Format::ALL.iter().all(|format| format.extension() != extension);
    let fits = |given: &OsStr| !is_picture || given.eq_ignore_ascii_case(extension);
    let path = if typed.extension().is_some_and(fits) {
        typed.clone()
    } else {
        typed.with_added_extension(extension)
    };
    if path.exists() && !(was_asked && path == typed) {
        let question =
            Question::new("Replace the file?", format!("{} already exists.", file_name(&path)));
        return desk.ask(question.answer("Replace", ()), move |desk, ()| chosen(desk, path));
    }
    chosen(desk, path);
}
