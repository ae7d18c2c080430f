//! The symmetries that a level is drawn or generated with.

use super::{Canvas, Square, Transform};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Symmetry {
    #[default]
    Off,
    LeftRight,
    TopBottom,
    FourWay,
    HalfTurn,
    QuarterTurn,
}

impl Symmetry {
    pub const ALL: [Self; 6] = [
        Self::Off,
        Self::LeftRight,
        Self::TopBottom,
        Self::FourWay,
        Self::HalfTurn,
        Self::QuarterTurn,
    ];

    pub fn name(self) -> &'static str {
        match self {
            Self::Off => "No symmetry",
            Self::LeftRight => "Mirror left and right",
            Self::TopBottom => "Mirror top and bottom",
            Self::FourWay => "Mirror both ways",
            Self::HalfTurn => "Half turn",
            Self::QuarterTurn => "Quarter turns",
        }
    }

    pub fn next(self) -> Self {
        Self::ALL[(self as usize + 1) % Self::ALL.len()]
    }

    /// How many squares one becomes, off the axes.
    pub fn order(self) -> usize {
        1 + self.transforms().len()
    }

    fn transforms(self) -> &'static [Transform] {
        use Transform as T;
        match self {
            Self::Off => &[],
            Self::LeftRight => &[T::LEFT_RIGHT],
            Self::TopBottom => &[T::TOP_BOTTOM],
            Self::FourWay => &[T::LEFT_RIGHT, T::TOP_BOTTOM, T::HALF_TURN],
            Self::HalfTurn => &[T::HALF_TURN],
            Self::QuarterTurn => &[T::CLOCKWISE, T::HALF_TURN, T::ANTICLOCKWISE],
        }
    }
}

/// A symmetry about a centre, which stays put while the board grows.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Mirror {
    pub symmetry: Symmetry,
    /// Twice the centre, which may lie between squares.
    pub doubled_centre: Square,
}

impl Mirror {
    pub fn centred(symmetry: Symmetry, canvas: &Canvas) -> Self {
        let mut centre = canvas.bounds().map_or_else(Square::default, |b| b.min + b.max);
        // A quarter turn takes squares to squares only about a square's middle or its corner.
        if symmetry == Symmetry::QuarterTurn && (centre.x + centre.y) % 2 != 0 {
            centre.y += 1;
        }
        Self { symmetry, doubled_centre: centre }
    }

    /// Whether every image of these squares, which are in reading order, is among them.
    pub fn keeps(self, squares: &[Square]) -> bool {
        let is_kept =
            |&square| self.images(square).skip(1).all(|s| squares.binary_search(&s).is_ok());
        self.symmetry == Symmetry::Off || squares.iter().all(is_kept)
    }

    /// The square itself, and its images.
    pub fn images(self, square: Square) -> impl Iterator<Item = Square> {
        let image = move |transform: &Transform| {
            let doubled =
                transform.offset(square + square - self.doubled_centre) + self.doubled_centre;
            Square::new(doubled.x / 2, doubled.y / 2)
        };
        std::iter::once(square).chain(self.symmetry.transforms().iter().map(image))
    }
}
