//! Exporting a level, a collection or a solution as a picture.

use std::path::PathBuf;
use std::time::Duration;

use egui::{Slider, Ui};

use super::{Dialog, Pick, buttons, is_confirmed};
use crate::app::files::file_name;
use crate::app::icons::Icon;

use crate::app::batch::limits;
use crate::app::shell::{Shell, TaskKind, then};
use crate::app::theme::{Palette, RADIUS};
use crate::app::widgets;
use crate::puzzle::{Metric, Moves};
use crate::solver::{self, Aim, Limits, Verdict};
use crate::{render, store};

#[derive(Clone, Copy, PartialEq, Eq)]
enum Kind {
    Level,
    Sheet,
    Animation,
}

pub struct Picture {
    kind: Kind,
    tile: u32,
    /// The shortest solution, stored or the player's own. Looked for once.
    solution: std::cell::OnceCell<Option<Moves>>,
}

impl Default for Picture {
    fn default() -> Self {
        Self { kind: Kind::Level, tile: Self::TILE, solution: Default::default() }
    }
}

impl Picture {
    pub const TILE: u32 = 40;
}

impl Dialog for Picture {
    fn title(&self) -> String {
        "Export picture".to_owned()
    }

    fn show(&mut self, ui: &mut Ui, shell: &mut Shell) {
        let Some(entry) = shell.entry() else { return ui.close() };
        let solution = self.solution.get_or_init(|| {
            entry
                .level
                .solutions()
                .chain(shell.progress.solutions(&entry.level))
                .min_by_key(Moves::len)
        });
        let kinds = [
            (Kind::Level, "This level"),
            (Kind::Sheet, "Contact sheet"),
            (Kind::Animation, "Animated solution"),
        ];
        widgets::segments(ui, &mut self.kind, &kinds);
        let (rect, _) =
            ui.allocate_exact_size(egui::vec2(ui.available_width(), 180.0), egui::Sense::hover());
        ui.painter().rect_filled(rect, RADIUS, Palette::of(ui).canvas);
        let is_selection = shell.document().selection().len() > 1;
        if self.kind == Kind::Sheet {
            let document = shell.document();
            let shown: Vec<_> = if is_selection {
                document.selected().take(8).cloned().collect()
            } else {
                document.entries().iter().take(8).cloned().collect()
            };
            for (place, entry) in (0..).zip(shown) {
                let cell = rect.size() / egui::vec2(4.0, 2.0);
                let corner = rect.min + cell * egui::vec2((place % 4) as f32, (place / 4) as f32);
                shell.thumbnails.paint(
                    ui,
                    &entry,
                    egui::Rect::from_min_size(corner, cell).shrink(8.0),
                );
            }
        } else {
            shell.thumbnails.paint(ui, &entry, rect.shrink(10.0));
        }
        let board = &entry.level.board;
        let size = format!(
            "{}×{} pixels",
            board.width() as u32 * self.tile,
            board.height() as u32 * self.tile
        );
        widgets::weak(
            ui,
            match (self.kind, solution) {
                (Kind::Level, _) => format!("A PNG of {size}."),
                (Kind::Sheet, _) if is_selection => {
                    "A PNG of the selected levels, numbered and titled.".to_owned()
                }
                (Kind::Sheet, _) => "A PNG of every level, numbered and titled.".to_owned(),
                (Kind::Animation, Some(moves)) => {
                    format!("A GIF of {size} that plays {} moves.", moves.len())
                }
                (Kind::Animation, None) => {
                    format!("A GIF of {size}. The solver will look for a solution.")
                }
            },
        );
        ui.add(Slider::new(&mut self.tile, 8..=128).text("Pixels a square"));
        let is_ready = !shell.is_running(TaskKind::Long);
        let (kind, tile, mut saves) = (self.kind, self.tile, is_confirmed(ui) && is_ready);
        buttons(ui, "Cancel", |ui| {
            saves |= ui
                .add_enabled(is_ready, widgets::primary(ui, Some(Icon::Save), "Save to a file…"))
                .clicked();
            if kind == Kind::Level && widgets::clicked(ui, Some(Icon::Copy), "Copy") {
                shell.copy_picture(tile);
                ui.close();
            }
        });
        if !saves {
            return;
        }
        let (document, skin, moves) =
            (shell.document(), shell.art.skin().clone(), solution.clone());
        let time = Duration::from_secs(shell.settings.solver_seconds.into());
        let (title, name) = ("Save the picture", entry.name(document.current()));
        let (pick, collection) = match kind {
            Kind::Level => (Pick::save_named(title, &name, "png"), Default::default()),
            Kind::Animation => (Pick::save_named(title, &name, "gif"), Default::default()),
            Kind::Sheet if is_selection => (
                Pick::save(title, document, "png"),
                document.header().with_levels(shell.selected_levels().levels),
            ),
            Kind::Sheet => (Pick::save(title, document, "png"), document.collection()),
        };
        shell.pick(pick, move |app, path: PathBuf| {
            app.shell.start(
                TaskKind::Long,
                format!("Drawing {}", file_name(&path)),
                move |worker| {
                    let (board, progress) =
                        (&entry.level.board, |share| worker.set_progress(share));
                    let moves = moves.or_else(|| {
                        let limits =
                            (kind == Kind::Animation).then(|| limits(time, &worker.cancel))?;
                        let Verdict::Solved { moves, .. } =
                            solver::solve_level(&entry.level, Aim::Any, &limits)
                        else {
                            return None;
                        };
                        Some(solver::optimize(
                            board,
                            &moves,
                            Metric::Moves,
                            &Limits { time: time / 10, ..limits },
                        ))
                    });
                    let bytes = match kind {
                        Kind::Level => render::picture(board, &skin, tile)
                            .and_then(|image| render::png(&image)),
                        Kind::Sheet => render::contact_sheet(
                            &collection,
                            &skin,
                            tile,
                            &worker.cancel,
                            &progress,
                        )
                        .and_then(|image| render::png(&image)),
                        Kind::Animation => match moves {
                            Some(moves) => render::animation(
                                board,
                                &moves,
                                &skin,
                                tile,
                                &worker.cancel,
                                &progress,
                            ),
                            None => {
                                return then(|app| {
                                    app.shell
                                        .toasts
                                        .note("No solution was found, so no GIF was saved.")
                                });
                            }
                        },
                    };
                    if worker.cancel.is_cancelled() {
                        return then(|app| app.shell.toasts.note("Stopped. No picture was saved."));
                    }
                    let bytes = bytes.map_err(|error| error.to_string());
                    let saved = bytes.and_then(|bytes| {
                        store::write_atomically(&path, &bytes).map_err(|error| error.to_string())
                    });
                    then(move |app| match saved {
                        Ok(()) => app.shell.toasts.success(format!("Saved {}", file_name(&path))),
                        Err(error) => app
                            .shell
                            .toasts
                            .error(format!("Cannot save {}: {error}", file_name(&path))),
                    })
                },
            );
        });
        ui.close();
    }
}
