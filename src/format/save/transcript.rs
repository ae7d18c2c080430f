//! A file's bytes beside its text, so that what is kept is copied and never encoded again. A
//! wrongly guessed code page then does no harm.

use std::borrow::Cow;
use std::cell::OnceCell;
use std::ops::Range;

use encoding_rs::{Encoding, UTF_8};

use crate::format::ReadOptions;
use crate::format::decode::{Decoded, decode};

/// A text made of stretches of the old one and of new text.
#[derive(Debug, Default)]
pub struct Splice(Vec<Piece>);

#[derive(Debug)]
enum Piece {
    Kept(Range<usize>),
    New(String),
}

impl Splice {
    /// Each end must be an end of the text, or touch one of the [`LANDMARKS`].
    pub fn keep(&mut self, range: Range<usize>) {
        match self.0.last_mut() {
            _ if range.is_empty() => {}
            Some(Piece::Kept(last)) if last.end == range.start => last.end = range.end,
            _ => self.0.push(Piece::Kept(range)),
        }
    }

    pub fn add(&mut self, text: &str) {
        match self.0.last_mut() {
            Some(Piece::New(last)) => last.push_str(text),
            _ => self.0.push(Piece::New(text.to_owned())),
        }
    }
}

/// These stand for themselves in every encoding, and are never part of another character. So the
/// n-th in the text is the n-th in the bytes, even where each line has an encoding of its own.
const LANDMARKS: &[u8] = b"\n\r<>\"'\x1a\0";

#[derive(Clone, Copy, PartialEq)]
enum Code {
    /// UTF-16 or UTF-32.
    Wide {
        width: usize,
        is_big_endian: bool,
    },
    Narrow(&'static Encoding),
}

impl Code {
    fn named(name: &str) -> Option<Self> {
        let wide = |width| Self::Wide { width, is_big_endian: name.ends_with("BE") };
        match name.get(..6) {
            Some("UTF-16") => Some(wide(2)),
            Some("UTF-32") => Some(wide(4)),
            _ => Encoding::for_label(name.as_bytes()).map(Self::Narrow),
        }
    }

    fn width(self) -> usize {
        if let Self::Wide { width, .. } = self { width } else { 1 }
    }

    fn encode(self, text: &str) -> Option<Cow<'_, [u8]>> {
        let (width, is_big_endian) = match self {
            Self::Wide { width, is_big_endian } => (width, is_big_endian),
            Self::Narrow(page) => {
                let (bytes, _, has_gaps) = page.encode(text);
                return (!has_gaps).then_some(bytes);
            }
        };
        let mut bytes = Vec::new();
        let mut put = |unit: u32| match is_big_endian {
            true => bytes.extend(&unit.to_be_bytes()[4 - width..]),
            false => bytes.extend(&unit.to_le_bytes()[..width]),
        };
        match width {
            2 => text.encode_utf16().for_each(|unit| put(unit.into())),
            _ => text.chars().for_each(|symbol| put(symbol.into())),
        }
        Some(bytes.into())
    }

    fn landmarks(self, bytes: &[u8]) -> Vec<usize> {
        let low = match self {
            Self::Wide { width, is_big_endian: true } => width - 1,
            _ => 0,
        };
        let is_landmark = |unit: &[u8]| {
            LANDMARKS.contains(&unit[low])
                && unit.iter().enumerate().all(|(index, &byte)| index == low || byte == 0)
        };
        let units = bytes.chunks_exact(self.width()).zip((0..).step_by(self.width()));
        units.filter(|(unit, _)| is_landmark(unit)).map(|(_, offset)| offset).collect()
    }
}

pub struct Transcript<'a> {
    byte_order_mark: &'a [u8],
    bytes: &'a [u8],
    decoded: Cow<'a, str>,
    code: Code,
    is_utf8: bool,
    /// In the text, and in the bytes.
    landmarks: OnceCell<[Vec<usize>; 2]>,
}

impl<'a> Transcript<'a> {
    pub fn of(all: &'a [u8], options: ReadOptions) -> Option<Self> {
        let Decoded { text: decoded, encoding, .. } = decode(all, options.encoding).ok()?;
        let code = Code::named(encoding)?;
        let unicode = if code.width() > 1 { code } else { Code::Narrow(UTF_8) };
        let mark = unicode.encode("\u{feff}")?;
        let marks = all.chunks(mark.len()).take_while(|chunk| **chunk == *mark).count();
        let (byte_order_mark, bytes) = all.split_at(marks * mark.len());
        let is_utf8 = decoded.trim_start_matches('\u{feff}').as_bytes() == bytes;
        Some(Self { byte_order_mark, bytes, decoded, code, is_utf8, landmarks: OnceCell::new() })
    }

    /// The same text, if it was in a code page.
    pub fn in_utf8(&self) -> Option<Transcript<'_>> {
        let code = Code::Narrow(UTF_8);
        (self.code.width() == 1 && self.code != code).then(|| Transcript {
            byte_order_mark: &[],
            bytes: self.text().as_bytes(),
            decoded: self.text().into(),
            code,
            is_utf8: true,
            landmarks: OnceCell::new(),
        })
    }

    pub fn text(&self) -> &str {
        self.decoded.trim_start_matches('\u{feff}')
    }

    /// That of the first line.
    pub fn line_end(&self) -> &'static str {
        let rest = self.text().trim_start_matches(|symbol| symbol != '\n' && symbol != '\r');
        ["\r\n", "\r"].into_iter().find(|end| rest.starts_with(end)).unwrap_or("\n")
    }

    /// Whether a program that takes the file to be in this encoding gets the character right.
    pub fn can_hold(&self, symbol: char, taken_for: &'static Encoding) -> bool {
        self.code.width() > 1
            || self.code == Code::Narrow(taken_for)
                && self.code.encode(symbol.encode_utf8(&mut [0; 4])).is_some()
    }

    /// `None` if the encoding cannot hold the new text.
    pub fn bytes(&self, splice: &Splice) -> Option<Vec<u8>> {
        let mut out = Vec::with_capacity(self.bytes.len() + 4096);
        out.extend(self.byte_order_mark);
        for piece in &splice.0 {
            match piece {
                Piece::New(text) => out.extend(&*self.code.encode(text)?),
                Piece::Kept(range) => {
                    out.extend(self.bytes.get(self.offset(range.start)?..self.offset(range.end)?)?);
                }
            }
        }
        Some(out)
    }

    /// The place in the bytes of a place in the text.
    fn offset(&self, offset: usize) -> Option<usize> {
        if self.is_utf8 || offset == 0 {
            return Some(offset);
        } else if offset == self.text().len() {
            return Some(self.bytes.len());
        }
        let [in_text, in_bytes] = self.landmarks.get_or_init(|| {
            [Code::Narrow(UTF_8).landmarks(self.text().as_bytes()), self.code.landmarks(self.bytes)]
        });
        let at = |offset| in_bytes.get(in_text.binary_search(&offset).ok()?).copied();
        let found = at(offset).or_else(|| Some(at(offset - 1)? + self.code.width()));
        found.filter(|_| in_text.len() == in_bytes.len())
    }
}
