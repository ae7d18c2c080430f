//! The window, driven with pointer and keys. Controls are found by their accessible labels.

mod capture;
mod design;
mod driver;
mod editor;
mod keys;
mod library;
mod monkey;
mod palette;
mod player;
mod reading;
mod safety;
mod saving;
mod suggestions;
mod systems;
mod verdicts;
mod viewing;
mod whole_job;
