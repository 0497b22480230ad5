//! From the plan to Rust tokens.
//!
//! Everything goes inside one `const _`, names the runtime as `__rt`, and spells other paths in
//! full, so that nothing in the user's scope can change its meaning. For the same reason its
//! variables begin with two underscores. The engine needs neither, as it has a module of its own.
//!
//! An `allow` is an error in a crate that forbids its lint, so there are as few as can be. Most lints
//! pass over a macro's own tokens anyway.

mod actions;
mod callbacks;
mod conditions;
mod dispatch;
pub mod editor;
mod engine;
mod fields;
mod impls;
mod inherent;
mod kinds;
mod plain;
mod stream;

use lexgen_automata::{Compiled, Dialect, Spec};
use lexgen_codegen::Plan;
use proc_macro2::{Ident, Span, TokenStream};
use quote::{ToTokens, quote};

use crate::model::actions::Actions;
use crate::model::generics::Signature;
use crate::model::{Model, labels};

/// The variable that holds the lexer. Its hygiene keeps it out of the compiler's suggestions.
const LEXER: Variable = Variable("__lexer");

struct Variable(&'static str);

impl ToTokens for Variable {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        Ident::new(self.0, Span::mixed_site()).to_tokens(tokens);
    }
}

/// The runtime's type for whether a grammar uses some feature.
fn flag(is_on: bool) -> Ident {
    Ident::new(if is_on { "On" } else { "Off" }, Span::call_site())
}

/// All that the earlier stages made.
pub struct Input<'a> {
    pub model: &'a Model,
    pub signature: &'a Signature,
    pub actions: &'a Actions,
    pub spec: &'a Spec,
    pub compiled: Option<&'a Compiled>,
    /// `None` after a mistake.
    pub plan: Option<&'a Plan>,
}

pub fn all(input: &Input, runtime: &TokenStream) -> TokenStream {
    let (mode_enum, mode_impl) = impls::modes(input.model);
    let (kinds, labels) = (kinds::declarations(input.model), labels::of(input.model));
    let mut items = vec![engine::module(input, &labels), impls::token_trait(input, &labels)];
    items.extend([stream::items(input), kinds::items(input, &labels)]);
    if input.model.dialect == Dialect::Lexgen {
        items.push(inherent::constructors(input));
    }
    quote! {
        #mode_enum
        #kinds
        const _: () = {
            use #runtime as __lexgen;
            use #runtime::__private as __rt;
            #mode_impl
            #(#items)*
        };
    }
}

#[cfg(test)]
mod tests {
    use quote::quote;
    use syn::visit::Visit;

    struct Unprefixed(Vec<String>);

    impl Visit<'_> for Unprefixed {
        fn visit_pat_ident(&mut self, pattern: &syn::PatIdent) {
            let name = pattern.ident.to_string();
            if !name.starts_with("__") {
                self.0.push(name);
            }
        }
    }

    #[test]
    fn only_public_parameters_lack_the_prefix() {
        let code = crate::derive(
            quote! {
                #[lexer(skip " +", modes(Only), display, kind = Kind, rerun = true, pending = due)]
                enum Token {
                    #[token("if")] If,
                    #[token(",")] #[lexer(trivia)] Comma,
                    #[regex(r"\p{XID_Start}+")] Name(String),
                    #[regex("'[^']*'")] Quoted,
                    #[regex("(?<n>[0-9]+)(?<m>[.][0-9]+)?", pop)] Number { n: u8, m: Option<f32> },
                    #[regex("#(?<n>[0-9])", groups(n), convert)] Tag(u8),
                }
            },
            Default::default(),
        );
        let mut unprefixed = Unprefixed(Vec::new());
        unprefixed.visit_file(&syn::parse2(code).unwrap());
        assert_eq!(unprefixed.0, ["source", "source", "extras", "source"]);
    }
}
