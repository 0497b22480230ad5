//! What only generated code and this project's tests need. It may change in any release.

mod groups;
mod keywords;
mod nested;
mod payload;
mod returned;
mod wide;

pub use groups::{Groups, Tagged, matched, one_pass, pike};
pub use keywords::Keywords;
pub use nested::{Returned, run_callback};
pub use payload::*;
pub use returned::*;
pub use wide::wide_run;

#[cfg(feature = "alloc")]
pub use crate::bulk::{Aligned, BlockTables, tokenize_with};
#[cfg(feature = "dynamic")]
pub use crate::dynamic::engine::{LazyGrammar, RunTime};
pub use crate::front::keep_if_skipped;
#[cfg(feature = "logos")]
pub use crate::logos::Rules;
pub use crate::modes::{Mode, ModeStack};
#[cfg(feature = "alloc")]
pub use crate::raw::Instructions;
pub use crate::raw::{Quick, pick};
pub use crate::scan::{
    Budget, DEFER, END, Engine, Lexeme, NO_MATCH, Options, SKIP, Section, Table,
};
pub use crate::scan::{context_holds, neighbourhood, scan_table};
pub use crate::steps::count;
#[cfg(feature = "__steps")]
pub use crate::steps::steps;
#[cfg(feature = "alloc")]
pub use crate::stream::lends::{Lends, WellFormed};
pub use crate::text::char_len;
pub use crate::token::{Actions, Item};
pub use crate::vector::{run, run_to_pair, stop_in};
#[cfg(feature = "dynamic")]
pub use lexgen_automata::{
    ActionId, Case, Change, Dialect, Pattern, Recovery, RuleSpec, Spec, Subpattern, Text,
};
#[cfg(feature = "std")]
pub use std::io::Read;

#[cfg(feature = "dynamic")]
pub use alloc::vec;

use crate::{Lexable, Lexer, Source};

/// Marks the path that calls it as rare.
#[cold]
#[inline]
pub fn cold() {}

/// Tables and code come from one numbering. Not returning here lets the optimiser drop the lexer's
/// loop where no action skips.
#[cold]
pub fn no_such_action() -> ! {
    unreachable!("the scanner gave an action that the grammar does not have")
}

/// The text of a plain token.
#[inline(always)]
pub fn text<S: Source + ?Sized>(source: &S, start: usize, end: usize) -> &S {
    source.between(start, end)
}

/// Calls a closure, which can have attributes only as an argument.
#[inline(always)]
pub fn apart<R>(body: impl FnOnce() -> R) -> R {
    body()
}

/// Lets `bytes` of overrun pass in all before the guard comes on. With 0 it is always on.
pub fn set_allowance<'s, T: Lexable<'s>>(lexer: &mut Lexer<'s, T>, bytes: usize) {
    lexer.scanner.set_allowance(bytes);
    lexer.follow_guard();
}

/// The bytes that have been read past tokens' ends so far. Grammars with a bound do not count.
pub fn overrun<'s, T: Lexable<'s>>(lexer: &Lexer<'s, T>) -> u64 {
    lexer.scanner.budget.spent()
}

/// Whether the next token will be read under the guard.
pub fn is_guard_on<'s, T: Lexable<'s>>(lexer: &Lexer<'s, T>) -> bool {
    lexer.scanner.guard.is_on
}

// The derive cannot see this crate's features, so it hands these macros both forms of its output.
#[cfg(feature = "alloc")]
pub use crate::__lexgen_first as if_alloc;
#[cfg(feature = "dynamic")]
pub use crate::__lexgen_first as if_dynamic;
#[cfg(feature = "std")]
pub use crate::__lexgen_first as if_std;
#[cfg(not(feature = "alloc"))]
pub use crate::__lexgen_second as if_alloc;
#[cfg(not(feature = "dynamic"))]
pub use crate::__lexgen_second as if_dynamic;
#[cfg(not(feature = "std"))]
pub use crate::__lexgen_second as if_std;

#[doc(hidden)]
#[macro_export]
macro_rules! __lexgen_first {
    ({ $($first:tt)* } $second:tt) => { $($first)* };
}

#[doc(hidden)]
#[macro_export]
macro_rules! __lexgen_second {
    ($first:tt { $($second:tt)* }) => { $($second)* };
}

/// Holds an expression that the derive has not parsed.
pub use crate::__lexgen_verbatim as verbatim;

#[doc(hidden)]
#[macro_export]
macro_rules! __lexgen_verbatim {
    ($expression:expr) => {
        $expression
    };
}
