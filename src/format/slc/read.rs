//! Reading SLC, well-formed or not. No DTD is loaded and no custom entity expanded.

use std::sync::Arc;

use quick_xml::Reader;
use quick_xml::escape::{escape, unescape};
use quick_xml::events::{BytesStart, Event};

use super::CONTACT_ELEMENTS;
use crate::format::limits::{Budget, MAX_DEPTH};
use crate::format::rows::{BoardReader, Damage, Legend, has_hexagonal_spacing, visible_rows};
use crate::format::text::{append_line, append_paragraph, damage_warning, no_level_error};
use crate::format::{Format, Loaded, ReadError, Warning};
use crate::puzzle::{ForeignBoard, Level, Variant};

const ROOT: &str = "<SokobanLevels";

pub fn is_xml(text: &str) -> bool {
    let text = text.trim_start();
    text.starts_with("<?xml") || text.starts_with('<') && text.contains(ROOT)
}

/// Whether SLC, or a level cut out of it, stands somewhere in other text.
pub fn is_within(text: &str) -> bool {
    text.contains(ROOT) || text.contains("<Level ") && text.contains("<L>")
}

pub fn read(text: &str) -> Result<Loaded, ReadError> {
    let mut builder = Builder::default();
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
            match reader.read_event() {
                Ok(Event::Eof) => break,
                Ok(event) if !has_run_away(&event) => builder.take(&event)?,
                // One slip, such as a missing quote, would otherwise swallow all that follows.
                result => {
                    let cause =
                        result.map_or_else(|e| e.to_string(), |_| "a tag has no end".into());
                    builder.warn(format!("the XML is damaged: {cause}"));
                    builder.close_level()?;
                    let next = text.ceil_char_boundary(position + 1);
                    // Each fresh start may scan to the end again, so it counts against the limit.
                    builder.budget.spend(reader.buffer_position() as usize / 8, builder.line)?;
                    start = text[next..].find("<Level ").map(|found| next + found);
                    break;
                }
            }
        }
    }
    builder.finish()
}

fn has_run_away(event: &Event) -> bool {
    matches!(event, Event::Start(tag) if tag.contains("<L>"))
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
        let is_end = |&at: &usize| match bytes[at] {
            b'\r' => bytes.get(at + 1) != Some(&b'\n'),
            byte => byte == b'\n',
        };
        self.line += (self.offset..offset.min(bytes.len())).filter(is_end).count();
        self.offset = offset;
        self.line
    }
}

/// A `<Level>` that has not ended yet.
struct OpenLevel {
    level: Level,
    line: usize,
    rows: Vec<(usize, String)>,
    /// How many elements are open around it.
    depth: usize,
}

#[derive(Default)]
struct Builder {
    loaded: Loaded,
    line: usize,
    /// The names of the open elements, in lower case.
    open: Vec<String>,
    root: Option<String>,
    /// Since the last element that holds text began, still escaped.
    text: String,
    level: Option<OpenLevel>,
    boards: BoardReader,
    budget: Budget,
    first_damage: Option<Damage>,
    has_met_entity: bool,
}

fn is_known(name: &str) -> bool {
    ["title", "description", "email", "url", "levelcollection", "level", "l"].contains(&name)
}

impl Builder {
    fn take(&mut self, event: &Event) -> Result<(), ReadError> {
        match event {
            Event::Start(tag) => return self.start(tag),
            Event::End(tag) => return self.end(&tag.local_name().as_ref().to_ascii_lowercase()),
            Event::Text(text) => self.text += &text.xml10_content(),
            Event::CData(text) => self.text += &escape(text.xml10_content()),
            Event::GeneralRef(name) => self.text.extend(["&", name, ";"]),
            _ => {}
        }
        Ok(())
    }

