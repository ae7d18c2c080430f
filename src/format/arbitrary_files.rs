//! Level files as their owners write them, and edits to them, for property tests.

use std::fmt;
use std::sync::Arc;

use encoding_rs::{Encoding, SHIFT_JIS, UTF_8, WINDOWS_1251, WINDOWS_1252};
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::select;

use super::runs;
use crate::puzzle::{Board, Collection, Level, Moves, Snapshot, Transform};

/// With `%T` for the title, `%A` the author, `%N` the number and `%B` the rows.
const LAYOUTS: [&str; 14] = [
    "%T\n\n%B\n\nAuthor: %A\nDrawn on a train.\n:: check %N again\n",
    ":: number %N\n%T\n\n%B\n\nSolution\nR\n\nFound by luck.\n",
    "; %N\n\n%B\n",
    "%B\n; %N\n",
    "%B\nTitle: %T\nAuthor: %A\nComment:\nTwo\n\nparagraphs\nComment-End:\n",
    "Title: %T\nAuthor: %A\n%B\n",
    "; Title: %T\n; Author: %A\n\n%B\n",
    "Level %N\n'%T'\n%B\n",
    "%B\n",
    "%T\n%B\nSolution: R\n",
    "%T\n```\n%B\n```\n",
    "[soko=0,0]\n%B\n[/soko]\nTitle: %T\n",
    "  <!-- %N -->\n  <Level Id=\"%T\" Copyright='%A' Stars=\"%N\">\n    <L>%B</L>\n  </Level>\n",
    "<Level Id=\"%T\" Width=\"9\"><L>%B</L></Level>",
];
const HEADERS: [&str; 3] =
    ["", ":: Mine\n\nCollection: Cellars\nAuthor: Ann\n\n", "Set: Cellars\nFree to copy.\n\n\n"];
const SLC_HEADER: &str = "<?xml version=\"1.0\"?>\n<!DOCTYPE SokobanLevels>\n<SokobanLevels>\n\
                          <Title>Cellars</Title>\n<LevelCollection Copyright=\"Ann\" Own=\"1\">";

#[derive(Clone, Copy, Debug)]
enum Code {
    Page(&'static Encoding, &'static [u8]),
    Utf16 { is_big_endian: bool },
}

impl Code {
    fn encode(self, text: &str) -> Vec<u8> {
        match self {
            Self::Page(page, _) => page.encode(text).0.into(),
            Self::Utf16 { is_big_endian: true } => {
                text.encode_utf16().flat_map(u16::to_be_bytes).collect()
            }
            Self::Utf16 { .. } => text.encode_utf16().flat_map(u16::to_le_bytes).collect(),
        }
    }
}

#[derive(Clone)]
pub struct File {
    pub bytes: Vec<u8>,
    pub is_slc: bool,
    /// The bytes of the header and of each level, without the blank lines around them.
    header: Vec<u8>,
    levels: Vec<Vec<u8>>,
    /// Some text that the encoding holds.
    word: &'static str,
}

impl fmt::Debug for File {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}", self.bytes.escape_ascii())
    }
}

impl File {
    /// Checks that the header and each level that are as they were read still have their bytes.
    pub fn assert_kept(&self, read: &Collection, saved: &Collection, bytes: &[u8]) {
        let has = |part: &[u8]| part.is_empty() || bytes.windows(part.len()).any(|at| at == part);
        let header = |c: &Collection| (c.title.clone(), c.author.clone(), c.notes.clone());
        assert!(header(read) != header(saved) || has(&self.header), "{}", bytes.escape_ascii());
        assert_eq!(read.levels.len(), self.levels.len());
        for (level, old) in read.levels.iter().zip(&self.levels) {
            assert!(!saved.levels.contains(level) || has(old), "{}", bytes.escape_ascii());
        }
    }
}

/// A different board for each number. `R` solves them all.
fn rows(number: usize) -> [String; 4] {
    let (wall, floor) = ("#".repeat(number), " ".repeat(number));
    [
        format!(" ####{wall}"),
        format!("##@$.{floor}#"),
        format!("#  *{floor} #"),
        format!("#####{wall}"),
    ]
}

fn board_text(number: usize, layout: &str, notation: usize) -> String {
    let plain = rows(number).join("\n");
    let dashed = plain.replace(' ', "-");
    match notation {
        _ if layout.contains("<L>") => {
            plain.replace('\n', if layout.contains('\n') { "</L>\n    <L>" } else { "</L><L>" })
        }
        _ if layout.contains("[soko") => {
            plain.replace('#', "H").replace('@', "a").replace(' ', "_")
        }
        0 => dashed,
        1 => dashed.lines().map(runs::encode).collect::<Vec<_>>().join("|"),
        2 => plain.replace('@', "p").replace('$', "b").replace('*', "B").replace(' ', "_"),
        3 => format!("  {}", plain.replace('\n', "  \n  ")),
        _ => plain,
    }
}

