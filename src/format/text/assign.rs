//! Sharing out the text between boards and moves as titles, authors and notes.

use std::ops::Range;
use std::sync::Arc;

use super::gap::{Entry, Gap, Kind};
use super::group::{FoundBoard, Grouped, Item, Style};
use super::key::Key;
use super::layout::{Layout, Previous, snapshot_title};
use super::{append_paragraph, literal, set_aside};
use crate::format::Loaded;
use crate::format::lurd::announces_moves;
use crate::format::places::{self, Paragraphs, Places};
use crate::format::rows::{has_hexagonal_spacing, visible_rows};
use crate::puzzle::{ForeignBoard, Level, Snapshot, Variant};

pub fn assign(grouped: Grouped) -> Loaded {
    let layout = Layout::of(&grouped);
    let loaded = Loaded { warnings: grouped.warnings, ..Loaded::default() };
    let parts = Vec::new();
    let mut assigner = Assigner { layout, loaded, parts, game: None, part: None, level: None };
    for block in grouped.blocks {
        let gap = Gap::new(block.text, assigner.level.is_none());
        match block.item {
            Item::Board(found) => assigner.start_level(&gap, found, block.lines),
            Item::Moves(snapshot) => assigner.add_snapshot(&gap, *snapshot, block.lines),
        }
    }
    assigner.add_text(&Gap::new(grouped.tail, false).entries);
    assigner.finish_level();
    assigner.loaded.warnings.sort_by_key(|warning| warning.line);
    Loaded { places: Places::Lines(assigner.parts), ..assigner.loaded }
}

struct Assigner<'a> {
    layout: Layout,
    loaded: Loaded,
    parts: Vec<places::Part<Paragraphs>>,
    /// The header's `Game:`.
    game: Option<Variant>,
    part: Option<Part>,
    level: Option<OpenLevel<'a>>,
}

/// A collection that follows the first in the same file.
struct Part {
    name: String,
    author: Option<String>,
}

/// A level whose text may still go on.
struct OpenLevel<'a> {
    found: FoundBoard<'a>,
    title_line: String,
    keys: Keys,
    notes: String,
    snapshots: Vec<Snapshot>,
    place: Paragraphs,
}

/// The first value of each key. A repeated key stays in the notes.
#[derive(Default)]
struct Keys {
    title: Option<String>,
    author: Option<String>,
    game: Option<Variant>,
    says_sokoban: bool,
}

impl Keys {
    /// Returns the rest as notes. A `Name:` serves a level that has no other title.
    fn take_from(&mut self, entries: &[Entry], is_untitled: bool) -> String {
        let takes_name = is_untitled && !entries.iter().any(|entry| entry.has_key(Key::Title));
        notes(entries, |key, value| {
            self.take(if key == Key::Name && takes_name { Key::Title } else { key }, value)
        })
    }

    /// Returns whether the line was used up.
    fn take(&mut self, key: Key, value: &str) -> bool {
        let slot = match key {
            Key::Title => &mut self.title,
            Key::Author => &mut self.author,
            Key::Game if self.game.is_none() => {
                self.says_sokoban |= value.eq_ignore_ascii_case("sokoban");
                self.game = Variant::ALL.into_iter().find(|v| v.name().eq_ignore_ascii_case(value));
                return self.game.is_some();
            }
            _ => return false,
        };
        let is_free = slot.as_ref().is_none_or(String::is_empty);
        if is_free {
            *slot = Some(literal::decode(value).into_owned());
        }
        is_free
    }
}

/// Makes notes of the entries that `take` does not use up.
fn notes(entries: &[Entry], mut take: impl FnMut(Key, &str) -> bool) -> String {
    let mut text = String::new();
    let mut has_lines = false;
    // Blank lines wait for the next line of text. Where a line has been taken out from among
    // them, the longer run stands for both.
    let (mut blanks, mut run) = (0, 0);
    for entry in entries {
        let line = match entry.kind {
            Kind::Blank => {
                run += 1;
                blanks = run.max(blanks);
                continue;
            }
            Kind::Hidden | Kind::Keyed(Key::Comment | Key::CommentEnd) => None,
            Kind::Keyed(_) if Key::of(entry.text).is_some_and(|(k, value)| take(k, value)) => None,
            Kind::Comment => Some(literal::decode(entry.text)),
            _ => Some(entry.text.into()),
        };
        run = 0;
        if let Some(line) = line {
            text.extend(std::iter::repeat_n('\n', if has_lines { blanks + 1 } else { 0 }));
            text.push_str(&line);
            (has_lines, blanks) = (true, 0);
        }
    }
    text
}

