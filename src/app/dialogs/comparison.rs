//! An earlier version of the level beside the present board.

use egui::{Frame, RichText, Ui, vec2};

use super::{Dialog, buttons, is_confirmed};
use crate::analysis::counted;
use crate::app::kit::board::{BoardView, Framing, Tiles};
use crate::app::kit::icons::Icon;
use crate::app::kit::theme::{Palette, RADIUS};
use crate::app::kit::widgets;
use crate::app::kit::words::cost;
use crate::app::state::Shared;
use crate::design::Assessment;
use crate::document::LevelVersion;
use crate::puzzle::{Canvas, Region, Square};

pub struct Comparison(pub LevelVersion);

#[derive(Clone, Copy)]
pub enum Revival {
    GoBack,
    NewLevel,
}

/// A board with these squares marked, framed as the other one is.
fn picture(
    ui: &mut Ui,
    shared: &mut Shared,
    canvas: &Canvas,
    bounds: Option<Region>,
    changed: &[Square],
) {
    Frame::new().fill(Palette::of(ui).canvas).corner_radius(RADIUS).show(ui, |ui| {
        ui.allocate_ui(vec2(ui.available_width(), 280.0), |ui| {
            let framing = Framing { bounds, margin: 0.4, smallest_tile: 0.1 };
            let view = BoardView::still(ui, framing);
            let mut tiles = Tiles::new(&mut shared.art, ui.ctx(), view.tile);
            tiles.board(&view, canvas.origin, &canvas.board.interior(), &canvas.board);
            tiles.paint(&view.painter);
            changed.iter().for_each(|&square| view.ring(square));
        });
    });
}

fn figures(ui: &mut Ui, title: &str, verdict: String, version: Option<&LevelVersion>) {
    ui.spacing_mut().item_spacing.y = 2.0;
    widgets::section(ui, title);
    ui.label(RichText::new(verdict).size(16.0));
    if let Some(LevelVersion { metrics, .. }) = version {
        widgets::weak(
            ui,
            format!(
                "{}, {}",
                cost(*metrics),
                counted(metrics.box_changes, "box change", "box changes")
            ),
        );
    }
}

impl Dialog for Comparison {
    type Answer = Revival;

    fn title(&self) -> String {
        "Compare versions".to_owned()
    }

    fn width(&self) -> f32 {
        700.0
    }

    fn show(&mut self, ui: &mut Ui, shared: &mut Shared) -> Option<Revival> {
        let Some(entry) = shared.entry() else {
            ui.close();
            return None;
        };
        let (old, new) = (self.0.canvas(), entry.canvas());
        let corners =
            [&old, &new].into_iter().filter_map(Canvas::bounds).flat_map(|b| [b.min, b.max]);
        let bounds = Region::around(corners);
        let squares = bounds.into_iter().flat_map(Region::squares);
        let changed: Vec<_> = squares.filter(|&square| old.at(square) != new.at(square)).collect();
        let present =
            shared.versions.of(entry.id).iter().find(|version| version.is_of(&entry)).cloned();
        let verdict =
            shared.assessor.ask(&entry).map_or("Has errors".to_owned(), |known| known.to_string());
        ui.columns_const(|[left, right]| {
            picture(left, shared, &old, bounds, &changed);
            figures(left, "Then", Assessment::Solvable(self.0.grade).to_string(), Some(&self.0));
            picture(right, shared, &new, bounds, &changed);
            figures(right, "Now", verdict, present.as_ref());
        });
        let can_go_back = !self.0.is_of(&entry);
        let mut answer = (can_go_back && is_confirmed(ui)).then_some(Revival::GoBack);
        buttons(ui, "Close", |ui| {
            if ui
                .add_enabled(can_go_back, widgets::primary(ui, Some(Icon::Undo), "Go back to it"))
                .clicked()
            {
                answer = Some(Revival::GoBack);
            }
            if widgets::clicked(ui, Some(Icon::Add), "Make it a new level") {
                answer = Some(Revival::NewLevel);
            }
        });
        answer
    }
}
