//! Reading pictures in the built-in skins, whose tiles need no guessing.
//!
//! So even a draft comes back as it was: with open walls, decoration, or any number of pushers.

use std::collections::HashMap;

use image::RgbaImage;

use super::cells::Cells;
use super::frame::{Axis, Frame};
use super::look::{Look, Material};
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
/// A square that is further than this from every tile is none.
const FAR: f32 = 50.0;
/// The most frames of a picture that are fitted to the tiles, and the most squares in one. A
/// larger board has edges enough for its grid to be exact.
const MAX_FITS: usize = 6;
const MAX_FITTED: usize = 400;
/// Wall that is thicker than this and runs off the picture is a background of the same colour.
const THICKEST_WALL: i32 = 3;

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

    fn new(board: &Board, cells: &Cells) -> Self {
        let mut examples: Vec<(Tile, Look)> = Vec::new();
        for (square, tile) in board.iter() {
            let look = cells.look(square);
            if !examples
                .iter()
                .any(|(other, example)| *other == tile && example.distance(look) < 1.0)
            {
                examples.push((tile, look.clone()));
            }
        }
        Self(examples)
    }

    /// Where the walls of a board in this skin lie, going by their colour alone. It also takes
    /// something like the pusher, which rules out nearly every other picture.
    fn bounds_in(&self, cells: &Cells) -> Option<Region> {
        let materials = |is_wanted: fn(Tile) -> bool| {
            let examples = self.0.iter().filter(move |(tile, _)| is_wanted(*tile));
            examples.map(|(_, look)| look.material)
        };
        let wall = materials(Tile::is_wall).next()?;
        let bounds = largest_cluster(cells.materials.map(|m| m.middle_distance(&wall) < LOOSE))?;
        let is_pusher = |square| {
            let material = cells.materials.at(square);
            materials(Tile::has_pusher).any(|pusher| pusher.distance(&material) < 2.0 * LOOSE)
        };
        (bounds.width().min(bounds.height()) >= 3 && bounds.squares().any(is_pusher))
            .then_some(bounds)
    }

    /// How far the squares are from being tiles, on average.
    fn misfit(&self, cells: &Cells) -> f32 {
        let misfit = |(square, material): (Square, Material)| {
            let near =
                self.0.iter().filter(|(_, look)| look.material.distance(&material) < FAR / 2.0);
            near.map(|(_, look)| look.distance(cells.look(square))).fold(FAR, f32::min)
        };
        cells.materials.iter().map(misfit).sum::<f32>() / cells.frame.squares() as f32
    }

    /// Shifts and stretches a frame for as long as that makes its squares more like the tiles.
    fn fit(&self, picture: &Raster, frame: Frame) -> Cells {
        let mut best = Cells::cut(picture, frame);
        let mut least = self.misfit(&best);
        if frame.squares() > MAX_FITTED {
            return best;
        }
        for step in [0.1, 0.04] {
            for (is_across, stretches) in
                [(true, false), (false, false), (true, true), (false, true)]
            {
                for step in [step, -step] {
                    for _ in 0..3 {
                        let mut frame = best.frame;
                        let axis = if is_across { &mut frame.across } else { &mut frame.down };
                        let end = axis.at(axis.count as f32 + if stretches { -step } else { step });
                        *axis = Axis::between(axis.at(step), end, axis.count);
                        let cells = Cells::cut(picture, frame);
                        let misfit = self.misfit(&cells);
                        if misfit >= least {
                            break;
                        }
                        (best, least) = (cells, misfit);
                    }
                }
            }
        }
        best
    }

    /// `None` unless the pusher's every square is a tile: another skin may have walls of the same
    /// colour, but not the same pieces.
    fn board(&self, cells: &Cells) -> Option<Grid<Option<Tile>>> {
        let (width, height) = (cells.materials.width(), cells.materials.height());
        let seen = Grid::from_fn(width, height, |square| self.tile(cells.look(square), LOOSE));
        let tiles = seen.map(Option::unwrap_or_default);
        let area = playing_area(&tiles);
        let is_known = area.squares().all(|square| seen.at(square).is_some());
        (is_known && area.count(|is_floor| is_floor) > 1).then_some(seen)
    }
}

