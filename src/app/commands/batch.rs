//! Solving and optimizing many levels in the background.

use std::collections::{BTreeMap, HashMap};
use std::sync::Arc;
use std::time::Duration;

use super::desk::{Desk, then};
use crate::analysis::counted;
use crate::app::kit::jobs::limits;
use crate::app::kit::words::levels;
use crate::app::state::{Batch, Shared};
use crate::design::Assessment;
use crate::document::{DocumentId, Entry, Revision};
use crate::puzzle::{Measure, Moves};
use crate::solver::{self, Aim, Limits, Reason, Verdict};
use crate::store::Progress;

/// Why a level got no new solution. The most telling come first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Miss {
    Unsolvable,
    OutOfTime,
    BeyondSolver,
    Faulty,
    NoSolution,
    NotPlayed,
    SolvedAlready,
    NoBetter,
}

impl Miss {
    const MOST_NAMED: usize = 3;

    fn report(self, names: &[String]) -> String {
        let cause = match self {
            Self::Unsolvable => "Unsolvable",
            Self::OutOfTime => "Out of time",
            Self::BeyondSolver => "Beyond the solver",
            Self::Faulty => "With errors",
            Self::NoSolution => "No solution to start from",
            Self::NotPlayed => "Not solved by you",
            Self::SolvedAlready => "With a solution already",
            Self::NoBetter => "Nothing better found",
        };
        match names.len() {
            ..=Self::MOST_NAMED => format!("{cause}: “{}”.", names.join("”, “")),
            count => format!("{cause}: {}.", levels(count)),
        }
    }
}

fn shortened(name: String) -> String {
    match name.char_indices().nth(40) {
        Some((end, _)) => format!("{}…", &name[..end]),
        None => name,
    }
}

/// By revision, so that none lands on a board that has changed meanwhile.
type Findings = HashMap<Revision, Result<Vec<Moves>, Miss>>;

pub fn run_on_selection(desk: &mut Desk, batch: Batch) {
    let entries = desk.shared.document().selected().cloned().collect();
    run(desk, batch, entries);
}

pub fn run(desk: &mut Desk, batch: Batch, entries: Vec<Arc<Entry>>) {
    let Some(id) = desk.shared.writable().map(|document| document.id()) else { return };
    let time = Duration::from_secs(desk.shared.settings.solver_seconds.into());
    let (verb, progress) = (batch.words().0, desk.shared.progress.clone());
    desk.start_for(id, format!("{verb} {}", levels(entries.len())), move |worker| {
        let (limits, mut findings) = (limits(time, &worker.cancel), Findings::new());
        for (done, entry) in entries.iter().enumerate() {
            worker.set_progress(done as f32 / entries.len() as f32);
            let found = batch.attempt(entry, &limits, &progress);
            let is_stopped = worker.cancel.is_cancelled();
            if found.is_ok() || !is_stopped {
                findings.insert(entry.revision, found);
            }
            if is_stopped {
                break;
            }
        }
        let is_stopped = worker.cancel.is_cancelled();
        then(move |desk| keep_findings(&mut desk.shared, id, batch, findings, is_stopped))
    });
}

