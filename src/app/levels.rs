//! Commands on whole levels, the same in every view.

use std::collections::HashMap;
use std::sync::Arc;

use super::dialogs::{Pick, Prompt};
use super::files::file_name;
use super::shell::{Shell, TaskKind, then};
use crate::analysis::{self, Shape, counted};
use crate::document::drawing::blank_room;
use crate::document::{Document, DocumentId, Entry, Header, Source};
use crate::format;
use crate::puzzle::{Collection, Level};
use crate::store::View;

pub fn levels(count: usize) -> String {
    counted(count, "level", "levels")
}

impl Shell {
    pub fn new_collection(&mut self) {
        let levels = vec![Arc::new(Level::from(blank_room()))];
        let collection =
            Collection { author: self.settings.author.clone(), levels, ..Default::default() };
        self.workspace.add(Document::new(collection, Source::Untitled));
        self.view = View::Edit;
    }

    /// The active document, or a new one if that is bundled: what is added there is the user's own.
    pub fn receiver(&mut self) -> &mut Document {
        if self.document().is_read_only() {
            let collection =
                Collection { author: self.settings.author.clone(), ..Default::default() };
            self.workspace.add(Document::new(collection, Source::Untitled));
        }
        self.workspace.active_mut()
    }

    pub fn add_level(&mut self, level: Level) {
        let document = self.receiver();
        document.insert("add level", document.insertion_point(), vec![Arc::new(level)]);
        self.view = View::Edit;
    }

    pub fn duplicate_levels(&mut self) {
        let Some(document) = self.writable() else { return };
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

    pub fn delete_levels(&mut self) {
        let Some(document) = self.writable() else { return };
        let count = document.selection().len();
        document.remove_selected("delete");
        self.offer_undo(format!("Deleted {}.", levels(count)));
    }

    /// Goes to the next or the previous level, if there is one.
    pub fn step_level(&mut self, offset: isize) {
        let document = self.workspace.active_mut();
        document.select(document.current().saturating_add_signed(offset));
    }

    pub fn step_collection(&mut self, offset: isize) {
        let ids: Vec<_> = self.workspace.documents().iter().map(Document::id).collect();
        let index = ids.iter().position(|&id| id == self.document().id()).unwrap_or(0);
        self.workspace.activate(ids[(index + ids.len()).saturating_add_signed(offset) % ids.len()]);
    }

    pub fn shift_levels(&mut self, is_later: bool) {
        let Some(document) = self.writable() else { return };
        let first = document.selection().first().copied().unwrap_or(0);
        document.move_selected(if is_later {
            document.insertion_point() + 1
        } else {
            first.saturating_sub(1)
        });
    }

    /// Changes the selected levels as one step.
    pub fn update_selected(&mut self, name: &'static str, change: impl FnMut(&Entry, &mut Level)) {
        if let Some(document) = self.writable() {
            document.update(name, document.selection().clone(), change);
        }
    }

    /// Changes the current level as one step.
    pub fn change_level(&mut self, name: &'static str, mut change: impl FnMut(&mut Level)) {
        if let Some(document) = self.writable() {
            document.update(name, [document.current()], |_, level| change(level));
            self.ctx.request_repaint();
        }
    }

    pub fn ask_author(&mut self) {
        let Some(document) = self.writable() else { return };
        let text = format!("The author of {}:", levels(document.selection().len()));
        self.ask(Prompt::new("Set the author", text, &self.settings.author, |shell, author| {
            shell.update_selected("set author", |_, level| level.author = author.to_owned());
            Ok(())
        }));
    }

    /// `order` holds the indices of the selected levels, as they are shown.
    pub fn ask_numbering(&mut self, order: Vec<usize>) {
        if self.writable().is_none() {
            return;
        }
        let text = "The first title. Its last number counts up, and * stands for the old title.";
        self.ask(Prompt::new("Number the titles", text, "Level 1", move |shell, pattern| {
            let titles = numbered_titles(pattern).ok_or("Put a number in it, such as 1 or 001.")?;
            let entries = order.iter().filter_map(|&index| shell.document().entries().get(index));
            let titles: HashMap<_, _> = entries.map(|entry| entry.id).zip(titles).collect();
            shell.update_selected("number titles", |entry, level| {
                if let Some(title) = titles.get(&entry.id) {
                    level.title = title.replace('*', &level.title).trim().to_owned();
                }
            });
            Ok(())
        }));
    }

    pub fn ask_solution_to_build(&mut self) {
        let text = "Paste a solution in LURD letters, with capitals for pushes. You get the smallest level that it solves.";
        let prompt = Prompt::new("Build a level from a solution", text, "", |shell, text| {
            shell.add_level(level_from_solution(text)?);
            Ok(())
        });
        self.ask(prompt.multiline());
    }

    pub fn pick_and_append(&mut self) {
        let Some(id) = self.writable().map(|document| document.id()) else { return };
        self.pick(Pick::file("Append a file"), move |app, path| {
            app.shell.start(TaskKind::Plain, format!("Reading {}", file_name(&path)), move |_| {
                let read = format::read_file(&path);
                then(move |app| {
                    if let Some(loaded) = app.shell.readable(&path, read) {
                        app.shell.receive(id, usize::MAX, loaded.collection);
                        app.shell.report_warnings(&loaded.warnings);
                    }
                })
            });
        });
    }

    pub fn report_warnings(&mut self, warnings: &[format::Warning]) {
        if let Some(first) = warnings.first() {
            let count = counted(warnings.len(), "warning", "warnings");
            self.toasts.error(format!("The text was read with {count}. The first: {first}"));
        }
    }

    /// Adds another collection's levels to a document, and says if it already had any of them.
    pub fn receive(&mut self, id: DocumentId, at: usize, mut from: Collection) {
        let Some(document) = self.workspace.document_mut(id) else { return };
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
        self.start(TaskKind::Plain, "Looking for duplicates", move |_| {
            let shapes =
                old.iter().enumerate().rev().map(|(i, entry)| (Shape::of(&entry.level.board), i));
            let known: HashMap<_, _> = shapes.collect();
            let twins: Vec<_> = from
                .levels
                .iter()
                .filter_map(|level| known.get(&Shape::of(&level.board)))
                .collect();
            let added = format!("Added {} to {name}.", levels(from.levels.len()));
            let remark = twins.first().map(|&&index| match from.levels.len() {
                1 => format!("{added} It is already there, as “{}”.", old[index].name(index)),
                _ => format!("{added} Already there: {} of them.", twins.len()),
            });
            then(move |app| match remark {
                Some(remark) => app.shell.toasts.note(remark),
                None => app.shell.toasts.success(added),
            })
        });
    }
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
fn numbered_titles(first: &str) -> Option<impl Iterator<Item = String>> {
    let (head, tail) = first.split_at(first.rfind(|c: char| c.is_ascii_digit())? + 1);
    let (prefix, digits) = head.split_at(head.trim_end_matches(|c: char| c.is_ascii_digit()).len());
    let start = u64::from(digits.parse::<u32>().ok()?);
    Some(
        (start..).map(move |number| {
            format!("{prefix}{number:0width$}{tail}", width = digits.len().min(20))
        }),
    )
}
