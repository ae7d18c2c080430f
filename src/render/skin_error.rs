//! The limits on a skin's file, and why one is refused.

use crate::capture::DecodeError;

pub const MAX_SHEET_SIDE: u32 = 8192;
/// Drawing takes stack, and often a layer of pixels, for each level.
pub const MAX_NESTING: usize = 64;

/// Why a file cannot be used as a skin.
#[derive(Debug, thiserror::Error)]
pub enum SkinError {
    #[error(transparent)]
    Decode(#[from] DecodeError),
    #[error("a sheet of {width}×{height} pixels is over the limit of {MAX_SHEET_SIDE} a side")]
    SheetTooLarge { width: u32, height: u32 },
    #[error("this is not a PNG, BMP or SVG picture")]
    UnknownFormat,
    #[error("the SVG picture is damaged: {0}")]
    Svg(#[from] resvg::usvg::Error),
    #[error("the SVG picture has groups, masks or patterns more than {MAX_NESTING} deep")]
    TooDeep,
    #[error(
        "this picture is not a skin: {width}×{height} pixels do not divide into square tiles, \
         four to a row in at least four rows"
    )]
    Size { width: u32, height: u32 },
    #[error("this picture is not a skin: it is not a sheet of separate tiles")]
    NoTiles,
    #[error("this picture is not a skin: it has no tile for the {0}")]
    Missing(&'static str),
}
