//! `boxwright info`

use std::io::{self, BufWriter, Write as _};
use std::path::PathBuf;
use std::sync::Arc;

use serde::{Serialize, Serializer};

use super::input::{Input, Reading};
use super::outcome::{Outcome, Status};
use super::output::{one_line, print};
use crate::analysis::{self, Problem};
use crate::format::Loaded;
use crate::puzzle::{Board, Level, Metrics, Replay, Snapshot};

/// Say what a level file holds
#[derive(clap::Args)]
pub struct Arguments {
    /// A level file in any format, an archive, a folder, or - for standard input
    file: PathBuf,
    /// Print everything as JSON: boards, text, problems and saved games
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    reading: Reading,
}

pub fn run(arguments: &Arguments) -> Outcome {
    let loaded = Input::read(&arguments.file, arguments.reading)?.loaded;
    if arguments.json {
        let mut out = BufWriter::new(io::stdout().lock());
        serde_json::to_writer(&mut out, &FileJson::new(&loaded)).map_err(io::Error::from)?;
        writeln!(out).and_then(|()| out.flush())?;
    } else {
        for (name, value) in summary(&loaded).iter().filter(|(_, value)| !value.is_empty()) {
            print(format_args!("{name:<11}{}", one_line(value)))?;
        }
    }
    Ok(Status::Done)
}

/// It runs no checks and replays nothing, so that it is quick on the largest files.
fn summary(loaded: &Loaded) -> [(&'static str, String); 6] {
    let collection = &loaded.collection;
    let boards = || collection.levels.iter().map(|level| &level.board);
    let largest = boards().max_by_key(|board| board.width() * board.height());
    let size = |board: &Board| format!("{}×{}", board.width(), board.height());
    let snapshots: usize = collection.levels.iter().map(|level| level.snapshots.len()).sum();
    [
        ("Title:", collection.title.clone()),
        ("Author:", collection.author.clone()),
        ("Format:", format!("{} ({})", loaded.format_name(), loaded.encoding)),
        ("Levels:", collection.levels.len().to_string()),
        ("Largest:", largest.map(size).unwrap_or_default()),
        ("Snapshots:", snapshots.to_string()),
    ]
}

#[derive(Serialize)]
struct FileJson<'a> {
    format: String,
    encoding: &'a str,
    title: &'a str,
    author: &'a str,
    notes: &'a str,
    warnings: Vec<String>,
    #[serde(serialize_with = "one_level_at_a_time")]
    levels: &'a [Arc<Level>],
}

impl<'a> FileJson<'a> {
    fn new(loaded: &'a Loaded) -> Self {
        let collection = &loaded.collection;
        Self {
            format: loaded.format_name().to_lowercase(),
            encoding: loaded.encoding,
            title: &collection.title,
            author: &collection.author,
            notes: &collection.notes,
            warnings: loaded.warnings.iter().map(ToString::to_string).collect(),
            levels: &collection.levels,
        }
    }
}

fn one_level_at_a_time<S: Serializer>(levels: &[Arc<Level>], to: S) -> Result<S::Ok, S::Error> {
    to.collect_seq(levels.iter().map(|level| LevelJson::new(level)))
}

#[derive(Serialize)]
struct LevelJson<'a> {
    title: &'a str,
    author: &'a str,
    notes: &'a str,
    rows: Vec<String>,
    problems: Vec<ProblemJson>,
    snapshots: Vec<SnapshotJson<'a>>,
}

impl<'a> LevelJson<'a> {
    fn new(level: &'a Level) -> Self {
        Self {
            title: &level.title,
            author: &level.author,
            notes: &level.notes,
            rows: level.board.text_rows().collect(),
            problems: analysis::check(level).problems.into_iter().map(ProblemJson::new).collect(),
            snapshots: level.snapshots.iter().zip(level.replays()).map(SnapshotJson::new).collect(),
        }
    }
}

#[derive(Serialize)]
struct ProblemJson {
    code: &'static str,
    severity: &'static str,
    message: String,
    cells: Vec<[i32; 2]>,
}

impl ProblemJson {
    fn new(problem: Problem) -> Self {
        Self {
            code: problem.code.name(),
            severity: problem.code.severity().name(),
            cells: problem.squares.iter().map(|square| [square.x, square.y]).collect(),
            message: problem.message,
        }
    }
}

#[derive(Serialize)]
struct SnapshotJson<'a> {
    title: &'a str,
    notes: &'a str,
    moves: String,
    position: usize,
    solves: bool,
    metrics: Metrics,
}

impl<'a> SnapshotJson<'a> {
    fn new((snapshot, replay): (&'a Snapshot, Replay)) -> Self {
        let moves = &replay.moves;
        Self {
            title: &snapshot.title,
            notes: &snapshot.notes,
            moves: moves.to_string(),
            position: snapshot.place(),
            solves: replay.solves,
            metrics: moves.metrics(),
        }
    }
}
