//! Finding areas that one material encloses.
//!
//! Each common material is tried as the wall. Squares join up in order of how unlike it they are.
//! An area that stays the same while the bar is lowered a good way, and does not reach the edge of
//! the frame, may be a room.

use super::look::Material;
use crate::puzzle::{Grid, MAX_SIDE, Region, Square};

/// How many materials are tried as the wall.
const WALLS_TRIED: usize = 12;
/// The commonest are also tried in pairs, since a level may be bounded by both trees and rocks.
const WALLS_PAIRED: usize = 5;
const MAX_SQUARES_FOR_PAIRS: usize = 1500;
/// Materials within this distance count as one.
const SAME_MATERIAL: f32 = 7.0;
const MIN_SQUARES: usize = 4;
const MAX_SQUARES: usize = 10_000;

pub(super) struct Room {
    /// In reading order.
    pub squares: Vec<Square>,
    /// The walls that the squares touch at a side.
    pub walls: Vec<Square>,
    /// The squares and the walls around them.
    pub bounds: Region,
    /// The squares, within `bounds`.
    pub area: Grid<bool>,
    pub wall: Material,
    /// Within this distance of `wall`, a square is more like it than any of the room's is.
    pub tolerance: f32,
}

/// Largest first.
pub(super) fn rooms(materials: &Grid<Material>) -> Vec<Room> {
    let distances = |wall: &Material| materials.map(|material| material.distance(wall));
    let mut trials: Vec<_> = common_materials(materials).iter().map(distances).collect();
    let (width, height) = (materials.width(), materials.height());
    if width * height <= MAX_SQUARES_FOR_PAIRS {
        let paired = trials.len().min(WALLS_PAIRED);
        for (a, b) in (0..paired).flat_map(|b| (0..b).map(move |a| (a, b))) {
            trials.push(Grid::from_fn(width, height, |s| trials[a].at(s).min(trials[b].at(s))));
        }
    }
    let mut areas: Vec<_> = trials.iter().flat_map(enclosed).collect();
    areas.sort_unstable_by(|a, b| b.len().cmp(&a.len()).then_with(|| a.cmp(b)));
    areas.dedup();
    areas.into_iter().filter_map(|squares| Room::new(squares, materials)).collect()
}

/// Most common first.
pub(super) fn common_materials(materials: &Grid<Material>) -> Vec<Material> {
    /// A photograph would start a new kind at every square.
    const MAX_KINDS: usize = 200;
    let mut kinds: Vec<Vec<Material>> = Vec::new();
    for (_, material) in materials.iter() {
        match kinds.iter().position(|kind| kind[0].distance(&material) < SAME_MATERIAL) {
            Some(index) => {
                kinds[index].push(material);
                // Common kinds drift to the front, where they are found soonest and never dropped.
                if index > 0 && kinds[index].len() > kinds[index / 2].len() {
                    kinds.swap(index, index / 2);
                }
            }
            None => {
                if kinds.len() == MAX_KINDS {
                    kinds.sort_by_key(|kind| std::cmp::Reverse(kind.len()));
                    kinds.truncate(MAX_KINDS / 2);
                }
                kinds.push(vec![material]);
            }
        }
    }
    kinds.sort_by_key(|kind| std::cmp::Reverse(kind.len()));
    let common = kinds.iter().take(WALLS_TRIED).filter(|kind| kind.len() >= 3);
    common.map(|kind| Material::typical(kind)).collect()
}

/// Squares that have joined up. Their leader holds the figures for all.
#[derive(Clone, Copy)]
struct Area {
    /// The square that this one has joined, or else itself.
    leader: usize,
    /// The members form a ring.
    next: usize,
    size: usize,
    /// The least of the members' distances from the wall.
    nearest: f32,
    is_open: bool,
}

fn leader(areas: &mut [Area], mut index: usize) -> usize {
    while areas[index].leader != index {
        areas[index].leader = areas[areas[index].leader].leader;
        index = areas[index].leader;
    }
    index
}

/// The lasting areas, given each square's distance from the wall.
fn enclosed(distances: &Grid<f32>) -> Vec<Vec<Square>> {
    let (width, height) = (distances.width(), distances.height());
    let square_of = |index: usize| Square::new((index % width) as i32, (index / width) as i32);
    let alone = |(index, (square, nearest)): (usize, (Square, f32))| {
        let (x, y) = (square.x as usize, square.y as usize);
        let is_open = x == 0 || y == 0 || x + 1 == width || y + 1 == height;
        Area { leader: index, next: index, size: 0, nearest, is_open }
    };
    let mut areas: Vec<_> = distances.iter().enumerate().map(alone).collect();
    // Distances are never negative, so their bits sort as they do.
    let key =
        |(index, area): (usize, &Area)| u64::from(area.nearest.to_bits()) << 32 | index as u64;
    let mut order: Vec<_> = areas.iter().enumerate().map(key).collect();
    order.sort_unstable();

    let mut found = Vec::new();
    for index in order.into_iter().rev().map(|key| key as u32 as usize) {
        let distance = areas[index].nearest;
        areas[index].size = 1;
        // A step off one end of a row lands on the far end of another. Both are open anyway.
        for next in [index.wrapping_sub(1), index + 1, index.wrapping_sub(width), index + width] {
            if areas.get(next).is_none_or(|area| area.size == 0) {
                continue;
            }
            let (own, other) = (leader(&mut areas, index), leader(&mut areas, next));
            if own == other {
                continue;
            }
            let (a, b) = (areas[own], areas[other]);
            let is_lasting = b.nearest > 1.2 * distance + 2.0;
            if is_lasting && !b.is_open && (MIN_SQUARES..=MAX_SQUARES).contains(&b.size) {
                let ring = std::iter::successors(Some(other), |&member| Some(areas[member].next));
                let mut squares: Vec<_> = ring.take(b.size).map(square_of).collect();
                squares.sort_unstable();
                found.push(squares);
            }
            let leader = if a.size > b.size { own } else { other };
            let (size, is_open) = (a.size + b.size, a.is_open || b.is_open);
            areas[own] = Area { leader, next: b.next, size, nearest: distance, is_open };
            areas[other] = Area { next: a.next, ..areas[own] };
        }
    }
    found
}

impl Room {
    fn new(squares: Vec<Square>, materials: &Grid<Material>) -> Option<Self> {
        let bounds = Region::around(squares.iter().copied())?.grown(1);
        if bounds.width().max(bounds.height()) as usize > MAX_SIDE {
            return None;
        }
        let mut area = Grid::new(bounds.width() as usize, bounds.height() as usize);
        squares.iter().for_each(|&square| area.set(square - bounds.min, true));
        let is_wall = |&s: &Square| !area.at(s) && s.neighbours().iter().any(|&next| area.at(next));
        let walls = area.iter().map(|(square, _)| square).filter(is_wall);
        let walls: Vec<_> = walls.map(|square| square + bounds.min).collect();
        let wall = Material::typical(&walls.iter().map(|&s| materials.at(s)).collect::<Vec<_>>());
        let distance = |&square: &Square| materials.at(square).distance(&wall);
        let furthest_wall = walls.iter().map(distance).fold(0.0, f32::max);
        let nearest_floor = squares.iter().map(distance).fold(f32::MAX, f32::min);
        let tolerance = (furthest_wall.min(nearest_floor) + nearest_floor) / 2.0;
        Some(Self { squares, walls, bounds, area, wall, tolerance })
    }

    pub fn contains(&self, square: Square) -> bool {
        self.area.at(square - self.bounds.min)
    }
}
