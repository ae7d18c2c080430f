//! Finding and changing a title or an author among a passage's lines.

use super::page::Line;
use super::passage::{Passage, Side};
use crate::format::text::gap::Kind;
use crate::format::text::key::Key;
use crate::format::text::literal;
use crate::format::text::write::{can_be_title_line, key_value};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Field {
    Title,
    Author,
    CollectionTitle,
}

impl Field {
    fn is_under(self, key: Key) -> bool {
        match self {
            Self::Title => matches!(key, Key::Title | Key::Name),
            Self::Author => key == Key::Author,
            Self::CollectionTitle => matches!(key, Key::Collection | Key::Title | Key::Name),
        }
    }

    fn key(self) -> &'static str {
        ["Title: ", "Author: ", "Collection: "][self as usize]
    }
}

/// Where and how a file writes a field.
#[derive(Clone, Debug)]
pub struct Habit {
    pub side: Side,
    /// Blank lines between the board and the text on that side.
    pub gap: usize,
    before: String,
    after: String,
    is_keyed: bool,
}

impl Habit {
    pub fn keyed(field: Field, side: Side, gap: usize) -> Self {
        Self { side, gap, before: field.key().to_owned(), after: String::new(), is_keyed: true }
    }

    /// SOK's.
    pub fn title_line() -> Self {
        let (before, after) = Default::default();
        Self { side: Side::Above, gap: 1, before, after, is_keyed: false }
    }

    pub fn of(passage: &Passage, field: Field, value: &str) -> Option<Self> {
        Some(Self::at(passage, *find(passage, field, value).first()?, field, value))
    }

    fn at(passage: &Passage, index: usize, field: Field, value: &str) -> Self {
        let (line, side) = (&passage.lines[index], passage.side_of(index));
        let (gap, is_keyed) = (passage.gap(side), matches!(line.entry().kind, Kind::Keyed(_)));
        match line.text.rsplit_once(value).filter(|_| !line.text.contains("\\\"")) {
            Some((before, after)) => {
                Self { side, gap, before: before.into(), after: after.trim_end().into(), is_keyed }
            }
            None => Self::keyed(field, side, gap),
        }
    }

    /// The place for a field that no level has yet, in a file that writes its titles like this.
    pub fn for_other(&self, field: Field) -> Self {
        let side = if self.is_keyed { self.side } else { Side::Below };
        let mut habit = Self::keyed(field, side, if side == self.side { self.gap } else { 0 });
        if self.is_keyed && self.before.starts_with(';') {
            habit.before.insert_str(0, "; ");
        }
        habit
    }

    /// `None` for text that would be misread in this form.
    fn line<'a>(&self, value: &str) -> Option<Line<'a>> {
        let is_remark = self.before.contains(';') && key_value(value) == value;
        let is_safe = self.is_keyed || is_remark || can_be_title_line(value);
        is_safe.then(|| Line::new(format!("{}{}{}", self.before, key_value(value), self.after)))
    }
}

/// The lines that give a field its value. There are two where a key repeats a title line.
pub fn find(passage: &Passage, field: Field, value: &str) -> Vec<usize> {
    let first = |test: &dyn Fn(&Line) -> bool| {
        passage.text().find(|&index| !value.is_empty() && test(&passage.lines[index]))
    };
    let is_value = |text: &str| literal::decode(text.trim()) == value;
    let keyed = first(&|line| {
        Key::of(line.entry().text).is_some_and(|(key, text)| field.is_under(key) && is_value(text))
    });
    let alone = first(&|line| line.entry().is_prose() && is_value(line.entry().text))
        .filter(|&i| keyed.is_none() || field == Field::Title && i < passage.core.start);
    let mut found: Vec<_> = keyed.into_iter().chain(alone).collect();
    if found.is_empty() {
        found.extend(first(&|line| line.entry().is_prose() && line.text.contains(value)));
    }
    found.sort_unstable();
    found
}

/// Puts another value on the lines of the old one. Returns false if it cannot stand there.
pub fn overwrite(passage: &mut Passage, field: Field, old: &str, new: &str) -> bool {
    let places = find(passage, field, old);
    let line = |&index: &usize| Some((index, Habit::at(passage, index, field, old).line(new)?));
    let lines: Option<Vec<_>> = places.iter().map(line).collect();
    let Some(lines) = lines.filter(|lines| !lines.is_empty() && !new.is_empty()) else {
        return false;
    };
    lines.into_iter().for_each(|(index, line)| passage.lines[index] = line);
    true
}

pub fn erase(passage: &mut Passage, field: Field, value: &str) {
    passage.erase(&find(passage, field, value));
}

/// Adds a field, after the line of `title` if that is on the same side, and otherwise first.
pub fn add(passage: &mut Passage, field: Field, value: &str, habit: &Habit, title: (Field, &str)) {
    if value.is_empty() {
        return;
    }
    let Some(line) = habit.line(value) else {
        return add(passage, field, value, &Habit::keyed(field, Side::Below, 0), title);
    };
    let Some(written) = passage.written(habit.side) else {
        return passage.open(habit.side, habit.gap, vec![line]);
    };
    let title = find(passage, title.0, title.1).into_iter().rfind(|index| written.contains(index));
    let at = title.filter(|_| field == Field::Author).map_or(written.start, |index| index + 1);
    passage.insert(habit.side, at, vec![line]);
}
