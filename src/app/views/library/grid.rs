//! The levels as cards. Only the rows in view are laid out.

use egui::{
    Align2, DragAndDrop, Id, Rect, Response, ScrollArea, Sense, Stroke, StrokeKind, Ui, Vec2, pos2,
    vec2,
};

use super::{Library, Listing};
use crate::app::kit::theme::Palette;
use crate::app::kit::words::levels;
use crate::app::kit::{menus, widgets};
use crate::app::state::{Action, ON_LEVELS, Shared};
use crate::app::views::panels::Badge;

const SMALLEST_CELL: f32 = 140.0;
const ROW: f32 = 166.0;
const MARGIN: f32 = 8.0;
const PICTURE: Vec2 = vec2(116.0, 100.0);

/// The payload of a drag: the active document's selection.
pub struct DraggedLevels;

impl Library {
    pub(super) fn grid(&mut self, ui: &mut Ui, shared: &mut Shared, listing: &Listing) {
        let view = ui.available_rect_before_wrap();
        let width = view.width() - 2.0 * MARGIN;
        let columns = ((width / SMALLEST_CELL) as usize).max(1);
        let has_reflowed = std::mem::replace(&mut self.columns, columns) != columns;
        let cell = vec2((width / columns as f32).floor(), ROW);
        let scroll = ScrollArea::vertical()
            .id_salt(shared.document().id())
            .auto_shrink(false)
            .animated(false);
        scroll.show_viewport(ui, |ui, viewport| {
            ui.set_height(listing.len().div_ceil(columns) as f32 * ROW + 2.0 * MARGIN);
            // Worked out from the viewport, since far down the list an f32 has no fractions left.
            let slot = |place: usize| {
                let top = (place / columns) as f64 * f64::from(ROW) - f64::from(viewport.top());
                let offset = vec2((place % columns) as f32 * cell.x, top.round() as f32);
                Rect::from_min_size(view.min + Vec2::splat(MARGIN) + offset, cell)
            };
            let current = shared.document().current();
            if (self.followed.replace(current) != Some(current) || has_reflowed)
                && let Some(place) = listing.place(current)
            {
                ui.scroll_to_rect(slot(place).expand(MARGIN), None);
            }
            let row = |y: f32| ((y - MARGIN).max(0.0) / ROW) as usize;
            let places = row(viewport.top()) * columns
                ..((row(viewport.bottom()) + 1) * columns).min(listing.len());
            for (place, index) in places.clone().zip(listing.indices(places.clone())) {
                if let Some(card) = card(ui, shared, index, slot(place).shrink(4.0)) {
                    self.use_card(ui, shared, index, &card);
                }
            }
            if DragAndDrop::has_payload_of_type::<DraggedLevels>(ui.ctx()) {
                drag(
                    ui,
                    shared,
                    view,
                    matches!(listing, Listing::All(_)),
                    places.map(|place| (place, slot(place))),
                );
            }
        });
    }

    fn use_card(&mut self, ui: &Ui, shared: &mut Shared, index: usize, card: &Response) {
        let modifiers = ui.input(|input| input.modifiers);
        let is_selected = shared.document().selection().contains(&index);
        if card.double_clicked() && modifiers.is_none() && is_selected {
            shared.send(Action::OpenLevel);
        } else if card.clicked() && modifiers.command {
            let document = shared.workspace.active_mut();
            let others: Vec<_> =
                document.selection().iter().copied().filter(|&other| other != index).collect();
            let current = others.last().copied().filter(|_| is_selected).unwrap_or(index);
            document.select_many(others, current);
            (self.anchor, self.followed) = (Some(current), Some(current));
        } else if card.clicked()
            || ((card.drag_started() || card.secondary_clicked()) && !is_selected)
        {
            self.go_to(shared, index, modifiers.shift);
            self.followed = Some(index);
        }
        if card.drag_started_by(egui::PointerButton::Primary) {
            DragAndDrop::set_payload(ui.ctx(), DraggedLevels);
        }
        menus::context(card, |ui| _ = shared.controls.menu(ui, ON_LEVELS));
    }
}

