//! What one press of a key means, on any keyboard layout.
//!
//! egui reports a press as a key and then as the text that it typed. For a character that it has no
//! key for, it gives the key that an American keyboard has in that place: `@` is V on a Czech one.
//! So the key alone cannot be trusted, and the two are judged together.

use egui::{Key, Modifiers};

use crate::puzzle::Tile;

#[rustfmt::skip]
const DIGITS: [Key; 10] = [
    Key::Num0, Key::Num1, Key::Num2, Key::Num3, Key::Num4,
    Key::Num5, Key::Num6, Key::Num7, Key::Num8, Key::Num9,
];
/// What the number pad's digits are without Num Lock.
#[rustfmt::skip]
const PAD: [Key; 9] = [
    Key::ArrowUp, Key::ArrowRight, Key::ArrowDown, Key::ArrowLeft,
    Key::Home, Key::End, Key::PageUp, Key::PageDown, Key::Insert,
];

#[derive(Clone, Copy, Debug)]
pub struct Press {
    pub key: Key,
    /// The key in the same place on an American keyboard.
    pub place: Option<Key>,
    pub modifiers: Modifiers,
    pub text: Option<char>,
}

impl Press {
    /// The tile whose own symbol it typed. That comes before any shortcut.
    pub fn symbol(&self) -> Option<Tile> {
        self.tile().filter(|&tile| tile != Tile::Floor || self.text == Some(' '))
    }

    /// The same with `-` and `_`, which come after the shortcuts: AZERTY has them among its digits.
    pub fn tile(&self) -> Option<Tile> {
        Tile::from_symbol(self.text?)
    }

    /// The shortcuts that it may stand for, the likeliest first.
    pub fn shortcuts(&self) -> impl Iterator<Item = (Modifiers, Key)> + use<> {
        // AZERTY and Czech keyboards have other characters there, and their digits under Shift.
        let digit = self.place.filter(|place| DIGITS.contains(place) && !PAD.contains(&self.key));
        let is_digit =
            DIGITS.contains(&self.key) && self.text.is_none_or(|text| text.is_ascii_digit());
        // Many keyboards need Shift for a plus sign too.
        let shift = self.modifiers.shift && !is_digit && self.key != Key::Plus;
        let modifiers = Modifiers { shift, ..self.modifiers };
        // A letter of another alphabet stands for the Latin one in its place, but a sign does not.
        let is_letter = matches!(self.key.name().as_bytes(), [b'A'..=b'Z']);
        let is_meant = !is_letter || self.text.is_none_or(char::is_alphabetic);
        digit.into_iter().chain(is_meant.then_some(self.key)).map(move |key| (modifiers, key))
    }
}
