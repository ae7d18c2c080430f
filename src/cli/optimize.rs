//! `boxwright optimize`

use std::num::NonZeroUsize;
use std::time::Instant;

use clap::builder::{PossibleValuesParser, TypedValueParser};

use super::batch::{Answer, Batch, Reply};
use super::outcome::{Failure, Outcome, Status};
use super::resources::{Memory, parse_threads};
use crate::analysis::{self, Code, counted};
use crate::puzzle::{Level, Measure, Moves, Ranking};
use crate::solver::{Limits, optimize};

/// Shorten the best stored solution of each level
#[derive(clap::Args)]
pub struct Arguments {
    #[command(flatten)]
    batch: Batch,
    /// What to reduce first. Ties go to the fewest pushes, moves, box lines and box changes
    #[arg(long, default_value = "pushes", value_parser = measure_parser())]
    metric: Measure,
    /// What breaks ties before those do
    #[arg(long, value_name = "METRIC", value_parser = measure_parser())]
    then: Option<Measure>,
    /// How many threads work on each level, or `all` for one on each core
    #[arg(long, value_name = "N", default_value = "1", value_parser = parse_threads)]
    threads: NonZeroUsize,
    #[command(flatten)]
    memory: Memory,
}

fn measure_parser() -> impl TypedValueParser<Value = Measure> {
    let names = ["moves", "pushes", "box-lines", "box-changes"];
    PossibleValuesParser::new(names).map(|name| match name.as_str() {
        "moves" => Measure::Moves,
        "box-lines" => Measure::BoxLines,
        "box-changes" => Measure::BoxChanges,
        _ => Measure::Pushes,
    })
}

pub fn run(Arguments { batch, metric, then, threads, memory }: &Arguments) -> Outcome {
    let ranking = Ranking::led_by(&[*metric, then.unwrap_or(*metric)]);
    batch.run(|level, cancel| {
        let began = Instant::now();
        let answer = match level.best_solution(ranking) {
            Some(solution) => {
                let time = batch.time_limit.saturating_sub(began.elapsed());
                let (memory, threads, cancel) = (memory.bytes(), threads.get(), cancel.clone());
                let limits = Limits { time, memory, threads, cancel };
                let moves = optimize(&level.board, &solution, ranking, &limits);
                Answer::Solved { moves, optimal: None }
            }
            None => without_solution(level),
        };
        Ranked(answer, ranking)
    })?;
    // A level with nothing to shorten is no failure.
    Ok(Status::Done)
}

fn without_solution(level: &Level) -> Answer {
    let report = analysis::check(level);
    let faults = [Code::NoPusher, Code::NoBoxes, Code::BoxGoalMismatch, Code::OtherVariant];
    if faults.into_iter().any(|code| report.problem(code).is_some()) {
        Answer::Invalid
    } else {
        Answer::Unknown("there is no solution to start from".to_owned())
    }
}

struct Ranked(Answer, Ranking);

impl Reply for Ranked {
    fn json(&self, index: usize, seconds: f64) -> Result<String, Failure> {
        self.0.json(index, seconds)
    }

    /// Also tells the box lines and box changes, if they were asked about.
    fn text(&self, label: &str, seconds: f64) -> String {
        let Answer::Solved { moves, .. } = &self.0 else { return self.0.text(label, seconds) };
        let tell = |&measure: &Measure| {
            let (one, many) = measure.nouns();
            matches!(measure, Measure::BoxLines | Measure::BoxChanges)
                .then(|| format!(", {}", counted(moves.metrics().count(measure), one, many)))
        };
        let more: String = self.1.measures()[..2].iter().filter_map(tell).collect();
        self.0.text_with(&more, label, seconds)
    }

    fn into_solution(self) -> Option<Moves> {
        self.0.into_solution()
    }

    fn ranking(&self) -> Ranking {
        self.1
    }
}
