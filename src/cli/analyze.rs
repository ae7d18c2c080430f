//! `boxwright analyze`

use std::fmt::Write as _;

use super::batch::{Answer, Batch, Reply};
use super::outcome::{Failure, Outcome};
use super::resources::Threads;
use crate::analysis::counted;
use crate::design::{Cause, Culprits, Examination, Rating, Remark, examine};
use crate::puzzle::{Metric, Moves};
use crate::solver::{Limits, Precedent, Verdict};

/// Say how hard each level is, or why it is unsolvable
#[derive(clap::Args)]
pub struct Arguments {
    #[command(flatten)]
    batch: Batch,
    #[command(flatten)]
    threads: Threads,
}

pub fn run(arguments: &Arguments) -> Outcome {
    let (time, threads) = (arguments.batch.time_limit, arguments.threads.count());
    arguments.batch.run(|level, cancel| {
        if level.foreign.is_some() {
            return Examination::from(Verdict::Invalid);
        }
        let limits = Limits { time, threads, cancel: cancel.clone(), ..Limits::default() };
        let stored = level.best_solution(Metric::Pushes);
        let last = stored.as_ref().map(|moves| Precedent { board: &level.board, moves });
        examine(&level.board, last, &limits, |_| {})
    })
}

#[derive(serde::Serialize)]
struct JsonLine<'a> {
    level: usize,
    status: &'static str,
    difficulty: Option<f32>,
    estimate: bool,
    reasons: Vec<Remark>,
    solution: Option<JsonSolution>,
    cause: Option<JsonCause>,
    seconds: f64,
    #[serde(skip_serializing_if = "Option::is_none")]
    reason: Option<&'a str>,
}

#[derive(serde::Serialize)]
struct JsonSolution {
    pushes: usize,
    moves: usize,
    box_changes: usize,
    lower_bound: usize,
}

#[derive(serde::Serialize)]
struct JsonCause {
    #[serde(flatten)]
    culprits: JsonCulprits,
    message: String,
    irreducible: bool,
}

#[derive(serde::Serialize)]
#[serde(rename_all = "lowercase")]
enum JsonCulprits {
    Boxes(Vec<[i32; 2]>),
    Goals(Vec<[i32; 2]>),
}

impl From<&Cause> for JsonCause {
    fn from(cause: &Cause) -> Self {
        let cells = cause.squares.iter().map(|square| [square.x, square.y]).collect();
        let culprits = match cause.culprits {
            Culprits::Boxes => JsonCulprits::Boxes(cells),
            Culprits::Goals => JsonCulprits::Goals(cells),
        };
        Self { culprits, message: cause.message(), irreducible: cause.is_irreducible }
    }
}

impl Reply for Examination {
    fn json(&self, index: usize, seconds: f64) -> Result<String, Failure> {
        let answer = Answer::from(self.verdict.clone());
        let line = JsonLine {
            level: index + 1,
            status: answer.status(),
            difficulty: self.rating.map(|rating| rating.difficulty),
            estimate: self.rating.as_ref().is_some_and(Rating::is_estimate),
            reasons: self.rating.iter().flat_map(Rating::reasons).collect(),
            solution: self.metrics().map(|metrics| JsonSolution {
                pushes: metrics.pushes,
                moves: metrics.moves,
                box_changes: metrics.box_changes,
                lower_bound: self.lower_bound,
            }),
            cause: self.cause.as_ref().map(JsonCause::from),
            seconds,
            reason: answer.reason(),
        };
        serde_json::to_string(&line).map_err(Failure::new)
    }

    fn text(&self, label: &str, seconds: f64) -> String {
        let mut text = match self.metrics() {
            Some(metrics) => format!(
                "{label}: solved in {}{}, {} and {} ({seconds:.3} s)",
                counted(metrics.pushes, "push", "pushes"),
                if self.is_shortest() { " (the fewest)" } else { "" },
                counted(metrics.moves, "move", "moves"),
                counted(metrics.box_changes, "box change", "box changes"),
            ),
            None => Answer::from(self.verdict.clone()).text(label, seconds),
        };
        if let Some(rating) = &self.rating {
            let mark = if rating.is_estimate() { " (an estimate)" } else { "" };
            let _ = write!(text, "\n  Difficulty {:.1} of 10{mark}", rating.difficulty);
            for Remark { text: reason, points } in rating.reasons() {
                let _ = write!(text, "\n  {points:+.1}  {reason}");
            }
        }
        if let Some(cause) = &self.cause {
            let _ = write!(text, "\n  {}", cause.message());
            for square in &cause.squares {
                let _ = write!(text, "\n    column {}, row {}", square.x + 1, square.y + 1);
            }
            if !cause.is_irreducible {
                text.push_str("\n  With more time, fewer may be found to be at fault");
            }
        }
        text
    }

    fn into_solution(self) -> Option<Moves> {
        Answer::from(self.verdict).into_solution()
    }
}
