//! What lies around a room: the corners of its walls, thick walls and decoration.

use super::cells::Cells;
use super::reading::Reading;
use crate::puzzle::{Grid, Square, Tile};

/// Beyond the room nothing vouches for a square but its look, so it has to be this near.
const SAME_LOOK: f32 = 8.0;

/// A tile for every square of the grid. Bare floor stands for whatever is not of the level.
pub(super) fn whole_board(reading: &Reading, cells: &Cells) -> Grid<Tile> {
    let (width, height) = (cells.materials.width(), cells.materials.height());
    let bounds = reading.bounds;
    let read = Grid::from_fn(width, height, |square| reading.at(square));
    let room = read.flood(read.find(Tile::has_piece), |_, to| !read.at(to).is_wall());
    let is_beside = |square: Square| square.neighbours().iter().any(|&next| room.at(next));
    let is_at_corner = |square: Square| square.surroundings().any(|next| room.at(next));

    // One square of each look that the room or its walls have.
    let mut examples: Vec<Square> = Vec::new();
    let example_of = |examples: &[Square], square: Square| {
        let distance = |&other: &Square| (cells.look(other).distance(cells.look(square)), other);
        let nearest = examples.iter().map(distance).min_by(|a, b| a.0.total_cmp(&b.0));
        nearest.filter(|&(distance, _)| distance < SAME_LOOK).map(|(_, example)| read.at(example))
    };
    for square in bounds.squares().filter(|&square| room.at(square) || is_beside(square)) {
        if example_of(&examples, square) != Some(read.at(square)) {
            examples.push(square);
        }
    }

    let (wall, tolerance) = reading.wall;
    let is_wall = |square: Square| cells.materials.at(square).distance(&wall) < tolerance;
    // Where the whole background is drawn as wall, the level keeps only what it needs.
    let beyond = bounds.grown(1);
    let mut around = beyond.squares().filter(|&s| beyond.is_edge(s) && read.contains(s)).peekable();
    let is_backdrop = around.peek().is_some() && {
        let (walls, others): (Vec<_>, Vec<_>) = around.partition(|&square| is_wall(square));
        walls.len() > 2 * others.len()
    };
    Grid::from_fn(width, height, |square| {
        if room.at(square) || is_beside(square) {
            read.at(square)
        } else if is_at_corner(square) && is_wall(square) {
            Tile::Wall
        } else if is_backdrop || !bounds.contains(square) {
            Tile::Floor
        } else {
            example_of(&examples, square).filter(|tile| !tile.has_pusher()).unwrap_or_default()
        }
    })
}
