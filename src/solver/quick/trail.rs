//! Following an earlier solution as far as an edited board allows.

use crate::puzzle::Mode;
use crate::solver::budget::{Budget, Limited};
use crate::solver::front::{Front, Link};
use crate::solver::model::{Cell, Landing, Shove, State};
use crate::solver::precedent::{Haul, Script};
use crate::solver::table::Id;

/// The most hauls that are put off and tried again after each one that works.
const MOST_OWED: usize = 4;

/// The positions that a script leads through in one direction, in that direction's front.
#[derive(Default)]
pub struct Trail {
    /// From a root on.
    ids: Vec<Id>,
    /// How many of them came before the first haul that failed.
    faithful: usize,
}

/// A box, where it should go, and where the pusher should be able to walk then.
#[derive(Clone, Copy)]
struct Errand {
    cargo: usize,
    to: Option<Cell>,
    pusher: Option<Cell>,
}

impl Trail {
    /// Each box takes whatever route is open now. A haul that fails is put off until it works, or
    /// until a later haul of the same box does.
    pub fn follow<const N: usize>(
        script: &Script,
        front: &mut Front<N>,
        budget: &Budget,
    ) -> Limited<Self> {
        let course = std::sync::Arc::clone(&front.course);
        let (maze, is_forward) = (&course.maze, course.mode == Mode::Forward);
        let errand = |haul: &Haul, end: usize| Errand {
            cargo: haul.cargo,
            to: maze.cell(haul.places[end]),
            pusher: maze.cell(haul.pushers[end]),
        };
        let mut errands: Vec<_> =
            script.hauls.iter().map(|haul| errand(haul, usize::from(is_forward))).collect();
        if !is_forward {
            errands.reverse();
        }
        let places = if is_forward { &script.starts } else { &script.ends };
        let mut places: Vec<_> = places.iter().map(|&square| maze.cell(square)).collect();
        let last_stand = script.hauls.last().and_then(|haul| maze.cell(haul.pushers[1]));
        let is_apt = |root: &State<N>| {
            last_stand.is_some_and(|cell| maze.reach(&root.boxes, root.pusher).contains(cell))
        };
        let Some(root) = course.roots(budget)?.into_iter().max_by_key(is_apt) else {
            return Ok(Self::default());
        };
        let mut trail = Self {
            ids: vec![front.states.insert_hidden(root, Link::uncounted(None))],
            faithful: 1,
        };
        let (mut owed, mut has_failed) = (Vec::<Errand>::new(), false);
        for errand in errands {
            owed.retain(|old| old.cargo != errand.cargo);
            if !trail.run(errand, &mut places, front, budget)? {
                owed.drain(..owed.len().saturating_sub(MOST_OWED - 1));
                owed.push(errand);
                has_failed = true;
                continue;
            } else if !has_failed {
                trail.faithful = trail.ids.len();
            }
            for old in std::mem::take(&mut owed) {
                if !trail.run(old, &mut places, front, budget)? {
                    owed.push(old);
                }
            }
        }
        Ok(trail)
    }

    /// Extends the trail by an errand, unless that is impossible or loses.
    fn run<const N: usize>(
        &mut self,
        errand: Errand,
        places: &mut [Option<Cell>],
        front: &mut Front<N>,
        budget: &Budget,
    ) -> Limited<bool> {
        let Front { course, states, deadlocks, mover } = front;
        let (Some(&last), Some(from), Some(to)) =
            (self.ids.last(), places[errand.cargo], errand.to)
        else {
            return Ok(false);
        };
        let (maze, State { boxes, pusher }) = (&course.maze, *states.key(last));
        if !boxes.contains(from) {
            return Ok(false);
        }
        mover.place(maze, &boxes);
        let reach = maze.reach(&boxes, pusher);
        let landings = mover.landings(maze, course.mode, from, &reach, &course.live);
        let outcome = |&Landing { pusher, .. }: &Landing| {
            let State { boxes, pusher } = Shove { from, to, pusher }.play(&boxes);
            (boxes, maze.reach(&boxes, pusher))
        };
        let mut outcomes: Vec<_> = landings.iter().filter(|l| l.to == to).map(outcome).collect();
        outcomes.sort_by_key(|(_, reach)| errand.pusher.is_none_or(|cell| !reach.contains(cell)));
        budget.spend(200 * N + mover.work())?;
        for (boxes, reach) in outcomes {
            let state = State::normal(boxes, &reach);
            if !deadlocks.is_lost(course, &state, &reach, budget)? {
                self.ids.push(
                    states
                        .find(&state)
                        .unwrap_or_else(|| states.insert(state, Link::uncounted(Some(last)))),
                );
                places[errand.cargo] = Some(to);
                return Ok(true);
            }
        }
        Ok(from == to)
    }

    /// The solution that the trail gives, if it reaches the end or the facing front.
    pub fn solution<const N: usize>(
        &self,
        front: &Front<N>,
        facing: &Front<N>,
    ) -> Option<Vec<State<N>>> {
        self.ids.windows(2).find_map(|pair| {
            let state = *front.states.key(pair[1]);
            let met = facing.states.find(&state);
            let reach = front.course.maze.reach(&state.boxes, state.pusher);
            (met.is_some() || front.course.is_end(&state.boxes, &reach))
                .then(|| front.path(pair[0], state, facing, met))
        })
    }

    /// The last position before the break.
    pub fn edge(&self) -> Option<Id> {
        self.ids[..self.faithful].last().copied()
    }

    /// Where to search from: the trail's end, the break, and ever further back from each.
    pub fn footholds(&self) -> Vec<Id> {
        let steps_back = |end: usize| {
            let gaps = std::iter::successors(Some(1), |gap: &usize| gap.checked_mul(2));
            gaps.map_while(move |gap| end.checked_sub(gap))
        };
        let mut indices: Vec<_> =
            steps_back(self.ids.len()).chain(steps_back(self.faithful)).collect();
        indices.sort_unstable();
        indices.dedup();
        indices.into_iter().map(|index| self.ids[index]).collect()
    }
}
