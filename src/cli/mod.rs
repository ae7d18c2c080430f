//! The command line: a file per subcommand.

use std::error::Error;
use std::path::PathBuf;
use std::process::ExitCode;

use clap::Parser;

/// Design Sokoban levels, play-test them and export collections.
#[derive(Parser)]
#[command(name = "boxwright", version, args_conflicts_with_subcommands = true)]
struct Arguments {
    /// Level files to open in the window
    files: Vec<PathBuf>,
}

/// Runs a subcommand or, with none, calls `open_window` with the files named.
pub fn run(open_window: impl FnOnce(Vec<PathBuf>) -> Result<(), Box<dyn Error>>) -> ExitCode {
    match open_window(Arguments::parse().files) {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("boxwright: {error}");
            ExitCode::from(2)
        }
    }
}
