//! From a grammar to the source text that a generator reads.

mod byte_regex;
mod derive;

pub use byte_regex::byte_regex;
pub use derive::Derive;
