//! A match on actions whose arms hold the user's code.

use proc_macro2::{Literal, TokenStream};
use quote::{format_ident, quote};

use super::callbacks::allow_in_callbacks;
use super::{Input, LEXER};
use crate::model::generics::Signature;

/// The compiler takes quadratic time over a function with many callbacks.
const MOST_ARMS: u32 = 32;

/// The runtime's trait for some of the arms of a long match.
pub struct Part<'a> {
    pub name: &'a str,
    pub method: &'a str,
    /// The types that its method takes and gives.
    pub lexer: &'a TokenStream,
    pub result: &'a TokenStream,
}

impl Part<'_> {
    /// The body for `arms`, which are in order of their numbers, and the impls that it calls.
    pub fn dispatch(
        &self,
        input: &Input,
        arms: &[(u32, TokenStream)],
        imports: &TokenStream,
    ) -> (TokenStream, TokenStream) {
        let choose = |arms: &[(u32, TokenStream)]| {
            let arms = arms.iter().map(|(_, arm)| arm);
            quote!(#imports match __action { #(#arms)* _ => __rt::no_such_action() })
        };
        if arms.len() <= MOST_ARMS as usize {
            return (choose(arms), TokenStream::new());
        }
        let Signature { source, others, predicates, token, .. } = input.signature;
        let (Self { lexer, result, .. }, allow) = (self, allow_in_callbacks(input.model.dialect));
        let (name, method) = (format_ident!("{}", self.name), format_ident!("{}", self.method));
        let (mut calls, mut impls) = (TokenStream::new(), TokenStream::new());
        // Unoptimised, a match on ranges would try them one by one.
        for part in arms.chunk_by(|a, b| a.0 / MOST_ARMS == b.0 / MOST_ARMS) {
            let (number, body) = (Literal::u32_unsuffixed(part[0].0 / MOST_ARMS), choose(part));
            calls.extend(quote! {
                #number => <Self as __rt::#name<#source, #number>>::#method(#LEXER, __action),
            });
            impls.extend(quote! {
                #[automatically_derived]
                impl<#source, #others> __rt::#name<#source, #number> for #token where #predicates {
                    #[inline]
                    #allow
                    fn #method(#LEXER @ _: #lexer, __action: ::core::primitive::u32) -> #result { #body }
                }
            });
        }
        (quote!(match __action / #MOST_ARMS { #calls _ => __rt::no_such_action() }), impls)
    }
}
