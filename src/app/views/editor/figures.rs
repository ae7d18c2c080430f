//! A solvable level's difficulty and counts, and how the last edit changed them.

use egui::{Align, Color32, Label, Layout, Rect, RichText, Sense, Ui, vec2};

use crate::analysis::counted;
use crate::app::kit::icons::Icon;
use crate::app::kit::theme::Palette;
use crate::app::kit::widgets;
use crate::design::{Examination, Rating};
use crate::puzzle::Metrics;

pub fn pushes(count: usize) -> String {
    counted(count, "push", "pushes")
}

/// The difference between two figures as they are shown, such as "+0.6". `None` if there is none.
pub fn change(old: f32, new: f32, decimals: u8) -> Option<String> {
    let scale = 10_f32.powi(decimals.into());
    let change = ((new * scale).round() - (old * scale).round()) / scale;
    let sign = if change > 0.0 { '+' } else { '−' };
    (change != 0.0).then(|| format!("{sign}{:.*}", decimals.into(), change.abs()))
}

/// The figure with its meter, and the reasons if `shows_reasons`. With no rating yet, its room.
pub fn difficulty(
    ui: &mut Ui,
    rating: Option<&Rating>,
    before: Option<&Rating>,
    shows_reasons: &mut bool,
) {
    let palette = Palette::of(ui);
    ui.horizontal(|ui| {
        let Some(rating) = rating else { return drop(ui.weak("Difficulty…")) };
        let about = if rating.is_estimate() { "about " } else { "" };
        let text = format!("Difficulty {about}{:.1}", rating.difficulty);
        let label = ui.add(Label::new(RichText::new(text).size(15.0)).sense(Sense::CLICK));
        *shows_reasons ^= label.clicked();
        label.on_hover_text(match rating.is_estimate() {
            false => "From 1 to 10, fitted to how often real players fail. Typical is 5.",
            true => "From 1 to 10. An estimate: the level is too large to examine whole.",
        });
        show_change(ui, before.and_then(|old| change(old.difficulty, rating.difficulty, 1)));
        ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
            let icon = if *shows_reasons { Icon::ChevronDown } else { Icon::ChevronRight };
            let name = "The reasons";
            let button = widgets::bare_icon_button(ui, icon, name, Some(*shows_reasons));
            *shows_reasons ^= button.on_hover_text(name).clicked();
        });
    });
    ui.add_space(-4.0);
    meter(ui, rating.map_or(0.0, |rating| rating.difficulty));
    let Some(rating) = rating.filter(|_| *shows_reasons) else { return };
    for reason in rating.reasons() {
        ui.with_layout(Layout::left_to_right(Align::Min), |ui| {
            let (rect, _) = ui.allocate_exact_size(vec2(28.0, 14.0), Sense::hover());
            let points = change(0.0, reason.points, 1).unwrap_or_else(|| "0.0".to_owned());
            let place = (rect.right_top(), egui::Align2::RIGHT_TOP);
            widgets::paint_line(ui, place, 40.0, &points, |text| {
                text.size(13.0).color(palette.text)
            });
            widgets::weak(ui, reason.text);
        });
    }
    let basis = if rating.is_estimate() { "An estimate. Points" } else { "Points" };
    ui.label(RichText::new(format!("{basis} against a typical small level.")).small().weak());
}

/// Ten cells, filled as far as the difficulty.
fn meter(ui: &mut Ui, difficulty: f32) {
    let palette = Palette::of(ui);
    let (bar, _) = ui.allocate_exact_size(vec2(ui.available_width(), 6.0), Sense::hover());
    let pitch = (bar.width() + 2.0) / 10.0;
    for cell in (0..10).map(|cell| cell as f32) {
        let fill = |share: f32, colour: Color32| {
            let size = vec2((pitch - 2.0) * share, bar.height());
            let rect = Rect::from_min_size(bar.min + vec2(cell * pitch, 0.0), size);
            ui.painter().rect_filled(rect, 2.0, colour);
        };
        fill(1.0, palette.raised);
        if difficulty > cell {
            fill((difficulty - cell).min(1.0), palette.accent);
        }
    }
}

/// Pushes, moves and box changes. Only shortest solutions are compared, or the changes would tell
/// more of the solver's luck than of the edit.
pub fn counts(ui: &mut Ui, found: &Examination, before: Option<&Examination>) {
    let Some(new) = found.metrics() else { return };
    let before = before.filter(|before| before.is_shortest() && found.is_shortest());
    let old = before.and_then(Examination::metrics).unwrap_or(new);
    let all = |metrics: Metrics| [metrics.pushes, metrics.moves, metrics.box_changes];
    let names = [("push", "pushes"), ("move", "moves"), ("box change", "box changes")];
    let (width, shares) = (ui.available_width(), [0.3, 0.33, 0.37]);
    ui.horizontal_top(|ui| {
        ui.spacing_mut().item_spacing = vec2(0.0, 0.0);
        ui.spacing_mut().interact_size.y = 18.0;
        for (index, (one, many)) in names.into_iter().enumerate() {
            let (old, new) = (all(old)[index], all(new)[index]);
            ui.vertical(|ui| {
                ui.set_width((width * shares[index]).floor());
                ui.horizontal(|ui| {
                    ui.spacing_mut().item_spacing.x = 4.0;
                    let figure = ui.label(RichText::new(new.to_string()).size(15.0));
                    widgets::read_out(&figure, &counted(new, one, many));
                    show_change(ui, change(old as f32, new as f32, 0));
                });
                ui.label(RichText::new(if new == 1 { one } else { many }).small().weak());
            });
        }
    });
}

fn show_change(ui: &mut Ui, change: Option<String>) {
    if let Some(change) = change {
        let label = ui.label(RichText::new(&change).small().color(Palette::of(ui).accent));
        widgets::read_out(&label, &format!("Changed by {change}"));
        label.on_hover_text("Since the last edit");
    }
}
