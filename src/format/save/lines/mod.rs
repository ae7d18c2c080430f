//! Splicing edits into a file of the text family.

mod boards;
mod fields;
mod games;
mod notes;
mod page;
mod passage;
mod style;

use std::ops::Range;

use super::plan::{Care, Fate, Plan, Slot};
use super::rows::RowStyle;
use super::transcript::Splice;
use crate::format::places::{Paragraphs, Part};
use crate::format::{Format, Loaded};
use crate::puzzle::Level;
use boards::Notation;
use fields::Field;
use page::{Line, Page, Typist};
use passage::{Passage, Side};
use style::{Habits, Style};

/// How many levels are asked about each of a file's habits.
const MODELS: usize = 16;

pub struct File<'a> {
    page: Page<'a>,
    parts: &'a [Part<Paragraphs>],
    /// The index of each part's first line, and then the number of lines.
    starts: Vec<usize>,
    old: &'a Loaded,
}

/// What has just been written.
#[derive(Clone, Copy)]
struct Previous {
    /// The part that followed it in the old file, unless it is new.
    next_part: Option<usize>,
    is_header: bool,
    is_edited: bool,
    /// It ends in new moves, which must not run into what follows.
    needs_gap: bool,
    care: Care,
}

impl<'a> File<'a> {
    pub fn new(text: &'a str, parts: &'a [Part<Paragraphs>], old: &'a Loaded) -> Self {
        let page = Page::new(text, parts.first().map_or(0..0, |part| part.place.board.clone()));
        let mut starts: Vec<usize> = Vec::with_capacity(parts.len() + 1);
        for part in parts {
            let start = page.index(part.place.start);
            starts.push(with_comments(&page, starts.last().copied().unwrap_or(0)..start));
        }
        starts.push(page.len());
        Self { page, parts, starts, old }
    }

    /// The lines of a part, without the blank ones after it.
    fn body(&self, part: usize) -> Range<usize> {
        self.page.trimmed(self.starts[part]..self.starts[part + 1])
    }

    /// The blank lines before a part, or at the end of the file for the part after the last.
    fn seam(&self, part: usize) -> Range<usize> {
        let before = part.checked_sub(1).map_or(0, |before| self.starts[before]);
        self.page.trimmed(before..self.starts[part]).end..self.starts[part]
    }

