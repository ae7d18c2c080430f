//! What is measured along a level's solutions.
//!
//! Some measures come from a model player, who pushes at random, but never plainly loses, likes to
//! push toward the goals, and likes to stay with one box. The others take the least that any of the
//! charted solutions has, so that none depends on which solution was found first.

use std::iter::zip;

use super::homing::Homing;
use crate::cancel::Cancel;
use crate::puzzle::Position;
use crate::solver::{Junction, Lead, Push};

/// The model player's odds for a push toward the goals, against one away.
const TOWARD: f64 = 3.0;
/// Its odds for the box that it pushed last, against another.
const SAME_BOX: f64 = 10.0;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Feature {
    Surprise,
    Away,
    Traps,
    BoxChanges,
    Freedom,
    Footwork,
    Fences,
    Boxes,
}

impl Feature {
    pub const ALL: [Self; 8] = [
        Self::Surprise,
        Self::Away,
        Self::Traps,
        Self::BoxChanges,
        Self::Freedom,
        Self::Footwork,
        Self::Fences,
        Self::Boxes,
    ];
}

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Measures {
    pub boxes: usize,
    pub pushes: usize,
    /// Minus the log of the chance that the model player plays a charted solution.
    pub surprise: f64,
    /// Pushes that bring the boxes no nearer to the goals.
    pub away: usize,
    /// The model player's chance of a push that loses, summed along the way.
    pub risk: f64,
    /// The positions on the way that offer such a push.
    pub traps: usize,
    /// Pushes of a box other than the last one pushed, the first included.
    pub box_changes: usize,
    /// Positions known to be on the way, for each push: one if the order of the pushes is forced.
    pub freedom: f64,
    /// Steps between two pushes, on average. A long walk counts as a dozen.
    pub footwork: f64,
    /// The share of the free floor that boxes keep the pusher from, on average.
    pub fences: f64,
}

/// The measures that add up along a solution, from one push to the end.
#[derive(Clone, Copy, Default)]
struct Rest {
    surprise: f64,
    risk: f64,
    fenced: f64,
    pushes: u32,
    away: u32,
    traps: u32,
    box_changes: u32,
    steps: u32,
}

impl Rest {
    /// For a choice between two ways: the least of each measure, and the chance of either.
    fn or(self, other: Self) -> Self {
        let gap = (self.surprise - other.surprise).abs();
        Self {
            surprise: self.surprise.min(other.surprise) - (-gap).exp().ln_1p(),
            risk: self.risk.min(other.risk),
            fenced: self.fenced.min(other.fenced),
            pushes: self.pushes,
            away: self.away.min(other.away),
            traps: self.traps.min(other.traps),
            box_changes: self.box_changes.min(other.box_changes),
            steps: self.steps.min(other.steps),
        }
    }
}

