//! Commands that change a whole board.

use super::Changes;
use crate::puzzle::{Board, Canvas, Grid, Region, Square, Tile};

/// What a new level starts as. It is square, so that every symmetry fits it.
pub fn blank_room() -> Board {
    let region = Region::spanning(Square::new(0, 0), Square::new(7, 7));
    let walls: Changes =
        region.squares().filter(|&s| region.is_edge(s)).map(|s| (s, Tile::Wall)).collect();
    Canvas::default().painted(&walls).unwrap_or_default().board
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Axis {
    Row,
    Column,
}

impl Axis {
    /// Whether the line through `at` meets the region.
    pub fn crosses(self, region: Region, at: Square) -> bool {
        (self.line(region.min)..=self.line(region.max)).contains(&self.line(at))
    }

    /// The step from one line to the next.
    fn across(self) -> Square {
        if self == Self::Row { Square::new(0, 1) } else { Square::new(1, 0) }
    }

    fn line(self, square: Square) -> i32 {
        if self == Self::Row { square.y } else { square.x }
    }
}

/// Repaints the board and the line beyond it.
fn repainted(canvas: &Canvas, tile: impl Fn(Square) -> Tile) -> Changes {
    let squares = canvas.bounds().into_iter().flat_map(|bounds| bounds.grown(1).squares());
    squares.map(|square| (square, tile(square))).collect()
}

/// Opens a row above `at`, or a column left of it. Walls that cross it stay whole.
pub fn insert_line(canvas: &Canvas, axis: Axis, at: Square) -> Changes {
    repainted(canvas, |square| {
        let (here, before) = (canvas.at(square), canvas.at(square - axis.across()));
        match axis.line(square).cmp(&axis.line(at)) {
            std::cmp::Ordering::Less => here,
            std::cmp::Ordering::Equal if here.is_wall() && before.is_wall() => Tile::Wall,
            std::cmp::Ordering::Equal => Tile::Floor,
            std::cmp::Ordering::Greater => before,
        }
    })
}

pub fn delete_line(canvas: &Canvas, axis: Axis, at: Square) -> Changes {
    repainted(canvas, |square| match axis.line(square) < axis.line(at) {
        true => canvas.at(square),
        false => canvas.at(square + axis.across()),
    })
}

/// A pusher that stood on a goal steps to the nearest free square. `None` if there is none.
pub fn swap_boxes_and_goals(canvas: &Canvas) -> Option<Canvas> {
    let (board, area) = (&canvas.board, canvas.board.playing_area());
    let mut swapped = board.map(|tile| match tile {
        Tile::Box => Tile::Goal,
        Tile::Goal | Tile::PusherOnGoal => Tile::Box,
        other => other,
    });
    for pusher in board.find(|tile| tile == Tile::PusherOnGoal) {
        let free = swapped.find(|tile| tile == tile.ground()).filter(|&square| area.at(square));
        let nearest = free.min_by_key(|square| square.distance(pusher))?;
        swapped.set(nearest, swapped.at(nearest).with_pusher());
    }
    Some(canvas.mapped(|square, _| swapped.at(square)))
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Tidy {
    /// Thins the level's own walls, and leaves whatever stands apart from them.
    Walls,
    /// Leaves only the playing area and the walls that touch it.
    Everything,
}

pub fn tidy(canvas: &Canvas, how: Tidy) -> Canvas {
    let board = &canvas.board;
    let interior = board.interior();
    let has_pusher = board.pushers().next().is_some();
    let floor = if how == Tidy::Everything && has_pusher { board.playing_area() } else { interior };
    let touches_floor = Grid::from_fn(board.width(), board.height(), |square| {
        floor.at(square) || square.surroundings().any(|next| floor.at(next))
    });
    let own = board.flood(touches_floor.squares(), |_, to| board.at(to).is_wall());
    canvas.mapped(|square, tile| {
        let is_needed = floor.at(square) || (tile.is_wall() && touches_floor.at(square));
        let is_decoration = !tile.is_wall() || !own.at(square);
        if is_needed || (is_decoration && how == Tidy::Walls) { tile } else { Tile::Floor }
    })
}
