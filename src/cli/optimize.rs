//! `boxwright optimize`

use std::time::Instant;

use super::batch::{Answer, Batch};
use super::outcome::{Outcome, Status};
use super::solve::metric_parser;
use crate::analysis::{self, Code};
use crate::puzzle::{Level, Metric};
use crate::solver::{Limits, optimize};

/// Shorten the best stored solution of each level
#[derive(clap::Args)]
pub struct Arguments {
    #[command(flatten)]
    batch: Batch,
    /// What to reduce first; the other breaks ties
    #[arg(long, default_value = "pushes", value_parser = metric_parser())]
    metric: Metric,
}

pub fn run(Arguments { batch, metric }: &Arguments) -> Outcome {
    batch.run(|level, cancel| {
        let began = Instant::now();
        let Some(solution) = level.best_solution(*metric) else { return without_solution(level) };
        let time = batch.time_limit.saturating_sub(began.elapsed());
        let limits = Limits { time, cancel: cancel.clone(), ..Limits::default() };
        let moves = optimize(&level.board, &solution, *metric, &limits);
        Answer::Solved { moves, optimal: None }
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
