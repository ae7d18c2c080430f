//! Saying what the symbols of a file's boards stand for, with a guess to start from.

use std::sync::Arc;

use egui::{
    Align2, ComboBox, Context, Grid, Image, Rect, RichText, Sense, TextureHandle, Ui, Vec2, vec2,
};

use super::{Dialog, buttons, is_confirmed};
use crate::analysis::check;
use crate::app::kit::icons::{Icon, upload};
use crate::app::kit::jobs::{Derived, Job};
use crate::app::kit::theme::{Palette, RADIUS};
use crate::app::kit::widgets;
use crate::app::state::Shared;
use crate::format::{Excerpt, Legend, ReadOptions};
use crate::puzzle::Tile;
use crate::render::{self, Skin};

const PICTURE: Vec2 = vec2(380.0, 250.0);
const LARGEST_TILE: f32 = 40.0;
/// Enough to judge a legend by.
const MOST_CHECKED: usize = 50;

pub struct LegendChoice {
    name: String,
    verb: &'static str,
    excerpt: Arc<Excerpt>,
    options: ReadOptions,
    /// Each symbol that occurs, what it is taken for, and how often it occurs.
    symbols: Vec<(char, Tile, usize)>,
    shown: usize,
    preview: Derived<(Legend, usize), Result<Preview, String>>,
}

/// The first levels in some legend, and a picture of one.
struct Preview {
    count: usize,
    sound: usize,
    picture: TextureHandle,
    /// What the checks say of the level in the picture.
    verdict: Result<String, String>,
}

impl Preview {
    fn new(
        excerpt: &Excerpt,
        options: ReadOptions,
        index: usize,
        skin: &Skin,
        ctx: &Context,
    ) -> Result<Self, String> {
        let mut levels =
            excerpt.read(options).map_err(|error| error.to_string())?.collection.levels;
        levels.truncate(MOST_CHECKED);
        let level = levels.get(index).or(levels.last()).ok_or("no level was found")?;
        let squares = vec2(level.board.width() as f32, level.board.height() as f32);
        let tile = ((PICTURE - Vec2::splat(20.0)) / squares).min_elem().min(LARGEST_TILE);
        let side = (tile * squares.max_elem() * ctx.pixels_per_point()).max(1.0) as u32;
        let report = check(level);
        let verdict =
            report.errors().next().map_or(Ok(report.counts()), |e| Err(e.message.clone()));
        Ok(Self {
            count: levels.len(),
            sound: levels.iter().filter(|level| check(level).errors().next().is_none()).count(),
            picture: upload(ctx, &render::thumbnail(&level.board, skin, side)),
            verdict,
        })
    }
}

impl LegendChoice {
    /// `None` if there is nothing like a board. `verb` is for the button that accepts the legend.
    pub fn new(
        name: String,
        verb: &'static str,
        excerpt: Excerpt,
        options: ReadOptions,
    ) -> Option<Self> {
        let guess = excerpt.guess_legend(options.encoding)?;
        let meaning = |&(symbol, count): &(char, usize)| {
            let known = options.legend.and_then(|legend| legend.tile(symbol));
            (symbol, known.or(guess.legend.tile(symbol)).unwrap_or_default(), count)
        };
        let symbols = guess.symbols.iter().map(meaning).collect();
        let (excerpt, preview) = (Arc::new(excerpt), Derived::default());
        Some(Self { name, verb, excerpt, options, symbols, shown: 0, preview })
    }

    /// It keeps what an earlier choice said of symbols that only come later in the file.
    fn legend(&self) -> Legend {
        let mut meanings: Vec<_> =
            self.symbols.iter().map(|&(symbol, tile, _)| (symbol, tile)).collect();
        let earlier = self.options.legend.iter().flat_map(Legend::meanings);
        meanings.extend(earlier.filter(|(symbol, _)| self.symbols.iter().all(|s| s.0 != *symbol)));
        Legend::new(&meanings)
    }

    fn meanings(&mut self, ui: &mut Ui) {
        Grid::new("symbols").min_col_width(24.0).spacing([10.0, 5.0]).show(ui, |ui| {
            for (symbol, tile, count) in &mut self.symbols {
                ui.label(RichText::new(*symbol).monospace().size(17.0));
                let choices = ComboBox::from_id_salt(*symbol).width(130.0).height(300.0);
                let shown = choices.selected_text(tile_name(*tile)).show_ui(ui, |ui| {
                    for (choice, _) in Legend::ORDER {
                        ui.selectable_value(tile, choice, tile_name(choice));
                    }
                });
                shown.response.accessible_name(format!("Meaning of {symbol}"));
                ui.label(RichText::new(format!("{count}×")).weak().size(13.0));
                ui.end_row();
            }
        });
    }

