//! The text between two boards or lists of moves, as lines and paragraphs.

use std::ops::Range;

use super::credit;
use super::key::{Key, comment_block, is_property};
use super::lines::Lines;
use super::literal;

/// In characters. A longer line is running text.
pub const LONGEST_TITLE: usize = 60;
/// How far into a gap a by-line is looked for.
const MOST_HEADING_LINES: usize = 200;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    Blank,
    /// A `::` line. It parts paragraphs as a blank line does.
    Hidden,
    /// A row of dashes or the like. It parts paragraphs too, but stays in the notes.
    Rule,
    Prose,
    /// Prose after a `;`.
    Remark,
    Keyed(Key),
    /// A line of a `Comment:`, which is notes whatever it looks like.
    Comment,
}

#[derive(Clone, Copy, Debug)]
pub struct Entry<'a> {
    pub kind: Kind,
    /// Without a leading `;`.
    pub text: &'a str,
    /// The number of its line, if it is part of a [`Gap`].
    pub line: usize,
}

impl<'a> Entry<'a> {
    pub fn of(line: &'a str) -> Self {
        let remark = line.trim_start().strip_prefix(';');
        let text = remark.map_or(line, |rest| rest.trim_start_matches(';').trim_start());
        let is_rule = || {
            text.trim_matches(['-', '_', ' ', '\t']).is_empty()
                || text.len() >= 3 && text.chars().all(|symbol| "-=_*#~+. \t".contains(symbol))
        };
        let kind = match Key::of(text) {
            _ if text.is_empty() => Kind::Blank,
            _ if line.trim_start().starts_with("::") => Kind::Hidden,
            Some((key, _)) => Kind::Keyed(key),
            None if is_rule() => Kind::Rule,
            None if remark.is_some() => Kind::Remark,
            None => Kind::Prose,
        };
        Self { kind, text, line: 0 }
    }

    pub fn is_break(&self) -> bool {
        matches!(self.kind, Kind::Blank | Kind::Hidden | Kind::Rule)
    }

    pub fn has_key(&self, key: Key) -> bool {
        self.kind == Kind::Keyed(key)
    }

    /// What follows its key.
    pub fn value(&self) -> &'a str {
        let by_line = || credit::by_line(self.text).unwrap_or_default();
        Key::of(self.text).map_or_else(by_line, |(_, value)| value)
    }

    /// Whether it names the author without the key. Such a line follows a title.
    pub fn is_by_line(&self) -> bool {
        self.has_key(Key::Author) && Key::of(self.text).is_none()
    }

    pub fn is_prose(&self) -> bool {
        matches!(self.kind, Kind::Prose | Kind::Remark)
    }

    pub fn can_be_title(&self) -> bool {
        let is_notice = || {
            // Most titles are let off by the one quick pass.
            self.text.bytes().any(|byte| matches!(byte, b'y' | b'/' | 0x80..))
                && ["opyright", "©", "://"].iter().any(|sign| self.text.contains(sign))
        };
        self.is_prose()
            && (literal::is_literal(self.text) || !is_notice() && !is_property(self.text))
    }

    /// Whether it numbers a level: `12`, `; 12 'Hall'`, `#12` or `Level 12 - the hall`.
    pub fn is_label(&self) -> bool {
        let text = self.text.trim_start();
        // Most labels are a bare number.
        if !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit()) {
            return self.is_prose();
        }
        let word = ["level", "puzzle", "maze", "screen", "no.", "#"].into_iter().find(|word| {
            text.get(..word.len()).is_some_and(|start| start.eq_ignore_ascii_case(word))
        });
        let number = text[word.map_or(0, str::len)..].trim_start_matches([' ', '#']);
        let rest = number.trim_start_matches(|symbol: char| symbol.is_ascii_digit());
        let is_set_off = rest.trim_start().starts_with(['\'', '"', '-', ':', '(']);
        self.is_prose()
            && rest.len() < number.len()
            && (matches!(rest, "" | ".") || is_set_off && (word.is_some() || rest.starts_with(' ')))
    }

    /// The text inside its quotes, if it is all in one pair.
    pub fn unquoted(&self) -> Option<&'a str> {
        let text = self.text.trim_start();
        let inside = |quote| text.strip_prefix(quote)?.strip_suffix(quote);
        let double = || inside('"').filter(|inside| !inside.contains('"'));
        inside('\'').or_else(double).map(str::trim).filter(|inside| !inside.is_empty())
    }
}

