//! The collections: bundled, open, recent and in the user's folders.

use std::collections::HashSet;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use egui::{Panel, ScrollArea, Ui, vec2};

use super::grid::DraggedLevels;
use super::sidebar_rows::{is_removed, row, subheading};
use super::tallies::Tallies;
use crate::app::kit::icons::Icon;
use crate::app::kit::jobs::{Derived, Job};
use crate::app::kit::theme::{Palette, RADIUS, panel_frame};
use crate::app::kit::widgets;
use crate::app::kit::words::file_name;
use crate::app::state::{Action, Request, Shared, Shelf};
use crate::document::{DocumentId, Source};
use crate::store;

type Paths = Vec<PathBuf>;
/// With its files.
type Folder = (PathBuf, Paths);

#[derive(Default)]
pub struct Sidebar {
    tallies: Tallies,
    /// Listed afresh after a save or a return to the window, which may have added a file.
    files: Derived<(Paths, Paths, u32), Arc<[Folder]>>,
    times_focused: u32,
    folded: HashSet<PathBuf>,
}

impl Sidebar {
    pub fn show(&mut self, ui: &mut Ui, shared: &mut Shared) {
        // Whatever other programs have done to the files, they did while the user was away.
        if ui.input(|input| input.events.contains(&egui::Event::WindowFocused(true))) {
            self.times_focused += 1;
            self.tallies.recount_files();
        }
        let folders = shared.settings.folders.clone();
        self.files.update(
            (folders.clone(), shared.settings.recent.clone(), self.times_focused),
            || {
                Job::spawn(ui.ctx(), move |_| {
                    folders.iter().map(|f| (f.clone(), store::level_files(f))).collect()
                })
            },
        );
        // The cards and their details keep the room that they need.
        let widest = (ui.available_width() - 560.0).clamp(170.0, 480.0);
        let panel = Panel::left("collections")
            .default_size(shared.settings.sidebar_width.into())
            .size_range(150.0..=widest)
            .frame(panel_frame(ui, 0))
            .show(ui, |ui| {
                Panel::bottom("collections foot").frame(panel_frame(ui, 6)).show(ui, |ui| {
                    ui.horizontal(|ui| {
                        ui.spacing_mut().item_spacing.x = 2.0;
                        shared.controls.button(ui, Action::New, "New");
                        [Action::Open, Action::AddFolder]
                            .into_iter()
                            .for_each(|action| shared.controls.icon_button(ui, action));
                    });
                });
                ScrollArea::vertical().auto_shrink(false).content_margin(vec2(8.0, 4.0)).show(
                    ui,
                    |ui| {
                        ui.spacing_mut().item_spacing.y = 2.0;
                        self.shelves(ui, shared);
                    },
                );
            });
        shared.settings.sidebar_width = panel.response.rect.width().round() as u16;
    }

    /// A file that a folder shows is listed only there until it is edited. So a click on it moves
    /// no row from under the pointer.
    fn shelves(&mut self, ui: &mut Ui, shared: &mut Shared) {
        let folders = self.files.value().cloned().unwrap_or_default();
        let unfolded = || folders.iter().filter(|(folder, _)| !self.folded.contains(folder));
        let is_in_folder = |path: &Path| {
            unfolded()
                .any(|(folder, files)| path.starts_with(folder) && files.iter().any(|f| f == path))
        };
        let (mut bundled, mut open, mut browsed) = (Vec::new(), Vec::new(), Vec::new());
        for document in shared.workspace.documents() {
            let list = match &document.source {
                Source::Bundled(_) => &mut bundled,
                Source::File { path, .. } if document.is_untouched() && is_in_folder(path) => {
                    &mut browsed
                }
                _ => &mut open,
            };
            list.push(document.id());
        }
        let is_unlisted =
            |path: &&PathBuf| shared.workspace.with_path(path).is_none() && !is_in_folder(path);
        let recent =
            shared.settings.recent.iter().filter(is_unlisted).cloned().map(Shelf::File).collect();
        let shelves = |ids: Vec<_>| ids.into_iter().map(Shelf::Open).collect::<Vec<_>>();
        for (title, shelves) in
            [("Bundled", shelves(bundled)), ("Open", shelves(open)), ("Recent", recent)]
        {
            if !shelves.is_empty() {
                widgets::section(ui, title);
                shelves.iter().for_each(|shelf| self.shelf(ui, shared, shelf, &[]));
            }
        }
        if !folders.is_empty() {
            widgets::section(ui, "Folders");
        }
        for (folder, files) in folders.iter() {
            if self.folder(ui, shared, folder, files.len()) {
                self.folder_files(ui, shared, (folder, files), &browsed);
            }
        }
    }

