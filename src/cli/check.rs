//! `boxwright check`

use std::path::PathBuf;

use super::input::Input;
use super::outcome::{Failure, Outcome, Status};
use super::output::print;
use crate::analysis::{self, Severity};

/// List the problems of each level, such as open walls or a missing goal
#[derive(clap::Args)]
pub struct Arguments {
    /// Level files, or - for standard input
    #[arg(required = true, value_name = "FILE")]
    files: Vec<PathBuf>,
}

pub fn run(arguments: &Arguments) -> Outcome {
    let mut status = Status::Done;
    for path in &arguments.files {
        let input = match Input::read(path) {
            Ok(input) => input,
            Err(failure) => {
                status = status.max(failure.report());
                continue;
            }
        };
        for (severity, line) in problem_lines(&input) {
            if severity == Severity::Error {
                status = status.max(Status::Faulted);
            }
            match print(line) {
                // The exit code is about the levels, whether or not anybody reads on.
                Ok(()) | Err(Failure::ClosedPipe) => {}
                Err(failure) => return Err(failure),
            }
        }
    }
    Ok(status)
}

pub fn problem_lines(input: &Input) -> impl Iterator<Item = (Severity, String)> {
    input.loaded.collection.levels.iter().enumerate().flat_map(move |(index, level)| {
        analysis::check(level).problems.into_iter().map(move |problem| {
            let severity = problem.code.severity();
            (severity, format!("{}: {}: {}", input.place(index), severity.name(), problem.message))
        })
    })
}
