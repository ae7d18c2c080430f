//! Editing the text of a level or a header in the ways of its file.

use super::boards::Notation;
use super::fields::{self, Field};
use super::notes;
use super::page::Line;
use super::passage::{Passage, Side};
use crate::format::save::plan::{Care, Heading};
use crate::format::save::rows::RowStyle;
use crate::format::text::write::{Dialect, board_text, header_text};
use crate::puzzle::{Collection, Level};

/// Where a file puts each kind of text.
#[derive(Clone, Debug)]
pub struct Habits {
    pub title: fields::Habit,
    pub author: fields::Habit,
    pub notes: notes::Habit,
}

impl Habits {
    /// All under keys, on one side.
    fn keyed(title: Field, side: Side, gap: usize) -> Self {
        let [title, author] = [title, Field::Author].map(|f| fields::Habit::keyed(f, side, gap));
        Self { title, author, notes: notes::Habit::comment(side) }
    }

    fn guarded(&self, title: Field) -> Self {
        let keyed =
            |field, habit: &fields::Habit| fields::Habit::keyed(field, habit.side, habit.gap);
        let (title, author) = (keyed(title, &self.title), keyed(Field::Author, &self.author));
        Self { title, author, notes: self.notes.guarded() }
    }

    /// Each pair is the old text and the new. `None` if the old notes cannot be found.
    fn edit(
        &self,
        passage: &mut Passage,
        title: Field,
        [titles, authors, notes]: [(&str, &str); 3],
        care: Care,
    ) -> Option<()> {
        let is_plain = care == Care::Plain;
        let habits = if is_plain { self } else { &self.guarded(title) };
        let fields = [(title, titles, &habits.title), (Field::Author, authors, &habits.author)];
        let has_new_notes =
            notes.0 != notes.1 && !(is_plain && notes::overwrite(passage, notes.0, notes.1));
        if has_new_notes {
            notes::erase(passage, notes.0).then_some(())?;
        }
        for (field, (old, new), habit) in fields {
            if old == new {
                continue;
            }
            // A copyright notice gives the author, and is a note too.
            let is_noted = |&index: &usize| notes::include(notes.1, &passage.lines[index]);
            if field == Field::Author && fields::find(passage, field, old).iter().any(is_noted) {
                fields::add(passage, field, new, habit, (title, titles.1));
            } else if !(is_plain && fields::overwrite(passage, field, old, new)) {
                fields::erase(passage, field, old);
                fields::add(passage, field, new, habit, (title, titles.1));
            }
        }
        if has_new_notes {
            notes::add(passage, notes.1, &habits.notes);
        }
        Some(())
    }
}

pub struct Style {
    pub notation: Notation,
    pub habits: Habits,
}

fn texts<'a>(old: &'a Level, new: &'a Level) -> [(&'a str, &'a str); 3] {
    [(&old.title, &new.title), (&old.author, &new.author), (&old.notes, &new.notes)]
}

impl Style {
    /// A level's lines, up to its snapshots. `None` if they must be written anew.
    pub fn edited<'a>(
        &self,
        mut passage: Passage<'a>,
        old: &Level,
        new: &Level,
        care: Care,
    ) -> Option<Vec<Line<'a>>> {
        if care >= Care::Rewritten || old.foreign != new.foreign {
            return None;
        }
        if old.board != new.board || old.board.is_empty() {
            let own = Notation::of(&old.board, &passage.core_texts()).map(|n| n.or(&self.notation));
            passage.set_core(board_lines(own.as_ref().unwrap_or(&self.notation), new, care));
        }
        self.habits.edit(&mut passage, Field::Title, texts(old, new), care)?;
        Some(passage.lines)
    }

    /// A new level's lines, up to its snapshots.
    pub fn fresh<'a>(&self, level: &Level, care: Care) -> Vec<Line<'a>> {
        let (habits, text_care) = match care {
            Care::Rewritten => (Habits::keyed(Field::Title, Side::Above, 0), Care::Plain),
            Care::Canonical => {
                let title = fields::Habit::title_line();
                (Habits { title, ..Habits::keyed(Field::Title, Side::Below, 0) }, Care::Plain)
            }
            _ => (self.habits.clone(), care),
        };
        let mut passage = Passage::around(board_lines(&self.notation, level, care));
        if let Some(foreign) = &level.foreign {
            passage.lines.push(Line::new(format!("Game: {}", foreign.variant.name())));
        }
        habits.edit(&mut passage, Field::Title, texts(&Level::default(), level), text_care);
        passage.lines
    }
}

fn board_lines<'a>(notation: &Notation, level: &Level, care: Care) -> Vec<Line<'a>> {
    match care {
        Care::Canonical => Line::all(&board_text(level, Dialect::PLAIN)),
        Care::Rewritten => Notation::Rows(RowStyle::default()).lines(level),
        _ => notation.lines(level),
    }
}

/// A header's lines, with its new text.
pub fn header<'a>(lines: Vec<Line<'a>>, old: &Heading, new: &Heading, care: Care) -> Vec<Line<'a>> {
    let mut passage = Passage { lines, core: 0..0 };
    let gap = usize::from(!passage.lines.is_empty());
    let habits = Habits {
        notes: notes::Habit::paragraph(),
        ..Habits::keyed(Field::CollectionTitle, Side::Below, gap)
    };
    let texts = [(old.title, new.title), (old.author, new.author), (&*old.notes, &*new.notes)];
    let has_text = passage.written(Side::Below).is_some();
    if has_text
        && care < Care::Fenced
        && habits.edit(&mut passage, Field::CollectionTitle, texts, care).is_some()
    {
        return passage.lines;
    }
    passage.lines.retain(Line::is_hidden);
    let [title, author, notes] = texts.map(|(_, new)| new.to_owned());
    let text = Line::all(&header_text(&Collection { title, author, notes, levels: Vec::new() }));
    passage.open(Side::Below, usize::from(!passage.lines.is_empty() && !text.is_empty()), text);
    passage.lines
}
