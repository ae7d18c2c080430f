//! Parts to build a window from. They know nothing of the app, and touch only their arguments.

pub mod board;
pub mod fields;
pub mod icons;
pub mod jobs;
pub mod menus;
pub mod theme;
pub mod thumbnails;
pub mod toasts;
pub mod widgets;
pub mod words;
