//! The player's progress: a file a board, named by the board's fingerprint.

use std::collections::{HashMap, HashSet};
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex};

use super::scribe::Scribe;
use super::versioned::{self, Stored};
use super::{Change, Home, Notices, Record, locked};
use crate::analysis::Fingerprint;
use crate::puzzle::{Board, Level, Moves};

/// Clones share one store, and may be used from any thread. The last to go writes what is left.
#[derive(Clone)]
pub struct Progress(Arc<Shared>);

struct Shared {
    folder: PathBuf,
    notices: Notices,
    /// The records that this run has changed, whose files may lag behind.
    changed: Mutex<HashMap<String, Record>>,
    solved: Arc<Mutex<Arc<HashSet<u128>>>>,
    scribe: Scribe<(u128, String), Change>,
}

impl Progress {
    pub fn open(home: &Home, notices: &Notices) -> Self {
        let folder = home.data.join("progress");
        let solved: Arc<Mutex<Arc<HashSet<u128>>>> = Arc::default();
        std::thread::spawn({
            let (folder, notices, solved) = (folder.clone(), notices.clone(), Arc::clone(&solved));
            move || {
                let keys = solved_keys(&folder, &notices);
                Arc::make_mut(&mut locked(&solved)).extend(keys);
                notices.wake();
            }
        });
        let scribe = Scribe::new({
            let (folder, notices) = (folder.clone(), notices.clone());
            move |(key, text): &(u128, String), changes: &mut Vec<Change>| {
                // Another copy of the program may be at the same file.
                let _turn = versioned::take_turn(&folder);
                read(&folder, *key, text, &notices).is_some_and(|mut record| {
                    changes.iter().for_each(|change| record.apply(change.clone()));
                    versioned::save(&path(&folder, *key), &record, &notices)
                })
            }
        });
        let (notices, changed) = (notices.clone(), Mutex::default());
        Self(Arc::new(Shared { folder, notices, changed, solved, scribe }))
    }

    pub fn flush(&self) {
        self.0.scribe.flush();
    }

    /// The fingerprint keys of the solved boards. The set only grows.
    pub fn solved(&self) -> Arc<HashSet<u128>> {
        Arc::clone(&locked(&self.0.solved))
    }

    /// The progress on a board, with the moves turned to fit it.
    pub fn record(&self, board: &Board) -> Record {
        let fingerprint = Fingerprint::of(board);
        let changed = locked(&self.0.changed).get(&fingerprint.text).cloned();
        let mut record = changed.unwrap_or_else(|| self.stored(&fingerprint));
        record.transform(&fingerprint.transform.board(board), fingerprint.transform.inverse());
        record
    }

    /// The player's best solutions of a level.
    pub fn solutions(&self, level: &Level) -> Vec<Moves> {
        let solves = |moves: &&Moves| level.foreign.is_none() && moves.solves(&level.board);
        self.record(&level.board).solutions().filter(solves).cloned().collect()
    }

    fn stored(&self, fingerprint: &Fingerprint) -> Record {
        let Shared { folder, notices, .. } = &*self.0;
        read(folder, fingerprint.key(), &fingerprint.text, notices).unwrap_or_default()
    }

    /// The caller keeps the board's fingerprint, since this is called after every move.
    pub fn change(&self, board: &Board, fingerprint: &Fingerprint, mut change: Change) {
        change.transform(board, fingerprint.transform);
        let key = fingerprint.key();
        if matches!(change, Change::Solution(_)) {
            Arc::make_mut(&mut locked(&self.0.solved)).insert(key);
        }
        let mut changed = locked(&self.0.changed);
        let record = changed.entry(fingerprint.text.clone());
        record.or_insert_with(|| self.stored(fingerprint)).apply(change.clone());
        self.0.scribe.order((key, fingerprint.text.clone()), change);
    }
}

fn path(folder: &Path, key: u128) -> PathBuf {
    folder.join(format!("{key:032x}.ron"))
}

/// `None` if the file must not be used or replaced.
fn read(folder: &Path, key: u128, text: &str, notices: &Notices) -> Option<Record> {
    let path = path(folder, key);
    let stored = match versioned::load::<Record>(&path, notices) {
        Stored::Found(record) if record.board != text => {
            versioned::set_aside(&path, "progress", &"it is about another board", notices)
        }
        other => other,
    };
    match stored {
        Stored::Found(record) => Some(record),
        Stored::Absent => Some(Record { board: text.to_owned(), ..Record::default() }),
        Stored::Untouchable => None,
    }
}

fn solved_keys(folder: &Path, notices: &Notices) -> Vec<u128> {
    let solved_key = |path: PathBuf| {
        let key = u128::from_str_radix(path.file_stem()?.to_str()?, 16).ok()?;
        matches!(versioned::load::<Record>(&path, notices), Stored::Found(r) if r.is_solved())
            .then_some(key)
    };
    versioned::files_in(folder).into_iter().filter_map(solved_key).collect()
}
