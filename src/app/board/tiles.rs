//! Drawing sprites as one mesh.

use std::rc::Rc;

use egui::epaint::Vertex;
use egui::{Color32, Mesh, Painter, Rect};

use super::art::Sheet;
use super::{Art, BoardView};
use crate::puzzle::{Grid, Square, Tile};
use crate::render::{Sprite, WallShape};

pub struct Tiles {
    sheet: Rc<Sheet>,
    mesh: Mesh,
}

impl Tiles {
    /// For squares of `side` points.
    pub fn new(art: &mut Art, ctx: &egui::Context, side: f32) -> Self {
        let sheet = art.sheet(ctx, side);
        Self { mesh: Mesh::with_texture(sheet.texture()), sheet }
    }

    #[inline]
    pub fn sprite(&mut self, rect: Rect, sprite: Sprite, color: Color32) {
        let (uv, first) = (self.sheet.uv(sprite), self.mesh.vertices.len() as u32);
        self.mesh.indices.extend_from_slice(&[0, 1, 2, 2, 1, 3].map(|corner| first + corner));
        self.mesh.vertices.extend_from_slice(&[
            Vertex { pos: rect.left_top(), uv: uv.left_top(), color },
            Vertex { pos: rect.right_top(), uv: uv.right_top(), color },
            Vertex { pos: rect.left_bottom(), uv: uv.left_bottom(), color },
            Vertex { pos: rect.right_bottom(), uv: uv.right_bottom(), color },
        ]);
    }

    /// A tile without the floor under it. `shape` is asked only for a wall.
    #[inline]
    pub fn tile(
        &mut self,
        rect: Rect,
        tile: Tile,
        shape: impl FnOnce() -> WallShape,
        color: Color32,
    ) {
        let on_goal = tile.has_goal();
        if on_goal {
            self.sprite(rect, Sprite::Goal, color);
        }
        match tile {
            Tile::Floor | Tile::Goal => {}
            Tile::Wall => self.sprite(rect, Sprite::Wall(shape()), color),
            Tile::Box | Tile::BoxOnGoal => self.sprite(rect, Sprite::Box { on_goal }, color),
            Tile::Pusher | Tile::PusherOnGoal => {
                self.sprite(rect, Sprite::Pusher { facing: None, on_goal }, color)
            }
        }
    }

    /// The visible part of a grid of tiles that lies at `origin`.
    pub fn board(
        &mut self,
        view: &BoardView,
        origin: Square,
        floor: &Grid<bool>,
        tiles: &Grid<Tile>,
    ) {
        let visible = view.visible().shifted(-origin);
        let Some(region) = tiles.bounds().and_then(|bounds| bounds.intersection(visible)) else {
            return;
        };
        let squares = (region.width() * region.height()) as usize;
        self.mesh.reserve_vertices(squares * 8);
        self.mesh.reserve_triangles(squares * 4);
        region.squares().for_each(|square| {
            let rect = view.rect(square + origin);
            if floor.at(square) {
                self.sprite(rect, Sprite::Floor, Color32::WHITE);
            }
            let shape = || WallShape::at(square, |next| tiles.at(next).is_wall());
            self.tile(rect, tiles.at(square), shape, Color32::WHITE);
        });
    }

    pub fn paint(self, painter: &Painter) {
        painter.add(self.mesh);
    }
}
