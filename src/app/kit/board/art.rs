//! The chosen skin as textures.

use std::rc::Rc;

use egui::{Color32, Context, Rect, TextureHandle, TextureId, Vec2, pos2};

use crate::app::kit::icons::upload;
use crate::render::{Atlas, Skin, SkinError, Sprite};
use crate::store::SkinChoice;

/// An atlas on the graphics card.
pub struct Sheet {
    atlas: Atlas,
    texture: TextureHandle,
    /// One pixel, as a share of the texture.
    pixel: Vec2,
}

impl Sheet {
    pub fn texture(&self) -> TextureId {
        self.texture.id()
    }

    /// The mean of a sprite's pixels.
    pub fn colour(&self, sprite: Sprite) -> Color32 {
        let ([left, top], side) = (self.atlas.origin(sprite), self.atlas.tile);
        let mut sums = [0; 4];
        for n in 0..side * side {
            let [r, g, b, a] = self.atlas.image.get_pixel(left + n % side, top + n / side).0;
            let pixel = Color32::from_rgba_unmultiplied(r, g, b, a).to_array();
            sums.iter_mut().zip(pixel).for_each(|(sum, part)| *sum += u32::from(part));
        }
        let [r, g, b, a] = sums.map(|sum| (sum / (side * side)) as u8);
        Color32::from_rgba_premultiplied(r, g, b, a)
    }

    #[inline]
    pub fn uv(&self, sprite: Sprite) -> Rect {
        let [x, y] = self.atlas.origin(sprite);
        let min = pos2(x as f32 * self.pixel.x, y as f32 * self.pixel.y);
        Rect::from_min_size(min, self.pixel * self.atlas.tile as f32)
    }
}

pub struct Art {
    skin: Skin,
    /// The sizes that were used last, the latest at the end.
    sheets: Vec<Rc<Sheet>>,
}

impl Default for Art {
    fn default() -> Self {
        Self::new(Skin::workshop())
    }
}

impl Art {
    const MOST_SHEETS: usize = 5;

    pub fn new(skin: Skin) -> Self {
        Self { skin, sheets: Vec::new() }
    }

    pub fn load(choice: &SkinChoice) -> Result<Skin, SkinError> {
        match choice {
            SkinChoice::Workshop => Ok(Skin::workshop()),
            SkinChoice::Flat => Ok(Skin::flat()),
            SkinChoice::File(path) => Skin::load(path),
        }
    }

    pub fn skin(&self) -> &Skin {
        &self.skin
    }

    /// The sprites drawn for squares of `side` points, so that they are sharp.
    pub fn sheet(&mut self, ctx: &Context, side: f32) -> Rc<Sheet> {
        let tile = ((side * ctx.pixels_per_point()).round() as u32).max(1);
        let known = self.sheets.iter().position(|sheet| sheet.atlas.tile == tile);
        let sheet = known.map(|index| self.sheets.remove(index)).unwrap_or_else(|| {
            let atlas = self.skin.atlas(tile);
            let texture = upload(ctx, &atlas.image);
            Rc::new(Sheet { pixel: Vec2::splat(1.0) / texture.size_vec2(), atlas, texture })
        });
        self.sheets.drain(..self.sheets.len().saturating_sub(Self::MOST_SHEETS - 1));
        self.sheets.push(Rc::clone(&sheet));
        sheet
    }
}
