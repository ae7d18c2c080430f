//! `boxwright convert`

use std::path::PathBuf;

use clap::builder::{PossibleValuesParser, TypedValueParser};

use super::check::problem_lines;
use super::destination::Destination;
use super::input::{Input, Reading};
use super::outcome::{Failure, Outcome, Status};
use super::output::{is_standard_stream, note};
use crate::analysis::Severity;
use crate::format::{Format, Legend, LineEnd, WriteOptions};
use crate::store::absolute;

/// Write a level file in another format
#[derive(clap::Args)]
pub struct Arguments {
    /// A level file in any format, an archive or a folder to join, or - for standard input
    #[arg(value_name = "IN")]
    input: PathBuf,
    /// The file to write, or - for standard output
    #[arg(value_name = "OUT")]
    output: PathBuf,
    /// The format to write [default: by OUT's extension, or sok for -]
    #[arg(long, value_name = "FORMAT", ignore_case = true, value_parser = format_parser())]
    to: Option<Format>,
    /// Replace OUT if it exists
    #[arg(long)]
    force: bool,
    /// Write floor as - in SOK and XSB, which mail and forums leave alone
    #[arg(long)]
    dash_floor: bool,
    /// Leave out solutions and saved games, for publishing
    #[arg(long)]
    no_solutions: bool,
    /// How lines end [default: crlf in a file on Windows, or else lf]
    #[arg(long, value_name = "KIND", ignore_case = true, value_parser = line_end_parser())]
    line_ends: Option<LineEnd>,
    /// Write SOK or XSB in these symbols, given as for --legend
    #[arg(long, value_name = "SEVEN", allow_hyphen_values = true, conflicts_with = "dash_floor")]
    to_legend: Option<Legend>,
    #[command(flatten)]
    reading: Reading,
}

fn format_parser() -> impl TypedValueParser<Value = Format> {
    PossibleValuesParser::new(Format::ALL.map(Format::extension)).try_map(|name| {
        let is_named = |format: &Format| format.extension().eq_ignore_ascii_case(&name);
        Format::ALL.into_iter().find(is_named).ok_or("no such format")
    })
}

fn line_end_parser() -> impl TypedValueParser<Value = LineEnd> {
    PossibleValuesParser::new(["lf", "crlf"])
        .map(|name| if name.eq_ignore_ascii_case("lf") { LineEnd::Lf } else { LineEnd::CrLf })
}

pub fn run(arguments: &Arguments) -> Outcome {
    let output = &arguments.output;
    let destination = Destination::new(output, Some(&arguments.input));
    let Some(format) = arguments.to.or(destination.format()) else {
        let names = Format::ALL.map(Format::extension).join("|");
        let message =
            format!("{}: its extension names no format; add --to {names}", output.display());
        return Err(Failure::new(message));
    };
    if arguments.to_legend.is_some() && !format.takes_legend() {
        let message = format!("{} has a legend of its own; write SOK or XSB", format.name());
        return Err(Failure::new(message));
    }
    if !arguments.force && !is_standard_stream(output) && output.is_file() {
        return Err(Failure::new(format!(
            "{} exists; add --force to replace it",
            output.display()
        )));
    }
    let input = Input::read(&arguments.input, arguments.reading)?;
    let (folder, target) = (absolute(&arguments.input), absolute(output));
    if input.loaded.level_files.iter().any(|file| folder.join(&**file) == target) {
        let message = "is one of the files to join; write outside their folder";
        return Err(Failure::new(format!("{} {message}", output.display())));
    }
    let errors = problem_lines(&input).filter(|(severity, _)| *severity == Severity::Error);
    errors.for_each(|(_, line)| note(line));
    let options = WriteOptions {
        dash_floor: arguments.dash_floor,
        legend: arguments.to_legend,
        no_solutions: arguments.no_solutions,
        line_end: arguments.line_ends.unwrap_or(destination.line_end()),
    };
    // Unless another format is asked for, a file keeps the one that holds all it has.
    let own = input.loaded.format.filter(|_| destination.is_input() && arguments.to.is_none());
    destination.export(&input.loaded.collection, own.unwrap_or(format), options)?;
    Ok(Status::Done)
}
