//! What one square holds.

/// The contents of a square. Floor is also what lies outside the walls.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Tile {
    #[default]
    Floor,
    Wall,
    Goal,
    Box,
    BoxOnGoal,
    Pusher,
    PusherOnGoal,
}

impl Tile {
    pub const ALL: [Self; 7] = [
        Self::Floor,
        Self::Wall,
        Self::Goal,
        Self::Box,
        Self::BoxOnGoal,
        Self::Pusher,
        Self::PusherOnGoal,
    ];

    /// The character in the standard legend.
    pub const fn symbol(self) -> char {
        [' ', '#', '.', '$', '*', '@', '+'][self as usize]
    }

    /// Reads the standard legend, with `-` and `_` as floor too.
    pub const fn from_symbol(symbol: char) -> Option<Self> {
        Some(match symbol {
            ' ' | '-' | '_' => Self::Floor,
            '#' => Self::Wall,
            '.' => Self::Goal,
            '$' => Self::Box,
            '*' => Self::BoxOnGoal,
            '@' => Self::Pusher,
            '+' => Self::PusherOnGoal,
            _ => return None,
        })
    }

    pub const fn is_wall(self) -> bool {
        matches!(self, Self::Wall)
    }

    pub const fn has_goal(self) -> bool {
        matches!(self, Self::Goal | Self::BoxOnGoal | Self::PusherOnGoal)
    }

    pub const fn has_box(self) -> bool {
        matches!(self, Self::Box | Self::BoxOnGoal)
    }

    pub const fn has_pusher(self) -> bool {
        matches!(self, Self::Pusher | Self::PusherOnGoal)
    }

    /// Whether there is a box, a goal or a pusher.
    pub const fn has_piece(self) -> bool {
        !matches!(self, Self::Floor | Self::Wall)
    }

    /// The bare floor or goal: without a box, a pusher or a wall.
    pub const fn ground(self) -> Self {
        if self.has_goal() { Self::Goal } else { Self::Floor }
    }

    /// A box standing on this tile's ground.
    pub const fn with_box(self) -> Self {
        if self.has_goal() { Self::BoxOnGoal } else { Self::Box }
    }

    /// A pusher standing on this tile's ground.
    pub const fn with_pusher(self) -> Self {
        if self.has_goal() { Self::PusherOnGoal } else { Self::Pusher }
    }

    /// A goal under whatever stands here.
    pub const fn with_goal(self) -> Self {
        match self {
            Self::Box | Self::BoxOnGoal => Self::BoxOnGoal,
            Self::Pusher | Self::PusherOnGoal => Self::PusherOnGoal,
            Self::Floor | Self::Wall | Self::Goal => Self::Goal,
        }
    }
}
