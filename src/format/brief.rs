//! The code page of a word or two, which is too little for a statistical detector.
//!
//! Level files that are not Western are nearly all Russian, Chinese or Japanese, and everyday words
//! in each keep to a part of their code page that the others seldom hit.

use std::collections::BTreeSet;

use encoding_rs::{Encoding, GBK, SHIFT_JIS, WINDOWS_1251};

/// With more different bytes outside ASCII than this, the detector knows better.
const MOST_BYTES: usize = 10;

pub fn code_page(sample: &[u8]) -> Option<&'static Encoding> {
    let bytes: BTreeSet<_> = sample.iter().filter(|byte| !byte.is_ascii()).collect();
    if !(2..=MOST_BYTES).contains(&bytes.len()) {
        None
    } else if is_all_pairs(sample, is_common_japanese) {
        Some(SHIFT_JIS)
    } else if words(sample).all(is_russian) {
        // One-letter words are Western as well.
        words(sample).any(|word| word.len() > 1).then_some(WINDOWS_1251)
    } else if words(sample).flatten().all(|&byte| is_russian_capital(byte)) {
        None
    } else {
        is_all_pairs(sample, is_common_chinese).then_some(GBK)
    }
}

/// Those that are not all ASCII.
fn words(sample: &[u8]) -> impl Iterator<Item = &[u8]> {
    let is_gap = |byte: &u8| byte.is_ascii() && !byte.is_ascii_alphabetic();
    sample.split(is_gap).filter(|word| !word.is_ascii())
}

fn is_russian_capital(byte: u8) -> bool {
    matches!(byte, 0xa8 | 0xc0..=0xdf)
}

/// Small letters, perhaps after a capital.
fn is_russian(word: &[u8]) -> bool {
    let is_small = |byte: u8| matches!(byte, 0xb8 | 0xe0..);
    word.iter().enumerate().all(|(at, &byte)| is_small(byte) || at == 0 && is_russian_capital(byte))
}

/// Punctuation, kana and the first level of kanji.
fn is_common_japanese(lead: u8, trail: u8) -> bool {
    matches!((lead, trail), (0x81..=0x83 | 0x88..=0x98, 0x40..=0x7e | 0x80..=0xfc))
}

/// Punctuation and the first level of GB 2312.
fn is_common_chinese(lead: u8, trail: u8) -> bool {
    matches!((lead, trail), (0xa1 | 0xa3 | 0xb0..=0xd7, 0xa1..=0xfe))
}

/// Whether all that is not ASCII is pairs that pass the test. One that touches a Latin letter is
/// more likely an accent or an apostrophe.
fn is_all_pairs(sample: &[u8], test: fn(u8, u8) -> bool) -> bool {
    let (mut rest, mut is_after_letter) = (sample, false);
    loop {
        match rest {
            [] => return true,
            [byte, more @ ..] if byte.is_ascii() => {
                (rest, is_after_letter) = (more, byte.is_ascii_alphabetic());
            }
            [lead, trail, more @ ..] if test(*lead, *trail) => {
                if is_after_letter || more.first().is_some_and(u8::is_ascii_alphabetic) {
                    return false;
                }
                rest = more;
            }
            _ => return false,
        }
    }
}
