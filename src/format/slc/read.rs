//! Reading SLC, well-formed or not. No DTD is loaded and no custom entity expanded.

use std::borrow::Cow;
use std::ops::Range;
use std::sync::Arc;

use quick_xml::Reader;
use quick_xml::escape::{escape, unescape};
use quick_xml::events::{BytesStart, Event};

use super::CONTACT_ELEMENTS;
use crate::format::budget::Budget;
use crate::format::legend::Legend;
use crate::format::limits::MAX_DEPTH;
use crate::format::places::{Part, Places};
use crate::format::rows::{BoardReader, Damage, TileTable, has_hexagonal_spacing, visible_rows};
use crate::format::text::{append_line, append_paragraph, as_notes, no_level_error, set_aside};
use crate::format::{Concern, Format, Loaded, ReadError, Warning};
use crate::puzzle::{ForeignBoard, Level, Variant};

const ROOT: &str = "<sokobanlevels";

pub fn is_xml(text: &str) -> bool {
    let text = text.trim_start();
    text.starts_with("<?xml")
        || starts_with(text, ROOT)
        || text.starts_with("<!") && contains(text, ROOT)
}

/// Whether SLC, or a level cut out of it, stands somewhere in other text.
pub fn is_within(text: &str) -> bool {
    contains(text, ROOT) || contains(text, "<level ") && contains(text, "<l>")
}

fn starts_with(text: &str, tag: &str) -> bool {
    text.get(..tag.len()).is_some_and(|start| start.eq_ignore_ascii_case(tag))
}

fn contains(text: &str, tag: &str) -> bool {
    text.match_indices('<').any(|(at, _)| starts_with(&text[at..], tag))
}

pub fn read(text: &str, legend: Option<&Legend>) -> Result<Loaded, ReadError> {
    let mut builder = Builder { legend: legend.copied(), ..Builder::default() };
    let mut lines = LineCounter { text, offset: 0, line: 1 };
    let mut start = Some(0);
    while let Some(offset) = start.take() {
        let mut reader = Reader::from_str(&text[offset..]);
        let config = reader.config_mut();
        config.allow_dangling_amp = true;
        config.allow_unmatched_ends = true;
        config.check_end_names = false;
        config.expand_empty_elements = true;
        loop {
            let position = offset + reader.buffer_position() as usize;
            builder.line = lines.at(position);
            let event = reader.read_event();
            builder.markup = position..offset + reader.buffer_position() as usize;
            match event {
                Ok(Event::Eof) => break,
                Ok(event) if !has_run_away(&event) => builder.take(&event)?,
                // One slip, such as a missing quote, would otherwise swallow all that follows.
                _ => {
                    // Each fresh start may scan to the end again, so it counts against the limit.
                    builder.budget.spend(reader.buffer_position() as usize / 8, builder.line)?;
                    let position = text.ceil_char_boundary(position);
                    start = text[position..].find('<').map(|found| position + found);
                    if let Some(start) = &mut start {
                        builder.markup = *start..*start;
                        *start += builder.take_broken(&text[*start..])?;
                    }
                    break;
                }
            }
        }
    }
    builder.finish()
}

/// Whether a tag has swallowed others, or is only a `<` in some text.
fn has_run_away(event: &Event) -> bool {
    match event {
        Event::Start(tag) if tag.bytes().any(|byte| byte == b'<') => {
            !tag.local_name().as_ref().eq_ignore_ascii_case("level") || tag.contains("<L>")
        }
        Event::Start(tag) => !tag.starts_with(char::is_alphabetic),
        Event::End(tag) => tag.bytes().any(|byte| byte == b'<'),
        _ => false,
    }
}

struct LineCounter<'a> {
    text: &'a str,
    offset: usize,
    line: usize,
}

