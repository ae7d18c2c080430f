//! Finding levels that are the same, and showing them side by side.

use std::convert::Infallible;
use std::sync::Arc;

use egui::{Align2, Rect, RichText, ScrollArea, Sense, Ui, vec2};

use super::{Dialog, buttons};
use crate::analysis::counted;
use crate::app::kit::jobs::{Derived, Job};
use crate::app::kit::widgets;
use crate::app::kit::words::file_name;
use crate::app::state::{Request, Shared, Shelf};
use crate::document::{self, Entry, State};
use crate::store;

const CARD: egui::Vec2 = vec2(132.0, 132.0);
const MOST_SHOWN: usize = 4;

#[derive(Clone)]
struct Found {
    /// The collection, and its name.
    home: Arc<(Shelf, String)>,
    index: usize,
    entry: Arc<Entry>,
}

#[derive(Default)]
pub struct Duplicates {
    is_everywhere: bool,
    groups: Derived<(bool, State), Vec<Vec<Found>>>,
}

fn search(shared: &Shared, is_everywhere: bool) -> Job<Vec<Vec<Found>>> {
    let documents = shared
        .workspace
        .documents()
        .iter()
        .filter(|d| is_everywhere || d.id() == shared.document().id());
    let mut shelves: Vec<_> =
        documents.map(|d| ((Shelf::Open(d.id()), d.name()), d.entries().to_vec())).collect();
    let open: Vec<_> = shared
        .workspace
        .documents()
        .iter()
        .filter_map(|d| Some(d.source.path()?.to_owned()))
        .collect();
    let (mut files, folders) = match is_everywhere {
        true => (shared.settings.recent.clone(), shared.settings.folders.clone()),
        false => Default::default(),
    };
    let readings = shared.settings.readings.clone();
    Job::spawn(&shared.ctx, move |worker| {
        files.extend(
            folders
                .iter()
                .flat_map(|folder| store::level_files(folder))
                .map(|path| store::absolute(&path)),
        );
        files.sort();
        files.dedup();
        for path in files
            .into_iter()
            .filter(|path| !open.contains(path))
            .take_while(|_| !worker.cancel.is_cancelled())
        {
            if let Ok(document) = store::open_document(&path, readings.of(&path)) {
                shelves.push((
                    (Shelf::File(path.clone()), file_name(&path)),
                    document.entries().to_vec(),
                ));
            }
        }
        let found = |(home, entries): (_, Vec<_>)| {
            let home = Arc::new(home);
            entries.into_iter().enumerate().map(move |(index, entry)| Found {
                home: Arc::clone(&home),
                index,
                entry,
            })
        };
        let all: Vec<_> = shelves.into_iter().flat_map(found).collect();
        let groups =
            document::duplicates(all.iter().map(|found| &found.entry.level.board), &worker.cancel);
        groups.iter().map(|group| group.iter().map(|&index| all[index].clone()).collect()).collect()
    })
}

impl Dialog for Duplicates {
    type Answer = Infallible;

    fn title(&self) -> String {
        "Duplicates".to_owned()
    }

    fn width(&self) -> f32 {
        640.0
    }

    fn show(&mut self, ui: &mut Ui, shared: &mut Shared) -> Option<Infallible> {
        widgets::segments(
            ui,
            &mut self.is_everywhere,
            &[(false, "In this collection"), (true, "In the whole library")],
        );
        self.groups.update((self.is_everywhere, shared.document().state()), || {
            search(shared, self.is_everywhere)
        });
        let groups = self.groups.value().filter(|_| !self.groups.is_pending()).map(Vec::as_slice);
        widgets::weak(
            ui,
            match groups.map(<[_]>::len) {
                None => "Comparing…".to_owned(),
                Some(0) => {
                    "No two levels are the same, even turned, mirrored or decorated differently."
                        .to_owned()
                }
                Some(count) => format!(
                    "{}. Click a level to go to it.",
                    counted(count, "level has copies", "levels have copies")
                ),
            },
        );
        let groups = groups.unwrap_or_default();
        let scroll = ScrollArea::vertical()
            .max_height(350.0)
            .min_scrolled_height(350.0)
            .auto_shrink([false, true]);
        scroll.show_rows(ui, CARD.y, groups.len(), |ui, rows| {
            for group in groups.get(rows).unwrap_or_default() {
                let row = ui.horizontal(|ui| {
                    group.iter().take(MOST_SHOWN).for_each(|found| card(ui, shared, found));
                    if group.len() > MOST_SHOWN {
                        ui.weak(format!("+{} more", group.len() - MOST_SHOWN));
                    }
                });
                ui.painter().hline(
                    ui.max_rect().x_range(),
                    row.response.rect.bottom() + 3.0,
                    ui.visuals().window_stroke,
                );
            }
        });
        buttons(ui, "Close", |ui| {
            if !self.is_everywhere
                && !groups.is_empty()
                && ui.button("Select all but the first of each").clicked()
            {
                let copies = groups.iter().flat_map(|group| &group[1..]).map(|found| found.index);
                shared.workspace.active_mut().select_many(copies, groups[0][1].index);
                shared.send(Request::RevealSelection);
                ui.close();
            }
        });
        None
    }
}

fn card(ui: &mut Ui, shared: &mut Shared, found: &Found) {
    let (rect, response) = ui.allocate_exact_size(CARD, Sense::click());
    let (index, name, (home, collection)) =
        (found.index, found.entry.name(found.index), &*found.home);
    let place = format!("{} in {collection}", index + 1);
    widgets::describe(&response, &format!("{name}, {place}"), None);
    widgets::highlight(ui, rect, &response, false);
    shared.thumbnails.paint(
        ui,
        &found.entry,
        Rect::from_min_max(rect.min + vec2(8.0, 6.0), rect.max - vec2(8.0, 40.0)),
    );
    let line = |lift: f32, text: &str, style: fn(RichText) -> RichText| {
        widgets::paint_line(
            ui,
            (rect.center_bottom() - vec2(0.0, lift), Align2::CENTER_CENTER),
            CARD.x - 8.0,
            text,
            style,
        )
    };
    line(28.0, &name, |text| text.size(13.0));
    line(12.0, &place, |text| text.size(11.5).weak());
    if response.clicked() {
        shared.send(Request::Reveal { shelf: home.clone(), index });
        ui.close();
    }
}
