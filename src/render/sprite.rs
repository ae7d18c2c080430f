//! The things that a skin can draw on a square.

use crate::puzzle::{Direction, Square, Tile};

/// One layer of a square: the floor, then a goal, then a piece or a wall.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Sprite {
    Floor,
    Goal,
    Box { on_goal: bool },
    Pusher { facing: Option<Direction>, on_goal: bool },
    Wall(WallShape),
}

impl Sprite {
    /// How many sprites are not walls. They come first.
    const PIECES: usize = 14;
    pub(super) const COUNT: usize = Self::PIECES + WallShape::COUNT;

    /// Every sprite, in the order of [`Self::index`].
    pub(super) fn all() -> impl Iterator<Item = Self> {
        Self::pieces().chain(WallShape::all().map(Self::Wall))
    }

    /// Every sprite but the walls, in the order of [`Self::index`].
    pub(super) fn pieces() -> impl Iterator<Item = Self> {
        let facings = [None].into_iter().chain(Direction::ALL.map(Some));
        let pushers = facings
            .flat_map(|facing| [false, true].map(|on_goal| Self::Pusher { facing, on_goal }));
        let boxes = [false, true].map(|on_goal| Self::Box { on_goal });
        [Self::Floor, Self::Goal].into_iter().chain(boxes).chain(pushers)
    }

    #[inline]
    pub(super) fn index(self) -> usize {
        match self {
            Self::Floor => 0,
            Self::Goal => 1,
            Self::Box { on_goal } => 2 + usize::from(on_goal),
            Self::Pusher { facing, on_goal } => {
                facing.map_or(4, |facing| 6 + 2 * facing as usize) + usize::from(on_goal)
            }
            Self::Wall(shape) => Self::PIECES + usize::from(RANKS[usize::from(shape.0)]),
        }
    }

    /// The layers of a square, from the bottom up.
    #[inline]
    pub fn layers(
        square: Square,
        is_interior: bool,
        tile_at: impl Fn(Square) -> Tile,
    ) -> impl Iterator<Item = Self> {
        let tile = tile_at(square);
        let on_goal = tile.has_goal();
        let top = match tile {
            Tile::Floor | Tile::Goal => None,
            Tile::Wall => Some(Self::Wall(WallShape::at(square, |s| tile_at(s).is_wall()))),
            Tile::Box | Tile::BoxOnGoal => Some(Self::Box { on_goal }),
            Tile::Pusher | Tile::PusherOnGoal => Some(Self::Pusher { facing: None, on_goal }),
        };
        [is_interior.then_some(Self::Floor), on_goal.then_some(Self::Goal), top]
            .into_iter()
            .flatten()
    }
}

/// How a wall joins the walls around it. The default stands alone.
///
/// Bit `n` is the neighbour at `Direction::ALL[n]`, and bit `4 + n` the diagonal clockwise from
/// it. A diagonal counts only between two joined sides, which leaves 47 of the 256 patterns.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct WallShape(u8);

/// What a quarter of a wall looks like.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum WallPart {
    FourWay,
    Horizontal,
    Cap,
    Vertical,
    Alone,
}

/// For each pattern, how many shapes come before it.
const RANKS: [u8; 256] = {
    let mut ranks = [0; 256];
    let mut bits = 1;
    while bits < 256 {
        ranks[bits] = ranks[bits - 1] + is_shape(bits as u8 - 1) as u8;
        bits += 1;
    }
    ranks
};

/// Bit `n` is set if sides `n` and `n + 1` are both joined.
const fn enclosed_corners(bits: u8) -> u8 {
    let sides = bits & 0xf;
    sides & (sides >> 1 | sides << 3)
}

const fn is_shape(bits: u8) -> bool {
    (bits >> 4) & !enclosed_corners(bits) == 0
}

impl WallShape {
    const COUNT: usize = RANKS[255] as usize + 1;

    /// The shape of a wall on `square`. The square itself is not asked about.
    #[inline]
    pub fn at(square: Square, is_wall: impl Fn(Square) -> bool) -> Self {
        let sides = square.neighbours();
        let mut bits = 0;
        for (n, &side) in sides.iter().enumerate() {
            bits |= u8::from(is_wall(side)) << n;
        }
        let corners = enclosed_corners(bits);
        for (n, &side) in sides.iter().enumerate() {
            if corners >> n & 1 == 1 && is_wall(side.step(Direction::ALL[(n + 1) % 4])) {
                bits |= 0x10 << n;
            }
        }
        Self(bits)
    }

    fn all() -> impl Iterator<Item = Self> {
        (0..=u8::MAX).filter(|&bits| is_shape(bits)).map(Self)
    }

    /// The quarter that lies towards `across` (left or right) and `along` (up or down).
    pub(super) fn quarter(self, across: Direction, along: Direction) -> WallPart {
        let (across, along) = (across as usize, along as usize);
        let diagonal = 4 + if (along + 1) % 4 == across { along } else { across };
        match [across, along, diagonal].map(|n| self.0 >> n & 1 == 1) {
            [true, true, true] => WallPart::Cap,
            [true, true, false] => WallPart::FourWay,
            [true, false, _] => WallPart::Horizontal,
            [false, true, _] => WallPart::Vertical,
            [false, false, _] => WallPart::Alone,
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::puzzle::Direction::{Down, Left, Right, Up};

    #[test]
    fn sprites_are_numbered_without_gaps() {
        assert_eq!(WallShape::COUNT, 47);
        assert!(Sprite::all().map(Sprite::index).eq(0..Sprite::COUNT));
    }

    #[test]
    fn each_quarter_follows_its_own_three_neighbours() {
        let centre = Square::default();
        for pattern in 0..256 {
            let is_wall = |square| {
                centre.surroundings().zip(0..).any(|(s, n)| s == square && pattern >> n & 1 == 1)
            };
            let shape = WallShape::at(centre, is_wall);
            assert!(WallShape::all().any(|known| known == shape));
            for (across, along) in [(Left, Up), (Right, Up), (Left, Down), (Right, Down)] {
                let expected = match (is_wall(across.offset()), is_wall(along.offset())) {
                    (true, true) if is_wall(across.offset().step(along)) => WallPart::Cap,
                    (true, true) => WallPart::FourWay,
                    (true, false) => WallPart::Horizontal,
                    (false, true) => WallPart::Vertical,
                    (false, false) => WallPart::Alone,
                };
                assert_eq!(shape.quarter(across, along), expected);
            }
        }
    }
}
