//! The kinds of search, and the order in which they join in.

use crate::puzzle::Mode::{self, Forward, Reverse};
use crate::solver::model::mix;
use crate::solver::sweep::Scale;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Strategy {
    /// Straight for the targets.
    Direct(Mode),
    /// Away from where the boxes began, into an open position for a [`Self::Toward`] to aim at.
    Spread(Mode),
    /// For the best position of a search that comes the other way.
    Toward(Mode, Partner),
    /// Forward, along a packing plan.
    Planned(Style),
    /// From where an earlier solution breaks, for where it holds again.
    Mend(Mode),
    /// No solution, but a few boxes or goals that cannot be finished on their own.
    Sift(Mode),
    /// Every position in turn, from both ends.
    Sweep(Scale),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Partner {
    Newest,
    Any,
}

/// How a packing plan is made. No one style suits every level.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Style {
    /// Each sink takes only one box.
    pub uses_up_sinks: bool,
    /// Boxes leave by the way that most of them can take.
    pub prefers_basin: bool,
    /// A sink nearer than this says too little about the way in.
    pub least_pulls: u16,
    pub order: Order,
}

/// Which of equally good pulls the planner tries first.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Order {
    Nearest,
    Farthest,
    Shuffled,
}

const fn planned(uses_up_sinks: bool, prefers_basin: bool, order: Order) -> Strategy {
    Strategy::Planned(Style { uses_up_sinks, prefers_basin, least_pulls: 0, order })
}

/// The first needs no tables, and is enough for most small levels.
const OPENING: [Strategy; 9] = [
    Strategy::Direct(Forward),
    planned(false, true, Order::Nearest),
    Strategy::Direct(Reverse),
    planned(false, false, Order::Nearest),
    Strategy::Spread(Reverse),
    Strategy::Toward(Forward, Partner::Newest),
    planned(true, false, Order::Farthest),
    Strategy::Spread(Forward),
    Strategy::Toward(Reverse, Partner::Newest),
];

impl Strategy {
    /// The strategy of a thread's search number `index`. `seed` settles what is left to chance.
    pub fn nth(thread: usize, index: usize, seed: u64) -> Self {
        let dice = mix(seed);
        let orders = [Order::Nearest, Order::Farthest, Order::Shuffled, Order::Shuffled];
        let any_plan = Self::Planned(Style {
            uses_up_sinks: dice & 1 != 0,
            prefers_basin: dice & 2 != 0,
            least_pulls: if dice & 4 != 0 { 6 } else { 0 },
            order: orders[(dice >> 3) as usize % orders.len()],
        });
        match OPENING.get(index) {
            Some(Self::Planned(_)) if thread > 0 => any_plan,
            Some(&strategy) => strategy,
            None => {
                let toward = |mode| Self::Toward(mode, Partner::Any);
                let cycle = [any_plan, toward(Forward), toward(Reverse)];
                cycle[(index - OPENING.len()) % cycle.len()]
            }
        }
    }

    /// The percentage of all the work that it keeps however many searches join. A proof that there
    /// is no solution takes one search to its very end.
    pub fn share(self) -> u64 {
        match self {
            Self::Sweep(Scale::Small) => 60,
            Self::Sweep(Scale::Large) => 12,
            Self::Mend(_) => 6,
            Self::Direct(_) => 8,
            Self::Sift(_) => 3,
            Self::Sweep(Scale::Vast) | Self::Spread(_) | Self::Toward(..) | Self::Planned(_) => 0,
        }
    }

    /// Whether running out of moves proves that there is no solution, and not only that its own
    /// aim is out of reach.
    pub fn is_complete(self) -> bool {
        !matches!(self, Self::Toward(..) | Self::Mend(_))
    }

    pub fn mode(self) -> Mode {
        match self {
            Self::Direct(mode) | Self::Spread(mode) | Self::Toward(mode, _) => mode,
            Self::Mend(mode) | Self::Sift(mode) => mode,
            Self::Planned(_) | Self::Sweep(_) => Forward,
        }
    }
}
