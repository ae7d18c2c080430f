//! Taking titles and keys out of some text. What is left are notes.

use super::gap::{Entry, Kind};
use super::key::Key;
use super::{credit, literal};
use crate::puzzle::Variant;

/// The first value of each key. A repeated key stays in the notes.
#[derive(Default)]
pub struct Keys {
    pub title: Option<String>,
    pub author: Option<String>,
    pub game: Option<Variant>,
    pub says_sokoban: bool,
}

impl Keys {
    /// Returns the rest as notes. A `Name:` serves a level that has no other title.
    pub fn take_from(&mut self, entries: &[Entry], is_untitled: bool) -> String {
        let takes_name = is_untitled && !entries.iter().any(|entry| entry.has_key(Key::Title));
        notes(entries, |key, value| {
            self.take(if key == Key::Name && takes_name { Key::Title } else { key }, value)
        })
    }

    /// Returns whether the line was used up.
    pub fn take(&mut self, key: Key, value: &str) -> bool {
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
pub fn notes(entries: &[Entry], mut take: impl FnMut(Key, &str) -> bool) -> String {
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
            // "Designed by Ann" says more than a name, and so stays.
            Kind::Keyed(key) if take(key, entry.value()) && !credit::has_verb(entry.text) => None,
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

pub fn value(entries: &[Entry], key: Key) -> String {
    entries.iter().find(|entry| entry.has_key(key)).map_or("", Entry::value).to_owned()
}

/// Whom a copyright notice among the entries names.
pub fn holder<'a>(entries: &[Entry<'a>]) -> Option<&'a str> {
    entries.iter().filter(|entry| entry.is_prose()).find_map(|entry| credit::holder(entry.text))
}

/// Takes the title line out of a level's text. A name in quotes joins the number above it.
pub fn take_title_line(entries: &mut Vec<Entry>) -> String {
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

/// The title in `## Hall` or `**Hall**`. In `# 7` the sign is the number's.
pub fn markdown_title(line: &str) -> Option<&str> {
    let heading = || {
        let title = ["# ", "## ", "### "].into_iter().find_map(|mark| line.strip_prefix(mark));
        title.filter(|title| title.starts_with(char::is_alphabetic) && !title.ends_with('#'))
    };
    let bold = line.strip_prefix("**").and_then(|rest| rest.strip_suffix("**"));
    bold.filter(|title| title.starts_with(char::is_alphanumeric)).or_else(heading)
}
