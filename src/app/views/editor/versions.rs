//! The strip beside the editor: the collection's levels, or this level's solvable versions.

use egui::{Align2, Button, RichText, ScrollArea, Ui, pos2, vec2};

use super::Editor;
use crate::analysis::counted;
use crate::app::kit::icons::Icon;
use crate::app::kit::theme::Palette;
use crate::app::kit::widgets;
use crate::app::state::{Request, Shared};
use crate::app::views::panels::{STRIP_ROW, strip_panel, strip_row};
use crate::document::Entry;

impl Editor {
    pub(super) fn strip(&mut self, ui: &mut Ui, shared: &mut Shared, entry: &Entry) {
        strip_panel(ui, shared, |ui, shared| {
            ui.horizontal(|ui| {
                (ui.spacing_mut().item_spacing.x, ui.spacing_mut().button_padding.x) = (2.0, 4.0);
                for (shows_versions, name, width) in
                    [(false, "Levels", 54.0), (true, "Versions", 67.0)]
                {
                    let tab = Button::selectable(
                        self.shows_versions == shows_versions,
                        RichText::new(name).size(12.5),
                    );
                    if ui.add_sized(vec2(width, 26.0), tab).clicked() {
                        self.shows_versions = shows_versions;
                    }
                }
            });
            match self.shows_versions {
                true => versions(ui, shared, entry),
                false => self.strip.show(ui, shared),
            }
        });
    }

    pub fn toggle_versions(&mut self, shared: &mut Shared) {
        self.shows_versions = !(self.shows_versions && shared.shows_level_strip);
        shared.shows_level_strip = true;
    }
}

/// The newest first.
fn versions(ui: &mut Ui, shared: &mut Shared, entry: &Entry) {
    let count = shared.versions.of(entry.id).len();
    ScrollArea::vertical().id_salt(entry.id).auto_shrink(false).show_rows(
        ui,
        STRIP_ROW,
        count,
        |ui, rows| {
            rows.for_each(|place| row(ui, shared, entry, count - 1 - place));
            if count < 2 {
                widgets::weak(
                    ui,
                    match shared.settings.live_verdict {
                        true => "Each solvable board that you draw gathers here.",
                        false => {
                            "Turn on “Solve while I draw”, and each solvable board gathers here."
                        }
                    },
                );
            }
        },
    );
}

fn row(ui: &mut Ui, shared: &mut Shared, entry: &Entry, index: usize) {
    let Some(version) = shared.versions.of(entry.id).get(index).cloned() else { return };
    let (is_present, palette) = (version.is_of(entry), Palette::of(ui));
    let is_hardest = shared.versions.hardest(entry.id) == Some(index);
    let name = format!("Version {}{}", index + 1, if is_hardest { ", the hardest" } else { "" });
    let (response, line, _) = strip_row(ui, shared, &version.entry, (index, &name), is_present);
    let rect = response.rect;
    let grade = version.grade.map(|grade| grade.to_string()).unwrap_or_default();
    let colour = if is_hardest { palette.warning } else { palette.text };
    let at = (pos2(rect.left() + 6.0, line), Align2::LEFT_CENTER);
    let grade = widgets::paint_line(ui, at, 40.0, &grade, |text| text.size(13.0).color(colour));
    if is_hardest {
        widgets::paint_icon(ui, Icon::Peak, pos2(grade.right() + 9.0, line), 13.0, colour);
    }
    let pushes = counted(version.metrics.pushes, "push", "pushes");
    let at = (pos2(rect.right() - 6.0, line), Align2::RIGHT_CENTER);
    widgets::paint_line(ui, at, 66.0, &pushes, |text| text.size(11.5).weak());
    let tip = if is_present {
        "This is the board as it is now."
    } else {
        "Click to compare it, or to go back to it."
    };
    if response.on_hover_text(format!("{name}\n{tip}")).clicked() {
        shared.send(Request::CompareVersion(version));
    }
}
