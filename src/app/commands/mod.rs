//! What each action and request does. A command is a function of the [`Desk`].

mod actions;
mod availability;
mod batch;
mod by_view;
mod capturing;
mod clipboard;
mod closing;
mod desk;
mod exporting;
mod games;
mod levels;
mod opening;
mod outside;
mod picking;
mod pictures;
mod reading;
mod requests;
mod saving;
mod system_dialogs;

pub use actions::{perform, perform_towards};
pub use availability::{action_states, is_enabled};
pub use by_view::paste;
pub use capturing::paste_picture;
pub use closing::{finish_tasks, on_close_request};
pub use desk::Desk;
pub use opening::{adopt, open};
pub use outside::follow_outside_changes;
pub use requests::handle_requests;
pub use system_dialogs::SystemDialogs;
