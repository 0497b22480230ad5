//! From a token enum to its lexer, for [lexgen-runtime](https://docs.rs/lexgen-runtime)'s derive and for
//! the command `lexgen`. Both run these stages, so the two cannot differ.
//!
//! This crate is an implementation detail, and its interface may change in any release.

#![forbid(unsafe_code)]

mod derive;
mod dump;
mod emit;
mod expand;
pub mod model;
mod parse;
#[cfg(test)]
mod plan_tests;
mod problems;
mod util;

pub use derive::derive;
pub use expand::Expansion;
pub use lexgen_automata::Dialect;
pub use util::errors::{Diagnostics, Warning};
