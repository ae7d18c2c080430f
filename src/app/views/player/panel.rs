//! The panel beside the game.

use std::sync::Arc;

use egui::{Align, Label, Layout, RichText, Ui};

use super::Player;
use super::attempt::Attempt;
use crate::analysis::find_deadlock;
use crate::app::kit::icons::Icon;
use crate::app::kit::theme::Palette;
use crate::app::kit::widgets;
use crate::app::state::{Action, Request, Shared};
use crate::app::views::panels::game_row;
use crate::document::Entry;
use crate::document::{as_name, excerpt};
use crate::puzzle::{Metrics, Mode, Transform};
use crate::store::{Change, Saved};

impl Player {
    pub(super) fn panel(&mut self, ui: &mut Ui, shared: &mut Shared, entry: &Arc<Entry>) {
        let Some(attempt) = &mut self.attempt else { return };
        heading(ui, shared, entry, attempt);
        metrics(ui, attempt.game.metrics(), attempt.game.position().mode());

        let mode = attempt.game.position().mode();
        if attempt.is_watching {
            shared.controls.button(ui, Action::Back, "Stop watching");
            if !attempt.game.position().is_solved() && ui.button("Play on from here").clicked() {
                attempt.take_over(shared);
            }
        } else if mode == Mode::Forward {
            ui.horizontal(|ui| {
                shared.controls.button(ui, Action::Hint, "Hint");
                shared.controls.button(ui, Action::StillSolvable, "Still solvable?");
            });
        }
        if !attempt.show_advice(ui, shared, self.camera.turn()) {
            attempt.warning(ui, shared);
        }
        if self.camera.turn() != Transform::default() {
            shared.controls.button(ui, Action::UprightView, "Show it as it is drawn");
        }
        widgets::section(ui, "Design by playing");
        ui.horizontal(|ui| {
            shared.controls.checkbox(ui, Action::Reverse);
            if mode == Mode::Reverse {
                shared.controls.checkbox(ui, Action::Pull);
            }
        });
        shared.controls.button(ui, Action::EditFromHere, "Edit from here…");

        if let Some((saved, is_watching)) = attempt.own_games(ui, shared) {
            match is_watching {
                true => self.watch(shared, &saved.moves, None),
                false => self.load(shared, &saved.moves, Some(saved.place), false),
            }
        }
        self.details.snapshots(ui, shared, entry);
    }
}

fn heading(ui: &mut Ui, shared: &mut Shared, entry: &Entry, attempt: &Attempt) {
    let (index, count) = (shared.document().current(), shared.document().entries().len());
    ui.allocate_ui_with_layout(
        egui::vec2(ui.available_width(), 30.0),
        Layout::right_to_left(Align::Center),
        |ui| {
            ui.spacing_mut().item_spacing.x = 0.0;
            [Action::NextLevel, Action::PreviousLevel]
                .into_iter()
                .for_each(|action| shared.controls.icon_button(ui, action));
            ui.with_layout(Layout::left_to_right(Align::Center), |ui| {
                ui.label(match (attempt.is_watching, attempt.is_test) {
                    (true, _) => RichText::new("Watching").color(Palette::of(ui).accent),
                    (false, true) => RichText::new("Play-test").color(Palette::of(ui).accent),
                    (false, false) => {
                        RichText::new(format!("Level {} of {count}", index + 1)).weak()
                    }
                });
            });
        },
    );
    ui.add(Label::new(RichText::new(entry.name(index)).heading()).wrap());
    if !entry.level.author.is_empty() {
        widgets::weak(ui, format!("by {}", as_name(&entry.level.author)));
    }
    if !entry.level.notes.is_empty() {
        let scroll = egui::ScrollArea::vertical()
            .id_salt(entry.id)
            .max_height(82.0)
            .min_scrolled_height(82.0);
        scroll.show(ui, |ui| widgets::weak(ui, excerpt(&entry.level.notes, 16_000)));
    }
}

