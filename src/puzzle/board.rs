//! A level's starting layout, and the endless canvas that it is drawn on.

use std::fmt;
use std::ops::Deref;

use super::{Grid, Region, Square, Tile};

/// The most squares along either side of a board.
pub const MAX_SIDE: usize = 512;

/// A board would have passed [`MAX_SIDE`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[error("a board of {width}×{height} squares is over the limit of {MAX_SIDE}×{MAX_SIDE}")]
pub struct TooLarge {
    pub width: usize,
    pub height: usize,
}

impl TooLarge {
    fn check(width: usize, height: usize) -> Result<(), Self> {
        if width.max(height) > MAX_SIDE { Err(Self { width, height }) } else { Ok(()) }
    }
}

/// A grid of tiles with no margin of bare floor, so that equal layouts are equal boards.
///
/// Any draft is a board: it need not have walls, a pusher or any square at all.
#[derive(Clone, Default, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Board(Grid<Tile>);

impl Board {
    /// Drops the margin of bare floor. Rows may differ in length.
    pub fn from_rows<R: AsRef<[Tile]>>(rows: &[R]) -> Result<Self, TooLarge> {
        let rows = || rows.iter().map(AsRef::as_ref);
        let Some(used) = used_region(rows()) else { return Ok(Self::default()) };
        TooLarge::check(used.width() as usize, used.height() as usize)?;
        Ok(Self::cut(rows(), used))
    }

    /// Copies a region out of rows of tiles.
    fn cut<'a>(rows: impl Iterator<Item = &'a [Tile]>, used: Region) -> Self {
        let mut grid = Grid::new(used.width() as usize, used.height() as usize);
        for (target, source) in grid.rows_mut().zip(rows.skip(used.min.y as usize)) {
            let source = source.get(used.min.x as usize..).unwrap_or_default();
            let length = source.len().min(target.len());
            target[..length].copy_from_slice(&source[..length]);
        }
        Self(grid)
    }

    /// Reads rows in the standard legend, separated by `|` or line ends. For tests and built-in
    /// boards; people's text goes through `format`.
    pub fn parse(text: &str) -> Option<Self> {
        let rows = text.split(['|', '\n']).map(|row| row.chars().map(Tile::from_symbol).collect());
        Self::from_rows(&rows.collect::<Option<Vec<Vec<Tile>>>>()?).ok()
    }

    pub fn is_empty(&self) -> bool {
        self.width() == 0
    }

    /// The rows in the standard legend, without trailing spaces.
    pub fn text_rows(&self) -> impl Iterator<Item = String> {
        self.rows().map(|row| {
            let length = row.iter().rposition(|&tile| tile != Tile::Floor).map_or(0, |x| x + 1);
            row[..length].iter().map(|tile| tile.symbol()).collect()
        })
    }

    /// In reading order, so the first is the one that starts a game.
    pub fn pushers(&self) -> impl Iterator<Item = Square> {
        self.find(Tile::has_pusher)
    }

    /// Every square that a pusher could reach with all boxes removed.
    pub fn playing_area(&self) -> Grid<bool> {
        self.flood(self.pushers(), |_, to| !self.at(to).is_wall())
    }

    /// The floor from which there is no way to the edge.
    pub fn enclosed(&self) -> Grid<bool> {
        let is_floor = |square| !self.at(square).is_wall();
        let outside = self.flood(self.edge().filter(|&s| is_floor(s)), |_, to| is_floor(to));
        Grid::from_fn(self.width(), self.height(), |s| is_floor(s) && !outside.at(s))
    }

    /// The squares to draw floor on: the playing area, and whatever else the walls enclose.
    pub fn interior(&self) -> Grid<bool> {
        let enclosed = self.enclosed();
        if self.pushers().all(|pusher| enclosed.at(pusher)) {
            return enclosed;
        }
        let area = self.playing_area();
        Grid::from_fn(self.width(), self.height(), |s| area.at(s) || enclosed.at(s))
    }

    /// The outermost squares. Some come twice.
    pub fn edge(&self) -> impl Iterator<Item = Square> + use<> {
        let (width, height) = (self.width() as i32, self.height() as i32);
        let rows = (0..width).flat_map(move |x| [Square::new(x, 0), Square::new(x, height - 1)]);
        rows.chain((0..height).flat_map(move |y| [Square::new(0, y), Square::new(width - 1, y)]))
    }

    /// This board with each tile replaced.
    pub fn mapped(&self, tile: impl Fn(Square, Tile) -> Tile) -> Self {
        Canvas::from(self.clone()).mapped(tile).board
    }

    /// For changes that cannot add a margin.
    pub(super) fn from_trimmed(grid: Grid<Tile>) -> Self {
        Self(grid)
    }
}

