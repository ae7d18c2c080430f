//! The deadlock tests, from cheap to costly, and what they have learnt.

use super::patterns::Patterns;
use super::probe::{Escape, Fate, Probe};
use super::supply::Supply;
use crate::puzzle::Mode;
use crate::solver::budget::{Budget, Limited};
use crate::solver::model::{Bits, Cell, Course, State};
use crate::solver::table::Table;

/// Looking for knots costs more than an expansion, so only one position in this many has it done.
const KNOT_INTERVAL: u32 = 8;
/// The most work for one probe, which also bounds its memory.
pub const MOST_EFFORT: u64 = 20_000_000;

/// What is known about a group of boxes.
#[derive(Clone, Copy)]
enum Record {
    Alive,
    /// Met this many times, and too hard so far.
    Open(u32),
}

/// The deadlock tests of one course, and what they have learnt.
pub struct Deadlocks<const N: usize> {
    pub patterns: Patterns<N>,
    corrals: Table<State<N>, Record>,
    knots: Table<State<N>, Record>,
    probe: Probe<N>,
    supply: Supply<N>,
    tested: u32,
}

impl<const N: usize> Deadlocks<N> {
    pub fn new(course: &Course<N>) -> Self {
        Self {
            patterns: Patterns::new(&course.maze),
            corrals: Table::default(),
            knots: Table::default(),
            probe: Probe::new(course),
            supply: Supply::new(course),
            tested: 0,
        }
    }

    pub fn bytes(&self) -> usize {
        let records = self.corrals.bytes() + self.knots.bytes();
        records + self.patterns.bytes() + self.supply.bytes() + self.probe.bytes()
    }

    /// All the tests, from cheap to costly, for a position that is about to be expanded.
    pub fn is_lost(
        &mut self,
        course: &Course<N>,
        state: &State<N>,
        reach: &Bits<N>,
        budget: &Budget,
    ) -> Limited<bool> {
        self.test(course, state, reach, true, budget)
    }

    /// The same for a position with boxes missing, which need not fill every target.
    pub fn is_part_lost(
        &mut self,
        course: &Course<N>,
        state: &State<N>,
        reach: &Bits<N>,
        budget: &Budget,
    ) -> Limited<bool> {
        self.test(course, state, reach, false, budget)
    }

    fn test(
        &mut self,
        course: &Course<N>,
        state: &State<N>,
        reach: &Bits<N>,
        is_whole: bool,
        budget: &Budget,
    ) -> Limited<bool> {
        let mut is_known = false;
        budget.spend(self.patterns.find_all(state, |_| is_known = true))?;
        if is_known {
            return Ok(true);
        }
        let maze = &course.maze;
        let frozen = course.frozen(&state.boxes);
        if !frozen.is_within(&course.targets)
            || is_whole && !self.supply.suffices(course, state, &frozen, budget)?
        {
            return Ok(true);
        }
        for corral in maze.regions(maze.floor - state.boxes - *reach) {
            budget.spend(60 * N)?;
            let fence = maze.spread(&corral) & state.boxes;
            let boxes = maze.spread(&fence) & state.boxes;
            if boxes.is_within(&course.targets) {
                continue;
            }
            let reach = (maze.floor - boxes).flood(*reach, maze.stride);
            let group = State::normal(boxes, &reach);
            if self.examine(course, &group, Escape::Leaving(&(maze.floor - reach)), budget)? {
                return Ok(true);
            }
        }
        self.tested = (self.tested + 1) % KNOT_INTERVAL;
        // Pulling seldom ties knots: the pusher gets shut in first.
        Ok(self.tested == 0
            && course.mode == Mode::Forward
            && self.is_tied(course, state, budget)?)
    }

    /// Whether some boxes can never get past each other, although they may fence nothing off.
    fn is_tied(&mut self, course: &Course<N>, state: &State<N>, budget: &Budget) -> Limited<bool> {
        let maze = &course.maze;
        let knot = self.probe.knot(course, state, budget)?;
        let mut rest = knot - course.targets;
        let mut groups = Vec::new();
        while let Some(seed) = rest.first() {
            let group = neighbours(course, &knot, seed, budget)?;
            rest = rest - group;
            groups.push(group | knot & course.targets);
        }
        let whole = (groups.len() > 1).then_some(knot);
        for boxes in groups.into_iter().chain(whole) {
            budget.spend(60 * N)?;
            let group = State::normal(boxes, &maze.reach(&boxes, state.pusher));
            if self.examine(course, &group, Escape::Arriving, budget)? {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// Whether a group of boxes is lost. A group that is too hard is tried again whenever it has
    /// been met twice as often, so the effort goes where the search is stuck.
    fn examine(
        &mut self,
        course: &Course<N>,
        group: &State<N>,
        escape: Escape<N>,
        budget: &Budget,
    ) -> Limited<bool> {
        let is_knot = matches!(escape, Escape::Arriving);
        let records = if is_knot { &mut self.knots } else { &mut self.corrals };
        let id = records.find(group).unwrap_or_else(|| records.insert(*group, Record::Open(0)));
        let Record::Open(visits) = records[id] else { return Ok(false) };
        records[id] = Record::Open(visits.saturating_add(1));
        let visits = u64::from(visits) + 1;
        if !visits.is_power_of_two() || is_knot && visits == 1 {
            return Ok(false);
        }
        let effort = if is_knot { 40_000 * visits } else { 300 * N as u64 * (10 + visits) };
        let mut fate = |state: &State<N>| {
            self.probe.run(course, &self.patterns, state, escape, effort.min(MOST_EFFORT), budget)
        };
        match fate(group)? {
            Fate::Alive => records[id] = Record::Alive,
            Fate::Open => {}
            Fate::Lost => {
                // The fewer boxes a pattern has, the more positions it covers.
                let mut core = *group;
                for cell in group.boxes.cells() {
                    let fewer = State { boxes: core.boxes.without(cell), ..core };
                    if fate(&fewer)? == Fate::Lost {
                        core = fewer;
                    }
                }
                self.patterns.learn(&course.maze, &core, ());
                return Ok(true);
            }
        }
        Ok(false)
    }
}

/// The boxes that are linked to `seed` by gaps of at most one cell.
fn neighbours<const N: usize>(
    course: &Course<N>,
    boxes: &Bits<N>,
    seed: Cell,
    budget: &Budget,
) -> Limited<Bits<N>> {
    let maze = &course.maze;
    let mut group = Bits::of(seed);
    loop {
        budget.spend(10 * N)?;
        let grown = maze.spread(&(maze.surround(&group) & maze.floor)) & *boxes;
        if grown == group {
            return Ok(group);
        }
        group = grown;
    }
}
