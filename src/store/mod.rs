//! The user's own data (settings, progress and recovery), and safe file writes.

mod atomic;

pub use atomic::write_atomically;
