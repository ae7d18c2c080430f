//! Where results and messages go. Unlike `println!`, nothing here panics on a closed pipe.

use std::fmt::Display;
use std::io::{self, Write as _};
use std::path::Path;

use super::outcome::Failure;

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
