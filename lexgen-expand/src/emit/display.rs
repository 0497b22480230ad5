//! `#[lexer(display)]`: each variant's one literal, or else its name.

use lexgen_automata::Pattern;
use proc_macro2::TokenStream;
use quote::quote;

use crate::model::generics::Signature;
use crate::model::{Model, Rule, plain};

/// The method of the token's trait that the impl and the cursor's messages share.
pub fn label(model: &Model) -> Option<TokenStream> {
    model.display.then(|| {
        let mut rules: Vec<Vec<&Rule>> = vec![Vec::new(); model.variants.len()];
        for rule in &model.rules {
            rule.variant.iter().for_each(|variant| rules[variant.0].push(rule));
        }
        let names = model.variants.iter().map(|variant| &variant.name);
        let labels = names
            .clone()
            .zip(&rules)
            .map(|(name, rules)| literal(rules).unwrap_or_else(|| plain(name)));
        quote! {
            #[inline]
            #[allow(unreachable_code)]
            fn __label(__token: &Self) -> ::core::option::Option<&'static ::core::primitive::str> {
                ::core::option::Option::Some(match *__token { #(Self::#names { .. } => #labels,)* })
            }
        }
    })
}

/// The text that all `rules` match, if they are all tokens with one text.
fn literal(rules: &[&Rule]) -> Option<String> {
    let bytes = rules.first()?.pattern.text.as_bytes();
    let is_same = |rule: &&Rule| matches!(&rule.spec.pattern, Pattern::Token(text) if text.as_bytes() == bytes);
    let text =
        || str::from_utf8(bytes).map_or_else(|_| bytes.escape_ascii().to_string(), str::to_owned);
    rules.iter().all(is_same).then(text)
}

pub fn item(model: &Model, signature: &Signature) -> Option<TokenStream> {
    let Signature { source, others, predicates, token, borrows, .. } = signature;
    let own = borrows.then(|| quote!(#source,));
    model.display.then(|| quote! {
        #[automatically_derived]
        impl<#own #others> ::core::fmt::Display for #token where #predicates {
            fn fmt(&self, __formatter: &mut ::core::fmt::Formatter<'_>) -> ::core::fmt::Result {
                __formatter.pad(<Self as __rt::Rules<'_, Self>>::__label(self).unwrap_or_default())
            }
        }
    })
}
