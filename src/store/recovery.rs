//! Copies of unsaved documents, from which they come back after a crash.
//!
//! Each running copy of the program has a folder of its own and holds a lock in it. A folder whose
//! lock is free belongs to a copy that has ended, and the next to start takes over its files.

use std::collections::{HashMap, HashSet};
use std::fs;
use std::io::ErrorKind;
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex};
use std::time::{Duration, Instant};

use serde::{Deserialize, Serialize};

use super::files::simplify;
use super::readings::Readings;
use super::scribe::Scribe;
use super::settings::SettingsFile;
use super::versioned::{self, Stored, Versioned};
use super::{Home, Notices, locked, open_document, spare};
use crate::document::{Document, DocumentId, Source, State};
use crate::format;
use crate::puzzle::Collection;

/// The least time between two copies of one document. Taking one costs the UI thread a pointer a
/// level, which is too much to do at every square of a stroke.
const INTERVAL: Duration = Duration::from_millis(400);

#[derive(Serialize, Deserialize)]
struct Draft {
    source: Source,
    current: usize,
    /// The collection as SOK, which holds everything.
    text: String,
}

impl Versioned for Draft {
    const VERSION: u32 = 1;
    const WHAT: &'static str = "recovery";
}

/// `None` once the document is saved or closed.
type Order = Option<(Collection, Source, usize)>;

pub struct Recovery {
    /// What was last sent to be written for each unsaved document.
    kept: HashMap<DocumentId, (State, Source)>,
    last_copy: Option<Instant>,
    /// The documents whose last copy could not be written.
    failed: Arc<Mutex<HashSet<DocumentId>>>,
    // Fields drop in order: the scribe must finish before the folder is released.
    scribe: Scribe<DocumentId, Order>,
    folder: Option<OwnFolder>,
}

struct OwnFolder {
    path: PathBuf,
    lock: Option<fs::File>,
}

impl OwnFolder {
    fn create(root: &Path) -> std::io::Result<Self> {
        let path = tempfile::Builder::new().prefix("run-").tempdir_in(root)?.keep();
        let lock = versioned::lock_file(&path)?;
        lock.lock()?;
        Ok(Self { path, lock: Some(lock) })
    }
}

impl Drop for OwnFolder {
    /// Removes the folder unless there is something in it to keep.
    fn drop(&mut self) {
        self.lock = None;
        for entry in fs::read_dir(&self.path).into_iter().flatten().flatten() {
            // A write that was cut short leaves its temporary file.
            if entry.file_name() == "lock" || entry.path().extension().is_some_and(|e| e == "tmp") {
                let _ = fs::remove_file(entry.path());
            }
        }
        let _ = fs::remove_dir(&self.path);
    }
}

impl Recovery {
    /// Also returns the documents that ended runs left unsaved.
    pub fn open(home: &Home, notices: &Notices) -> (Self, Vec<Document>) {
        let root = home.data.join("recovery");
        // One copy starts at a time, so that none sees another's folder before it is locked.
        let turn = versioned::take_turn(&root);
        let folder = OwnFolder::create(&root).inspect_err(|error| {
            let root = root.display();
            notices
                .tell(format!("Unsaved work will not survive a crash. Cannot use {root}: {error}"));
        });
        let folder = folder.ok();
        let own = folder.as_ref().map(|folder| folder.path.clone());
        let documents = own
            .as_ref()
            .map_or_else(Vec::new, |own| adopt(&root, own, &SettingsFile::readings(home), notices));
        drop(turn);

        let failed: Arc<Mutex<HashSet<_>>> = Arc::default();
        let (notices, failures) = (notices.clone(), Arc::clone(&failed));
        let scribe = Scribe::new(move |&id, orders: &mut Vec<Order>| {
            let Some(path) = own.as_deref().map(|own| draft_path(own, id)) else { return true };
            match orders.pop().flatten() {
                Some((collection, source, current)) => {
                    let text = format::sok_text(&collection);
                    // RON cannot hold a path that is not text, and the levels matter more.
                    let is_text = source.path().is_none_or(|path| path.to_str().is_some());
                    let source = if is_text { source } else { Source::Untitled };
                    if !versioned::save(&path, &Draft { source, current, text }, &notices) {
                        locked(&failures).insert(id);
                        // The next frame orders a newer copy.
                        notices.wake();
                        return true;
                    }
                }
                None => drop(fs::remove_file(path)),
            }
            locked(&failures).remove(&id);
            true
        });
        let kept = documents.iter().map(|d| (d.id(), (d.state(), d.source.clone()))).collect();
        (Self { kept, last_copy: None, failed, scribe, folder }, documents)
    }

