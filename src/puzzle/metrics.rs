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

    /// A key by which the better solution is the smaller.
    pub fn rank(&self, metric: Metric) -> [usize; 6] {
        let (first, second) = match metric {
            Metric::Moves => (self.moves, self.pushes),
            Metric::Pushes => (self.pushes, self.moves),
        };
        [first, second, self.box_lines, self.box_changes, self.pushing_sessions, self.player_lines]
    }
}

impl Moves {
    pub fn metrics(&self) -> Metrics {
        Metrics::of(self.mode, &self.steps)
    }
}
