//! Writing SOK, XSB, RLE and MF8.
//!
//! Ordinary text is written plainly. What the reader would take for something else goes under a
//! key, into a `Comment:` block or, failing those, into a [`literal`].

use std::borrow::Cow;

use super::gap::{Entry, Kind};
use super::group::{self, Item, UNTITLED_KEY};
use super::key::{self, Key};
use super::lines::{SIGNATURE, unquoted};
use super::shape::Shape;
use super::{credit, literal, mf8};
use crate::format::rows::{has_hexagonal_spacing, visible_rows};
use crate::format::tags::has_tags;
use crate::format::{Format, Legend, WriteOptions, runs};
use crate::puzzle::{Collection, Level, Snapshot};

const BOARD_LEGEND: &str = "\
:: Board  # wall   @ pusher   + pusher on goal   $ box   * box on goal
::        . goal   space or - floor
";
const MOVES_LEGEND: &str = "\
:: Moves  l u r d walk   L U R D push or pull   * current position
::        [...] jump in a reverse game   {...} change of pusher
";
pub const MOVES_PER_LINE: usize = 70;

#[derive(Clone, Copy)]
pub struct Dialect {
    format: Format,
    dash_floor: bool,
    legend: Option<Legend>,
}

impl Dialect {
    pub const PLAIN: Self = Self { format: Format::Sok, dash_floor: false, legend: None };
    pub const RLE: Self = Self { format: Format::Rle, dash_floor: true, legend: None };
    pub const MF8: Self = Self { format: Format::Mf8, dash_floor: false, legend: None };

    pub fn sok(options: WriteOptions) -> Self {
        Self { format: Format::Sok, dash_floor: options.dash_floor, legend: options.legend }
    }

    pub fn xsb(options: WriteOptions) -> Self {
        Self { format: Format::Xsb, dash_floor: options.dash_floor, legend: options.legend }
    }
}

pub fn write(collection: &Collection, dialect: Dialect) -> String {
    let mut writer = Writer { out: String::new(), dialect, notes: "" };
    if dialect.format == Format::Sok {
        let own = |legend: Legend| format!(":: Board  {}\n", legend.describe(|_| true));
        let board = dialect.legend.map_or(BOARD_LEGEND.to_owned(), own);
        writer.out.extend([SIGNATURE, "\n", &board, MOVES_LEGEND]);
    }
    writer.header(collection);
    for level in &collection.levels {
        writer.level(level);
    }
    writer.flush_notes(true);
    writer.out
}

/// One piece of a file, for a save to put among the lines that it keeps.
fn piece<'a>(
    dialect: Dialect,
    notes_may_be_bare: bool,
    write: impl FnOnce(&mut Writer<'a>),
) -> String {
    let mut writer = Writer { out: String::new(), dialect, notes: "" };
    write(&mut writer);
    writer.flush_notes(notes_may_be_bare);
    writer.out
}

pub fn header_text(header: &Collection) -> String {
    piece(Dialect::PLAIN, false, |writer| writer.header(header))
}

pub fn board_text(level: &Level, dialect: Dialect) -> String {
    piece(dialect, false, |writer| writer.board(level))
}

pub fn comment_text(notes: &str) -> String {
    piece(Dialect::PLAIN, false, |writer| writer.hold_notes(notes))
}

pub fn snapshot_text(level: &Level, index: usize, notes_may_be_bare: bool) -> String {
    let snapshot = &level.snapshots[index];
    piece(Dialect::PLAIN, notes_may_be_bare, |writer| writer.snapshot(snapshot, index, level))
}

pub fn key_value(value: &str) -> Cow<'_, str> {
    let is_plain = literal::can_be_plain(value) && value.trim() == value;
    if is_plain { value.into() } else { literal::encode(value).into() }
}

struct Writer<'a> {
    out: String,
    dialect: Dialect,
    /// Not yet written, because their form depends on what follows.
    notes: &'a str,
}

impl<'a> Writer<'a> {
    fn line(&mut self, text: &str) {
        self.out.extend([text, "\n"]);
    }

    fn blank(&mut self) {
        if !self.out.is_empty() {
            self.out.push('\n');
        }
    }

    fn key(&mut self, name: &str, value: &str) {
        if !value.is_empty() {
            self.out.extend([name, ": ", &key_value(value), "\n"]);
        }
    }

    fn hold_notes(&mut self, notes: &'a str) {
        self.notes = if self.dialect.format == Format::Mf8 { "" } else { notes };
    }

    /// Bare notes need a title line or the file's end after them, or they would lose their last
    /// line to what follows.
    fn flush_notes(&mut self, is_fenced_off: bool) {
        let notes = std::mem::take(&mut self.notes);
        let has_blank_edge = notes.starts_with('\n') || notes.ends_with('\n');
        let may_be_bare = self.dialect.format == Format::Sok && is_fenced_off && !has_blank_edge;
        if notes.is_empty() {
        } else if may_be_bare && notes.split('\n').all(can_be_bare) {
            self.blank();
            self.line(notes);
        } else {
            self.line("Comment:");
            let last = notes.matches('\n').count();
            for (index, line) in notes.split('\n').enumerate() {
                if can_be_in_comment(line) && (!line.is_empty() || 0 < index && index < last) {
                    self.line(line);
                } else {
                    self.line(&literal::encode(line));
                }
            }
            self.line("Comment-End:");
        }
    }

