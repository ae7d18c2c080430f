//! The six measures of a solution.

use super::{Mode, Moves, Square, Step, StepKind};

/// What matters first when solutions are compared.
#[derive(
    Clone, Copy, Debug, Default, PartialEq, Eq, Hash, serde::Serialize, serde::Deserialize,
)]
#[serde(rename_all = "lowercase")]
pub enum Metric {
    Moves,
    #[default]
    Pushes,
}

/// A count that a solution can be optimized by.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Measure {
    Pushes,
    Moves,
    BoxLines,
    BoxChanges,
}

impl Measure {
    /// In the order in which they break ties.
    pub const ALL: [Self; 4] = [Self::Pushes, Self::Moves, Self::BoxLines, Self::BoxChanges];

    /// What one is called, and several.
    pub fn nouns(self) -> (&'static str, &'static str) {
        match self {
            Self::Pushes => ("push", "pushes"),
            Self::Moves => ("move", "moves"),
            Self::BoxLines => ("box line", "box lines"),
            Self::BoxChanges => ("box change", "box changes"),
        }
    }
}

/// The measures in the order in which they decide between solutions.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Ranking([Measure; 4]);

impl Ranking {
    /// These come first, and the rest follow in their usual order.
    pub fn led_by(leaders: &[Measure]) -> Self {
        let mut order = Measure::ALL;
        order
            .sort_by_key(|measure| leaders.iter().position(|m| m == measure).unwrap_or(usize::MAX));
        Self(order)
    }

    pub fn measures(self) -> [Measure; 4] {
        self.0
    }
}

impl From<Measure> for Ranking {
    fn from(measure: Measure) -> Self {
        Self::led_by(&[measure])
    }
}

impl From<Metric> for Ranking {
    fn from(metric: Metric) -> Self {
        Self::from(if metric == Metric::Moves { Measure::Moves } else { Measure::Pushes })
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, serde::Serialize)]
pub struct Metrics {
    /// Steps, jumps included. Changing pusher moves nobody, and is not counted.
    pub moves: usize,
    pub pushes: usize,
    /// Runs of pushes in one direction.
    pub box_lines: usize,
    /// Pushes of a box other than the last one pushed, the first included.
    pub box_changes: usize,
    /// Runs of pushes.
    pub pushing_sessions: usize,
    /// Runs of steps in one direction.
    pub player_lines: usize,
}

impl Metrics {
    /// Letter case is trusted, so no board is needed.
    pub fn of(mode: Mode, steps: &[Step]) -> Self {
        let mut metrics = Self::default();
        let mut pusher = Square::default();
        let mut last_box = None;
        let mut previous: Option<Step> = None;
        for &step in steps {
            let direction = step.direction();
            let before = pusher;
            pusher = pusher.step(direction);
            if step.kind() == StepKind::Change {
                previous = None;
                continue;
            }
            metrics.moves += 1;
            metrics.player_lines += usize::from(previous.map(Step::direction) != Some(direction));
            if step.is_push() {
                let from = match mode {
                    Mode::Forward => pusher,
                    Mode::Reverse => before.step(direction.opposite()),
                };
                metrics.pushes += 1;
                metrics.box_lines += usize::from(previous != Some(step));
                metrics.box_changes += usize::from(last_box != Some(from));
                metrics.pushing_sessions += usize::from(!previous.is_some_and(Step::is_push));
                last_box = Some(from.step(direction));
            }
            previous = Some(step);
        }
        metrics
    }

    pub fn count(&self, measure: Measure) -> usize {
        match measure {
            Measure::Pushes => self.pushes,
            Measure::Moves => self.moves,
            Measure::BoxLines => self.box_lines,
            Measure::BoxChanges => self.box_changes,
        }
    }

    /// A key by which the better solution is the smaller.
    pub fn rank(&self, ranking: impl Into<Ranking>) -> [usize; 6] {
        let [a, b, c, d] = ranking.into().0.map(|measure| self.count(measure));
        [a, b, c, d, self.pushing_sessions, self.player_lines]
    }
}

impl Moves {
    pub fn metrics(&self) -> Metrics {
        Metrics::of(self.mode, &self.steps)
    }
}
