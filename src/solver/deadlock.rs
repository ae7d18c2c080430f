//! Proving that a position is lost, and remembering why.

use super::bits::{Bits, Cell};
use super::budget::{Budget, Limited};
use super::course::Course;
use super::maze::State;
use super::probe::{Fate, Probe};
use super::supply::Supply;
use super::table::Table;

/// Boxes that cannot all be brought to targets while the pusher is in `reach`, whatever other
/// boxes there are.
#[derive(Clone, Copy)]
struct Pattern<const N: usize> {
    boxes: Bits<N>,
    reach: Bits<N>,
}

/// What is known about the boxes around a corral.
#[derive(Clone, Copy)]
enum Record {
    Alive,
    /// Met this many times, and too hard so far.
    Open(u32),
}

/// The deadlock tests of one course, from cheap to costly. None is ever wrong about a loss.
pub struct Deadlocks<const N: usize> {
    /// By cell, the patterns with a box there.
    patterns: Vec<Vec<Pattern<N>>>,
    pattern_bytes: usize,
    records: Table<State<N>, Record>,
    probe: Probe<N>,
    supply: Supply<N>,
}

impl<const N: usize> Deadlocks<N> {
    pub fn new(course: &Course<N>) -> Self {
        Self {
            patterns: vec![Vec::new(); course.maze.size],
            pattern_bytes: 0,
            records: Table::default(),
            probe: Probe::default(),
            supply: Supply::new(course),
        }
    }

    pub fn bytes(&self) -> usize {
        self.pattern_bytes + self.records.bytes() + self.supply.bytes() + self.probe.bytes()
    }

    /// Whether the box on `moved` completes a known pattern.
    #[inline]
    pub fn is_known(&self, state: &State<N>, moved: Cell) -> bool {
        let fits =
            |p: &Pattern<N>| p.boxes.is_within(&state.boxes) && p.reach.contains(state.pusher);
        self.patterns[moved.index()].iter().any(fits)
    }

    /// The whole test, for a position that is about to be expanded.
    pub fn is_lost(
        &mut self,
        course: &Course<N>,
        state: &State<N>,
        reach: &Bits<N>,
        budget: &Budget,
    ) -> Limited<bool> {
        let maze = course.maze;
        let frozen = course.frozen(&state.boxes);
        if !frozen.is_within(&course.targets)
            || !self.supply.suffices(course, state, &frozen, budget)?
        {
            return Ok(true);
        }
        let closed = maze.floor - state.boxes - *reach;
        for corral in maze.regions(closed) {
            let fence = maze.spread(&corral) & state.boxes;
            let boxes = maze.spread(&fence) & state.boxes;
            if self.is_trapped(course, &boxes, state.pusher, reach, budget)? {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// Whether these boxes are lost even with all others gone.
    fn is_trapped(
        &mut self,
        course: &Course<N>,
        boxes: &Bits<N>,
        pusher: Cell,
        reach: &Bits<N>,
        budget: &Budget,
    ) -> Limited<bool> {
        budget.spend(60 * N)?;
        if boxes.is_within(&course.targets) {
            return Ok(false);
        }
        let maze = course.maze;
        let reach = (maze.floor - *boxes).flood(*reach, maze.stride);
        let key = State::normal(*boxes, &reach);
        let id =
            self.records.find(&key).unwrap_or_else(|| self.records.insert(key, Record::Open(0)));
        let Record::Open(visits) = self.records[id] else { return Ok(false) };
        let state = State { boxes: *boxes, pusher };
        let visits = visits.saturating_add(1);
        self.records[id] = Record::Open(visits);
        if !visits.is_power_of_two() {
            return Ok(false);
        }
        if boxes.cells().any(|cell| self.is_known(&state, cell)) {
            self.records[id] = Record::Open(0);
            return Ok(true);
        }
        let effort = (20 + 2 * visits as usize).min(20_000);
        let pen = maze.floor - reach;
        let mut probe = std::mem::take(&mut self.probe);
        let fate = probe.run(course, self, &state, &pen, effort, budget)?;
        if fate == Fate::Alive {
            self.records[id] = Record::Alive;
        } else if fate == Fate::Lost {
            self.records[id] = Record::Open(0);
            // The fewer boxes a pattern has, the more positions it covers.
            let mut core = state;
            for cell in boxes.cells() {
                let fewer = State { boxes: core.boxes.without(cell), pusher };
                if probe.run(course, self, &fewer, &pen, effort, budget)? == Fate::Lost {
                    core = fewer;
                }
            }
            let pattern = Pattern { boxes: core.boxes, reach: maze.reach(&core.boxes, pusher) };
            core.boxes.cells().for_each(|cell| self.patterns[cell.index()].push(pattern));
            self.pattern_bytes += 2 * core.boxes.len() * size_of::<Pattern<N>>();
        }
        self.probe = probe;
        Ok(fate == Fate::Lost)
    }
}