    fn header(&mut self, collection: &'a Collection) {
        self.hold_notes(&collection.notes);
        if collection.title.is_empty() && collection.author.is_empty() && self.notes.is_empty() {
            return;
        }
        self.blank();
        // Even empty, this key keeps the paragraph from being taken for the first level's.
        if collection.title.is_empty() {
            self.line("Collection:");
        }
        self.key("Collection", &collection.title);
        self.key("Author", &collection.author);
    }

    fn level(&mut self, level: &'a Level) {
        let is_sok = self.dialect.format == Format::Sok;
        let has_title_line = is_sok && can_be_title_line(&level.title);
        self.flush_notes(has_title_line);
        self.blank();
        if has_title_line {
            self.out.extend([&level.title, "\n\n"]);
        }
        self.board(level);
        self.key("Title", if has_title_line { "" } else { &level.title });
        self.key("Author", &level.author);
        self.key("Game", level.foreign.as_ref().map_or("", |foreign| foreign.variant.name()));
        self.hold_notes(&level.notes);
        if is_sok {
            for (index, snapshot) in level.snapshots.iter().enumerate() {
                self.snapshot(snapshot, index, level);
            }
        }
    }

    fn board(&mut self, level: &Level) {
        let rows = visible_rows(&level.board)
            .map(|row| if self.dialect.dash_floor { row.replace(' ', "-") } else { row });
        let text = match (self.dialect.format, &level.foreign) {
            (Format::Mf8, _) => return self.out.push_str(&mf8::board_text(&level.board)),
            (_, Some(foreign)) => foreign.rows.join("\n"),
            _ if let Some(legend) = self.dialect.legend => {
                return legend.rows(&level.board).for_each(|row| self.line(&row));
            }
            (Format::Rle, _) => rows.map(|row| runs::encode(&row)).collect::<Vec<_>>().join("|"),
            _ => rows.collect::<Vec<_>>().join("\n"),
        };
        let looks_foreign = level.foreign.is_none() && has_hexagonal_spacing(&level.board);
        if !looks_foreign && is_one_board(&text) {
            self.line(&text);
        } else {
            let end = if text.is_empty() { "" } else { "\n" };
            self.out.extend(["Board:\n", &text, end, "Board-End:\n"]);
        }
    }

    fn snapshot(&mut self, snapshot: &'a Snapshot, index: usize, level: &Level) {
        let title = &snapshot.title;
        self.flush_notes(!title.is_empty());
        self.blank();
        let is_plain = can_be_title_line(title);
        if is_plain {
            self.line(title);
        } else if !title.is_empty() {
            self.line(&literal::encode(title));
        }
        let symbols = snapshot.moves.marked(snapshot.mark).to_string();
        let heading_counts = is_plain || title.is_empty();
        if !heading_counts || !group::are_recognised(snapshot, index, &symbols, &level.board) {
            self.out.extend([UNTITLED_KEY, ": ", if symbols.is_empty() { "*\n" } else { "" }]);
        }
        for line in symbols.as_bytes().chunks(MOVES_PER_LINE) {
            self.out.extend(line.iter().copied().map(char::from).chain(['\n']));
        }
        self.hold_notes(&snapshot.notes);
    }
}

/// Whether the reader finds a board in this text and nothing else.
fn is_one_board(text: &str) -> bool {
    group::group(text).is_ok_and(|grouped| match grouped.blocks.as_slice() {
        [only] if grouped.warnings.is_empty() => {
            matches!(&only.item, Item::Board(found) if found.rows.rest() == text)
        }
        _ => false,
    })
}

/// Our reader needs little of this within a comment, but most programs know nothing of comments.
pub fn can_be_in_comment(line: &str) -> bool {
    let text = unquoted(line);
    let could_be_row = Shape::of(text).may_be_in_board();
    let is_markup = matches!(
        Key::of(line),
        Some((Key::Comment | Key::CommentEnd | Key::Board | Key::BoardEnd, _))
    );
    literal::can_be_plain(line) && !could_be_row && !misleads_others(line) && !is_markup
}

/// Some programs take a line for a board or for moves by its symbols alone, and then refuse the
/// file. Theirs include the other games' pushers (`m`) and directions (`n`, `e`, `s`, `w`).
fn misleads_others(line: &str) -> bool {
    let symbols = || line.chars().filter(|c| !c.is_whitespace() && !c.is_ascii_digit());
    let is_all_in = |legend: &&str| symbols().all(|symbol| legend.contains(symbol));
    symbols().next().is_some()
        && ["#@+$*.-_pPbBmMo|()", "lurdnewsLURDNEWS[]{}*|()"].iter().any(is_all_in)
}

/// Whether a line holds nothing that the reader would pick out of it.
fn is_only_text(line: &str) -> bool {
    !group::may_hold_moves(line) && !has_tags(line) && credit::by_line(line).is_none()
}

pub fn can_be_bare(line: &str) -> bool {
    let entry = Entry::of(line);
    let is_text = matches!(entry.kind, Kind::Prose | Kind::Blank | Kind::Rule) && !entry.is_label();
    can_be_in_comment(line) && is_text && entry.text == line && is_only_text(line)
}

pub fn can_be_title_line(title: &str) -> bool {
    let entry = Entry::of(title);
    entry.kind == Kind::Prose && entry.can_be_title() && can_be_in_comment(title)
        && title.trim() == title
        && entry.unquoted().is_none()
        && is_only_text(title)
        && credit::in_title(title).is_none_or(|credit| !credit.is_set_off)
        // Other programs take any line with a colon for a key, and one with a wall for a row.
        && key::split(title).is_none()
        && !title.starts_with(['#', '>'])
        && title.contains(char::is_alphanumeric)
}
