//! The command line: a file per subcommand.

mod batch;
mod destination;
mod input;
mod interrupt;
mod outcome;
mod output;
mod quest;
mod window;

mod analyze;
mod capture;
mod check;
mod completions;
mod convert;
mod generate;
mod info;
mod optimize;
mod render;
mod resources;
mod solve;
mod suggest;

use std::path::PathBuf;
use std::process::ExitCode;

use clap::{CommandFactory as _, Parser, Subcommand};

use outcome::{Failure, Status};
pub use window::Window;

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
    Completions(completions::Arguments),
}

/// Runs a subcommand or, with none, opens the window with the files named.
pub fn run(window: &Window) -> ExitCode {
    // Windows leaves `*.sok` to the program.
    let parsed = Arguments::try_parse_from(wild::args_os());
    let Arguments { files, command } = parsed.unwrap_or_else(|error| {
        if window::has_no_terminal() {
            (window.alert)(&error.to_string());
        }
        error.exit()
    });
    outcome::exit_code(match command {
        None => Ok(open(window, files)),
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
        Some(Command::Completions(arguments)) => completions::run(&arguments, Arguments::command()),
    })
}

fn open(window: &Window, files: Vec<PathBuf>) -> Status {
    let Err(error) = (window.open)(files) else { return Status::Done };
    let status = Failure::new(&error).report();
    (window.alert)(&format!("Boxwright {error}"));
    status
}
