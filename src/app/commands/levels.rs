//! Commands on whole levels, the same in every view.

use std::collections::HashMap;
use std::path::PathBuf;
use std::sync::Arc;

use super::desk::{Desk, TaskKind, then};
use super::opening::readable;
use super::picking::pick;
use super::reading::learn_legend;
use crate::analysis::{self, Shape, counted};
use crate::app::dialogs::{Comparison, Contents, Generator, Pick, Prompt, Question, Revival};
use crate::app::kit::words::{file_name, levels};
use crate::app::state::Shared;
use crate::document::drawing::blank_room;
use crate::document::{Document, DocumentId, Entry, Header, LevelVersion, Source};
use crate::format;
use crate::puzzle::{Collection, Level};
use crate::store::View;

pub fn new_collection(shared: &mut Shared) {
    shared.start_collection(vec![Arc::new(blank_room().into())]);
    shared.view = View::Edit;
}

pub fn offer_copy(desk: &mut Desk) {
    const TITLE: &str = "Edit a copy?";
    if !desk.has_dialog(TITLE) {
        let name = desk.shared.document().name();
        let text = format!("“{name}” comes with Boxwright and cannot be changed. A copy can.");
        let question = Question::new(TITLE, text).answer("Make a copy", ());
        desk.ask(question, |desk, ()| edit_copy(&mut desk.shared));
    }
}

pub fn edit_copy(shared: &mut Shared) {
    shared.workspace.add(shared.document().copy());
    shared.toasts.success("This is your own copy. Save it to keep it.");
}

pub fn duplicate(shared: &mut Shared) {
    let Some(document) = shared.writable() else { return };
    let copy = |entry: &Arc<Entry>| {
        let mut level = Level::clone(&entry.level);
        if !level.title.is_empty() {
            level.title += " (copy)";
        }
        Arc::new(level)
    };
    document.insert(
        "duplicate",
        document.insertion_point(),
        document.selected().map(copy).collect(),
    );
}

pub fn delete(shared: &mut Shared) {
    let Some(document) = shared.writable() else { return };
    let count = document.selection().len();
    document.remove_selected("delete");
    shared.offer_undo(format!("Deleted {}.", levels(count)));
}

pub fn step_collection(shared: &mut Shared, offset: isize) {
    let ids: Vec<_> = shared.workspace.documents().iter().map(Document::id).collect();
    let index = ids.iter().position(|&id| id == shared.document().id()).unwrap_or(0);
    shared.workspace.activate(ids[(index + ids.len()).saturating_add_signed(offset) % ids.len()]);
}

pub fn shift(shared: &mut Shared, is_later: bool) {
    let Some(document) = shared.writable() else { return };
    let first = document.selection().first().copied().unwrap_or(0);
    document.move_selected(if is_later {
        document.insertion_point() + 1
    } else {
        first.saturating_sub(1)
    });
}

/// Changes the selected levels as one step.
fn update_selected(
    shared: &mut Shared,
    name: &'static str,
    change: impl FnMut(&Entry, &mut Level),
) {
    if let Some(document) = shared.writable() {
        document.update(name, document.selection().clone(), change);
    }
}

pub fn ask_author(desk: &mut Desk) {
    let Some(document) = desk.shared.writable() else { return };
    let text = format!("The author of {}:", levels(document.selection().len()));
    let prompt = Prompt::new("Set the author", text, &desk.shared.settings.author, |author| {
        Ok(author.to_owned())
    });
    desk.ask(prompt, |desk, author| {
        update_selected(&mut desk.shared, "set author", |_, level| {
            level.author.clone_from(&author)
        });
    });
}

pub fn ask_numbering(desk: &mut Desk) {
    if desk.shared.writable().is_none() {
        return;
    }
    let order = desk.library.selection_as_shown(&desk.shared);
    let text = "The first title. Its last number counts up, and * stands for the old title.";
    let prompt = Prompt::new("Number the titles", text, "Level 1", |first| {
        Numbering::starting_with(first)
            .ok_or_else(|| "Put a number in it, such as 1 or 001.".to_owned())
    });
    desk.ask(prompt, move |Desk { shared, .. }, numbering| {
        let entries = order.iter().filter_map(|&index| shared.document().entries().get(index));
        let titles: HashMap<_, _> = entries.map(|entry| entry.id).zip(numbering.titles()).collect();
        update_selected(shared, "number titles", |entry, level| {
            if let Some(title) = titles.get(&entry.id) {
                level.title = title.replace('*', &level.title).trim().to_owned();
            }
        });
    });
}

pub fn ask_solution_to_build(desk: &mut Desk) {
    let text = "Paste a solution in LURD letters, with capitals for pushes. You get the smallest level that it solves.";
    let prompt = Prompt::new("Build a level from a solution", text, "", level_from_solution);
    desk.ask(prompt.multiline(), |desk, level| desk.shared.add_level(level));
}

pub fn compare(desk: &mut Desk, version: LevelVersion) {
    desk.ask(Comparison(version.clone()), move |Desk { shared, editor, .. }, revival| {
        let Some(entry) = shared.entry() else { return };
        if let Revival::NewLevel = revival {
            return shared.add_level(
                version.restored(&Level { author: entry.level.author.clone(), ..Level::default() }),
            );
        }
        if let Some(document) = shared.writable() {
            document.set_level(
                "go back",
                version.restored(&entry.level),
                version.canvas().origin,
                None,
            );
            editor.sync(shared);
            editor.keep_in_view();
        }
    });
}

