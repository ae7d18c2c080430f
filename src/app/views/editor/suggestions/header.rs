//! What is wished for, and what may change: the row above the cards.

use egui::{Align, Layout, Ui};

use super::locks::Locks;
use super::search::Search;
use crate::app::kit::icons::Icon;
use crate::app::kit::{menus, widgets};
use crate::design::{Request, Score, Wish};

const WISHES: [Wish; 5] =
    [Wish::Harder, Wish::Easier, Wish::HardestStart, Wish::Solvable, Wish::Trim];

pub enum Order {
    Stop,
    Again,
    Close,
}

fn wish_name(wish: Wish) -> &'static str {
    match wish {
        Wish::Harder => "Harder",
        Wish::Easier => "Easier",
        Wish::HardestStart => "Hardest start",
        Wish::Solvable => "Solvable",
        Wish::Trim => "Trimmed",
    }
}

fn score_name(score: Score) -> &'static str {
    match score {
        Score::Difficulty => "By difficulty",
        Score::Pushes => "By pushes",
        Score::Moves => "By moves",
    }
}

pub fn show(
    ui: &mut Ui,
    request: &mut Request,
    locks: &mut Locks,
    search: Option<&Search>,
) -> Option<Order> {
    let mut order = None;
    ui.spacing_mut().item_spacing.x = 4.0;
    ui.horizontal_wrapped(|ui| {
        menus::chooser(ui, &mut request.wish, &WISHES, wish_name);
        menus::chooser(ui, &mut request.score, &Score::ALL, score_name);
        if request.wish != Wish::HardestStart {
            ui.add_space(6.0);
            let may = &mut request.changeable;
            for (may_change, name) in
                [(&mut may.boxes, "Boxes"), (&mut may.goals, "Goals"), (&mut may.walls, "Walls")]
            {
                let tip = format!("Let suggestions change the {}", name.to_lowercase());
                ui.checkbox(may_change, name).on_hover_text(tip);
                ui.add_space(5.0);
            }
        }
        let lock =
            widgets::bare_icon_button(ui, Icon::Lock, "Lock squares", Some(locks.is_in_hand));
        locks.is_in_hand ^=
            lock.on_hover_text("Lock squares, so that suggestions leave them alone").clicked();
        if !locks.squares.is_empty()
            && widgets::icon_button(ui, Icon::Eraser, "Unlock all squares").clicked()
        {
            locks.squares.clear();
        }
        ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
            if widgets::icon_button(ui, Icon::Close, "Close the suggestions").clicked() {
                order = Some(Order::Close);
            }
            if search.is_some_and(|search| search.progress().is_some()) {
                order = order.take().or(ui.button("Stop").clicked().then_some(Order::Stop));
            } else if widgets::icon_button(ui, Icon::Restart, "Search again").clicked() {
                order = Some(Order::Again);
            }
        });
    });
    order
}
