//! What the views and dialogs share, and all that they can ask for, as plain data.

mod actions;
mod activity;
mod assessor;
mod controls;
mod menus;
mod request;
mod shared;
mod spec;

pub use actions::Action;
pub use activity::Activity;
pub use controls::{ActionState, Controls};
pub use menus::{IN_STRIP, Item, MENU_BAR, ON_LEVELS, RESHAPE};
pub use request::{Batch, Request, Shelf};
pub use shared::Shared;
pub use spec::{Choice, Need, Spec};
