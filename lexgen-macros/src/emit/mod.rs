//! From the plan to Rust tokens.
//!
//! Everything goes inside one `const _`, names the runtime as `__rt`, and spells other paths in
//! full, so that nothing in the user's scope can change its meaning.

mod actions;
mod blocks;
mod callbacks;
mod display;
mod engine;
mod fields;
mod impls;
mod lazy;
mod locals;
mod plain;
mod stream;

use lexgen_automata::{Compiled, Dialect, Spec};
use lexgen_codegen::Plan;
use proc_macro2::TokenStream;
use quote::quote;

use crate::actions::Actions;
use crate::generics::Signature;
use crate::manifest;
use crate::model::Model;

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

pub fn all(input: &Input) -> TokenStream {
    let runtime = runtime_path(input.model);
    let (mode_enum, mode_impl) = impls::modes(input.model);
    let mut items = vec![engine::items(input), impls::token_trait(input), stream::items(input)];
    items.extend(display::item(input.model, input.signature));
    if input.model.dialect == Dialect::Lexgen {
        items.push(impls::constructors(input));
    }
    quote! {
        #mode_enum
        const _: () = {
            use #runtime as __lexgen;
            use #runtime::__private as __rt;
            #mode_impl
            #(#items)*
        };
    }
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
