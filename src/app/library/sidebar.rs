//! The collections: bundled, open, recent and in the user's folders.

use std::collections::HashSet;
use std::path::{Path, PathBuf};

use egui::{Align2, Panel, Response, ScrollArea, Sense, Ui, pos2, vec2};

use super::grid::DraggedLevels;
use super::tallies::{Shelf, Tallies};
use crate::app::actions::Action;
use crate::app::files::file_name;
use crate::app::icons::Icon;
use crate::app::jobs::{Derived, Job};
use crate::app::shell::Shell;
use crate::app::theme::{Palette, RADIUS, panel_frame};
use crate::app::{App, widgets};
use crate::document::DocumentId;
use crate::store;

type Paths = Vec<PathBuf>;

#[derive(Default)]
pub struct Sidebar {
    tallies: Tallies,
    /// Each folder with its files. A save or a return to the window may have added one.
    files: Derived<(Paths, Paths, u32), Vec<(PathBuf, Paths)>>,
    times_focused: u32,
    folded: HashSet<PathBuf>,
}

impl Sidebar {
    pub fn show(&mut self, ui: &mut Ui, shell: &mut Shell) {
        // Whatever other programs have done to the files, they did while the user was away.
        if ui.input(|input| input.events.contains(&egui::Event::WindowFocused(true))) {
            self.times_focused += 1;
            self.tallies.recount_files();
        }
        let folders = shell.settings.folders.clone();
        self.files.update(
            (folders.clone(), shell.settings.recent.clone(), self.times_focused),
            || {
                Job::spawn(ui.ctx(), move |_| {
                    folders.iter().map(|f| (f.clone(), store::level_files(f))).collect()
                })
            },
        );
        let width = (ui.available_width() * 0.2).clamp(170.0, 240.0).round();
        Panel::left("collections")
            .resizable(false)
            .exact_size(width)
            .frame(panel_frame(ui, 0))
            .show(ui, |ui| {
                Panel::bottom("collections foot").frame(panel_frame(ui, 6)).show(ui, |ui| {
                    ui.horizontal(|ui| {
                        ui.spacing_mut().item_spacing.x = 2.0;
                        shell.button(ui, Action::New, "New");
                        [Action::Open, Action::AddFolder]
                            .into_iter()
                            .for_each(|action| shell.icon_button(ui, action));
                    });
                });
                ScrollArea::vertical().auto_shrink(false).content_margin(vec2(8.0, 4.0)).show(
                    ui,
                    |ui| {
                        ui.spacing_mut().item_spacing.y = 2.0;
                        self.shelves(ui, shell);
                    },
                );
            });
    }

    fn shelves(&mut self, ui: &mut Ui, shell: &mut Shell) {
        let open = |is_bundled| {
            let documents =
                shell.workspace.documents().iter().filter(|d| d.is_read_only() == is_bundled);
            documents.map(|document| Shelf::Open(document.id())).collect::<Vec<_>>()
        };
        let recent =
            shell.settings.recent.iter().filter(|path| shell.workspace.with_path(path).is_none());
        for (title, shelves) in [
            ("Bundled", open(true)),
            ("Open", open(false)),
            ("Recent", recent.cloned().map(Shelf::File).collect()),
        ] {
            if !shelves.is_empty() {
                widgets::section(ui, title);
                shelves.iter().for_each(|shelf| self.shelf(ui, shell, shelf));
            }
        }
        let folders = self.files.value().cloned().unwrap_or_default();
        if !folders.is_empty() {
            widgets::section(ui, "Folders");
        }
        for (folder, files) in folders {
            if self.folder(ui, shell, &folder, files.len()) {
                for path in files {
                    self.shelf(
                        ui,
                        shell,
                        &shell.workspace.with_path(&path).map_or(Shelf::File(path), Shelf::Open),
                    );
                }
            }
        }
    }

    /// Returns whether it is unfolded.
    fn folder(&mut self, ui: &mut Ui, shell: &mut Shell, folder: &Path, files: usize) -> bool {
        let is_folded = self.folded.contains(folder);
        let icon = if is_folded { Icon::ChevronRight } else { Icon::ChevronDown };
        let response = row(ui, icon, &file_name(folder), false, || {
            crate::analysis::counted(files, "file", "files")
        });
        if response.clicked() && !self.folded.remove(folder) {
            self.folded.insert(folder.to_owned());
        }
        if is_removed(ui, &response, "Remove from the library", &file_name(folder)) {
            shell.settings.folders.retain(|other| other != folder);
        }
        response.on_hover_text(folder.display().to_string());
        !is_folded
    }

