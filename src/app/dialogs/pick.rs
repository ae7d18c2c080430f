//! What path to ask for, whether in the system's dialog or in our own.

use std::path::Path;

use crate::document::Document;
use crate::format::Format;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum PickKind {
    File,
    Folder,
    /// With the extension to give a name that has none.
    Save(&'static str),
}

#[derive(Clone)]
pub struct Pick {
    pub title: &'static str,
    pub kind: PickKind,
    pub name: String,
}

impl Pick {
    pub fn file(title: &'static str) -> Self {
        Self { title, kind: PickKind::File, name: String::new() }
    }

    pub fn folder(title: &'static str) -> Self {
        Self { kind: PickKind::Folder, ..Self::file(title) }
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
        Self { title, kind: PickKind::Save(extension), name: format!("{stem}.{extension}") }
    }
}

fn stem(document: &Document) -> String {
    let stem = document.source.path().and_then(Path::file_stem);
    stem.map_or_else(|| document.name(), |stem| stem.to_string_lossy().into_owned())
}
