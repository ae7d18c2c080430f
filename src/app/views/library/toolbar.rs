//! Search, filter and order, above the levels.

use egui::{Align, Layout, Panel, Ui, vec2};

use super::Library;
use crate::app::kit::icons::Icon;
use crate::app::kit::theme::{Palette, panel_frame};
use crate::app::kit::{menus, widgets};
use crate::app::state::{Action, Shared};
use crate::document::{Filter, Sort};

impl Library {
    pub(super) fn toolbar(&mut self, ui: &mut Ui, shared: &mut Shared) {
        Panel::top("search").exact_size(42.0).frame(panel_frame(ui, vec2(10.0, 0.0))).show(
            ui,
            |ui| {
                ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
                    shared.controls.button(ui, Action::NewLevel, "New level");
                    ui.spacing_mut().item_spacing.x = 2.0;
                    shared.controls.icon_button(ui, Action::Generate);
                    shared.controls.icon_button(ui, Action::Duplicates);
                    let query = &mut self.query;
                    let sort = widgets::bare_icon_button(
                        ui,
                        Icon::Sort,
                        "Sort",
                        Some(!query.is_in_order()),
                    );
                    menus::drop_down(&sort.on_hover_text("Sort"), |ui| {
                        menus::options(ui, &mut query.sort, &Sort::ALL, Sort::name);
                        ui.separator();
                        let name =
                            |is_reversed| if is_reversed { "Descending" } else { "Ascending" };
                        menus::options(ui, &mut query.is_reversed, &[false, true], name);
                        ui.separator();
                        shared.controls.menu_item(ui, Action::KeepOrder);
                    });
                    let filter = widgets::bare_icon_button(
                        ui,
                        Icon::Filter,
                        "Filter",
                        Some(query.filter != Filter::All),
                    );
                    menus::drop_down(&filter.on_hover_text("Filter"), |ui| {
                        menus::options(ui, &mut query.filter, &Filter::ALL, Filter::name)
                    });
                    ui.add_space(4.0);
                    let glass = Icon::Search.image(ui.ctx(), 15.0, Palette::of(ui).weak);
                    let field = widgets::text_field(&mut query.search)
                        .hint_text("Title, author or notes")
                        .prefix(glass);
                    let field = ui.add(field).accessible_name("Search");
                    self.searching.serve(&field, 0..query.search.chars().count());
                });
            },
        );
        if self.query.filter != Filter::All || !self.query.is_in_order() {
            let filter = Some(self.query.filter).filter(|&f| f != Filter::All).map(Filter::name);
            let sort = (!self.query.is_in_order()).then(|| self.query.sort.name());
            let direction = self.query.is_reversed.then_some("Descending");
            let text =
                filter.into_iter().chain(sort).chain(direction).collect::<Vec<_>>().join(" · ");
            widgets::notice(ui, (Icon::Filter, Palette::of(ui).accent), &text, |ui| {
                if ui.button("Reset").clicked() {
                    self.show_all();
                } else if sort.is_some() {
                    shared.controls.button(ui, Action::KeepOrder, "Keep this order");
                }
            });
        }
        super::warnings::show(ui, shared);
    }
}
