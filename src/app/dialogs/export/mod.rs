//! The export dialog.

mod plan;
mod symbols;

use std::sync::Arc;

use egui::{Frame, Label, RichText, ScrollArea, Ui};

pub use self::plan::Plan;
use self::plan::{Choices, Listed};
use self::symbols::Symbols;
use super::{Dialog, buttons, is_confirmed};
use crate::app::kit::icons::Icon;
use crate::app::kit::jobs::{Derived, Job};
use crate::app::kit::theme::{Palette, RADIUS};
use crate::app::kit::widgets;
use crate::app::kit::words::levels;
use crate::app::state::{Batch, Request, Shared};
use crate::design::Assessment;
use crate::document::State;
use crate::format::{Format, LineEnd, WriteOptions};
use crate::puzzle::Measure;
use crate::store::View;

pub struct Export {
    choices: Choices,
    symbols: Symbols,
    plan: Derived<(Choices, State, u64), Arc<Plan>>,
}

impl Export {
    pub const TITLE: &str = "Export";

    pub fn new(shared: &Shared) -> Self {
        let only_selected = shared.document().selection().len() > 1;
        let choices = Choices {
            formats: shared.settings.export_formats.clone(),
            only_selected,
            skips_errors: false,
            adds_own_solutions: false,
            options: WriteOptions { line_end: LineEnd::NATIVE, ..WriteOptions::default() },
        };
        Self {
            choices,
            symbols: Symbols::new(shared.settings.export_legend),
            plan: Derived::default(),
        }
    }

    fn entries(&self, shared: &Shared) -> Vec<Listed> {
        let document = shared.document();
        let all = document.entries().iter().cloned().enumerate();
        all.filter(|(index, _)| !self.choices.only_selected || document.selection().contains(index))
            .collect()
    }

    fn options(&mut self, ui: &mut Ui, shared: &mut Shared) {
        let (choices, document) = (&mut self.choices, shared.document());
        let mut main = choices.formats[0];
        widgets::segments(ui, &mut main, &Format::ALL.map(|format| (format, format.name())));
        if main != choices.formats[0] {
            choices.formats.remove(0);
            choices.formats.retain(|&other| other != main);
            choices.formats.insert(0, main);
        }
        widgets::weak(ui, main.summary());
        ui.horizontal(|ui| {
            ui.label("Also as");
            for format in Format::ALL.into_iter().filter(|&format| format != main) {
                let mut is_on = choices.formats.contains(&format);
                if ui
                    .checkbox(&mut is_on, format.name())
                    .accessible_name(format!("Also as {}", format.name()))
                    .changed()
                {
                    choices.formats.retain(|&other| other != format);
                    choices.formats.extend(is_on.then_some(format));
                }
            }
        });
        let all = format!("All {}", levels(document.entries().len()));
        let selected = format!("The {} selected", document.selection().len());
        if document.entries().len() > 1 {
            widgets::segments(ui, &mut choices.only_selected, &[(false, &all), (true, &selected)]);
        }
        ui.horizontal(|ui| {
            ui.label("Line ends");
            let ends = [(LineEnd::Lf, "LF"), (LineEnd::CrLf, "CRLF (Windows)")];
            widgets::segments(ui, &mut choices.options.line_end, &ends);
        });
        if choices.formats.iter().any(|format| format.takes_legend()) {
            self.symbols.show(ui);
        } else {
            self.symbols.turn_off();
        }
        if let Ok(legend) = self.symbols.legend() {
            choices.options.legend = legend;
        }
        if choices.formats.contains(&Format::Xsb) && choices.options.legend.is_none() {
            ui.checkbox(&mut choices.options.dash_floor, "Write floor as - for mail");
        }
        ui.checkbox(&mut choices.options.no_solutions, "Leave solutions out")
            .on_hover_text("For publishing. Saved games stay behind too");
        if choices.formats.contains(&Format::Sok) && !choices.options.no_solutions {
            ui.horizontal(|ui| {
                ui.checkbox(&mut choices.adds_own_solutions, "Add my own solutions");
                let optimize = widgets::button(ui, Some(Icon::Optimize), "Optimize");
                let optimize = ui.add_enabled(!shared.is_busy(), optimize);
                optimize.on_hover_text("Look for solutions with fewer pushes first").clicked()
            })
            .inner
            .then(|| {
                let entries = self.entries(shared).into_iter().map(|(_, entry)| entry).collect();
                shared.send(Request::RunBatch(Batch::Optimize(Measure::Pushes), entries));
            });
        }
    }