pub struct Gap<'a> {
    pub entries: Vec<Entry<'a>>,
    /// Nothing comes before it.
    pub is_header: bool,
}

impl<'a> Gap<'a> {
    pub fn new(mut lines: Lines<'a>, is_header: bool) -> Self {
        let mut entries = Vec::new();
        while let Some(line) = lines.next() {
            let entry = Entry { line: line.number, ..Entry::of(line.text) };
            if !entry.has_key(Key::Comment) {
                entries.push(entry);
                continue;
            }
            // The keys stay as entries, so that a comment touches what they touch.
            entries.push(Entry { text: "", ..entry });
            let first = Key::of(entry.text).map(|(_, value)| value);
            let block = comment_block(&lines).map(|(block, after)| {
                lines = after;
                block.map(|line| line.text)
            });
            let texts = first.into_iter().chain(block.into_iter().flatten());
            let texts = texts.skip_while(|text| text.is_empty());
            entries.extend(texts.map(|text| Entry { kind: Kind::Comment, text, ..entry }));
            while entries
                .pop_if(|last| last.kind == Kind::Comment && last.text.is_empty())
                .is_some()
            {}
        }
        let mut gap = Self { entries, is_header };
        if !lines.is_signed() {
            gap.mark_by_line();
        }
        gap
    }

    /// Where no key names the author, "by Ann" counts as one. It does not within running text, and
    /// "By Night" on its own is a title.
    fn mark_by_line(&mut self) {
        for index in 0..self.entries.len() {
            let entry = self.entries[index];
            let stands_right = || match self.entries[..index].last() {
                Some(above) if above.is_prose() => above.text.chars().count() <= LONGEST_TITLE,
                Some(above) if !above.is_break() => true,
                None if !self.is_header && self.entries.len() > 1 => true,
                _ => !entry.text.trim_start().starts_with("By "),
            };
            if entry.is_prose() && credit::by_line(entry.text).is_some() && stands_right() {
                let is_keyed = |e: &Entry| e.has_key(Key::Author) && !e.is_by_line();
                if self.entries.iter().any(is_keyed) || index > MOST_HEADING_LINES {
                    return;
                }
                self.entries[index].kind = Kind::Keyed(Key::Author);
            }
        }
    }

    /// The paragraph around the last entry that passes the test.
    pub fn paragraph_with(&self, test: impl Fn(&Entry) -> bool) -> Option<Range<usize>> {
        let index = self.entries.iter().rposition(test)?;
        let before = self.entries[..index].iter().rposition(Entry::is_break);
        let after = self.entries[index..].iter().position(Entry::is_break);
        Some(before.map_or(0, |at| at + 1)..after.map_or(self.entries.len(), |at| index + at))
    }

    pub fn last_paragraph(&self) -> Option<Range<usize>> {
        self.paragraph_with(|entry| !entry.is_break())
    }

    /// Whether there is no break between it and the board or moves before the gap.
    pub fn touches_previous(&self, paragraph: &Range<usize>) -> bool {
        paragraph.start == 0 && !self.is_header
    }

    pub fn touches_next(&self, paragraph: &Range<usize>) -> bool {
        paragraph.end == self.entries.len()
    }

    /// Whether it is the part of the header that names the collection.
    pub fn names_collection(&self, paragraph: &Range<usize>) -> bool {
        self.is_header && self.entries[paragraph.clone()].iter().any(|e| e.has_key(Key::Collection))
    }
}
