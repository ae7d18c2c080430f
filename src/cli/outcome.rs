//! How a subcommand ends, and the exit code for each way.

use std::fmt::Display;
use std::io::{self, Write as _};
use std::process::ExitCode;

use super::interrupt;

pub type Outcome = Result<Status, Failure>;

/// How a subcommand that ran to its end came out. Later ones are worse.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Status {
    Done = 0,
    /// A level has an error, or was left unsolved.
    Faulted = 1,
    /// Something failed, and the user has been told.
    Failed = 2,
}

/// Why a subcommand stopped early.
#[derive(Debug)]
pub enum Failure {
    Message(String),
    /// Whatever reads the results has had enough, as `head` does. That is no error.
    ClosedPipe,
}

impl Failure {
    pub fn new(message: impl Display) -> Self {
        Self::Message(message.to_string())
    }

    /// Tells the user.
    pub fn report(self) -> Status {
        match self {
            Self::Message(message) => {
                let _ = writeln!(io::stderr(), "boxwright: {message}");
                Status::Failed
            }
            Self::ClosedPipe => Status::Done,
        }
    }
}

/// For writing to standard output. An error with a file should name the file.
impl From<io::Error> for Failure {
    fn from(error: io::Error) -> Self {
        match error.kind() {
            io::ErrorKind::BrokenPipe => Self::ClosedPipe,
            _ => Self::new(format_args!("cannot write to standard output: {error}")),
        }
    }
}

pub fn exit_code(outcome: Outcome) -> ExitCode {
    match outcome.unwrap_or_else(Failure::report) {
        Status::Done | Status::Faulted if interrupt::has_happened() => interrupt::EXIT_CODE.into(),
        status => ExitCode::from(status as u8),
    }
}
