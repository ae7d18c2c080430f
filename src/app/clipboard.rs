//! Levels to and from the clipboard.

use std::sync::Arc;

use super::icons::colour_image;
use super::levels::{level_from_solution, levels};
use super::shell::{Shell, TaskKind, then};
use crate::document::Source;
use crate::document::drawing::blank_room;
use crate::format::{self, CopyStyle};
use crate::puzzle::Collection;
use crate::render;

impl Shell {
    /// The selected levels, under their collection's author.
    pub fn selected_levels(&self) -> Collection {
        let document = self.document();
        let levels = document.selected().map(|entry| Arc::clone(&entry.level)).collect();
        Collection { author: document.header().author.clone(), levels, ..Collection::default() }
    }

    /// As SOK, which holds everything and which other programs read.
    pub fn copy_levels(&mut self) {
        let collection = self.selected_levels();
        self.copy_with(levels(collection.levels.len()), move || format::sok_text(&collection));
    }

    pub fn cut_levels(&mut self) {
        if self.writable().is_some() {
            self.copy_levels();
            self.workspace.active_mut().remove_selected("cut");
        }
    }

    pub fn copy_as(&mut self, style: CopyStyle) {
        let chosen = self.selected_levels().levels;
        self.copy_with(levels(chosen.len()), move || {
            chosen
                .iter()
                .map(|level| format::level_text(level, style))
                .collect::<Vec<_>>()
                .join("\n")
        });
    }

    fn copy_with(&mut self, what: String, text: impl FnOnce() -> String + Send + 'static) {
        self.start(TaskKind::Plain, "Copying", move |_| {
            let text = text();
            then(move |app| app.shell.copy_text(&what, text))
        });
    }

    pub fn copy_text(&mut self, what: &str, text: String) {
        self.ctx.copy_text(text);
        self.toasts.success(format!("Copied {what}."));
    }

    pub fn copy_picture(&mut self, tile: u32) {
        let Some(entry) = self.entry() else { return };
        let skin = self.art.skin().clone();
        self.start(TaskKind::Plain, "Drawing", move |_| {
            let image =
                render::picture(&entry.level.board, &skin, tile).map(|image| colour_image(&image));
            then(move |app| match image {
                Ok(image) => {
                    app.shell.ctx.copy_image(image);
                    app.shell.toasts.success("Copied the level as a picture.");
                }
                Err(error) => app.shell.toasts.refusal(format!("Cannot draw the level: {error}")),
            })
        });
    }

    /// Adds the text's levels after the selection. A bare solution gives the level that it solves.
    pub fn paste_levels(&mut self, text: String) {
        self.start(TaskKind::Plain, "Pasting", move |_| {
            let read = format::read_text(&text).map(|loaded| (loaded.collection, loaded.warnings));
            let read = read.or_else(|error| {
                let levels = vec![Arc::new(level_from_solution(&text).map_err(|_| error)?)];
                Ok::<_, format::ReadError>((
                    Collection { levels, ..Collection::default() },
                    Vec::new(),
                ))
            });
            then(move |app| match read {
                Ok((collection, warnings)) => {
                    let document = app.shell.receiver();
                    // The blank room of a new collection gives way.
                    if document.source == Source::Untitled
                        && document.undo_name().is_none()
                        && document
                            .entries()
                            .iter()
                            .all(|entry| *entry.level == blank_room().into())
                    {
                        document.remove_selected("delete");
                    }
                    let (id, at) = (document.id(), document.insertion_point());
                    app.library.show_all();
                    app.shell.receive(id, at, collection);
                    app.shell.report_warnings(&warnings);
                }
                Err(error) => app.shell.toasts.note(format!("Nothing to paste: {error}")),
            })
        });
    }
}
