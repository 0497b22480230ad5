//! The bodies of the generated `shortcut` and `scan`.
//!
//! They go into a module of their own, where the runtime is `rt` and no name of the user's is seen.
//! They hold nothing from the user's grammar but numbers.
//!
//! The runtime could match from the table alone. This code is 2.4 times as fast in `one_loop`.

mod flags;
mod flow;
mod frame;
mod shortcuts;
mod states;
mod tables;
mod vectors;

pub use frame::scan;
use lexgen_automata::ActionId;
use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};
pub use shortcuts::shortcut;

use crate::plan::Code;

/// The constant that holds the keywords of an identifier rule.
pub fn keywords_name(identifier: ActionId) -> Ident {
    format_ident!("KEYWORDS_{}", identifier.0)
}

/// The `cfg` under which loops take a byte a step and there are no shortcuts. Without inlining, vector
/// code is slower than that, and slower to compile.
fn unoptimised(code: &Code) -> TokenStream {
    if code.is_optimised { quote!(any()) } else { quote!(debug_assertions) }
}

/// The tokens of `code`, from the compiler's own lexer if there is one.
fn parsed(code: &str) -> TokenStream {
    let parsed = match proc_macro::is_available() {
        true => code.parse::<proc_macro::TokenStream>().ok().map(TokenStream::from),
        false => code.parse().ok(),
    };
    parsed.unwrap_or_else(
        || quote!(compile_error!("lexgen made unbalanced code; please report this");),
    )
}
