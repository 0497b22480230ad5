//! The engine for `engine = lazy`: the checked grammar, packed to be compiled on first use.

use lexgen_automata::{Packed, Spec};
use proc_macro2::{Literal, TokenStream};
use quote::quote;

pub fn engine(spec: &Spec, options: &TokenStream, uses: &TokenStream) -> TokenStream {
    let mut bytes = Vec::new();
    spec.pack(&mut bytes);
    let spec = Literal::byte_string(&bytes);
    quote! {
        pub type Engine = rt::RunTime<'static, #uses>;

        pub fn new() -> Engine {
            static GRAMMAR: rt::LazyGrammar = rt::LazyGrammar::new();
            GRAMMAR.engine(#spec, #options)
        }

        #[inline]
        pub fn explainer() -> rt::Explainer<'static> {
            new().explainer(NAMES)
        }
    }
}