fn used_region<'a>(rows: impl Iterator<Item = &'a [Tile]>) -> Option<Region> {
    let is_used = |tile: &Tile| *tile != Tile::Floor;
    let ends = rows.zip(0..).filter_map(|(row, y)| {
        let ends = [row.iter().position(is_used)?, row.iter().rposition(is_used)?];
        Some(ends.map(|x| Square::new(x as i32, y)))
    });
    Region::around(ends.flatten())
}

impl Deref for Board {
    type Target = Grid<Tile>;
    fn deref(&self) -> &Grid<Tile> {
        &self.0
    }
}

/// The rows, with a line end between them.
impl fmt::Display for Board {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.text_rows().collect::<Vec<_>>().join("\n"))
    }
}

impl fmt::Debug for Board {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Board({:?})", self.to_string().replace('\n', "|"))
    }
}

/// A board at some place on an endless floor.
///
/// A board's coordinates shift whenever it grows or shrinks at the top or left. A canvas's do
/// not, so the view, the cursor and the selection stay where they are.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Canvas {
    pub board: Board,
    /// Where the board's top-left square lies.
    pub origin: Square,
}

impl From<Board> for Canvas {
    fn from(board: Board) -> Self {
        Self { board, origin: Square::default() }
    }
}

impl Canvas {
    /// Drops the margin of a grid that lies at `origin` and is no larger than a board.
    fn trimmed(grid: &Grid<Tile>, origin: Square) -> Self {
        match used_region(grid.rows()) {
            Some(used) => Self { board: Board::cut(grid.rows(), used), origin: origin + used.min },
            None => Self { board: Board::default(), origin },
        }
    }

    pub fn at(&self, square: Square) -> Tile {
        self.board.at(square - self.origin)
    }

    pub fn bounds(&self) -> Option<Region> {
        Some(self.board.bounds()?.shifted(self.origin))
    }

    /// This canvas with some tiles replaced, inside the board or beyond it. Later changes win.
    pub fn painted(&self, changes: &[(Square, Tile)]) -> Result<Self, TooLarge> {
        let added = changes.iter().filter(|(_, tile)| *tile != Tile::Floor).map(|&(s, _)| s);
        let corners = self.bounds().into_iter().flat_map(|bounds| [bounds.min, bounds.max]);
        let Some(region) = Region::around(corners.chain(added)) else { return Ok(self.clone()) };
        let (width, height) = (region.width() as usize, region.height() as usize);
        // Changes that move a board erase its old place, so the limit is on the result.
        if width.max(height) > 4 * MAX_SIDE {
            return Err(TooLarge { width, height });
        }
        let mut grid = Grid::from_fn(width, height, |square| self.at(square + region.min));
        for &(square, tile) in changes {
            grid.set(square - region.min, tile);
        }
        let canvas = Self::trimmed(&grid, region.min);
        TooLarge::check(canvas.board.width(), canvas.board.height())?;
        Ok(canvas)
    }

    /// This canvas with each of the board's tiles replaced. Squares are the board's own.
    pub fn mapped(&self, tile: impl Fn(Square, Tile) -> Tile) -> Self {
        let board = &self.board;
        let grid = Grid::from_fn(board.width(), board.height(), |s| tile(s, board.at(s)));
        Self::trimmed(&grid, self.origin)
    }
}