    fn findings(&mut self, ui: &mut Ui, shared: &mut Shared, plan: &Plan) {
        let palette = Palette::of(ui);
        if !plan.faulty.is_empty() {
            widgets::callout(ui, Icon::Cross, palette.error, |ui| {
                ui.label(format!("{} with errors", levels(plan.faulty.len())));
                list(ui, shared, &plan.faulty);
                widgets::segments(
                    ui,
                    &mut self.choices.skips_errors,
                    &[(false, "Export anyway"), (true, "Skip them")],
                );
            });
        }
        if !plan.unsolved.is_empty() {
            let mut verdicts = plan.unsolved.iter().map(|(_, entry)| shared.assessor.ask(entry));
            let (icon, colour) =
                match verdicts.all(|known| matches!(known, Some(Assessment::Solvable(_)))) {
                    true => (Icon::Info, palette.weak),
                    false => (Icon::Question, palette.warning),
                };
            widgets::callout(ui, icon, colour, |ui| {
                ui.label(format!("{} with no stored solution", levels(plan.unsolved.len())));
                list(ui, shared, &plan.unsolved);
                if ui
                    .add_enabled(
                        !shared.is_busy(),
                        widgets::button(ui, Some(Icon::Solve), "Solve them"),
                    )
                    .clicked()
                {
                    let entries = plan.unsolved.iter().map(|(_, entry)| Arc::clone(entry));
                    shared.send(Request::RunBatch(Batch::Solve, entries.collect()));
                }
            });
        }
        for (format, written) in plan.files.iter().filter(|(_, written)| !written.losses.is_empty())
        {
            widgets::callout(ui, Icon::Info, palette.weak, |ui| {
                ui.spacing_mut().item_spacing.y = 2.0;
                ui.label(format!("{} cannot hold", format.name()));
                written.losses.iter().for_each(|loss| drop(widgets::weak(ui, loss.to_string())));
            });
        }
        if plan.faulty.is_empty() && plan.unsolved.is_empty() {
            widgets::callout(ui, Icon::Check, palette.accent, |ui| {
                ui.label("Every level is sound and has a solution.")
            });
        }
    }
}

/// Links to levels, each with its error or its verdict.
fn list(ui: &mut Ui, shared: &mut Shared, entries: &[Listed]) {
    ui.scope(|ui| {
        ui.spacing_mut().item_spacing.y = 0.0;
        ui.spacing_mut().interact_size.y = 18.0;
        let scroll = ScrollArea::vertical()
            .id_salt(entries.first().map(|(index, _)| *index))
            .auto_shrink([false, true]);
        scroll.max_height(81.0).min_scrolled_height(81.0).show_rows(
            ui,
            18.0,
            entries.len(),
            |ui, rows| {
                for &(index, ref entry) in entries.get(rows).unwrap_or_default() {
                    ui.horizontal(|ui| {
                        ui.style_mut().wrap_mode = Some(egui::TextWrapMode::Truncate);
                        if ui.link(RichText::new(entry.name(index)).size(13.0)).clicked() {
                            shared.workspace.active_mut().select(index);
                            shared.view = View::Edit;
                            ui.close();
                        }
                        let verdict = shared.assessor.ask(entry).map(|known| known.to_string());
                        let text = entry.facts().error.clone().or(verdict).unwrap_or_default();
                        ui.label(RichText::new(text).small().weak());
                    });
                }
            },
        );
    });
}