fn card(ui: &Ui, shared: &mut Shared, index: usize, rect: Rect) -> Option<Response> {
    let entry = shared.document().entries().get(index)?.clone();
    let (name, palette) = (entry.name(index), Palette::of(ui));
    let is_selected = shared.document().selection().contains(&index);
    let response = ui.interact(rect, Id::unique(("card", index)), Sense::CLICK | Sense::DRAG);
    widgets::describe(&response, &name, Some(is_selected));
    let (fill, stroke) = match (is_selected, response.hovered()) {
        (true, _) => (palette.tint, Stroke::new(2.0, palette.accent)),
        (false, true) => (palette.panel, Stroke::new(1.0, palette.weak)),
        (false, false) => (palette.panel, Stroke::new(1.0, palette.line)),
    };
    ui.painter().rect(rect, 8.0, fill, stroke, StrokeKind::Inside);

    let (left, right, line) = (rect.left() + 10.0, rect.right() - 10.0, rect.bottom() - 15.0);
    let title = widgets::paint_line(
        ui,
        (pos2(left, line - 18.0), Align2::LEFT_CENTER),
        right - left,
        &name,
        |text| text,
    );
    let number = (index + 1).to_string();
    let number =
        widgets::paint_line(ui, (pos2(right, line), Align2::RIGHT_CENTER), 60.0, &number, |text| {
            text.size(11.5).weak()
        });
    let picture =
        Rect::from_center_size(pos2(rect.center().x, rect.top() + 9.0 + PICTURE.y / 2.0), PICTURE);
    let pictured = shared.thumbnails.paint(ui, &entry, picture);
    shared.assessor.ask(&entry);
    let Some(Badge { icon, colour, text }) =
        pictured.and_then(|entry| Badge::of(&entry, shared, palette))
    else {
        return Some(response);
    };
    widgets::paint_icon(ui, icon, pos2(left + 6.0, line), 13.0, colour);

    widgets::paint_line(
        ui,
        (pos2(left + 17.0, line), Align2::LEFT_CENTER),
        number.left() - left - 19.0,
        &text,
        |text| text.size(11.5).color(colour),
    );
    let is_cut_short = name.chars().count() > 14 && title.width() > right - left - 24.0;
    let error = entry.known_facts().and_then(|facts| facts.error.clone());
    Some(match error.or(is_cut_short.then_some(name)) {
        Some(tip) => response.on_hover_text(tip),
        None => response,
    })
}

/// Shows where the dragged levels would go, and moves them when they are dropped.
fn drag(
    ui: &Ui,
    shared: &mut Shared,
    view: Rect,
    is_in_order: bool,
    slots: impl Iterator<Item = (usize, Rect)>,
) {
    let Some(pointer) = ui.ctx().pointer_latest_pos() else { return };
    let (palette, is_over_grid) = (Palette::of(ui), view.contains(pointer));
    let text = match is_over_grid && !is_in_order {
        true => "Reset the search, filter and order to move levels".to_owned(),
        false => levels(shared.document().selection().len()),
    };
    let painter = ui
        .ctx()
        .layer_painter(egui::LayerId::new(egui::Order::Tooltip, Id::unique("dragged levels")));
    let label = painter.layout_no_wrap(text, egui::FontId::proportional(13.0), palette.text);
    let rect = Rect::from_min_size(pointer + vec2(20.0, 14.0), label.size());
    painter.rect(
        rect.expand2(vec2(8.0, 4.0)),
        6.0,
        palette.tint,
        (1.0, palette.accent),
        StrokeKind::Inside,
    );
    painter.galley(rect.min, label, palette.text);

    let distance = |(_, slot): &(usize, Rect)| slot.distance_sq_to_pos(pointer);
    let nearest = slots.min_by(|a, b| distance(a).total_cmp(&distance(b)));
    let Some((place, slot)) = nearest.filter(|_| is_over_grid && is_in_order) else { return };
    let is_after = pointer.x > slot.center().x;
    ui.painter().vline(
        if is_after { slot.right() } else { slot.left() },
        slot.shrink(6.0).y_range(),
        (3.0, palette.accent),
    );
    let overshoot = pointer.y - pointer.y.max(view.top() + 36.0).min(view.bottom() - 36.0);
    if overshoot != 0.0 {
        ui.scroll_with_delta(vec2(0.0, -overshoot / 2.0));
        ui.ctx().request_repaint();
    }
    if ui.input(|input| input.pointer.any_released())
        && let Some(document) = shared.writable()
    {
        document.move_selected(place + usize::from(is_after));
    }
}
