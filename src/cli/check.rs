//! `boxwright check`

use std::path::PathBuf;

use super::input::{Input, Reading};
use super::outcome::{Failure, Outcome, Status};
use super::output::{one_line, print};
use crate::analysis::{self, Severity};
use crate::puzzle::Level;

/// List the problems of each level, such as open walls or a missing goal
#[derive(clap::Args)]
pub struct Arguments {
    /// Level files, archives or folders, or - for standard input
    #[arg(required = true, value_name = "FILE")]
    files: Vec<PathBuf>,
    #[command(flatten)]
    reading: Reading,
}

pub fn run(arguments: &Arguments) -> Outcome {
    let mut status = Status::Done;
    for path in &arguments.files {
        let input = match Input::read_quietly(path, arguments.reading) {
            Ok(input) => input,
            Err(failure) => {
                status = status.max(failure.report());
                continue;
            }
        };
        let (losses, others): (Vec<_>, Vec<_>) =
            input.loaded.warnings.iter().partition(|warning| warning.concern.costs_a_level());
        others.into_iter().for_each(|warning| input.warn(warning));
        let losses = losses.into_iter().map(|loss| {
            let (place, cause) = (input.line(&loss.file, loss.line), one_line(&loss.message));
            (Severity::Error, format!("{place}: error: {cause}"))
        });
        for (severity, line) in losses.chain(problem_lines(&input)) {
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
        let problems = analysis::check(level).problems.into_iter();
        let problems = problems.map(|problem| (problem.code.severity(), problem.message));
        let false_solutions = false_solutions(level).map(|message| (Severity::Warning, message));
        problems.chain(false_solutions).map(move |(severity, message)| {
            (severity, format!("{}: {}: {message}", input.place(index), severity.name()))
        })
    })
}

/// The snapshots that call themselves solutions and are none. Another game's cannot be played.
fn false_solutions(level: &Level) -> impl Iterator<Item = String> {
    let games = level.snapshots.iter().zip(level.replays()).filter(|_| level.foreign.is_none());
    games.filter_map(|(snapshot, replay)| {
        let title = snapshot.title.to_lowercase();
        let is_claim = ["solution", "answer", "lösung"].iter().any(|word| title.contains(word));
        (is_claim && !replay.solves).then(|| {
            let unfinished = || "its moves are legal, but stop short".to_owned();
            let cause = replay.refusal.map_or_else(unfinished, |refusal| refusal.to_string());
            format!("\"{}\" does not solve it: {cause}", one_line(&snapshot.title))
        })
    })
}