pub fn pick_and_append(desk: &mut Desk) {
    let Some(id) = desk.shared.writable().map(|document| document.id()) else { return };
    pick(desk, Pick::file("Append a file", Contents::Levels), move |desk, path| {
        append(desk, id, path)
    });
}

fn append(desk: &mut Desk, id: DocumentId, path: PathBuf) {
    let options = desk.shared.settings.readings.of(&path);
    desk.start(TaskKind::Plain, format!("Reading {}", file_name(&path)), move |_| {
        let read = format::read_file(&path, options);
        then(move |desk| {
            if read.as_ref().is_err_and(format::ReadError::is_of_legend) {
                learn_legend(desk, path, "Append", move |desk, path| append(desk, id, path));
            } else if let Some(loaded) = readable(&mut desk.shared, &path, read) {
                receive(desk, id, usize::MAX, loaded.collection);
                report_warnings(&mut desk.shared, &loaded.warnings);
            }
        })
    });
}

pub fn report_warnings(shared: &mut Shared, warnings: &[format::Warning]) {
    if let Some(first) = warnings.first() {
        let count = counted(warnings.len(), "warning", "warnings");
        shared.toasts.error(format!("The text was read with {count}. The first: {first}"));
    }
}

/// Adds another collection's levels to a document, and says if it already had any of them.
pub fn receive(desk: &mut Desk, id: DocumentId, at: usize, mut from: Collection) {
    let Some(document) = desk.shared.workspace.document_mut(id) else { return };
    // Levels that start a collection bring their collection's text along.
    let own = document.header();
    if document.entries().is_empty() && own.title.is_empty() && own.notes.is_empty() {
        let author = if from.author.is_empty() { &own.author } else { &from.author }.clone();
        document.set_header(
            Header { title: from.title.clone(), author, notes: from.notes.clone() },
            None,
        );
    }
    if from.author != document.header().author {
        // The credit that they had from their collection must not be lost on the way.
        let uncredited = from.levels.iter_mut().filter(|level| level.author.is_empty());
        uncredited.for_each(|level| Arc::make_mut(level).author = from.author.clone());
    }
    let (old, name) = (document.entries().to_vec(), document.name());
    document.insert("add levels", at, from.levels.clone());
    desk.start(TaskKind::Plain, "Looking for duplicates", move |_| {
        let shapes =
            old.iter().enumerate().rev().map(|(i, entry)| (Shape::of(&entry.level.board), i));
        let known: HashMap<_, _> = shapes.collect();
        let twins: Vec<_> =
            from.levels.iter().filter_map(|level| known.get(&Shape::of(&level.board))).collect();
        let added = format!("Added {} to {name}.", levels(from.levels.len()));
        let remark = twins.first().map(|&&index| match from.levels.len() {
            1 => format!("{added} It is already there, as “{}”.", old[index].name(index)),
            _ => format!("{added} Already there: {} of them.", twins.len()),
        });
        then(move |desk| match remark {
            Some(remark) => desk.shared.toasts.note(remark),
            None => desk.shared.toasts.success(added),
        })
    });
}

pub fn level_from_solution(text: &str) -> Result<Level, String> {
    let cannot = |error: &dyn std::fmt::Display| format!("Cannot build a level: {error}.");
    let (moves, _) = format::read_moves(text).map_err(|error| cannot(&error))?;
    let mut level =
        Level::from(analysis::board_from_solution(&moves).map_err(|error| cannot(&error))?);
    level.add_solution(moves);
    Ok(level)
}

/// "Hall 08" gives "Hall 08", "Hall 09", "Hall 10" and so on.
struct Numbering {
    prefix: String,
    start: u32,
    width: usize,
    suffix: String,
}

impl Numbering {
    fn starting_with(first: &str) -> Option<Self> {
        let (head, suffix) = first.split_at(first.rfind(|c: char| c.is_ascii_digit())? + 1);
        let (prefix, digits) =
            head.split_at(head.trim_end_matches(|c: char| c.is_ascii_digit()).len());
        let (start, width) = (digits.parse().ok()?, digits.len().min(20));
        Some(Self { prefix: prefix.to_owned(), start, width, suffix: suffix.to_owned() })
    }

    fn titles(self) -> impl Iterator<Item = String> {
        let Self { prefix, start, width, suffix } = self;
        (u64::from(start)..).map(move |number| format!("{prefix}{number:0width$}{suffix}"))
    }
}

/// Adds levels to the active collection, or to a new one if that is bundled.
pub fn add_all(desk: &mut Desk, collection: Collection) {
    let document = desk.shared.receiver();
    // The blank room of a new collection gives way.
    if document.source == Source::Untitled
        && document.undo_name().is_none()
        && document.entries().iter().all(|entry| *entry.level == blank_room().into())
    {
        document.remove_selected("delete");
    }
    let (id, at) = (document.id(), document.insertion_point());
    desk.library.show_all();
    receive(desk, id, at, collection);
}

pub fn ask_to_generate(desk: &mut Desk) {
    desk.ask(Generator::new(&desk.shared.ctx), |desk, levels| {
        add_all(desk, Collection { levels, ..Collection::default() });
    });
}
