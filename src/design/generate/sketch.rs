//! A room as two sets of bits, which can be changed and checked in nanoseconds.

use fastrand::Rng;

use crate::design::sweep::Room;
use crate::puzzle::Square;

/// The squares in a row. The last column stays empty, so that no step wraps around.
const ROW: u32 = 11;
const ROWS: u32 = 11;
const FIRST_COLUMN: u128 = ((1 << (ROW * ROWS)) - 1) / ((1 << ROW) - 1);
const PAGE: u128 = FIRST_COLUMN * ((1 << (ROW - 1)) - 1);
/// More floor than this leaves no space for walls.
pub const MOST_FLOOR: usize = 80;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Sketch {
    floor: u128,
    goals: u128,
}

#[derive(Clone, Copy)]
enum Stroke {
    Add,
    AddTwo,
    /// Fills a square of four, which a box can be turned in.
    AddBlock,
    /// Opens a row or a column across the room, so that its parts move apart.
    Stretch,
    Remove,
    Shift,
    NudgeGoal,
    MoveGoal,
    /// Moves a goal beside another, digging a place for it if need be.
    JoinGoal,
    /// Adds a square, and moves a goal to it or beside it.
    AddForGoal,
}

/// With how often each is made.
const STROKES: [(Stroke, u32); 10] = [
    (Stroke::Add, 3),
    (Stroke::AddTwo, 8),
    (Stroke::AddBlock, 4),
    (Stroke::Stretch, 5),
    (Stroke::Remove, 5),
    (Stroke::Shift, 3),
    (Stroke::NudgeGoal, 6),
    (Stroke::MoveGoal, 3),
    (Stroke::JoinGoal, 5),
    (Stroke::AddForGoal, 3),
];

fn beside(squares: u128) -> u128 {
    (squares << 1 | squares >> 1 | squares << ROW | squares >> ROW) & PAGE
}

/// One of the squares, or none if there are none.
fn any(mut squares: u128, rng: &mut Rng) -> u128 {
    for _ in 0..rng.u32(..squares.count_ones().max(1)) {
        squares &= squares - 1;
    }
    squares & squares.wrapping_neg()
}

/// The first and the last column, and the same for rows.
fn extent(squares: u128) -> [(u32, u32); 2] {
    let columns = (0..ROWS).fold(0, |all, row| all | (squares >> (ROW * row)) as u32) % (1 << ROW);
    let rows = (squares.trailing_zeros() / ROW, squares.ilog2() / ROW);
    [(columns.trailing_zeros(), columns.ilog2()), rows]
}

fn sides(squares: u128) -> [u32; 2] {
    extent(squares).map(|(first, last)| last - first + 1)
}

impl Sketch {
    pub fn random(size: usize, goals: usize, rng: &mut Rng) -> Self {
        let mut sketch = Self { floor: 1 << (ROW * (ROWS / 2) + ROW / 2), goals: 0 };
        while sketch.size() < size.min(MOST_FLOOR) {
            let square = any(sketch.rim(), rng);
            if (beside(square) & sketch.floor).count_ones() > 1 || rng.bool() {
                sketch.floor |= square;
            }
        }
        (0..goals).for_each(|_| sketch.goals |= any(sketch.floor & !sketch.goals, rng));
        sketch.centred()
    }

    pub fn size(self) -> usize {
        self.floor.count_ones() as usize
    }

    /// How many islands of wall the pusher can walk round, by Euler's formula.
    pub fn loops(self) -> u32 {
        let (across, down) = (self.floor & self.floor >> 1, self.floor & self.floor >> ROW);
        let (steps, blocks) = (across.count_ones() + down.count_ones(), across & across >> ROW);
        (steps + 1).saturating_sub(self.floor.count_ones() + blocks.count_ones())
    }

    /// The sides of the rectangle round the goals, the shorter first. Long ones all count as five.
    pub fn goal_spread(self) -> [u32; 2] {
        let [width, height] = sides(self.goals).map(|side| side.min(5));
        [width.min(height), width.max(height)]
    }

    /// The walls beside the floor.
    fn rim(self) -> u128 {
        beside(self.floor) & !self.floor
    }

    /// The squares without a goal that a box could be pushed onto.
    fn places(self) -> u128 {
        let f = self.floor;
        let lines = [1, ROW].map(|step| f << step & f << (2 * step) | f >> step & f >> (2 * step));
        f & !self.goals & (lines[0] | lines[1])
    }

    /// In the middle of the page, so that equal rooms are equal sketches, with space to grow.
    fn centred(self) -> Self {
        let [(left, right), (top, bottom)] = extent(self.floor);
        let from = top * ROW + left;
        let to = (ROWS - 1 - (bottom - top)) / 2 * ROW + (ROW - 2 - (right - left)) / 2;
        Self { floor: self.floor >> from << to, goals: self.goals >> from << to }
    }

