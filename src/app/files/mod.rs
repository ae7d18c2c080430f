//! The life of a collection's file, and the questions that it raises.

mod closing;
mod opening;
mod outside;
mod saving;

use std::path::Path;

pub fn file_name(path: &Path) -> String {
    path.file_name().unwrap_or(path.as_os_str()).to_string_lossy().into_owned()
}
