//! Reading a picture file within limits.

use std::fs::File;
use std::io::{self, Cursor, Read};
use std::path::Path;

use image::{DynamicImage, ImageDecoder as _, ImageFormat, ImageReader, Limits, RgbaImage};

/// GIF and most viewers stop at about twice this.
pub const MAX_PICTURE_SIDE: u64 = 30_000;
pub const MAX_MEGAPIXELS: u64 = 128;
const MAX_FILE_MIB: u64 = 64;

pub(super) const FORMATS: [ImageFormat; 5] =
    [ImageFormat::Png, ImageFormat::Jpeg, ImageFormat::Bmp, ImageFormat::Gif, ImageFormat::WebP];

/// Why a picture was not read.
#[derive(Debug, thiserror::Error)]
pub enum DecodeError {
    #[error("{0}")]
    Read(#[from] io::Error),
    #[error("the file is over a picture's limit of {MAX_FILE_MIB} MiB")]
    FileTooLarge,
    #[error("this is not a PNG, JPEG, BMP, GIF or WebP picture")]
    UnknownFormat,
    #[error(
        "a picture of {width}×{height} pixels is over the limit of {MAX_MEGAPIXELS} megapixels \
         or {MAX_PICTURE_SIDE} pixels a side"
    )]
    TooLarge { width: u32, height: u32 },
    #[error("the picture is damaged: {0}")]
    Damaged(#[from] image::ImageError),
}

/// The limit on every picture, whether it is read or drawn.
pub fn is_within_limits(width: u64, height: u64) -> bool {
    width.max(height) <= MAX_PICTURE_SIDE && width * height <= MAX_MEGAPIXELS * 1_000_000
}

pub fn check_limits(width: u32, height: u32) -> Result<(), DecodeError> {
    let fits = is_within_limits(width.into(), height.into());
    fits.then_some(()).ok_or(DecodeError::TooLarge { width, height })
}

/// Whether a file starts as a picture does. Its name does not matter.
pub fn is_picture_file(path: &Path) -> bool {
    let mut start = Vec::new();
    // A pipe would lose what is read here, or never answer.
    path.is_file()
        && File::open(path).and_then(|file| file.take(32).read_to_end(&mut start)).is_ok()
        // A title can start with "BM", but text has no zeros.
        && format_of(&start).is_some_and(|format| format != ImageFormat::Bmp || start.contains(&0))
}

fn format_of(bytes: &[u8]) -> Option<ImageFormat> {
    image::guess_format(bytes).ok().filter(|format| FORMATS.contains(format))
}

/// The bytes of a picture file. Its size is known before its pixels take any memory.
pub struct PictureFile(Vec<u8>);

impl PictureFile {
    pub fn open(path: &Path) -> Result<Self, DecodeError> {
        Self::read(File::open(path)?)
    }

    pub fn read(source: impl Read) -> Result<Self, DecodeError> {
        let limit = MAX_FILE_MIB << 20;
        let mut bytes = Vec::new();
        source.take(limit + 1).read_to_end(&mut bytes)?;
        if bytes.len() as u64 > limit { Err(DecodeError::FileTooLarge) } else { Ok(Self(bytes)) }
    }

    pub fn bytes(&self) -> &[u8] {
        &self.0
    }

    /// `None` unless it is one of the formats that [`Self::decode`] reads.
    pub fn format(&self) -> Option<ImageFormat> {
        format_of(&self.0)
    }

    /// The width and the height, from the header.
    pub fn size(&self) -> Result<(u32, u32), DecodeError> {
        Ok(self.reader()?.into_dimensions()?)
    }

    /// The pixels, upright. Of an animation, the first frame.
    pub fn decode(&self) -> Result<RgbaImage, DecodeError> {
        let (width, height) = self.size()?;
        check_limits(width, height)?;
        let mut decoder = self.reader()?.into_decoder()?;
        let orientation = decoder.orientation();
        let mut image = DynamicImage::from_decoder(decoder)?;
        if let Ok(orientation) = orientation {
            image.apply_orientation(orientation);
        }
        Ok(image.into_rgba8())
    }

    fn reader(&self) -> Result<ImageReader<Cursor<&[u8]>>, DecodeError> {
        let format = self.format().ok_or(DecodeError::UnknownFormat)?;
        let mut reader = ImageReader::with_format(Cursor::new(self.bytes()), format);
        // Enough for the largest picture at 16 bits a channel.
        let mut limits = Limits::default();
        limits.max_alloc = Some(MAX_MEGAPIXELS * 8_000_000);
        reader.limits(limits);
        Ok(reader)
    }
}
