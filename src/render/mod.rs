//! Skins, and boards as images.
//!
//! A [`Skin`] is artwork of no fixed size. Its [`Atlas`] holds every [`Sprite`] at one size, and
//! is what the window, the thumbnails and the exported pictures are all drawn from.

mod animation;
mod atlas;
mod contact_sheet;
mod gif_writer;
mod layout;
mod lettering;
mod picture;
mod pixels;
mod skin;
mod skin_error;
mod sprite;
mod svg;
mod tiles;

pub use animation::animation;
pub use atlas::{Atlas, MAX_TILE};
pub use contact_sheet::contact_sheet;
pub use picture::{PictureError, board_image, in_own_skins, picture, png, thumbnail};
pub use skin::Skin;
pub use skin_error::SkinError;
pub use sprite::Sprite;
pub use svg::svg_image;