impl LineCounter<'_> {
    /// Offsets must not go back.
    fn at(&mut self, offset: usize) -> usize {
        let bytes = self.text.as_bytes();
        let is_end = |&(byte, at): &(&u8, usize)| {
            *byte == b'\n' || *byte == b'\r' && bytes.get(at + 1) != Some(&b'\n')
        };
        let passed = bytes.get(self.offset..offset).unwrap_or_default();
        self.line += passed.iter().zip(self.offset..).filter(is_end).count();
        self.offset = offset;
        self.line
    }
}

/// A `<Level>` that has not ended yet.
struct OpenLevel {
    level: Level,
    line: usize,
    /// Where in the text it starts.
    offset: usize,
    rows: Vec<(usize, String)>,
    /// How many elements are open around it.
    depth: usize,
}

#[derive(Default)]
struct Builder {
    loaded: Loaded,
    parts: Vec<Part<Range<usize>>>,
    line: usize,
    /// The bytes of what is being taken.
    markup: Range<usize>,
    /// The names of the open elements, in lower case.
    open: Vec<Cow<'static, str>>,
    root: Option<String>,
    /// Since the last element that holds text began, still escaped.
    text: String,
    /// Of a `<LevelCollection>` after the first, whose levels must not pass for the first's.
    later_author: String,
    level: Option<OpenLevel>,
    legend: Option<Legend>,
    boards: BoardReader,
    budget: Budget,
    first_damage: Option<Damage>,
    has_met_entity: bool,
}

/// The commonest first.
const KNOWN: [&str; 7] = ["l", "level", "levelcollection", "title", "description", "email", "url"];

fn is_known(name: &str) -> bool {
    KNOWN.contains(&name)
}

/// A file has two tags for each row, so a known name is not copied.
fn lower_case(name: &str) -> Cow<'static, str> {
    let known = KNOWN.into_iter().find(|known| known.eq_ignore_ascii_case(name));
    known.map_or_else(|| name.to_ascii_lowercase().into(), Cow::Borrowed)
}

impl Builder {
    fn take(&mut self, event: &Event) -> Result<(), ReadError> {
        match event {
            Event::Start(tag) => return self.start(tag),
            Event::End(tag) => return self.end(&lower_case(tag.local_name().as_ref())),
            Event::Text(text) => self.text += &text.xml10_content(),
            Event::CData(text) => self.text += &escape(text.xml10_content()),
            Event::GeneralRef(name) => self.text.extend(["&", name, ";"]),
            _ => {}
        }
        Ok(())
    }

    /// Takes markup that cannot be parsed, and returns its length. One of SLC's tags ends at the
    /// next angle bracket, and anything else is text.
    fn take_broken(&mut self, markup: &str) -> Result<usize, ReadError> {
        let rest = &markup[1..];
        let inside = &rest[..rest.find(['<', '>']).unwrap_or(rest.len())];
        let closed = inside.strip_prefix('/');
        let name = closed.unwrap_or(inside).split(char::is_whitespace).next().unwrap_or_default();
        if !is_known(&name.to_ascii_lowercase()) {
            if !self.is_in_prose() {
                self.warn("the XML is damaged: a < starts no tag that ends".to_owned());
            }
            self.text.push('<');
            return Ok(1);
        }
        let length = 1 + inside.len() + usize::from(rest[inside.len()..].starts_with('>'));
        self.markup.end += length;
        self.warn(format!("the XML is damaged: a <{name}> tag lacks a quote or its >"));
        match closed {
            Some(_) => self.end(&name.to_ascii_lowercase())?,
            None => self.start(&BytesStart::from_content(inside, name.len()))?,
        }
        Ok(length)
    }

    fn is_in_prose(&self) -> bool {
        self.open.last().is_some_and(|name| name == "description" || name == "title")
    }

    /// Keeps the text that stands in a level but in no finished element: rows that have lost a
    /// tag, and otherwise notes.
    fn keep_stray_text(&mut self) {
        let is_blank = |text: &str| text.bytes().all(|b| b.is_ascii_whitespace() || b == b'>');
        if self.level.is_none() || is_blank(&self.text) {
            return self.text.clear();
        }
        let raw = std::mem::take(&mut self.text);
        let text = self.unescaped(&raw);
        let Some(open) = &mut self.level else { return };
        for line in text.lines().filter(|line| !is_blank(line)).map(str::trim_end) {
            if line.contains('#') && line.bytes().all(|b| TileTable::COMMON.tile(b).is_some()) {
                open.rows.push((self.line, line.to_owned()));
            } else {
                append_line(&mut open.level.notes, line.trim_start());
            }
        }
        self.warn("a level has text outside its <L> tags".to_owned());
    }

