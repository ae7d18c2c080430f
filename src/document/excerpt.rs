//! Text from a file can be of any length, and showing it takes a hundred times its size.

use std::borrow::Cow;

/// The text if it has no more than so many bytes, and otherwise its start and its end.
pub fn excerpt(text: &str, most: usize) -> Cow<'_, str> {
    if text.len() <= most {
        return text.into();
    }
    let (start, end) = (text.floor_char_boundary(most - most / 4), text.len() - most / 4);
    format!("{}…{}", &text[..start], &text[text.ceil_char_boundary(end)..]).into()
}

/// A title or an author as one short line.
pub fn as_name(text: &str) -> String {
    excerpt(text, 400).trim().replace(char::is_control, " ")
}
