//! Single lines of text on an image.

use ab_glyph::{Font as _, FontRef, InvalidFont, PxScaleFont, ScaleFont as _, point};
use image::RgbaImage;

use super::pixels;

/// The window's typeface at one size. It covers Latin, Greek and Cyrillic.
pub struct Lettering(PxScaleFont<FontRef<'static>>);

impl Lettering {
    /// `height` is that of a line, in pixels.
    pub fn new(height: u32) -> Result<Self, InvalidFont> {
        let font = FontRef::try_from_slice(epaint_default_fonts::UBUNTU_LIGHT)?;
        Ok(Self(font.into_scaled(height as f32)))
    }

    /// The text as one line of at most `width` pixels, ending in an ellipsis if it was cut. A run
    /// of characters that the typeface lacks becomes an ellipsis too.
    pub fn fit(&self, text: &str, width: u32) -> String {
        let mut line = String::new();
        let mut room = width as f32;
        for letter in text.trim().chars() {
            let letter = match letter {
                _ if letter.is_whitespace() => ' ',
                _ if self.0.glyph_id(letter).0 != 0 => letter,
                _ if line.ends_with('…') => continue,
                _ => '…',
            };
            line.push(letter);
            room -= self.advance(letter);
            if room < 0.0 {
                while room < self.advance('…')
                    && let Some(last) = line.pop()
                {
                    room += self.advance(last);
                }
                return format!("{}…", line.trim_end_matches([' ', '…']));
            }
        }
        line
    }

    pub fn width(&self, line: &str) -> u32 {
        line.chars().map(|letter| self.advance(letter)).sum::<f32>().ceil() as u32
    }

    fn advance(&self, letter: char) -> f32 {
        self.0.h_advance(self.0.glyph_id(letter))
    }

    /// Draws a line with its top left at `at`. Whatever falls outside the image is dropped.
    pub fn draw(&self, image: &mut RgbaImage, at: [u32; 2], line: &str, [r, g, b]: [u8; 3]) {
        let mut pen = point(at[0] as f32, at[1] as f32 + self.0.ascent().round());
        for letter in line.chars() {
            let glyph = self.0.glyph_id(letter).with_scale_and_position(self.0.scale, pen);
            pen.x += self.advance(letter);
            let Some(outline) = self.0.outline_glyph(glyph) else { continue };
            let corner = outline.px_bounds().min;
            outline.draw(|x, y, coverage| {
                let x = x.wrapping_add_signed(corner.x as i32);
                let y = y.wrapping_add_signed(corner.y as i32);
                if let Some(pixel) = image.get_pixel_mut_checked(x, y) {
                    // The typeface is light, and would look grey with its true coverage.
                    let alpha = (coverage.powf(0.65) * 255.0) as u8;
                    pixel.0 = pixels::blend(pixel.0, [r, g, b, alpha]);
                }
            });
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn text_is_made_to_fit_one_line() {
        let lettering = Lettering::new(16).unwrap();
        assert_eq!(lettering.fit("Зал\nΩ é", 200), "Зал Ω é");
        assert_eq!(lettering.fit("倉庫番 12", 200), "… 12");
        let cut = lettering.fit(&"long ".repeat(100), 80);
        assert!(cut.starts_with("long long") && cut.ends_with('…'), "{cut}");
        assert!(lettering.width(&cut) <= 80);
    }
}
