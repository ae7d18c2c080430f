//! The frame, symmetry and number of boxes of one level, and random rooms within them.

use fastrand::Rng;

use super::looks::goals_are_tidy;
use super::recipe::{Recipe, fewest_boxes, suits};
use crate::design::sweep::{Room, set_member};
use crate::puzzle::{Mirror, Region, Square, Symmetry};

/// What is drawn from when no symmetry is asked for.
const MIX: [Symmetry; 12] = {
    use Symmetry::{FourWay, HalfTurn, LeftRight, Off, QuarterTurn, TopBottom};
    [
        Off,
        Off,
        Off,
        Off,
        Off,
        LeftRight,
        LeftRight,
        LeftRight,
        TopBottom,
        HalfTurn,
        FourWay,
        QuarterTurn,
    ]
};

#[derive(Clone, Copy, Debug)]
pub struct Style {
    pub mirror: Mirror,
    frame: Region,
    boxes: usize,
    least_floor: usize,
    most_floor: usize,
}

impl Style {
    pub fn random(recipe: &Recipe, rng: &mut Rng) -> Self {
        let difficulty = recipe.aim.difficulty().unwrap_or(8.0).min(8.0);
        let fitting = (0.5 + 0.52 * difficulty + 1.6 * rng.f32()) as usize;
        let fitting =
            recipe.floor.map_or(fitting, |floor| fitting.max((floor / 12).min(5)).min(floor / 5));
        let mut boxes = recipe.boxes.unwrap_or(fitting.max(1));
        let mixed = rng.choice(MIX).filter(|&symmetry| suits(symmetry, boxes).is_ok());
        let symmetry = recipe.symmetry.or(mixed).unwrap_or_default();
        if suits(symmetry, boxes).is_err() {
            boxes = boxes.next_multiple_of(fewest_boxes(symmetry));
        }
        // More floor than the boxes can use would lie idle.
        let ample = 15 + 5 * symmetry.order().ilog2() as usize + 3 * boxes + rng.usize(..5);
        let most_floor = recipe.floor.map_or(ample, |floor| floor.min(16 + 6 * boxes));

        let area = most_floor as f64 * (1.15 + 0.35 * rng.f64());
        let stretch = if symmetry == Symmetry::QuarterTurn { 1.0 } else { 0.9 + 0.6 * rng.f64() };
        let [width, height] =
            [stretch, 1.0 / stretch].map(|s| (area * s).sqrt().round().max(3.0) as i32);
        let frame = Region::spanning(Square::default(), Square::new(width - 1, height - 1));
        let mirror = Mirror { symmetry, doubled_centre: frame.max };
        Self { mirror, frame, boxes, least_floor: 3 * most_floor / 5, most_floor }
    }

    pub fn is_symmetrical(&self) -> bool {
        self.mirror.symmetry != Symmetry::Off
    }

    /// Whether a room is worth a sweep.
    pub fn admits(&self, room: &Room) -> bool {
        (self.least_floor..=self.most_floor).contains(&room.floor.len())
            && room.goals.len() == self.boxes
            && room.goals.iter().all(|&goal| room.has_floor(goal) && room.can_arrive(goal))
            && goals_are_tidy(&room.goals, self.mirror.symmetry.order())
            && room.is_connected()
    }

    fn square(&self, rng: &mut Rng) -> Square {
        Square::new(rng.i32(0..=self.frame.max.x), rng.i32(0..=self.frame.max.y))
    }

    pub fn paint(&self, squares: &mut Vec<Square>, square: Square, is_member: bool) {
        if self.frame.contains(square) {
            self.mirror.images(square).for_each(|image| set_member(squares, image, is_member));
        }
    }

    /// The frame with pieces bitten out of its corners, and some walls within. `tightness` runs from
    /// 0, for the most floor that the style has, to 1 for the least.
    pub fn room(&self, tightness: f64, rng: &mut Rng) -> Room {
        let mut room = Room { floor: self.frame.squares().collect(), goals: Vec::new() };
        let spare = (tightness * (self.most_floor - self.least_floor) as f64) as usize;
        while room.floor.len() > self.most_floor - spare {
            let square = self.square(rng);
            let nearest = |at: i32, last: i32| if 2 * at < last { 0 } else { last };
            let corner = Square::new(
                nearest(square.x, self.frame.max.x),
                nearest(square.y, self.frame.max.y),
            );
            let bite = if square.distance(corner) <= 2 {
                Region::spanning(square, corner)
            } else {
                Region::of(square)
            };
            bite.squares().for_each(|square| self.paint(&mut room.floor, square, false));
        }
        self.scatter_goals(&mut room, rng);
        room
    }

    fn scatter_goals(&self, room: &mut Room, rng: &mut Rng) {
        room.goals.clear();
        // Goals grow side by side, or as a chequer, or one square apart.
        let steps = [(1, 0), (1, 0), (1, 0), (1, 0), (1, 1), (2, 0)];
        let (x, y) = steps[rng.usize(..steps.len())];
        let steps = [(x, y), (-y, x), (-x, -y), (y, -x)].map(|(x, y)| Square::new(x, y));
        for _ in 0..6 * self.boxes {
            let square = match rng.choice(&room.goals) {
                Some(&goal) => goal + steps[rng.usize(..4)],
                None => self.square(rng),
            };
            let mut goals = room.goals.clone();
            self.paint(&mut goals, square, true);
            if room.has_floor(square) && goals.len() <= self.boxes {
                room.goals = goals;
            }
        }
    }

    /// The room after one change or a few.
    pub fn changed(&self, room: &Room, rng: &mut Rng) -> Room {
        let mut room = room.clone();
        loop {
            let square = self.square(rng);
            let (next, opens) = (square.neighbours()[rng.usize(..4)], !room.has_floor(square));
            match rng.u8(..16) {
                0..5 => self.paint(&mut room.floor, square, opens),
                5..8 => {
                    [square, next].into_iter().for_each(|s| self.paint(&mut room.floor, s, opens))
                }
                8..11 => {
                    self.paint(&mut room.floor, square, opens);
                    self.paint(&mut room.floor, next, !opens);
                }
                11..14 => {
                    let [old, other] =
                        [(); 2].map(|()| rng.choice(&room.goals).copied().unwrap_or(square));
                    self.paint(&mut room.goals, old, false);
                    self.paint(
                        &mut room.goals,
                        rng.choice(other.surroundings().collect::<Vec<_>>()).unwrap_or(old),
                        true,
                    );
                }
                14 => {
                    let shifted = room.goals.iter().map(|&goal| goal + (next - square));
                    let shifted: Vec<_> = shifted.collect();
                    if self.mirror.keeps(&shifted) {
                        room.goals = shifted;
                    }
                }
                _ => self.scatter_goals(&mut room, rng),
            }
            if rng.u8(..4) > 0 {
                return room;
            }
        }
    }
}
