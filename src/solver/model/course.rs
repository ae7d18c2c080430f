//! One direction of play: pushing to the goals, or pulling back to the start.

use std::sync::Arc;

use super::bits::{Bits, Cell};
use super::distances::Distances;
use super::maze::{Maze, State};
use super::mover::Mover;
use crate::puzzle::{Direction, Mode};
use crate::solver::budget::{Budget, Limited};

/// One box's change of place.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Shove {
    pub from: Cell,
    pub to: Cell,
    /// Where the pusher ends.
    pub pusher: Cell,
}

impl Shove {
    #[inline]
    pub fn play<const N: usize>(&self, boxes: &Bits<N>) -> State<N> {
        State { boxes: boxes.without(self.from).with(self.to), pusher: self.pusher }
    }
}

/// The rules and the aim of a search in one direction.
pub struct Course<const N: usize> {
    pub maze: Maze<N>,
    pub mode: Mode,
    /// Where the boxes must end.
    pub targets: Bits<N>,
    /// The cells from which a lone box can get to a target.
    pub live: Bits<N>,
    pub distances: Distances,
    /// A mover for this maze with no boxes placed, to be cloned.
    pub mover: Mover,
}

impl<const N: usize> Course<N> {
    pub fn new(maze: &Maze<N>, mode: Mode, budget: &Budget) -> Limited<Self> {
        let targets = if mode == Mode::Forward { maze.goals } else { maze.start.boxes };
        let mut mover = Mover::new(maze);
        mover.place(maze, &Bits::EMPTY);
        let (distances, live) = Distances::new(maze, mode, &targets, budget)?;
        Ok(Self { maze: maze.clone(), mode, targets, live, distances, mover })
    }

    /// Forward, then backward.
    pub fn both(maze: &Maze<N>, budget: &Budget) -> Limited<[Arc<Self>; 2]> {
        let course = |mode| Self::new(maze, mode, budget).map(Arc::new);
        Ok([course(Mode::Forward)?, course(Mode::Reverse)?])
    }

    /// Where the boxes begin.
    pub fn origins(&self) -> Bits<N> {
        if self.mode == Mode::Forward { self.maze.start.boxes } else { self.maze.goals }
    }

    /// Where the search starts. A solved level may have the pusher in any region.
    pub fn roots(&self, budget: &Budget) -> Limited<Vec<State<N>>> {
        self.roots_of(self.origins()).map(|root| budget.spend(20 * N).map(|()| root)).collect()
    }

    /// The same with only some of the boxes.
    pub fn roots_of(&self, boxes: Bits<N>) -> impl Iterator<Item = State<N>> {
        let is_forward = self.mode == Mode::Forward;
        let start = is_forward.then_some(State { boxes, pusher: self.maze.start.pusher });
        let free = if is_forward { Bits::EMPTY } else { self.maze.floor - boxes };
        let regions = self.maze.regions(free).map(move |region| State::normal(boxes, &region));
        start.into_iter().chain(regions)
    }

    #[inline]
    pub fn is_end(&self, boxes: &Bits<N>, reach: &Bits<N>) -> bool {
        *boxes == self.targets
            && (self.mode == Mode::Forward || reach.contains(self.maze.start.pusher))
    }

    /// The cells from which a box could move one step onto a live cell, given the `free` floor and
    /// a pusher that starts within `stands`.
    #[inline(always)]
    pub fn sources(&self, direction: Direction, free: &Bits<N>, stands: &Bits<N>) -> Bits<N> {
        let by = self.maze.offset(direction);
        match self.mode {
            Mode::Forward => stands.shifted(by) & (*free & self.live).shifted(-by),
            Mode::Reverse => (*stands & self.live & free.shifted(-by)).shifted(-by),
        }
    }

    /// Like [`Self::sources`], in any direction.
    #[inline(always)]
    pub fn movable(&self, free: &Bits<N>, stands: &Bits<N>) -> Bits<N> {
        self.sources(Direction::Up, free, stands)
            | self.sources(Direction::Right, free, stands)
            | self.sources(Direction::Down, free, stands)
            | self.sources(Direction::Left, free, stands)
    }

