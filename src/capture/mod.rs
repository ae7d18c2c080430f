//! A board from a picture. `docs/pictures.md` describes the method.

mod cells;
mod decode;
mod draft;
mod familiar;
mod frame;
mod guess;
mod habits;
mod look;
mod meaning;
mod outline;
mod phase;
mod pitch;
mod raster;
mod reading;
mod rooms;
mod search;
mod survey;
#[cfg(test)]
mod tests;

pub use decode::{
    DecodeError, MAX_MEGAPIXELS, MAX_PICTURE_SIDE, PictureFile, check_limits, is_picture_file,
    is_within_limits,
};
pub use draft::Capture;
pub use frame::{Axis, Frame};
pub use raster::Raster;
pub use search::{capture, capture_around, capture_within};