    fn open_level(&mut self, title: String, author: String) {
        let author = if author.is_empty() { self.later_author.clone() } else { author };
        let level = Level { title, author, ..Level::default() };
        let (line, offset, depth) = (self.line, self.markup.start, self.open.len());
        self.level = Some(OpenLevel { level, line, offset, rows: Vec::new(), depth });
    }

    fn start(&mut self, tag: &BytesStart) -> Result<(), ReadError> {
        let name = lower_case(tag.local_name().as_ref());
        self.root.get_or_insert_with(|| tag.name().as_ref().chars().take(40).collect());
        match &*name {
            "levelcollection" => {
                let author = self.attribute(tag, "Copyright");
                let collection = &mut self.loaded.collection;
                self.later_author.clear();
                if collection.author.is_empty() && collection.levels.is_empty() {
                    collection.author = author;
                } else if !author.is_empty() && author != collection.author {
                    append_line(&mut collection.notes, &format!("Copyright: {author}"));
                    self.later_author = author;
                }
            }
            "level" => {
                self.close_level(self.markup.start)?;
                self.text.clear();
                let (title, author) = (self.attribute(tag, "Id"), self.attribute(tag, "Copyright"));
                self.open_level(title, author);
            }
            "l" if self.level.is_none() => {
                self.warn("rows stand outside any <Level>".to_owned());
                self.text.clear();
                self.open_level(String::new(), String::new());
                self.open.push("level".into());
            }
            // A row whose end tag is missing.
            "l" if self.open.last() == Some(&name) => {
                self.text.truncate(self.text.trim_end().len());
                self.end("l")?;
            }
            _ => {}
        }
        if self.level.is_some() || is_known(&name) {
            self.keep_stray_text();
        } else if self.is_in_prose() {
            // Titles and descriptions hold bare HTML and <mail@addresses>, which never end.
            self.text.extend(["<", tag, ">"]);
            return Ok(());
        }
        if self.open.len() >= MAX_DEPTH {
            return Err(ReadError::TooDeep { line: self.line });
        }
        self.open.push(name);
        Ok(())
    }

    fn end(&mut self, name: &str) -> Result<(), ReadError> {
        let Some(depth) = self.open.iter().rposition(|open| open == name) else { return Ok(()) };
        self.open.truncate(depth);
        if matches!(name, "level" | "levelcollection") {
            self.close_level(if name == "level" { self.markup.end } else { self.markup.start })?;
            self.text.clear();
            return Ok(());
        }
        let mut raw = std::mem::take(&mut self.text);
        let text = self.unescaped(if name == "l" { raw.trim_end() } else { raw.trim_ascii() });
        // Its room is used again.
        raw.clear();
        self.text = raw;
        let collection = &mut self.loaded.collection;
        match (name, &mut self.level) {
            ("l", Some(open)) => {
                open.rows.push((self.line, self.legend.map(|l| l.standard(&text)).unwrap_or(text)));
            }
            _ if text.is_empty() => {}
            (_, Some(open)) => append_line(&mut open.level.notes, &format!("{name}: {text}")),
            ("title", None) if collection.title.is_empty() => collection.title = text,
            ("description", None) => append_line(&mut collection.notes, &text),
            (_, None) => {
                let key = CONTACT_ELEMENTS.into_iter().find(|key| key.eq_ignore_ascii_case(name));
                append_line(&mut collection.notes, &format!("{}: {text}", key.unwrap_or(name)));
            }
        }
        Ok(())
    }