pub(super) struct Familiar {
    draw: OwnSkins,
    legends: HashMap<u32, Vec<Legend>>,
    fits_left: usize,
}

impl Familiar {
    pub fn new(draw: OwnSkins) -> Self {
        Self { draw, legends: HashMap::new(), fits_left: MAX_FITS }
    }

    fn legends(&mut self, tile: u32) -> &[Legend] {
        self.legends.entry(tile).or_insert_with(|| {
            let board = Board::parse(SAMPLER).unwrap_or_default();
            let legend = |image| {
                let picture = Raster::from(image);
                Legend::new(&board, &Cells::cut(&picture, flush(&picture, tile as usize)))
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

    fn legends_for(&mut self, frame: Frame) -> &[Legend] {
        let pitch = frame.across.pitch.min(frame.down.pitch).round() as u32;
        self.legends(if pitch < SHARP_TILE { pitch.max(1) } else { 2 * SHARP_TILE })
    }

    /// Reads the largest board among whatever else a grid covers. The grid may be a little off.
    pub fn find(&mut self, picture: &Raster, cells: &Cells) -> Option<(Frame, Grid<Tile>)> {
        let mut fits_left = self.fits_left;
        let found = self.legends_for(cells.frame).iter().find_map(|legend| {
            let bounds = legend.bounds_in(cells)?;
            fits_left = fits_left.checked_sub(1)?;
            let fitted = legend.fit(picture, cells.frame.part(bounds));
            let seen = legend.board(&fitted)?;
            let runs_off = !bounds.grown(1).squares().all(|s| cells.materials.contains(s));
            let (is_background, tiles) =
                (runs_off && has_thick_wall(&seen), seen.map(Option::unwrap_or_default));
            Some((fitted.frame, if is_background { with_thin_walls(&tiles) } else { tiles }))
        });
        self.fits_left = fits_left;
        found
    }

    /// Reads the squares of a frame as they lie.
    pub fn read(&mut self, cells: &Cells) -> Option<Grid<Tile>> {
        let seen = self.legends_for(cells.frame).iter().find_map(|legend| legend.board(cells))?;
        Some(seen.map(Option::unwrap_or_default))
    }
}

fn playing_area(tiles: &Grid<Tile>) -> Grid<bool> {
    tiles.flood(tiles.find(Tile::has_pusher), |_, to| !tiles.at(to).is_wall())
}

fn has_thick_wall(seen: &Grid<Option<Tile>>) -> bool {
    let inside = Region::around(seen.find(|tile| tile.is_some_and(|tile| !tile.is_wall())));
    let is_near = |wall| inside.is_some_and(|inside| inside.grown(THICKEST_WALL).contains(wall));
    !seen.find(|tile| tile == Some(Tile::Wall)).all(is_near)
}

/// The playing area, and the walls that touch it.
fn with_thin_walls(tiles: &Grid<Tile>) -> Grid<Tile> {
    let area = playing_area(tiles);
    Grid::from_fn(tiles.width(), tiles.height(), |square| {
        let is_needed = area.at(square) || square.surroundings().any(|next| area.at(next));
        if is_needed { tiles.at(square) } else { Tile::Floor }
    })
}

/// The grid that fills a picture.
fn flush(picture: &Raster, tile: usize) -> Frame {
    let axis = |length| Axis { start: 0.0, pitch: tile as f32, count: length / tile };
    Frame { across: axis(picture.width()), down: axis(picture.height()) }
}

/// The bounds of the largest set of walls that touch, if only at their corners.
fn largest_cluster(mut walls: Grid<bool>) -> Option<Region> {
    let mut largest = Vec::new();
    for start in walls.squares().collect::<Vec<_>>() {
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