fn value(entries: &[Entry], key: Key) -> String {
    let found = entries.iter().find(|entry| entry.has_key(key)).and_then(|e| Key::of(e.text));
    found.map(|(_, value)| value.to_owned()).unwrap_or_default()
}

/// Takes the title line out of a level's text. A name in quotes joins the number above it.
fn take_title_line(entries: &mut Vec<Entry>) -> String {
    let Some(index) = entries.iter().position(Entry::can_be_title) else { return String::new() };
    let line = entries.remove(index);
    let title = line.unquoted().unwrap_or(line.text.trim_start());
    match entries.get(index) {
        Some(name) if line.is_label() && name.is_prose() && name.unquoted().is_some() => {
            format!("{title} {}", entries.remove(index).text.trim_start())
        }
        _ => title.strip_suffix(':').unwrap_or(title).to_owned(),
    }
}

impl<'a> Assigner<'a> {
    fn start_level(&mut self, gap: &Gap, found: FoundBoard<'a>, board: Range<usize>) {
        let previous = match self.level.as_ref().filter(|level| level.snapshots.is_empty()) {
            Some(level) if level.wants_title() => Previous::UntitledBoard,
            Some(level) if !level.title_line.is_empty() => Previous::BoardWithTitleLine,
            _ => Previous::Other,
        };
        let start = self.layout.head_start(gap, previous).unwrap_or(gap.entries.len());
        let (before, head) = gap.entries.split_at(start);
        let (before, header) = before.split_at(self.later_header(gap, start).unwrap_or(start));
        self.add_text(before);
        self.finish_level();
        self.read_later_header(header);

        let start = head.first().map_or(board.start, |entry| entry.line);
        let place = Paragraphs { start, board, moves: Vec::new() };
        let mut head = head.to_vec();
        let has_title_key = head.iter().any(|entry| entry.has_key(Key::Title));
        let title_line = if has_title_key { String::new() } else { take_title_line(&mut head) };
        let mut keys = Keys::default();
        head.extend(found.remarks.iter().map(|remark| Entry::of(remark)));
        let notes = keys.take_from(&head, title_line.is_empty());
        let snapshots = Vec::new();
        self.level = Some(OpenLevel { found, title_line, keys, notes, snapshots, place });
    }

    fn add_snapshot(&mut self, gap: &Gap, mut snapshot: Snapshot, lines: Range<usize>) {
        let mut entries = gap.entries.clone();
        if let Some(index) = snapshot_title(gap).filter(|_| snapshot.title.is_empty()) {
            let title = entries.remove(index).text.trim_start();
            snapshot.title = literal::decode(title.strip_suffix(':').unwrap_or(title)).into_owned();
        }
        self.add_text(&entries);
        if let Some(level) = &mut self.level {
            level.snapshots.push(snapshot);
            level.place.moves.push(lines);
        }
    }

    /// Adds text to whatever came last: the header, a board or some moves.
    fn add_text(&mut self, entries: &[Entry]) {
        let Some(level) = &mut self.level else { return self.read_header(entries) };
        let mut entries = entries;
        if self.layout == Layout::TitleBelow {
            entries =
                &entries[entries.iter().take_while(|line| line.kind == Kind::Blank).count()..];
        }
        if let [first, rest @ ..] = entries
            && level.wants_title()
            && first.can_be_title()
            && (self.layout == Layout::TitleBelow || first.kind == Kind::Remark)
            && !announces_moves(first.text)
        {
            level.title_line = take_title_line(&mut vec![*first]);
            entries = rest;
        }
        let text = level.keys.take_from(entries, level.wants_title());
        let owner = level.snapshots.last_mut().map_or(&mut level.notes, |last| &mut last.notes);
        append_paragraph(owner, &text);
    }