impl Dialog for Export {
    /// What is to be saved. The dialog stays open, in case that fails or is called off.
    type Answer = Arc<Plan>;

    fn title(&self) -> String {
        Self::TITLE.to_owned()
    }

    fn width(&self) -> f32 {
        790.0
    }

    fn show(&mut self, ui: &mut Ui, shared: &mut Shared) -> Option<Arc<Plan>> {
        let height = (ui.ctx().content_rect().height() - 170.0).clamp(200.0, 480.0);
        let mut derived = std::mem::take(&mut self.plan);
        let verdicts = shared.assessor.verdicts.clone();
        derived.update(
            (self.choices.clone(), shared.document().state(), verdicts.refutations()),
            || {
                let (header, entries) = (shared.document().header().clone(), self.entries(shared));
                let (choices, progress) = (self.choices.clone(), shared.progress.clone());
                Job::spawn(ui.ctx(), move |worker| {
                    Arc::new(Plan::new(
                        &header,
                        entries,
                        &choices,
                        (&progress, &verdicts),
                        &worker.cancel,
                    ))
                })
            },
        );
        let (plan, is_pending, choices) =
            (derived.value().cloned(), derived.is_pending(), self.choices.clone());
        self.plan = derived;
        ui.spacing_mut().item_spacing.x = 14.0;
        ui.columns_const(|[left, right]| {
            left.spacing_mut().item_spacing.x = 6.0;
            let scroll = ScrollArea::vertical()
                .id_salt("options")
                .max_height(height)
                .min_scrolled_height(height);
            scroll.auto_shrink(false).show(left, |ui| {
                ui.vertical(|ui| {
                    self.options(ui, shared);
                    plan.as_deref().inspect(|plan| self.findings(ui, shared, plan));
                })
            });
            Frame::new()
                .fill(Palette::of(right).canvas)
                .corner_radius(RADIUS)
                .inner_margin(10)
                .show(right, |ui| {
                    let scroll = ScrollArea::both()
                        .id_salt("preview")
                        .max_height(height - 20.0)
                        .min_scrolled_height(height - 20.0);
                    let text =
                        RichText::new(plan.as_ref().map_or("Preparing…", |plan| &plan.preview))
                            .monospace()
                            .size(12.0);
                    scroll
                        .auto_shrink(false)
                        .show(ui, |ui| ui.vertical(|ui| ui.add(Label::new(text).extend())));
                });
        });
        ui.spacing_mut().item_spacing.x = 6.0;
        let is_pending = is_pending || self.symbols.legend().is_err();
        let ready = plan.filter(|plan| !is_pending && plan.count > 0 && choices == self.choices);
        let (mut saves, mut copies) = (is_confirmed(ui), false);
        buttons(ui, "Cancel", |ui| {
            saves |= ui
                .add_enabled(
                    ready.is_some(),
                    widgets::primary(ui, Some(Icon::Save), "Save to a file…"),
                )
                .clicked();
            copies = ui
                .add_enabled(
                    ready.is_some(),
                    widgets::button(ui, Some(Icon::Copy), "Copy to the clipboard"),
                )
                .clicked();
        });
        if let Some(activity) = shared.activity.as_ref().filter(|_| shared.is_busy()) {
            let foot = egui::Rect::from_min_size(
                ui.min_rect().left_bottom() - egui::vec2(0.0, 28.0),
                egui::vec2(320.0, 28.0),
            );
            let layout = egui::Layout::right_to_left(egui::Align::Center);
            activity.show(&mut ui.new_child(egui::UiBuilder::new().max_rect(foot).layout(layout)));
        }
        let plan = ready.filter(|_| saves || copies)?;
        shared.settings.export_legend = plan.legend.unwrap_or(shared.settings.export_legend);
        shared.settings.export_formats = choices.formats;
        let (format, written) = &plan.files[0];
        if copies {
            shared.copy_text(
                &format!("{} as {}", levels(plan.count), format.name()),
                written.text.clone(),
            );
            ui.close();
        }
        (!copies).then_some(plan)
    }
}
