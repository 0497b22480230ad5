//! What only the derive does: it reads its surroundings, and has no way to speak but in code.

use lexgen_automata::Dialect;
use proc_macro2::TokenStream;
use quote::quote;

use crate::dump;
use crate::expand::Expansion;
use crate::model::Model;
use crate::util::manifest;

/// The output of `derive(Lexer)` or `derive(Logos)`. It has the impls even after a mistake, so that
/// the compiler reports none of its consequences.
pub fn derive(input: TokenStream, dialect: Dialect) -> TokenStream {
    let (expansion, diagnostics) = match Expansion::new(input, dialect) {
        Ok(both) => both,
        Err(error) => return error.into_compile_error(),
    };
    let mut output = expansion.code(&runtime_path(&expansion.model));
    output.extend(dump::if_asked(&expansion.stages(), &output));
    output.extend(diagnostics.into_tokens());
    output
}

fn runtime_path(model: &Model) -> TokenStream {
    match &model.runtime {
        Some(path) => quote!(#path),
        None if model.dialect == Dialect::Logos && !manifest::has_runtime_unrenamed() => {
            quote!(::logos)
        }
        None => quote!(::lexgen_runtime),
    }
}
