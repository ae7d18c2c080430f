//! Where a heading of several lines starts: at the line that looks like the file's other titles.

use std::ops::Range;

use super::gap::{Entry, Gap, Kind};
use super::key::Key;

/// How a line starts. A later one says more surely that it is a title.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Start {
    /// In small letters, or as a sentence.
    Running,
    Capital,
    Quote,
    Number,
}

/// A [`Start`], and whether a `;` comes before it. Greater is more telling.
#[derive(Clone, Copy, PartialEq, Eq)]
struct Form(usize);

impl Form {
    const COUNT: usize = 8;

    fn of(entry: &Entry) -> Option<Self> {
        let text = entry.text.trim_start();
        let is_number = |word: &str| word.starts_with(|symbol: char| symbol.is_ascii_digit());
        let start = match () {
            () if !entry.can_be_title() => return None,
            () if is_number(text) || entry.is_label() => Start::Number,
            () if entry.unquoted().is_some() => Start::Quote,
            () if text.starts_with(char::is_lowercase) => Start::Running,
            () if text.ends_with('.') && text.contains(' ') => Start::Running,
            () if text.split(' ').nth(1).is_some_and(is_number) => Start::Number,
            () => Start::Capital,
        };
        Some(Self(2 * start as usize + usize::from(entry.kind == Kind::Remark)))
    }

    /// Whether it is more than notes have too.
    fn is_marked(self) -> bool {
        self.0 % 2 == 1 || self.0 / 2 > Start::Capital as usize
    }
}

/// The start of a level's text above its board.
#[derive(Clone, Copy)]
pub struct Head {
    pub start: usize,
    /// Whether a later line could as well be the title.
    pub is_doubtful: bool,
}

impl Head {
    pub fn at(start: usize) -> Self {
        Self { start, is_doubtful: false }
    }
}

#[derive(Default)]
pub struct HeadingVotes {
    /// How many boards have a line of each form in the paragraph above them.
    forms: [usize; Form::COUNT],
    /// The fewest lines in such a paragraph, the header's aside.
    shortest: Option<usize>,
}

impl HeadingVotes {
    /// Takes the gap before a board.
    pub fn count(&mut self, gap: &Gap) {
        let Some(last) = gap.last_paragraph() else { return };
        if !gap.is_header {
            self.shortest = Some(last.len().min(self.shortest.unwrap_or(usize::MAX)));
        }
        let mut seen = [0; Form::COUNT];
        gap.entries[last].iter().filter_map(Form::of).for_each(|form| seen[form.0] = 1);
        self.forms.iter_mut().zip(seen).for_each(|(count, seen)| *count += seen);
    }

    pub fn result(&self, boards: usize, ends_bare: bool) -> Option<Headings> {
        let form = Form(self.forms.iter().rposition(|&count| 5 * count >= 4 * boards)?);
        Some(Headings { form, shortest: self.shortest?, is_all_above: ends_bare })
    }
}

/// What nearly all of a file's titles have in common.
#[derive(Clone, Copy)]
pub struct Headings {
    form: Form,
    shortest: usize,
    /// Whether the file shows no sign of keeping notes under its boards.
    is_all_above: bool,
}

impl Headings {
    /// Looks in the `last` paragraph before a board.
    pub fn head(self, gap: &Gap, last: Range<usize>) -> Option<Head> {
        let is_sure = self.form.is_marked() || gap.touches_next(&last);
        let is_loose = !gap.touches_previous(&last) && !gap.is_header;
        if last.len() < 2 || !is_sure && !is_loose {
            return None;
        }
        let is_title = |&index: &usize| Form::of(&gap.entries[index]) == Some(self.form);
        let nearest = last.clone().rfind(is_title)?;
        if gap.entries[nearest..].iter().any(|entry| entry.has_key(Key::Collection)) {
            return None;
        }
        // The header's own lines come first, so only the other headings tell where this one starts.
        let earliest = if gap.is_header { last.end.saturating_sub(self.shortest) } else { 0 };
        let before = (last.start.max(earliest)..nearest).rev();
        let before = before.take_while(|&index| self.is_all_above && gap.entries[index].is_prose());
        let start = before.filter(is_title).last().unwrap_or(nearest);
        Some(Head { start, is_doubtful: start < nearest && gap.touches_previous(&last) })
    }
}
