//! Solving and rating a candidate level, within counted work.

use std::fmt;

use super::rating::{Depth, Unrated, rate};
use super::sweep::{Meter, Push, Stop};
use crate::analysis::{counted, walk};
use crate::puzzle::{Board, Level, Metric, Metrics, Mode, Moves, Position, Snapshot, Square};
use crate::solver::{Aim, Precedent, Verdict, polish, solve_metered};

const POLISHING: u64 = 40_000_000;

/// What "harder" means.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Score {
    #[default]
    Difficulty,
    Pushes,
    Moves,
}

impl Score {
    pub const ALL: [Self; 3] = [Self::Difficulty, Self::Pushes, Self::Moves];

    pub fn name(self) -> &'static str {
        match self {
            Self::Difficulty => "Difficulty",
            Self::Pushes => "Pushes",
            Self::Moves => "Moves",
        }
    }

    /// What the solutions that go with this score are shortest in.
    pub fn metric(self) -> Metric {
        if self == Self::Moves { Metric::Moves } else { Metric::Pushes }
    }

    /// The least difference that shows.
    pub fn step(self) -> f64 {
        if self == Self::Difficulty { 0.1 } else { 1.0 }
    }
}

/// A level's figures, with a solution that has been replayed.
#[derive(Clone, Debug, PartialEq)]
pub struct Appraisal {
    pub solution: Moves,
    pub metrics: Metrics,
    /// The metric by which no solution is shorter, if that was proved.
    pub optimal: Option<Metric>,
    pub difficulty: f32,
    pub is_estimate: bool,
}

impl Appraisal {
    /// The board that this is of, as a level with its solution.
    pub fn level(&self, board: Board, title: String) -> Level {
        Level { title, snapshots: vec![Snapshot::solution(self.solution.clone())], ..board.into() }
    }

    /// With the walks shortened between its fewest pushes, as the editor shows a solution. That
    /// leaves the score as it is, and is too slow for a level that may not be kept.
    pub fn polished(mut self, board: &Board, meter: &Meter) -> Self {
        if let (Some(Metric::Pushes), Some(start)) =
            (self.optimal, Position::new(board, Mode::Forward))
        {
            let (solution, work) = polish(&start, self.solution, POLISHING, &meter.limits());
            meter.charge(work);
            (self.metrics, self.solution) = (solution.metrics(), solution);
        }
        self
    }

    pub fn score(&self, score: Score) -> f64 {
        match score {
            Score::Difficulty => f64::from(self.difficulty),
            Score::Pushes => self.metrics.pushes as f64,
            Score::Moves => self.metrics.moves as f64,
        }
    }
}

/// "difficulty 4.2, 18 pushes, 61 moves".
impl fmt::Display for Appraisal {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let about = if self.is_estimate { "about " } else { "" };
        let bound = if self.optimal.is_some() { "" } else { "at most " };
        let pushes = counted(self.metrics.pushes, "push", "pushes");
        let moves = counted(self.metrics.moves, "move", "moves");
        write!(f, "difficulty {about}{:.1}, {bound}{pushes}, {moves}", self.difficulty)
    }
}

#[derive(Clone, Debug, PartialEq)]
pub enum Finding {
    Solved(Appraisal),
    Unsolvable,
    Unsettled,
}

/// What is known of a solution beforehand.
#[derive(Clone, Copy)]
pub enum Clue<'a> {
    None,
    Precedent(Precedent<'a>),
    /// A sweep's pushes, on a canvas where the board lies at `origin`.
    Pushes {
        pushes: &'a [Push],
        origin: Square,
        is_shortest: bool,
    },
}

/// The work that the solver may spend on one level. Zero leaves a search out.
#[derive(Clone, Copy, Debug)]
pub struct Patience {
    /// On finding any solution.
    pub solving: u64,
    /// On finding a shortest one.
    pub proving: u64,
}

impl Patience {
    pub const fn of(work: u64) -> Self {
        Self { solving: work, proving: work }
    }
}

pub fn appraise(
    board: &Board,
    clue: Clue,
    score: Score,
    patience: Patience,
    meter: &Meter,
) -> Result<Finding, Stop> {
    let Some(position) = Position::new(board, Mode::Forward) else { return Ok(Finding::Unsettled) };
    let metric = score.metric();
    let (mut solution, mut optimal, mut last) = (None, None, None);
    match clue {
        Clue::None => {}
        Clue::Precedent(precedent) => last = Some(precedent),
        Clue::Pushes { pushes, origin, is_shortest } => {
            meter.spend(2000 * pushes.len())?;
            solution = walked(position.clone(), pushes, origin);
            optimal = (is_shortest && solution.is_some()).then_some(metric);
        }
    }
    for (aim, work) in [(Aim::Any, patience.solving), (Aim::Fewest(metric), patience.proving)] {
        let is_needed = match aim {
            Aim::Any => solution.is_none(),
            // What cannot be solved at all will not be solved at its shortest.
            Aim::Fewest(_) => optimal.is_none() && (solution.is_some() || patience.solving == 0),
        };
        if !is_needed || work == 0 {
            continue;
        }
        let last = last.filter(|_| aim == Aim::Any);
        let (verdict, spent) =
            solve_metered(&position, aim, last, meter.at_most(work), &meter.limits());
        meter.charge(spent + 20_000);
        match verdict {
            Verdict::Solved { moves, optimal: proved } => {
                (solution, optimal) = (Some(moves), proved)
            }
            Verdict::Unsolvable => return Ok(Finding::Unsolvable),
            Verdict::Unknown(_) | Verdict::Invalid => meter.check()?,
        }
    }
    let Some(solution) = solution else { return Ok(Finding::Unsettled) };
    // Where the shortest solution is out of reach, so is the full rating.
    let depth = if optimal.is_some() { Depth::Full } else { Depth::Quick(&solution) };
    match rate(board, depth, &meter.limits()) {
        Ok(rating) => {
            meter.charge(rating.work + 50_000);
            let (difficulty, is_estimate) = (rating.difficulty, rating.is_estimate());
            let metrics = solution.metrics();
            Ok(Finding::Solved(Appraisal { solution, metrics, optimal, difficulty, is_estimate }))
        }
        Err(Unrated::Unsolvable) => Ok(Finding::Unsolvable),
        Err(Unrated::Invalid | Unrated::Stopped(_)) => meter.check().map(|()| Finding::Unsettled),
    }
}

/// Plays the pushes, with the shortest walks between them. `None` unless they solve the level.
pub fn walked(mut position: Position, pushes: &[Push], origin: Square) -> Option<Moves> {
    let mut steps = Vec::new();
    for push in pushes {
        let mut way = walk(&position, (push.from - origin).step(push.direction.opposite()))?;
        position.play_all(&mut way).ok()?;
        steps.extend(way);
        steps.push(position.step(push.direction, false).ok()?);
    }
    position.is_solved().then(|| Moves::forward(steps))
}

/// A guess at how involved a solution is, a thousand times quicker than a rating. It counts changes
/// of box and of direction, and gives long straight runs little weight.
pub fn promise(pushes: &[Push]) -> f64 {
    let interest = |pair: &[Push]| match pair[0].to() == pair[1].from {
        false => 1.0,
        true if pair[0].direction == pair[1].direction => 0.15,
        true => 0.6,
    };
    1.0 + pushes.windows(2).map(interest).sum::<f64>()
}
