//! Patterns, automata and analyses behind [lexgen-runtime](https://docs.rs/lexgen-runtime).
//!
//! This crate is an implementation detail, pinned exactly by its two users, the derive and the
//! run-time builder. Its interface may change in any release: depend on `lexgen-runtime` instead.
//!
//! [`compile()`] reads as the table of contents. Each stage has a folder, and uses only those before
//! it: `spec`, `pattern`, `grammar`, `nfa`, `dfa`, `analysis`, `mistakes`, `table`, `groups`, `compile`, `reduce`.

#![forbid(unsafe_code)]

mod analysis;
mod compile;
mod dfa;
mod grammar;
mod groups;
mod mistakes;
mod nfa;
mod pattern;
mod reduce;
mod spec;
mod table;
mod util;

pub use analysis::opening::Opening;
pub use analysis::overrun::Overrun;
pub use analysis::runners_up::RunnersUp;
pub use compile::{Automaton, Compiled, Strategy, compile};
pub use dfa::{Dfa, Edge, Kind, State};
pub use grammar::alphabet::Alphabet;
pub use grammar::{CheckedGrammar, ModeChange, Rule};
pub use groups::{Anchor, Captures, Extraction, Tagged};
pub use pattern::needs_bytes;
pub use reduce::{Keyword, Reduced};
pub use spec::{
    Case, Change, Dialect, Lint, Packed, Part, Pattern, Problem, Recovery, RuleSpec, Site, Spec,
    Subpattern, Written,
};
pub use table::Table;
pub use table::lazy::{Cache, LazyDfa};
pub use util::byte_set::ByteSet;
pub use util::collect::CollectVec;
pub use util::fuel::{Exceeded, Fuel};
pub use util::graph::components;
pub use util::id::{ActionId, ClassId, ContextId, ModeId, RuleId, StateId};
pub use util::{limits, sorted, text};
