//! The encodings and legends that the user has chosen for files.

use std::path::{Path, PathBuf};

use serde::{Deserialize, Serialize};

use super::files::absolute;
use super::merge;
use crate::format::ReadOptions;

/// The latest first.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(transparent)]
pub struct Readings(Vec<(PathBuf, ReadOptions)>);

impl Readings {
    const MOST: usize = 500;

    pub fn of(&self, path: &Path) -> ReadOptions {
        let path = (!self.0.is_empty()).then(|| absolute(path));
        let found = self.0.iter().find(|(known, _)| Some(known) == path.as_ref());
        found.map(|&(_, options)| options).unwrap_or_default()
    }

    /// Returns false for a choice that cannot be kept: RON holds only paths that are text.
    pub fn set(&mut self, path: &Path, options: ReadOptions) -> bool {
        let path = absolute(path);
        self.0.retain(|(known, _)| *known != path);
        if options == ReadOptions::default() {
            return true;
        } else if path.to_str().is_none() {
            return false;
        }
        self.0.insert(0, (path, options));
        self.0.truncate(Self::MOST);
        true
    }

    /// `theirs`, with the changes that led from `base` to these.
    pub(super) fn merged(&self, base: &Self, theirs: &Self) -> Self {
        Self(merge::latest_first(&base.0, &self.0, &theirs.0))
    }
}
