//! The text of a level or a collection, and a level's saved games, as every view shows them.

use std::sync::Arc;

use egui::{Align, Frame, Id, Label, Layout, Response, RichText, Ui, vec2};

use crate::app::kit::fields::{Contents, FocusRequest, MOST_PASTED, Typing};
use crate::app::kit::icons::Icon;
use crate::app::kit::jobs::{Derived, Job};
use crate::app::kit::theme::{Palette, RADIUS};
use crate::app::kit::widgets;
use crate::app::kit::words::cost;
use crate::app::state::{Request, Shared};
use crate::document::{Entry, Gesture, Header, as_name, excerpt};
use crate::puzzle::{Level, Metrics, Mode};

/// Of a level's snapshots, each of which costs every frame some time.
const MOST_LISTED: usize = 200;

#[derive(Default)]
pub struct Details {
    typing: Typing,
    /// For the level's title.
    pub renaming: FocusRequest,
    /// For each snapshot, its metrics and whether it solves.
    replays: Derived<Version, Vec<(Metrics, bool)>>,
}

/// Equal for entries whose snapshots replay alike.
pub struct Version(pub Arc<Entry>);

impl PartialEq for Version {
    fn eq(&self, other: &Self) -> bool {
        self.0.revision == other.0.revision
            && (Arc::ptr_eq(&self.0, &other.0) || self.0.level.snapshots == other.0.level.snapshots)
    }
}

impl Details {
    /// Title, author and notes. Returns the title's field, and a gesture if they have changed.
    fn fields(
        &mut self,
        ui: &mut Ui,
        (kind, id): (&str, Id),
        texts: &mut [Contents; 3],
        inherited: &str,
    ) -> (Response, Option<Gesture>) {
        let is_cut = texts.iter().any(|text| matches!(text, Contents::Excerpt(_)));
        let [title, author, notes] = texts;
        let author_hint = as_name(if inherited.is_empty() { "Author" } else { inherited });
        let title = title
            .show(|text| ui.add(widgets::text_field(text).hint_text("Title").id(id.with("title"))));
        let author = author.show(|text| {
            ui.add(widgets::text_field(text).hint_text(author_hint).id(id.with("author")))
        });
        let scroll =
            egui::ScrollArea::vertical().id_salt(id).max_height(84.0).min_scrolled_height(84.0);
        // The frame stays while the text scrolls in it.
        let has_focus = ui.memory(|memory| memory.has_focus(id.with("notes")));
        let stroke =
            if has_focus { ui.visuals().selection.stroke } else { ui.visuals().window_stroke };
        let frame = Frame::new()
            .fill(Palette::of(ui).canvas)
            .stroke(stroke)
            .corner_radius(RADIUS)
            .inner_margin(vec2(6.0, 4.0));
        let notes = notes.show(|text| {
            let area = widgets::text_area(text, 2).hint_text("Notes").id(id.with("notes"));
            frame.show(ui, |ui| scroll.show(ui, |ui| ui.add(area.frame(Frame::NONE))).inner).inner
        });
        if is_cut {
            widgets::weak(
                ui,
                "Some text is too long to show whole or to edit here. All of it is kept.",
            );
        }
        let mut gesture = None;
        for (name, field) in [("title", title.clone()), ("author", author), ("notes", notes)] {
            gesture =
                gesture.or(self.typing.gesture(&field.accessible_name(format!("{kind} {name}"))));
        }
        (title, gesture)
    }

    pub fn level_text(&mut self, ui: &mut Ui, shared: &mut Shared, entry: &Entry) {
        let old = &entry.level;
        let mut texts = [&old.title, &old.author, &old.notes].map(|text| Contents::of(text));
        let owner = ("Level", Id::unique(entry.id));
        let (field, gesture) =
            self.fields(ui, owner, &mut texts, &shared.document().header().author);
        if self.renaming.is_pending(ui.ctx()) {
            self.renaming.serve(&field, 0..old.title.chars().take(MOST_PASTED).count());
            field.scroll_to_me(None);
        }
        if let Some(gesture) = gesture
            && let Some(document) = shared.writable()
        {
            let [title, author, notes] = texts;
            let (title, author, notes) =
                (title.or(&old.title), author.or(&old.author), notes.or(&old.notes));
            let level = Level { title, author, notes, ..Level::clone(old) };
            document.set_level("typing", level, entry.origin, Some(gesture));
            ui.ctx().request_repaint();
        }
    }

