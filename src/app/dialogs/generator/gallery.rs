//! The generated levels, of which the designer picks some.

use std::sync::Arc;

use egui::{Align2, Color32, Rect, ScrollArea, Sense, Stroke, StrokeKind, Ui, Vec2, vec2};

use crate::analysis::counted;
use crate::app::kit::icons::Icon;
use crate::app::kit::theme::{ACCENT_FILL, Palette, RADIUS};
use crate::app::kit::widgets;
use crate::app::state::Shared;
use crate::design::Generated;
use crate::document::Entry;
use crate::puzzle::Level;

const LEAST_WIDTH: f32 = 136.0;
const GAP: f32 = 6.0;

struct Card {
    generated: Generated,
    entry: Arc<Entry>,
    is_chosen: bool,
}

/// A level that is chosen, or under the pointer, keeps its place whatever the search finds.
#[derive(Default)]
pub struct Gallery {
    cards: Vec<Card>,
    hovered: Option<usize>,
}

impl Gallery {
    pub fn len(&self) -> usize {
        self.cards.len()
    }

    pub fn chosen(&self) -> impl Iterator<Item = Arc<Level>> {
        self.cards.iter().filter(|card| card.is_chosen).map(|card| Arc::clone(&card.entry.level))
    }

    pub fn choose_all(&mut self, is_chosen: bool) {
        self.cards.iter_mut().for_each(|card| card.is_chosen = is_chosen);
    }

    pub fn drop_unchosen(&mut self) {
        self.cards.retain(|card| card.is_chosen);
        self.hovered = None;
    }

    /// Each new level takes the place of one that the search has dropped, or else comes last.
    pub fn update(&mut self, levels: &[Generated]) {
        for level in levels {
            if self.cards.iter().any(|card| card.generated.board == level.board) {
                continue;
            }
            let is_dropped = |&place: &usize| {
                let card = &self.cards[place];
                !card.is_chosen && self.hovered != Some(place) && !levels.contains(&card.generated)
            };
            let entry = Entry::new(level.appraisal.level(level.board.clone(), String::new()));
            let card = Card { generated: level.clone(), entry, is_chosen: false };
            match (0..self.cards.len()).find(is_dropped) {
                Some(place) => self.cards[place] = card,
                None => self.cards.push(card),
            }
        }
    }

    pub fn show(&mut self, ui: &mut Ui, shared: &mut Shared, height: f32) {
        let width = ui.available_width() - 12.0;
        let columns = ((width + GAP) / (LEAST_WIDTH + GAP)).floor().max(1.0);
        let size = vec2(((width + GAP) / columns - GAP).floor(), 140.0);
        self.hovered = None;
        let scroll = ScrollArea::vertical().max_height(height).min_scrolled_height(height);
        scroll.auto_shrink(false).show(ui, |ui| {
            ui.spacing_mut().item_spacing = Vec2::splat(GAP);
            let mut places = 0..;
            for row in self.cards.chunks_mut(columns as usize) {
                ui.horizontal(|ui| {
                    for (card, place) in row.iter_mut().zip(&mut places) {
                        if card.show(ui, shared, place + 1, size) {
                            self.hovered = Some(place);
                        }
                    }
                });
            }
        });
    }
}

impl Card {
    /// Tells whether the pointer is on it.
    fn show(&mut self, ui: &mut Ui, shared: &mut Shared, number: usize, size: Vec2) -> bool {
        let (rect, response) = ui.allocate_exact_size(size, Sense::click());
        self.is_chosen ^= response.clicked();
        let (palette, appraisal) = (Palette::of(ui), &self.generated.appraisal);
        widgets::describe(&response, &format!("Generated level {number}"), Some(self.is_chosen));
        if response.gained_focus() {
            response.scroll_to_me(None);
        }
        let is_marked = self.is_chosen || response.hovered() || response.has_focus();
        let fill = if self.is_chosen { palette.tint } else { palette.canvas };
        let edge = Stroke::new(1.5, if is_marked { palette.accent } else { fill });
        ui.painter().rect(rect, RADIUS, fill, edge, StrokeKind::Inside);
        let picture = Rect::from_min_max(rect.min + vec2(8.0, 8.0), rect.max - vec2(8.0, 26.0));
        shared.thumbnails.paint(ui, &self.entry, picture);
        let pushes = counted(appraisal.metrics.pushes, "push", "pushes");
        let text = format!("{:.1}  ·  {pushes}", appraisal.difficulty);
        let at = (rect.center_bottom() - vec2(0.0, 14.0), Align2::CENTER_CENTER);
        widgets::paint_line(ui, at, size.x - 8.0, &text, |text| text.size(12.5));
        if self.is_chosen {
            let centre = rect.right_top() + vec2(-14.0, 14.0);
            ui.painter().circle_filled(centre, 9.0, ACCENT_FILL);
            widgets::paint_icon(ui, Icon::Check, centre, 13.0, Color32::WHITE);
        }
        response.on_hover_text(appraisal.to_string()).hovered()
    }
}
