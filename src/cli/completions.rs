//! `boxwright completions`

use clap_complete::Shell;

use super::outcome::{Outcome, Status};
use super::output::print;

/// Print a script that lets a shell complete subcommands and flags
#[derive(clap::Args)]
pub struct Arguments {
    #[arg(ignore_case = true)]
    shell: Shell,
}

pub fn run(arguments: &Arguments, mut program: clap::Command) -> Outcome {
    let (name, mut script) = (program.get_name().to_owned(), Vec::new());
    clap_complete::generate(arguments.shell, &mut program, name, &mut script);
    print(String::from_utf8_lossy(&script).trim_end())?;
    Ok(Status::Done)
}
