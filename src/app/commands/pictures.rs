//! Drawing a picture and writing its file, in the background.

use std::error::Error;
use std::path::PathBuf;
use std::time::Duration;

use super::clipboard::copy_picture;
use super::desk::{Desk, TaskKind, then};
use super::picking;
use crate::app::dialogs::{Picture, PictureOrder, Subject};
use crate::app::kit::jobs::limits;
use crate::app::kit::words::file_name;
use crate::puzzle::{Level, Metric, Moves};
use crate::render::{self, Skin};
use crate::solver::{self, Aim, Limits, Verdict};
use crate::store;

pub fn ask(desk: &mut Desk) {
    desk.attend(Picture::default(), |desk, order| match order {
        PictureOrder::Copy { tile } => copy_picture(desk, tile),
        PictureOrder::Save { pick, subject, tile } => {
            picking::pick(desk, pick, move |desk, path| {
                desk.close_dialog(Picture::TITLE);
                save(desk, subject, tile, path);
            })
        }
    });
}

fn save(desk: &mut Desk, subject: Subject, tile: u32, path: PathBuf) {
    let (skin, name) = (desk.shared.art.skin().clone(), file_name(&path));
    let time = Duration::from_secs(desk.shared.settings.solver_seconds.into());
    desk.start(TaskKind::Long, format!("Drawing {name}"), move |worker| {
        let limits = limits(time, &worker.cancel);
        let bytes = draw(subject, &skin, tile, &limits, &|share| worker.set_progress(share));
        if worker.cancel.is_cancelled() {
            return then(|desk| desk.shared.toasts.note("Stopped. No picture was saved."));
        }
        let saved = bytes.and_then(|bytes| Ok(store::write_atomically(&path, &bytes)?));
        then(move |desk| match saved {
            Ok(()) => desk.shared.toasts.success(format!("Saved {name}")),
            Err(error) => desk.shared.toasts.error(format!("Cannot save {name}: {error}")),
        })
    });
}

/// The bytes of the file.
fn draw(
    subject: Subject,
    skin: &Skin,
    tile: u32,
    limits: &Limits,
    progress: &dyn Fn(f32),
) -> Result<Vec<u8>, Box<dyn Error + Send + Sync>> {
    let cancel = &limits.cancel;
    Ok(match subject {
        Subject::Level(level) => render::png(&render::picture(&level.board, skin, tile)?)?,
        Subject::Sheet(levels) => {
            render::png(&render::contact_sheet(&levels, skin, tile, cancel, progress)?)?
        }
        Subject::Animation(level, moves) => {
            let moves = moves.or_else(|| solution(&level, limits));
            let moves = moves.ok_or("the solver found no solution to show")?;
            render::animation(&level.board, &moves, skin, tile, cancel, progress)?
        }
    })
}

fn solution(level: &Level, limits: &Limits) -> Option<Moves> {
    let Verdict::Solved { moves, .. } = solver::solve_level(level, Aim::Any, limits) else {
        return None;
    };
    let briefly = Limits { time: limits.time / 10, ..limits.clone() };
    Some(solver::optimize(&level.board, &moves, Metric::Moves, &briefly))
}
