//! Squares, directions and rectangles.

use std::ops::{Add, Neg, Sub};

/// A column and a row, or the offset between two squares.
///
/// Signed, so that stepping off a board is an ordinary square that the board does not contain.
/// Squares sort in reading order.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Square {
    pub y: i32,
    pub x: i32,
}

impl Square {
    pub const fn new(x: i32, y: i32) -> Self {
        Self { x, y }
    }

    #[inline]
    pub fn step(self, direction: Direction) -> Self {
        self + direction.offset()
    }

    #[inline]
    pub fn neighbours(self) -> [Self; 4] {
        Direction::ALL.map(|direction| self.step(direction))
    }

    /// The four neighbours and the four diagonals.
    pub fn surroundings(self) -> impl Iterator<Item = Self> {
        Region::of(self).grown(1).squares().filter(move |&square| square != self)
    }

    /// The number of steps to `other` on an empty board.
    pub fn distance(self, other: Self) -> u32 {
        self.x.abs_diff(other.x) + self.y.abs_diff(other.y)
    }

    /// A way to `other` that ignores whatever lies between.
    pub fn directions_to(self, other: Self) -> impl Iterator<Item = Direction> {
        let offset = other - self;
        let across = if offset.x < 0 { Direction::Left } else { Direction::Right };
        let along = if offset.y < 0 { Direction::Up } else { Direction::Down };
        std::iter::repeat_n(across, offset.x.unsigned_abs() as usize)
            .chain(std::iter::repeat_n(along, offset.y.unsigned_abs() as usize))
    }
}

impl Add for Square {
    type Output = Self;
    #[inline]
    fn add(self, other: Self) -> Self {
        Self::new(self.x + other.x, self.y + other.y)
    }
}

impl Sub for Square {
    type Output = Self;
    #[inline]
    fn sub(self, other: Self) -> Self {
        Self::new(self.x - other.x, self.y - other.y)
    }
}

impl Neg for Square {
    type Output = Self;
    fn neg(self) -> Self {
        Self::new(-self.x, -self.y)
    }
}

/// One of the four ways to move. `direction as usize` indexes [`Direction::ALL`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Direction {
    Up,
    Right,
    Down,
    Left,
}

impl Direction {
    /// Clockwise from up.
    pub const ALL: [Self; 4] = [Self::Up, Self::Right, Self::Down, Self::Left];

    #[inline]
    pub const fn offset(self) -> Square {
        match self {
            Self::Up => Square::new(0, -1),
            Self::Right => Square::new(1, 0),
            Self::Down => Square::new(0, 1),
            Self::Left => Square::new(-1, 0),
        }
    }

    pub fn from_offset(offset: Square) -> Option<Self> {
        Self::ALL.into_iter().find(|direction| direction.offset() == offset)
    }

    #[inline]
    pub const fn opposite(self) -> Self {
        Self::ALL[(self as usize + 2) % 4]
    }

    /// The lower-case LURD letter.
    pub const fn letter(self) -> char {
        ['u', 'r', 'd', 'l'][self as usize]
    }

    /// Reads a LURD letter in either case.
    pub const fn from_letter(letter: char) -> Option<Self> {
        match letter {
            'u' | 'U' => Some(Self::Up),
            'r' | 'R' => Some(Self::Right),
            'd' | 'D' => Some(Self::Down),
            'l' | 'L' => Some(Self::Left),
            _ => None,
        }
    }
}

/// A rectangle of squares, never empty. Both corners belong to it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Region {
    pub min: Square,
    pub max: Square,
}

impl Region {
    pub fn of(square: Square) -> Self {
        Self { min: square, max: square }
    }

    /// The rectangle with these opposite corners, in any order.
    pub fn spanning(a: Square, b: Square) -> Self {
        Self::of(a).including(b)
    }

    /// The smallest rectangle that holds all the squares.
    pub fn around(squares: impl IntoIterator<Item = Square>) -> Option<Self> {
        let mut squares = squares.into_iter();
        let first = Self::of(squares.next()?);
        Some(squares.fold(first, Self::including))
    }

    pub fn including(self, square: Square) -> Self {
        Self {
            min: Square::new(self.min.x.min(square.x), self.min.y.min(square.y)),
            max: Square::new(self.max.x.max(square.x), self.max.y.max(square.y)),
        }
    }

    pub fn intersection(self, other: Self) -> Option<Self> {
        let min = Square::new(self.min.x.max(other.min.x), self.min.y.max(other.min.y));
        let max = Square::new(self.max.x.min(other.max.x), self.max.y.min(other.max.y));
        (min.x <= max.x && min.y <= max.y).then_some(Self { min, max })
    }

    pub fn grown(self, margin: i32) -> Self {
        let margin = Square::new(margin, margin);
        Self { min: self.min - margin, max: self.max + margin }
    }

    pub fn shifted(self, offset: Square) -> Self {
        Self { min: self.min + offset, max: self.max + offset }
    }

    pub fn width(self) -> i32 {
        self.max.x - self.min.x + 1
    }

    pub fn height(self) -> i32 {
        self.max.y - self.min.y + 1
    }

    pub fn contains(self, square: Square) -> bool {
        (self.min.x..=self.max.x).contains(&square.x)
            && (self.min.y..=self.max.y).contains(&square.y)
    }

    /// Whether the square is one of the rectangle's outermost.
    pub fn is_edge(self, square: Square) -> bool {
        self.contains(square) && !self.grown(-1).contains(square)
    }

    /// In reading order.
    pub fn squares(self) -> impl Iterator<Item = Square> + Clone {
        (self.min.y..=self.max.y)
            .flat_map(move |y| (self.min.x..=self.max.x).map(move |x| Square::new(x, y)))
    }
}
