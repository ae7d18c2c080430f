//! Generating levels, and keeping the ones that please.

mod form;
mod gallery;

use std::num::NonZeroUsize;
use std::sync::Arc;
use std::time::{Duration, Instant};

use egui::{Align, Context, Id, Layout, ProgressBar, Ui, vec2};

use self::form::Form;
use self::gallery::Gallery;
use super::{Dialog, buttons, is_confirmed};
use crate::app::kit::icons::Icon;
use crate::app::kit::jobs::Job;
use crate::app::kit::theme::Palette;
use crate::app::kit::{widgets, words};
use crate::app::state::Shared;
use crate::design::{Effort, Generated, NoLevels, Recipe, Target, generate};
use crate::puzzle::Level;
use crate::solver::Limits;

const TIME: Duration = Duration::from_secs(40);

struct Run {
    job: Job<Result<Vec<Generated>, NoLevels>>,
    recipe: Recipe,
    began: Instant,
    found: usize,
}

pub struct Generator {
    form: Form,
    run: Option<Run>,
    gallery: Gallery,
    refusal: Option<NoLevels>,
}

/// Where the form is kept until the program ends.
fn form_id() -> Id {
    Id::unique("generator form")
}

impl Run {
    fn start(ctx: &Context, recipe: Recipe) -> Self {
        let job = Job::spawn(ctx, move |worker| {
            let threads = std::thread::available_parallelism().map_or(1, NonZeroUsize::get);
            let limits =
                Limits { time: TIME, threads, cancel: worker.cancel.clone(), ..Limits::default() };
            let effort = Effort { limits, work: None, seed: fastrand::u64(..) };
            generate(&recipe, &effort, &|levels| worker.send(Ok(levels)))
        });
        Self { job: job.hurried(), recipe, began: Instant::now(), found: 0 }
    }

    fn progress(&self) -> f32 {
        let by_count = match self.recipe.aim {
            Target::Difficulty(_) => self.found as f32 / self.recipe.count as f32,
            Target::Most(_) => 0.0,
        };
        self.began.elapsed().div_duration_f32(TIME).max(by_count)
    }
}

impl Generator {
    pub fn new(ctx: &Context) -> Self {
        let form = ctx.data(|data| data.get_temp(form_id())).unwrap_or_default();
        Self { form, run: None, gallery: Gallery::default(), refusal: None }
    }

    fn take_news(&mut self) {
        let Some(run) = &mut self.run else { return };
        match run.job.take() {
            Some(Ok(levels)) => {
                run.found = levels.len();
                self.gallery.update(&levels);
            }
            Some(Err(refusal)) => self.refusal = Some(refusal),
            None => {}
        }
        self.run.take_if(|run| run.job.is_over());
    }

    fn controls(&mut self, ui: &mut Ui) {
        ui.horizontal_wrapped(|ui| self.form.shape(ui));
        ui.horizontal_wrapped(|ui| {
            self.form.difficulty(ui);
            ui.with_layout(Layout::right_to_left(Align::Center), |ui| self.start_or_stop(ui));
        });
        ui.data_mut(|data| data.insert_temp(form_id(), self.form));
    }

    fn start_or_stop(&mut self, ui: &mut Ui) {
        let recipe = self.form.recipe();
        if let Some(run) = self.run.as_ref().filter(|run| run.recipe == recipe) {
            let is_stopped = ui.button("Stop").clicked();
            ui.add(ProgressBar::new(run.progress()).desired_width(120.0).desired_height(6.0));
            ui.ctx().request_repaint_after(Duration::from_millis(150));
            self.run.take_if(|_| is_stopped);
            return;
        }
        let button = match self.gallery.len() {
            0 => widgets::primary(ui, Some(Icon::Sparkles), "Generate"),
            _ => widgets::button(ui, Some(Icon::Sparkles), "Generate others"),
        };
        // Once levels are chosen, Enter keeps them instead.
        let takes_enter = self.gallery.chosen().next().is_none();
        if ui.add(button).clicked() || takes_enter && is_confirmed(ui) {
            self.gallery.drop_unchosen();
            (self.run, self.refusal) = (Some(Run::start(ui.ctx(), recipe)), None);
            ui.ctx().request_repaint();
        }
    }
}

impl Dialog for Generator {
    type Answer = Vec<Arc<Level>>;

    fn title(&self) -> String {
        "Generate levels".to_owned()
    }

    fn width(&self) -> f32 {
        780.0
    }

    fn show(&mut self, ui: &mut Ui, shared: &mut Shared) -> Option<Self::Answer> {
        self.take_news();
        let top = ui.cursor().top();
        self.controls(ui);
        if let Some(refusal) = self.refusal {
            widgets::callout(ui, Icon::Warning, Palette::of(ui).warning, |ui| {
                ui.label(format!("{refusal}."))
            });
        }
        let height = (ui.ctx().content_rect().height() - 150.0).clamp(260.0, 660.0)
            - (ui.cursor().top() - top);
        let size = vec2(ui.available_width(), height.max(100.0));
        if self.gallery.len() == 0 {
            let text = match self.run {
                Some(_) => "Searching…",
                None => "New levels appear here as they are found, each with its solution.",
            };
            let middle = Layout::centered_and_justified(egui::Direction::TopDown);
            ui.allocate_ui_with_layout(size, middle, |ui| widgets::weak(ui, text));
        } else {
            self.gallery.show(ui, shared, size.y);
        }

        let (chosen, mut answer) = (self.gallery.chosen().count(), None);
        buttons(ui, "Cancel", |ui| {
            let text = if chosen == 0 {
                "Keep".to_owned()
            } else {
                format!("Keep {}", words::levels(chosen))
            };
            let keep = ui.add_enabled(chosen > 0, widgets::primary(ui, None, &text));
            let keep = keep.on_disabled_hover_text("Click the levels that you like");
            if keep.clicked() || chosen > 0 && is_confirmed(ui) {
                answer = Some(self.gallery.chosen().collect());
            }
            let has_all = chosen > 0 && chosen == self.gallery.len();
            let all = widgets::button(ui, None, if has_all { "Choose none" } else { "Choose all" });
            if ui.add_enabled(self.gallery.len() > 0, all).clicked() {
                self.gallery.choose_all(!has_all);
            }
        });
        answer
    }
}
