//! `boxwright solve`

use std::num::NonZeroUsize;

use clap::builder::{PossibleValuesParser, TypedValueParser};

use super::batch::{Answer, Batch};
use super::input::parse_count;
use super::outcome::Outcome;
use crate::puzzle::Metric;
use crate::solver::{Aim, Limits, solve_level};

/// Search for a solution to each level
#[derive(clap::Args)]
pub struct Arguments {
    #[command(flatten)]
    batch: Batch,
    /// How many threads search each level [default: one for each core]
    #[arg(long, value_name = "N", value_parser = parse_count)]
    threads: Option<NonZeroUsize>,
    /// The most memory to use, in MiB
    #[arg(long, value_name = "MIB", default_value = "1024", value_parser = parse_count)]
    memory: NonZeroUsize,
    /// Accept only a solution that is proved to have the fewest moves or pushes
    #[arg(long, value_name = "METRIC", value_parser = metric_parser())]
    optimal: Option<Metric>,
}

pub fn metric_parser() -> impl TypedValueParser<Value = Metric> {
    PossibleValuesParser::new(["moves", "pushes"])
        .map(|name| if name == "moves" { Metric::Moves } else { Metric::Pushes })
}

pub fn run(arguments: &Arguments) -> Outcome {
    let threads = arguments.threads.or_else(|| std::thread::available_parallelism().ok());
    let limits = Limits {
        time: arguments.batch.time_limit,
        memory: arguments.memory.get().saturating_mul(1 << 20),
        threads: threads.map_or(1, NonZeroUsize::get),
        ..Limits::default()
    };
    let aim = arguments.optimal.map_or(Aim::Any, Aim::Fewest);
    arguments.batch.run(|level, cancel| {
        Answer::from(solve_level(level, aim, &Limits { cancel: cancel.clone(), ..limits.clone() }))
    })
}
