//! Making text of bytes in an encoding that is not stated, or is stated wrongly.

use std::borrow::Cow;
use std::collections::BTreeSet;

use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};
use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1251, WINDOWS_1252};

use super::{ReadError, brief};

/// How much is looked at to tell text from binary data, and one encoding from another.
const SAMPLE: usize = 1 << 16;

/// The text and the name of its encoding.
pub fn decode(bytes: &[u8]) -> Result<(Cow<'_, str>, &'static str), ReadError> {
    let (text, encoding) = if let Some(rest) = bytes.strip_prefix(b"\xff\xfe\0\0") {
        (utf32(rest, u32::from_le_bytes), "UTF-32LE")
    } else if let Some(rest) = bytes.strip_prefix(b"\0\0\xfe\xff") {
        (utf32(rest, u32::from_be_bytes), "UTF-32BE")
    } else if let Some(encoding) = utf16(bytes) {
        (encoding.decode_with_bom_removal(bytes).0, encoding.name())
    } else {
        eight_bit(bytes.strip_prefix(b"\xef\xbb\xbf").unwrap_or(bytes))
    };
    if is_binary(&text) { Err(ReadError::Binary) } else { Ok((text, encoding)) }
}

fn utf32(bytes: &[u8], number: fn([u8; 4]) -> u32) -> Cow<'static, str> {
    let symbol = |&unit| char::from_u32(number(unit)).unwrap_or(char::REPLACEMENT_CHARACTER);
    Cow::Owned(bytes.as_chunks().0.iter().map(symbol).collect())
}

/// Boards are ASCII, so without a byte-order mark UTF-16 shows as a zero in every other byte.
fn utf16(bytes: &[u8]) -> Option<&'static Encoding> {
    if let Some((encoding, _)) = Encoding::for_bom(bytes) {
        return Some(encoding).filter(|&encoding| encoding != UTF_8);
    }
    let pairs = bytes[..bytes.len().min(SAMPLE)].as_chunks::<2>().0;
    let zeros = |side: usize| pairs.iter().filter(|pair| pair[side] == 0).count();
    let is_high = |side: usize| zeros(side) * 4 > pairs.len() && zeros(side) > 4 * zeros(1 - side);
    [UTF_16BE, UTF_16LE].into_iter().zip(0..).find(|&(_, side)| is_high(side)).map(|(e, _)| e)
}

/// Files get pasted together from several sources, so each line may have its own encoding: UTF-8,
/// the file's code page, or else Windows-1252, in which every byte is something.
fn eight_bit(bytes: &[u8]) -> (Cow<'_, str>, &'static str) {
    if let Ok(text) = str::from_utf8(bytes) {
        return (Cow::Borrowed(text), UTF_8.name());
    }
    let lines = || bytes.split_inclusive(|&byte| byte == b'\n' || byte == b'\r');
    let (mut unicode_lines, mut legacy_lines) = (0, 0);
    let mut sample = Vec::new();
    for line in lines().filter(|line| !line.is_ascii()) {
        if str::from_utf8(line).is_ok() {
            unicode_lines += 1;
        } else {
            legacy_lines += 1;
            if sample.len() < SAMPLE && !has_only_signs(line) {
                sample.extend(line.iter().take(SAMPLE));
            }
        }
    }
    let page = code_page(&sample, declared(bytes));
    // A short line in a two-byte code page can be valid UTF-8 by chance.
    let trusts_unicode = page.is_single_byte() || unicode_lines >= legacy_lines;
    let mut text = String::with_capacity(bytes.len());
    for line in lines() {
        let unicode = str::from_utf8(line).ok().filter(|_| trusts_unicode).map(Cow::Borrowed);
        let strict = || page.decode_without_bom_handling_and_without_replacement(line);
        let western = || WINDOWS_1252.decode_without_bom_handling(line).0;
        text.push_str(&unicode.or_else(strict).unwrap_or_else(western));
    }
    (Cow::Owned(text), if unicode_lines > legacy_lines { UTF_8.name() } else { page.name() })
}

/// Whether all that is not ASCII is a lone © or ®. Download sites put those in the header of
/// files in any code page, and one such byte rules out the Chinese and Japanese ones.
fn has_only_signs(line: &[u8]) -> bool {
    let mut runs = line.split(u8::is_ascii);
    runs.all(|run| matches!(run, [] | [0xa9 | 0xae]))
}

/// The encoding in an XML declaration, if it is a code page.
fn declared(bytes: &[u8]) -> Option<&'static Encoding> {
    let head = String::from_utf8_lossy(&bytes[..bytes.len().min(200)]);
    let (declaration, _) = head.trim_start().strip_prefix("<?xml")?.split_once("?>")?;
    let label = declaration.split_once("encoding")?.1.split(['"', '\'']).nth(1)?;
    Encoding::for_label(label.as_bytes()).filter(|&e| e != UTF_8 && e.is_ascii_compatible())
}

fn code_page(sample: &[u8], declared: Option<&'static Encoding>) -> &'static Encoding {
    // ISO-8859-1 is what templates say, whatever follows. Any other was somebody's choice.
    if let Some(page) = declared.filter(|&page| page != WINDOWS_1252)
        && !page.decode_without_bom_handling(sample).1
    {
        return page;
    }
    if let Some(page) = brief::code_page(sample) {
        return page;
    }
    if is_plausibly_western(sample, declared == Some(WINDOWS_1252)) {
        return WINDOWS_1252;
    }
    let mut detector = EncodingDetector::new(Iso2022JpDetection::Deny);
    // Not the end of the stream, for the sample may stop within a character.
    detector.feed(sample, false);
    // With too little to go on it answers Western, which no word of only accents is.
    let has_whole_word =
        sample.split(u8::is_ascii).any(|run| run.len() > 2 && run.iter().all(|&byte| byte >= 0xc0));
    match detector.guess(None, Utf8Detection::Deny) {
        page if page == WINDOWS_1252 && has_whole_word && !has_accented_word(sample) => {
            WINDOWS_1251
        }
        page => page,
    }
}

fn has_accented_word(sample: &[u8]) -> bool {
    sample.windows(2).any(|pair| pair[0].is_ascii_alphabetic() && !pair[1].is_ascii())
}

/// A detector needs more than the one accented name that most level files have, so that is taken
/// for Western. Accents come one or two to a word, whereas other scripts fill whole words.
fn is_plausibly_western(sample: &[u8], is_declared: bool) -> bool {
    let is_accented =
        |word: &[u8]| word.is_ascii() || word.iter().any(u8::is_ascii) || word.len() == 1;
    let mut words = sample.split(|byte| byte.is_ascii() && !byte.is_ascii_alphabetic());
    if !words.all(is_accented) || sample.split(u8::is_ascii).any(|run| run.len() > 2) {
        return false;
    }
    let accents: BTreeSet<u8> = sample.iter().copied().filter(|byte| !byte.is_ascii()).collect();
    let is_western = |byte: &u8| matches!(byte, 0x8a | 0x8e | 0x91..=0x97 | 0x9a | 0x9e | 0xa0 | 0xa9 | 0xab | 0xae | 0xbb | 0xc0..);
    is_declared || accents.len() <= 4 && accents.iter().all(is_western)
}

/// Zeros do not count, since some level files use them as separators or padding.
fn is_binary(text: &str) -> bool {
    let sample = &text.as_bytes()[..text.len().min(SAMPLE)];
    let controls = sample.iter().filter(|byte| matches!(byte, 1..=8 | 14..=25 | 28..=31)).count();
    controls * 32 > sample.len()
}
