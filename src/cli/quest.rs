//! What `suggest` and `generate` share: their limits, and how the levels that they find go out.

use std::num::NonZeroUsize;
use std::path::{Path, PathBuf};
use std::time::Duration;

use clap::builder::{PossibleValuesParser, TypedValueParser};

use super::batch::parse_seconds;
use super::destination::Destination;
use super::input::parse_count;
use super::outcome::Failure;
use super::output::{is_standard_stream, note, print};
use super::resources::{Memory, Threads};
use crate::cancel::Cancel;
use crate::design::{Appraisal, Effort, Score};
use crate::puzzle::{Board, Metric, Symmetry};
use crate::solver::Limits;

#[derive(clap::Args)]
pub struct Quest {
    /// What "harder" means
    #[arg(long, value_name = "SCORE", default_value = "difficulty", value_parser = one_of(SCORES))]
    pub score: Score,
    /// Where the random choices start [default: a new one for each run]
    #[arg(long, value_name = "N")]
    seed: Option<u64>,
    /// The most time to spend [default: 10, or 30 for a set difficulty, or none with --work]
    #[arg(long, value_name = "SECONDS", value_parser = parse_seconds)]
    time_limit: Option<Duration>,
    /// The most work to do, in units of about a millisecond. With a seed and one thread, every run
    /// gives the same levels
    #[arg(long, value_name = "UNITS", value_parser = parse_count)]
    work: Option<NonZeroUsize>,
    #[command(flatten)]
    threads: Threads,
    #[command(flatten)]
    memory: Memory,
    /// Write the levels with their solutions to this file, or as SOK to - for standard output
    #[arg(short, long, value_name = "OUT")]
    output: Option<PathBuf>,
    /// Print a line of JSON for each result
    #[arg(long)]
    pub json: bool,
}

const SCORES: &[(&str, Score)] =
    &[("difficulty", Score::Difficulty), ("pushes", Score::Pushes), ("moves", Score::Moves)];

pub const SYMMETRIES: &[(&str, Symmetry)] = &[
    ("none", Symmetry::Off),
    ("left-right", Symmetry::LeftRight),
    ("top-bottom", Symmetry::TopBottom),
    ("four-way", Symmetry::FourWay),
    ("half-turn", Symmetry::HalfTurn),
    ("quarter-turn", Symmetry::QuarterTurn),
];

/// Reads one of these names.
pub fn one_of<T: Copy + Send + Sync + 'static>(
    choices: &'static [(&'static str, T)],
) -> impl TypedValueParser<Value = T> {
    PossibleValuesParser::new(choices.iter().map(|(name, _)| name)).try_map(|chosen| {
        let choice = choices.iter().find(|(name, _)| *name == chosen);
        choice.map(|&(_, value)| value).ok_or("expected one of the listed values")
    })
}

/// The fields that every result has.
#[derive(serde::Serialize)]
pub struct JsonLevel {
    rows: Vec<String>,
    moves: String,
    optimal: Option<Metric>,
    difficulty: f32,
    estimate: bool,
    pushes: usize,
}

impl JsonLevel {
    pub fn new(board: &Board, appraisal: &Appraisal) -> Self {
        Self {
            rows: board.text_rows().collect(),
            moves: appraisal.solution.to_string(),
            optimal: appraisal.optimal,
            difficulty: appraisal.difficulty,
            estimate: appraisal.is_estimate,
            pushes: appraisal.metrics.pushes,
        }
    }
}

impl Quest {
    /// `usual` is the time limit if there is no other limit.
    pub fn effort(&self, usual: Duration, cancel: Cancel) -> Effort {
        let limits = Limits {
            time: self.time_limit.unwrap_or(if self.work.is_some() {
                Duration::MAX
            } else {
                usual
            }),
            memory: self.memory.bytes(),
            threads: self.threads.count(),
            cancel,
        };
        let work = self.work.map(|units| (units.get() as u64).saturating_mul(1_000_000));
        Effort { limits, work, seed: self.seed.unwrap_or_else(|| fastrand::u64(..)) }
    }

    pub fn destination(&self, input: Option<&Path>) -> Result<Option<Destination>, Failure> {
        self.output.as_deref().map(|path| Destination::for_levels(path, input)).transpose()
    }

    /// Results make way for the levels if those go to standard output.
    pub fn report(&self, text: &str) -> Result<(), Failure> {
        if self.output.as_deref().is_some_and(is_standard_stream) {
            note(text);
            return Ok(());
        }
        print(text)
    }
}