fn keep_findings(
    shared: &mut Shared,
    id: DocumentId,
    batch: Batch,
    findings: Findings,
    is_stopped: bool,
) {
    let (is_active, verdicts) = (shared.document().id() == id, &shared.assessor.verdicts);
    let Some(document) = shared.workspace.document_mut(id) else { return };
    let entries = document.entries().iter().cloned().enumerate();
    let tried: Vec<_> = entries.filter(|(_, e)| findings.contains_key(&e.revision)).collect();
    let (_, step, success) = batch.words();
    let measure = if let Batch::Optimize(measure) = batch { measure } else { Measure::Pushes };
    let kept = document.update(step, tried.iter().map(|&(index, _)| index), |entry, level| {
        for moves in findings[&entry.revision].iter().flatten() {
            level.add_solution_by(moves.clone(), measure.into());
        }
    });
    for (_, entry) in
        tried.iter().filter(|(_, entry)| findings[&entry.revision] == Err(Miss::Unsolvable))
    {
        verdicts.record(entry.facts().key, Assessment::Unsolvable);
    }
    let mut misses: BTreeMap<Miss, Vec<String>> = BTreeMap::new();
    for (index, old) in tried.iter().filter(|(i, old)| Arc::ptr_eq(old, &document.entries()[*i])) {
        let miss = findings[&old.revision].as_ref().err().copied().unwrap_or(Miss::NoBetter);
        misses.entry(miss).or_default().push(shortened(old.name(*index)));
    }
    let mut lines = Vec::new();
    lines.extend((!is_active).then(|| format!("In {}:", document.name())));
    let by = match batch {
        Batch::Optimize(measure) => {
            savings(measure, tried.iter().map(|(i, old)| (old, &document.entries()[*i])))
        }
        Batch::Solve | Batch::AddOwn => String::new(),
    };
    lines.extend((kept > 0).then(|| format!("{success} {}{by}.", levels(kept))));
    lines.extend(misses.iter().map(|(miss, names)| miss.report(names)));
    lines.extend(is_stopped.then(|| "Stopped early.".to_owned()));
    match (tried.len(), kept) {
        _ if lines.is_empty() => shared.toasts.note("The levels have changed meanwhile."),
        (1, 1) => shared.toasts.success(lines.join("\n")),
        _ => shared.toasts.report(lines.join("\n")),
    }
}

/// ", by 12 pushes in all", between the old and the new versions of some levels.
fn savings<'a>(
    measure: Measure,
    versions: impl Iterator<Item = (&'a Arc<Entry>, &'a Arc<Entry>)>,
) -> String {
    let length = |entry: &Entry| {
        entry.level.best_solution(measure).map_or(0, |moves| moves.metrics().rank(measure)[0])
    };
    let changed = versions.filter(|(old, new)| !Arc::ptr_eq(old, new));
    let (one, many) = measure.nouns();
    match changed.map(|(old, new)| length(old).saturating_sub(length(new))).sum() {
        0 => String::new(),
        saved => format!(", by {} in all", counted(saved, one, many)),
    }
}

impl Batch {
    /// For the status bar, the undo step, and what was achieved.
    fn words(self) -> (&'static str, &'static str, &'static str) {
        match self {
            Self::Solve => ("Solving", "solve", "Solved"),
            Self::Optimize(_) => ("Optimizing", "optimize", "Shortened the solutions of"),
            Self::AddOwn => ("Looking up", "add solutions", "Added your solutions to"),
        }
    }

    fn attempt(
        self,
        entry: &Entry,
        limits: &Limits,
        progress: &Progress,
    ) -> Result<Vec<Moves>, Miss> {
        let level = &entry.level;
        match self {
            Self::Solve if entry.facts().solution.is_some() => Err(Miss::SolvedAlready),
            Self::Solve => match solver::solve_level(level, Aim::Any, limits) {
                Verdict::Solved { moves, .. } => Ok(vec![moves]),
                Verdict::Unsolvable => Err(Miss::Unsolvable),
                Verdict::Invalid => Err(Miss::Faulty),
                Verdict::Unknown(Reason::Time) => Err(Miss::OutOfTime),
                Verdict::Unknown(_) => Err(Miss::BeyondSolver),
            },
            Self::Optimize(measure) => {
                let best = level.best_solution(measure).ok_or(Miss::NoSolution)?;
                Ok(vec![solver::optimize(&level.board, &best, measure, limits)])
            }
            Self::AddOwn if progress.solved().contains(&entry.facts().key) => {
                Ok(progress.solutions(level))
            }
            Self::AddOwn => Err(Miss::NotPlayed),
        }
    }
}
