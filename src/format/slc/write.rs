//! Writing SLC that is valid against its schema.

use std::collections::{HashMap, HashSet};
use std::fmt::{self, Write as _};

use super::CONTACT_ELEMENTS;
use crate::puzzle::{Board, Collection};

pub fn write(collection: &Collection) -> String {
    fmt::from_fn(|f| write_to(f, collection)).to_string()
}

fn write_to(f: &mut fmt::Formatter<'_>, collection: &Collection) -> fmt::Result {
    let (description, contacts) = split_contacts(&collection.notes);
    writeln!(f, r#"<?xml version="1.0" encoding="UTF-8"?>"#)?;
    writeln!(f, "<SokobanLevels>")?;
    let texts = [("Title", collection.title.as_str()), ("Description", description)];
    for (name, text) in texts.into_iter().chain(contacts) {
        writeln!(f, "  <{name}>{}</{name}>", escaped(text, Place::Element))?;
    }
    let sizes = || collection.levels.iter().map(|level| size(&level.board));
    writeln!(
        f,
        r#"  <LevelCollection Copyright="{}" MaxWidth="{}" MaxHeight="{}">"#,
        escaped(&collection.author, Place::Attribute),
        sizes().map(|(width, _)| width).max().unwrap_or(1),
        sizes().map(|(_, height)| height).max().unwrap_or(1),
    )?;
    for (level, id) in collection.levels.iter().zip(unique_ids(collection)) {
        let (id, (width, height)) = (escaped(&id, Place::Attribute), size(&level.board));
        write!(f, r#"    <Level Id="{id}" Width="{width}" Height="{height}""#)?;
        if !level.author.is_empty() {
            write!(f, r#" Copyright="{}""#, escaped(&level.author, Place::Attribute))?;
        }
        writeln!(f, ">")?;
        for row in level.board.text_rows().chain(level.board.is_empty().then(String::new)) {
            writeln!(f, "      <L>{row:1}</L>")?;
        }
        writeln!(f, "    </Level>")?;
    }
    writeln!(f, "  </LevelCollection>\n</SokobanLevels>")
}

/// The schema has no empty board, so that is written as one square of floor.
pub fn size(board: &Board) -> (usize, usize) {
    (board.width().max(1), board.height().max(1))
}

pub fn split_contacts(mut notes: &str) -> (&str, Vec<(&'static str, &str)>) {
    let mut contacts = Vec::new();
    for name in CONTACT_ELEMENTS.into_iter().rev() {
        let (rest, last) = match notes.rsplit_once('\n') {
            Some(("", _)) => break,
            split => split.unwrap_or(("", notes)),
        };
        let value = last.strip_prefix(name).and_then(|rest| rest.strip_prefix(": "));
        if let Some(value) = value.filter(|value| !value.is_empty()) {
            contacts.insert(0, (name, value));
            notes = rest;
        }
    }
    (notes, contacts)
}

/// The titles, with a number for a missing one and "(2)" after a repeated one.
fn unique_ids(collection: &Collection) -> Vec<String> {
    let titles: Vec<_> = collection.levels.iter().map(|level| legible(&level.title)).collect();
    let reserved: HashSet<&str> = titles.iter().map(String::as_str).collect();
    let mut uses = HashMap::new();
    let id = |(title, number): (&String, usize)| {
        let base = if title.is_empty() { number.to_string() } else { title.clone() };
        let is_anothers = title.is_empty() && reserved.contains(base.as_str());
        let (is_used, repeat) = uses.entry(base.clone()).or_insert((false, 1));
        if !is_anothers && !std::mem::replace(is_used, true) {
            return base;
        }
        loop {
            *repeat += 1;
            let id = format!("{base} ({repeat})");
            if !reserved.contains(id.as_str()) {
                return id;
            }
        }
    };
    titles.iter().zip(1..).map(id).collect()
}

pub fn legible(text: &str) -> String {
    text.chars().map(xml_char).collect()
}

/// XML has no way at all to write most control characters.
fn xml_char(symbol: char) -> char {
    match symbol {
        '\t' | '\n' | '\r' => symbol,
        '\0'..' ' | '\u{fffe}' | '\u{ffff}' => char::REPLACEMENT_CHARACTER,
        _ => symbol,
    }
}

#[derive(Clone, Copy, PartialEq)]
pub enum Place {
    Element,
    Attribute,
}

/// White space that a reader would trim or normalise is written as a reference.
pub fn escaped(text: &str, place: Place) -> impl fmt::Display {
    fmt::from_fn(move |f| {
        for (offset, symbol) in text.char_indices() {
            let is_edge = offset == 0 || offset + symbol.len_utf8() == text.len();
            let needs_reference = match symbol {
                '\r' => true,
                '\n' | '\t' => is_edge || place == Place::Attribute,
                _ => is_edge && symbol == ' ',
            };
            match symbol {
                '&' => f.write_str("&amp;"),
                '<' => f.write_str("&lt;"),
                '>' => f.write_str("&gt;"),
                '"' if place == Place::Attribute => f.write_str("&quot;"),
                _ if needs_reference => write!(f, "&#{};", u32::from(symbol)),
                _ => f.write_char(xml_char(symbol)),
            }?;
        }
        Ok(())
    })
}
