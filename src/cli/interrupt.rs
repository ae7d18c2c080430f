//! Ctrl+C, for the subcommands that have results to keep.

use std::sync::OnceLock;

use crate::cancel::Cancel;

/// What shells report for a program that Ctrl+C ended.
pub const EXIT_CODE: u8 = 130;

static CANCEL: OnceLock<Cancel> = OnceLock::new();

/// From now on Ctrl+C, or a request to terminate, only sets the returned flag, so that the
/// subcommand can stop and write what it has. A second one ends the process.
pub fn catch() -> Cancel {
    CANCEL.get_or_init(install).clone()
}

pub fn has_happened() -> bool {
    CANCEL.get().is_some_and(Cancel::is_cancelled)
}

fn install() -> Cancel {
    let cancel = Cancel::default();
    let flag = cancel.clone();
    let handler = move || match flag.is_cancelled() {
        true => std::process::exit(EXIT_CODE.into()),
        false => flag.cancel(),
    };
    // The handler takes hang-ups too, which would undo `nohup`. The second form gives way to
    // signals that are being ignored, and they then act as on any program.
    let _ = match heeds_hang_up() {
        true => ctrlc::set_handler(handler),
        false => ctrlc::try_set_handler(handler),
    };
    cancel
}

/// False where the system does not tell.
fn heeds_hang_up() -> bool {
    let status = std::fs::read_to_string("/proc/self/status").unwrap_or_default();
    let ignored = status.lines().find_map(|line| line.strip_prefix("SigIgn:"));
    ignored.and_then(|mask| u128::from_str_radix(mask.trim(), 16).ok()).is_some_and(|m| m & 1 == 0)
}