    fn folder_files(
        &mut self,
        ui: &mut Ui,
        shared: &mut Shared,
        (folder, files): (&Path, &Paths),
        browsed: &[DocumentId],
    ) {
        let mut subfolder = Some(folder);
        for path in files {
            if std::mem::replace(&mut subfolder, path.parent()) != path.parent() {
                let name = subfolder.and_then(|sub| sub.strip_prefix(folder).ok()).unwrap_or(path);
                subheading(ui, &name.to_string_lossy());
            }
            let shelf =
                shared.workspace.with_path(path).map_or(Shelf::File(path.clone()), Shelf::Open);
            self.shelf(ui, shared, &shelf, browsed);
        }
    }

    /// Returns whether it is unfolded.
    fn folder(&mut self, ui: &mut Ui, shared: &mut Shared, folder: &Path, files: usize) -> bool {
        let is_folded = self.folded.contains(folder);
        let icon = if is_folded { Icon::ChevronRight } else { Icon::ChevronDown };
        let response = row(ui, icon, &file_name(folder), false, || {
            crate::analysis::counted(files, "file", "files")
        });
        if response.clicked() && !self.folded.remove(folder) {
            self.folded.insert(folder.to_owned());
        }
        if is_removed(ui, &response, "Remove from the library", &file_name(folder)) {
            shared.settings.folders.retain(|other| other != folder);
        }
        response.on_hover_text(folder.display().to_string());
        !is_folded
    }

    fn shelf(&mut self, ui: &mut Ui, shared: &mut Shared, shelf: &Shelf, browsed: &[DocumentId]) {
        let (name, path, document) = match shelf {
            Shelf::File(path) => (file_name(path), Some(path.clone()), None),
            Shelf::Open(id) => {
                let Some(document) = shared.workspace.document(*id) else { return };
                let mark = if document.is_unsaved() { "• " } else { "" };
                (
                    format!("{mark}{}", document.name()),
                    document.source.path().map(Path::to_owned),
                    Some(document),
                )
            }
        };
        let is_bundled = document.is_some_and(|document| document.is_read_only());
        let is_active = *shelf == Shelf::Open(shared.document().id());
        let icon = if is_bundled { Icon::Lock } else { Icon::File };
        let response = row(ui, icon, &name, is_active, || {
            self.tallies.text(shared, shelf, &shared.progress.solved())
        });
        // The first click of two may have moved another row under the pointer.
        if response.clicked() && !response.double_clicked() {
            shared.send(Request::Browse { shelf: shelf.clone(), left: browsed.to_vec() });
        }
        if !is_bundled && !is_active && response.dnd_hover_payload::<DraggedLevels>().is_some() {
            ui.painter().rect_stroke(
                response.rect,
                RADIUS,
                (2.0, Palette::of(ui).accent),
                egui::StrokeKind::Inside,
            );
            if response.dnd_release_payload::<DraggedLevels>().is_some() {
                let levels = shared.selected_levels();
                shared.send(Request::CopyTo { shelf: shelf.clone(), levels });
            }
        }
        match shelf {
            &Shelf::Open(id) if !is_bundled && is_removed(ui, &response, "Close", &name) => {
                shared.send(Request::Close(id));
            }
            Shelf::File(path)
                if shared.settings.recent.contains(path)
                    && is_removed(ui, &response, "Remove from Recent", &name) =>
            {
                shared.settings.recent.retain(|other| other != path);
            }
            _ => {}
        }
        let place = path.map_or(name, |path| path.display().to_string());
        response.on_hover_text(format!(
            "{place}\nThe figures: how many levels you have solved, of how many."
        ));
    }
}
