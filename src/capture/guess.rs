//! From readings of a room to guesses at the whole board.

use super::cells::Cells;
use super::outline::whole_board;
use super::reading::{RIVALRY, Reading};
use super::rooms::common_materials;
use crate::puzzle::{Grid, Region, Tile};

/// How many readings are kept for mending to choose from.
const MAX_GUESSES: usize = 40;

/// A tile for each square of a frame.
pub(super) struct Guess {
    pub tiles: Grid<Tile>,
    pub unsure: Grid<bool>,
}

impl Guess {
    pub fn sure(tiles: Grid<Tile>) -> Self {
        Self { unsure: tiles.blank(), tiles }
    }

    pub fn part(&self, region: Region) -> Self {
        let (width, height) = (region.width() as usize, region.height() as usize);
        Self {
            tiles: Grid::from_fn(width, height, |square| self.tiles.at(square + region.min)),
            unsure: Grid::from_fn(width, height, |square| self.unsure.at(square + region.min)),
        }
    }
}

/// The readings of the same room as the best.
pub(super) fn guesses<'a>(
    readings: &'a [Reading],
    cells: &'a Cells,
) -> impl Iterator<Item = Guess> + 'a {
    let is_rival = |reading: &&Reading| {
        reading.grid == readings[0].grid
            && reading.bounds.intersection(readings[0].bounds).is_some()
    };
    readings.iter().filter(is_rival).take(MAX_GUESSES).enumerate().map(move |(rank, reading)| {
        let tiles = whole_board(reading, cells);
        let mut unsure = tiles.blank();
        reading.doubtful.iter().for_each(|&square| unsure.set(square, true));
        // A later reading is shown only when the user has ruled out those before it.
        let rivals = readings.iter().filter(is_rival).filter(|_| rank == 0);
        for rival in rivals.take_while(|rival| rival.score > reading.score - RIVALRY) {
            let both =
                rival.bounds.intersection(reading.bounds).into_iter().flat_map(Region::squares);
            both.filter(|&s| rival.at(s) != reading.at(s)).for_each(|s| unsure.set(s, true));
        }
        if tiles.count(Tile::has_box) != tiles.count(Tile::has_goal) {
            tiles.find(|tile| tile.has_box() || tile.has_goal()).for_each(|s| unsure.set(s, true));
        }
        // That goal was never seen, only missed in the count.
        tiles.find(|tile| tile == Tile::PusherOnGoal).for_each(|square| unsure.set(square, true));
        Guess { tiles, unsure }
    })
}

/// For a frame with no room in it: the commonest material of its edge is taken for wall.
pub(super) fn walls_alone(cells: &Cells) -> Guess {
    const SAME_MATERIAL: f32 = 12.0;
    let materials = &cells.materials;
    let on_edge = |square| materials.bounds().is_some_and(|bounds| bounds.is_edge(square));
    let wall = common_materials(materials).into_iter().max_by_key(|wall| {
        materials
            .find(|material| material.distance(wall) < SAME_MATERIAL)
            .filter(|&s| on_edge(s))
            .count()
    });
    let is_wall =
        materials.map(|material| wall.is_some_and(|w| material.distance(&w) < SAME_MATERIAL));
    Guess {
        tiles: is_wall.map(|is_wall| if is_wall { Tile::Wall } else { Tile::Floor }),
        unsure: is_wall.map(|is_wall| !is_wall),
    }
}
