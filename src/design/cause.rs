//! Why a level is unsolvable: the few boxes, or the few goals, that cannot be finished on their own.
//!
//! Taking a piece away never makes the rest harder to finish. So a piece that a failing group needs
//! is needed by every failing part of that group, and one pass over a group cuts it to the bone.

use std::collections::HashMap;
use std::time::{Duration, Instant};

use crate::analysis::find_deadlock;
use crate::puzzle::{Position, Square};
use crate::solver::{Limits, Part, can_finish, lost_part};

/// How long one trial may take at first. Each round allows four times as long as the last.
const FIRST_PATIENCE: Duration = Duration::from_millis(5);
/// For this many rounds a smaller cause is sought even though an irreducible one is known.
const CURIOUS_ROUNDS: u32 = 2;
/// Every group of a size is tried if there are no more of them than this.
const MOST_GROUPS: usize = 130;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Culprits {
    /// With every other box gone, they cannot all be pushed onto goals.
    Boxes,
    /// They cannot all be filled, whichever boxes are used.
    Goals,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Cause {
    pub culprits: Culprits,
    /// In reading order. Empty if every box starts on a goal, and so none is at fault.
    pub squares: Vec<Square>,
    /// Proved: without any one of them, the rest can be finished.
    pub is_irreducible: bool,
    /// How many boxes the level has.
    boxes: usize,
}

impl Cause {
    pub fn message(&self) -> String {
        let count = self.squares.len();
        let is_all = count == self.boxes;
        let alone = if is_all { "" } else { ", even with the other boxes gone" };
        let these = if count == 2 { "both" } else { "all" };
        match (self.culprits, count) {
            (_, 0) => "Every box starts on a goal, and none can leave it and come back".into(),
            (Culprits::Boxes, 1) => format!("This box can never reach a goal{alone}"),
            (Culprits::Goals, 1) => "No box can ever reach this goal".into(),
            (Culprits::Boxes, 2) if is_all && self.is_irreducible => {
                "Either box could reach a goal alone, but not both together".into()
            }
            (Culprits::Boxes, _) if is_all && self.is_irreducible => {
                format!("The {count} boxes cannot all reach goals, though any {} can", count - 1)
            }
            (Culprits::Boxes, _) => {
                format!("These {count} boxes cannot {these} reach goals{alone}")
            }
            (Culprits::Goals, _) => {
                format!("These {count} goals cannot {these} be filled, whichever boxes are used")
            }
        }
    }
}

/// For a position that is proved unsolvable. `report` is told each smaller cause. When a limit is
/// reached, the cause is still true, but may have members to spare.
pub fn explain(position: &Position, limits: &Limits, report: impl FnMut(&Cause)) -> Cause {
    let boxes: Vec<_> = position.boxes().squares().collect();
    let goals: Vec<_> = position.area().squares().filter(|&s| position.is_target(s)).collect();
    let whole = Cause {
        culprits: Culprits::Boxes,
        squares: boxes.clone(),
        is_irreducible: false,
        boxes: boxes.len(),
    };
    if boxes == goals {
        return Cause { squares: Vec::new(), is_irreducible: true, ..whole };
    }
    let sides = [(Culprits::Boxes, boxes), (Culprits::Goals, goals)];
    let mut inquiry = Inquiry {
        position,
        limits,
        began: Instant::now(),
        patience: FIRST_PATIENCE,
        known: HashMap::from([(sides[0].clone(), true)]),
        is_in_doubt: false,
        best: whole,
        report,
    };
    let mut suspects = Vec::from(sides.clone());
    if let Some(mut squares) = find_deadlock(position).map(|deadlock| deadlock.squares) {
        squares.dedup();
        suspects.insert(0, (Culprits::Boxes, squares));
    }
    for round in 1.. {
        inquiry.is_in_doubt = false;
        inquiry.try_small_groups(&sides);
        if inquiry.is_in_doubt {
            suspects.splice(..0, inquiry.ask_solver());
        }
        if inquiry.is_in_doubt {
            suspects.iter_mut().for_each(|suspect| inquiry.cut_down(suspect));
        }
        inquiry.cut_down(&mut (inquiry.best.culprits, inquiry.best.squares.clone()));
        let has_looked = !inquiry.is_in_doubt || round >= CURIOUS_ROUNDS;
        if inquiry.best.is_irreducible && has_looked || inquiry.limits().time.is_zero() {
            break;
        }
        // A trial that cannot be made at all fails at once, and would for ever.
        if inquiry.patience > limits.time.min(Duration::from_secs(3600)) {
            break;
        }
        inquiry.patience *= 4;
    }
    inquiry.best
}

type Group = (Culprits, Vec<Square>);

struct Inquiry<'a, F> {
    position: &'a Position,
    limits: &'a Limits,
    began: Instant,
    patience: Duration,
    /// Whether each group fails.
    known: HashMap<Group, bool>,
    /// In this round some group went untried, or its trial ran out of time.
    is_in_doubt: bool,
    best: Cause,
    report: F,
}

