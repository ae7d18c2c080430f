//! What a tool puts on a square.

use std::collections::HashMap;

use super::Changes;
use crate::puzzle::{Canvas, Square, Tile};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Ink {
    #[default]
    Wall,
    Floor,
    Goal,
    Box,
    BoxOnGoal,
    /// Moves the level's only pusher. A Multiban level keeps its pushers and gains one.
    Pusher,
    /// Adds a pusher.
    ExtraPusher,
    /// Exactly this tile, whatever was there.
    Exact(Tile),
}

impl Ink {
    /// The ink that would paint this tile again.
    pub fn picked(tile: Tile) -> Self {
        match tile {
            Tile::Floor => Self::Floor,
            Tile::Wall => Self::Wall,
            Tile::Goal => Self::Goal,
            Tile::Box => Self::Box,
            Tile::BoxOnGoal => Self::BoxOnGoal,
            Tile::Pusher | Tile::PusherOnGoal => Self::Pusher,
        }
    }

    /// The tile that results from painting over another. Boxes and pushers combine with goals.
    pub fn over(self, tile: Tile) -> Tile {
        match self {
            Self::Wall => Tile::Wall,
            Self::Floor => Tile::Floor,
            Self::Goal => tile.with_goal(),
            Self::Box => tile.with_box(),
            Self::BoxOnGoal => Tile::BoxOnGoal,
            Self::Pusher | Self::ExtraPusher => tile.with_pusher(),
            Self::Exact(exact) => exact,
        }
    }

    pub fn is_pusher(self) -> bool {
        self.over(Tile::Floor).has_pusher()
    }
}

/// The tiles that these marks change, each square once.
pub fn inked(canvas: &Canvas, marks: impl IntoIterator<Item = (Square, Ink)>) -> Changes {
    let mut tiles: HashMap<Square, Tile> = HashMap::new();
    let mut moves_pusher = false;
    for (square, ink) in marks {
        moves_pusher |= ink.is_pusher() && ink != Ink::ExtraPusher;
        let tile = tiles.entry(square).or_insert_with(|| canvas.at(square));
        *tile = ink.over(*tile);
    }
    if moves_pusher && canvas.board.count(Tile::has_pusher) == 1 {
        for pusher in canvas.board.pushers().map(|square| square + canvas.origin) {
            tiles.entry(pusher).or_insert(canvas.at(pusher).ground());
        }
    }
    tiles.into_iter().filter(|&(square, tile)| canvas.at(square) != tile).collect()
}
