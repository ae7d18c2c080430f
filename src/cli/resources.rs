//! The threads and the memory that a search may use.

use std::num::NonZeroUsize;

use super::input::parse_count;

/// More threads than this would each have too little memory to be of use.
const MOST_THREADS: usize = 256;

/// A number, or `all` for one thread on each core.
pub fn parse_threads(text: &str) -> Result<NonZeroUsize, &'static str> {
    match text {
        "all" => Ok(std::thread::available_parallelism().unwrap_or(NonZeroUsize::MIN)),
        _ => parse_count(text),
    }
}

#[derive(clap::Args)]
pub struct Threads {
    /// How many threads search, or `all` for one on each core
    #[arg(long, value_name = "N", default_value = "all", value_parser = parse_threads)]
    threads: NonZeroUsize,
}

impl Threads {
    pub fn count(&self) -> usize {
        self.threads.get().min(MOST_THREADS)
    }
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
