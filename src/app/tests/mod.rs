//! The window, driven with pointer and keys. Controls are found by their accessible labels.

mod driver;
mod editor;
mod library;
mod monkey;
mod player;
mod safety;
mod whole_job;
