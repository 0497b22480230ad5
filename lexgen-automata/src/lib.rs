//! Patterns, automata and analyses behind [lexgen-runtime](https://docs.rs/lexgen-runtime).
//!
//! This crate is an implementation detail, pinned exactly by its two users, the derive and the
//! run-time builder. Its interface may change in any release: depend on `lexgen-runtime` instead.
//!
//! [`compile()`] reads as the table of contents.

#![forbid(unsafe_code)]

mod alphabet;
mod analysis;
mod byte_set;
mod compile;
mod contexts;
mod determinize;
mod dfa;
mod expr;
mod fuel;
mod grammar;
mod graph;
mod groups;
mod id;
mod interner;
mod keywords;
mod lazy;
pub mod limits;
mod look;
mod minimize;
mod nfa;
mod pattern;
mod prefilter;
mod problem;
mod refusal;
mod spec;
mod subset;
mod table;
pub mod text;

pub use alphabet::Alphabet;
pub use analysis::opening::Opening;
pub use analysis::overrun::Overrun;
pub use byte_set::ByteSet;
pub use compile::{Automaton, Compiled, Strategy, compile};
pub use dfa::{Dfa, Edge, Kind, State};
pub use fuel::Fuel;
pub use grammar::{Grammar, ModeChange, Rule};
pub use graph::components;
pub use groups::{Anchor, Captures, Extraction, Tagged};
pub use id::{ActionId, ClassId, ContextId, ModeId, RuleId, StateId};
pub use keywords::{Keyword, Reduced, reduce};
pub use lazy::{Cache, LazyDfa};
pub use pattern::needs_bytes;
pub use problem::{Lint, Part, Problem, Site};
pub use spec::{Case, Change, Dialect, Pattern, Recovery, RuleSpec, Spec, Subpattern, Text};
pub use table::Table;
