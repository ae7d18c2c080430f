//! A rectangle of tiles, lifted off a canvas or pasted from text.

use std::sync::Arc;

use super::Changes;
use crate::format;
use crate::puzzle::{Board, Canvas, Collection, Grid, Level, Region, Square, Tile, Transform};

/// Unlike a board it keeps its margin of floor, and that floor covers what lies under it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Clip(Grid<Tile>);

/// Reads any scrap of a board, or else levels in any format, each with its credit.
pub fn pasted_levels(text: &str) -> Result<Vec<Arc<Level>>, format::ReadError> {
    let read = format::read_text(text).map(|loaded| loaded.collection);
    let scrap = Board::parse(&text.replace('\r', "")).filter(|board| !board.is_empty());
    let is_whole = |level: &Arc<Level>| Clip::of(&level.board).is_level();
    let is_several = |read: &Collection| read.levels.len() > 1 && read.levels.iter().all(is_whole);
    if let Some(board) = scrap.filter(|_| !read.as_ref().is_ok_and(is_several)) {
        return Ok(vec![Arc::new(board.into())]);
    }
    let Collection { author, mut levels, .. } = read?;
    for level in levels.iter_mut().filter(|level| level.author.is_empty()) {
        Arc::make_mut(level).author.clone_from(&author);
    }
    Ok(levels)
}

impl Clip {
    pub fn of(board: &Board) -> Self {
        Self(Grid::clone(board))
    }

    pub fn copied(canvas: &Canvas, region: Region) -> Self {
        let (width, height) = (region.width() as usize, region.height() as usize);
        Self(Grid::from_fn(width, height, |square| canvas.at(square + region.min)))
    }

    /// Ordinary level text, with `-` for an empty row.
    pub fn text(&self) -> String {
        let row = |row: &[Tile]| {
            let text: String = row.iter().map(|tile| tile.symbol()).collect();
            format!("{}\n", Some(text.trim_end()).filter(|text| !text.is_empty()).unwrap_or("-"))
        };
        self.0.rows().map(row).collect()
    }

    pub fn transformed(&self, transform: Transform) -> Self {
        Self(transform.grid(&self.0))
    }

    /// The squares that it covers with its top-left corner at `at`.
    pub fn region(&self, at: Square) -> Region {
        self.0.bounds().map_or(Region::of(at), |bounds| bounds.shifted(at))
    }

    pub fn stamped(&self, at: Square) -> Changes {
        self.0.iter().map(|(square, tile)| (square + at, tile)).collect()
    }

    /// Whether it has both walls and a pusher, and so is more than a piece of a level.
    pub fn is_level(&self) -> bool {
        self.0.count(Tile::is_wall) > 0 && self.0.count(Tile::has_pusher) > 0
    }

    /// The canvas without its only pusher, if this brings another.
    pub fn room_for_pusher(&self, canvas: Canvas) -> Canvas {
        if self.0.count(Tile::has_pusher) == 0 || canvas.board.count(Tile::has_pusher) != 1 {
            return canvas;
        }
        canvas.mapped(|_, tile| if tile.has_pusher() { tile.ground() } else { tile })
    }
}