    /// A passage for the board, and one for each snapshot.
    fn passages(&self, part: usize, level: &Level) -> Vec<Passage<'a>> {
        let (body, place) = (self.body(part), &self.parts[part].place);
        let (mut bounds, mut floor) = (Vec::new(), body.start);
        let titles = std::iter::once(None).chain(level.snapshots.iter().map(|s| Some(&*s.title)));
        let cores =
            [&place.board].into_iter().chain(&place.moves).chain(std::iter::repeat(&(0..0)));
        for (title, numbers) in titles.zip(cores) {
            let start = self.page.index(numbers.start).clamp(floor, body.end);
            let core = start..self.page.index(numbers.end).clamp(start, body.end);
            let from = title.map_or(floor, |title| self.game_start(floor, &core, title));
            floor = core.end;
            bounds.push((from, core));
        }
        let ends = bounds.iter().skip(1).map(|(from, _)| *from).chain([body.end]);
        let passage = |((from, core), end): (&(usize, Range<usize>), usize)| Passage {
            lines: self.page.lines(*from..end).collect(),
            core: core.start - from..core.end - from,
        };
        bounds.iter().zip(ends).map(passage).collect()
    }

    /// Where the lines start that lead up to some moves: their title, and blank lines.
    fn game_start(&self, floor: usize, moves: &Range<usize>, title: &str) -> usize {
        let before = self.page.trimmed(floor..moves.start);
        let names = |line: Line| !title.is_empty() && line.text.contains(title);
        let is_keyed = self.page.lines(moves.clone()).next().is_some_and(names);
        let is_title = |line: Line| line.text.contains("\\\"") || names(line);
        match self.page.lines(before.clone()).next_back().is_some_and(is_title) && !is_keyed {
            true => self.page.trimmed(floor..before.end - 1).end,
            false => before.end,
        }
    }

    /// What the first levels that pass a test have to teach.
    fn lessons<T>(
        &self,
        is_model: fn(&Level) -> bool,
        learn: impl Fn(&Passage, &Level) -> Option<T>,
    ) -> impl Iterator<Item = T> {
        let parts = (0..self.parts.len()).filter(|&part| self.parts[part].aside.is_none());
        let models =
            parts.zip(&self.old.collection.levels).filter(move |(_, level)| is_model(level));
        models
            .take(MODELS)
            .filter_map(move |(part, level)| learn(&self.passages(part, level)[0], level))
    }

    fn style(&self) -> Style {
        let is_sok = self.old.format == Some(Format::Sok);
        let notation = self
            .lessons(
                |level| level.foreign.is_none(),
                |p, l| Notation::of(&l.board, &p.core_texts()),
            )
            .reduce(|first, other| first.or(&other));
        let given = Notation::Rows(RowStyle::given(self.old.options));
        let notation = notation.map_or_else(|| given.clone(), |notation| notation.or(&given));
        let title = self
            .lessons(|l| !l.title.is_empty(), |p, l| fields::Habit::of(p, Field::Title, &l.title))
            .next()
            .or_else(|| is_sok.then(fields::Habit::title_line))
            .unwrap_or_else(|| fields::Habit::keyed(Field::Title, Side::Below, 0));
        let author = self
            .lessons(
                |l| !l.author.is_empty(),
                |p, l| fields::Habit::of(p, Field::Author, &l.author),
            )
            .next()
            .unwrap_or_else(|| title.for_other(Field::Author));
        let notes = self
            .lessons(|l| !l.notes.is_empty(), |p, l| notes::Habit::of(p, &l.notes))
            .next()
            .or_else(|| is_sok.then(notes::Habit::paragraph))
            .unwrap_or_else(|| notes::Habit::comment(author.side));
        Style { notation, habits: Habits { title, author, notes } }
    }

    /// The lines for a slot that is not simply kept.
    fn lines(&self, slot: &Slot, style: &Style) -> Vec<Line<'a>> {
        let hidden = || {
            slot.part
                .into_iter()
                .flat_map(|p| self.page.lines(self.body(p)))
                .filter(Line::is_hidden)
        };
        let Some(new) = slot.level() else { return hidden().collect() };
        if let (Some(part), Fate::Edited { old, .. }) = (slot.part, slot.fate) {
            let mut passages = self.passages(part, old);
            if let Some(lines) = style.edited(passages.remove(0), old, new, slot.care) {
                return [lines, games::revised(&old.snapshots, &passages, new, slot.care)].concat();
            }
        }
        let games = games::revised(&[], &[], new, slot.care);
        [hidden().collect(), style.fresh(new, slot.care), games].concat()
    }

    pub fn splice(&self, plan: &Plan) -> Splice {
        let style = self.style();
        let first_row =
            self.parts.first().map_or(0, |part| self.page.index(part.place.board.start));
        let mut typist = Typist::new(&self.page, first_row);
        let mut previous = self.write_header(&mut typist, plan);
        let kept_part = |slot: &Slot| slot.part.filter(|_| matches!(slot.fate, Fate::Kept(_)));
        for (index, slot) in plan.slots.iter().enumerate() {
            let kept = kept_part(slot);
            let lines = if kept.is_some() { Vec::new() } else { self.lines(slot, &style) };
            if kept.is_none() && lines.is_empty() {
                continue;
            }
            self.write_seam(&mut typist, previous, slot);
            if let Some(part) = kept
                && plan.slots.get(index + 1).and_then(kept_part) == Some(part + 1)
            {
                // Nearly all of a large file is copied here, seams and all, without a look at it.
                typist.keep(self.starts[part]..self.starts[part + 1]);
                previous = None;
                continue;
            }
            kept.into_iter().for_each(|part| typist.keep(self.body(part)));
            lines.iter().for_each(|line| typist.write(line));
            let has_games = slot.level().is_some_and(|level| !level.snapshots.is_empty());
            previous = Some(Previous {
                next_part: slot.part.map(|part| part + 1),
                is_header: false,
                is_edited: kept.is_none(),
                needs_gap: has_games && lines.last().is_some_and(|line| line.kept.is_none()),
                care: slot.care,
            });
        }
        typist.keep(self.seam(self.parts.len()));
        typist.finish()
    }

    /// `None` if there is no header.
    fn write_header(&self, typist: &mut Typist, plan: &Plan) -> Option<Previous> {
        let mut lines: Vec<_> = self.page.lines(0..self.seam(0).start).collect();
        let (was_empty, is_edited) = (lines.is_empty(), plan.heading != plan.old_heading);
        if is_edited {
            lines = style::header(lines, &plan.old_heading, &plan.heading, plan.header_care);
        }
        lines.iter().for_each(|line| typist.write(line));
        if lines.is_empty() && was_empty {
            typist.keep(self.seam(0));
        }
        let needs_gap = was_empty || self.parts.is_empty();
        let (next_part, care) = (Some(0), plan.header_care);
        (!lines.is_empty()).then_some(Previous {
            next_part,
            is_header: true,
            is_edited,
            needs_gap,
            care,
        })
    }

    fn write_seam(&self, typist: &mut Typist, previous: Option<Previous>, slot: &Slot) {
        let Some(previous) = previous else { return };
        let count = self.parts.len();
        let is_inner = |part: &usize| (1..count).contains(part) || previous.is_header && count > 0;
        let model = [previous.next_part, slot.part, Some(1)].into_iter().flatten().find(is_inner);
        let seam = model.map_or(0..0, |part| self.seam(part));
        typist.keep(seam.clone());
        let is_kept = matches!(slot.fate, Fate::Kept(_));
        if is_kept && !previous.is_edited && slot.part == previous.next_part {
            return;
        }
        let care = slot.care.max(previous.care);
        if seam.is_empty() && (model.is_none() || previous.needs_gap || care > Care::Plain) {
            typist.write(&Line::new(""));
        }
        // Without this, the last line of the text above would be taken for its title.
        if care >= Care::Fenced && slot.level().is_some_and(|level| level.title.is_empty()) {
            Line::all("Comment:\nComment-End:\n\n").iter().for_each(|line| typist.write(line));
        }
    }
}

/// The start of a level, which is the end of these lines, moved up over the `::` lines that
/// head it.
fn with_comments(page: &Page, before: Range<usize>) -> usize {
    let end = before.end.max(before.start);
    let start = end - page.lines(before.clone()).rev().take_while(Line::is_hidden).count();
    if start < end && start > before.start && page.line(start - 1).is_blank() { start } else { end }
}
