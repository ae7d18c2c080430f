//! What makes a level look designed.

use crate::design::sweep::{Draft, Push, Room};
use crate::puzzle::{Grid, Region, Square};

/// How a room looks, before anything is known of its play.
pub struct Looks {
    /// The share of the rectangle round the floor that is floor.
    fill: f64,
    /// The longer side over the shorter.
    stretch: f64,
    /// The corners of the outline for each square of its length.
    raggedness: f64,
    /// The share of the floor that is dead ends without a goal.
    niches: f64,
    /// The share of the floor that is in no square of four: passages, which only make walks long.
    passages: f64,
    /// Places where two walls touch only at their corners.
    pinches: usize,
    /// The walls that stand free of the outer wall.
    pub pillars: Vec<Square>,
}

impl Looks {
    pub fn of(room: &Room) -> Self {
        let bounds = room.bounds();
        let (page, size) = (bounds.grown(1), room.floor.len() as f64);
        let mut floor = Grid::new(page.width() as usize, page.height() as usize);
        room.floor.iter().for_each(|&square| floor.set(square - page.min, true));
        let outside = floor.flood([Square::default()], |_, to| !floor.at(to));
        let block = |corner: Square| {
            [(0, 0), (1, 0), (1, 1), (0, 1)].map(|(x, y)| corner + Square::new(x, y))
        };

        let (mut corners, mut pinches, mut roomy) = (0, 0, floor.blank());
        for (corner, _) in floor.iter() {
            let [a, b, c, d] = block(corner).map(|square| floor.at(square));
            pinches += usize::from(a == c && b == d && a != b);
            if a && b && c && d {
                block(corner).into_iter().for_each(|square| roomy.set(square, true));
            }
            let is_inside = |&square: &Square| floor.contains(square) && !outside.at(square);
            corners += block(corner).into_iter().filter(is_inside).count() % 2;
        }
        let is_niche = |square: &Square| {
            square.neighbours().iter().filter(|&&next| floor.at(next)).count() == 1
                && !room.goals.contains(&(*square + page.min))
        };
        let pillars = floor.find(|is_floor| !is_floor).filter(|&square| !outside.at(square));
        let (width, height) = (f64::from(bounds.width()), f64::from(bounds.height()));
        Self {
            fill: size / (width * height),
            stretch: width.max(height) / width.min(height),
            raggedness: corners as f64 / (2.0 * (width + height)),
            niches: floor.squares().filter(is_niche).count() as f64 / size,
            passages: 1.0 - roomy.count(|is_roomy| is_roomy) as f64 / size,
            pinches,
            pillars: pillars.map(|square| square + page.min).collect(),
        }
    }

    /// By how much it misses each mark, added up. Zero for a room that is fit to show.
    pub fn faults(&self, is_symmetrical: bool) -> f64 {
        // The eye forgives a pattern what it would not forgive an accident.
        let (most_ragged, most_niches, most_pinches) =
            if is_symmetrical { (0.8, 0.08, 4) } else { (0.58, 0.04, 1) };
        let over = |value: f64, limit: f64| (value - limit).max(0.0);
        3.0 * over(0.64, self.fill)
            + over(self.stretch, 1.8)
            + 2.0 * over(self.raggedness, most_ragged)
            + 5.0 * over(self.niches, most_niches)
            + 2.0 * over(self.passages, 0.3)
            + 0.1 * self.pinches.saturating_sub(most_pinches) as f64
    }

    /// A slight leaning toward the plainer of two rooms that are both fit to show.
    pub fn fuss(&self) -> f64 {
        0.25 * self.raggedness + self.niches + 0.01 * self.pinches as f64
    }
}

/// Whether the goals are joined, or lie in a pattern: a diagonal or a chequer, an evenly spaced row,
/// or a symmetrical figure of at most two groups or one orbit.
pub fn goals_are_tidy(goals: &[Square], order: usize) -> bool {
    let groups = |are_joined: fn(Square) -> bool| {
        let (mut left, mut groups) = (goals.to_vec(), 0);
        while let Some(first) = left.pop() {
            let mut pending = vec![first];
            while let Some(goal) = pending.pop() {
                pending.extend(left.extract_if(.., |other| are_joined(*other - goal)));
            }
            groups += 1;
        }
        groups
    };
    let side_by_side = groups(|gap| gap.x.abs() + gap.y.abs() == 1);
    let is_row = || {
        let gap = goals[1] - goals[0];
        [Square::new(2, 0), Square::new(0, 2)].contains(&gap)
            && goals.windows(2).all(|g| g[1] - g[0] == gap)
    };
    let is_close =
        || Region::around(goals.iter().copied()).is_some_and(|r| r.width().max(r.height()) <= 5);
    side_by_side == 1
        || groups(|gap| gap.x.abs() == 1 && gap.y.abs() == 1) == 1
        || is_row()
        || order > 1 && is_close() && groups(|gap| gap.x.abs().max(gap.y.abs()) == 1) <= order
}

/// Whether few enough boxes start on goals for the task to be plain to see.
pub fn start_is_tidy(boxes: &[Square], goals: &[Square]) -> bool {
    let placed = boxes.iter().filter(|square| goals.contains(square)).count();
    3 * placed <= boxes.len()
}

pub fn every_box_moves(draft: &Draft, pushes: &[Push]) -> bool {
    draft.boxes.iter().all(|&square| pushes.iter().any(|push| push.from == square))
}
