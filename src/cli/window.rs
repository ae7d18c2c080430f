//! What the command line asks of the window, in builds with one and without.

use std::error::Error;
use std::path::PathBuf;
use std::process::{Command, Stdio};

type Opened = Result<(), Box<dyn Error>>;

pub struct Window {
    /// Takes the files to show.
    pub open: fn(Vec<PathBuf>) -> Opened,
    /// Shows a message box, for a user who has no terminal to read.
    pub alert: fn(&str),
}

impl Window {
    #[cfg(not(feature = "gui"))]
    pub const ELSEWHERE: Self = Self { open: open_beside, alert: |_| () };
}

/// A Windows prompt takes `boxwright.com` before `boxwright.exe`. The packages put the subcommands
/// in the first, which a prompt waits for, and the window in the second, which has no console.
#[cfg_attr(feature = "gui", expect(dead_code))]
fn open_beside(files: Vec<PathBuf>) -> Opened {
    let own = std::env::current_exe().unwrap_or_default();
    if !own.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("com")) {
        return Err("this build has no window; `--help` lists its subcommands".into());
    }
    let program = own.with_extension("exe");
    let mut command = Command::new(&program);
    command.arg("--").args(files).stdin(Stdio::null()).stdout(Stdio::null()).stderr(Stdio::null());
    match command.spawn() {
        Ok(_) => Ok(()),
        Err(error) => Err(format!("cannot start {}: {error}", program.display()).into()),
    }
}

/// Whether messages go nowhere, as in a Windows program that was started from a shortcut.
pub fn has_no_terminal() -> bool {
    #[cfg(windows)]
    return std::os::windows::io::AsRawHandle::as_raw_handle(&std::io::stderr()).is_null();
    #[cfg(not(windows))]
    false
}