    /// Lists the single pushes or pulls of the `chosen` boxes.
    pub fn shoves(
        &self,
        boxes: &Bits<N>,
        chosen: &Bits<N>,
        reach: &Bits<N>,
        list: &mut Vec<Shove>,
    ) {
        list.clear();
        let free = self.maze.floor - *boxes;
        for direction in Direction::ALL {
            for from in (*chosen & self.sources(direction, &free, reach)).cells() {
                list.push(self.shove(from, direction));
            }
        }
    }

    #[inline(always)]
    pub fn shove(&self, from: Cell, direction: Direction) -> Shove {
        let to = self.maze.step(from, direction);
        let pusher = if self.mode == Mode::Forward { from } else { self.maze.step(to, direction) };
        Shove { from, to, pusher }
    }

    /// The boxes that can never move again, because each would need another to move first.
    #[inline]
    pub fn frozen(&self, boxes: &Bits<N>) -> Bits<N> {
        // A long chain of boxes thaws one at a time. Giving up keeps the call short.
        const MOST_ROUNDS: usize = 64;
        let mut frozen = *boxes;
        for _ in 0..MOST_ROUNDS {
            let free = self.maze.floor - frozen;
            let thawed = frozen & self.movable(&free, &free);
            frozen = frozen - thawed;
            if thawed.is_empty() || frozen.is_empty() {
                return frozen;
            }
        }
        Bits::EMPTY
    }

    /// Whether some box is frozen off the targets.
    #[inline]
    pub fn is_jammed(&self, boxes: &Bits<N>) -> bool {
        !self.frozen(boxes).is_within(&self.targets)
    }

    /// The cells on which one more box could not move at once. Only there can it cause a jam.
    pub fn snags(&self, boxes: &Bits<N>) -> Bits<N> {
        let free = self.maze.floor - *boxes;
        free - self.movable(&free, &free)
    }

    /// Takes away, one by one, the boxes that have a clear way to one of the `exits`. The rest are
    /// a *knot*.
    pub fn knot(
        &self,
        mover: &mut Mover,
        state: &State<N>,
        exits: &Bits<N>,
        budget: &Budget,
    ) -> Limited<Bits<N>> {
        if exits.is_empty() {
            return Ok(state.boxes);
        }
        let boxes = state.boxes - self.loose(&state.boxes, exits);
        self.peel(mover, &State { boxes, ..*state }, &boxes, exits, |_, _| true, budget)
    }

    /// The boxes that stand on exits, and are not frozen there.
    #[inline]
    pub fn loose(&self, boxes: &Bits<N>, exits: &Bits<N>) -> Bits<N> {
        if boxes.meets(exits) { (*boxes & *exits) - self.frozen(boxes) } else { Bits::EMPTY }
    }

    /// The boxes that are left when each of the `chosen` is taken away as soon as it can get to an
    /// exit by the `ways` of [`Mover::landings_by`].
    pub fn peel(
        &self,
        mover: &mut Mover,
        state: &State<N>,
        chosen: &Bits<N>,
        exits: &Bits<N>,
        ways: impl Fn(Cell, usize) -> bool + Copy,
        budget: &Budget,
    ) -> Limited<Bits<N>> {
        let (maze, mut boxes) = (&self.maze, state.boxes);
        let mut reach = maze.reach(&boxes, state.pusher);
        let mut placed = None;
        loop {
            let before = boxes;
            for from in (boxes & *chosen & self.movable(&(maze.floor - boxes), &reach)).cells() {
                if placed.replace(boxes) != Some(boxes) {
                    mover.place(maze, &boxes);
                    budget.spend(100 * N)?;
                }
                // Once it has arrived, there is no need to look further.
                let has_arrived = std::cell::Cell::new(false);
                let ways = |cell, side| {
                    has_arrived.set(has_arrived.get() | (cell != from && exits.contains(cell)));
                    !has_arrived.get() && ways(cell, side)
                };
                mover.landings_by(maze, self.mode, from, &reach, &self.live, ways);
                if has_arrived.get() {
                    boxes.remove(from);
                    reach = (maze.floor - boxes).flood(reach, maze.stride);
                }
                budget.spend(mover.work())?;
            }
            if boxes == before {
                return Ok(boxes);
            }
        }
    }
}