    /// The squares of the rectangle round the floor, with one more in each row.
    pub fn footprint(self) -> u32 {
        let [width, height] = sides(self.floor);
        (width.max(height) + 1) * width.min(height)
    }

    /// After one stroke or several. `None` if the floor falls apart.
    pub fn changed(mut self, rng: &mut Rng) -> Option<Self> {
        loop {
            let mut lot = rng.u32(..STROKES.iter().map(|(_, weight)| weight).sum::<u32>());
            let is_drawn = |&&(_, weight): &&(Stroke, u32)| {
                lot.checked_sub(weight).inspect(|&rest| lot = rest).is_none()
            };
            self.draw(STROKES.iter().find(is_drawn)?.0, rng);
            if rng.u8(..100) >= 35 {
                break;
            }
        }
        let mut joined = self.goals & self.goals.wrapping_neg();
        while beside(joined) & self.floor & !joined != 0 {
            joined |= beside(joined) & self.floor;
        }
        (joined == self.floor).then(|| self.centred())
    }

    fn draw(&mut self, stroke: Stroke, rng: &mut Rng) {
        match stroke {
            Stroke::Add => self.floor |= any(self.rim(), rng),
            Stroke::AddTwo => {
                let first = any(self.rim(), rng);
                self.floor |= first | any(beside(first) & !self.floor, rng);
            }
            Stroke::AddBlock => {
                let first = any(self.rim(), rng);
                let pair = first | if rng.bool() { first << 1 } else { first >> 1 };
                self.floor |= (pair | if rng.bool() { pair << ROW } else { pair >> ROW }) & PAGE;
            }
            Stroke::Stretch => self.stretch(any(self.floor, rng).trailing_zeros(), rng.bool()),
            Stroke::Remove => self.floor ^= any(self.floor & !self.goals, rng),
            Stroke::Shift => {
                let old = any(self.floor & !self.goals & beside(self.rim()), rng);
                let near = (beside(old) | beside(beside(old))) & !self.floor;
                self.floor ^= old;
                self.floor |= any(near & self.rim(), rng);
            }
            Stroke::NudgeGoal => {
                let goal = any(self.goals, rng);
                self.move_goal(goal, any(beside(goal) & self.floor & !self.goals, rng));
            }
            Stroke::MoveGoal => self.move_goal(any(self.goals, rng), any(self.places(), rng)),
            Stroke::JoinGoal => {
                let goal = any(self.goals, rng);
                self.move_goal(goal, any(beside(self.goals ^ goal) & !self.goals, rng));
            }
            Stroke::AddForGoal => {
                let new = any(self.rim(), rng);
                self.floor |= new;
                self.move_goal(any(self.goals, rng), any((new | beside(new)) & self.places(), rng));
            }
        }
    }

    fn move_goal(&mut self, from: u128, to: u128) {
        if to != 0 {
            self.goals ^= from | to;
            self.floor |= to;
        }
    }

    /// Opens a line before a square. The floor that crossed it still does.
    fn stretch(&mut self, square: u32, is_row: bool) {
        let (step, before) = match is_row {
            true => (ROW, (1 << (square / ROW * ROW)) - 1),
            false => (1, FIRST_COLUMN * ((1 << (square % ROW)) - 1)),
        };
        let parted = |squares: u128| squares & before | (squares & !before) << step;
        let bridges = (self.floor & before) << step & self.floor & !before;
        if parted(self.floor) & !PAGE == 0 {
            *self = Self { floor: parted(self.floor) | bridges, goals: parted(self.goals) };
        }
    }

    /// Replaces the contents of `room`.
    pub fn fill(self, room: &mut Room) {
        for (mut bits, squares) in [(self.floor, &mut room.floor), (self.goals, &mut room.goals)] {
            squares.clear();
            while bits != 0 {
                let cell = bits.trailing_zeros();
                squares.push(Square::new((cell % ROW) as i32, (cell / ROW) as i32));
                bits &= bits - 1;
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn sketch(rows: &str) -> Sketch {
        let bits = |symbols: &str| {
            let row = |row: &str| {
                row.chars().rev().fold(0, |bits, c| bits << 1 | u128::from(symbols.contains(c)))
            };
            rows.rsplit('|').fold(0, |bits, text| bits << ROW | row(text))
        };
        Sketch { floor: bits("-."), goals: bits(".") }
    }

    #[test]
    fn a_room_is_known_by_its_loops_and_its_goals() {
        let traits = |rows| (sketch(rows).loops(), sketch(rows).goal_spread());
        assert_eq!(traits("---|-..|---"), (0, [1, 2]));
        assert_eq!(traits(".--|.#-|-.-"), (1, [2, 3]));
        assert_eq!(traits(".-----.|-#--##-|-------"), (2, [1, 5]));
    }
}
