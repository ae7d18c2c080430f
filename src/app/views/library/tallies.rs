//! How many levels each collection has, and how many of them are solved.

use std::collections::{HashMap, HashSet};

use crate::analysis::Fingerprint;
use crate::app::kit::jobs::{Job, finished};
use crate::app::state::{Shared, Shelf};
use crate::document::State;
use crate::format;

struct Tally {
    /// The state of the document, or `None` for a file.
    state: Option<State>,
    is_stale: bool,
    /// The levels' fingerprint keys; `None` if the file cannot be read.
    keys: Option<Vec<u128>>,
    /// How many are solved, and the size of the solved set when they were counted.
    solved: (usize, usize),
}

/// Counts one collection at a time in the background, and only those that are asked about.
#[derive(Default)]
pub struct Tallies {
    known: HashMap<Shelf, Tally>,
    job: Option<Job<(Shelf, Tally)>>,
}

impl Tallies {
    pub fn recount_files(&mut self) {
        self.known.values_mut().for_each(|tally| tally.is_stale |= tally.state.is_none());
    }

    /// "3/40", or nothing while it is not known.
    pub fn text(&mut self, shared: &Shared, shelf: &Shelf, solved: &HashSet<u128>) -> String {
        if let Some((shelf, tally)) = finished(&mut self.job) {
            self.known.insert(shelf, tally);
            shared.ctx.request_repaint();
        }
        let document =
            if let Shelf::Open(id) = shelf { shared.workspace.document(*id) } else { None };
        let state = document.map(|document| document.state());
        // While a file is open its count may change, so the one made from the disk is not kept.
        if let Some(path) = document.and_then(|document| document.source.path()) {
            self.known.remove(&Shelf::File(path.to_owned()));
        }
        if self.job.is_none()
            && self.known.get(shelf).is_none_or(|tally| tally.is_stale || tally.state != state)
        {
            let (shelf, entries) =
                (shelf.clone(), document.map(|document| document.entries().to_vec()));
            let readings = shared.settings.readings.clone();
            self.job = Some(Job::spawn(&shared.ctx, move |_| {
                let keys = match &shelf {
                    Shelf::Open(_) => entries
                        .map(|entries| entries.iter().map(|entry| entry.facts().key).collect()),
                    Shelf::File(path) => {
                        format::read_file(path, readings.of(path)).ok().map(|loaded| {
                            loaded
                                .collection
                                .levels
                                .iter()
                                .map(|level| Fingerprint::of(&level.board).key())
                                .collect()
                        })
                    }
                };
                (shelf, Tally { state, is_stale: false, keys, solved: (0, 0) })
            }));
        }
        let Some(tally) = self.known.get_mut(shelf) else { return String::new() };
        let Some(keys) = &tally.keys else { return "–".to_owned() };
        if tally.solved.1 != solved.len() {
            tally.solved = (keys.iter().filter(|key| solved.contains(key)).count(), solved.len());
        }
        format!("{}/{}", tally.solved.0, keys.len())
    }
}
