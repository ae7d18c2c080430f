//! Making text of bytes in an encoding that is not stated, or is stated wrongly.

mod encoding;
mod guess;
mod oddity;

pub use encoding::Encoding;

use std::borrow::Cow;

use encoding_rs::{Encoding as Page, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

use super::error::{Concern, ReadError, Warning};
use guess::{Doubt, Guess, guess};

/// How much is looked at to tell text from binary data, and one encoding from another.
const SAMPLE: usize = 1 << 16;
/// Characters of a word that a warning quotes.
const QUOTED: usize = 24;

pub struct Decoded<'a> {
    pub text: Cow<'a, str>,
    pub encoding: &'static str,
    /// Of a weak guess, or of bytes that the chosen encoding does not have.
    pub warning: Option<Warning>,
}

/// A byte-order mark overrules the `chosen` encoding, and so does UTF-8 that cannot be chance.
/// Thus a choice does no harm once the file has been converted.
pub fn decode(bytes: &[u8], chosen: Option<Encoding>) -> Result<Decoded<'_>, ReadError> {
    let sure = |text, encoding| Decoded { text, encoding, warning: None };
    let chosen = chosen.map(|encoding| encoding.0);
    let decoded = if let Some(rest) = bytes.strip_prefix(b"\xff\xfe\0\0") {
        sure(utf32(rest, u32::from_le_bytes), "UTF-32LE")
    } else if let Some(rest) = bytes.strip_prefix(b"\0\0\xfe\xff") {
        sure(utf32(rest, u32::from_be_bytes), "UTF-32BE")
    } else if let Some(rest) = bytes.strip_prefix(b"\xef\xbb\xbf") {
        eight_bit(rest, chosen.filter(|_| str::from_utf8(rest).is_err()))
    } else if let Some(page) = Page::for_bom(bytes)
        .map(|(page, _)| page)
        .or_else(|| chosen.filter(|page| !page.is_ascii_compatible()))
        .or_else(|| utf16(bytes))
    {
        sure(page.decode_with_bom_removal(bytes).0, page.name())
    } else {
        eight_bit(bytes, chosen)
    };
    if is_binary(&decoded.text) { Err(ReadError::Binary) } else { Ok(decoded) }
}

/// The lines that depend on the code page, to choose one by. Unicode has none.
pub fn telling_lines(bytes: &[u8]) -> impl Iterator<Item = &[u8]> {
    let is_wide =
        matches!(bytes, [0xff, 0xfe, ..] | [0xfe, 0xff, ..] | [0, 0, ..]) || utf16(bytes).is_some();
    let lines = lines(if is_wide { &[] } else { bytes });
    lines.filter(|line| str::from_utf8(line).is_err()).map(<[u8]>::trim_ascii)
}

fn lines(bytes: &[u8]) -> impl Iterator<Item = &[u8]> {
    let mut rest = bytes;
    std::iter::from_fn(move || {
        let end = rest.iter().position(|&byte| byte == b'\n' || byte == b'\r');
        let length =
            end.map_or(rest.len(), |at| at + 1 + usize::from(rest[at..].starts_with(b"\r\n")));
        rest.split_off(..length).filter(|line| !line.is_empty())
    })
}

fn utf32(bytes: &[u8], number: fn([u8; 4]) -> u32) -> Cow<'static, str> {
    let symbol = |&unit| char::from_u32(number(unit)).unwrap_or(char::REPLACEMENT_CHARACTER);
    Cow::Owned(bytes.as_chunks().0.iter().map(symbol).collect())
}

/// Boards are ASCII, so without a byte-order mark UTF-16 shows as a zero in every other byte.
fn utf16(bytes: &[u8]) -> Option<&'static Page> {
    let pairs = bytes[..bytes.len().min(SAMPLE)].as_chunks::<2>().0;
    let zeros = |side: usize| pairs.iter().filter(|pair| pair[side] == 0).count();
    let is_high = |side: usize| zeros(side) * 4 > pairs.len() && zeros(side) > 4 * zeros(1 - side);
    [UTF_16BE, UTF_16LE].into_iter().zip(0..).find(|&(_, side)| is_high(side)).map(|(e, _)| e)
}

