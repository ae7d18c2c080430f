//! Getting the files out of a folder or an archive. Nothing is written to disk.

use std::fmt::Display;
use std::fs::{self, File};
use std::io::{self, Cursor, Read};
use std::path::Path;

use flate2::read::MultiGzDecoder;
use zip::ZipArchive;
use zip::result::ZipError;

use crate::format::decode::decode;
use crate::format::error::ReadError;
use crate::format::limits::{MAX_FILE_BYTES, MAX_MEMBERS, MAX_NESTING};
use crate::format::loaded::Import;

/// Enough of a file to tell a picture or a program from text.
const HEAD: u64 = 4096;

/// One file, with its path within the pack.
pub struct Member {
    pub name: String,
    pub bytes: Result<Vec<u8>, ReadError>,
}

/// The kind of archive that starts with these bytes.
pub fn archive_kind(bytes: &[u8]) -> Option<Import> {
    match bytes {
        [b'P', b'K', 3, 4, ..] | [b'P', b'K', 5, 6, ..] => Some(Import::Zip),
        [0x1f, 0x8b, 8, ..] => Some(Import::Gzip),
        _ if matches!(bytes.get(257..263), Some(b"ustar\0" | b"ustar ")) && bytes[99] == 0 => {
            Some(Import::Tar)
        }
        _ => None,
    }
}

/// Everything is gathered before any of it is read, so that the limits are met at once.
#[derive(Default)]
pub struct Gatherer {
    pub members: Vec<Member>,
    bytes: usize,
    files: usize,
    /// How many archives are open, one inside another.
    nesting: usize,
}

fn damaged(cause: impl Display) -> ReadError {
    ReadError::Archive(cause.to_string())
}

/// What file managers and version control leave behind.
fn is_hidden(path: &str) -> bool {
    path.split('/').any(|name| name.starts_with('.') && name.len() > 2 || name == "__MACOSX")
}

fn joined(folder: &str, name: &str) -> String {
    let name = name.trim_start_matches("./");
    if folder.is_empty() { name.to_owned() } else { format!("{folder}/{name}") }
}

impl Gatherer {
    /// Links to folders are not followed, as they can make circles.
    pub fn folder(&mut self, root: &Path) -> Result<(), ReadError> {
        let mut pending = vec![(String::new(), root.to_owned())];
        while let Some((folder, path)) = pending.pop() {
            let entries = match fs::read_dir(&path) {
                Ok(entries) => entries,
                Err(error) if folder.is_empty() => return Err(error.into()),
                Err(error) => {
                    self.members.push(Member { name: folder, bytes: Err(error.into()) });
                    continue;
                }
            };
            for entry in entries {
                let entry = entry?;
                let name = joined(&folder, &entry.file_name().to_string_lossy());
                self.count()?;
                if is_hidden(&name) {
                } else if entry.file_type()?.is_dir() {
                    pending.push((name, entry.path()));
                } else if entry.path().is_file() {
                    self.file(name, File::open(entry.path()).map_err(ReadError::from))?;
                }
            }
        }
        Ok(())
    }

    /// `name` is the archive's own path within the pack.
    pub fn archive(&mut self, name: &str, kind: Import, bytes: &[u8]) -> Result<(), ReadError> {
        if self.nesting == MAX_NESTING {
            return Err(ReadError::NestedTooDeep);
        }
        self.nesting += 1;
        let result = match kind {
            Import::Zip => self.zip(name, bytes),
            Import::Tar => self.tar(name, bytes),
            _ => {
                let name = name.strip_suffix(".gz").unwrap_or(name).to_owned();
                self.file(name, Ok(Unpacking(MultiGzDecoder::new(bytes))))
            }
        };
        self.nesting -= 1;
        result
    }

    fn zip(&mut self, folder: &str, bytes: &[u8]) -> Result<(), ReadError> {
        let mut archive = ZipArchive::new(Cursor::new(bytes)).map_err(damaged)?;
        if archive.decompressed_size().is_some_and(|size| size > MAX_FILE_BYTES as u128) {
            return Err(ReadError::PackTooLarge);
        }
        // Names are in the code page of whoever packed them, and tell it best together.
        let names = archive.file_names_raw().take(MAX_MEMBERS + 1);
        let names = names.flat_map(|name| name.iter().map(|&byte| byte.max(b' ')).chain([b'\n']));
        let names: Vec<_> = names.collect();
        let names = decode(&names, None)?.text.replace('\\', "/");
        for (index, name) in names.lines().enumerate() {
            self.count()?;
            if !name.ends_with('/') && !is_hidden(name) {
                let file = archive.by_index(index).map(Unpacking).map_err(|error| match error {
                    ZipError::UnsupportedArchive(ZipError::PASSWORD_REQUIRED) => ReadError::Locked,
                    error => damaged(error),
                });
                self.file(joined(folder, name), file)?;
            }
        }
        Ok(())
    }

    fn tar(&mut self, folder: &str, bytes: &[u8]) -> Result<(), ReadError> {
        for entry in tar::Archive::new(bytes).entries().map_err(damaged)? {
            let entry = entry.map_err(damaged)?;
            let name = String::from_utf8_lossy(&entry.path_bytes()).into_owned();
            self.count()?;
            if entry.header().entry_type().is_file() && !is_hidden(&name) {
                self.file(joined(folder, &name), Ok(Unpacking(entry)))?;
            }
        }
        Ok(())
    }

    fn count(&mut self) -> Result<(), ReadError> {
        self.files += 1;
        if self.files > MAX_MEMBERS { Err(ReadError::TooManyFiles) } else { Ok(()) }
    }

    /// Only a limit stops the gathering. Any other fault is this one file's.
    fn file(&mut self, name: String, file: Result<impl Read, ReadError>) -> Result<(), ReadError> {
        let bytes = file.and_then(|file| self.contents(file));
        let bytes = match bytes.as_ref().ok().and_then(|all| Some((archive_kind(all)?, all))) {
            Some((kind, packed)) => {
                // A tar file holds its files as they are, so the two do not both count.
                let before = self.bytes;
                self.bytes -= if kind == Import::Tar { packed.len() } else { 0 };
                let result = self.archive(&name, kind, packed);
                self.bytes = self.bytes.max(before);
                match result {
                    Ok(()) => return Ok(()),
                    Err(error) => Err(error),
                }
            }
            None => bytes,
        };
        match bytes {
            Err(error) if error.is_limit() => return Err(error),
            bytes => self.members.push(Member { name, bytes }),
        }
        Ok(())
    }

    fn contents(&mut self, mut file: impl Read) -> Result<Vec<u8>, ReadError> {
        let mut bytes = Vec::new();
        file.by_ref().take(HEAD).read_to_end(&mut bytes)?;
        // A folder's pictures cost nothing. An archive's count, as they have a declared size.
        if self.nesting == 0 && archive_kind(&bytes).is_none() {
            decode(&bytes, None)?;
        }
        let room = (MAX_FILE_BYTES - self.bytes).saturating_sub(bytes.len());
        let read = file.take(room as u64 + 1).read_to_end(&mut bytes);
        if self.bytes + bytes.len() > MAX_FILE_BYTES {
            return Err(ReadError::PackTooLarge);
        }
        self.bytes += bytes.len();
        read?;
        bytes.shrink_to_fit();
        Ok(bytes)
    }
}

/// A stream out of an archive, whose errors say that it is the archive that is at fault.
struct Unpacking<R>(R);

impl<R: Read> Read for Unpacking<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.0.read(buffer).map_err(|error| io::Error::other(damaged(error)))
    }
}
