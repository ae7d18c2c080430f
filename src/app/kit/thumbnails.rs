//! Small pictures of levels, made in the background.

use std::collections::HashMap;
use std::sync::Arc;

use egui::emath::GuiRounding as _;
use egui::{Context, Image, Rect, TextureHandle, Ui, vec2};

use super::icons::upload;
use super::jobs::{Job, finished};
use crate::document::{Entry, LevelId};
use crate::render::{self, Skin};

/// A level, and the width in pixels of the slot that it is shown in.
type Key = (LevelId, u32);

struct Thumbnail {
    /// The version that it shows. Its facts are known.
    entry: Arc<Entry>,
    texture: TextureHandle,
    last_used: u64,
}

/// Keeps those on screen and a bounded number of others. A level that has changed shows its old
/// picture until the new one is ready, so that nothing flickers while it is drawn on.
#[derive(Default)]
pub struct Thumbnails {
    cache: HashMap<Key, Thumbnail>,
    /// Each with its picture's longer side.
    wanted: Vec<(Key, Arc<Entry>, u32)>,
    job: Option<Job<Vec<(Key, Thumbnail)>>>,
    frame: u64,
}

impl Thumbnails {
    const MOST_KEPT: usize = 400;
    /// Few enough to upload within a frame.
    const BATCH: usize = 32;

    /// Paints the level in the middle of `rect`. Returns the entry that the picture is of, which may
    /// be an older one. Its facts are known.
    pub fn paint(&mut self, ui: &Ui, entry: &Arc<Entry>, rect: Rect) -> Option<Arc<Entry>> {
        self.place(ui, entry, rect).map(|(shown, _)| shown)
    }

    /// Like `paint`, and also tells where the board lies.
    pub fn place(&mut self, ui: &Ui, entry: &Arc<Entry>, rect: Rect) -> Option<(Arc<Entry>, Rect)> {
        let (scale, board) = (ui.pixels_per_point(), &entry.level.board);
        let key = (entry.id, (rect.width() * scale).round() as u32);
        // During a stroke the old picture will do, and the time is better spent on the board.
        let is_stale = |known: &Thumbnail| {
            !Arc::ptr_eq(&known.entry, entry) && !ui.input(|input| input.pointer.any_down())
        };
        if self.cache.get(&key).is_none_or(is_stale) {
            let tile = (rect.size() / vec2(board.width() as f32, board.height() as f32))
                .min_elem()
                .min(22.0);
            let side = (tile * board.width().max(board.height()) as f32 * scale).max(1.0) as u32;
            self.wanted.push((key, Arc::clone(entry), side));
        }
        let thumbnail = self.cache.get_mut(&key)?;
        thumbnail.last_used = self.frame;
        let size = thumbnail.texture.size_vec2() / scale;
        let corner = (rect.center() - size / 2.0).round_to_pixels(scale);
        let picture = Rect::from_min_size(corner, size);
        Image::new((thumbnail.texture.id(), size)).paint_at(ui, picture);
        Some((Arc::clone(&thumbnail.entry), picture))
    }

    pub fn end_frame(&mut self, ctx: &Context, skin: &Skin) {
        let mut wanted = std::mem::take(&mut self.wanted);
        if let Some(made) = finished(&mut self.job) {
            wanted.retain(|(key, entry, _)| {
                !made.iter().any(|(k, new)| k == key && Arc::ptr_eq(&new.entry, entry))
            });
            self.cache.extend(made);
            ctx.request_repaint();
        }
        if self.job.is_none() && !wanted.is_empty() {
            wanted.truncate(Self::BATCH);
            let (uploader, skin, last_used) = (ctx.clone(), skin.clone(), self.frame);
            let make = move |(key, entry, side): (Key, Arc<Entry>, u32)| {
                entry.facts();
                let texture =
                    upload(&uploader, &render::thumbnail(&entry.level.board, &skin, side));
                (key, Thumbnail { entry, texture, last_used })
            };
            self.job = Some(Job::spawn(ctx, move |_| wanted.into_iter().map(make).collect()));
        }
        if self.cache.len() > Self::MOST_KEPT {
            let mut ages: Vec<_> =
                self.cache.values().map(|thumbnail| thumbnail.last_used).collect();
            let too_old = *ages.select_nth_unstable(Self::BATCH).1;
            self.cache
                .retain(|_, known| known.last_used > too_old || known.last_used == self.frame);
        }
        self.frame += 1;
    }
}
