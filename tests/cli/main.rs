//! Drives the built program through its command line.

// Helpers outside `#[test]` functions fail by panicking too.
#![allow(clippy::unwrap_used)]

mod analyze;
mod capture;
mod check;
mod convert;
mod generate;
mod info;
mod killed;
mod optimize;
mod reading;
mod render;
mod saving;
mod solve;
mod suggest;

use std::fs;
use std::io::Write as _;
use std::path::PathBuf;
use std::process::{Command, Stdio};

use tempfile::TempDir;

/// A sound level with a long-winded solution, then one with a gap in its wall.
const LEVELS: &str = "\
Collection: Cellars

Lane

#######
#. $@ #
#######

Solution
rlLL

Draughty

### ##
#.$ @#
######
Author: B
";

/// A folder to run the program in, with [`LEVELS`] as `levels.sok`.
struct Sandbox(TempDir);

struct Run {
    code: i32,
    out: String,
    err: String,
}

impl Sandbox {
    fn new() -> Self {
        let sandbox = Self(tempfile::tempdir().unwrap());
        sandbox.write("levels.sok", LEVELS);
        sandbox
    }

    fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    fn write(&self, name: &str, text: &str) {
        fs::write(self.path(name), text).unwrap();
    }

    fn read(&self, name: &str) -> String {
        fs::read_to_string(self.path(name)).unwrap()
    }

    /// A file that was written afresh has the system's line ends. They come back as LF.
    fn read_new(&self, name: &str) -> String {
        let text = self.read(name);
        assert_eq!(text.contains("\r\n"), cfg!(windows));
        text.replace("\r\n", "\n")
    }

    /// Arguments are split at spaces.
    fn command(&self, arguments: &str) -> Command {
        let mut command = Command::new(env!("CARGO_BIN_EXE_boxwright"));
        command.args(arguments.split(' ')).current_dir(&self.0);
        command.env("BOXWRIGHT_HOME", self.path("home"));
        command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
        command
    }

    fn run(&self, arguments: &str) -> Run {
        self.pipe("", arguments)
    }

    fn pipe(&self, input: &str, arguments: &str) -> Run {
        let mut child = self.command(arguments).spawn().unwrap();
        child.stdin.take().unwrap().write_all(input.as_bytes()).unwrap();
        let output = child.wait_with_output().unwrap();
        let text = |bytes: &[u8]| String::from_utf8_lossy(bytes).into_owned();
        let code = output.status.code().unwrap();
        Run { code, out: text(&output.stdout), err: text(&output.stderr) }
    }
}

impl Run {
    /// A value for each line of standard output.
    fn json(&self) -> Vec<serde_json::Value> {
        self.out.lines().map(|line| serde_json::from_str(line).unwrap()).collect()
    }

    #[track_caller]
    fn assert_refused(&self, cause: &str) {
        assert_eq!((self.code, self.out.as_str()), (2, ""), "{}", self.err);
        assert!(self.err.contains(cause), "{}", self.err);
    }
}

#[test]
fn wrong_usage_exits_with_2() {
    Sandbox::new().run("info").assert_refused("<FILE>");
    Sandbox::new().run("convert levels.sok - --to pdf").assert_refused("sok, xsb, rle, slc, mf8");
}

#[test]
fn completions_know_the_subcommands_and_their_flags() {
    for shell in ["bash", "zsh", "fish", "powershell"] {
        let run = Sandbox::new().run(&format!("completions {shell}"));
        assert!(run.code == 0 && run.out.contains("suggest") && run.out.contains("no-solutions"));
    }
}

#[cfg(windows)]
#[test]
fn wildcards_work_without_a_shell() {
    let sandbox = Sandbox::new();
    sandbox.write("more.sok", LEVELS);
    let run = sandbox.run("check *.sok");
    assert!(run.out.contains("levels.sok:") && run.out.contains("more.sok:"), "{}", run.err);
}

#[test]
fn a_closed_pipe_is_no_error() {
    let sandbox = Sandbox::new();
    for (arguments, code) in [
        ("info levels.sok", 0),
        ("info levels.sok --json", 0),
        ("convert levels.sok -", 0),
        ("check levels.sok", 1),
    ] {
        let (reader, writer) = std::io::pipe().unwrap();
        drop(reader);
        let output = sandbox.command(arguments).stdout(writer).output().unwrap();
        assert_eq!(output.status.code(), Some(code), "{arguments}");
    }
}
