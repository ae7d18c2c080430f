//! The loop that `solve`, `optimize` and `analyze` share: a search and a result for each level.

use std::io::{self, IsTerminal as _};
use std::num::NonZeroUsize;
use std::path::PathBuf;
use std::sync::Arc;
use std::time::{Duration, Instant};

use indicatif::{ProgressBar, ProgressFinish, ProgressStyle};

use super::destination::Destination;
use super::input::{Input, Reading, parse_count};
use super::interrupt;
use super::outcome::{Failure, Outcome, Status};
use super::output::{is_standard_stream, note, print};
use crate::analysis::counted;
use crate::cancel::Cancel;
use crate::puzzle::{Level, Metric, Moves, Ranking};
use crate::solver::{Bounds, Verdict};
use crate::store::SaveError;

#[derive(clap::Args)]
pub struct Batch {
    /// A level file in any format, or - for standard input
    file: PathBuf,
    /// Only this level, counting from 1
    #[arg(long, value_name = "N", value_parser = parse_count)]
    level: Option<NonZeroUsize>,
    /// The most time to spend on each level
    #[arg(long, value_name = "SECONDS", default_value = "10", value_parser = parse_seconds)]
    pub time_limit: Duration,
    /// Write the collection with the new solutions to this file, or as SOK to - for standard output
    #[arg(short, long, value_name = "OUT")]
    output: Option<PathBuf>,
    /// Print a line of JSON for each level
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    reading: Reading,
}

pub fn parse_seconds(text: &str) -> Result<Duration, &'static str> {
    let seconds = text.parse().ok().filter(|&seconds: &f64| seconds > 0.0);
    let seconds = seconds.ok_or("expected a number of seconds above zero")?;
    Ok(Duration::try_from_secs_f64(seconds).unwrap_or(Duration::MAX))
}

/// What came of one level, in the forms that are printed.
pub trait Reply {
    fn json(&self, index: usize, seconds: f64) -> Result<String, Failure>;
    fn text(&self, label: &str, seconds: f64) -> String;
    fn into_solution(self) -> Option<Moves>;

    /// Its solution is stored if it is the best by pushes, by moves or by this.
    fn ranking(&self) -> Ranking {
        Metric::Pushes.into()
    }
}

/// What came of a search for a solution.
pub enum Answer {
    Solved {
        moves: Moves,
        optimal: Option<Metric>,
    },
    Unsolvable,
    /// With the reason, in words.
    Unknown(String),
    Invalid,
}

impl From<Verdict> for Answer {
    fn from(verdict: Verdict) -> Self {
        match verdict {
            Verdict::Solved { moves, optimal } => Self::Solved { moves, optimal },
            Verdict::Unsolvable => Self::Unsolvable,
            Verdict::Unknown(reason) => Self::Unknown(reason.to_string()),
            Verdict::Invalid => Self::Invalid,
        }
    }
}

#[derive(serde::Serialize)]
struct JsonLine<'a> {
    level: usize,
    status: &'static str,
    moves: String,
    optimal: Option<Metric>,
    seconds: f64,
    #[serde(skip_serializing_if = "Option::is_none")]
    reason: Option<&'a str>,
    #[serde(skip_serializing_if = "Option::is_none")]
    lower_bound: Option<usize>,
    #[serde(skip_serializing_if = "Option::is_none")]
    upper_bound: Option<usize>,
}

impl Answer {
    pub fn status(&self) -> &'static str {
        match self {
            Self::Solved { .. } => "solved",
            Self::Unsolvable => "unsolvable",
            Self::Unknown(_) => "unknown",
            Self::Invalid => "invalid",
        }
    }

    pub fn reason(&self) -> Option<&str> {
        if let Self::Unknown(reason) = self { Some(reason) } else { None }
    }

    /// `bounds` are on the fewest pushes, if those were asked for.
    pub fn json_with(
        &self,
        bounds: Option<Bounds>,
        index: usize,
        seconds: f64,
    ) -> Result<String, Failure> {
        let (moves, optimal) = match self {
            Self::Solved { moves, optimal } => (moves.to_string(), *optimal),
            _ => (String::new(), None),
        };
        let (status, reason) = (self.status(), self.reason());
        let (level, lower_bound) = (index + 1, bounds.map(|bounds| bounds.lower));
        let upper_bound = bounds.and_then(|bounds| bounds.upper);
        let line =
            JsonLine { level, status, moves, optimal, seconds, reason, lower_bound, upper_bound };
        serde_json::to_string(&line).map_err(Failure::new)
    }

    /// `more` follows a solution's counts, or the reason why there is none.
    pub fn text_with(&self, more: &str, label: &str, seconds: f64) -> String {
        match self {
            Self::Solved { moves, optimal } => {
                let metrics = moves.metrics();
                let steps = counted(metrics.moves, "move", "moves");
                let pushes = counted(metrics.pushes, "push", "pushes");
                let proof = match optimal {
                    Some(Metric::Moves) => ", the fewest moves",
                    Some(Metric::Pushes) => ", the fewest pushes",
                    None => "",
                };
                format!(
                    "{label}: solved in {steps} and {pushes}{more}{proof} ({seconds:.3} s)\n{moves}"
                )
            }
            Self::Unsolvable => format!("{label}: unsolvable ({seconds:.3} s)"),
            Self::Unknown(reason) => format!("{label}: unknown: {reason}{more} ({seconds:.3} s)"),
            Self::Invalid => format!("{label}: invalid; `boxwright check` says why"),
        }
    }
}

