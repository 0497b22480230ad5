//! From a grammar to the source text that a generator reads.

mod byte_regex;
mod crates;
mod derive;
mod jobs;
mod shared;

pub use byte_regex::byte_regex;
pub use crates::crate_modules;
pub use derive::Derive;

/// How many lexers of each list are written. logos takes minutes for them all, and they are alike to a lint.
const MOST_LEXERS: usize = if cfg!(clippy) { 1 } else { usize::MAX };
