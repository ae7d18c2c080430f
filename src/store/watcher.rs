//! Noticing that another program has changed a file.

use std::path::PathBuf;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, Mutex};
use std::time::Duration;

use super::{Notices, locked};
use crate::document::{Document, FileStamp, Source};

type Watched = Vec<(PathBuf, Option<FileStamp>)>;

/// Polls the open files from a thread, so that an idle window need not wake. Polling also works on
/// network drives and across editors that replace a file, where change events do not.
pub struct Watcher(Arc<(Mutex<Watched>, AtomicBool)>);

impl Watcher {
    const PERIOD: Duration = Duration::from_millis(500);

    pub fn new(notices: &Notices) -> Self {
        let shared: Arc<(Mutex<Watched>, AtomicBool)> = Arc::default();
        let (weak, notices) = (Arc::downgrade(&shared), notices.clone());
        std::thread::spawn(move || {
            let (mut previous, mut reported) = (Watched::new(), (Watched::new(), Watched::new()));
            while let Some(shared) = weak.upgrade() {
                let known = locked(&shared.0).clone();
                let found: Watched =
                    known.iter().map(|(p, _)| (p.clone(), FileStamp::of(p))).collect();
                // A file is reported once it has stopped changing, and then only once.
                let pair = (known, found.clone());
                if found == previous && pair.0 != found && pair != reported {
                    reported = pair;
                    shared.1.store(true, Ordering::Relaxed);
                    notices.wake();
                }
                previous = found;
                drop(shared);
                std::thread::sleep(Self::PERIOD);
            }
        });
        Self(shared)
    }

    pub fn watch(&self, documents: &[Document]) {
        let files = documents.iter().filter_map(|document| match &document.source {
            Source::File { path, stamp, .. } => Some((path.clone(), *stamp)),
            Source::Untitled | Source::Bundled(_) => None,
        });
        *locked(&self.0.0) = files.collect();
    }

    /// Whether some file has come to differ from its stamp since the last call.
    pub fn take_alarm(&self) -> bool {
        self.0.1.swap(false, Ordering::Relaxed)
    }
}
