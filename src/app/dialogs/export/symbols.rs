//! The fields for a legend of the user's own.

use egui::{Align2, Grid, TextStyle, Ui};

use crate::app::dialogs::legend::tile_name;
use crate::app::kit::theme::Palette;
use crate::app::kit::widgets;
use crate::format::Legend;

pub struct Symbols {
    is_on: bool,
    /// In the order of [`Legend::ORDER`]. Each has one symbol, or none for a space.
    fields: [String; 7],
}

impl Symbols {
    pub fn new(last: Legend) -> Self {
        let fields = Legend::ORDER.map(|(tile, _)| last.symbol(tile).to_string().trim().to_owned());
        Self { is_on: false, fields }
    }

    /// `Ok(None)` for the standard legend.
    pub fn legend(&self) -> Result<Option<Legend>, String> {
        let seven = || self.fields.iter().map(|field| field.chars().next().unwrap_or(' '));
        let legend = self.is_on.then(|| seven().collect::<String>().parse::<Legend>());
        legend.transpose().map_err(|error| error.to_string())
    }

    pub fn turn_off(&mut self) {
        self.is_on = false;
    }

    pub fn show(&mut self, ui: &mut Ui) {
        ui.checkbox(&mut self.is_on, "Use other symbols, for a game of my own");
        if !self.is_on {
            return;
        }
        Grid::new("symbols").min_col_width(0.0).spacing([6.0, 4.0]).show(ui, |ui| {
            for (index, (field, (tile, _))) in self.fields.iter_mut().zip(Legend::ORDER).enumerate()
            {
                let before = field.clone();
                let edit = widgets::text_field(field)
                    .font(TextStyle::Monospace)
                    .align(Align2::CENTER_CENTER);
                let response = ui.add_sized([30.0, 24.0], edit);
                // What is typed replaces the symbol, on whichever side of it the cursor is.
                if response.changed() && field.chars().nth(1).is_some() {
                    *field = field.replacen(&before, "", 1).chars().take(1).collect();
                }
                response.labelled_by(ui.label(tile_name(tile)).id);
                if matches!(index, 2 | 4) {
                    ui.end_row();
                }
            }
        });
        if let Err(error) = self.legend() {
            ui.colored_label(Palette::of(ui).error, format!("Not a legend yet: {error}"));
        }
    }
}
