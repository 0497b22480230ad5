//! From automata to the code of a scanner, for [lexgen-runtime](https://docs.rs/lexgen-runtime).
//!
//! This crate is an implementation detail of the derive, and its interface may change in any release.
//! It knows nothing of the user's enum or of `syn`. It is apart from the derive because Cargo can
//! then build it beside `lexgen-automata`, which a procedural macro must wait for.

#![forbid(unsafe_code)]

extern crate proc_macro;

mod backend;
mod check;
pub mod claims;
mod plan;
mod scanner;

pub use backend::{Backend, MOST_STATES_AS_CODE, Options, Plan, ScannerCode};
pub use check::{Proved, Refutation};