    fn read_header(&mut self, entries: &[Entry]) {
        let is_title = |wanted: &Key| entries.iter().any(|entry| entry.has_key(*wanted));
        let title_key = [Key::Collection, Key::Title, Key::Name].into_iter().find(is_title);
        let mut keys = Keys::default();
        let collection = &mut self.loaded.collection;
        collection.notes = notes(entries, |key, value| match key {
            _ if Some(key) == title_key => keys.take(Key::Title, value),
            Key::Title => false,
            _ => keys.take(key, value),
        });
        collection.title = keys.title.unwrap_or_default();
        collection.author = keys.author.unwrap_or_default();
        self.game = keys.game;
    }

    /// Where, before `end`, the header of another collection starts: files get joined end to end.
    fn later_header(&self, gap: &Gap, end: usize) -> Option<usize> {
        let name = self.part.as_ref().map_or(&self.loaded.collection.title, |part| &part.name);
        let is_other =
            |e: &Entry| e.has_key(Key::Collection) && value(&[*e], Key::Collection) != *name;
        let paragraph = gap.paragraph_with(is_other).filter(|_| !name.is_empty())?;
        let is_a_levels = gap.touches_previous(&paragraph)
            || gap.entries[paragraph.clone()].iter().any(|entry| entry.has_key(Key::Title));
        (!is_a_levels && paragraph.end <= end).then_some(paragraph.start)
    }

    fn read_later_header(&mut self, entries: &[Entry]) {
        if let Some(first) = entries.first() {
            let (collection, text) = (&mut self.loaded.collection, notes(entries, |_, _| false));
            append_paragraph(&mut collection.notes, &text);
            let place = Paragraphs { start: first.line, ..Paragraphs::default() };
            self.parts.push(places::Part { place, aside: Some(text) });
            let author = Some(value(entries, Key::Author)).filter(|a| *a != collection.author);
            self.part = Some(Part { name: value(entries, Key::Collection), author });
        }
    }

    fn finish_level(&mut self) {
        let Some(open) = self.level.take() else { return };
        let OpenLevel { found, title_line, keys, mut notes, snapshots, place } = open;
        let title = match keys.title.filter(|title| !title.is_empty()) {
            Some(title) if title != title_line && !title_line.is_empty() => {
                let separator = if notes.is_empty() { "" } else { "\n" };
                notes = format!("{title_line}{separator}{notes}");
                title
            }
            title => title.unwrap_or(title_line),
        };
        let author = keys.author.or_else(|| self.part.as_ref()?.author.clone()).unwrap_or_default();
        let rows = || found.rows.clone().map(|line| line.text.to_owned()).collect::<Vec<_>>();
        let aside = match found.board {
            Ok(board) => {
                let may_guess =
                    !keys.says_sokoban && matches!(found.style, Style::Plain | Style::Encoded);
                let guess =
                    || (may_guess && has_hexagonal_spacing(&board)).then_some(Variant::Hexoban);
                let inherited = self.game.filter(|_| !keys.says_sokoban);
                let foreign = keys.game.or(inherited).or_else(guess).map(|variant| {
                    let is_verbatim = found.style != Style::Mf8 && found.remarks.is_empty();
                    let rows = if is_verbatim { rows() } else { visible_rows(&board).collect() };
                    Box::new(ForeignBoard { variant, rows })
                });
                let level = Level { title, author, notes, board, snapshots, foreign };
                self.loaded.collection.levels.push(Arc::new(level));
                self.loaded.level_lines.push(found.rows.number());
                None
            }
            Err(damage) => {
                let mut text = keys.game.map(|g| format!("Game: {}", g.name())).unwrap_or_default();
                append_paragraph(&mut text, &notes);
                let level = Level { title, author, notes: text, snapshots, ..Level::default() };
                Some(set_aside(&mut self.loaded, damage, level, rows().join("\n")))
            }
        };
        self.parts.push(places::Part { place, aside });
    }
}

impl OpenLevel<'_> {
    fn wants_title(&self) -> bool {
        self.title_line.is_empty() && self.keys.title.is_none() && self.snapshots.is_empty()
    }
}
