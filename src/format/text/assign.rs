//! Sharing out the text between boards and moves as titles, authors and notes.

use std::ops::Range;
use std::sync::Arc;

use super::aside::{append_paragraph, set_aside};
use super::gap::{Entry, Gap, Kind};
use super::group::{FoundBoard, Grouped, Item, Style};
use super::key::Key;
use super::layout::{Layout, Previous, snapshot_title};
use super::notes::{Keys, holder, markdown_title, notes, take_title_line, value};
use super::{credit, header, literal};
use crate::format::lurd::announces_moves;
use crate::format::places::{self, Paragraphs, Places};
use crate::format::rows::{has_hexagonal_spacing, visible_rows};
use crate::format::{Loaded, Warning};
use crate::puzzle::{ForeignBoard, Level, Snapshot, Variant};

pub fn assign(grouped: Grouped) -> Loaded {
    let layout = Layout::of(&grouped);
    let loaded = Loaded { warnings: grouped.warnings, ..Loaded::default() };
    let is_signed = grouped.tail.is_signed();
    let mut assigner = Assigner { layout, loaded, is_signed, ..Assigner::default() };
    for block in grouped.blocks {
        let gap = Gap::new(block.text, assigner.level.is_none());
        match block.item {
            Item::Board(found) => assigner.start_level(&gap, found, block.lines),
            Item::Moves(snapshot) => assigner.add_snapshot(&gap, *snapshot, block.lines),
        }
    }
    assigner.add_text(&Gap::new(grouped.tail, false).entries);
    assigner.finish_level();
    credit::split_titles(&mut assigner.loaded.collection.levels, &assigner.credited);
    assigner.loaded.warnings.sort_by_key(|warning| warning.line);
    Loaded { places: Places::Lines(assigner.parts), ..assigner.loaded }
}

#[derive(Default)]
struct Assigner<'a> {
    is_signed: bool,
    layout: Layout,
    loaded: Loaded,
    parts: Vec<places::Part<Paragraphs>>,
    /// The header's `Game:`.
    game: Option<Variant>,
    part: Option<Part>,
    level: Option<OpenLevel<'a>>,
    boards: usize,
    /// Whether the header has an `Author:`, which a level's copyright notice does not overrule.
    is_authored: bool,
    /// The levels whose title line may end with an author.
    credited: Vec<usize>,
    /// The line of a `Title:` that the last level had no use for.
    spare_title: Option<usize>,
    has_doubted_heading: bool,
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
    holder: Option<String>,
    spare_title: Option<usize>,
}

impl<'a> Assigner<'a> {
    fn start_level(&mut self, gap: &Gap, found: FoundBoard<'a>, board: Range<usize>) {
        let previous = match self.level.as_ref().filter(|level| level.snapshots.is_empty()) {
            Some(level) if level.wants_title() => Previous::UntitledBoard,
            Some(level) if !level.title_line.is_empty() => Previous::BoardWithTitleLine,
            _ => Previous::Other,
        };
        let head = self.layout.head(gap, previous, self.boards);
        self.boards += 1;
        let start = head.map_or(gap.entries.len(), |head| head.start);
        if head.is_some_and(|head| head.is_doubtful) && !self.has_doubted_heading {
            self.has_doubted_heading = true;
            let message = "this line is taken as the next level's title, but it may be a note on \
                           the last; a blank line between the levels would settle it";
            self.loaded.warnings.push(Warning::new(gap.entries[start].line, message));
        }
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
        let (holder, spare_title) = (holder(&head).map(String::from), None);
        self.level = Some(OpenLevel {
            found,
            title_line,
            keys,
            notes,
            snapshots,
            place,
            holder,
            spare_title,
        });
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
        if self.layout.has_titles_below() {
            entries =
                &entries[entries.iter().take_while(|line| line.kind == Kind::Blank).count()..];
        }
        if let [first, rest @ ..] = entries
            && level.wants_title()
            && first.can_be_title()
            && (self.layout.has_titles_below() || first.kind == Kind::Remark)
            && !announces_moves(first.text)
        {
            level.title_line = take_title_line(&mut vec![*first]);
            entries = rest;
        }
        let mut titles = entries.iter().filter(|entry| entry.has_key(Key::Title));
        let spare = titles.nth(usize::from(level.keys.title.is_none()));
        level.spare_title = spare.map(|entry| entry.line).or(level.spare_title);
        if level.snapshots.is_empty() && level.holder.is_none() {
            level.holder = holder(entries).map(String::from);
        }
        let text = level.keys.take_from(entries, level.wants_title());
        let owner = level.snapshots.last_mut().map_or(&mut level.notes, |last| &mut last.notes);
        append_paragraph(owner, &text);
    }

    fn read_header(&mut self, entries: &[Entry]) {
        self.is_authored = entries.iter().any(|entry| entry.has_key(Key::Author));
        self.game = header::read(entries, self.is_signed, &mut self.loaded.collection);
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
        let OpenLevel { found, title_line, keys, mut notes, snapshots, place, .. } = open;
        let may_have_credit = keys.title.is_none() && keys.author.is_none() && !self.is_signed;
        let title = match keys.title.filter(|title| !title.is_empty()) {
            Some(title) if title != title_line && !title_line.is_empty() => {
                let separator = if notes.is_empty() { "" } else { "\n" };
                notes = format!("{title_line}{separator}{notes}");
                title
            }
            None if !self.is_signed
                && let Some(title) = markdown_title(&title_line) =>
            {
                title.to_owned()
            }
            title => title.unwrap_or(title_line),
        };
        let spare_title = std::mem::replace(&mut self.spare_title, open.spare_title);
        if let Some(line) = spare_title.filter(|_| title.is_empty()) {
            let message = "a level has a second title and the next has none; it is kept as notes";
            self.loaded.warnings.push(Warning::new(line, message));
        }
        let is_credit = |holder: &String| {
            !self.is_signed && !self.is_authored && *holder != self.loaded.collection.author
        };
        let author = keys.author.or_else(|| self.part.as_ref()?.author.clone());
        let author = author.or(open.holder.filter(is_credit)).unwrap_or_default();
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
                if may_have_credit && credit::in_title(&title).is_some() {
                    self.credited.push(self.loaded.collection.levels.len());
                }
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
