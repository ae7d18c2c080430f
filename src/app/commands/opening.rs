//! Opening files and folders.

use std::convert::Infallible;
use std::path::{Path, PathBuf};

use super::capturing::open_picture;
use super::desk::{Desk, TaskKind, then};
use super::picking::pick;
use crate::analysis::counted;
use crate::app::dialogs::{Contents, Pick, Question};
use crate::app::kit::words::file_name;
use crate::app::state::{Request, Shared};
use crate::capture::is_picture_file;
use crate::document::{Document, DocumentId};
use crate::format::{Excerpt, ReadError};
use crate::store::{self, View};

pub fn pick_and_open(desk: &mut Desk) {
    pick(desk, Pick::file("Open a collection", Contents::Levels), open);
}

pub fn pick_folder(desk: &mut Desk) {
    let wanted = Pick::folder("Add a folder to the library");
    pick(desk, wanted, |desk, folder| add_folder(&mut desk.shared, &folder));
}

pub fn pick_and_join(desk: &mut Desk) {
    pick(desk, Pick::folder("Open a folder as one collection"), open_collection);
}

/// A folder of one-level files is a collection. Any other is a place where collections are kept.
pub fn open(desk: &mut Desk, path: PathBuf) {
    if is_picture_file(&path) {
        return open_picture(desk, path);
    } else if !path.is_dir() {
        return open_collection(desk, path);
    }
    desk.start(TaskKind::Plain, format!("Reading {}", file_name(&path)), move |_| {
        let is_collection = Excerpt::of_file(&path).is_ok_and(|start| start.is_of_single_levels());
        then(move |desk| match is_collection {
            true => open_collection(desk, path),
            false => add_folder(&mut desk.shared, &path),
        })
    });
}

pub fn open_collection(desk: &mut Desk, path: PathBuf) {
    open_then(desk, path, |desk, id| {
        // A dialog is about the document that was active when it opened.
        if desk.dialogs.is_empty() {
            desk.shared.workspace.activate(id);
            desk.shared.view = View::Library;
        }
    });
}

/// Opens the file unless it is open, without making it the active one.
pub fn open_then(
    desk: &mut Desk,
    path: PathBuf,
    next: impl FnOnce(&mut Desk, DocumentId) + Send + 'static,
) {
    if let Some(id) = desk.shared.workspace.with_path(&store::absolute(&path)) {
        return desk.later(move |desk| next(desk, id));
    }
    let options = desk.shared.settings.readings.of(&path);
    desk.start(TaskKind::Plain, format!("Opening {}", file_name(&path)), move |_| {
        let opened = store::open_document(&path, options);
        then(move |desk| {
            let active = desk.shared.document().id();
            if let Some(id) = adopt(&mut desk.shared, &path, opened) {
                desk.shared.workspace.activate(active);
                next(desk, id);
            }
        })
    });
}

/// Adds a document that has been read, or says why it could not be.
pub fn adopt(
    shared: &mut Shared,
    path: &Path,
    opened: Result<Document, ReadError>,
) -> Option<DocumentId> {
    let in_legend = Request::OpenInLegend(path.to_owned());
    let document = match opened {
        Err(error) if error.is_of_legend() => {
            shared.send(in_legend);
            return None;
        }
        Err(error) if matches!(error.cause(), ReadError::StraySymbol { .. }) => {
            let text = format!("Cannot open {}: {error}", file_name(path));
            shared.toasts.offer(text, "Say what it is", in_legend);
            return None;
        }
        opened => readable(shared, path, opened)?,
    };
    let path = document.source.path().unwrap_or(path).to_owned();
    shared.settings.add_recent(&path);
    Some(shared.workspace.with_path(&path).unwrap_or_else(|| shared.workspace.add(document)))
}

pub fn readable<T>(shared: &mut Shared, path: &Path, read: Result<T, ReadError>) -> Option<T> {
    read.map_err(|error| shared.toasts.refusal(format!("Cannot open {}: {error}", file_name(path))))
        .ok()
}

fn add_folder(shared: &mut Shared, folder: &Path) {
    let folder = store::absolute(folder);
    if folder.to_str().is_none() {
        shared.toasts.refusal("That folder cannot be remembered: its name is not valid text.");
    } else if !shared.settings.folders.contains(&folder) {
        shared.settings.folders.push(folder);
    }
    shared.view = View::Library;
}

/// What the reader had to say about the active document's file.
pub fn show_warnings(desk: &mut Desk) {
    const MOST_LISTED: usize = 500;
    let warnings = &desk.shared.document().warnings;
    let title =
        format!("The file was read with {}", counted(warnings.len(), "warning", "warnings"));
    let lines: Vec<_> = warnings.iter().take(MOST_LISTED).map(ToString::to_string).collect();
    desk.tell(Question::<Infallible>::new(title, lines.join("\n")).cancel("Close"));
}