    fn close_level(&mut self, end: usize) -> Result<(), ReadError> {
        self.keep_stray_text();
        let Some(OpenLevel { mut level, line, offset, rows, depth }) = self.level.take() else {
            return Ok(());
        };
        self.open.truncate(depth);
        if rows.is_empty() {
            let warning = Warning::new(line, "a level has no rows, and is left out");
            self.loaded.warnings.push(warning.of(Concern::Damage));
            let notes = as_notes(&level, "");
            append_paragraph(&mut self.loaded.collection.notes, &notes);
            self.parts.push(Part { place: offset..end, aside: Some(notes) });
            return Ok(());
        }
        let lines = rows.iter().map(|(line, row)| (*line, row.as_str()));
        let aside = match self.boards.read(lines, &TileTable::COMMON, &mut self.budget)? {
            Ok(board) => {
                level.foreign = has_hexagonal_spacing(&board).then(|| {
                    let rows = visible_rows(&board).collect();
                    Box::new(ForeignBoard { variant: Variant::Hexoban, rows })
                });
                self.loaded.collection.levels.push(Arc::new(Level { board, ..level }));
                self.loaded.level_lines.push(line);
                None
            }
            Err(damage) => {
                self.first_damage.get_or_insert(damage);

                let rows = rows.into_iter().map(|(_, row)| row).collect::<Vec<_>>().join("\n");
                Some(set_aside(&mut self.loaded, damage, level, rows))
            }
        };
        self.parts.push(Part { place: offset..end, aside });
        Ok(())
    }

    fn attribute(&mut self, tag: &BytesStart, name: &str) -> String {
        let mut attributes = tag.html_attributes();
        let mut attributes = attributes.with_checks(false).flatten();
        let found = attributes.find(|attribute| attribute.key.0.eq_ignore_ascii_case(name));
        // A value whose closing quote is missing runs to the end of the tag.
        let unclosed = || {
            let (_, value) = tag.split_once(&format!(" {name}=\""))?;
            value.split('"').next().map(Into::into)
        };
        let raw = found.map(|attribute| attribute.value).or_else(unclosed).unwrap_or_default();
        self.unescaped(&raw.trim_ascii().replace("\r\n", " ").replace(['\r', '\n', '\t'], " "))
    }

    /// What is neither a character reference nor one of XML's own five stays as it is written.
    fn unescaped(&mut self, raw: &str) -> String {
        if raw.bytes().all(|byte| byte != b'&') {
            return raw.to_owned();
        }
        let mut parts = raw.split('&');
        let mut text = parts.next().unwrap_or_default().to_owned();
        for part in parts {
            let name = part.split_once(';').filter(|(name, _)| !name.contains(char::is_whitespace));
            let reference = name.map(|(name, _)| format!("&{name};")).unwrap_or_default();
            match (unescape(&reference), name) {
                (Ok(symbol), Some((_, rest))) => text.extend([&symbol, rest]),
                (result, _) => {
                    if result.is_err() && !std::mem::replace(&mut self.has_met_entity, true) {
                        self.warn(format!("custom entities such as {reference} are not expanded"));
                    }
                    text.extend(["&", part]);
                }
            }
        }
        text
    }

    fn warn(&mut self, message: String) {
        self.loaded.warnings.push(Warning::new(self.line, message));
    }

    fn finish(mut self) -> Result<Loaded, ReadError> {
        if self.level.is_some() {
            self.warn("the file ends in the middle of a level".to_owned());
            self.close_level(self.markup.start)?;
        }
        if !self.loaded.collection.levels.is_empty() {
            let places = Places::Elements(self.parts);
            return Ok(Loaded { format: Some(Format::Slc), places, ..self.loaded });
        }
        Err(match (self.root, self.first_damage, self.loaded.warnings.into_iter().next()) {
            (_, Some(damage), _) => no_level_error(damage),
            (Some(root), ..) if !root.ends_with(&ROOT[1..]) => ReadError::UnknownXml(root),
            (.., Some(warning)) => ReadError::Damaged(warning),
            _ => ReadError::NoLevels,
        })
    }
}
