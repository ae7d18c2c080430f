//! The Library view.

mod curve;
mod grid;
mod panel;
mod sidebar;
mod sidebar_rows;
mod tallies;
mod toolbar;
mod warnings;

use std::sync::Arc;

use egui::{CentralPanel, Ui};

use self::sidebar::Sidebar;
use crate::app::kit::fields::FocusRequest;
use crate::app::kit::icons::Icon;
use crate::app::kit::jobs::{Derived, Job};
use crate::app::kit::theme::canvas_frame;
use crate::app::kit::widgets;
use crate::app::kit::words::levels;
use crate::app::state::Shared;
use crate::app::views::panels::{Details, Status, no_levels};
use crate::document::{DocumentId, Knowledge, Query, Sort, State};
use crate::puzzle::Direction;
use crate::store::View;

/// The levels on show, as indices into the document.
#[derive(Clone)]
enum Listing {
    All(usize),
    Some(Arc<[usize]>),
}

impl Listing {
    fn len(&self) -> usize {
        match self {
            Self::All(count) => *count,
            Self::Some(indices) => indices.len(),
        }
    }

    fn index(&self, place: usize) -> Option<usize> {
        match self {
            Self::All(count) => (place < *count).then_some(place),
            Self::Some(indices) => indices.get(place).copied(),
        }
    }

    fn place(&self, index: usize) -> Option<usize> {
        match self {
            Self::All(_) => self.index(index),
            Self::Some(indices) => indices.iter().position(|&listed| listed == index),
        }
    }

    fn indices(&self, places: std::ops::Range<usize>) -> impl Iterator<Item = usize> {
        places.filter_map(|place| self.index(place))
    }
}

#[derive(Default)]
pub struct Library {
    document: Option<DocumentId>,
    query: Query,
    /// For a state of the document, a query, a number of solved boards and `verdicts_seen`.
    matches: Derived<(State, Query, usize, u64), Arc<[usize]>>,
    /// It stands still during a search, which a stream of verdicts would never let finish.
    verdicts_seen: u64,
    /// The query that the selection was last narrowed to.
    narrowed_to: Query,
    must_narrow: bool,
    /// The level where a range selected with Shift begins.
    anchor: Option<usize>,
    columns: usize,
    /// The level that was last scrolled into view.
    followed: Option<usize>,
    pub searching: FocusRequest,
    sidebar: Sidebar,
    pub details: Details,
}

impl Library {
    pub fn sync(&mut self, shared: &mut Shared) {
        let document = shared.document();
        if self.document.replace(document.id()) != Some(document.id()) {
            (self.query, self.anchor, self.followed) = Default::default();
        }
        if shared.view != View::Library || self.query == Query::default() {
            self.matches = Derived::default();
            (self.narrowed_to.sort, self.narrowed_to.is_reversed) =
                (self.query.sort, self.query.is_reversed);
            return;
        }
        let (solved, verdicts) = (shared.progress.solved(), &shared.assessor.verdicts);
        if self.query.uses_assessments() && !self.matches.is_pending() {
            self.verdicts_seen = verdicts.changes();
        }
        let key = (document.state(), self.query.clone(), solved.len(), self.verdicts_seen);
        let is_new = self.matches.update(key, || {
            let (query, entries) = (self.query.clone(), document.entries().to_vec());
            let knowledge = Knowledge { solved, assessed: verdicts.all() };
            Job::spawn(&shared.ctx, move |worker| {
                query.run(&entries, &knowledge, &worker.cancel).into()
            })
        });
        // What cannot be seen must not be deleted or exported with the selection.
        // But a level that is being typed in stays selected, even once it has stopped matching.
        let is_typed_in = self.narrowed_to == self.query && shared.ctx.text_edit_focused();
        self.must_narrow |= is_new;
        if let Some(matches) = self.matches.value().filter(|_| self.must_narrow && !is_typed_in) {
            self.must_narrow = false;
            let kept: Vec<_> =
                matches.iter().copied().filter(|i| document.selection().contains(i)).collect();
            let current = kept.iter().find(|&&index| index == document.current());
            if let Some(&current) = current.or(kept.first()).or(matches.first()) {
                shared.workspace.active_mut().select_many(kept.iter().copied(), current);
            }
            let old = std::mem::replace(&mut self.narrowed_to, self.query.clone());
            if (old.sort, old.is_reversed) != (self.query.sort, self.query.is_reversed)
                && kept.len() < 2
            {
                // A new order is read from its top.
                matches.first().inspect(|&&first| shared.workspace.active_mut().select(first));
            }
            if old != self.query {
                self.followed = None;
            }
        }
    }

    fn listing(&self, shared: &Shared) -> Listing {
        let all = Listing::All(shared.document().entries().len());
        self.matches.value().map_or(all, |matches| Listing::Some(Arc::clone(matches)))
    }

