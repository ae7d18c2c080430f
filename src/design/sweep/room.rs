//! Walls and goals, and the places of the pieces among them.

use crate::puzzle::{Direction, Region, Square, Tile};

/// A playing area with its goals, both in reading order. Every other square is wall.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Room {
    pub floor: Vec<Square>,
    pub goals: Vec<Square>,
}

impl Room {
    pub fn has_floor(&self, square: Square) -> bool {
        self.floor.binary_search(&square).is_ok()
    }

    pub fn bounds(&self) -> Region {
        Region::around(self.floor.iter().copied()).unwrap_or(Region::of(Square::default()))
    }

    /// The floor that can be walked to from `start` without crossing `obstacles`, in reading
    /// order.
    pub fn reach(&self, start: Square, obstacles: &[Square]) -> Vec<Square> {
        let mut seen = vec![false; self.floor.len()];
        let mut pending = vec![start];
        while let Some(square) = pending.pop() {
            if let Ok(index) = self.floor.binary_search(&square)
                && !seen[index]
                && !obstacles.contains(&square)
            {
                seen[index] = true;
                pending.extend(square.neighbours());
            }
        }
        self.floor.iter().zip(seen).filter_map(|(&square, seen)| seen.then_some(square)).collect()
    }

    pub fn is_connected(&self) -> bool {
        self.floor.first().is_some_and(|&first| self.reach(first, &[]).len() == self.floor.len())
    }

    /// Whether a box on this square could have been pushed there.
    pub fn can_arrive(&self, square: Square) -> bool {
        Direction::ALL.into_iter().any(|direction| {
            let next = square.step(direction);
            self.has_floor(next) && self.has_floor(next.step(direction))
        })
    }
}

/// Adds a square to a list in reading order, or takes it out.
pub fn set_member(squares: &mut Vec<Square>, square: Square, is_member: bool) {
    match (squares.binary_search(&square), is_member) {
        (Err(index), true) => squares.insert(index, square),
        (Ok(index), false) => drop(squares.remove(index)),
        _ => {}
    }
}

/// The squares of one list in reading order that another lacks.
pub fn missing<'a>(squares: &'a [Square], from: &'a [Square]) -> impl Iterator<Item = Square> + 'a {
    squares.iter().copied().filter(|square| from.binary_search(square).is_err())
}

/// A whole level, without its decoration.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Draft {
    pub room: Room,
    /// In reading order.
    pub boxes: Vec<Square>,
    pub pusher: Square,
}

impl Draft {
    /// What lies on a square of the floor.
    pub fn tile(&self, square: Square) -> Tile {
        let ground = if self.room.goals.contains(&square) { Tile::Goal } else { Tile::Floor };
        if self.boxes.contains(&square) {
            ground.with_box()
        } else if square == self.pusher {
            ground.with_pusher()
        } else {
            ground
        }
    }

    /// Where the pusher can walk.
    pub fn reach(&self) -> Vec<Square> {
        self.room.reach(self.pusher, &self.boxes)
    }

    /// Whether the floor is in one piece, with every piece on it and something left to do.
    pub fn is_sound(&self) -> bool {
        let mut pieces = self.boxes.iter().chain(&self.room.goals).chain([&self.pusher]);
        self.boxes.len() == self.room.goals.len()
            && self.boxes != self.room.goals
            && !self.boxes.contains(&self.pusher)
            && pieces.all(|&square| self.room.has_floor(square))
            && self.room.is_connected()
    }
}

/// One push: the square that a box leaves, and the way that it goes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Push {
    pub from: Square,
    pub direction: Direction,
}

impl Push {
    pub fn to(self) -> Square {
        self.from.step(self.direction)
    }
}
