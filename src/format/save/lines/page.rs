//! A text as numbered lines, and a new one put together from those and from others.

use std::borrow::Cow;
use std::ops::Range;

use crate::format::save::transcript::Splice;
use crate::format::text::gap::{Entry, Kind};
use crate::format::text::lines::{cleaned, unquoted};

#[derive(Clone, Debug)]
pub struct Line<'a> {
    /// Without its line end.
    pub text: Cow<'a, str>,
    /// Its index in the page, if it is from there.
    pub kept: Option<usize>,
}

impl Line<'_> {
    pub fn new(text: impl Into<String>) -> Self {
        Self { text: Cow::Owned(text.into()), kept: None }
    }

    pub fn all(text: &str) -> Vec<Self> {
        text.lines().map(Self::new).collect()
    }

    /// What a reader makes of it, taken alone.
    pub fn entry(&self) -> Entry<'_> {
        Entry::of(cleaned(unquoted(&self.text)))
    }

    pub fn is_blank(&self) -> bool {
        self.entry().kind == Kind::Blank
    }

    /// Whether it is a `::` line. The user cannot see those, and so has never removed one.
    pub fn is_hidden(&self) -> bool {
        self.entry().kind == Kind::Hidden
    }
}

pub struct Page<'a> {
    text: &'a str,
    /// Of each line as an editor counts them, and then the end of the last. A Ctrl-Z may follow.
    starts: Vec<usize>,
    /// The same, if each line has a blank one after it that is taken as part of its end.
    doubled: Option<Vec<usize>>,
}

impl<'a> Page<'a> {
    /// `board` is the numbers of some board's lines.
    pub fn new(text: &'a str, board: Range<usize>) -> Self {
        let bytes = text.trim_end_matches(['\x1a', '\0']).as_bytes();
        let is_end = |at: usize| {
            bytes[at] == b'\n' || bytes[at] == b'\r' && bytes.get(at + 1) != Some(&b'\n')
        };
        let mut starts = vec![0];
        starts.extend((1..=bytes.len()).filter(|&at| at == bytes.len() || is_end(at - 1)));
        let mut page = Self { text, starts, doubled: None };
        let is_empty = |index: usize| index < page.len() && page.line(index).is_blank();
        if board.len() > 2 && (1..page.len()).all(|index| is_empty(index) || is_empty(index - 1)) {
            let next = |&index: &usize| {
                (index < page.len()).then(|| index + 1 + usize::from(is_empty(index + 1)))
            };
            let firsts = std::iter::successors(Some(0), next);
            page.doubled = Some(firsts.map(|index| page.starts[index]).collect());
        }
        page
    }

    fn starts(&self) -> &[usize] {
        self.doubled.as_ref().unwrap_or(&self.starts)
    }

    pub fn len(&self) -> usize {
        self.starts().len() - 1
    }

    /// The index of the line with this number.
    pub fn index(&self, number: usize) -> usize {
        let index = number.saturating_sub(1).min(self.starts.len() - 1);
        match &self.doubled {
            Some(starts) => starts.partition_point(|&start| start < self.starts[index]),
            None => index,
        }
    }

    fn span(&self, lines: &Range<usize>) -> Range<usize> {
        self.starts()[lines.start]..self.starts()[lines.end]
    }

    /// A line's text and its end.
    fn parts(&self, index: usize) -> (&'a str, &'a str) {
        let whole = &self.text[self.span(&(index..index + 1))];
        whole.split_at(whole.find(['\n', '\r']).unwrap_or(whole.len()))
    }

    pub fn line(&self, index: usize) -> Line<'a> {
        Line { text: self.parts(index).0.into(), kept: Some(index) }
    }

    pub fn lines(&self, range: Range<usize>) -> impl DoubleEndedIterator<Item = Line<'a>> {
        range.map(|index| self.line(index))
    }

    /// Without the blank lines at its end.
    pub fn trimmed(&self, range: Range<usize>) -> Range<usize> {
        range.start..range.end - self.lines(range).rev().take_while(Line::is_blank).count()
    }
}

/// Writes lines, each new one with the line end and the mail quoting of its neighbours.
pub struct Typist<'a> {
    page: &'a Page<'a>,
    splice: Splice,
    line_end: &'a str,
    quote: &'a str,
    /// The file's last line has been written, and it has no end.
    is_open: bool,
}

impl<'a> Typist<'a> {
    /// `model` is the index of a row of some board.
    pub fn new(page: &'a Page<'a>, model: usize) -> Self {
        let (row, end) = if model < page.len() { page.parts(model) } else { ("", "") };
        let line_end = if end.is_empty() && page.len() > 0 { page.parts(0).1 } else { end };
        let line_end = if line_end.is_empty() { "\n" } else { line_end };
        let quote = &row[..row.len() - unquoted(row).len()];
        Self { page, splice: Splice::default(), line_end, quote, is_open: false }
    }

    fn end_line(&mut self) {
        if std::mem::take(&mut self.is_open) {
            self.splice.add(self.line_end);
        }
    }

    pub fn keep(&mut self, lines: Range<usize>) {
        if !lines.is_empty() {
            self.end_line();
            self.splice.keep(self.page.span(&lines));
            match self.page.parts(lines.end - 1).1 {
                "" => self.is_open = true,
                end if self.page.doubled.is_none() => self.line_end = end,
                _ => {}
            }
        }
    }

    pub fn write(&mut self, line: &Line) {
        if let Some(index) = line.kept {
            return self.keep(index..index + 1);
        }
        self.end_line();
        let quote = if line.text.starts_with(self.quote) { "" } else { self.quote };
        [quote, &line.text, self.line_end].into_iter().for_each(|text| self.splice.add(text));
    }

    pub fn finish(mut self) -> Splice {
        self.splice.keep(self.page.starts()[self.page.len()]..self.page.text.len());
        self.splice
    }
}
