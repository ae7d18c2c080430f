//! Better versions of the level, as cards under the board.
//!
//! While the tray is open it searches anew after each edit. The last few searches are kept, so that
//! undoing a suggestion brings back the cards that it was taken from.

mod card;
mod header;
mod locks;
mod search;

use std::time::Duration;

use egui::{Panel, Ui, vec2};

use self::card::Face;
use self::header::Order;
use self::locks::Locks;
use self::search::Search;
use crate::app::kit::board::{BoardView, Tiles};
use crate::app::kit::icons::Icon;
use crate::app::kit::theme::{Palette, panel_frame};
use crate::app::kit::widgets;
use crate::app::state::Shared;
use crate::design::{Changeable, Request, Suggestion, Wish};
use crate::document::Entry;
use crate::puzzle::Mirror;

const MOST_KEPT: usize = 8;
const GAP: f32 = 6.0;

#[derive(Default)]
pub struct Suggester {
    pub is_open: bool,
    pub locks: Locks,
    /// Without the locks and the symmetry.
    request: Request,
    /// The last is the one on show.
    searches: Vec<Search>,
    /// The card that the pointer or the keyboard is on.
    pointed: Option<usize>,
}

impl Suggester {
    /// Turns to repairs for an unsolvable level, and away from them for any other.
    pub fn open(&mut self, is_unsolvable: bool) {
        self.is_open = true;
        if is_unsolvable != (self.request.wish == Wish::Solvable) {
            self.request.wish = if is_unsolvable { Wish::Solvable } else { Wish::Harder };
        }
    }

    pub fn close(&mut self) {
        (self.is_open, self.locks.is_in_hand) = (false, false);
        self.pause();
    }

    /// Ends the search, keeping its cards if it has any.
    pub fn pause(&mut self) {
        self.pointed = None;
        self.searches.retain_mut(|search| {
            search.stop();
            search.has_cards()
        });
    }

    /// Esc puts the lock down, and then closes the tray.
    pub fn back(&mut self) {
        if !std::mem::take(&mut self.locks.is_in_hand) {
            self.close();
        }
    }

    pub fn previewed(&self) -> Option<&Suggestion> {
        Some(&self.searches.last()?.cards.get(self.pointed?)?.as_ref()?.suggestion)
    }

    /// For the status bar.
    pub fn hint(&self) -> Option<String> {
        let story =
            self.previewed().map(|shown| format!("{}   ·   Click: take it", card::story(shown)));
        let locking = "Left: lock or unlock · Right: unlock · Esc: back to drawing";
        story.or(self.locks.is_in_hand.then(|| locking.to_owned()))
    }

    /// Puts the search for this board last. None starts during a stroke.
    fn keep_up(
        &mut self,
        shared: &Shared,
        entry: &Entry,
        mirror: Mirror,
        is_drawing: bool,
    ) -> bool {
        let mut request =
            Request { locks: self.locks.squares.clone(), mirror, ..self.request.clone() };
        if request.wish == Wish::HardestStart {
            request.changeable = Changeable::BOXES;
        }
        if self.searches.last().is_some_and(|search| search.is_for(entry, &request)) {
            return true;
        }
        self.pause();
        match self.searches.iter().position(|search| search.is_for(entry, &request)) {
            Some(index) => self.searches[index..].rotate_left(1),
            None if is_drawing || self.locks.is_being_drawn() => return false,
            None => self.searches.push(Search::start(&shared.ctx, entry, request)),
        }
        self.searches.drain(..self.searches.len().saturating_sub(MOST_KEPT));
        true
    }

