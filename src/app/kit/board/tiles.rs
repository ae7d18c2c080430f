//! Drawing sprites as one mesh.

use std::rc::Rc;

use egui::epaint::Vertex;
use egui::{Color32, ColorImage, Mesh, Painter, Rect, TextureOptions, pos2};

use super::art::Sheet;
use super::{Art, BoardView, turned_region};
use crate::puzzle::{Grid, Region, Square, Tile};
use crate::render::Sprite;

/// So many squares under this many pixels a side are drawn in one colour each.
const MANY_SQUARES: usize = 12_000;
const SMALL_TILE: f32 = 6.5;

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

    /// A tile by itself, as if it had no neighbours.
    pub fn lone(&mut self, rect: Rect, tile: Tile, on_floor: bool, color: Color32) {
        lone_layers(tile, on_floor).for_each(|sprite| self.sprite(rect, sprite, color));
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
        if squares > MANY_SQUARES && view.tile * view.painter.pixels_per_point() < SMALL_TILE {
            return self.flat_board(view, origin, region, floor, tiles);
        }
        self.mesh.reserve_vertices(squares * 6);
        self.mesh.reserve_triangles(squares * 3);
        let back = view.turn.inverse();
        region.squares().for_each(|square| {
            let rect = view.rect(square + origin);
            // Walls join as they lie on the screen.
            let layers = Sprite::layers(view.turn.offset(square), floor.at(square), |shown| {
                tiles.at(back.offset(shown))
            });
            layers.for_each(|sprite| self.sprite(rect, sprite, Color32::WHITE));
        });
    }

    /// A texture with a pixel a square takes a fiftieth of the memory that its mesh would.
    fn flat_board(
        &self,
        view: &BoardView,
        origin: Square,
        region: Region,
        floor: &Grid<bool>,
        tiles: &Grid<Tile>,
    ) {
        let blend = |under: Color32, sprite| under.blend(self.sheet.colour(sprite));
        let colours = [false, true].map(|on_floor| {
            Tile::ALL.map(|tile| lone_layers(tile, on_floor).fold(Color32::TRANSPARENT, blend))
        });
        let (shown, back) = (turned_region(view.turn, region), view.turn.inverse());
        let size = [shown.width() as usize, shown.height() as usize];
        let mut pixels = Vec::with_capacity(size[0] * size[1]);
        shown
            .squares()
            .map(|s| back.offset(s))
            .for_each(|s| pixels.push(colours[usize::from(floor.at(s))][tiles.at(s) as usize]));
        // egui frees the texture only after it has painted this frame.
        let texture = view.painter.ctx().load_texture(
            "board",
            ColorImage::new(size, pixels),
            TextureOptions::NEAREST,
        );
        let whole = Rect::from_min_max(pos2(0.0, 0.0), pos2(1.0, 1.0));
        view.painter.image(
            texture.id(),
            view.region_rect(region.shifted(origin)),
            whole,
            Color32::WHITE,
        );
    }

    pub fn paint(self, painter: &Painter) {
        painter.add(self.mesh);
    }
}

fn lone_layers(tile: Tile, on_floor: bool) -> impl Iterator<Item = Sprite> {
    let here = Square::default();
    Sprite::layers(here, on_floor, move |square| if square == here { tile } else { Tile::Floor })
}
