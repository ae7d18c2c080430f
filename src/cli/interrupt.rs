//! Ctrl+C, for the subcommands that have results to keep.

use std::sync::OnceLock;

use signal_hook::consts::{SIGINT, SIGTERM};
use signal_hook::flag;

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

/// A signal that cannot be caught acts as on any program.
fn install() -> Cancel {
    let cancel = Cancel::default();
    for signal in [SIGINT, SIGTERM] {
        // In this order, so that the first one finds the flag still clear.
        let _ = flag::register_conditional_shutdown(signal, EXIT_CODE.into(), cancel.flag());
        let _ = flag::register(signal, cancel.flag());
    }
    #[cfg(unix)]
    if heeds_hang_up() {
        let _ = flag::register(signal_hook::consts::SIGHUP, cancel.flag());
    }
    cancel
}

/// False under `nohup`, and where the system does not tell.
#[cfg(unix)]
fn heeds_hang_up() -> bool {
    let status = std::fs::read_to_string("/proc/self/status").unwrap_or_default();
    let ignored = status.lines().find_map(|line| line.strip_prefix("SigIgn:"));
    ignored.and_then(|mask| u128::from_str_radix(mask.trim(), 16).ok()).is_some_and(|m| m & 1 == 0)
}
