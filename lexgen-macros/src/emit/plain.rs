//! The tokens that need no code of the user's: a variant alone, or with the matched text.
//!
//! Optimised builds copy them from an array, so that no branch tells one keyword or operator from
//! another. A `match` may end as the same look-up, but only after it has been compiled in full at
//! every call of `next`, and never if some of its variants have fields.

use proc_macro2::{Ident, Literal, TokenStream};
use quote::quote;

use super::Input;
use crate::model::actions::Action;

/// The compiler takes quadratic time over one huge `match`, so that is cut into functions.
const MOST_ARMS: usize = 1024;

pub fn method(input: &Input) -> TokenStream {
    let Input { model, actions, signature, .. } = input;
    let name = |action: &Action| {
        let Action::Rule(rule) = action else { return None };
        Some(&model.variant(model.rules[rule.index()].variant?).name)
    };
    let plain = actions.plain;
    let names: Vec<&Ident> = actions.all[..plain as usize].iter().filter_map(name).collect();
    let (units, texts) = names.split_at(actions.units as usize);
    let (inline, body) = match input.plan.is_some_and(|plan| plan.is_optimised) {
        true => (quote!(inline(always)), from_array(input, units, texts)),
        false => (quote!(inline), from_match(units, texts)),
    };
    let (lifetime, source) = (&signature.source, model.source_type());
    quote! {
        const __PLAIN: ::core::primitive::u32 = #plain;

        #[#inline]
        fn __plain(
            __action: ::core::primitive::u32,
            __source: &#lifetime #source,
            __start: ::core::primitive::usize,
            __end: ::core::primitive::usize,
        ) -> Self {
            #body
        }
    }
}

fn text() -> TokenStream {
    quote!(__rt::text(__source, __start, __end))
}

fn from_array(input: &Input, units: &[&Ident], texts: &[&Ident]) -> TokenStream {
    let empty = if input.model.is_bytes() { quote!(&[]) } else { quote!("") };
    let picked = quote! {
        __rt::pick(const { [#(Self::#units {},)* #(Self::#texts(#empty),)*] }, __action)
    };
    if texts.is_empty() {
        return picked;
    }
    let (text, first) = (text(), units.len() as u32);
    quote! {
        let mut __token = #picked;
        if __action >= #first {
            match &mut __token {
                #(| Self::#texts(__field))* => *__field = #text,
                _ => {}
            }
        }
        __token
    }
}

fn from_match(units: &[&Ident], texts: &[&Ident]) -> TokenStream {
    let text = text();
    let tokens = units.iter().map(|name| quote!(Self::#name {}));
    let tokens = tokens.chain(texts.iter().map(|name| quote!(Self::#name(#text))));
    let numbers = (0..).map(Literal::u32_unsuffixed);
    let arms: Vec<TokenStream> =
        numbers.zip(tokens).map(|(number, token)| quote!(#number => #token,)).collect();
    let whole =
        |arms: &[TokenStream]| quote!(match __action { #(#arms)* _ => __rt::no_such_action() });
    if arms.len() <= MOST_ARMS {
        return whole(&arms);
    }
    let (numbers, parts) = (0_usize.., arms.chunks(MOST_ARMS).map(whole));
    quote! {
        match __action as ::core::primitive::usize / #MOST_ARMS {
            #(#numbers => __rt::apart(#[inline(never)] || #parts),)*
            _ => __rt::no_such_action(),
        }
    }
}
