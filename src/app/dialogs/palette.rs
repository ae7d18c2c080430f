//! The command palette: any action, found by its name.

use egui::{Align2, Key, Modifiers, Response, ScrollArea, Sense, Ui, pos2, vec2};

use super::Dialog;
use crate::app::kit::fields::FocusRequest;
use crate::app::kit::theme::Palette;
use crate::app::kit::widgets;
use crate::app::state::{Action, Choice, Item, MENU_BAR, Shared};
use crate::store::View;

const ROW: f32 = 28.0;
const ROWS_SHOWN: f32 = 10.5;

pub struct CommandPalette {
    query: String,
    /// The row that Enter takes.
    chosen: usize,
    focus: FocusRequest,
}

impl Default for CommandPalette {
    fn default() -> Self {
        Self { query: String::new(), chosen: 0, focus: FocusRequest::AT_ONCE }
    }
}

struct Row {
    action: Action,
    name: String,
    /// The view that must be shown first.
    elsewhere: Option<View>,
    can_run: bool,
}

/// The action's name, with what its place in a toolbar or a submenu would have said.
fn full_name(action: Action) -> String {
    let holds =
        |items: &[Item]| items.iter().any(|item| matches!(item, Item::Do(a) if *a == action));
    let submenu = |item: &Item| match item {
        Item::Menu(name, inner) if holds(inner) => Some(*name),
        _ => None,
    };
    let spec = action.spec();
    let group = match spec.choice {
        Some(Choice::View(_)) => Some("Go to"),
        Some(Choice::Tool(_)) => Some("Tool"),
        Some(Choice::Ink(_)) => Some("Tile"),
        None => MENU_BAR.iter().flat_map(|(_, items)| *items).find_map(submenu),
    };
    group.map_or(spec.name.to_owned(), |group| format!("{group}: {}", spec.name))
}

/// Lower is better. Every word of the query must be in the name, best at the start of a word.
fn mismatch(name: &str, query: &str) -> Option<usize> {
    let name = name.to_lowercase();
    let cost = |word: &str| {
        let place = |(start, _): (usize, &str)| match name[..start].chars().next_back() {
            None => 0,
            Some(' ') if name[..start].ends_with(": ") => 0,
            Some(before) if !before.is_alphanumeric() => 1,
            Some(_) => 4,
        };
        name.match_indices(word).map(place).min()
    };
    query.to_lowercase().split_whitespace().map(cost).sum()
}

impl CommandPalette {
    /// What can be done here and now comes first.
    fn rows(&self, shared: &Shared) -> Vec<Row> {
        let row = |&action: &Action| {
            let (spec, name) = (action.spec(), full_name(action));
            let elsewhere = spec.view.filter(|&view| view != shared.view);
            let is_enabled = shared.controls.state(action).is_enabled;
            let can_run = spec.arrows.is_none() && (is_enabled || elsewhere.is_some());
            let rank = (!can_run, elsewhere.is_some(), mismatch(&name, &self.query)?);
            Some((rank, Row { action, name, elsewhere, can_run }))
        };
        let actions = Action::ALL.iter().filter(|&&action| action != Action::Palette);
        let mut rows: Vec<_> = actions.filter_map(row).collect();
        rows.sort_by_key(|&(rank, _)| rank);
        rows.into_iter().map(|(_, row)| row).collect()
    }
}

impl Dialog for CommandPalette {
    type Answer = Action;

    fn title(&self) -> String {
        "Find a command".to_owned()
    }

    fn width(&self) -> f32 {
        520.0
    }

    fn show(&mut self, ui: &mut Ui, shared: &mut Shared) -> Option<Action> {
        let [up, down, enter, escape] = [Key::ArrowUp, Key::ArrowDown, Key::Enter, Key::Escape]
            .map(|key| ui.input_mut(|input| input.count_and_consume_key(Modifiers::NONE, key)));
        let field = widgets::text_field(&mut self.query).hint_text("Type part of its name");
        let field = ui.add(field).accessible_name("Command");
        // The keyboard has no other work here, so the field takes it back after a click.
        if !field.has_focus()
            && !self.focus.is_pending(ui.ctx())
            && ui.input(|i| i.pointer.any_released())
        {
            self.focus = FocusRequest::AT_ONCE;
        }
        self.focus.serve_control(&field);

        let rows = self.rows(shared);
        let from = if field.changed() { 0 } else { self.chosen };
        self.chosen = (from + down).saturating_sub(up).min(rows.len().saturating_sub(1));
        let mut taken = (enter > 0).then_some(self.chosen);
        let height = ROW * ROWS_SHOWN;
        let scroll = ScrollArea::vertical().max_height(height).min_scrolled_height(height);
        scroll.auto_shrink(false).animated(false).show(ui, |ui| {
            ui.spacing_mut().item_spacing.y = 0.0;
            if rows.is_empty() {
                widgets::weak(ui, "No command has that name.");
            }
            for (index, row) in rows.iter().enumerate() {
                let response =
                    ui.add_enabled_ui(row.can_run, |ui| row.show(ui, index == self.chosen)).inner;
                if index == self.chosen && (field.changed() || up + down > 0) {
                    response.scroll_to_me(None);
                }
                taken = taken.or(response.clicked().then_some(index));
            }
        });
        if escape > 0 {
            ui.close();
        }
        rows.get(taken?).filter(|row| row.can_run).map(|row| row.action)
    }
}

impl Row {
    fn show(&self, ui: &mut Ui, is_chosen: bool) -> Response {
        let (rect, response) =
            ui.allocate_exact_size(vec2(ui.available_width() - 12.0, ROW), Sense::CLICK);
        let (spec, palette, y) = (self.action.spec(), Palette::of(ui), rect.center().y);
        let keys = spec.key_names(ui.ctx()).join(" or ");
        widgets::describe(&response, format!("{} {keys}", self.name).trim_end(), Some(is_chosen));
        if !ui.is_rect_visible(rect) {
            return response;
        }
        widgets::highlight(ui, rect, &response, is_chosen);
        if let Some(icon) = spec.icon {
            widgets::paint_icon(ui, icon, pos2(rect.left() + 16.0, y), 16.0, palette.weak);
        }
        let at = (pos2(rect.right() - 8.0, y), Align2::RIGHT_CENTER);
        let keys =
            widgets::paint_line(ui, at, 200.0, &keys, |text| text.size(12.5).color(palette.accent));
        let at = |x| (pos2(x, y), Align2::LEFT_CENTER);
        let left = rect.left() + 32.0;
        let name = widgets::paint_line(ui, at(left), keys.left() - left, &self.name, |text| text);
        let place = match self.elsewhere {
            None => "",
            Some(View::Library) => "in the library",
            Some(View::Edit) => "in the editor",
            Some(View::Play) => "in a game",
        };
        let left = name.right() + 8.0;
        widgets::paint_line(ui, at(left), keys.left() - left, place, |text| text.size(12.0).weak());
        response
    }
}
