//! A way to write any text on one line, so that no program takes it for anything else: a
//! backslash, then the text as a JSON string.

use std::borrow::Cow;
use std::fmt::Write as _;

use super::lines::cleaned;
use super::mf8;

const OPENING: &str = "\\\"";

pub fn encode(text: &str) -> String {
    let mut out = OPENING.to_owned();
    for symbol in text.chars() {
        match symbol {
            '\n' => out.push_str("\\n"),
            '"' | '\\' => out.extend(['\\', symbol]),
            _ if symbol == '[' || is_unsafe(symbol) || symbol == '\t' => {
                let _ = write!(out, "\\u{:04x}", u32::from(symbol));
            }
            _ => out.push(symbol),
        }
    }
    out + "\""
}

pub fn is_literal(text: &str) -> bool {
    text.starts_with(OPENING)
}

/// The text that a literal stands for. Anything else stands for itself.
pub fn decode(text: &str) -> Cow<'_, str> {
    let literal = is_literal(text).then(|| serde_json::from_str(&text[1..]).ok());
    literal.flatten().map_or(Cow::Borrowed(text), Cow::Owned)
}

/// Whether text comes back unchanged from the end of a line.
pub fn can_be_plain(text: &str) -> bool {
    !text.contains(is_unsafe) && cleaned(text) == text && !is_literal(text) && !mf8::opens(text)
}

/// Whether some program ends a line or a file at it.
fn is_unsafe(symbol: char) -> bool {
    symbol.is_control() && symbol != '\t' || matches!(symbol, '\u{2028}' | '\u{2029}')
}
