//! The threads and the memory that a search may use.

use std::num::NonZeroUsize;

use super::input::parse_count;

pub fn cores() -> NonZeroUsize {
    std::thread::available_parallelism().unwrap_or(NonZeroUsize::MIN)
}

/// A number, or `all` for one thread on each core.
pub fn parse_threads(text: &str) -> Result<NonZeroUsize, &'static str> {
    if text == "all" { Ok(cores()) } else { parse_count(text) }
}

#[derive(clap::Args)]
pub struct Memory {
    /// The most memory to use, in MiB
    #[arg(long, value_name = "MIB", default_value = "1024", value_parser = parse_count)]
    memory: NonZeroUsize,
}

impl Memory {
    pub fn bytes(&self) -> usize {
        self.memory.get().saturating_mul(1 << 20)
    }
}
