//! Proving that positions are lost, and that moves are needless. No test here is ever wrong.

mod clearing;
mod corral;
mod deadlocks;
mod patterns;
mod probe;
mod sieve;
mod supply;
#[cfg(test)]
mod tests;

pub use clearing::can_clear;
pub use corral::urgent_boxes;
pub use deadlocks::Deadlocks;
pub use patterns::Patterns;
pub use sieve::Sieve;
pub use supply::Promises;
