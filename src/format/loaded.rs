//! What a reader is told, and what it gives back.

use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::decode::Encoding;
use super::error::Warning;
use super::kind::Format;
use super::legend::Legend;
use super::places::Places;
use crate::puzzle::Collection;

/// What the user knows of a file better than a reader can guess.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(default)]
pub struct ReadOptions {
    pub encoding: Option<Encoding>,
    pub legend: Option<Legend>,
}

/// A collection, and what was learnt in reading it.
#[derive(Clone, Debug, Default)]
pub struct Loaded {
    pub collection: Collection,
    /// The format that saving should keep. `None` for an [`Import`].
    pub format: Option<Format>,
    pub import: Option<Import>,
    pub encoding: &'static str,
    pub options: ReadOptions,
    pub warnings: Vec<Warning>,
    /// The line that each level's board starts on, from 1.
    pub level_lines: Vec<usize>,
    /// For a folder or an archive, the file in it that each level is from.
    pub level_files: Vec<Arc<str>>,
    pub places: Places,
}

/// What can be read but not written.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Import {
    SokoSave,
    WebPage,
    /// Rows in JSON or in a program.
    Code,
    Folder,
    Zip,
    Gzip,
    Tar,
}

impl Loaded {
    pub(super) fn imported(self, import: Import) -> Self {
        Self { format: None, import: Some(import), places: Places::Unknown, ..self }
    }

    pub fn format_name(&self) -> &'static str {
        const IMPORTS: [&str; 7] = ["SokoSave", "HTML", "Code", "Folder", "ZIP", "gzip", "tar"];
        self.import.map_or(self.format.unwrap_or_default().name(), |kind| IMPORTS[kind as usize])
    }
}