/// Files get pasted together from several sources, so each line may have its own encoding: UTF-8,
/// the file's code page, or else Windows-1252, in which every byte is something.
fn eight_bit<'a>(bytes: &'a [u8], chosen: Option<&'static Page>) -> Decoded<'a> {
    // A short line in a two-byte code page can be valid UTF-8 by chance.
    let could_be_chance =
        |page: &'static Page| !page.is_single_byte() && !page.decode_without_bom_handling(bytes).1;
    let is_chance = chosen.is_some_and(could_be_chance);
    if let Some(text) = str::from_utf8(bytes).ok().filter(|text| !is_chance || text.is_ascii()) {
        let encoding = chosen.filter(|_| text.is_ascii()).unwrap_or(UTF_8).name();
        return Decoded { text: Cow::Borrowed(text), encoding, warning: None };
    }
    let (mut unicode_lines, mut legacy_lines) = (0, 0);
    let mut sample = Vec::new();
    for line in lines(bytes).filter(|line| !line.is_ascii()) {
        if str::from_utf8(line).is_ok() && !is_chance {
            unicode_lines += 1;
        } else {
            legacy_lines += 1;
            if sample.len() < SAMPLE && !has_only_signs(line) {
                sample.extend(line.iter().take(SAMPLE));
            }
        }
    }
    let Guess { page, doubt } = match chosen {
        Some(page) => Guess { page, doubt: None },
        None => guess(&sample, declared(bytes)),
    };
    let trusts_unicode = page.is_single_byte() || unicode_lines >= legacy_lines;
    let mut text = String::with_capacity(bytes.len());
    let mut warning = None;
    for (line, number) in lines(bytes).zip(1..) {
        let unicode = str::from_utf8(line).ok().filter(|_| trusts_unicode).map(Cow::Borrowed);
        let strict = || page.decode_without_bom_handling_and_without_replacement(line);
        let read = unicode.or_else(strict);
        if warning.is_none() && !line.is_ascii() {
            let is_here =
                |doubt: &&Doubt| line.split(u8::is_ascii_whitespace).any(|w| w == doubt.word);
            let message = match doubt.as_ref().filter(is_here) {
                Some(doubt) => Some(describe(page, doubt)),
                None if read.is_none() && !has_only_signs(line) => {
                    Some(format!("this line is not {}, and is read as windows-1252", page.name()))
                }
                None => None,
            };
            warning = message.map(|message| Warning::new(number, message).of(Concern::Encoding));
        }
        text.push_str(&read.unwrap_or_else(|| WINDOWS_1252.decode_without_bom_handling(line).0));
    }
    let encoding = if unicode_lines > legacy_lines { UTF_8 } else { page }.name();
    Decoded { text: Cow::Owned(text), encoding, warning }
}

fn describe(page: &'static Page, doubt: &Doubt) -> String {
    let reading = |page: &'static Page| {
        let word = Encoding(page).text(doubt.word).replace(char::is_control, "\u{fffd}");
        let start = word.chars().position(|c| !c.is_ascii()).unwrap_or(0);
        let shown: String =
            word.chars().skip(start.saturating_sub(QUOTED / 2)).take(QUOTED).collect();
        format!("{} gives “{shown}”", page.name())
    };
    let rival = doubt.rival.map(|rival| format!(", but {}", reading(rival))).unwrap_or_default();
    format!("the encoding is a guess: {}{rival}", reading(page))
}

/// Whether all that is not ASCII is a lone © or ®. Download sites put those in the header of
/// files in any code page, and one such byte rules out the Chinese and Japanese ones.
fn has_only_signs(line: &[u8]) -> bool {
    // Within a word, those bytes are letters of some other page.
    let mut words = line.split(|byte| byte.is_ascii() && !byte.is_ascii_lowercase());
    words.all(|word| word.is_ascii() || matches!(word, [0xa9 | 0xae]))
}

/// The encoding in an XML declaration or a web page's head, if it is a code page.
fn declared(bytes: &[u8]) -> Option<&'static Page> {
    let head = String::from_utf8_lossy(&bytes[..bytes.len().min(1024)]);
    let head = Some(head.trim_start()).filter(|head| head.starts_with('<'))?;
    let in_xml = || head.strip_prefix("<?xml")?.split_once("?>")?.0.split_once("encoding");
    let (_, value) = in_xml().or_else(|| head.split_once("charset"))?;
    let label = value.split(['=', ' ', '"', '\'', '>', ';']).find(|part| !part.is_empty())?;
    Page::for_label(label.as_bytes()).filter(|&e| e != UTF_8 && e.is_ascii_compatible())
}

/// Zeros do not count, since some level files use them as separators or padding.
fn is_binary(text: &str) -> bool {
    let sample = &text.as_bytes()[..text.len().min(SAMPLE)];
    let controls = sample.iter().filter(|byte| matches!(byte, 1..=8 | 14..=25 | 28..=31)).count();
    controls * 32 > sample.len()
}
