//! Phrases that many parts of the window use.

use std::path::Path;

use egui::{Context, Modifiers};

use crate::analysis::counted;
use crate::puzzle::Metrics;

pub fn levels(count: usize) -> String {
    counted(count, "level", "levels")
}

/// "46 moves, 10 pushes".
pub fn cost(metrics: Metrics) -> String {
    format!(
        "{}, {}",
        counted(metrics.moves, "move", "moves"),
        counted(metrics.pushes, "push", "pushes")
    )
}

pub fn file_name(path: &Path) -> String {
    path.file_name().unwrap_or(path.as_os_str()).to_string_lossy().into_owned()
}

/// A hint with the keys as this system names them: Cmd and Option on a Mac.
pub fn with_own_keys(ctx: &Context, hint: &str) -> String {
    let keys = [("Ctrl", Modifiers::COMMAND), ("Alt", Modifiers::ALT)];
    keys.iter()
        .fold(hint.to_owned(), |hint, &(name, key)| hint.replace(name, &ctx.format_modifiers(key)))
}
