//! What the solver has found out about boards, under their fingerprints' keys.
//!
//! All of it can be worked out again, so the files are bounded and the oldest entries give way.

use std::collections::{HashMap, HashSet};
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex};

use serde::{Deserialize, Serialize};

use super::scribe::Scribe;
use super::versioned::{self, Stored, Versioned};
use super::{Home, Notices, locked};
use crate::design::{Assessment, MODEL_VERSION};

/// The keys are spread over this many files, so that one new verdict rewrites little.
const FILES: u8 = 64;
const MOST_IN_A_FILE: usize = 2000;

#[derive(Default, Serialize, Deserialize)]
struct Page {
    /// The version of the difficulty model that gave the grades.
    model: u32,
    /// Each with its key in hexadecimal, the oldest first.
    boards: Vec<(String, Assessment)>,
}

impl Versioned for Page {
    const VERSION: u32 = 1;
    const WHAT: &'static str = "verdicts";
}

/// Clones share one store, and may be used from any thread.
#[derive(Clone)]
pub struct Verdicts(Arc<Shared>);

struct Shared {
    known: Arc<Mutex<Known>>,
    notices: Notices,
    scribe: Scribe<u8, (u128, Assessment)>,
}

#[derive(Default)]
struct Known {
    boards: Arc<HashMap<u128, Assessment>>,
    is_loaded: bool,
    changes: u64,
    refutations: u64,
}

impl Known {
    /// Returns whether it was news.
    fn add(&mut self, key: u128, new: Assessment) -> bool {
        let is_news = self.boards.get(&key).is_none_or(|&old| new.improves_on(old));
        if is_news {
            Arc::make_mut(&mut self.boards).insert(key, new);
            self.changes += 1;
            self.refutations += u64::from(new == Assessment::Unsolvable);
        }
        is_news
    }
}

impl Verdicts {
    pub fn open(home: &Home, notices: &Notices) -> Self {
        let (folder, known) = (home.data.join("verdicts"), Arc::<Mutex<Known>>::default());
        std::thread::spawn({
            let (folder, notices, known) = (folder.clone(), notices.clone(), Arc::clone(&known));
            move || {
                for page in
                    versioned::files_in(&folder).iter().filter_map(|path| read(path, &notices))
                {
                    let mut known = locked(&known);
                    for (key, assessment) in page.boards {
                        u128::from_str_radix(&key, 16).map(|key| known.add(key, assessment)).ok();
                    }
                }
                locked(&known).is_loaded = true;
                notices.wake();
            }
        });
        let scribe = Scribe::new({
            let notices = notices.clone();
            move |&number, news: &mut Vec<_>| write(&folder, number, news, &notices)
        });
        Self(Arc::new(Shared { known, notices: notices.clone(), scribe }))
    }

    pub fn flush(&self) {
        self.0.scribe.flush();
    }

    /// Until then, a board that is not known may yet turn out to be.
    pub fn is_loaded(&self) -> bool {
        locked(&self.0.known).is_loaded
    }

    pub fn of(&self, key: u128) -> Option<Assessment> {
        locked(&self.0.known).boards.get(&key).copied()
    }

    pub fn all(&self) -> Arc<HashMap<u128, Assessment>> {
        Arc::clone(&locked(&self.0.known).boards)
    }

    /// Grows with each piece of news.
    pub fn changes(&self) -> u64 {
        locked(&self.0.known).changes
    }

    /// Grows with each board that is found to be unsolvable.
    pub fn refutations(&self) -> u64 {
        locked(&self.0.known).refutations
    }

    /// A search that gave up is remembered only for this run: the next may have more time.
    pub fn record(&self, key: u128, assessment: Assessment) {
        if locked(&self.0.known).add(key, assessment) {
            if assessment != Assessment::Undecided {
                self.0.scribe.order(key as u8 % FILES, (key, assessment));
            }
            self.0.notices.wake();
        }
    }
}

fn path(folder: &Path, number: u8) -> PathBuf {
    folder.join(format!("{number:02}.ron"))
}

/// `None` if the file must not be used or replaced.
fn read(path: &Path, notices: &Notices) -> Option<Page> {
    let mut page = match versioned::load::<Page>(path, notices) {
        Stored::Found(page) => page,
        Stored::Absent => Page::default(),
        Stored::Untouchable => return None,
    };
    if std::mem::replace(&mut page.model, MODEL_VERSION) != MODEL_VERSION {
        page.boards.retain(|&(_, assessment)| assessment == Assessment::Unsolvable);
    }
    Some(page)
}

/// Returns whether it worked.
fn write(folder: &Path, number: u8, news: &[(u128, Assessment)], notices: &Notices) -> bool {
    // Another copy of the program may be at the same file.
    let _turn = versioned::take_turn(folder);
    let Some(mut page) = read(&path(folder, number), notices) else { return false };
    let news = news.iter().map(|&(key, assessment)| (format!("{key:032x}"), assessment));
    let (all, mut seen) = (page.boards.into_iter().chain(news), HashSet::new());
    page.boards =
        all.rev().filter(|(key, _)| seen.insert(key.clone())).take(MOST_IN_A_FILE).collect();
    page.boards.reverse();
    versioned::save(&path(folder, number), &page, notices)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::design::Grade;

    const HARD: Assessment =
        Assessment::Solvable(Some(Grade { difficulty: 7.5, is_estimate: true }));

    fn opened(folder: &Path) -> Verdicts {
        let verdicts = Verdicts::open(&Home::at(folder), &Notices::new(|| ()));
        while !verdicts.is_loaded() {
            std::thread::yield_now();
        }
        verdicts
    }

    #[test]
    fn two_copies_add_to_each_others_verdicts_and_only_answers_are_kept() {
        let folder = tempfile::tempdir().unwrap();
        let (one, other) = (opened(folder.path()), opened(folder.path()));
        one.record(1, Assessment::Unsolvable);
        other.record(65, HARD);
        other.record(65, Assessment::Solvable(None));
        other.record(2, Assessment::Undecided);
        drop((one, other));
        let expected = HashMap::from([(1, Assessment::Unsolvable), (65, HARD)]);
        assert_eq!(*opened(folder.path()).all(), expected);
    }

    #[test]
    fn version_1_is_read_and_another_models_grades_are_dropped() {
        let fixture = include_str!("../../tests/fixtures/v1/verdicts/01.ron");
        for (model, grade) in [(MODEL_VERSION, Some(HARD)), (MODEL_VERSION + 1, None)] {
            let folder = tempfile::tempdir().unwrap();
            std::fs::create_dir(folder.path().join("verdicts")).unwrap();
            let text = fixture.replace("model: 1,", &format!("model: {model},"));
            std::fs::write(folder.path().join("verdicts/01.ron"), text).unwrap();
            let verdicts = opened(folder.path());
            assert_eq!((verdicts.of(1), verdicts.of(65)), (Some(Assessment::Unsolvable), grade));
        }
    }
}
