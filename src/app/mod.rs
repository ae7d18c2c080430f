//! The window, in floors. Each imports only from those listed before it.

mod kit;

mod state;

mod dialogs;
mod views;

mod commands;

mod frame;

#[cfg(test)]
mod tests;

#[cfg(any(test, feature = "internals"))]
pub use frame::App;
pub use frame::{alert, open_window};
