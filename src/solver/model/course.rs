//! One direction of play: pushing to the goals, or pulling back to the start.

use super::bits::{Bits, Cell};
use super::matching::Distances;
use super::maze::{Maze, State};
use super::mover::{Mover, opposite};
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
        let (distances, live) = Distances::new(maze, &mut mover, opposite(mode), &targets, budget)?;
        Ok(Self { maze: maze.clone(), mode, targets, live, distances, mover })
    }

    /// Where the search starts. A solved level may have the pusher in any region.
    pub fn roots(&self, budget: &Budget) -> Limited<Vec<State<N>>> {
        let Maze { floor, goals, start, .. } = self.maze;
        if self.mode == Mode::Forward {
            return Ok(vec![start]);
        }
        let root = |region| budget.spend(20 * N).map(|()| State::normal(goals, &region));
        self.maze.regions(floor - goals).map(root).collect()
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
    #[inline]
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
                let to = self.maze.step(from, direction);
                let beyond = self.maze.step(to, direction);
                let pusher = if self.mode == Mode::Forward { from } else { beyond };
                list.push(Shove { from, to, pusher });
            }
        }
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
}
