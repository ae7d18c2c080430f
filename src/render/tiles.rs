//! A skin's sheet cut into separate images of one size.

use image::{Rgba, RgbaImage};

use super::layout::{Cell, Layout};
use super::pixels::{self, Patch};
use super::sprite::{Sprite, WallPart, WallShape};
use crate::puzzle::{Direction, Grid, Square};

/// In the order of their discriminants.
const WALL_PARTS: [WallPart; 5] =
    [WallPart::FourWay, WallPart::Horizontal, WallPart::Cap, WallPart::Vertical, WallPart::Alone];

/// How far a colour channel may be from the floor's and still pass for it.
const FLOOR_TOLERANCE: u8 = 8;

#[derive(Debug)]
pub struct Tiles {
    side: u32,
    /// In the order of [`Sprite::pieces`].
    pieces: Vec<RgbaImage>,
    walls: [RgbaImage; 5],
}

impl Tiles {
    pub fn cut(sheet: &RgbaImage, layout: &Layout) -> Self {
        let side = sheet.width() / layout.format.columns;
        let pieces = layout.pieces.iter().map(|cell| cell.cut(sheet, side)).collect();
        let wall = |part| Cell::of_wall(part).cut(sheet, side);
        let mut walls = WALL_PARTS.map(wall);
        // A cap only covers a four-way wall's corners, and is clear where they need no covering.
        let (cap, whole) = (wall(WallPart::Cap), Patch::square([0, 0], side));
        walls[WallPart::Cap as usize] = wall(WallPart::FourWay);
        pixels::draw(&mut walls[WallPart::Cap as usize], [0, 0], &cap, whole);
        Self { side, pieces, walls }
    }

    /// Clears the floor that many skins paint around their pieces, or it would slide with them.
    pub fn lift_pieces(&mut self) {
        let [floor, pieces @ ..] = self.pieces.as_mut_slice() else { return };
        let side = self.side as usize;
        let last = side as i32 - 1;
        for piece in pieces {
            let is_floor = Grid::from_fn(side, side, |Square { x, y }| {
                let place = (x as u32, y as u32);
                let mut channels = piece[place].0.into_iter().zip(floor[place].0);
                channels.all(|(a, b)| a.abs_diff(b) <= FLOOR_TOLERANCE)
            });
            let rim = is_floor.squares().filter(|s| s.x.min(s.y) == 0 || s.x.max(s.y) == last);
            for Square { x, y } in is_floor.flood(rim, |_, to| is_floor.at(to)).squares() {
                piece[(x as u32, y as u32)] = Rgba([0; 4]);
            }
        }
    }

    /// Tiles are scaled one by one, so that none takes colour from its neighbour on the sheet.
    pub fn resized(&self, side: u32) -> Self {
        let resize = |image| pixels::resize(image, side, side);
        let pieces = self.pieces.iter().map(resize).collect();
        Self { side, pieces, walls: self.walls.each_ref().map(resize) }
    }

    /// Copies a sprite into `target`.
    pub fn stamp(&self, sprite: Sprite, target: &mut RgbaImage, at: [u32; 2]) {
        if let Sprite::Wall(shape) = sprite {
            self.stamp_wall(shape, target, at);
        } else {
            let whole = Patch::square([0, 0], self.side);
            pixels::copy(target, at, &self.pieces[sprite.index()], whole);
        }
    }

    fn stamp_wall(&self, shape: WallShape, target: &mut RgbaImage, at: [u32; 2]) {
        let (near, far) = (self.side / 2, self.side.div_ceil(2));
        for (along, y, height) in [(Direction::Up, 0, near), (Direction::Down, near, far)] {
            for (across, x, width) in [(Direction::Left, 0, near), (Direction::Right, near, far)] {
                let part = &self.walls[shape.quarter(across, along) as usize];
                let quarter = Patch { origin: [x, y], size: [width, height] };
                pixels::copy(target, [at[0] + x, at[1] + y], part, quarter);
            }
        }
    }
}
