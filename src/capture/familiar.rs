//! Reading pictures in the built-in skins, whose tiles need no guessing.
//!
//! So even a draft comes back as it was: with open walls, decoration, or any number of pushers.

use std::collections::HashMap;

use image::RgbaImage;

use super::cells::Cells;
use super::frame::{Axis, Frame};
use super::look::Look;
use super::raster::Raster;
use crate::puzzle::{Board, Grid, MAX_SIDE, Region, Square, Tile};

/// Draws a board in each built-in skin, at so many pixels a square.
pub type OwnSkins = fn(&Board, u32) -> Vec<RgbaImage>;

/// Every tile, inside the walls and outside, and walls with most kinds of join.
const SAMPLER: &str = "#########-#|#-.$*@+##--|#-#-##--###|###-##--#--|###########|-.$*-#-###-";
/// From this size up, tiles look the same at every size.
const SHARP_TILE: u32 = 24;
/// How far a square may be from its tile in an exported picture, and in a copy of one that was
/// scaled or compressed.
const EXACT: f32 = 6.0;
const LOOSE: f32 = 14.0;

/// One skin's tiles.
struct Legend(Vec<(Tile, Look)>);

impl Legend {
    fn tile(&self, look: &Look, tolerance: f32) -> Option<Tile> {
        let near = self.0.iter().filter_map(|(tile, example)| {
            let is_near = look.material.middle_distance(&example.material) < tolerance;
            let middle =
                is_near.then(|| look.middle_distance(example)).filter(|&d| d < tolerance)?;
            Some((middle + look.distance(example), *tile))
        });
        near.min_by(|a, b| a.0.total_cmp(&b.0)).map(|(_, tile)| tile)
    }

    fn has_walls_in(&self, cells: &Cells) -> bool {
        let wall = self.0.iter().find(|(tile, _)| tile.is_wall()).map(|(_, look)| look.material);
        wall.is_some_and(|wall| cells.materials.count(|m| m.middle_distance(&wall) < LOOSE) >= 8)
    }
}

pub(super) struct Familiar {
    draw: OwnSkins,
    legends: HashMap<u32, Vec<Legend>>,
}

impl Familiar {
    pub fn new(draw: OwnSkins) -> Self {
        Self { draw, legends: HashMap::new() }
    }

    fn legends(&mut self, tile: u32) -> &[Legend] {
        self.legends.entry(tile).or_insert_with(|| {
            let board = Board::parse(SAMPLER).unwrap_or_default();
            let legend = |image| {
                let picture = Raster::from(image);
                let cells = Cells::cut(&picture, flush(&picture, tile as usize));
                Legend(
                    board.iter().map(|(square, tile)| (tile, cells.look(square).clone())).collect(),
                )
            };
            (self.draw)(&board, tile).into_iter().map(legend).collect()
        })
    }

    /// Reads a picture that is a board and nothing else, as it was exported.
    pub fn exported(&mut self, picture: &Raster) -> Option<(Frame, Grid<Tile>)> {
        let (width, height) = (picture.width(), picture.height());
        let sizes = (width.max(height).div_ceil(MAX_SIDE).max(1)..=width.min(height)).rev();
        sizes.filter(|size| width % size == 0 && height % size == 0).find_map(|size| {
            let frame = flush(picture, size);
            let read = |legend: &Legend| {
                let mut tiles = Grid::new(frame.across.count, frame.down.count);
                // Row by row, since any other picture fails at once.
                for (row, y) in tiles.rows_mut().zip(0..) {
                    let ends = [0, row.len() as i32 - 1].map(|x| Square::new(x, y));
                    let cells = Cells::cut(picture, frame.part(Region::spanning(ends[0], ends[1])));
                    for (tile, x) in row.iter_mut().zip(0..) {
                        *tile = legend.tile(cells.look(Square::new(x, 0)), EXACT)?;
                    }
                }
                // One flat colour is not a board, though it may be that of a wall.
                let first = tiles.at(Square::default());
                (tiles.count(|tile| tile != first) > 0).then_some((frame, tiles))
            };
            self.legends((size as u32).min(2 * SHARP_TILE)).iter().find_map(read)
        })
    }

    /// Reads the largest board among whatever else a grid covers.
    pub fn find(&mut self, cells: &Cells) -> Option<Grid<Tile>> {
        let pitch = cells.frame.across.pitch.min(cells.frame.down.pitch).round() as u32;
        let legends = self.legends(if pitch < SHARP_TILE { pitch.max(1) } else { 2 * SHARP_TILE });
        legends.iter().filter(|legend| legend.has_walls_in(cells)).find_map(|legend| {
            let (width, height) = (cells.materials.width(), cells.materials.height());
            let seen =
                Grid::from_fn(width, height, |square| legend.tile(cells.look(square), LOOSE));
            let bounds = largest_walls(&seen)?;
            let tile = |square| seen.at(square).filter(|_| bounds.contains(square));
            let tiles = Grid::from_fn(width, height, |square| tile(square).unwrap_or_default());
            // Another skin may have walls of the same colour, but not the same pieces.
            let pushers: Vec<_> = tiles.find(Tile::has_pusher).collect();
            let area = tiles.flood(pushers, |_, to| !tiles.at(to).is_wall());
            let is_known = area.squares().all(|square| tile(square).is_some());
            (is_known && area.count(|is_floor| is_floor) > 1).then_some(tiles)
        })
    }
}

/// The grid that fills a picture.
fn flush(picture: &Raster, tile: usize) -> Frame {
    let axis = |length| Axis { start: 0.0, pitch: tile as f32, count: length / tile };
    Frame { across: axis(picture.width()), down: axis(picture.height()) }
}

/// The bounds of the largest set of walls that touch, if only at their corners.
fn largest_walls(tiles: &Grid<Option<Tile>>) -> Option<Region> {
    let mut walls = tiles.map(|tile| tile == Some(Tile::Wall));
    let mut largest = Vec::new();
    for start in tiles.find(|tile| tile == Some(Tile::Wall)) {
        let (mut pending, mut set) = (vec![start], Vec::new());
        while let Some(square) = pending.pop() {
            if walls.at(square) {
                walls.set(square, false);
                set.push(square);
                pending.extend(square.surroundings());
            }
        }
        if set.len() > largest.len() {
            largest = set;
        }
    }
    Region::around(largest)
        .filter(|bounds| bounds.width().max(bounds.height()) as usize <= MAX_SIDE)
}
