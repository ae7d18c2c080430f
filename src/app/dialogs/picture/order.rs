//! Drawing a picture and writing its file, in the background.

use std::error::Error;
use std::path::PathBuf;
use std::sync::Arc;
use std::time::Duration;

use crate::app::batch::limits;
use crate::app::files::file_name;
use crate::app::shell::{Shell, TaskKind, then};
use crate::puzzle::{Collection, Level, Metric, Moves};
use crate::render::{self, Skin};
use crate::solver::{self, Aim, Limits, Verdict};
use crate::store;

pub enum Subject {
    Level(Arc<Level>),
    Sheet(Collection),
    /// Without moves, the solver looks for some.
    Animation(Arc<Level>, Option<Moves>),
}

pub fn save(shell: &mut Shell, subject: Subject, tile: u32, path: PathBuf) {
    let (skin, name) = (shell.art.skin().clone(), file_name(&path));
    let time = Duration::from_secs(shell.settings.solver_seconds.into());
    shell.start(TaskKind::Long, format!("Drawing {name}"), move |worker| {
        let limits = limits(time, &worker.cancel);
        let bytes = subject.draw(&skin, tile, &limits, &|share| worker.set_progress(share));
        if worker.cancel.is_cancelled() {
            return then(|app| app.shell.toasts.note("Stopped. No picture was saved."));
        }
        let saved = bytes.and_then(|bytes| Ok(store::write_atomically(&path, &bytes)?));
        then(move |app| match saved {
            Ok(()) => app.shell.toasts.success(format!("Saved {name}")),
            Err(error) => app.shell.toasts.error(format!("Cannot save {name}: {error}")),
        })
    });
}

impl Subject {
    /// The bytes of the file.
    fn draw(
        self,
        skin: &Skin,
        tile: u32,
        limits: &Limits,
        progress: &dyn Fn(f32),
    ) -> Result<Vec<u8>, Box<dyn Error + Send + Sync>> {
        let cancel = &limits.cancel;
        Ok(match self {
            Self::Level(level) => render::png(&render::picture(&level.board, skin, tile)?)?,
            Self::Sheet(levels) => {
                render::png(&render::contact_sheet(&levels, skin, tile, cancel, progress)?)?
            }
            Self::Animation(level, moves) => {
                let moves = moves.or_else(|| solution(&level, limits));
                let moves = moves.ok_or("the solver found no solution to show")?;
                render::animation(&level.board, &moves, skin, tile, cancel, progress)?
            }
        })
    }
}

fn solution(level: &Level, limits: &Limits) -> Option<Moves> {
    let Verdict::Solved { moves, .. } = solver::solve_level(level, Aim::Any, limits) else {
        return None;
    };
    let briefly = Limits { time: limits.time / 10, ..limits.clone() };
    Some(solver::optimize(&level.board, &moves, Metric::Moves, &briefly))
}
