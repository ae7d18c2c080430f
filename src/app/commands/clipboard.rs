//! Levels to and from the clipboard.

use std::sync::Arc;

use super::desk::{Desk, TaskKind, then};
use super::levels::{add_all, level_from_solution, receive, report_warnings};
use super::reading::ask_legend;
use crate::app::kit::icons::colour_image;
use crate::app::kit::words::levels;
use crate::document::LevelId;
use crate::format::{self, CopyStyle, Excerpt, ReadOptions};
use crate::puzzle::Collection;
use crate::render;
use crate::store::View;

/// As SOK, which holds everything and which other programs read.
pub fn copy_levels(desk: &mut Desk) {
    let collection = desk.shared.selected_levels();
    copy_with(desk, levels(collection.levels.len()), move || format::sok_text(&collection));
}

pub fn cut_levels(desk: &mut Desk) {
    if desk.shared.writable().is_some() {
        copy_levels(desk);
        desk.shared.workspace.active_mut().remove_selected("cut");
    }
}

pub fn copy_as(desk: &mut Desk, style: CopyStyle) {
    let chosen = desk.shared.selected_levels().levels;
    copy_with(desk, levels(chosen.len()), move || {
        chosen.iter().map(|level| format::level_text(level, style)).collect::<Vec<_>>().join("\n")
    });
}

fn copy_with(desk: &mut Desk, what: String, text: impl FnOnce() -> String + Send + 'static) {
    desk.start(TaskKind::Plain, "Copying", move |_| {
        let text = text();
        then(move |desk| desk.shared.copy_text(&what, text))
    });
}

pub fn copy_picture(desk: &mut Desk, tile: u32) {
    let Some(entry) = desk.shared.entry() else { return };
    let skin = desk.shared.art.skin().clone();
    desk.start(TaskKind::Plain, "Drawing", move |_| {
        let image =
            render::picture(&entry.level.board, &skin, tile).map(|image| colour_image(&image));
        then(move |desk| match image {
            Ok(image) => {
                desk.shared.ctx.copy_image(image);
                desk.shared.toasts.success("Copied the level as a picture.");
            }
            Err(error) => desk.shared.toasts.refusal(format!("Cannot draw the level: {error}")),
        })
    });
}

/// Adds the text's levels after the selection. A bare solution gives the level that it solves.
pub fn paste_levels(desk: &mut Desk, text: String) {
    paste_with(desk, text, ReadOptions::default());
}

fn paste_with(desk: &mut Desk, text: String, options: ReadOptions) {
    desk.start(TaskKind::Plain, "Pasting", move |_| {
        let read = format::read_text_with(&text, options)
            .map(|loaded| (loaded.collection, loaded.warnings));
        let read = read.or_else(|error| {
            let levels = vec![Arc::new(level_from_solution(&text).map_err(|_| error)?)];
            Ok::<_, format::ReadError>((Collection { levels, ..Collection::default() }, Vec::new()))
        });
        then(move |desk| match read {
            Ok((collection, warnings)) => {
                add_all(desk, collection);
                report_warnings(&mut desk.shared, &warnings);
            }
            Err(error) if error.is_of_legend() => {
                let (name, excerpt) =
                    ("the pasted text".to_owned(), Excerpt::of([text.clone().into()]));
                ask_legend(desk, name, "Paste", excerpt, options, |desk, options| {
                    paste_with(desk, text, options)
                });
            }
            Err(error) => desk.shared.toasts.note(format!("Nothing to paste: {error}")),
        })
    });
}

/// Takes back a paste that still floats on `level`, and adds its text as levels instead.
pub fn paste_as_levels(desk: &mut Desk, level: LevelId, text: String) {
    if desk.shared.entry().is_none_or(|entry| entry.id != level) || !desk.editor.is_floating() {
        return desk
            .shared
            .toasts
            .note("The paste has been put down. Undo it, and paste in the library.");
    }
    desk.editor.take_back_floating(&mut desk.shared);
    paste_levels(desk, text);
}

/// Playing never changes somebody's collection, so the levels get one of their own.
pub fn play_text(desk: &mut Desk, text: String, if_no_level: String) {
    desk.start(TaskKind::Plain, "Pasting", move |_| {
        let read = format::read_text(&text).ok().filter(|read| !read.collection.levels.is_empty());
        then(move |desk| {
            let Some(loaded) = read else { return desk.shared.toasts.note(if_no_level) };
            desk.shared.start_collection(Vec::new());
            receive(desk, desk.shared.document().id(), 0, loaded.collection);
            desk.shared.workspace.active_mut().select(0);
            desk.shared.view = View::Play;
            report_warnings(&mut desk.shared, &loaded.warnings);
        })
    });
}
