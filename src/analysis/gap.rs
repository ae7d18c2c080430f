//! Finding the hole in a level's walls.
//!
//! Any line of squares between the pusher and the edge would do as "the gap". This picks the one
//! that a person would point at: the outside reaches as far as there are no walls on two opposite
//! sides, and then on into each opening for as long as that narrows.

use super::walks::shortest_way;
use crate::puzzle::{Board, Grid, Square};

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Gap {
    /// Walls here would shut the pushers in.
    pub squares: Vec<Square>,
    /// The pusher's shortest way out, from its own square to one beyond the board.
    pub way_out: Vec<Square>,
    /// Where to put walls: the gap, or just outside it where a piece stands in it.
    pub plug: Vec<Square>,
    /// What the pushers would be left with.
    pub inside: Grid<bool>,
}

pub(super) fn find_gap(board: &Board, area: &Grid<bool>) -> Option<Gap> {
    if !board.edge().any(|square| area.at(square)) {
        return None;
    }
    let mut outside = open_field(board, area);
    narrow_openings(board, area, &mut outside);
    let is_out = |square: Square| outside.at(square) || !board.contains(square);
    let borders_outside = |square: Square| square.neighbours().into_iter().any(is_out);
    let mut inside = area.flood(board.pushers(), |from, to| {
        let is_plugged = borders_outside(from) && !board.at(from).has_piece();
        area.at(to) && !is_out(to) && !is_plugged
    });
    let squares: Vec<_> = inside.squares().filter(|&square| borders_outside(square)).collect();
    let mut plug = Vec::new();
    for &square in &squares {
        if board.at(square).has_piece() {
            plug.extend(square.neighbours().into_iter().filter(|&next| is_out(next)));
        } else {
            plug.push(square);
            inside.set(square, false);
        }
    }
    let way_out = board.pushers().find_map(|pusher| way_out(board, area, pusher))?;
    Some(Gap { squares, way_out, plug, inside })
}

/// The floor that is plainly outside: joined to the edge, and not between two walls.
fn open_field(board: &Board, area: &Grid<bool>) -> Grid<bool> {
    let mut rows = vec![(i32::MAX, i32::MIN); board.height()];
    let mut columns = vec![(i32::MAX, i32::MIN); board.width()];
    // Pieces count as walls, so that a half-drawn room around them is not taken for outside.
    for Square { x, y } in board.find(|tile| tile.is_wall() || tile.has_piece()) {
        let (row, column) = (&mut rows[y as usize], &mut columns[x as usize]);
        *row = (row.0.min(x), row.1.max(x));
        *column = (column.0.min(y), column.1.max(y));
    }
    let is_open = |square @ Square { x, y }| {
        let within = |(first, last), at| first <= at && at <= last;
        area.at(square) && !within(rows[y as usize], x) && !within(columns[x as usize], y)
    };
    area.flood(board.edge().filter(|&square| is_open(square)), |_, to| is_open(to))
}

/// Extends the outside into each opening, up to where that is first at its narrowest.
fn narrow_openings(board: &Board, area: &Grid<bool>, outside: &mut Grid<bool>) {
    let borders_outside = |square: Square| {
        let is_out = |next: &Square| outside.at(*next) || !board.contains(*next);
        !outside.at(square) && square.neighbours().iter().any(is_out)
    };
    let frontier: Vec<_> = area.squares().filter(|&square| borders_outside(square)).collect();
    let mut unclaimed: Grid<bool> = area.blank();
    let mut seen = outside.clone();
    for &square in &frontier {
        unclaimed.set(square, true);
        seen.set(square, true);
    }
    for start in frontier {
        let mut layer = Vec::new();
        let mut pending = vec![start];
        while let Some(square) = pending.pop() {
            if unclaimed.at(square) {
                unclaimed.set(square, false);
                layer.push(square);
                pending.extend(square.surroundings());
            }
        }
        let mut passed = Vec::new();
        while !layer.is_empty() && !layer.iter().any(|&square| board.at(square).has_piece()) {
            let mut next = Vec::new();
            for square in layer.iter().flat_map(|square| square.neighbours()) {
                if area.at(square) && !seen.at(square) {
                    seen.set(square, true);
                    next.push(square);
                }
            }
            let width = layer.len();
            passed.append(&mut layer);
            if next.len() > width {
                break;
            } else if next.len() < width {
                passed.drain(..).for_each(|square| outside.set(square, true));
            }
            layer = next;
        }
    }
}

fn way_out(board: &Board, area: &Grid<bool>, pusher: Square) -> Option<Vec<Square>> {
    let beyond = |square: Square| square.neighbours().into_iter().find(|&s| !board.contains(s));
    let way = |is_free: &dyn Fn(Square) -> bool| {
        shortest_way(area, pusher, is_free, |s| beyond(s).is_some())
    };
    // Round the boxes, if there is such a way.
    let way = way(&|s| area.at(s) && !board.at(s).has_box()).or_else(|| way(&|s| area.at(s)))?;
    let mut squares = vec![pusher];
    for direction in way {
        squares.push(squares.last()?.step(direction));
    }
    squares.push(beyond(*squares.last()?)?);
    Some(squares)
}