    /// The indices of the selected levels, in the order that their cards have.
    pub fn selection_as_shown(&self, shared: &Shared) -> Vec<usize> {
        let (listing, selection) = (self.listing(shared), shared.document().selection());
        listing.indices(0..listing.len()).filter(|index| selection.contains(index)).collect()
    }

    pub fn has_no_match(&self) -> bool {
        self.matches.value().is_some_and(|matches| matches.is_empty())
    }

    pub fn is_sorted(&self) -> bool {
        !self.query.is_in_order() && !self.matches.is_pending()
    }

    pub fn show_all(&mut self) {
        (self.query, self.followed) = Default::default();
    }

    pub fn keep_order(&mut self, shared: &mut Shared) {
        if let Some((order, document)) = self.matches.value().zip(shared.writable()) {
            document.reorder(order.to_vec());
            (self.query.sort, self.query.is_reversed) = (Sort::Natural, false);
        }
    }

    pub fn back(&mut self, shared: &mut Shared) {
        match shared.document().selection().len() {
            0 | 1 => self.show_all(),
            _ => shared.step_level(0),
        }
    }

    pub fn select_all(&mut self, shared: &mut Shared) {
        let (listing, current) = (self.listing(shared), shared.document().current());
        shared.workspace.active_mut().select_many(listing.indices(0..listing.len()), current);
    }

    pub fn step(&mut self, shared: &mut Shared, direction: Direction, extends: bool) {
        let offset = direction.offset();
        self.leap(
            shared,
            offset.x as isize + offset.y as isize * self.columns.max(1) as isize,
            extends,
        );
    }

    pub fn leap(&mut self, shared: &mut Shared, offset: isize, extends: bool) {
        let listing = self.listing(shared);
        let place =
            listing.place(shared.document().current()).unwrap_or(0).saturating_add_signed(offset);
        if let Some(index) = listing.index(place.min(listing.len().saturating_sub(1))) {
            self.go_to(shared, index, extends);
        }
    }

    /// Selects a level, or everything from the anchor to it.
    fn go_to(&mut self, shared: &mut Shared, index: usize, extends: bool) {
        let (listing, document) = (self.listing(shared), shared.workspace.active_mut());
        let anchor = self.anchor.filter(|anchor| document.selection().contains(anchor));
        let anchor = if extends { anchor.unwrap_or(document.current()) } else { index };
        let (a, b) = listing.place(anchor).zip(listing.place(index)).unwrap_or_default();
        document.select_many(listing.indices(a.min(b)..a.max(b) + 1), index);
        self.anchor = Some(anchor);
    }

    /// After the cards in view, what an order by difficulty still lacks, and then the curve's points.
    fn ask_for_ratings(&self, shared: &mut Shared, listing: &Listing) {
        let entries = shared.workspace.active().entries();
        let unrated = match self.query.sort {
            Sort::Difficulty => listing.len().saturating_sub(100)..listing.len(),
            _ => 0..0,
        };
        for index in listing.indices(unrated).chain(curve::plotted(entries.len())) {
            entries.get(index).map(|entry| shared.assessor.ask(entry));
        }
    }

    pub fn show(&mut self, ui: &mut Ui, shared: &mut Shared) -> Status {
        self.sidebar.show(ui, shared);
        widgets::side_panel(ui, "details", |ui| self.panel(ui, shared));
        self.toolbar(ui, shared);
        self.sync(shared);
        let (listing, count) = (self.listing(shared), shared.document().entries().len());
        CentralPanel::default().frame(canvas_frame(ui)).show(ui, |ui| {
            match (count, listing.len()) {
                (0, _) => no_levels(ui, shared),
                (_, 0) => widgets::empty_view(
                    ui,
                    Icon::Search,
                    "No level matches",
                    "Try other words, or another filter.",
                    |ui| {
                        if widgets::clicked(ui, None, "Show all levels") {
                            self.show_all();
                        }
                    },
                ),
                _ => self.grid(ui, shared, &listing),
            }
        });
        self.ask_for_ratings(shared, &listing);
        let mut summary = match listing.len() {
            _ if self.matches.is_pending() => "Searching…".to_owned(),
            shown if shown < count => format!("{shown} of {}", levels(count)),
            _ => levels(count),
        };
        if shared.assessor.is_working() {
            summary = format!("Rating… · {summary}");
        }
        if let selected @ 2.. = shared.document().selection().len() {
            summary += &format!(", {selected} selected");
        }
        let open = if shared.document().is_read_only() { "play" } else { "edit" };
        let hint = format!(
            "Double-click: {open} · Shift or Ctrl: select several · Drag: reorder, or copy to a collection"
        );
        Status { hint, summary, zoom: None }
    }
}