impl Reply for Answer {
    fn into_solution(self) -> Option<Moves> {
        if let Self::Solved { moves, .. } = self { Some(moves) } else { None }
    }

    fn json(&self, index: usize, seconds: f64) -> Result<String, Failure> {
        self.json_with(None, index, seconds)
    }

    fn text(&self, label: &str, seconds: f64) -> String {
        self.text_with("", label, seconds)
    }
}

impl Batch {
    /// Searches each chosen level in turn. The status is `Faulted` if any was left unsolved.
    pub fn run<R: Reply>(&self, mut search: impl FnMut(&Level, &Cancel) -> R) -> Outcome {
        let output = self.output.as_deref();
        let output = output.map(|path| Destination::for_levels(path, Some(&self.file)));
        let output = output.transpose()?.map(|output| output.read_as(self.reading.options()));
        let mut input = Input::read(&self.file, self.reading)?;
        if input.loaded.format.is_none() && output.as_ref().is_some_and(Destination::is_input) {
            return Err(Failure::new(format!("{}: {}", input.name, SaveError::OnlyRead)));
        }
        let before = input.loaded.collection.levels.clone();
        let cancel = if output.is_some() { interrupt::catch() } else { Cancel::default() };
        let status = self.search_all(&mut input, &cancel, |level| search(level, &cancel));
        let collection = &input.loaded.collection;
        // Solutions are kept whatever stopped the search.
        let has_news = collection.levels != before;
        let has_failed = matches!(status, Err(Failure::Message(_)));
        if let Some(output) = output.filter(|out| has_news || !has_failed && !out.is_input()) {
            output.write_levels(collection)?;
        }
        status
    }

    fn search_all<R: Reply>(
        &self,
        input: &mut Input,
        cancel: &Cancel,
        mut search: impl FnMut(&Level) -> R,
    ) -> Outcome {
        let chosen = input.select(self.level)?;
        let (total, mut solved) = (chosen.len(), 0);
        let progress = progress_bar(total);
        for index in chosen.take_while(|_| !cancel.is_cancelled()) {
            let label = input.label(index);
            progress.set_message(label.clone());
            let level = &mut input.loaded.collection.levels[index];
            let began = Instant::now();
            let answer = search(level);
            let seconds = began.elapsed().as_micros() as f64 / 1e6;
            let line =
                if self.json { answer.json(index, seconds)? } else { answer.text(&label, seconds) };
            let ranking = answer.ranking();
            if let Some(moves) = answer.into_solution() {
                solved += 1;
                Arc::make_mut(level).add_solution_by(moves, ranking);
            }
            progress.inc(1);
            progress.suspend(|| self.report(&line))?;
        }
        progress.finish_and_clear();
        if !self.json && total > 1 {
            self.report(&format!("{solved} of {total} levels solved"))?;
        }
        Ok(if solved == total { Status::Done } else { Status::Faulted })
    }

    /// Results make way for the collection if that goes to standard output.
    fn report(&self, line: &str) -> Result<(), Failure> {
        if self.output.as_deref().is_some_and(is_standard_stream) {
            note(line);
            return Ok(());
        }
        print(line)
    }
}

pub fn progress_bar(levels: usize) -> ProgressBar {
    if !io::stderr().is_terminal() {
        return ProgressBar::hidden();
    }
    let style = ProgressStyle::with_template("{bar:30} {pos}/{len} {elapsed} {wide_msg}");
    let bar = ProgressBar::new(levels as u64)
        .with_finish(ProgressFinish::AndClear)
        .with_style(style.unwrap_or_else(|_| ProgressStyle::default_bar()));
    bar.enable_steady_tick(Duration::from_millis(250));
    bar
}
