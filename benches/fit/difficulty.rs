//! Fits the difficulty rating's weights to people's results, and judges the fit on collections that
//! were left out of it. `docs/designing.md` describes the data.
//!
//! ```sh
//! cargo run --release --no-default-features --features internals --bin fit-difficulty -- \
//!     RESULTS.tsv src/design/rating/weights.rs
//! ```
//!
//! The table needs the columns `collection`, `board` (rows joined by `|`), `played` and `solved`.
//! Without the second argument nothing is written.

mod statistics;

use std::collections::BTreeSet;
use std::error::Error;
use std::fmt::Write as _;
use std::time::Duration;

use boxwright::internals::*;
use statistics::{rank_correlation, ridge};

/// One solution does not show which other pushes lose.
const NOT_IN_ESTIMATES: [Feature; 1] = [Feature::Traps];
/// Collections with fewer levels than this are also judged together, as the most varied.
const SMALL_COLLECTION: usize = 30;

struct Sample {
    collection: String,
    /// The share of attempts that failed.
    failed: f64,
    /// `None` if the level is too large.
    whole: Option<Measures>,
    one_solution: Measures,
}

/// For levels that are charted whole, and for estimates.
struct Models(Model, Model);

fn main() -> Result<(), Box<dyn Error>> {
    let mut arguments = std::env::args_os().skip(1);
    let table = arguments.next().ok_or("usage: fit-difficulty RESULTS.tsv [WEIGHTS.rs]")?;
    let samples = measure(&std::fs::read_to_string(table)?)?;
    let all: Vec<_> = samples.iter().collect();
    let models = Models::fit(&all);
    judge(&all, &models);
    if let Some(path) = arguments.next() {
        std::fs::write(path, models.source()?)?;
    }
    Ok(())
}

fn measure(table: &str) -> Result<Vec<Sample>, Box<dyn Error>> {
    let limits = Limits { time: Duration::MAX, ..Limits::default() };
    let mut rows = table.lines().map(|line| line.split('\t').collect::<Vec<_>>());
    let header = rows.next().unwrap_or_default();
    let mut samples = Vec::new();
    for (row, line) in rows.zip(2..) {
        let field = |name| {
            let field = header.iter().position(|&column| column == name).and_then(|n| row.get(n));
            field.copied().ok_or(format!("line {line} has no `{name}`"))
        };
        let board = Board::parse(field("board")?).ok_or(format!("line {line}: not a board"))?;
        let whole = match rate(&board, Depth::Full, &limits).map(|rating| rating.basis) {
            Ok(Basis::Whole(measures)) => Some(measures),
            _ => None,
        };
        let Ok(Basis::OneSolution(one_solution)) = estimate(&board, &limits).map(|r| r.basis)
        else {
            eprintln!("line {line}: left out, since no solution was found");
            continue;
        };
        let failed = 1.0 - field("solved")?.parse::<f64>()? / field("played")?.parse::<f64>()?;
        samples.push(Sample {
            collection: field("collection")?.into(),
            failed,
            whole,
            one_solution,
        });
    }
    Ok(samples)
}

impl Models {
    fn fit(samples: &[&Sample]) -> Self {
        let whole = samples.iter().filter_map(|sample| Some((sample.whole?, sample.failed)));
        let one_solution = samples.iter().map(|sample| (sample.one_solution, sample.failed));
        Self(fit(whole.collect(), &[]), fit(one_solution.collect(), &NOT_IN_ESTIMATES))
    }

    fn rate(&self, sample: &Sample) -> f64 {
        sample.whole.map_or_else(|| self.estimate(sample), |whole| self.0.difficulty(&whole).into())
    }

    fn estimate(&self, sample: &Sample) -> f64 {
        self.1.difficulty(&sample.one_solution).into()
    }

    fn source(&self) -> Result<String, std::fmt::Error> {
        let mut text = "//! Written by `benches/fit/difficulty.rs`.\n\n".to_owned();
        writeln!(text, "use super::model::{{Model, Term}};")?;
        for (name, about, model) in [
            ("WHOLE", "whose shortest solutions and traps are all known", &self.0),
            ("ONE_SOLUTION", "of which one solution is known", &self.1),
        ] {
            writeln!(text, "\n/// For a level {about}.\npub const {name}: Model = Model {{")?;
            writeln!(text, "    typical: {:.5},\n    terms: [", model.typical)?;
            for (Term { typical, weight }, feature) in model.terms.iter().zip(Feature::ALL) {
                writeln!(text, "        // {feature:?}")?;
                writeln!(text, "        Term {{ typical: {typical:.3}, weight: {weight:.5} }},")?;
            }
            writeln!(text, "    ],\n}};")?;
        }
        Ok(text)
    }
}

fn fit(levels: Vec<(Measures, f64)>, unused: &[Feature]) -> Model {
    let column = |feature| {
        let value = |m: &Measures| if unused.contains(&feature) { 0.0 } else { m.value(feature) };
        levels.iter().map(|(measures, _)| value(measures)).collect()
    };
    let failed: Vec<_> = levels.iter().map(|&(_, failed)| failed).collect();
    let (typical, terms) = ridge(Feature::ALL.map(column), &failed);
    Model { typical, terms: terms.map(|(typical, weight)| Term { typical, weight }) }
}

fn judge(samples: &[&Sample], models: &Models) {
    let collections: BTreeSet<_> = samples.iter().map(|sample| &sample.collection).collect();
    // Each level with the size of its collection, and its figures by weights fitted without that.
    let mut strangers = Vec::new();
    for &collection in &collections {
        let (own, rest): (Vec<_>, Vec<_>) =
            samples.iter().partition(|sample| &sample.collection == collection);
        let models = Models::fit(&rest);
        let rated =
            own.iter().map(|&s: &&Sample| (s, own.len(), models.rate(s), models.estimate(s)));
        strangers.extend(rated);
    }
    let show = |name: &str, pairs: Vec<(f64, &Sample)>| {
        let (figures, failed): (Vec<_>, Vec<_>) = pairs.iter().map(|(x, s)| (x, s.failed)).unzip();
        println!("{:6.3}  {name} ({} levels)", rank_correlation(&figures, &failed), pairs.len());
    };
    println!(
        "Rank correlation with the share of failed attempts, {} collections",
        collections.len()
    );
    show("pushes alone", samples.iter().map(|&s| (s.one_solution.pushes as f64, s)).collect());
    for feature in Feature::ALL {
        let values = samples.iter().filter_map(|&s| Some((s.whole?.value(feature), s)));
        show(&format!("{feature:?} alone"), values.collect());
    }
    show("the rating, as fitted", samples.iter().map(|&s| (models.rate(s), s)).collect());
    show("each collection left out", strangers.iter().map(|&(s, _, x, _)| (x, s)).collect());
    let small = strangers.iter().filter(|&&(_, size, ..)| size < SMALL_COLLECTION);
    show("the same, small collections", small.map(|&(s, _, x, _)| (x, s)).collect());
    show("the same, all as estimates", strangers.iter().map(|&(s, .., x)| (x, s)).collect());
    let miss = |&(sample, _, figure, _): &(&Sample, _, f64, _)| {
        (figure - f64::from(Model::scale(sample.failed))).abs()
    };
    let mut misses: Vec<_> = strangers.iter().map(miss).collect();
    misses.sort_by(f64::total_cmp);
    if let [Some(half), Some(most)] = [5, 9].map(|tenths| misses.get(misses.len() * tenths / 10)) {
        println!(
            "Left out, half miss by under {half:.1} points, and nine in ten by under {most:.1}"
        );
    }
}
