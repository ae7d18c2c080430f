//! The command line: a file per subcommand.

mod batch;
mod destination;
mod input;
mod interrupt;
mod outcome;
mod output;
mod quest;

mod analyze;
mod capture;
mod check;
mod convert;
mod generate;
mod info;
mod optimize;
mod render;
mod resources;
mod solve;
mod suggest;

use std::error::Error;
use std::path::PathBuf;
use std::process::ExitCode;

use clap::{Parser, Subcommand};

use outcome::{Failure, Status};

/// Design Sokoban levels, play-test them and export collections.
///
/// With no subcommand, the window opens.
#[derive(Parser)]
#[command(name = "boxwright", version, args_conflicts_with_subcommands = true)]
struct Arguments {
    /// Level files to open in the window
    files: Vec<PathBuf>,
    #[command(subcommand)]
    command: Option<Command>,
}

#[derive(Subcommand)]
enum Command {
    Info(info::Arguments),
    Check(check::Arguments),
    Convert(convert::Arguments),
    Solve(solve::Arguments),
    Optimize(optimize::Arguments),
    Analyze(analyze::Arguments),
    Suggest(suggest::Arguments),
    Generate(generate::Arguments),
    Render(render::Arguments),
    Capture(capture::Arguments),
}

/// Runs a subcommand or, with none, calls `open_window` with the files named.
pub fn run(open_window: impl FnOnce(Vec<PathBuf>) -> Result<(), Box<dyn Error>>) -> ExitCode {
    let Arguments { files, command } = Arguments::parse();
    outcome::exit_code(match command {
        None => open_window(files).map(|()| Status::Done).map_err(Failure::new),
        Some(Command::Info(arguments)) => info::run(&arguments),
        Some(Command::Check(arguments)) => check::run(&arguments),
        Some(Command::Convert(arguments)) => convert::run(&arguments),
        Some(Command::Solve(arguments)) => solve::run(&arguments),
        Some(Command::Optimize(arguments)) => optimize::run(&arguments),
        Some(Command::Analyze(arguments)) => analyze::run(&arguments),
        Some(Command::Suggest(arguments)) => suggest::run(&arguments),
        Some(Command::Generate(arguments)) => generate::run(&arguments),
        Some(Command::Render(arguments)) => render::run(&arguments),
        Some(Command::Capture(arguments)) => capture::run(&arguments),
    })
}
