//! `boxwright render`

use std::io::ErrorKind;
use std::num::NonZeroUsize;
use std::path::{Path, PathBuf};
use std::time::Duration;

use clap::ValueEnum as _;
use indicatif::{ProgressBar, ProgressFinish};

use super::destination::Destination;
use super::input::{Input, Reading, parse_count};
use super::outcome::{Failure, Outcome, Status};
use super::output::{is_standard_stream, note};
use crate::cancel::Cancel;
use crate::capture::DecodeError;
use crate::puzzle::{Metric, Moves};
use crate::render::{self, MAX_TILE, PictureError, Skin, SkinError};
use crate::solver::{self, Aim, Limits, Verdict};

const LEVEL_TILE: u32 = 48;
const SHEET_TILE: u32 = 24;
/// A solver's first solution wanders, which is tiresome to watch.
const POLISH_TIME: Duration = Duration::from_secs(1);

/// Draw a level or a collection as a PNG, or a solution as an animated GIF
#[derive(clap::Args)]
pub struct Arguments {
    /// A level file in any format, or - for standard input
    file: PathBuf,
    /// The .png or .gif file to write, or - for standard output
    #[arg(value_name = "OUT")]
    output: PathBuf,
    /// The level to draw, from 1 [default: a PNG shows them all]
    #[arg(long, value_name = "N", value_parser = parse_count)]
    level: Option<NonZeroUsize>,
    /// The side of a square [default: 48, or 24 on a contact sheet]
    #[arg(long, value_name = "PIXELS", value_parser = clap::value_parser!(u32).range(1..=i64::from(MAX_TILE)))]
    tile: Option<u32>,
    /// workshop, flat, or a PNG, BMP or SVG sheet
    #[arg(long, value_name = "FILE", default_value = "workshop")]
    skin: PathBuf,
    /// The format to write [default: by OUT's extension, or png for -]
    #[arg(long, value_name = "FORMAT", ignore_case = true)]
    to: Option<Kind>,
    #[command(flatten)]
    reading: Reading,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Kind {
    Png,
    Gif,
}

impl Kind {
    fn of(output: &Path) -> Result<Self, Failure> {
        if is_standard_stream(output) {
            return Ok(Self::Png);
        }
        let extension = output.extension().unwrap_or_default().to_string_lossy();
        Self::from_str(&extension, true).map_err(|_| {
            Failure::new(format!("{}: a picture's name must end in .png or .gif", output.display()))
        })
    }
}

pub fn run(arguments: &Arguments) -> Outcome {
    let kind = arguments.to.map_or_else(|| Kind::of(&arguments.output), Ok)?;
    let output = Destination::for_bytes(&arguments.output, &[&arguments.file, &arguments.skin])?;
    let skin = skin(&arguments.skin)?;
    let input = Input::read(&arguments.file, arguments.reading)?;
    let collection = &input.loaded.collection;
    let selected = input.select(arguments.level)?;
    // Ctrl+C ends the process, and nothing is written before the picture is whole.
    let cancel = Cancel::default();

    let bytes = if selected.len() == 1 {
        let (index, tile) = (selected.start, arguments.tile.unwrap_or(LEVEL_TILE));
        let level = &collection.levels[index];
        if let Some(foreign) = &level.foreign {
            let (place, game) = (input.place(index), foreign.variant.name());
            note(format_args!("{place}: warning: {game} can only be drawn roughly, on squares"));
        }
        let result = match kind {
            Kind::Png => render::picture(&level.board, &skin, tile).and_then(|i| render::png(&i)),
            Kind::Gif => {
                let moves = solution(&input, index)?;
                with_bar(|report| {
                    render::animation(&level.board, &moves, &skin, tile, &cancel, report)
                })
            }
        };
        result.map_err(|error| Failure::new(format!("{}: {error}", input.place(index))))?
    } else if let Kind::Png = kind {
        let tile = arguments.tile.unwrap_or(SHEET_TILE);
        with_bar(|report| {
            render::png(&render::contact_sheet(collection, &skin, tile, &cancel, report)?)
        })
        .map_err(|error| Failure::new(format!("{}: {error}", input.name)))?
    } else {
        let (name, count) = (&input.name, selected.len());
        return Err(Failure::new(format!(
            "{name} has {count} levels and a GIF shows one; add --level"
        )));
    };
    output.write_bytes(&bytes)?;
    Ok(Status::Done)
}

fn skin(name: &Path) -> Result<Skin, Failure> {
    match name.to_str() {
        Some("workshop") => Ok(Skin::workshop()),
        Some("flat") => Ok(Skin::flat()),
        _ => Skin::load(name).map_err(|error| {
            let is_missing =
                matches!(&error, SkinError::Decode(DecodeError::Read(e)) if e.kind() == ErrorKind::NotFound);
            let hint = if is_missing { "; the built-in skins are workshop and flat" } else { "" };
            Failure::new(format!("{}: {error}{hint}", name.display()))
        }),
    }
}

/// The stored solution with the fewest moves, or else one found now.
fn solution(input: &Input, index: usize) -> Result<Moves, Failure> {
    let level = &input.loaded.collection.levels[index];
    if let Some(stored) = level.best_solution(Metric::Moves) {
        return Ok(stored);
    }
    let cause = match solver::solve_level(level, Aim::Any, &Limits::default()) {
        Verdict::Solved { moves, .. } => {
            let limits = Limits { time: POLISH_TIME, ..Limits::default() };
            return Ok(solver::optimize(&level.board, &moves, Metric::Moves, &limits));
        }
        Verdict::Unsolvable => "the level is unsolvable".to_owned(),
        Verdict::Invalid => "the level has an error, which `boxwright check` names".to_owned(),
        Verdict::Unknown(reason) => format!("none is stored, and {reason}"),
    };
    Err(Failure::new(format!("{}: no solution to animate: {cause}", input.place(index))))
}

/// Runs `work` under a progress bar, which shows only on a terminal.
fn with_bar(
    work: impl FnOnce(&dyn Fn(f32)) -> Result<Vec<u8>, PictureError>,
) -> Result<Vec<u8>, PictureError> {
    let bar = ProgressBar::new(100).with_finish(ProgressFinish::AndClear);
    work(&|share| bar.set_position((share * 100.0) as u64))
}
