//! Artwork for boards: the built-in skins, and those loaded from files.

use std::collections::HashMap;
use std::fmt;
use std::path::Path;
use std::sync::{Arc, LazyLock, Mutex, PoisonError};

use image::ImageFormat;
use resvg::usvg::Tree;

use super::layout::{Format, Layout};
use super::skin_error::{MAX_SHEET_SIDE, SkinError};
use super::tiles::Tiles;
use super::{Atlas, MAX_TILE, svg};
use crate::capture::PictureFile;

/// Atlases up to this size are kept for thumbnails: 14 MB if every one is used.
const MAX_CACHED_TILE: u32 = 48;
/// The tile size at which a drawing is inspected.
const SURVEY_TILE: u32 = 32;

/// A set of sprites that can be drawn at any size. Clones share the artwork.
#[derive(Clone)]
pub struct Skin(Arc<Shared>);

struct Shared {
    artwork: Artwork,
    small_atlases: Mutex<HashMap<u32, Arc<Atlas>>>,
}

enum Artwork {
    Vector(Box<Tree>, Layout),
    Bitmap(Tiles),
    /// Stands in for a built-in sheet that does not parse, which the tests rule out.
    Blank,
}

impl Skin {
    /// The default: stone walls, wooden crates and a pusher in overalls.
    pub fn workshop() -> Self {
        static SKIN: LazyLock<Skin> =
            LazyLock::new(|| Skin::built_in(include_bytes!("../../assets/skins/workshop.svg")));
        SKIN.clone()
    }

    /// Plain shapes in high contrast, which also print well.
    pub fn flat() -> Self {
        static SKIN: LazyLock<Skin> =
            LazyLock::new(|| Skin::built_in(include_bytes!("../../assets/skins/flat.svg")));
        SKIN.clone()
    }

    /// Reads a PNG, BMP or SVG sheet in the common layout. The file's name does not matter.
    pub fn load(path: &Path) -> Result<Self, SkinError> {
        Artwork::decode(&PictureFile::open(path)?).map(Self::new)
    }

    fn built_in(svg: &[u8]) -> Self {
        Self::new(Artwork::vector(svg).unwrap_or(Artwork::Blank))
    }

    fn new(artwork: Artwork) -> Self {
        Self(Arc::new(Shared { artwork, small_atlases: Mutex::default() }))
    }

    /// Draws every sprite `tile` pixels a side, or as near as 1 to [`MAX_TILE`] allows.
    pub fn atlas(&self, tile: u32) -> Atlas {
        let tile = tile.clamp(1, MAX_TILE);
        let tiles = match &self.0.artwork {
            Artwork::Vector(tree, layout) => {
                let Format { columns, rows } = layout.format;
                Tiles::cut(&svg::rasterise(tree, columns * tile, rows * tile), layout)
            }
            Artwork::Bitmap(tiles) => tiles.resized(tile),
            Artwork::Blank => return Atlas::blank(tile),
        };
        Atlas::new(&tiles, tile)
    }

    /// Like [`Self::atlas`], but a small one is drawn only once.
    pub(super) fn shared_atlas(&self, tile: u32) -> Arc<Atlas> {
        if tile > MAX_CACHED_TILE {
            return Arc::new(self.atlas(tile));
        }
        let mut atlases = self.0.small_atlases.lock().unwrap_or_else(PoisonError::into_inner);
        Arc::clone(atlases.entry(tile).or_insert_with(|| Arc::new(self.atlas(tile))))
    }
}

impl fmt::Debug for Skin {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Skin").finish_non_exhaustive()
    }
}

impl Artwork {
    fn decode(file: &PictureFile) -> Result<Self, SkinError> {
        let bytes = file.bytes();
        match file.format() {
            Some(ImageFormat::Png | ImageFormat::Bmp) => Self::bitmap(file),
            None if bytes.windows(4).any(|window| window == b"<svg") => Self::vector(bytes),
            _ => Err(SkinError::UnknownFormat),
        }
    }

    fn bitmap(file: &PictureFile) -> Result<Self, SkinError> {
        let (width, height) = file.size()?;
        if width.max(height) > MAX_SHEET_SIDE {
            return Err(SkinError::SheetTooLarge { width, height });
        }
        let format = Format::of(width, height)?;
        let sheet = file.decode()?;
        let mut tiles = Tiles::cut(&sheet, &Layout::survey(&sheet, format)?);
        tiles.lift_pieces();
        Ok(Self::Bitmap(tiles))
    }

    fn vector(bytes: &[u8]) -> Result<Self, SkinError> {
        let tree = svg::parse(bytes)?;
        let (width, height) = (tree.size().width(), tree.size().height());
        // A drawing has proportions, but its units need not be whole pixels.
        let format = Format::of_proportions(width, height).ok_or(SkinError::Size {
            width: width.round() as u32,
            height: height.round() as u32,
        })?;
        let sheet = svg::rasterise(&tree, format.columns * SURVEY_TILE, format.rows * SURVEY_TILE);
        Ok(Self::Vector(Box::new(tree), Layout::survey(&sheet, format)?))
    }
}

#[cfg(test)]
mod tests;
