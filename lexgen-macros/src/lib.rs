//! The derive macro behind [lexgen-runtime](https://docs.rs/lexgen-runtime). Depend on that crate,
//! which re-exports it.

#![forbid(unsafe_code)]

extern crate proc_macro;

mod actions;
mod callback;
mod dump;
mod emit;
mod errors;
mod expand;
mod generics;
mod host;
mod manifest;
mod manual;
mod model;
mod parse;
#[cfg(test)]
mod plan_tests;
mod problems;
mod tokens;

use lexgen_automata::Dialect;

/// Makes a lexer of a token enum.
///
/// The enum gets `Token::lexer(text)`, `Token::lexer_with_extras(text, extras)`,
/// `Token::find_iter(text)` and, with the feature `std`, `Token::from_reader(read)`.
///
/// At each position the longest match wins, and at equal length the higher priority.
///
/// # On variants
///
/// | Attribute | Meaning |
/// |---|---|
/// | `#[token("text", …)]` | Matches exactly this text |
/// | `#[regex("re", …)]` | Matches a pattern in the syntax of the `regex` crate |
/// | `#[fallback]` | A whole run of text that no rule matches |
/// | `#[end]` | Given once, at the end of the input |
///
/// Without a callback, one field takes the matched text, as a slice or through `FromStr`, and named
/// fields take the groups of the same names.
///
/// # Options of tokens, regexes and skips
///
/// | Option | Meaning |
/// |---|---|
/// | a closure or path, or `callback = …` | Takes `&mut Lexer`, and makes the field, fails or skips |
/// | `priority = n` | Replaces the default priority |
/// | `ignore(case)`, `ignore(ascii_case)`, `ignore(none)` | Matches without regard to case, to that of A to Z, or exactly |
/// | `groups(a, b)` | Fills unnamed fields from these groups, or passes them to the callback |
/// | `more = true` | If the match is skipped, its text becomes the front of the next |
/// | `followed_by = "re"`, `not_followed_by = "re"` | A condition on the text after the match |
/// | `mode = M`, `mode(M, N)` | The modes in which the rule applies |
/// | `push = M`, `pop`, `switch = M` | Changes the mode |
/// | `reads_ahead` | Tells a stream that the callback looks past its token |
/// | `allow(shadowed)` | No warning if the rule can never win |
///
/// # In `#[lexer(…)]` on the enum
///
/// | Option | Meaning |
/// |---|---|
/// | `skip "re"`, `skip("re", …)` | Drops what matches |
/// | `subpattern name = "re"` | Defines `(?&name)` |
/// | `extras = T` | The type of `lex.extras` |
/// | `error = T`, `error(T, callback)` | The error type, and how to make one |
/// | `utf8 = false` | The input is `[u8]` |
/// | `ignore(case)`, `ignore(ascii_case)` | For all rules that do not say otherwise |
/// | `display` | Implements `Display`: a variant's one literal, or else its name |
/// | `skip_bom` | Skips a leading byte-order mark |
/// | `recover = attempt` | Where no rule matches, one error covers all that the attempt read |
/// | `modes(M, N)` | Declares modes, and the enum `TokenMode`; the first is initial |
/// | `default_mode = M`, `default_mode(M, N)` | The modes of rules that name none |
/// | `pending = callback` | Yields extra tokens, such as dedents, before the next match |
/// | `engine = table`, `engine = lazy` | A table, or a DFA built on demand, in place of code |
/// | `allow(shadowed, unused_mode)` | Silences these warnings, as `#[allow(deprecated)]` does |
/// | `lifetime = 'a`, `type T = Concrete` | The input's lifetime, and a type for a parameter |
/// | `crate = path` | Where `lexgen_runtime` is |
///
/// With `LEXGEN_DUMP=dir` set at build time, the macro writes a report, the DFA and its code there.
#[proc_macro_derive(Lexer, attributes(lexer, token, regex, fallback, end))]
pub fn derive_lexer(input: proc_macro::TokenStream) -> proc_macro::TokenStream {
    expand::derive(input.into(), Dialect::Lexgen).into()
}

/// Makes a lexer of a token enum that was written for logos 0.14 to 0.16.
///
/// It implements the trait `Logos`, and adds nothing else to the enum. `#[logos(…)]` takes the
/// options of logos and those of `#[lexer(…)]`. The default error is `()`, and `recover = attempt`
/// is the default.
///
/// The generated code names the runtime `logos`, unless the manifest has it as `lexgen-runtime` or
/// `#[logos(crate = path)]` says where it is.
#[proc_macro_derive(Logos, attributes(logos, lexer, token, regex, fallback, end, extras, error))]
pub fn derive_logos(input: proc_macro::TokenStream) -> proc_macro::TokenStream {
    expand::derive(input.into(), Dialect::Logos).into()
}

/// The text of a page of the manual, for the runtime's documentation.
#[doc(hidden)]
#[proc_macro]
pub fn __manual_page(name: proc_macro::TokenStream) -> proc_macro::TokenStream {
    let name = name.to_string();
    let text = manual::page(&name).unwrap_or_else(|error| format!("Cannot read `{name}`: {error}"));
    proc_macro::TokenTree::from(proc_macro::Literal::string(&text)).into()
}
