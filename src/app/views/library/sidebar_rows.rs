//! How the sidebar's rows look.

use egui::{Align2, Response, Sense, Ui, pos2, vec2};

use crate::app::kit::icons::Icon;
use crate::app::kit::theme::{Palette, RADIUS};
use crate::app::kit::widgets;

/// A cross at the end of a row, which shows only under the pointer or with the keyboard's focus.
pub fn is_removed(ui: &Ui, row: &Response, verb: &str, name: &str) -> bool {
    let rect = row.rect.with_min_x(row.rect.right() - row.rect.height());
    let cross = ui.interact(rect, row.id.with("remove"), Sense::click());
    widgets::describe(&cross, &format!("{verb}: {name}"), None);
    if (row.contains_pointer() && !egui::DragAndDrop::has_any_payload(ui.ctx()))
        || cross.has_focus()
    {
        let palette = Palette::of(ui);
        ui.painter().rect_filled(rect.with_min_x(rect.left() - 30.0), RADIUS, palette.raised);
        widgets::highlight(ui, rect, &cross, cross.hovered());
        widgets::paint_icon(ui, Icon::Close, rect.center(), 14.0, palette.text);
    }
    cross.on_hover_text(verb).clicked()
}

pub fn subheading(ui: &mut Ui, name: &str) {
    let (_, rect) = ui.allocate_space(vec2(ui.available_width(), 22.0));
    if ui.is_rect_visible(rect) {
        let at = pos2(rect.left() + 26.0, rect.center().y + 2.0);
        widgets::paint_icon(ui, Icon::Folder, at - vec2(13.0, 0.0), 13.0, Palette::of(ui).weak);
        let style = |text: egui::RichText| text.size(12.0).weak();
        widgets::paint_line(ui, (at, Align2::LEFT_CENTER), rect.right() - at.x, name, style);
    }
}

/// `count` is asked for only if the row can be seen.
pub fn row(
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
