//! Our own file dialog: a path to type, over a list of the folder.

use std::path::{MAIN_SEPARATOR, Path, PathBuf};

use egui::{Button, Frame, ScrollArea, Ui};

use super::pick::{Pick, PickKind};
use super::{Dialog, buttons, is_confirmed};
use crate::app::kit::fields::FocusRequest;
use crate::app::kit::icons::Icon;
use crate::app::kit::jobs::{Derived, Job};
use crate::app::kit::theme::{Palette, RADIUS};
use crate::app::kit::widgets;
use crate::app::kit::words::file_name;
use crate::app::state::Shared;

pub struct PathPrompt {
    pick: Pick,
    text: String,
    /// The folder on show, which a bare name is in.
    folder: PathBuf,

    /// A folder's entries: whether each is a file, and its name.
    entries: Derived<PathBuf, Vec<(bool, String)>>,
    focus: FocusRequest,
    /// The field takes the focus with all its text selected, and not with the caret at its end.
    selects_all: bool,
    error: Option<&'static str>,
}

impl PathPrompt {
    pub fn new(pick: Pick, folder: PathBuf) -> Self {
        let text = folder.join(&pick.name).to_string_lossy().into_owned();
        let (entries, focus) = (Derived::default(), FocusRequest::AT_ONCE);
        Self { pick, text, folder, entries, focus, selects_all: true, error: None }
    }

    fn path(&self) -> PathBuf {
        let in_home = self.text.strip_prefix("~/").zip(std::env::home_dir());
        in_home.map_or_else(|| self.folder.join(&self.text), |(rest, home)| home.join(rest))
    }

    fn set_path(&mut self, path: &Path) {
        self.text = path.to_string_lossy().into_owned();
        self.try_again(None);
    }

    fn try_again(&mut self, error: Option<&'static str>) {
        (self.error, self.focus, self.selects_all) = (error, FocusRequest::AT_ONCE, false);
    }

    /// Lists the folder that the text is in. Returns whether a file was double-clicked.
    fn browse(&mut self, ui: &mut Ui) -> bool {
        let path = self.path();
        let is_folder = self.text.ends_with(['/', MAIN_SEPARATOR]);
        let folder = if is_folder { &path } else { path.parent().unwrap_or(&path) }.to_owned();
        let kept_name = if is_folder || !matches!(self.pick.kind, PickKind::Save(_)) {
            String::new()
        } else {
            file_name(&path)
        };
        if Path::new(&self.text).is_absolute() && folder.is_dir() {
            self.folder.clone_from(&folder);
        }
        let kind = self.pick.kind;
        self.entries.update(folder.clone(), || {
            let folder = folder.clone();
            Job::spawn(ui.ctx(), move |_| entries(&folder, kind))
        });
        let (entries, mut clicked, mut is_chosen) =
            (self.entries.value().map_or(&[][..], Vec::as_slice), None, false);
        Frame::new().fill(Palette::of(ui).canvas).corner_radius(RADIUS).inner_margin(4).show(
            ui,
            |ui| {
                ui.spacing_mut().item_spacing.y = 0.0;
                let scroll = ScrollArea::vertical()
                    .id_salt(&folder)
                    .max_height(240.0)
                    .min_scrolled_height(240.0);
                scroll.auto_shrink(false).show_rows(ui, 26.0, entries.len(), |ui, rows| {
                    for (is_file, name) in entries.get(rows).unwrap_or_default() {
                        let icon = if *is_file { Icon::File } else { Icon::Folder }.image(
                            ui.ctx(),
                            15.0,
                            Palette::of(ui).weak,
                        );
                        let row =
                            Button::selectable(folder.join(name) == path, (icon, name.as_str()))
                                .right_text("")
                                .truncate();
                        let row = ui.add(row.min_size(egui::vec2(ui.available_width(), 26.0)));
                        is_chosen |= *is_file && row.double_clicked() && folder.join(name) == path;
                        clicked = clicked.take().or(row.clicked().then(|| {
                            match (is_file, name.as_str()) {
                                (true, _) => folder.join(name),
                                (false, "..") => {
                                    folder.parent().unwrap_or(&folder).join(&kept_name)
                                }
                                (false, _) => folder.join(name).join(&kept_name),
                            }
                        }));
                    }
                });
            },
        );
        clicked.inspect(|path| self.set_path(path));
        is_chosen
    }
}

fn entries(folder: &Path, kind: PickKind) -> Vec<(bool, String)> {
    let lists = |name: &str| match kind {
        PickKind::File(_) => true,
        PickKind::Folder => false,
        PickKind::Save(product) => name.to_lowercase().ends_with(product.extension()),
    };
    let found = std::fs::read_dir(folder).into_iter().flatten().flatten();
    let named = found
        .filter_map(|entry| Some((!entry.path().is_dir(), entry.file_name().into_string().ok()?)));
    let mut entries: Vec<_> = named
        .filter(|(is_file, name)| !name.starts_with('.') && (!is_file || lists(name)))
        .collect();
    entries.sort_by_cached_key(|(is_file, name)| (*is_file, name.to_lowercase()));
    entries.insert(0, (false, "..".to_owned()));
    entries
}

impl Dialog for PathPrompt {
    type Answer = PathBuf;

    fn title(&self) -> String {
        self.pick.title.to_owned()
    }

    fn width(&self) -> f32 {
        520.0
    }

    fn show(&mut self, ui: &mut Ui, _shared: &mut Shared) -> Option<PathBuf> {
        let field = ui.add(widgets::text_field(&mut self.text)).accessible_name("Path");
        let length = self.text.chars().count();
        self.focus.serve(&field, if self.selects_all { 0 } else { length }..length);

        let mut is_done = is_confirmed(ui) | self.browse(ui);
        if let Some(error) = self.error {
            ui.colored_label(Palette::of(ui).error, error);
        }
        let verb = if matches!(self.pick.kind, PickKind::Save(_)) { "Save" } else { "Choose" };
        buttons(ui, "Cancel", |ui| is_done |= ui.add(widgets::primary(ui, None, verb)).clicked());
        if !is_done {
            return None;
        }
        let path = std::path::absolute(self.path()).unwrap_or_default();
        let error = match self.pick.kind {
            PickKind::Folder => (!path.is_dir()).then_some("There is no such folder."),
            _ if path.is_dir() => {
                self.set_path(&path.join(&self.pick.name));
                return None;
            }
            PickKind::File(_) => (!path.exists()).then_some("There is no such file."),
            PickKind::Save(_) => {
                (!path.parent().is_some_and(Path::is_dir)).then_some("There is no such folder.")
            }
        };
        self.try_again(error);
        error.is_none().then_some(path)
    }
}