impl Measures {
    /// `None` if cancelled.
    pub fn of(position: &Position, chart: &[Junction], cancel: &Cancel) -> Option<Self> {
        let toward = headings(position, chart, cancel)?;
        // For each junction, what is left from each of its charted pushes on.
        let mut rests: Vec<Vec<Option<Rest>>> = vec![Vec::new(); chart.len()];
        for (index, junction) in chart.iter().enumerate().rev() {
            if cancel.is_cancelled() {
                return None;
            }
            let odds = toward[index].iter().map(|&is_toward| appeal(is_toward));
            let losing = zip(&junction.pushes, odds.clone())
                .filter_map(|(push, odds)| matches!(push.lead, Lead::Lost).then_some(odds));
            let risk = losing.sum::<f64>() / odds.sum::<f64>();
            let row = zip(&junction.pushes, &toward[index]).map(|(push, &is_toward)| {
                let Lead::On { next, walks } = &push.lead else { return None };
                let arrivals = zip(&chart[*next].pushes, walks)
                    .map(|(onward, &steps)| (onward.from == push.to, steps));
                let mut rest = choose(arrivals, &toward[*next], &rests[*next]);
                rest.pushes += 1;
                rest.away += u32::from(!is_toward);
                rest.risk += risk;
                rest.traps += u32::from(risk > 0.0);
                rest.fenced += f64::from(junction.fenced);
                Some(rest)
            });
            let mut row: Vec<_> = row.collect();
            // A push that is only made early leaves about as much as the one that is charted.
            let charted = row.iter().find_map(|&rest| rest);
            for (_, rest) in zip(&junction.pushes, &mut row).filter(|(push, _)| is_early(push)) {
                *rest = charted;
            }
            rests[index] = row;
        }
        let whole = choose(std::iter::repeat((false, 0)), toward.first()?, rests.first()?);
        let pushes = f64::from(whole.pushes);
        let early = chart.iter().flat_map(|junction| &junction.pushes).filter(|p| is_early(p));
        Some(Self {
            boxes: position.boxes().count(|has_box| has_box),
            pushes: whole.pushes as usize,
            surprise: whole.surprise.max(0.0),
            away: whole.away as usize,
            risk: whole.risk,
            traps: whole.traps as usize,
            box_changes: whole.box_changes as usize,
            freedom: (chart.len() + early.count()) as f64 / (pushes + 1.0),
            footwork: f64::from(whole.steps) / pushes,
            fences: whole.fenced / pushes,
        })
    }

    /// On the scale that the weights apply to, where twice as much of a count adds about as much
    /// each time.
    pub fn value(&self, feature: Feature) -> f64 {
        match feature {
            Feature::Surprise => self.surprise.ln_1p(),
            Feature::Away => (self.away as f64).ln_1p(),
            Feature::Traps => self.risk.ln_1p(),
            Feature::BoxChanges => (self.box_changes as f64).ln_1p(),
            Feature::Freedom => self.freedom.ln(),
            Feature::Footwork => self.footwork.ln_1p(),
            Feature::Fences => self.fences,
            Feature::Boxes => (self.boxes as f64).ln_1p(),
        }
    }
}

fn is_early(push: &Push) -> bool {
    matches!(push.lead, Lead::Early)
}

fn appeal(is_toward: bool) -> f64 {
    if is_toward { TOWARD } else { 1.0 }
}

/// What is left on coming to a junction. `arrivals` tells of each of its pushes whether that is of
/// the box just pushed, and the steps to it.
fn choose(
    arrivals: impl Iterator<Item = (bool, u8)> + Clone,
    toward: &[bool],
    rests: &[Option<Rest>],
) -> Rest {
    let choices = zip(arrivals, toward).map(|((is_same_box, steps), &is_toward)| {
        (appeal(is_toward) * if is_same_box { SAME_BOX } else { 1.0 }, is_same_box, steps)
    });
    let total: f64 = choices.clone().map(|(odds, ..)| odds).sum();
    let ways = zip(choices, rests).filter_map(|((odds, is_same_box, steps), &rest)| {
        let mut rest = rest?;
        rest.surprise += (total / odds).ln();
        rest.box_changes += u32::from(!is_same_box);
        rest.steps += u32::from(steps);
        Some(rest)
    });
    ways.reduce(Rest::or).unwrap_or_default()
}

/// For each push of each junction, whether it brings the boxes nearer to the goals.
fn headings(position: &Position, chart: &[Junction], cancel: &Cancel) -> Option<Vec<Vec<bool>>> {
    let homing = Homing::new(position);
    let mut pairings = vec![None; chart.len()];
    *pairings.first_mut()? = Some(homing.pair(position.boxes().squares()));
    let row = |(index, junction): (usize, &Junction)| {
        let pairing = pairings[index].take().filter(|_| !cancel.is_cancelled())?;
        let total = homing.total(&pairing);
        let toward = junction.pushes.iter().map(|push| {
            let moved = homing.moved(&pairing, push.from, push.to);
            let is_toward = homing.total(&moved) < total;
            if let Lead::On { next, .. } = push.lead {
                pairings[next].get_or_insert(moved);
            }
            is_toward
        });
        Some(toward.collect())
    };
    chart.iter().enumerate().map(row).collect()
}
