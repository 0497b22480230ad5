//! The impls of traits for the user's enum, and the enum of its modes.

use lexgen_automata::Dialect;
use proc_macro2::TokenStream;
use quote::{format_ident, quote};
use syn::Ident;

use super::{Input, actions, conditions, kinds};
use crate::model::generics::Signature;
use crate::model::labels::Label;
use crate::model::{Model, plain};

fn mode_type(model: &Model) -> Ident {
    format_ident!("{}Mode", model.name)
}

/// The enum of modes, and its impl.
pub fn modes(model: &Model) -> (TokenStream, TokenStream) {
    let mut modes: Vec<&Ident> = Vec::new();
    for mode in model.modes.iter().take(lexgen_automata::limits::MODES) {
        modes.extend((!modes.contains(&mode)).then_some(mode));
    }
    let Some(initial) = modes.first() else { return (quote!(), quote!()) };
    let (name, visibility, indices) = (mode_type(model), &model.visibility, 0..=u8::MAX);
    let doc = format!("The modes in which `{}` is read.", model.name);
    let docs = modes.iter().map(|mode| format!("The mode `{}`.", plain(mode)));
    let declaration = quote! {
        #[doc = #doc]
        #[allow(dead_code)]
        #[derive(::core::clone::Clone, ::core::marker::Copy, ::core::fmt::Debug)]
        #[derive(::core::cmp::PartialEq, ::core::cmp::Eq, ::core::hash::Hash)]
        #visibility enum #name { #(#[doc = #docs] #modes,)* }
    };
    let conversions = quote! {
        #[automatically_derived]
        impl __rt::Mode for #name {
            #[inline]
            fn index(self) -> ::core::primitive::u8 { self as ::core::primitive::u8 }

            #[inline]
            fn from_index(__index: ::core::primitive::u8) -> Self {
                match __index { #(#indices => #name::#modes,)* _ => #name::#initial }
            }
        }
    };
    (declaration, conversions)
}

/// The impl of `Lexable`, or of `Logos`, which implies it; and that of the hidden trait under both.
pub fn token_trait(input: &Input, labels: &[Label]) -> TokenStream {
    let Input { model, signature, .. } = input;
    let Signature { source, others, predicates, token, extras, .. } = signature;
    let (error, policy) = match (&model.error, model.dialect) {
        (Some((ty, _)), Dialect::Lexgen) => (signature.option_type(ty), quote!(Convert)),
        (None, Dialect::Lexgen) => (quote!(__lexgen::Error), quote!(Discard)),
        (Some((ty, _)), Dialect::Logos) => (signature.option_type(ty), quote!(AsLogos)),
        (None, Dialect::Logos) => (quote!(()), quote!(AsLogos)),
    };
    let mode = if model.modes.is_empty() {
        quote!(())
    } else {
        quote::ToTokens::into_token_stream(mode_type(model))
    };
    let (source_type, (methods, parts)) =
        (model.source_type(), actions::methods(input, &error, &mode));
    let kinds = kinds::members(input, labels);
    let (conditions, condition_parts) = conditions::members(input);
    let (import, public, mode_name) = match model.dialect {
        Dialect::Lexgen => (quote!(), quote!(__lexgen::Lexable), quote!(Mode)),
        // logos has its trait in scope in callbacks.
        Dialect::Logos => (
            quote!(
                use __lexgen::Logos;
            ),
            quote!(Logos),
            quote!(__Mode),
        ),
    };
    quote! {
        #import

        #[automatically_derived]
        impl<#source, #others> #public<#source> for #token where #predicates {
            type Source = #source_type;
            type Error = #error;
            type Extras = #extras;
            type #mode_name = #mode;
        }

        #[automatically_derived]
        impl<#source, #others> __rt::Rules<#source, Self> for #token where #predicates {
            type __Engine = __engine::Engine;
            type __Policy = __rt::#policy;

            #[inline(always)]
            fn __engine(_: &<Self as __lexgen::Lexable<#source>>::Extras) -> __engine::Engine { __engine::new() }

            #[inline]
            fn __explainer() -> ::core::option::Option<__rt::Explainer<'static>> {
                ::core::option::Option::Some(__engine::explainer())
            }

            #kinds
            #methods
            #conditions
        }
        #parts
        #condition_parts
    }
}
