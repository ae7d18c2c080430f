//! SokoSave's `SCORES` file, which becomes notes on the mazes that it names.

use std::fmt;
use std::path::Path;
use std::sync::Arc;

use super::Loaded;
use super::decode::{Decoded, decode};
use super::text::append_line;

struct Score<'a> {
    maze: &'a str,
    moves: u64,
    pushes: u64,
    /// Seconds since 1970.
    time: u32,
    player: &'a str,
    remark: &'a str,
}

impl<'a> Score<'a> {
    fn parse(line: &'a str) -> Option<Self> {
        let mut fields = line.split('\t').map(str::trim);
        Some(Self {
            maze: fields.next()?,
            moves: fields.next()?.parse().ok()?,
            pushes: fields.next()?.parse().ok()?,
            time: fields.next()?.parse().ok()?,
            player: fields.next()?,
            remark: fields.next().unwrap_or_default(),
        })
    }
}

impl fmt::Display for Score<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { moves, pushes, player, remark, .. } = self;
        write!(f, "Score: {moves} moves, {pushes} pushes, {player}, {}", date(self.time))?;
        if remark.is_empty() { Ok(()) } else { write!(f, ", {remark}") }
    }
}

/// The day in UTC.
fn date(time: u32) -> String {
    let (mut year, mut month, mut day) = (1970, 1, time / 86_400);
    loop {
        let length = match month {
            2 if year % 4 == 0 && year != 2100 => 29,
            2 => 28,
            4 | 6 | 9 | 11 => 30,
            _ => 31,
        };
        if day < length {
            return format!("{year}-{month:02}-{:02}", day + 1);
        }
        (year, month, day) = (year + month / 12, month % 12 + 1, day - length);
    }
}

pub fn is_scores(text: &str) -> bool {
    text.trim_start().lines().next().and_then(Score::parse).is_some()
}

/// Adds what the bytes of a `SCORES` file say of the maze at `path`.
pub fn annotate(loaded: &mut Loaded, path: &Path, scores: &[u8]) {
    let Some(level) = loaded.collection.levels.first_mut().map(Arc::make_mut) else { return };
    if level.title.is_empty() {
        level.title = path.file_stem().unwrap_or_default().to_string_lossy().into_owned();
    }
    let Ok(Decoded { text, .. }) = decode(scores, None) else { return };
    for score in text.split(['\n', '\r']).filter_map(Score::parse) {
        if score.maze == level.title {
            append_line(&mut level.notes, &score.to_string());
        }
    }
}
