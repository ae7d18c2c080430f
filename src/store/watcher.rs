//! Noticing that another program has changed a file.

use std::collections::HashMap;
use std::path::PathBuf;
use std::sync::{Arc, Mutex};
use std::time::Duration;

use super::{Notices, locked};
use crate::document::{Digest, Document, DocumentId, FileStamp, Source};

/// A document's file as the document knows it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Watched {
    pub id: DocumentId,
    pub path: PathBuf,
    /// `None` while it is missing.
    stamp: Option<FileStamp>,
}

impl Watched {
    pub fn of(document: &Document) -> Option<Self> {
        let Source::File { path, stamp, .. } = &document.source else { return None };
        let stamp = stamp.filter(|_| !document.is_missing);
        Some(Self { id: document.id(), path: path.clone(), stamp })
    }
}

/// What stands at a file's path instead.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Sighting {
    File(FileStamp, Option<Digest>),
    Gone,
    /// So is its folder, as when a drive is unplugged.
    Away,
}

#[derive(Default)]
struct Lists {
    watched: Vec<Watched>,
    sightings: Vec<(Watched, Sighting)>,
}

/// Polls the open files from a thread, so that an idle window need not wake and a drive that hangs
/// stalls nothing. Polling also works on network drives and across editors that replace a file,
/// where change events do not.
pub struct Watcher(Arc<Mutex<Lists>>);

impl Watcher {
    const PERIOD: Duration = Duration::from_millis(500);

    pub fn new(notices: &Notices) -> Self {
        let lists: Arc<Mutex<Lists>> = Arc::default();
        let (weak, notices) = (Arc::downgrade(&lists), notices.clone());
        std::thread::spawn(move || {
            // What each file was found to be, and for how many polls before.
            let mut history: HashMap<_, (_, u32)> = HashMap::new();
            while let Some(lists) = weak.upgrade() {
                let (watched, mut last) =
                    (locked(&lists).watched.clone(), std::mem::take(&mut history));
                for file in watched {
                    let state = (file.clone(), FileStamp::of(&file.path));
                    let polls = last.remove(&file.id).filter(|(old, _)| *old == state);
                    let polls = polls.map_or(0, |(_, polls)| polls.saturating_add(1));
                    // A file is reported once it has stopped changing, and then only once.
                    if polls == 1 && state.1 != file.stamp {
                        let sighting = sight(&file, state.1);
                        locked(&lists).sightings.push((file.clone(), sighting));
                        notices.wake();
                    }
                    history.insert(file.id, (state, polls));
                }
                drop(lists);
                std::thread::sleep(Self::PERIOD);
            }
        });
        Self(lists)
    }

    pub fn watch(&self, documents: &[Document]) {
        locked(&self.0).watched = documents.iter().filter_map(Watched::of).collect();
    }

    /// The next file that has come to differ from what its document knows.
    pub fn take_sighting(&self) -> Option<(Watched, Sighting)> {
        let sightings = &mut locked(&self.0).sightings;
        (!sightings.is_empty()).then(|| sightings.remove(0))
    }
}

fn sight(file: &Watched, stamp: Option<FileStamp>) -> Sighting {
    match stamp {
        Some(stamp) => Sighting::File(stamp, Digest::of_file(&file.path)),
        None if file.path.parent().is_some_and(|folder| folder.is_dir()) => Sighting::Gone,
        None => Sighting::Away,
    }
}
