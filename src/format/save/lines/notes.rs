//! Finding and changing notes among a passage's lines.

use super::page::Line;
use super::passage::{Passage, Side};
use crate::format::save::pairing::differing;
use crate::format::text::gap::Kind;
use crate::format::text::key::Key;
use crate::format::text::lines::{cleaned, unquoted};
use crate::format::text::literal;
use crate::format::text::write::{can_be_bare, can_be_in_comment, comment_text};

/// How lines of notes are written.
#[derive(Clone, Debug, PartialEq, Eq)]
enum Form {
    /// After this, which may be a `;`.
    Bare(String),
    Comment,
}

impl Form {
    fn at(passage: &Passage, index: usize) -> Self {
        let mark = |line: &Line| match line.entry().kind {
            Kind::Keyed(key @ (Key::Comment | Key::CommentEnd)) => Some(key),
            _ => None,
        };
        let (before, after) = passage.lines.split_at(index + 1);
        let marks = (before.iter().rev().find_map(mark), after.iter().find_map(mark));
        let line = &passage.lines[index];
        let text = line.entry().text;
        match line.text.find(text).map(|start| &line.text[..start]) {
            _ if marks == (Some(Key::Comment), Some(Key::CommentEnd)) => Self::Comment,
            Some(prefix) if prefix.contains(';') => Self::Bare(prefix.to_owned()),
            _ => Self::Bare(String::new()),
        }
    }

    /// `None` for text that would be misread in this form.
    fn line<'a>(&self, text: &str) -> Option<Line<'a>> {
        match self {
            Self::Bare(prefix) => {
                can_be_bare(text).then(|| Line::new(format!("{prefix}{text}").trim_end()))
            }
            Self::Comment if can_be_in_comment(text) => Some(Line::new(text)),
            Self::Comment => Some(Line::new(literal::encode(text))),
        }
    }
}

/// Where and how a file writes notes.
#[derive(Clone, Debug)]
pub struct Habit {
    side: Side,
    /// Whether a blank line parts them from what comes before, or from a board under them.
    is_apart: bool,
    form: Form,
}

impl Habit {
    pub fn comment(side: Side) -> Self {
        Self { side, is_apart: false, form: Form::Comment }
    }

    /// SOK's.
    pub fn paragraph() -> Self {
        Self { side: Side::Below, is_apart: true, form: Form::Bare(String::new()) }
    }

    pub fn of(passage: &Passage, notes: &str) -> Option<Self> {
        let last = find(passage, notes)?.into_iter().flatten().next_back()?;
        let (side, form) = (passage.side_of(last), Form::at(passage, last));
        let is_apart = form != Form::Comment
            && passage.lines[passage.core.end.min(last)..last].iter().any(Line::is_blank);
        Some(Self { side, is_apart, form })
    }

    pub fn guarded(&self) -> Self {
        Self::comment(self.side)
    }
}

/// Whether a line is one of the notes.
pub fn include(notes: &str, line: &Line) -> bool {
    notes.split('\n').any(|note| shows(line, note))
}

fn shows(line: &Line, note: &str) -> bool {
    let (whole, entry) = (cleaned(&line.text), line.entry());
    let value = Key::of(entry.text).filter(|(key, _)| *key == Key::Comment).map(|(_, text)| text);
    let forms = [whole, cleaned(unquoted(whole)), entry.text].into_iter().chain(value);
    forms.into_iter().any(|text| literal::decode(text) == note)
}

/// The line for each line of the notes that is not empty. `None` unless all are found.
fn find(passage: &Passage, notes: &str) -> Option<Vec<Option<usize>>> {
    let mut lines = (0..passage.lines.len()).filter(|index| !passage.core.contains(index));
    let place = |note: &str| match note {
        "" => Some(None),
        _ => lines.find(|&index| shows(&passage.lines[index], note)).map(Some),
    };
    notes.split('\n').map(place).collect()
}

/// Changes only the lines that differ. Returns false if the new ones cannot stand there.
pub fn overwrite(passage: &mut Passage, old: &str, new: &str) -> bool {
    try_overwrite(passage, old, new).is_some()
}

fn try_overwrite(passage: &mut Passage, old: &str, new: &str) -> Option<()> {
    let places = find(passage, old).filter(|_| !new.is_empty())?;
    let [old, new] = [old, new].map(|notes| notes.split('\n').collect::<Vec<_>>());
    let (changed, _) = differing(&old, &new, |a, b| a == b);
    // The stretch is widened to lines of text, since only those have a place.
    let start = places[..changed.start].iter().rposition(Option::is_some).map_or(0, |at| at + 1);
    let end = (changed.end..old.len()).find(|&at| places[at].is_some()).unwrap_or(old.len());
    let (before, after) = (start.checked_sub(1).and_then(|at| places[at]), places.get(end));
    let mut gone: Vec<_> = places[start..end].iter().flatten().copied().collect();
    let after = after.copied().flatten();
    let model = gone.first().copied().or(before).or(after)?;
    let first = before.map_or(model, |index| index + 1);
    let last = after.or(gone.last().map(|index| index + 1)).unwrap_or(first);

    let form = Form::at(passage, model);
    let lines = new[start..new.len() - (old.len() - end)].iter().map(|text| form.line(text));
    let lines = lines.collect::<Option<Vec<_>>>()?;
    gone.extend(
        passage.text().filter(|i| (first..last).contains(i) && passage.lines[*i].is_blank()),
    );
    gone.sort_unstable();
    let at = gone.first().copied().unwrap_or(first);
    let side = passage.side_of(if gone.is_empty() { model } else { at });
    passage.remove(&gone);
    passage.insert(side, at, lines);
    Some(())
}

/// Returns false if they are not all to be found.
pub fn erase(passage: &mut Passage, notes: &str) -> bool {
    let Some(places) = find(passage, notes) else { return false };
    let is_mark = |&index: &usize| {
        matches!(passage.lines[index].entry().kind, Kind::Keyed(Key::Comment | Key::CommentEnd))
    };
    let mut gone: Vec<_> =
        places.into_iter().flatten().chain(passage.text().filter(is_mark)).collect();
    gone.sort_unstable();
    gone.dedup();
    passage.erase(&gone);
    true
}

/// Adds notes after the other text on their side.
pub fn add(passage: &mut Passage, notes: &str, habit: &Habit) {
    if notes.is_empty() {
        return;
    }
    let has_blank_edge = notes.starts_with('\n') || notes.ends_with('\n');
    let bare = notes.split('\n').map(|text| habit.form.line(text)).collect::<Option<Vec<_>>>();
    let bare = bare.filter(|_| habit.form != Form::Comment && !has_blank_edge);
    let gap = usize::from(habit.is_apart && bare.is_some());
    let lines = bare.unwrap_or_else(|| Line::all(&comment_text(notes)));
    match passage.written(habit.side) {
        Some(written) => {
            passage.insert(habit.side, written.end, [vec![Line::new(""); gap], lines].concat());
        }
        None => passage.open(habit.side, gap, lines),
    }
}
