//! The derive macro behind [lexgen-runtime](https://docs.rs/lexgen-runtime). Depend on that crate,
//! which re-exports it.

#![forbid(unsafe_code)]

mod manual;

use lexgen_expand::Dialect;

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
/// After its pattern, a rule may have a callback and options, such as `priority = 3`, `ignore(case)`
/// or `push = Text`. Options of the whole lexer go on the enum, as in `#[lexer(skip r"\s+")]`. The
/// page `attributes` of the manual lists them all.
///
/// With `LEXGEN_DUMP=dir` set at build time, the macro writes a report, the DFA and its code there.
#[proc_macro_derive(Lexer, attributes(lexer, token, regex, fallback, end))]
pub fn derive_lexer(input: proc_macro::TokenStream) -> proc_macro::TokenStream {
    lexgen_expand::derive(input.into(), Dialect::Lexgen).into()
}

/// Makes a lexer of a token enum that was written for logos 0.14 to 0.16.
///
/// It implements the trait `Logos`, and adds nothing else to the enum. `#[logos(…)]` takes the
/// options of logos and those of `#[lexer(…)]`. The default error is `()`, and `recover = attempt`
/// is the default.
///
/// The generated code finds the runtime among the crate's dependencies, or where
/// `#[logos(crate = path)]` says that it is.
#[proc_macro_derive(Logos, attributes(logos, lexer, token, regex, fallback, end, extras, error))]
pub fn derive_logos(input: proc_macro::TokenStream) -> proc_macro::TokenStream {
    lexgen_expand::derive(input.into(), Dialect::Logos).into()
}

/// The text of a page of the manual, for the runtime's documentation.
#[doc(hidden)]
#[proc_macro]
pub fn __manual_page(name: proc_macro::TokenStream) -> proc_macro::TokenStream {
    let name = name.to_string();
    let text = manual::page(&name).unwrap_or_else(|error| format!("Cannot read `{name}`: {error}"));
    proc_macro::TokenTree::from(proc_macro::Literal::string(&text)).into()
}
