//! Generated files need only the core, and raise no lint.

#![forbid(unsafe_code)]
#![deny(warnings, missing_docs, unreachable_pub, unused_qualifications, unused_results)]
#![deny(rust_2018_idioms, single_use_lifetimes, trivial_casts, trivial_numeric_casts)]
#![deny(missing_debug_implementations, unused_lifetimes, clippy::pedantic, clippy::nursery)]
#![allow(clippy::too_many_lines, reason = "the tests have their enums inside their functions")]

include!(concat!(env!("OUT_DIR"), "/modules.rs"));

use lexgen_core::{Lexable, Lexer};

/// The tokens of `text`, with `None` for each error.
fn tokens<'s, T: Lexable<'s, Source = str, Extras: Default>>(text: &'s str) -> Vec<Option<T>> {
    Lexer::<T>::new(text).map(Result::ok).collect()
}
