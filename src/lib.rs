//! Boxwright designs Sokoban levels, play-tests them and exports collections.
//!
//! The supported interfaces are [`run`], the command line and the files. The modules are private,
//! so that they stay free to change; `docs/architecture.md` describes them.

// Much of the core has the window as its only caller.
#![cfg_attr(not(feature = "gui"), allow(dead_code, unused_imports))]
#![cfg_attr(feature = "internals", allow(missing_docs))]

mod cancel;
mod puzzle;

mod analysis;

mod format;

mod solver;

mod design;

mod capture;

mod document;

mod store;

mod render;

mod cli;

#[cfg(feature = "gui")]
mod app;

#[cfg(test)]
mod floors;
#[cfg(test)]
mod starter_levels;

use std::process::ExitCode;

/// Runs the program with the process's arguments: a subcommand, or else the window.
pub fn run() -> ExitCode {
    #[cfg(feature = "gui")]
    let window = cli::Window { open: app::open_window, alert: app::alert };
    #[cfg(not(feature = "gui"))]
    let window = cli::Window::ELSEWHERE;
    cli::run(&window)
}

/// The crate's insides, for its own benchmarks. Any release may change them.
#[cfg(feature = "internals")]
#[doc(hidden)]
pub mod internals {
    pub use crate::analysis::*;
    #[cfg(feature = "gui")]
    pub use crate::app::App;
    pub use crate::cancel::*;
    pub use crate::capture::*;
    pub use crate::design::*;
    pub use crate::document::*;
    pub use crate::format::*;
    pub use crate::puzzle::*;
    pub use crate::render::in_own_skins;
    pub use crate::solver::*;
    pub use crate::store::{Home, SaveOptions, save_collection};
}
