//! The common skin sheet: whether a picture is one, and where each sprite lies on it.
//!
//! | Row  | 0              | 1                | 2           | 3     |
//! |------|----------------|------------------|-------------|-------|
//! | 0    | floor          | pusher           | box         |       |
//! | 1    | goal           | pusher on goal   | box on goal |       |
//! | 2    | wall, four-way | wall, horizontal | wall cap    |       |
//! | 3    | wall, vertical | wall, alone      |             |       |
//! | 4, 5 | pusher up      | left             | down        | right |

use std::ops::RangeInclusive;

use image::RgbaImage;

use super::SkinError;
use super::pixels::{self, Patch};
use super::sprite::{Sprite, WallPart};
use crate::puzzle::Direction;

/// Sheets with extra columns or rows hold animation frames there, which go unused.
const COLUMNS: RangeInclusive<u32> = 4..=8;
const ROWS: RangeInclusive<u32> = 4..=16;
const SMALLEST_TILE: u32 = 4;

/// How many tiles a sheet has each way.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Format {
    pub columns: u32,
    pub rows: u32,
}

impl Format {
    /// The fewest columns that cut a picture of this size into square tiles.
    pub fn of(width: u32, height: u32) -> Result<Self, SkinError> {
        let fit = |columns: u32| {
            let tile = width / columns;
            let is_whole = width.is_multiple_of(columns) && height.is_multiple_of(tile);
            (tile >= SMALLEST_TILE && is_whole && ROWS.contains(&(height / tile)))
                .then(|| Self { columns, rows: height / tile })
        };
        COLUMNS.into_iter().find_map(fit).ok_or(SkinError::Size { width, height })
    }

    /// The same for a drawing, which can be cut anywhere.
    pub fn of_proportions(width: f32, height: f32) -> Option<Self> {
        COLUMNS.into_iter().find_map(|columns| {
            let exact = height / width * columns as f32;
            let rows = exact.round() as u32;
            ((exact - rows as f32).abs() < 0.01 && ROWS.contains(&rows))
                .then_some(Self { columns, rows })
        })
    }
}

/// A tile of the sheet, and the clockwise quarter turns to give it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Cell {
    column: u32,
    row: u32,
    turns: u8,
}

impl Cell {
    const fn at(column: u32, row: u32) -> Self {
        Self { column, row, turns: 0 }
    }

    pub const fn of_wall(part: WallPart) -> Self {
        match part {
            WallPart::FourWay => Self::at(0, 2),
            WallPart::Horizontal => Self::at(1, 2),
            WallPart::Cap => Self::at(2, 2),
            WallPart::Vertical => Self::at(0, 3),
            WallPart::Alone => Self::at(1, 3),
        }
    }

    pub fn cut(self, sheet: &RgbaImage, tile: u32) -> RgbaImage {
        let image = pixels::crop(sheet, Patch::square([self.column * tile, self.row * tile], tile));
        (0..self.turns).fold(image, |image, _| image::imageops::rotate90(&image))
    }
}

/// Where one sheet keeps its sprites.
#[derive(Clone, Debug)]
pub struct Layout {
    pub format: Format,
    /// In the order of [`Sprite::pieces`].
    pub pieces: Vec<Cell>,
}

impl Layout {
    /// Finds the sprites on a sheet, or says why it is none.
    pub fn survey(sheet: &RgbaImage, format: Format) -> Result<Self, SkinError> {
        let tile = sheet.width() / format.columns;
        let cut = |cell: Cell| cell.cut(sheet, tile);
        let is_clear = |cell| cut(cell).pixels().all(|pixel| pixel[3] == 0);
        let floor = cut(Cell::at(0, 0));
        for (name, column, row) in [("goal", 0, 1), ("box", 2, 0), ("wall", 1, 3)] {
            if is_clear(Cell::at(column, row)) || cut(Cell::at(column, row)) == floor {
                return Err(SkinError::Missing(name));
            }
        }
        if !has_edge_above_walls(sheet, tile) {
            return Err(SkinError::NoTiles);
        }
        // Unused tiles are left clear, or filled with one colour or with the floor.
        let is_drawn = |&cell: &Cell| {
            cell.row < format.rows && !is_clear(cell) && {
                let image = cut(cell);
                image != floor && image.pixels().any(|pixel| pixel != image.get_pixel(0, 0))
            }
        };
        let pusher = |facing, on_goal| {
            let mut choices = pusher_choices(facing, on_goal).chain(pusher_choices(facing, false));
            choices.find(is_drawn).ok_or(SkinError::Missing("pusher"))
        };
        let pieces = Sprite::pieces().map(|sprite| match sprite {
            Sprite::Goal => Ok(Cell::at(0, 1)),
            Sprite::Box { on_goal } => {
                Ok(Cell::at(2, u32::from(on_goal && !is_clear(Cell::at(2, 1)))))
            }
            Sprite::Pusher { facing, on_goal } => pusher(facing, on_goal),
            Sprite::Floor | Sprite::Wall(_) => Ok(Cell::at(0, 0)),
        });
        Ok(Self { format, pieces: pieces.collect::<Result<_, _>>()? })
    }
}

/// The tiles that could show a pusher, best first. A skin seen from above may draw only the one
/// facing up, and leave the rest to be turned from it.
fn pusher_choices(facing: Option<Direction>, on_goal: bool) -> impl Iterator<Item = Cell> {
    let row = u32::from(on_goal);
    let (still, up) = (Cell::at(1, row), Cell::at(0, 4 + row));
    // The sheet goes anticlockwise from up, and `Direction` clockwise.
    let own = |facing: Direction| Cell::at((4 - facing as u32) % 4, 4 + row);
    match facing {
        Some(facing) => [own(facing), Cell { turns: facing as u8, ..up }, still],
        None => [still, own(Direction::Down), up],
    }
    .into_iter()
}

/// Many photographs have a sheet's proportions. But on a sheet the pieces end and the walls begin
/// along one straight line, where the picture changes far more than from one row to the next.
fn has_edge_above_walls(sheet: &RgbaImage, tile: u32) -> bool {
    let change = |y: u32| -> u64 {
        let pairs =
            (0..3 * tile).flat_map(|x| sheet[(x, y - 1)].0.into_iter().zip(sheet[(x, y)].0));
        pairs.map(|(above, below)| u64::from(above.abs_diff(below))).sum()
    };
    let mut changes: Vec<_> = (1..4 * tile).map(change).collect();
    changes.sort_unstable();
    change(2 * tile) > 2 * changes[changes.len() / 2]
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_size_gives_the_format() {
        let format = |width, height| Format::of(width, height).map(|f| (f.columns, f.rows)).ok();
        assert_eq!(format(80, 80), Some((4, 4)));
        assert_eq!(format(240, 600), Some((4, 10)));
        assert_eq!(format(7 * 30, 4 * 30), Some((7, 4)));
        for (width, height) in [(0, 0), (1, 1), (8, 8), (81, 80), (1920, 1080), (64, 64_000)] {
            assert_eq!(format(width, height), None, "{width}×{height}");
        }
    }
}