impl<F: FnMut(&Cause)> Inquiry<'_, F> {
    /// For one trial.
    fn limits(&self) -> Limits {
        let left = self.limits.time.saturating_sub(self.began.elapsed());
        let is_cancelled = self.limits.cancel.is_cancelled();
        let time = if is_cancelled { Duration::ZERO } else { left.min(self.patience) };
        Limits { time, ..self.limits.clone() }
    }

    /// `None` if the trial ends without an answer.
    fn fails(&mut self, group: &Group) -> Option<bool> {
        let (culprits, squares) = group;
        let fails = self.known.get(group).copied().or(squares.is_empty().then_some(false));
        let fails = fails.or_else(|| {
            let limits = Some(self.limits()).filter(|limits| !limits.time.is_zero())?;
            let part = if *culprits == Culprits::Boxes { Part::Boxes } else { Part::Goals };
            let fails = !can_finish(self.position, &part(squares.clone()), &limits).ok()?;
            self.known.insert(group.clone(), fails);
            Some(fails)
        });
        self.is_in_doubt |= fails.is_none();
        if fails == Some(true) && squares.len() < self.best.squares.len() {
            (self.best.culprits, self.best.squares) = group.clone();
            self.best.is_irreducible = false;
            (self.report)(&self.best);
        }
        fails
    }

    /// Smallest first. For up to nine boxes this finds the smallest cause that there is.
    fn try_small_groups(&mut self, sides: &[Group; 2]) {
        let count = self.best.boxes;
        let mut choices = vec![Vec::new()];
        for size in 1.. {
            if size >= self.best.squares.len() {
                return;
            } else if size > 1 && choices.len() * (count + 1 - size) / size > MOST_GROUPS {
                self.is_in_doubt = true;
                return;
            }
            let widened = |choice: Vec<usize>| {
                let first = choice.last().map_or(0, |last| last + 1);
                (first..count).map(move |member| [&choice[..], &[member]].concat())
            };
            choices = choices.into_iter().flat_map(widened).collect();
            for (culprits, all) in sides {
                for choice in &choices {
                    let squares = choice.iter().filter_map(|&n| all.get(n).copied()).collect();
                    if self.fails(&(*culprits, squares)) == Some(true) {
                        return;
                    }
                }
            }
        }
    }

    /// The solver tries groups of neighbours, which finds causes in levels with too many boxes to
    /// try every group.
    fn ask_solver(&mut self) -> Option<Group> {
        let once = self.limits();
        let left = self.limits.time.saturating_sub(self.began.elapsed());
        let limits = Limits { time: (once.time * 8).min(left), ..once };
        let mut group = match lost_part(self.position, &limits).ok()?? {
            Part::Boxes(squares) => (Culprits::Boxes, squares),
            Part::Goals(squares) => (Culprits::Goals, squares),
        };
        group.1.sort();
        self.known.insert(group.clone(), true);
        Some(group)
    }

    /// Drops each member that a failing group can do without.
    fn cut_down(&mut self, group: &mut Group) {
        if self.fails(group) != Some(true) {
            return;
        }
        let mut is_irreducible = true;
        for index in (0..group.1.len()).rev() {
            let mut rest = group.clone();
            rest.1.remove(index);
            match self.fails(&rest) {
                Some(true) => *group = rest,
                Some(false) => {}
                None => is_irreducible = false,
            }
        }
        if is_irreducible && group.1.len() <= self.best.squares.len() && !self.best.is_irreducible {
            (self.best.culprits, self.best.squares) = group.clone();
            self.best.is_irreducible = true;
        }
    }
}
