//! What path to ask for, whether in the system's dialog or in our own.

use std::path::{Path, PathBuf};

use crate::document::Document;
use crate::format::Format;
use crate::store::{LEVEL_EXTENSIONS, legal_stem};

const ARCHIVES: [&str; 4] = ["zip", "gz", "tgz", "tar"];
const PICTURES: [&str; 6] = ["png", "jpg", "jpeg", "bmp", "gif", "webp"];

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum PickKind {
    File(Contents),
    Folder,
    Save(Product),
}

/// What a file to open should hold.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Contents {
    Levels,
    Picture,
    Skin,
}

/// What is to be written.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Product {
    /// Levels in the format that their name says, or else in SOK.
    Collection,
    Export(Format),
    /// With its extension.
    Picture(&'static str),
}

impl Product {
    pub fn extension(self) -> &'static str {
        match self {
            Self::Collection => Format::Sok.extension(),
            Self::Export(format) => format.extension(),
            Self::Picture(extension) => extension,
        }
    }

    /// Adds the extension to a name that has none, such as "Pack Vol. 2".
    pub fn complete(self, typed: &Path) -> PathBuf {
        let given = typed.extension().unwrap_or_default().to_string_lossy();
        let is_whole = match self {
            Self::Picture(extension) => given.eq_ignore_ascii_case(extension),
            // Games have extensions of their own, which are short and in small letters.
            Self::Collection | Self::Export(_) => {
                LEVEL_EXTENSIONS.contains(&&*given.to_lowercase())
                    || (2..=4).contains(&given.len())
                        && given.chars().all(|c| c.is_ascii_lowercase())
                    || !given.is_empty() && typed.is_file()
            }
        };
        if is_whole { typed.to_owned() } else { typed.with_added_extension(self.extension()) }
    }
}

#[derive(Clone)]
pub struct Pick {
    pub title: &'static str,
    pub kind: PickKind,
    pub name: String,
}

impl Pick {
    pub fn file(title: &'static str, contents: Contents) -> Self {
        Self { title, kind: PickKind::File(contents), name: String::new() }
    }

    pub fn folder(title: &'static str) -> Self {
        Self { title, kind: PickKind::Folder, name: String::new() }
    }

    /// Suggests a name after the document's.
    pub fn save(title: &'static str, document: &Document, product: Product) -> Self {
        Self::named(title, &stem(document), product)
    }

    /// Never suggests the document's own file, which an export may hold only a part of.
    pub fn export(document: &Document, formats: &[Format]) -> Self {
        let own = document.source.path().and_then(Format::from_path);
        let suffix = if own.is_some_and(|own| formats.contains(&own)) { "-export" } else { "" };
        let product = Product::Export(formats.first().copied().unwrap_or_default());
        Self::named("Export to a file", &(legal_stem(&stem(document)) + suffix), product)
    }

    pub fn picture(title: &'static str, name: &str, extension: &'static str) -> Self {
        Self::named(title, name, Product::Picture(extension))
    }

    fn named(title: &'static str, name: &str, product: Product) -> Self {
        let name = format!("{}.{}", legal_stem(name), product.extension());
        Self { title, kind: PickKind::Save(product), name }
    }

    /// The types for a dialog to offer, each with its extensions. `*` stands for any name.
    pub fn file_types(&self) -> Vec<(String, Vec<String>)> {
        let kind = |name: &str, extensions: &[&str]| {
            // Only Windows takes LEVELS.SOK for a .sok file.
            let capitals = extensions.iter().filter(|_| !cfg!(windows)).map(|e| e.to_uppercase());
            (name.to_owned(), extensions.iter().map(|&e| e.to_owned()).chain(capitals).collect())
        };
        let of = |format: Format| kind(&format!("{} levels", format.name()), &[format.extension()]);
        let any = ("All files".to_owned(), vec!["*".to_owned()]);
        match self.kind {
            PickKind::Folder => Vec::new(),
            PickKind::File(Contents::Levels) => vec![
                kind("Level files", &[&LEVEL_EXTENSIONS[..], &ARCHIVES].concat()),
                kind("Pictures", &PICTURES),
                any,
            ],
            PickKind::File(Contents::Picture) => vec![kind("Pictures", &PICTURES), any],
            PickKind::File(Contents::Skin) => vec![kind("Skins", &["png", "bmp", "svg"]), any],
            // There the chosen type sets the extension. Elsewhere it would only seem to.
            PickKind::Save(Product::Collection) if cfg!(windows) => Format::ALL.map(of).into(),
            PickKind::Save(Product::Collection) => {
                vec![kind("Level files", &LEVEL_EXTENSIONS), any]
            }
            PickKind::Save(Product::Export(format)) => vec![of(format), any],
            PickKind::Save(Product::Picture(extension)) => {
                vec![kind(&format!("{} pictures", extension.to_uppercase()), &[extension])]
            }
        }
    }
}

fn stem(document: &Document) -> String {
    let stem = document.source.path().and_then(Path::file_stem);
    stem.map_or_else(|| document.name(), |stem| stem.to_string_lossy().into_owned())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_name_gets_an_extension_unless_it_has_a_real_one() {
        for (product, typed, whole) in [
            (Product::Collection, "Pack Vol. 2", "Pack Vol. 2.sok"),
            (Product::Collection, "Pack v1.2", "Pack v1.2.sok"),
            (Product::Collection, "Vol.II", "Vol.II.sok"),
            (Product::Collection, "Pack", "Pack.sok"),
            (Product::Collection, "PACK.SLC", "PACK.SLC"),
            (Product::Export(Format::Xsb), "Mr.Box", "Mr.Box.xsb"),
            (Product::Export(Format::Xsb), "game.lev", "game.lev"),
            (Product::Picture("png"), "hall.jpg", "hall.jpg.png"),
            (Product::Picture("png"), "hall.PNG", "hall.PNG"),
        ] {
            assert_eq!(product.complete(Path::new(typed)), Path::new(whole));
        }
    }
}
