//! Reading files, folders, archives and streams.

use std::fs::File;
use std::io::Read;
use std::path::Path;

use super::decode::decode;
use super::dispatch::dispatch;
use super::error::ReadError;
use super::kind::Format;
use super::limits::MAX_FILE_BYTES;
use super::loaded::{Import, Loaded, ReadOptions};
use super::pack::{self, Gatherer, archive_kind};
use super::scores;

/// Reads a level file, an archive or a folder. A maze of SokoSave's gets notes from a `SCORES`
/// file beside it.
pub fn read_file(path: &Path, options: ReadOptions) -> Result<Loaded, ReadError> {
    let whole_path = path.canonicalize();
    let name = whole_path.as_deref().unwrap_or(path).file_name().unwrap_or_default();
    let name = name.to_string_lossy();
    if path.is_dir() {
        let mut gatherer = Gatherer::default();
        gatherer.folder(path)?;
        return read_pack(&name, Import::Folder, gatherer, options);
    }
    let mut loaded = read_named(pack::stem(&name), &file_bytes(path)?, options)?;
    if path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("sokomaze")) {
        loaded = loaded.imported(Import::SokoSave);
    }
    if loaded.import == Some(Import::SokoSave) {
        // They are an extra, so a file of them that cannot be read does not keep the maze shut.
        let scores = Some(path.with_file_name("SCORES")).filter(|scores| scores.is_file());
        let scores = scores.and_then(|scores| file_bytes(&scores).ok()).unwrap_or_default();
        scores::annotate(&mut loaded, path, &scores);
    }
    // Most text is both SOK and XSB, and then the name says which was meant.
    if (loaded.format, Format::from_path(path)) == (Some(Format::Xsb), Some(Format::Sok)) {
        loaded.format = Some(Format::Sok);
    }
    Ok(loaded)
}

pub fn file_bytes(path: &Path) -> Result<Vec<u8>, ReadError> {
    let file = File::open(path)?;
    let size = usize::try_from(file.metadata()?.len()).unwrap_or(usize::MAX);
    if size > MAX_FILE_BYTES { Err(ReadError::FileTooLarge) } else { stream_bytes(file, size) }
}

/// Reads to the end of a stream, but no further than the limit on a file's size.
pub fn read_stream(stream: impl Read, options: ReadOptions) -> Result<Loaded, ReadError> {
    read_with(&stream_bytes(stream, 0)?, options)
}

fn stream_bytes(stream: impl Read, expected: usize) -> Result<Vec<u8>, ReadError> {
    let mut bytes = Vec::with_capacity(expected);
    stream.take(MAX_FILE_BYTES as u64 + 1).read_to_end(&mut bytes)?;
    Ok(bytes)
}

/// Reads the bytes of a file or an archive, in any format and encoding.
pub fn read_with(bytes: &[u8], options: ReadOptions) -> Result<Loaded, ReadError> {
    read_named("", bytes, options)
}

fn read_named(name: &str, bytes: &[u8], options: ReadOptions) -> Result<Loaded, ReadError> {
    if bytes.len() > MAX_FILE_BYTES {
        return Err(ReadError::FileTooLarge);
    }
    let Some(kind) = archive_kind(bytes) else { return read_one(bytes, options) };
    let mut gatherer = Gatherer::default();
    gatherer.archive("", kind, bytes)?;
    read_pack(name, kind, gatherer, options)
}

fn read_pack(
    name: &str,
    kind: Import,
    gatherer: Gatherer,
    options: ReadOptions,
) -> Result<Loaded, ReadError> {
    let loaded = pack::join(name, gatherer.members, |bytes| read_one(bytes, options))?;
    Ok(Loaded { options, ..loaded.imported(kind) })
}

fn read_one(bytes: &[u8], options: ReadOptions) -> Result<Loaded, ReadError> {
    let decoded = decode(bytes, options.encoding)?;
    let mut loaded = dispatch(&decoded.text, options.legend.as_ref())?;
    if let Some(warning) = decoded.warning {
        let place = loaded.warnings.partition_point(|other| other.line < warning.line);
        loaded.warnings.insert(place, warning);
    }
    Ok(Loaded { encoding: decoded.encoding, options, ..loaded })
}

/// Reads text in any format, such as the clipboard's.
pub fn read_text(text: &str) -> Result<Loaded, ReadError> {
    read_text_with(text, ReadOptions::default())
}

pub fn read_text_with(text: &str, options: ReadOptions) -> Result<Loaded, ReadError> {
    if text.len() > MAX_FILE_BYTES {
        return Err(ReadError::FileTooLarge);
    }
    Ok(Loaded { encoding: "UTF-8", options, ..dispatch(text, options.legend.as_ref())? })
}
