//! Levels from pictures that are pasted, dropped or opened.

use std::path::PathBuf;
use std::sync::Arc;

use egui::ColorImage;
use image::RgbaImage;

use super::desk::{Desk, TaskKind, then};
use super::picking::pick;
use crate::app::dialogs::{CaptureDialog, Contents, Pick, Shot};
use crate::app::kit::words::file_name;
use crate::capture::{DecodeError, PictureFile, check_limits};
use crate::puzzle::Level;

pub fn pick_picture(desk: &mut Desk) {
    pick(desk, Pick::file("Open a picture of a level", Contents::Picture), open_picture);
}

pub fn open_picture(desk: &mut Desk, path: PathBuf) {
    let title = path.file_stem().unwrap_or_default().to_string_lossy().into_owned();
    read(desk, file_name(&path), title, move || PictureFile::open(&path)?.decode());
}

pub fn paste_picture(desk: &mut Desk, pasted: Arc<ColorImage>) {
    read(desk, "the pasted picture".into(), String::new(), move || {
        let [width, height] = pasted.size.map(|side| u32::try_from(side).unwrap_or(u32::MAX));
        check_limits(width, height)?;
        let bytes = pasted.pixels.iter().flat_map(|pixel| pixel.to_srgba_unmultiplied()).collect();
        Ok(RgbaImage::from_raw(width, height, bytes).unwrap_or_default())
    });
}

fn read(
    desk: &mut Desk,
    name: String,
    title: String,
    decode: impl FnOnce() -> Result<RgbaImage, DecodeError> + Send + 'static,
) {
    let ctx = desk.shared.ctx.clone();
    desk.start(TaskKind::Plain, format!("Reading {name}"), move |worker| {
        let shot = decode().map(|image| Shot::read(&ctx, image, &worker.cancel));
        then(move |desk| match shot {
            Ok(shot) => desk.ask(CaptureDialog::new(shot), move |desk, board| {
                desk.library.show_all();
                desk.shared.add_level(Level { title, ..board.into() });
            }),
            Err(error) => desk.shared.toasts.refusal(format!("Cannot read {name}: {error}")),
        })
    });
}
