//! What only the derive does: it reads its surroundings, and has no way to speak but in code.

use lexgen_automata::Dialect;
use proc_macro2::{Ident, Span, TokenStream};
use quote::quote;

use crate::expand::Expansion;
use crate::model::Model;
use crate::util::errors::compile_error;
use crate::util::host;
use crate::{dump, emit};

/// The output of `derive(Lexer)` or `derive(Logos)`. It has the impls even after a mistake, so that
/// the compiler reports none of its consequences.
pub fn derive(input: TokenStream, dialect: Dialect) -> TokenStream {
    let (expansion, diagnostics) = match Expansion::new(input, dialect) {
        Ok(both) => both,
        Err(error) => return compile_error(error),
    };
    let runtime = runtime_path(&expansion.model);
    let code = expansion.code(&runtime);
    let dumped = dump::if_asked(&expansion.stages(), &code);
    let copies =
        host::is_rust_analyzer().then(|| emit::editor::copies(&expansion.stages(), &runtime));
    let mut output = quote!(#copies #code #dumped);
    output.extend(diagnostics.into_tokens());
    output
}

fn runtime_path(model: &Model) -> TokenStream {
    if let Some(path) = &model.runtime {
        return quote!(#path);
    }
    let usual = if model.dialect == Dialect::Logos { "logos" } else { "lexgen_runtime" };
    let name = syn::parse_str::<Ident>(&host::runtime_name(usual));
    let name = name.unwrap_or_else(|_| Ident::new(usual, Span::call_site()));
    quote!(::#name)
}
