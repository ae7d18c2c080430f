//! The column of small pictures beside the editor and the player.

use std::sync::Arc;

use egui::{Align, Align2, Id, Panel, Rect, Response, ScrollArea, Sense, Ui, pos2, vec2};

use super::badge::Badge;
use crate::app::kit::theme::{Palette, panel_frame};
use crate::app::kit::{menus, widgets};
use crate::app::state::{Action, IN_STRIP, Request, Shared};
use crate::document::{DocumentId, Entry};
use crate::store::View;

pub const STRIP_ROW: f32 = 92.0;

#[derive(Default)]
pub struct Strip {
    /// The level that was last scrolled into view.
    followed: Option<(DocumentId, usize)>,
}

/// The column's place, unless it is hidden.
pub fn strip_panel(ui: &mut Ui, shared: &mut Shared, add: impl FnOnce(&mut Ui, &mut Shared)) {
    if shared.shows_level_strip && ui.ctx().content_rect().width() >= 800.0 {
        let panel = Panel::left("strip").resizable(false).exact_size(136.0);
        panel.frame(panel_frame(ui, 6)).show(ui, |ui| add(ui, shared));
    }
}

/// A row with a level's picture. Returns where its line of text goes, and what is pictured.
pub fn strip_row(
    ui: &mut Ui,
    shared: &mut Shared,
    entry: &Arc<Entry>,
    (index, name): (usize, &str),
    is_current: bool,
) -> (Response, f32, Option<Arc<Entry>>) {
    let (_, slot) = ui.allocate_space(vec2(ui.available_width(), STRIP_ROW));
    let rect = slot.shrink2(vec2(0.0, 2.0));
    let response = ui.interact(rect, Id::unique(("strip", index)), Sense::CLICK);
    widgets::describe(&response, name, Some(is_current));
    widgets::highlight(ui, rect, &response, is_current);
    let picture = Rect::from_min_max(rect.min + vec2(8.0, 6.0), rect.max - vec2(8.0, 22.0));
    (response, rect.bottom() - 11.0, shared.thumbnails.paint(ui, entry, picture))
}

impl Strip {
    /// The collection's levels.
    pub fn show(&mut self, ui: &mut Ui, shared: &mut Shared) {
        if shared.view == View::Edit {
            let foot = Panel::bottom("strip foot")
                .frame(panel_frame(ui, vec2(0.0, 2.0)))
                .show_separator_line(false);
            foot.show(ui, |ui| {
                ui.vertical_centered(|ui| shared.controls.button(ui, Action::NewLevel, "Add level"))
            });
        }
        let (id, current) = (shared.document().id(), shared.document().current());
        let count = shared.document().entries().len();
        ui.spacing_mut().item_spacing.y = 0.0;
        let scroll = ScrollArea::vertical()
            .id_salt((id, shared.view as u8))
            .auto_shrink(false)
            .animated(false);
        scroll.show_rows(ui, STRIP_ROW, count, |ui, rows| {
            if self.followed.replace((id, current)) != Some((id, current)) {
                let top = ui.cursor().top() + (current as f32 - rows.start as f32) * STRIP_ROW;
                let slot = Rect::from_x_y_ranges(ui.max_rect().x_range(), top..=top + STRIP_ROW);
                let is_far = !(rows.start.saturating_sub(1)..=rows.end).contains(&current);
                ui.scroll_to_rect(slot, is_far.then_some(Align::Center));
            }
            rows.for_each(|index| row(ui, shared, index));
        });
    }
}

fn row(ui: &mut Ui, shared: &mut Shared, index: usize) {
    let Some(entry) = shared.document().entries().get(index).cloned() else { return };
    let (name, is_current) = (entry.name(index), index == shared.document().current());
    let (response, line, pictured) = strip_row(ui, shared, &entry, (index, &name), is_current);
    let (rect, mut tip) = (response.rect, name.clone());
    if let Some(badge) = pictured.and_then(|entry| Badge::of(&entry, shared, Palette::of(ui))) {
        widgets::paint_icon(ui, badge.icon, pos2(rect.right() - 10.0, line), 13.0, badge.colour);
        tip = format!("{name}\n{}", badge.text);
    }
    let number = (index + 1).to_string();
    let at = (pos2(rect.left() + 5.0, line), Align2::LEFT_CENTER);
    let title = Some(entry.level.title.trim()).filter(|&title| title != number);
    let number = widgets::paint_line(ui, at, 50.0, &number, |text| text.size(11.0).weak());
    let at = (pos2(number.right() + 4.0, line), Align2::LEFT_CENTER);
    widgets::paint_line(ui, at, rect.right() - 19.0 - at.0.x, title.unwrap_or_default(), |text| {
        text.size(12.0)
    });

    if response.clicked() || response.secondary_clicked() {
        shared.send(Request::SelectLevel(index));
    }
    menus::context(&response.on_hover_text(tip), |ui| _ = shared.controls.menu(ui, IN_STRIP));
}
