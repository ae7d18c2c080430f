//! `boxwright capture`

use std::io;
use std::path::{Path, PathBuf};

use serde::Serialize;

use super::destination::Destination;
use super::outcome::{Failure, Outcome, Status};
use super::output::{is_standard_stream, note, print};
use crate::analysis::{check, counted};
use crate::cancel::Cancel;
use crate::capture::{DecodeError, PictureFile, Raster, capture};
use crate::puzzle::{Collection, Level};
use crate::render::in_own_skins;

/// Read a level from a screenshot
#[derive(clap::Args)]
pub struct Arguments {
    /// A PNG, JPEG, BMP, GIF or WebP picture, or - for standard input
    picture: PathBuf,
    /// Write the level to this file, in the format that its extension names
    #[arg(short, long, value_name = "OUT")]
    output: Option<PathBuf>,
    /// Print the rows and the unsure squares as JSON
    #[arg(long)]
    json: bool,
}

#[derive(Serialize)]
struct Answer {
    rows: Vec<String>,
    unsure: Vec<[i32; 2]>,
}

fn read(path: &Path) -> Result<Raster, DecodeError> {
    let file = if is_standard_stream(path) {
        PictureFile::read(io::stdin().lock())
    } else {
        PictureFile::open(path)
    };
    Ok(file?.decode()?.into())
}

pub fn run(arguments: &Arguments) -> Outcome {
    let path = &arguments.picture;
    let is_piped = is_standard_stream(path);
    let name = if is_piped { "<stdin>".to_owned() } else { path.display().to_string() };
    let output = arguments.output.as_deref().map(|output| {
        Destination::for_bytes(output, &[path]).and_then(|_| Destination::for_levels(output, None))
    });
    let output = output.transpose()?;
    let picture = read(path).map_err(|error| Failure::new(format!("{name}: {error}")))?;
    let found = match capture(&picture, in_own_skins, &Cancel::default()) {
        Ok(found) => found,
        Err(error) => {
            note(format_args!("boxwright: {name}: {error}"));
            return Ok(Status::Faulted);
        }
    };
    let canvas = found.canvas();
    let unsure = found.unsure().map(|square| square - canvas.origin);
    let unsure: Vec<_> = unsure.filter(|&s| canvas.board.contains(s)).map(|s| [s.x, s.y]).collect();
    let title = path.file_stem().filter(|_| !is_piped).unwrap_or_default().to_string_lossy();
    let level = Level { title: title.into_owned(), ..canvas.board.into() };

    for problem in check(&level).errors() {
        note(format_args!("{name}: warning: {}", problem.message));
    }
    if arguments.json {
        let answer = Answer { rows: level.board.text_rows().collect(), unsure };
        print(serde_json::to_string(&answer).map_err(Failure::new)?)?;
    } else {
        if !unsure.is_empty() {
            let places: Vec<_> = unsure.iter().map(|[x, y]| format!("[{x}, {y}]")).collect();
            let squares = counted(places.len(), "square is", "squares are");
            note(format_args!("{name}: warning: {squares} unsure: {}", places.join(" ")));
        }
        if !output.as_ref().is_some_and(Destination::is_standard_output) {
            print(&level.board)?;
        }
    }
    if let Some(output) = output {
        let collection = Collection { levels: vec![level.into()], ..Collection::default() };
        output.write_levels(&collection)?;
    }
    Ok(Status::Done)
}
