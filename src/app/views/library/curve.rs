//! The collection's difficulty from its first level to its last, as a small plot.

use egui::{Align2, CursorIcon, Pos2, Sense, Stroke, Ui, pos2, remap, vec2};

use crate::app::kit::icons::Icon;
use crate::app::kit::theme::{Palette, RADIUS};
use crate::app::kit::widgets;
use crate::app::state::Shared;
use crate::design::Assessment;

const HEIGHT: f32 = 84.0;
const MOST_POINTS: usize = 200;

/// The indices of the levels that get a point: all, or in a large collection an even sample.
pub fn plotted(count: usize) -> impl Iterator<Item = usize> {
    (0..count).step_by(count.div_ceil(MOST_POINTS).max(1))
}

struct Point {
    index: usize,
    at: Pos2,
    assessment: Assessment,
}

/// Returns the index of the level whose point was clicked.
pub fn show(ui: &mut Ui, shared: &Shared) -> Option<usize> {
    let (document, palette) = (shared.document(), Palette::of(ui));
    let count = Some(document.entries().len()).filter(|&count| count > 1)?;
    let (rect, response) = ui.allocate_exact_size(vec2(ui.available_width(), HEIGHT), Sense::CLICK);
    widgets::describe(&response, "Difficulty curve", None);
    let (painter, plot) =
        (ui.painter(), rect.shrink2(vec2(9.0, 10.0)).with_min_x(rect.left() + 26.0));
    let x = |index: usize| remap(index as f32, 0.0..=(count - 1) as f32, plot.x_range());
    let y = |difficulty: f32| remap(difficulty, 1.0..=10.0, plot.bottom()..=plot.top());
    painter.rect_filled(rect, RADIUS, palette.canvas);
    for mark in [1.0, 5.0, 10.0] {
        painter.hline(plot.x_range(), y(mark), (1.0, palette.line));
        let at = (pos2(plot.left() - 7.0, y(mark)), Align2::RIGHT_CENTER);
        widgets::paint_line(ui, at, 20.0, &mark.to_string(), |text| text.size(10.0).weak());
    }
    painter.vline(x(document.current()), rect.shrink(4.0).y_range(), (3.0, palette.tint));

    let point = |index: usize| {
        let facts = document.entries()[index].known_facts()?;
        let assessment = facts.assessment(shared.assessor.verdicts.of(facts.key))?;
        let height = match assessment {
            Assessment::Unsolvable => 1.0,
            _ => assessment.grade()?.difficulty,
        };
        Some(Point { index, at: pos2(x(index), y(height)), assessment })
    };
    let points: Vec<_> = plotted(count).filter_map(point).collect();
    if points.is_empty() {
        let text = if shared.assessor.is_working() {
            "Rating the levels…"
        } else {
            "No level is rated yet"
        };
        widgets::paint_line(
            ui,
            (pos2(plot.center().x, y(7.5)), Align2::CENTER_CENTER),
            plot.width(),
            text,
            |text| text.small().weak(),
        );
    }
    let rated: Vec<_> = points.iter().filter(|point| point.assessment.grade().is_some()).collect();
    for pair in rated.windows(2) {
        painter.line_segment([pair[0].at, pair[1].at], (1.0, palette.accent.gamma_multiply(0.45)));
    }
    let radius = (plot.width() / count as f32 * 0.45).clamp(1.2, 3.0);
    for point in &points {
        match point.assessment.grade() {
            Some(grade) if grade.is_estimate => {
                _ = painter.circle(point.at, radius, palette.canvas, (1.0, palette.accent))
            }
            Some(_) => _ = painter.circle_filled(point.at, radius, palette.accent),
            None => widgets::paint_icon(ui, Icon::Close, point.at, 11.0, palette.error),
        }
    }

    let pointer = response.hover_pos()?;
    // Sideways counts for more, so that sweeping along the plot visits each level.
    let distance = |point: &&Point| ((point.at - pointer) * vec2(4.0, 1.0)).length_sq();
    let nearest = points.iter().min_by(|a, b| distance(a).total_cmp(&distance(b)))?;
    painter.circle_stroke(nearest.at, radius + 3.0, Stroke::new(1.5, palette.text));
    let name = document.entries()[nearest.index].name(nearest.index);
    let tip = format!("{}. {name}\n{}", nearest.index + 1, nearest.assessment);
    response
        .on_hover_cursor(CursorIcon::PointingHand)
        .on_hover_text(tip)
        .clicked()
        .then_some(nearest.index)
}
