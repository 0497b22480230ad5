//! From a grammar to the source text that a generator reads.

mod byte_regex;
mod crates;
mod derive;
mod shared;

pub use byte_regex::byte_regex;
pub use crates::crate_modules;
pub use derive::Derive;