    fn picture(&mut self, ui: &mut Ui) {
        let palette = Palette::of(ui);
        let (rect, _) = ui.allocate_exact_size(PICTURE, Sense::hover());
        ui.painter().rect_filled(rect, RADIUS, palette.canvas);
        let preview = match self.preview.value() {
            Some(Ok(preview)) => preview,
            Some(Err(error)) => {
                let text = (rect.center(), Align2::CENTER_CENTER);
                widgets::paint_line(ui, text, PICTURE.x, "No board", RichText::weak);
                return widgets::icon_line(ui, Icon::Cross, palette.error, |ui| {
                    drop(ui.label(capitalised(error)))
                });
            }
            None => return,
        };
        let size = preview.picture.size_vec2() / ui.pixels_per_point();
        let place = Rect::from_min_size((rect.center() - size / 2.0).round(), size);
        Image::new((preview.picture.id(), size)).paint_at(ui, place);
        let (icon, colour, text) = match &preview.verdict {
            Ok(counts) => (Icon::Check, palette.accent, counts),
            Err(error) => (Icon::Cross, palette.error, error),
        };
        widgets::icon_line(ui, icon, colour, |ui| ui.add(egui::Label::new(text).truncate()));
        self.shown = self.shown.min(preview.count - 1);
        if preview.count > 1 {
            ui.horizontal(|ui| {
                for (icon, label, step) in [
                    (Icon::Previous, "Previous board", preview.count - 1),
                    (Icon::Next, "Next board", 1),
                ] {
                    if widgets::icon_button(ui, icon, label).clicked() {
                        self.shown = (self.shown + step) % preview.count;
                    }
                }
                let Preview { sound, count, .. } = preview;
                let first = if *count == MOST_CHECKED { "the first " } else { "" };
                let faulty =
                    if sound == count { "none".to_owned() } else { (count - sound).to_string() };
                widgets::weak(
                    ui,
                    format!("{} of {first}{count}, {faulty} with errors", self.shown + 1),
                );
            });
        }
    }
}

pub(super) fn tile_name(tile: Tile) -> String {
    let named = Legend::ORDER.into_iter().find(|&(other, _)| other == tile);
    named.map(|(_, name)| capitalised(name)).unwrap_or_default()
}

fn capitalised(text: &str) -> String {
    let mut letters = text.chars();
    letters.next().into_iter().flat_map(char::to_uppercase).chain(letters).collect()
}

impl Dialog for LegendChoice {
    type Answer = Legend;

    fn title(&self) -> String {
        "What do the symbols stand for?".to_owned()
    }

    fn width(&self) -> f32 {
        PICTURE.x + 250.0
    }

    fn show(&mut self, ui: &mut Ui, shared: &mut Shared) -> Option<Legend> {
        let (legend, index) = (self.legend(), self.shown);
        self.preview.update((legend, index), || {
            let (excerpt, skin) = (Arc::clone(&self.excerpt), shared.art.skin().clone());
            let (options, ctx) =
                (ReadOptions { legend: Some(legend), ..self.options }, ui.ctx().clone());
            Job::spawn(ui.ctx(), move |_| Preview::new(&excerpt, options, index, &skin, &ctx))
        });
        let mut is_done = is_confirmed(ui) && !ui.ctx().any_popup_open();
        widgets::weak(
            ui,
            format!(
                "These are in {}. Correct any that the picture shows to be wrong. A space is floor.",
                self.name
            ),
        );
        ui.add_space(4.0);
        ui.horizontal_top(|ui| {
            ui.vertical(|ui| {
                ui.set_width(240.0);
                self.meanings(ui);
            });
            ui.vertical(|ui| {
                ui.set_min_size(PICTURE + vec2(0.0, 60.0));
                self.picture(ui);
            });
        });
        if legend != self.legend() || index != self.shown {
            ui.ctx().request_repaint();
        }
        let has_levels = !matches!(self.preview.value(), Some(Err(_)));
        buttons(ui, "Cancel", |ui| {
            is_done |= ui.add_enabled(has_levels, widgets::primary(ui, None, self.verb)).clicked();
        });
        (is_done && has_levels).then(|| self.legend())
    }
}