fn metrics(ui: &mut Ui, metrics: Metrics, mode: Mode) {
    let pushes = if mode == Mode::Forward { "Pushes" } else { "Pulls" };
    let figure = |ui: &mut Ui, name: &str, value: usize| {
        ui.spacing_mut().item_spacing.y = 0.0;
        widgets::read_out(
            &ui.label(RichText::new(value.to_string()).size(26.0)),
            &format!("{name}: {value}"),
        );
        ui.label(RichText::new(name).small().weak());
    };
    ui.separator();
    ui.columns_const(|[left, right]| {
        figure(left, "Moves", metrics.moves);
        figure(right, pushes, metrics.pushes);
    });
    let small = |ui: &mut Ui, name: &str, value: usize| {
        ui.label(RichText::new(format!("{name}  {value}")).small().weak())
    };
    ui.columns_const(|[left, right]| {
        left.spacing_mut().item_spacing.y = 1.0;
        right.spacing_mut().item_spacing.y = 1.0;
        small(left, "Box lines", metrics.box_lines);
        small(left, "Player lines", metrics.player_lines);
        small(right, "Box changes", metrics.box_changes);
        small(right, "Sessions", metrics.pushing_sessions);
    });
    ui.separator();
}

impl Attempt {
    fn warning(&mut self, ui: &mut Ui, shared: &mut Shared) {
        let Some(deadlock) = self.deadlock.as_ref().filter(|_| shared.settings.deadlock_warnings)
        else {
            return;
        };
        let (text, has_pushed) =
            (format!("{}.", deadlock.message()), self.game.position().pushes() > 0);
        let undoes = widgets::callout(ui, Icon::Warning, Palette::of(ui).error, |ui| {
            ui.label(text);
            has_pushed && widgets::clicked(ui, Some(Icon::Undo), "Undo to before it")
        });
        if undoes {
            self.travel(shared, |game| {
                let place = game.last_place_where(|game| find_deadlock(game.position()).is_none());
                game.seek(place.unwrap_or(0));
            });
        }
    }

    fn remove_snapshot(&mut self, shared: &mut Shared, saved: Saved) {
        self.store(shared, Change::RemoveSnapshot(saved.title.clone()));
        let board = self.game.position().start().clone();
        let text = format!("Removed “{}”.", saved.title);
        shared.toasts.offer(text, "Undo that", Request::RestoreSnapshot(board, saved));
    }

    /// The player's best solutions and snapshots. Returns one to load, and whether only to watch it.
    fn own_games(&mut self, ui: &mut Ui, shared: &mut Shared) -> Option<(Saved, bool)> {
        widgets::section(ui, "Your games");
        let (palette, mut chosen, mut removed) = (Palette::of(ui), None, None);
        let (by_moves, by_pushes) = (&self.record.fewest_moves, &self.record.fewest_pushes);
        let best = match by_moves == by_pushes {
            true => [("Your best", by_moves), ("", &None)],
            false => [("Fewest moves", by_moves), ("Fewest pushes", by_pushes)],
        };
        let best =
            best.into_iter().filter_map(|(title, saved)| Some((title, saved.as_ref()?, true)));
        for (title, saved, is_best) in
            best.chain(self.record.snapshots.iter().map(|s| (&*s.title, s, false)))
        {
            let buttons = [
                (Icon::Play, if is_best { "Watch" } else { "Load" }),
                (Icon::Save, "Store with the level"),
                (Icon::Delete, "Remove"),
            ];
            let (icon, buttons) =
                if is_best { (Icon::Star, &buttons[..2]) } else { (Icon::Snapshot, &buttons[..]) };
            let metrics = Metrics::of(
                saved.moves.mode,
                saved.moves.steps.get(..saved.place).unwrap_or_default(),
            );
            match game_row(ui, (icon, palette.accent), title, metrics, "", buttons) {
                Some(0) => chosen = Some((saved.clone(), is_best)),
                Some(1) => shared.change_level("store moves", |level| {
                    let snapshot = if is_best {
                        crate::puzzle::Snapshot::solution(saved.moves.clone())
                    } else {
                        saved.snapshot()
                    };
                    level.snapshots.retain(|old| *old != snapshot);
                    level.snapshots.push(snapshot);
                }),
                Some(_) => removed = Some(saved.clone()),
                None => {}
            }
        }
        if let Some(saved) = removed {
            self.remove_snapshot(shared, saved);
        }
        shared.controls.button(ui, Action::Snapshot, "Take a snapshot…");
        chosen
    }
}
