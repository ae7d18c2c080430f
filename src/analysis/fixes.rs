//! The obvious cures for problems.

use super::gap::find_gap;
use crate::puzzle::{Board, Square, Tile};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Fix {
    CloseWalls,
    RemoveStrays,
    KeepOnePusher,
}

impl Fix {
    pub fn name(self) -> &'static str {
        match self {
            Self::CloseWalls => "Close the walls",
            Self::RemoveStrays => "Remove stray pieces",
            Self::KeepOnePusher => "Keep one pusher",
        }
    }

    /// The tiles to paint. New walls may lie just beyond the board.
    pub fn changes(self, board: &Board) -> Vec<(Square, Tile)> {
        let area = board.playing_area();
        match self {
            Self::CloseWalls => {
                let plug = find_gap(board, &area).map(|gap| gap.plug).unwrap_or_default();
                plug.into_iter().map(|square| (square, Tile::Wall)).collect()
            }
            Self::RemoveStrays => {
                let strays = board.find(Tile::has_piece).filter(|&square| !area.at(square));
                strays.map(|square| (square, Tile::Floor)).collect()
            }
            Self::KeepOnePusher => {
                board.pushers().skip(1).map(|square| (square, board.at(square).ground())).collect()
            }
        }
    }
}
