//! Choosing the encoding of a file by how its text then reads.

use egui::{Align2, Frame, Label, RichText, ScrollArea, Sense, Ui, vec2};

use super::{Dialog, buttons, is_confirmed};
use crate::app::kit::theme::{Palette, RADIUS};
use crate::app::kit::widgets;
use crate::app::state::Shared;
use crate::format::{Encoding, Excerpt};

const ROW_HEIGHT: f32 = 26.0;
/// In a row, of those that differ from one encoding to another.
const SAMPLE_WORDS: usize = 4;
const PREVIEW_HEIGHT: f32 = 96.0;

struct Row {
    encoding: Encoding,
    /// What the encoding is used for.
    script: &'static str,
    /// The start of the file's text in it.
    lines: Vec<String>,
}

pub struct EncodingChoice {
    name: String,
    /// The likeliest first.
    rows: Vec<Row>,
    chosen: usize,
}

impl EncodingChoice {
    /// `None` if the text is ASCII or Unicode, and so the same in any. `current` comes first.
    pub fn new(name: String, excerpt: &Excerpt, current: Option<Encoding>) -> Option<Self> {
        let row =
            |(encoding, script)| Row { encoding, script, lines: excerpt.lines(encoding).collect() };
        let mut rows: Vec<_> = excerpt.encodings().into_iter().map(row).collect();
        rows.sort_by_key(|row| Some(row.encoding) != current);
        (!rows.first()?.lines.is_empty()).then_some(Self { name, rows, chosen: 0 })
    }

    fn row(&mut self, ui: &mut Ui, index: usize) -> egui::Response {
        let Row { encoding, script, lines } = &self.rows[index];
        let (rect, response) =
            ui.allocate_exact_size(vec2(ui.available_width(), ROW_HEIGHT), Sense::click());
        widgets::describe(&response, encoding.name(), Some(index == self.chosen));
        widgets::highlight(ui, rect, &response, index == self.chosen);
        // Only those in view, since a script that is new to the window has to have a font loaded.
        if ui.is_rect_visible(rect) {
            let (left, right) = (rect.left_center(), rect.right_center());
            let name = format!("{script} ({encoding})");
            let name = widgets::paint_line(
                ui,
                (right - vec2(12.0, 0.0), Align2::RIGHT_CENTER),
                260.0,
                &name,
                |text| text.weak().size(13.0),
            );
            let width = name.left() - left.x - 24.0;
            let words =
                lines.iter().flat_map(|line| line.split(' ')).filter(|word| !word.is_ascii());
            let sample = words.take(SAMPLE_WORDS).collect::<Vec<_>>().join(" ");
            widgets::paint_line(
                ui,
                (left + vec2(8.0, 0.0), Align2::LEFT_CENTER),
                width,
                &sample,
                |text| text,
            );
        }
        if response.clicked() || response.gained_focus() {
            self.chosen = index;
        }
        response
    }

    /// Returns whether the choice has moved.
    fn follow_arrows(&mut self, ui: &Ui) -> bool {
        let presses =
            |key| ui.input_mut(|input| input.count_and_consume_key(egui::Modifiers::NONE, key));
        let before = self.chosen;
        if ui.memory(egui::Memory::focused).is_none() {
            let chosen = (before + presses(egui::Key::ArrowDown))
                .saturating_sub(presses(egui::Key::ArrowUp));
            self.chosen = chosen.min(self.rows.len() - 1);
        }
        self.chosen != before
    }
}

impl Dialog for EncodingChoice {
    type Answer = Encoding;

    fn title(&self) -> String {
        "Reopen in another encoding".to_owned()
    }

    fn width(&self) -> f32 {
        600.0
    }

    fn show(&mut self, ui: &mut Ui, _shared: &mut Shared) -> Option<Encoding> {
        widgets::weak(ui, format!("Choose the line in which {} reads rightly.", self.name));
        let (mut is_done, has_moved) = (is_confirmed(ui), self.follow_arrows(ui));
        let height = 7.5 * ROW_HEIGHT;
        ScrollArea::vertical()
            .id_salt("encodings")
            .max_height(height)
            .min_scrolled_height(height)
            .show(ui, |ui| {
                ui.spacing_mut().item_spacing.y = 0.0;
                for index in 0..self.rows.len() {
                    let response = self.row(ui, index);
                    is_done |= response.double_clicked();
                    if has_moved && index == self.chosen {
                        response.scroll_to_me(None);
                    }
                }
            });
        let chosen = &self.rows[self.chosen];
        widgets::section(ui, "Preview");
        Frame::new().fill(Palette::of(ui).canvas).corner_radius(RADIUS).inner_margin(10).show(
            ui,
            |ui| {
                let scroll = ScrollArea::vertical().id_salt("preview").auto_shrink(false);
                scroll.max_height(PREVIEW_HEIGHT).min_scrolled_height(PREVIEW_HEIGHT).show(
                    ui,
                    |ui| {
                        ui.add(Label::new(RichText::new(chosen.lines.join("\n"))).wrap());
                    },
                );
            },
        );
        buttons(ui, "Cancel", |ui| {
            is_done |= ui.add(widgets::primary(ui, None, "Reopen")).clicked()
        });
        is_done.then_some(chosen.encoding)
    }
}