    /// Whether the copies are reaching the disk. Those that fail are tried again until they do.
    pub fn is_working(&self) -> bool {
        self.folder.is_some() && locked(&self.failed).is_empty()
    }

    /// Brings the copies up to date, or returns how soon to call again.
    pub fn keep(&mut self, documents: &[Document]) -> Option<Duration> {
        let wait = self.last_copy.and_then(|last| INTERVAL.checked_sub(last.elapsed()));
        self.forget_saved(documents);
        if wait.is_none() {
            self.keep_now(documents);
        }
        wait.filter(|_| documents.iter().any(|document| self.is_behind(document)))
    }

    pub fn keep_now(&mut self, documents: &[Document]) {
        self.forget_saved(documents);
        for document in documents {
            if self.is_behind(document) {
                let (id, source) = (document.id(), document.source.clone());
                self.kept.insert(id, (document.state(), source.clone()));
                self.scribe.order(id, Some((document.collection(), source, document.current())));
                self.last_copy = Some(Instant::now());
            }
        }
    }

    pub fn flush(&self) {
        self.scribe.flush();
    }

    fn is_behind(&self, document: &Document) -> bool {
        let kept = self.kept.get(&document.id()).map(|(state, source)| (*state, source));
        let has_failed = locked(&self.failed).contains(&document.id());
        document.is_unsaved() && (has_failed || kept != Some((document.state(), &document.source)))
    }

    fn forget_saved(&mut self, documents: &[Document]) {
        let is_needed = |id| documents.iter().any(|d| d.id() == id && d.is_unsaved());
        for (id, _) in self.kept.extract_if(|&id, _| !is_needed(id)) {
            self.scribe.order(id, None);
        }
    }
}

fn draft_path(folder: &Path, id: DocumentId) -> PathBuf {
    folder.join(format!("{id}.ron"))
}

/// Moves the drafts of ended runs into our own folder, so that there is never a moment without.
fn adopt(root: &Path, own: &Path, readings: &Readings, notices: &Notices) -> Vec<Document> {
    let mut documents = Vec::new();
    let folders = fs::read_dir(root).into_iter().flatten().flatten().map(|entry| entry.path());
    for path in folders.filter(|path| path.is_dir() && path != own) {
        let Some(lock) = versioned::lock_file(&path).ok().filter(|f| f.try_lock().is_ok()) else {
            continue;
        };
        let ended = OwnFolder { path, lock: Some(lock) };
        for file in versioned::files_in(&ended.path) {
            if let Some(document) = restore(&file, readings, notices) {
                let _ = fs::rename(&file, draft_path(own, document.id()));
                documents.push(document);
            }
        }
    }
    documents
}

/// A mark stands beside a draft while it is read. One that is there already tells of a start that
/// died at it, and that draft is handed to the user as a file.
fn restore(file: &Path, readings: &Readings, notices: &Notices) -> Option<Document> {
    let mark = file.with_extension("opening");
    let document = match fs::File::create_new(&mark) {
        Err(error) if error.kind() == ErrorKind::AlreadyExists => {
            give_up(file, notices);
            None
        }
        _ => read_draft(file, readings, notices),
    };
    let _ = fs::remove_file(mark);
    document
}

fn give_up(file: &Path, notices: &Notices) {
    // Moved first, in case it is the reading of the RON that kills.
    let aside = file.with_extension("unread");
    let draft = fs::rename(file, &aside).ok().and_then(|()| versioned::peek::<Draft>(&aside));
    let rescued = draft.and_then(|draft| spare::keep_draft(file, &draft.text).ok());
    if rescued.is_some() {
        let _ = fs::remove_file(&aside);
    }
    let kept = rescued.unwrap_or(aside);
    notices.tell(format!(
        "The last start failed while it restored unsaved work. That work is kept as {}",
        kept.display()
    ));
}

fn read_draft(file: &Path, readings: &Readings, notices: &Notices) -> Option<Document> {
    let Stored::Found(mut draft) = versioned::load::<Draft>(file, notices) else { return None };
    if let Source::File { path, .. } = &mut draft.source {
        simplify(path);
    }
    let loaded = format::read_text(&draft.text).inspect_err(|error| {
        versioned::set_aside::<()>(file, Draft::WHAT, error, notices);
    });
    let mut document = Document::new(loaded.ok()?.collection, draft.source);
    document.set_saved(None);
    document.select(draft.current);
    // Only the file tells of its damaged levels, and whether it is still as it was.
    let file = document.source.path().and_then(|path| open_document(path, readings.of(path)).ok());
    if let Some(file) = file.filter(|file| file.source == document.source) {
        (document.digest, document.warnings) = (file.digest, file.warnings);
    }
    Some(document)
}
