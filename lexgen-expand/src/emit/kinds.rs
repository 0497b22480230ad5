//! What tells the variants apart for a parser: kinds, labels, trivia and `Display`. An enum that asks for none
//! of these gets no code for them.

use lexgen_automata::CollectVec;
use proc_macro2::{Ident, Literal, TokenStream};
use quote::{format_ident, quote};

use super::{Input, flag, inherent};
use crate::model::generics::Signature;
use crate::model::labels::Label;
use crate::model::{Model, plain};

fn words(model: &Model) -> Literal {
    Literal::usize_unsuffixed(model.kind.as_ref().map_or(0, |_| model.variants.len().div_ceil(64)))
}

fn names(model: &Model) -> impl Iterator<Item = &Ident> + Clone {
    model.variants.iter().map(|variant| &variant.name)
}

fn set_type(kind: &Ident) -> Ident {
    format_ident!("{}Set", kind)
}

/// The enum of kinds and its set.
pub fn declarations(model: &Model) -> Option<TokenStream> {
    let (kind, Model { name, visibility, lint_levels, .. }) = (model.kind.as_ref()?, model);
    let (set, words, variants) = (set_type(kind), words(model), names(model));
    let docs = names(model).map(|variant| format!("The kind of `{name}::{}`.", plain(variant)));
    let (doc, set_doc) = (
        format!("The variants of `{name}`, without their fields."),
        format!("A set of `{kind}`s."),
    );
    Some(quote! {
        #[doc = #doc]
        #(#lint_levels)*
        #[derive(::core::clone::Clone, ::core::marker::Copy, ::core::fmt::Debug, ::core::hash::Hash)]
        #[derive(::core::cmp::PartialEq, ::core::cmp::Eq, ::core::cmp::PartialOrd, ::core::cmp::Ord)]
        #visibility enum #kind { #(#[doc = #docs] #variants,)* }

        #[doc = #set_doc]
        #[derive(::core::clone::Clone, ::core::marker::Copy, ::core::hash::Hash)]
        #[derive(::core::cmp::PartialEq, ::core::cmp::Eq)]
        #visibility struct #set([::core::primitive::u64; #words]);
    })
}

/// The members of the token's trait.
pub fn members(Input { model, actions, .. }: &Input, labels: &[Label]) -> TokenStream {
    let is_labelled = model.variants.iter().any(|variant| variant.label.is_some());
    let labelled = (is_labelled || model.kind.is_some() || model.display).then(|| {
        let (shown, variants) = (labels.iter().map(|label| &label.shown), names(model));
        let numbers = (0..).map(Literal::usize_unsuffixed);
        quote! {
            const __LABELS: __rt::Labels = &[#(#shown,)*].as_slice();

            #[inline(always)]
            fn __variant(__token: &Self) -> ::core::primitive::usize {
                match *__token { #(Self::#variants { .. } => #numbers,)* }
            }
        }
    });
    let trivia: Vec<&Ident> =
        model.variants.iter().filter(|it| it.is_trivia).map(|it| &it.name).collect_vec();
    let plain = (0..actions.plain).zip(&actions.all);
    let numbers = plain
        .filter(|(_, action)| action.variant(model).is_some_and(|id| model.variant(id).is_trivia));
    let numbers = numbers.map(|(number, _)| number);
    let tests = (!trivia.is_empty()).then(|| {
        quote! {
            #[inline(always)]
            fn __is_trivia(__token: &Self) -> ::core::primitive::bool {
                ::core::matches!(*__token, #(Self::#trivia { .. })|*)
            }

            #[inline(always)]
            fn __is_trivia_action(__action: ::core::primitive::u32) -> ::core::primitive::bool {
                false #(| (__action == #numbers))*
            }
        }
    });
    let (has_trivia, words) = (flag(tests.is_some()), words(model));
    quote! {
        type __Trivia = __rt::#has_trivia;
        type __Kinds = [::core::primitive::u64; #words];
        #labelled
        #tests
    }
}

pub fn items(Input { model, signature, .. }: &Input, labels: &[Label]) -> TokenStream {
    let Signature { source, others, predicates, token, borrows, .. } = signature;
    let (own, bare) = (borrows.then(|| quote!(#source,)), labels.iter().map(|label| &label.bare));
    let mut items = TokenStream::new();
    if let Some(kind) = &model.kind {
        let (visibility, set, words) = (&model.visibility, set_type(kind), words(model));
        let (count, variants, bare) =
            (Literal::usize_unsuffixed(labels.len()), names(model), bare.clone());
        let literals = labels.iter().map(|Label { literal, .. }| quote!([#literal]));
        items.extend(quote! {
            __rt::impl_kinds!(#visibility #kind, #set, #count, #words, #(#variants #literals #bare,)*);

            #[automatically_derived]
            impl<#own #others> __rt::HasKind for #token where #predicates {
                type Kind = #kind;
            }
        });
        let variants = names(model);
        let method = quote! {
            /// Which variant this is.
            #[inline]
            #[must_use]
            #visibility const fn kind(&self) -> #kind {
                match *self { #(Self::#variants { .. } => #kind::#variants,)* }
            }
        };
        items.extend(inherent::wrap(signature, method));
    }
    items.extend(model.display.then(|| {
        quote! {
            #[automatically_derived]
            impl<#own #others> ::core::fmt::Display for #token where #predicates {
                fn fmt(&self, __formatter: &mut ::core::fmt::Formatter<'_>) -> ::core::fmt::Result {
                    const __ALL: &[&::core::primitive::str] = &[#(#bare,)*];
                    __formatter.pad(__ALL[<Self as __rt::Rules<'_, Self>>::__variant(self)])
                }
            }
        }
    }));
    items
}