    pub fn collection_text(&mut self, ui: &mut Ui, shared: &mut Shared) {
        let Header { title, author, notes } = shared.document().header();
        let mut texts = [title, author, notes].map(|text| Contents::of(text));
        let owner = ("Collection", Id::unique(shared.document().id()));
        if let (_, Some(gesture)) = self.fields(ui, owner, &mut texts, "")
            && let Some(document) = shared.writable()
        {
            let ([title, author, notes], old) = (texts, document.header());
            let (title, author, notes) =
                (title.or(&old.title), author.or(&old.author), notes.or(&old.notes));
            document.set_header(Header { title, author, notes }, Some(gesture));
            ui.ctx().request_repaint();
        }
    }

    /// The solutions and saved games that are stored with the level.
    pub fn snapshots(&mut self, ui: &mut Ui, shared: &mut Shared, entry: &Arc<Entry>) {
        if entry.level.snapshots.is_empty() {
            return;
        }
        self.replays.update(Version(Arc::clone(entry)), || {
            let level = Arc::clone(&entry.level);
            Job::spawn(ui.ctx(), move |_| {
                let replays = level.snapshots.iter().zip(level.replays());
                // An outdated solution counts as it did on the board that it solved.
                let moves = replays.map(|(snapshot, replay)| match snapshot.is_outdated() {
                    true => (snapshot.moves.metrics(), false),
                    false => (replay.metrics(), replay.solves),
                });
                moves.collect()
            })
        });
        widgets::section(ui, "Stored with the level");
        let (palette, replays) =
            (Palette::of(ui), self.replays.value().map_or(&[][..], Vec::as_slice));
        for (index, (snapshot, &(metrics, solves))) in
            entry.level.snapshots.iter().zip(replays).enumerate().take(MOST_LISTED)
        {
            let (icon, colour, kind) = match (solves, snapshot.moves.mode) {
                _ if snapshot.is_outdated() => (Icon::Warning, palette.warning, "No longer solves"),
                (true, Mode::Forward) => (Icon::Check, palette.accent, "Solution"),
                (true, Mode::Reverse) => (Icon::Reverse, palette.accent, "Reverse solution"),
                (false, _) => (Icon::Snapshot, palette.weak, "Saved game, not a solution"),
            };
            let (title, notes) = snapshot.former_text();
            let (title, notes) = (as_name(title), excerpt(notes, 2000));
            let title = &match &*title {
                "" => kind.to_owned(),
                _ if snapshot.is_outdated() => format!("Outdated: {title}"),
                _ => title.to_owned(),
            };
            let buttons = [(Icon::Play, "Watch"), (Icon::Delete, "Remove")];
            let buttons = &buttons[..if shared.document().is_read_only() { 1 } else { 2 }];
            let tip = format!("{kind}\n{notes}");
            match game_row(ui, (icon, colour), title, metrics, &tip, buttons) {
                Some(0) => {
                    let (moves, mark) = (snapshot.moves.clone(), snapshot.mark);
                    shared.send(Request::Watch { moves, mark });
                }
                Some(_) => {
                    shared.change_level("remove moves", |level| _ = level.snapshots.remove(index));
                    shared.offer_undo(format!("Removed “{title}” from the level."));
                }
                None => {}
            }
        }
        if replays.len() > MOST_LISTED {
            widgets::weak(ui, format!("… and {} more", replays.len() - MOST_LISTED));
        }
    }
}

/// A saved game with its buttons. Returns the index of the one that was clicked.
pub fn game_row(
    ui: &mut Ui,
    (icon, colour): (Icon, egui::Color32),
    title: &str,
    metrics: Metrics,
    tip: &str,
    buttons: &[(Icon, &str)],
) -> Option<usize> {
    let size = vec2(ui.available_width(), 30.0);
    let row = ui.allocate_ui_with_layout(size, Layout::right_to_left(Align::Center), |ui| {
        ui.spacing_mut().item_spacing = egui::Vec2::ZERO;
        let mut clicked = None;
        for (index, &(icon, verb)) in buttons.iter().enumerate().rev() {
            let button = widgets::bare_icon_button(ui, icon, &format!("{verb}: {title}"), None);
            clicked = clicked.or(button.on_hover_text(verb).clicked().then_some(index));
        }
        ui.with_layout(Layout::left_to_right(Align::Center), |ui| {
            ui.add(icon.image(ui.ctx(), 16.0, colour));
            ui.add_space(6.0);
            let text = ui.vertical(|ui| {
                ui.add(
                    Label::new(RichText::new(title).size(13.0))
                        .truncate()
                        .show_tooltip_when_elided(false),
                );
                ui.add(Label::new(RichText::new(cost(metrics)).small().weak()).truncate());
            });
            text.response.on_hover_text(format!("{title}\n{tip}").trim_end());
        });
        clicked
    });
    row.inner
}
