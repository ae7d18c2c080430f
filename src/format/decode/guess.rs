//! Guessing a code page, and knowing when the guess is weak.

use std::collections::BTreeSet;

use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};
use encoding_rs::{self as e, Encoding, MACINTOSH, WINDOWS_1252};

use super::oddity::oddity;

/// Of two that read equally well, the first is taken.
const PAGES: [&Encoding; 18] = [
    WINDOWS_1252,
    e::WINDOWS_1251,
    e::SHIFT_JIS,
    e::EUC_KR,
    e::GBK,
    e::WINDOWS_1250,
    e::WINDOWS_1254,
    e::WINDOWS_1253,
    e::ISO_8859_2,
    e::WINDOWS_1257,
    MACINTOSH,
    e::EUC_JP,
    e::BIG5,
    e::KOI8_U,
    e::IBM866,
    e::WINDOWS_1255,
    e::WINDOWS_1256,
    e::WINDOWS_874,
];
const MOST_WORDS: usize = 200;
/// Bytes outside ASCII, in different words, from which the detector is worth hearing.
const AMPLE: usize = 24;
/// With fewer, a reading can be sound by luck.
const SCANT: usize = 4;

pub struct Guess<'a> {
    pub page: &'static Encoding,
    pub doubt: Option<Doubt<'a>>,
}

/// A word that may have been misread.
pub struct Doubt<'a> {
    pub word: &'a [u8],
    /// A page in which it reads otherwise, and as well.
    pub rival: Option<&'static Encoding>,
}

/// `sample` is lines that are not UTF-8, and `declared` what the file says of itself.
pub fn guess<'a>(sample: &'a [u8], declared: Option<&'static Encoding>) -> Guess<'a> {
    let words = words(sample);
    // ISO-8859-1 is what templates say, whatever follows. Any other was somebody's choice.
    let is_borne_out = |&page: &&'static Encoding| match page == WINDOWS_1252 {
        true => oddity(page, &words).faults == 0,
        false => !page.decode_without_bom_handling(sample).1,
    };
    if let Some(page) = declared.filter(is_borne_out) {
        return Guess { page, doubt: None };
    }

    let evidence = words.iter().copied().flatten().filter(|byte| !byte.is_ascii()).count();
    let detected = (evidence >= AMPLE).then(|| detect(sample));
    let is_from_mac = sample.ends_with(b"\r") && !sample.contains(&b'\n');
    let pages = detected.into_iter().chain(is_from_mac.then_some(MACINTOSH)).chain(PAGES);
    let mut readings: Vec<_> = pages.map(|page| (oddity(page, &words), page)).collect();
    // Where the detector has a say, only a fault overrules it.
    readings.sort_by_key(|&(oddity, page)| (oddity.faults, Some(page) != detected, oddity));
    let (best, page) = readings[0];

    let differing = |other: &'static Encoding| {
        let text = |page: &'static Encoding, word| page.decode_without_bom_handling(word).0;
        words.iter().copied().find(|word| text(page, word) != text(other, word))
    };
    // Text with no letter outside ASCII has only dashes and quotes, which the Mac reads as letters.
    let has_letters = words.iter().any(|word| {
        let text = page.decode_without_bom_handling(word).0;
        text.contains(|symbol: char| !symbol.is_ascii() && symbol.is_alphabetic())
    });
    let rivals = readings.iter().filter(|(oddity, _)| oddity.faults == best.faults && has_letters);
    let rivals = rivals.map(|&(_, page)| page).chain((evidence < SCANT).then_some(WINDOWS_1252));
    let rivalled = rivals.into_iter().find_map(|rival| Some((differing(rival)?, Some(rival))));
    let faulty = || words.iter().find(|word| oddity(page, &[word]).faults > 0).map(|w| (*w, None));
    let is_sure = detected.is_some_and(|detected| differing(detected).is_none())
        && (evidence >= 2 * AMPLE || !page.is_single_byte())
        && 4 * best.faults <= words.len();
    let doubt = rivalled.or_else(faulty).filter(|_| !is_sure);
    Guess { page, doubt: doubt.map(|(word, rival)| Doubt { word, rival }) }
}

/// The different words that are not ASCII.
pub fn words(sample: &[u8]) -> Vec<&[u8]> {
    let mut seen = BTreeSet::new();
    let words = sample.split(u8::is_ascii_whitespace).filter(|word| !word.is_ascii());
    words.filter(|word| seen.insert(*word)).take(MOST_WORDS).collect()
}

fn detect(sample: &[u8]) -> &'static Encoding {
    let mut detector = EncodingDetector::new(Iso2022JpDetection::Deny);
    // Not the end of the stream, for the sample may stop within a character.
    detector.feed(sample, false);
    detector.guess(None, Utf8Detection::Deny)
}