    fn shelf(&mut self, ui: &mut Ui, shell: &mut Shell, shelf: &Shelf) {
        let (name, path, document) = match shelf {
            Shelf::File(path) => (file_name(path), Some(path.clone()), None),
            Shelf::Open(id) => {
                let Some(document) = shell.workspace.document(*id) else { return };
                let mark = if document.is_unsaved() { "• " } else { "" };
                (
                    format!("{mark}{}", document.name()),
                    document.source.path().map(Path::to_owned),
                    Some(document),
                )
            }
        };
        let is_bundled = document.is_some_and(|document| document.is_read_only());
        let is_active = *shelf == Shelf::Open(shell.document().id());
        let icon = if is_bundled { Icon::Lock } else { Icon::File };
        let response = row(ui, icon, &name, is_active, || {
            self.tallies.text(shell, shelf, &shell.progress.solved())
        });
        if response.clicked() {
            with_document(shell, shelf, |app, id| app.shell.workspace.activate(id));
        }
        if !is_bundled && !is_active && response.dnd_hover_payload::<DraggedLevels>().is_some() {
            ui.painter().rect_stroke(
                response.rect,
                RADIUS,
                (2.0, Palette::of(ui).accent),
                egui::StrokeKind::Inside,
            );
            if response.dnd_release_payload::<DraggedLevels>().is_some() {
                let levels = shell.selected_levels();
                with_document(shell, shelf, |app, id| app.shell.receive(id, usize::MAX, levels));
            }
        }
        match shelf {
            &Shelf::Open(id) if !is_bundled && is_removed(ui, &response, "Close", &name) => {
                shell.later(move |app| app.shell.close(id));
            }
            Shelf::File(path)
                if shell.settings.recent.contains(path)
                    && is_removed(ui, &response, "Remove from Recent", &name) =>
            {
                shell.settings.recent.retain(|other| other != path);
            }
            _ => {}
        }
        let place = path.map_or(name, |path| path.display().to_string());
        response.on_hover_text(format!(
            "{place}\nThe figures: how many levels you have solved, of how many."
        ));
    }
}

/// A cross at the end of a row, which shows only under the pointer or with the keyboard's focus.
fn is_removed(ui: &Ui, row: &Response, verb: &str, name: &str) -> bool {
    let rect = row.rect.with_min_x(row.rect.right() - row.rect.height());
    let cross = ui.interact(rect, row.id.with("remove"), Sense::click());
    widgets::describe(&cross, &format!("{verb}: {name}"), None);
    if (row.contains_pointer() && !egui::DragAndDrop::has_any_payload(ui.ctx()))
        || cross.has_focus()
    {
        let palette = Palette::of(ui);
        ui.painter().rect_filled(rect.with_min_x(rect.left() - 14.0), RADIUS, palette.raised);
        widgets::highlight(ui, rect, &cross, cross.hovered());
        widgets::paint_icon(ui, Icon::Close, rect.center(), 14.0, palette.text);
    }
    cross.on_hover_text(verb).clicked()
}

fn with_document(
    shell: &mut Shell,
    shelf: &Shelf,
    next: impl FnOnce(&mut App, DocumentId) + Send + 'static,
) {
    match shelf {
        &Shelf::Open(id) => shell.later(move |app| next(app, id)),
        Shelf::File(path) => shell.open_then(path.clone(), next),
    }
}

/// `count` is asked for only if the row can be seen.
fn row(
    ui: &mut Ui,
    icon: Icon,
    name: &str,
    is_active: bool,
    count: impl FnOnce() -> String,
) -> Response {
    let (rect, response) = ui.allocate_exact_size(vec2(ui.available_width(), 28.0), Sense::click());
    widgets::describe(&response, &format!("Collection {name}"), Some(is_active));
    if response.gained_focus() {
        response.scroll_to_me(None);
    }
    if ui.is_rect_visible(rect) {
        let (palette, y) = (Palette::of(ui), rect.center().y);
        widgets::highlight(ui, rect, &response, is_active);
        widgets::paint_icon(
            ui,
            icon,
            pos2(rect.left() + 13.0, y),
            15.0,
            if is_active { palette.accent } else { palette.weak },
        );

        let count = widgets::paint_line(
            ui,
            (pos2(rect.right() - 7.0, y), Align2::RIGHT_CENTER),
            90.0,
            &count(),
            |text| text.size(11.5).weak(),
        );
        let left = rect.left() + 26.0;
        widgets::paint_line(
            ui,
            (pos2(left, y), Align2::LEFT_CENTER),
            count.left() - left - 4.0,
            name,
            |text| text,
        );
    }
    response
}
