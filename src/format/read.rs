//! Choosing a reader by what the text is.

use std::fs::File;
use std::io::Read;
use std::path::Path;

use super::decode::decode;
use super::limits::MAX_FILE_BYTES;
use super::places::Places;
use super::{Format, ReadError, Warning, scores, slc, sokosave, text};
use crate::puzzle::Collection;

/// A collection, and what was learnt in reading it.
#[derive(Clone, Debug, Default)]
pub struct Loaded {
    pub collection: Collection,
    /// The format that saving should keep. `None` for SokoSave's files, which are only read.
    pub format: Option<Format>,
    pub encoding: &'static str,
    pub warnings: Vec<Warning>,
    /// The line that each level's board starts on, from 1.
    pub level_lines: Vec<usize>,
    pub places: Places,
}

/// Reads a level file, with its notes from a `SCORES` file beside it if it is SokoSave's.
pub fn read_file(path: &Path) -> Result<Loaded, ReadError> {
    let mut loaded = read(&file_bytes(path)?)?;
    if path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("sokomaze")) {
        loaded.format = None;
    }
    match (loaded.format, Format::from_path(path)) {
        (None, _) => scores::annotate(&mut loaded, path),
        // Most text is both SOK and XSB, and then the name says which was meant.
        (Some(Format::Xsb), Some(Format::Sok)) => loaded.format = Some(Format::Sok),
        _ => {}
    }
    Ok(loaded)
}

pub(super) fn file_bytes(path: &Path) -> Result<Vec<u8>, ReadError> {
    let file = File::open(path)?;
    let size = usize::try_from(file.metadata()?.len()).unwrap_or(usize::MAX);
    if size > MAX_FILE_BYTES { Err(ReadError::FileTooLarge) } else { stream_bytes(file, size) }
}

/// Reads to the end of a stream, but no further than the limit on a file's size.
pub fn read_stream(stream: impl Read) -> Result<Loaded, ReadError> {
    read(&stream_bytes(stream, 0)?)
}

fn stream_bytes(stream: impl Read, expected: usize) -> Result<Vec<u8>, ReadError> {
    let mut bytes = Vec::with_capacity(expected);
    stream.take(MAX_FILE_BYTES as u64 + 1).read_to_end(&mut bytes)?;
    Ok(bytes)
}

/// Reads the bytes of a file in any format and encoding.
pub fn read(bytes: &[u8]) -> Result<Loaded, ReadError> {
    if bytes.len() > MAX_FILE_BYTES {
        return Err(ReadError::FileTooLarge);
    }
    let (text, encoding) = decode(bytes)?;
    Ok(Loaded { encoding, ..dispatch(&text)? })
}

/// Reads text in any format, such as the clipboard's.
pub fn read_text(text: &str) -> Result<Loaded, ReadError> {
    if text.len() > MAX_FILE_BYTES {
        return Err(ReadError::FileTooLarge);
    }
    Ok(Loaded { encoding: "UTF-8", ..dispatch(text)? })
}

fn dispatch(text: &str) -> Result<Loaded, ReadError> {
    let text = text.trim_start_matches('\u{feff}');
    if text.trim().is_empty() {
        Err(ReadError::Empty)
    } else if slc::is_xml(text) {
        slc::read(text)
    } else if sokosave::is_saved_game(text) {
        sokosave::read(text)
    } else {
        match text::read(text) {
            Err(_) if slc::is_within(text) => slc::read(text),
            Err(ReadError::NoLevels) if scores::is_scores(text) => Err(ReadError::Scores),
            result => result,
        }
    }
}
