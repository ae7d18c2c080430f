//! Asking for a path: in the system's dialog, or in our own where there is none.

mod prompt;

use std::ffi::OsStr;
use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};

use self::prompt::PathPrompt;
use super::Question;
use crate::app::files::file_name;

use crate::app::shell::{Shell, TaskKind, then};

use crate::app::App;
use crate::document::Document;
use crate::format::Format;

/// With no dialog to show, rfd answers as if the user had cancelled, but sooner than a user can.
const TOO_QUICK: Duration = Duration::from_millis(500);
const WAITING: &str = "Waiting for the file dialog";

#[derive(Clone, Copy, PartialEq, Eq)]
enum Kind {
    File,
    Folder,
    /// With the extension to give a name that has none.
    Save(&'static str),
}

#[derive(Clone)]
pub struct Pick {
    title: &'static str,
    kind: Kind,
    name: String,
}

type Chosen = Box<dyn FnOnce(&mut App, PathBuf) + Send>;

impl Pick {
    pub fn file(title: &'static str) -> Self {
        Self { title, kind: Kind::File, name: String::new() }
    }

    /// Suggests a name after the document's.
    pub fn save(title: &'static str, document: &Document, extension: &'static str) -> Self {
        Self::save_named(title, &stem(document), extension)
    }

    /// Never suggests the document's own file, which an export may hold only a part of.
    pub fn export(document: &Document, formats: &[Format]) -> Self {
        let own = document.source.path().and_then(Format::from_path);
        let suffix = if own.is_some_and(|own| formats.contains(&own)) { "-export" } else { "" };
        let extension = formats.first().copied().unwrap_or_default().extension();
        Self::save_named("Export to a file", &(stem(document) + suffix), extension)
    }

    pub fn save_named(title: &'static str, stem: &str, extension: &'static str) -> Self {
        let stem = stem.replace(['/', '\\', ':', '*', '?', '"', '<', '>', '|'], "");
        Self { title, kind: Kind::Save(extension), name: format!("{stem}.{extension}") }
    }

    fn ask_system(&self, folder: &Path) -> Option<PathBuf> {
        let dialog = rfd::FileDialog::new().set_title(self.title).set_directory(folder);
        match self.kind {
            // No filter: level files are known by their contents, and come under any name.
            Kind::File => dialog.pick_file(),
            Kind::Folder => dialog.pick_folder(),
            Kind::Save(_) => dialog.set_file_name(&self.name).save_file(),
        }
    }

    /// Completes the name, and asks before replacing a file that the user has not been asked about.
    fn finish(&self, app: &mut App, typed: PathBuf, was_asked: bool, chosen: Chosen) {
        let Kind::Save(extension) = self.kind else { return chosen(app, typed) };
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
            return app.shell.ask(question.answer("Replace", move |app| chosen(app, path)));
        }
        chosen(app, path);
    }
}

fn stem(document: &Document) -> String {
    let stem = document.source.path().and_then(Path::file_stem);
    stem.map_or_else(|| document.name(), |stem| stem.to_string_lossy().into_owned())
}

impl Shell {
    pub fn pick(&mut self, pick: Pick, chosen: impl FnOnce(&mut App, PathBuf) + Send + 'static) {
        let near =
            self.document().source.path().or(self.settings.recent.first().map(PathBuf::as_path));
        let folder =
            near.and_then(Path::parent).filter(|folder| folder.is_dir()).map(Path::to_owned);
        let folder = folder.or_else(|| std::env::current_dir().ok()).unwrap_or_default();
        if !self.has_system_dialogs {
            return self.ask(PathPrompt::new(pick, folder, Box::new(chosen)));
        } else if self.tasks.iter().any(|task| task.label == WAITING) {
            return self.toasts.note("A file dialog is open already.");
        }
        self.start(TaskKind::Plain, WAITING, move |_| {
            let start = Instant::now();
            let (path, waited) = (pick.ask_system(&folder), start.elapsed());
            then(move |app| match path {
                Some(path) => pick.finish(app, path, true, Box::new(chosen)),
                None if waited < TOO_QUICK => {
                    app.shell.has_system_dialogs = false;
                    app.shell.pick(pick, chosen);
                }
                None => {}
            })
        });
    }

    pub fn pick_folder(&mut self) {
        let pick = Pick { kind: Kind::Folder, ..Pick::file("Add a folder to the library") };
        self.pick(pick, |app, folder| app.shell.add_folder(&folder));
    }
}
