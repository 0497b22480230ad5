//! Generated code compiles and runs in any surroundings, and raises no lint.
//!
//! The package `tests/edition2021` builds these same files in that edition.

#![forbid(unsafe_code)]
#![deny(warnings, missing_docs, unreachable_pub, unused_qualifications, unused_results)]
#![deny(rust_2018_idioms, single_use_lifetimes, trivial_casts, trivial_numeric_casts)]
#![deny(missing_debug_implementations, unused_lifetimes, clippy::pedantic, clippy::nursery)]

#[macro_use]
mod every_feature;

mod callbacks;
mod generics;
mod macros;
mod many_variants;
pub mod plain;
mod scopes;
mod shapes;

use lexgen_runtime::{Lexable, Lexer};

/// The tokens of `text`, with `None` for each error.
fn tokens<'s, T: Lexable<'s, Source = str, Extras: Default>>(text: &'s str) -> Vec<Option<T>> {
    Lexer::<T>::new(text).map(Result::ok).collect()
}
