//! `boxwright solve`

use clap::builder::{PossibleValuesParser, TypedValueParser};

use super::batch::{Answer, Batch, Reply};
use super::outcome::{Failure, Outcome};
use super::resources::{Memory, Threads};
use crate::analysis::counted;
use crate::puzzle::{Metric, Moves};
use crate::solver::{Aim, Bounds, Limits, bound_pushes, solve_level};

/// Search for a solution to each level
#[derive(clap::Args)]
pub struct Arguments {
    #[command(flatten)]
    batch: Batch,
    #[command(flatten)]
    threads: Threads,
    #[command(flatten)]
    memory: Memory,
    /// Accept only a solution that is proved to have the fewest moves or pushes
    #[arg(long, value_name = "METRIC", value_parser = metric_parser())]
    optimal: Option<Metric>,
}

fn metric_parser() -> impl TypedValueParser<Value = Metric> {
    PossibleValuesParser::new(["moves", "pushes"])
        .map(|name| if name == "moves" { Metric::Moves } else { Metric::Pushes })
}

pub fn run(arguments: &Arguments) -> Outcome {
    let limits = Limits {
        time: arguments.batch.time_limit,
        memory: arguments.memory.bytes(),
        threads: arguments.threads.count(),
        ..Limits::default()
    };
    let aim = arguments.optimal.map_or(Aim::Any, Aim::Fewest);
    arguments.batch.run(|level, cancel| {
        let limits = &Limits { cancel: cancel.clone(), ..limits.clone() };
        if aim == Aim::Fewest(Metric::Pushes) {
            let (verdict, bounds) = bound_pushes(level, limits);
            Bounded(verdict.into(), Some(bounds))
        } else {
            Bounded(solve_level(level, aim, limits).into(), None)
        }
    })
}

/// With the range of the fewest pushes, if those were asked for.
struct Bounded(Answer, Option<Bounds>);

impl Reply for Bounded {
    fn json(&self, index: usize, seconds: f64) -> Result<String, Failure> {
        self.0.json_with(self.1, index, seconds)
    }

    fn text(&self, label: &str, seconds: f64) -> String {
        let range = match self.1.unwrap_or_default() {
            Bounds { lower, upper } if lower == 0 || upper == Some(lower) => String::new(),
            Bounds { lower, upper: Some(upper) } => {
                format!("; it takes between {lower} and {upper} pushes")
            }
            Bounds { lower, .. } => {
                format!("; it takes at least {}", counted(lower, "push", "pushes"))
            }
        };
        self.0.text_with(&range, label, seconds)
    }

    fn into_solution(self) -> Option<Moves> {
        self.0.into_solution()
    }
}