    fn start(&mut self, tag: &BytesStart) -> Result<(), ReadError> {
        let name = tag.local_name().as_ref().to_ascii_lowercase();
        self.root.get_or_insert_with(|| tag.name().as_ref().chars().take(40).collect());
        match name.as_str() {
            "levelcollection" => self.loaded.collection.author = self.attribute(tag, "Copyright"),
            "level" => {
                self.close_level()?;
                let (title, author) = (self.attribute(tag, "Id"), self.attribute(tag, "Copyright"));
                let level = Level { title, author, ..Level::default() };
                let (line, depth) = (self.line, self.open.len());
                self.level = Some(OpenLevel { level, line, rows: Vec::new(), depth });
            }
            // A row whose end tag is missing.
            "l" if self.open.last() == Some(&name) => {
                self.text.truncate(self.text.trim_end().len());
                self.end("l")?;
            }
            _ => {}
        }
        if is_known(&name) || self.level.is_some() {
            self.text.clear();
        } else if self.open.last().is_some_and(|parent| parent == "description") {
            // Descriptions hold bare HTML and <mail@addresses>, which never end.
            self.text.extend(["<", tag, ">"]);
            return Ok(());
        }
        if self.open.len() == MAX_DEPTH {
            return Err(ReadError::TooDeep { line: self.line });
        }
        self.open.push(name);
        Ok(())
    }

    fn end(&mut self, name: &str) -> Result<(), ReadError> {
        let Some(depth) = self.open.iter().rposition(|open| open == name) else { return Ok(()) };
        self.open.truncate(depth);
        let raw = std::mem::take(&mut self.text);
        let text = self.unescaped(if name == "l" { &raw } else { raw.trim_ascii() });
        let collection = &mut self.loaded.collection;
        match (name, &mut self.level) {
            ("level" | "levelcollection", _) => self.close_level()?,
            ("l", Some(open)) => open.rows.push((self.line, text.trim_end().to_owned())),
            _ if text.is_empty() => {}
            (_, Some(open)) => append_line(&mut open.level.notes, &format!("{name}: {text}")),
            ("title", None) => collection.title = text,
            ("description", None) => append_line(&mut collection.notes, &text),
            (_, None) => {
                let key = CONTACT_ELEMENTS.into_iter().find(|key| key.eq_ignore_ascii_case(name));
                append_line(&mut collection.notes, &format!("{}: {text}", key.unwrap_or(name)));
            }
        }
        Ok(())
    }

    fn close_level(&mut self) -> Result<(), ReadError> {
        let Some(OpenLevel { mut level, line, rows, depth }) = self.level.take() else {
            return Ok(());
        };
        self.open.truncate(depth);
        if rows.is_empty() {
            self.loaded.warnings.push(Warning::new(line, "a level has no rows, and is left out"));
            return Ok(());
        }
        let lines = rows.iter().map(|(line, row)| (*line, row.as_str()));
        match self.boards.read(lines, &Legend::COMMON, &mut self.budget)? {
            Ok(board) => {
                level.foreign = has_hexagonal_spacing(&board).then(|| {
                    let rows = visible_rows(&board).collect();
                    Box::new(ForeignBoard { variant: Variant::Hexoban, rows })
                });
                self.loaded.collection.levels.push(Arc::new(Level { board, ..level }));
                self.loaded.level_lines.push(line);
            }
            Err(damage) => {
                self.first_damage.get_or_insert(damage);
                self.loaded.warnings.push(damage_warning(damage));
                let rows = rows.into_iter().map(|(_, row)| row).collect::<Vec<_>>().join("\n");
                for text in [level.title, rows, level.author, level.notes] {
                    append_paragraph(&mut self.loaded.collection.notes, &text);
                }
            }
        }
        Ok(())
    }

    fn attribute(&mut self, tag: &BytesStart, name: &str) -> String {
        let mut attributes = tag.html_attributes();
        let mut attributes = attributes.with_checks(false).flatten();
        let found = attributes.find(|attribute| attribute.key.0.eq_ignore_ascii_case(name));
        let raw = found.map(|attribute| attribute.value).unwrap_or_default();
        self.unescaped(&raw.trim_ascii().replace("\r\n", " ").replace(['\r', '\n', '\t'], " "))
    }

    /// What is neither a character reference nor one of XML's own five stays as it is written.
    fn unescaped(&mut self, raw: &str) -> String {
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
            self.close_level()?;
        }
        if !self.loaded.collection.levels.is_empty() {
            return Ok(Loaded { format: Some(Format::Slc), ..self.loaded });
        }
        Err(match (self.root, self.first_damage, self.loaded.warnings.into_iter().next()) {
            (_, Some(damage), _) => no_level_error(damage),
            (Some(root), ..) if !root.ends_with(&ROOT[1..]) => ReadError::UnknownXml(root),
            (.., Some(warning)) => ReadError::Damaged(warning),
            _ => ReadError::NoLevels,
        })
    }
}