pub fn any_file() -> impl Strategy<Value = File> {
    let codes = vec![
        (Code::Page(UTF_8, b""), "Dvořák"),
        (Code::Page(UTF_8, b"\xef\xbb\xbf"), "倉庫"),
        (Code::Page(WINDOWS_1252, b""), "Café"),
        (Code::Page(WINDOWS_1251, b""), "Большой склад"),
        (Code::Page(SHIFT_JIS, b""), "そうこばんのへや"),
        (Code::Utf16 { is_big_endian: false }, "Dvořák"),
        (Code::Utf16 { is_big_endian: true }, "倉庫"),
    ];
    let shape = (select(&LAYOUTS[..]), select(&HEADERS[..]), 0..6_usize, 1..3_usize, 2..6_usize);
    let ends = (select(&["\n", "\r\n", "\r"][..]), any::<bool>());
    (shape, select(codes), ends).prop_map(|(shape, (code, word), (end, has_last_end))| {
        let (layout, header, notation, blanks, count) = shape;
        // At the very top, a comment is the file's.
        let header =
            if header.is_empty() && layout.starts_with("::") { HEADERS[1] } else { header };
        let is_slc = layout.contains("<L>");
        let level = |number: usize| {
            let text = layout.replace("%T", &format!("Room {word} {number}")).replace("%A", word);
            text.replace("%N", &number.to_string())
                .replace("%B", &board_text(number, layout, notation))
        };
        let levels: Vec<_> = (1..=count).map(level).collect();
        let (header, text) = match is_slc {
            true => (
                SLC_HEADER,
                format!("{SLC_HEADER}{}</LevelCollection></SokobanLevels>\n", levels.concat()),
            ),
            false => (header, format!("{header}{}", levels.join(&"\n".repeat(blanks)))),
        };
        let encode = |text: &str| code.encode(&text.replace('\n', end));
        let mark = if let Code::Page(_, mark) = code { mark.to_vec() } else { encode("\u{feff}") };
        let own = |text: &str| encode(text.trim_end().trim_end_matches('`').trim());
        File {
            bytes: [mark, encode(if has_last_end { &text } else { text.trim_end() })].concat(),
            header: own(header),
            levels: levels.iter().map(|text| own(text)).collect(),
            is_slc,
            word: if layout.contains('T') { word } else { "Plain" },
        }
    })
}

const TEXTS: [&str; 12] = [
    "",
    "Porch",
    "%W",
    "Level 9",
    "7",
    "500+",
    "Author: no",
    "dull",
    "#####",
    "Two\n\nparagraphs",
    " a & <b> ",
    "Solution",
];

#[derive(Clone, Debug)]
pub struct Edit {
    kind: u8,
    index: usize,
    other: usize,
    text: &'static str,
}

pub fn any_edits() -> impl Strategy<Value = Vec<Edit>> {
    let edit = (0..15_u8, 0..60_usize, 0..60_usize, select(&TEXTS[..]));
    vec(edit.prop_map(|(kind, index, other, text)| Edit { kind, index, other, text }), 1..5)
}

impl Edit {
    /// Does nothing that the file's format cannot hold.
    pub fn apply(&self, collection: &mut Collection, file: &File) {
        let (levels, text) = (&mut collection.levels, self.text.replace("%W", file.word));
        let (index, other) = (self.index % levels.len(), self.other % (levels.len() + 1));
        let board = || Board::parse(&rows(10 + self.other).join("|")).unwrap();
        let mut level = Level::clone(&levels[index]);
        match self.kind {
            0 => collection.title = text,
            1 => collection.author = text,
            2 => collection.notes = text,
            3 if levels.len() > 1 => return drop(levels.remove(index)),
            4 => {
                let moved = levels.remove(index);
                return levels.insert(other.min(levels.len()), moved);
            }
            5 => return levels.insert(other, Arc::new(Level { title: text, ..board().into() })),
            6 => return levels.insert(other, level.into()),
            7 => level.title = text,
            8 => level.author = text,
            9 => level.board = Transform::all().nth(self.other % 8).unwrap().board(&level.board),
            10 if self.other.is_multiple_of(4) => {
                level = level.with_board(Board::parse("$ #").unwrap())
            }
            10 => level = level.with_board(board()),
            _ if file.is_slc => {}
            11 => level.notes = text,
            12 => level.notes = format!("{}\n{text}", level.notes),
            13 => level
                .snapshots
                .push(Snapshot { notes: text, ..Snapshot::solution(Moves::parse("R").unwrap()) }),
            _ => drop(level.snapshots.pop()),
        }
        collection.levels[index] = level.into();
    }
}
