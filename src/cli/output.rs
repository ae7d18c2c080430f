//! Where results and messages go. Unlike `println!`, nothing here panics on a closed pipe.

use std::fmt::Display;
use std::io::{self, Write as _};
use std::path::Path;

use super::outcome::Failure;
use crate::format::{self, Format, WriteOptions};
use crate::puzzle::Collection;
use crate::store::write_atomically;

pub fn is_standard_stream(path: &Path) -> bool {
    path.as_os_str() == "-"
}

/// Prints a line of results.
pub fn print(line: impl Display) -> Result<(), Failure> {
    Ok(writeln!(io::stdout(), "{line}")?)
}

/// Prints a line on standard error. If that fails there is nowhere left to say so.
pub fn note(line: impl Display) {
    let _ = io::stderr().write_all(format!("{line}\n").as_bytes());
}

/// Text from a file, without the line ends and escape codes that would garble a terminal.
pub fn one_line(text: &str) -> String {
    text.replace(char::is_control, " ")
}

/// Replaces a file atomically, or writes to standard output for `-`.
pub fn write_bytes(path: &Path, bytes: &[u8]) -> Result<(), Failure> {
    if is_standard_stream(path) {
        let mut out = io::stdout().lock();
        return Ok(out.write_all(bytes).and_then(|()| out.flush())?);
    }
    write_atomically(path, bytes)
        .map_err(|error| Failure::new(format!("cannot write {}: {error}", path.display())))
}

/// Writes a collection, and names on standard error what the format cannot hold.
pub fn write_collection(
    path: &Path,
    collection: &Collection,
    format: Format,
    options: WriteOptions,
) -> Result<(), Failure> {
    let written = format::write(collection, format, options);
    for loss in &written.losses {
        note(format_args!("warning: {} cannot hold {loss}", format.name()));
    }
    write_bytes(path, written.text.as_bytes())
}