    /// Returns the suggestion that was clicked.
    pub fn show(
        &mut self,
        ui: &mut Ui,
        shared: &mut Shared,
        entry: &Entry,
        mirror: Mirror,
        is_drawing: bool,
    ) -> Option<Suggestion> {
        if !self.is_open {
            return None;
        }
        let is_current = self.keep_up(shared, entry, mirror, is_drawing);
        let mut search = self.searches.last_mut().filter(|_| is_current);
        search.iter_mut().for_each(|search| search.update(self.pointed));
        let (search, was_pointed) = (search.map(|search| &*search), self.pointed.take());
        let height = (ui.available_height() * 0.29).clamp(140.0, 210.0).round();
        let (mut order, mut taken) = (None, None);
        let panel =
            Panel::bottom("suggestions").resizable(false).frame(panel_frame(ui, vec2(8.0, GAP)));
        let shown = panel.show(ui, |ui| {
            order = header::show(ui, &mut self.request, &mut self.locks, search);
            let size = vec2(ui.available_width(), height);
            ui.allocate_ui(size, |ui| {
                ui.set_min_size(size);
                (self.pointed, taken) = cards(ui, shared, search, &self.request, height);
            });
        });
        if let Some(share) = search.and_then(Search::progress) {
            let rect = shown.response.rect;
            let done = rect.left()..=rect.left() + share * rect.width();
            ui.painter().hline(done, rect.top() + 1.0, (2.0, Palette::of(ui).accent));
            ui.ctx().request_repaint_after(Duration::from_millis(150));
        }
        if order.is_some() || was_pointed != self.pointed {
            ui.ctx().request_repaint();
        }
        match order {
            Some(Order::Stop) => self.searches.iter_mut().for_each(Search::stop),
            Some(Order::Again) => drop(self.searches.pop_if(|_| is_current)),
            Some(Order::Close) => self.close(),
            None => {}
        }
        taken
    }

    /// After a repair or a trim, the same wish has nothing more to give.
    pub fn note_taken(&mut self) {
        self.pause();
        if matches!(self.request.wish, Wish::Solvable | Wish::Trim) {
            self.close();
        }
    }

    /// Draws the suggestion that is pointed at in the level's place. Tells whether there is one.
    pub fn draw_preview(&self, ui: &Ui, view: &BoardView, shared: &mut Shared) -> bool {
        let Some(Suggestion { canvas, changed, .. }) = self.previewed() else { return false };
        view.grid(Palette::of(ui).line.gamma_multiply(0.5));
        let mut tiles = Tiles::new(&mut shared.art, ui.ctx(), view.tile);
        tiles.board(view, canvas.origin, &canvas.board.interior(), &canvas.board);
        tiles.paint(&view.painter);
        changed.iter().for_each(|&square| view.ring(square));
        true
    }
}

/// Returns the place of the card that is pointed at, and the suggestion that was clicked.
fn cards(
    ui: &mut Ui,
    shared: &mut Shared,
    search: Option<&Search>,
    request: &Request,
    height: f32,
) -> (Option<usize>, Option<Suggestion>) {
    if let Some(refusal) = search.and_then(|search| search.refusal.as_ref()) {
        ui.add_space(height / 3.0);
        ui.vertical_centered(|ui| {
            ui.add(Icon::Info.image(ui.ctx(), 20.0, Palette::of(ui).weak));
            widgets::weak(ui, format!("{refusal}."));
        });
        return (None, None);
    }
    let count = request.count as f32;
    let size =
        vec2(((ui.available_width() - GAP * (count - 1.0)) / count).floor().max(1.0), height);
    let is_searching = search.is_none_or(|search| search.progress().is_some());
    let (mut hovered, mut focused, mut taken) = (None, None, None);
    ui.spacing_mut().item_spacing.x = GAP;
    ui.horizontal(|ui| {
        for place in 0..request.count {
            let Some(card) = search.and_then(|search| search.cards.get(place)?.as_ref()) else {
                card::blank(ui, size, is_searching);
                continue;
            };
            let (present, score) = (search.and_then(Search::present), request.score);
            let response = Face { number: place + 1, card, present, score }.show(ui, shared, size);
            // A pointer that has not moved since it took a card is not pointing at the next one.
            hovered =
                hovered.or((response.hovered() && has_moved_since_click(ui)).then_some(place));
            focused = focused.or(response.has_focus().then_some(place));
            if response.clicked() && !response.double_clicked() {
                response.surrender_focus();
                taken = Some(card.suggestion.clone());
            }
        }
    });
    (hovered.or(focused), taken)
}

fn has_moved_since_click(ui: &Ui) -> bool {
    ui.input(|input| {
        input.pointer.time_since_last_movement() < input.pointer.time_since_last_click()
    })
}
