//! All that is worked out about a level after an edit, the most urgent first.

use std::time::{Duration, Instant};

use super::cause::{Cause, explain};
use super::rating::{Depth, Measures, Rating, rate};
use crate::puzzle::{Board, Metric, Metrics, Mode, Moves, Position};
use crate::solver::{Limits, Precedent, Standing, Verdict, refine, solve_after};

#[derive(Clone, Debug, PartialEq)]
pub struct Examination {
    /// With the shortest solution found.
    pub verdict: Verdict,
    /// No solution has fewer pushes. Zero if nothing is known.
    pub lower_bound: usize,
    /// Also given if the verdict is unknown, as an estimate that supposes a solution.
    pub rating: Option<Rating>,
    pub cause: Option<Cause>,
}

impl From<Verdict> for Examination {
    fn from(verdict: Verdict) -> Self {
        Self { verdict, lower_bound: 0, rating: None, cause: None }
    }
}

impl Examination {
    pub fn solution(&self) -> Option<&Moves> {
        match &self.verdict {
            Verdict::Solved { moves, .. } => Some(moves),
            _ => None,
        }
    }

    /// Whether the solution is proved to have the fewest pushes.
    pub fn is_shortest(&self) -> bool {
        matches!(self.verdict, Verdict::Solved { optimal: Some(Metric::Pushes), .. })
    }

    /// The solution's, but with the fewest box changes of any shortest solution if those are known.
    pub fn metrics(&self) -> Option<Metrics> {
        let mut metrics = self.solution()?.metrics();
        if let Some(measures) = self.exact_measures().filter(|_| self.is_shortest()) {
            metrics.box_changes = measures.box_changes;
        }
        Some(metrics)
    }

    fn exact_measures(&self) -> Option<&Measures> {
        self.rating.as_ref().filter(|rating| !rating.is_estimate())?.measures()
    }

    /// The best of what two examinations of one board have found.
    pub fn joined(&self, newer: &Self) -> Self {
        let both = [newer, self];
        let lower_bound = self.lower_bound.max(newer.lower_bound);
        let solutions = both.into_iter().filter_map(Self::solution);
        let verdict = match solutions.min_by_key(|moves| moves.metrics().rank(Metric::Pushes)) {
            Some(moves) => {
                let is_shortest = both.into_iter().any(Self::is_shortest)
                    || moves.metrics().pushes == lower_bound;
                Verdict::Solved {
                    moves: moves.clone(),
                    optimal: is_shortest.then_some(Metric::Pushes),
                }
            }
            None if self.verdict == Verdict::Unsolvable => Verdict::Unsolvable,
            None => newer.verdict.clone(),
        };
        let causes = both.into_iter().filter_map(|found| found.cause.as_ref());
        let cause = causes.min_by_key(|cause| (cause.squares.len(), !cause.is_irreducible));
        let rating = newer.rating.or(self.rating).filter(|_| verdict != Verdict::Unsolvable);
        Self { verdict, lower_bound, rating, cause: cause.cloned() }
    }
}

/// Finds the verdict, then the difficulty or the cause, and then the fewest pushes. `report` is told
/// of each advance.
///
/// The rating is outside the time limit: it takes a fixed amount of work, so that the figure is
/// always the same.
pub fn examine(
    board: &Board,
    last: Option<Precedent>,
    limits: &Limits,
    mut report: impl FnMut(&Examination),
) -> Examination {
    let began = Instant::now();
    let left = |rating_time: Duration| {
        let spent = began.elapsed().saturating_sub(rating_time);
        Limits { time: limits.time.saturating_sub(spent), ..limits.clone() }
    };
    let Some(position) = Position::new(board, Mode::Forward) else {
        return Verdict::Invalid.into();
    };
    let mut found = Examination::from(solve_after(&position, last, limits));
    report(&found);
    match found.verdict {
        Verdict::Invalid => return found,
        Verdict::Unsolvable => {
            let tell = |cause: &Cause| {
                report(&Examination { cause: Some(cause.clone()), ..found.clone() });
            };
            found.cause = Some(explain(&position, &left(Duration::ZERO), tell));
            return found;
        }
        Verdict::Solved { .. } | Verdict::Unknown(_) => {}
    }
    let rating_began = Instant::now();
    found.rating = rate(board, Depth::Full, &Limits { time: Duration::MAX, ..limits.clone() }).ok();
    let Some(moves) = found.solution().cloned() else { return found };
    found.lower_bound = found.exact_measures().map_or(0, |measures| measures.pushes);
    report(&found);
    let with = |Standing { verdict, lower_bound }: &Standing| {
        found.joined(&Examination { lower_bound: *lower_bound, ..verdict.clone().into() })
    };
    let (last, limits) = (Precedent { board, moves: &moves }, left(rating_began.elapsed()));
    with(&refine(&position, Some(last), &limits, |standing| report(&with(standing))))
}
