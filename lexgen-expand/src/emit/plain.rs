//! The tokens that need no code of the user's: a variant alone, or with the matched text.
//!
//! They are copied from a table, so that no branch tells one keyword or operator from another. A
//! `match` may end as the same look-up, but only after it has been compiled in full at every call of
//! `next`. It is left to generic enums, whose size is not known.

use lexgen_automata::CollectVec;
use proc_macro2::{Ident, Literal, TokenStream};
use quote::quote;

use super::Input;
use crate::model::actions::Action;
use crate::model::generics::Signature;

/// The compiler takes quadratic time over one huge `match`, so that is cut into functions.
const MOST_ARMS: usize = 1024;

/// The members of the token's trait, and any impl that those use.
pub fn method(input: &Input) -> (TokenStream, TokenStream) {
    let Input { model, actions, signature, .. } = input;
    let name = |action: &Action| {
        let Action::Rule(rule) = action else { return None };
        Some(&model.variant(model.rules[rule.index()].variant?).name)
    };
    let names: Vec<&Ident> =
        actions.all[..actions.plain as usize].iter().filter_map(name).collect_vec();
    let (units, texts) = names.split_at(actions.units as usize);
    let (inline, (body, table)) = match signature.token_without_parameters() {
        Some(token) if !names.is_empty() && input.plan.is_some() => {
            (quote!(inline(always)), from_table(input, &token, units, texts))
        }
        _ => (quote!(inline), (from_match(input, units, texts), TokenStream::new())),
    };
    let (lifetime, source) = (&signature.source, model.source_type());
    let plain = Literal::u32_unsuffixed(actions.plain);
    let members = quote! {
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
    };
    (members, table)
}

fn text() -> TokenStream {
    quote!(__rt::text(__source, __start, __end))
}

fn empty(input: &Input) -> TokenStream {
    if input.model.is_bytes() { quote!(&[]) } else { quote!("") }
}

/// The body, and the impl with its table. `sized` names the enum's type in a constant.
fn from_table(
    input: &Input,
    sized: &TokenStream,
    units: &[&Ident],
    texts: &[&Ident],
) -> (TokenStream, TokenStream) {
    let Signature { source, others, predicates, token, borrows, .. } = input.signature;
    let [first, count] = [units.len(), units.len() + texts.len()].map(Literal::usize_unsuffixed);
    let empty = empty(input);
    let own = borrows.then(|| quote!(#source,));
    let table = quote! {
        #[automatically_derived]
        impl<#own #others> __rt::Constants<#count> for #token where #predicates {
            const ALL: [Self; #count] = [#(Self::#units {},)* #(Self::#texts(#empty),)*];
        }
    };
    let picked = quote!(__rt::pick::<Self, #count, { ::core::mem::size_of::<#sized>() }>(__action));
    if texts.is_empty() {
        return (picked, table);
    }
    // With the text made first, the optimiser keeps one test of the action and adds none of the tag.
    // A pattern that bound the field would count as a read of it, for the lint `dead_code`. The
    // token from the table only names the variant, so the user's `Drop` must not see it.
    let text = text();
    let unit = (!units.is_empty()).then(|| quote!(if __action < #first { return __token; }));
    let body = quote! {
        let __token = #picked;
        #unit
        let __text = #text;
        let __blank = ::core::mem::ManuallyDrop::new(__token);
        match *__blank {
            #(Self::#texts(_) => Self::#texts(__text),)*
            _ => ::core::mem::ManuallyDrop::into_inner(__blank),
        }
    };
    (body, table)
}

fn from_match(input: &Input, units: &[&Ident], texts: &[&Ident]) -> TokenStream {
    // Unoptimised, a call in each arm would take stack of its own.
    let (first, text, empty) = (Literal::usize_unsuffixed(units.len()), text(), empty(input));
    let text = match (units, texts) {
        (_, []) => TokenStream::new(),
        ([], _) => quote!(let __text = #text;),
        _ => quote!(let __text = if __action < #first { #empty } else { #text };),
    };
    let tokens = units.iter().map(|name| quote!(Self::#name {}));
    let tokens = tokens.chain(texts.iter().map(|name| quote!(Self::#name(__text))));
    let numbers = (0..).map(Literal::u32_unsuffixed);
    let arms: Vec<TokenStream> =
        numbers.zip(tokens).map(|(number, token)| quote!(#number => #token,)).collect_vec();
    let whole =
        |arms: &[TokenStream]| quote!(match __action { #(#arms)* _ => __rt::no_such_action() });
    if arms.len() <= MOST_ARMS {
        let whole = whole(&arms);
        return quote!(#text #whole);
    }
    let (numbers, parts) = (0_usize.., arms.chunks(MOST_ARMS).map(whole));
    quote! {
        #text
        match __action as ::core::primitive::usize / #MOST_ARMS {
            #(#numbers => __rt::apart(#[inline(never)] || #parts),)*
            _ => __rt::no_such_action(),
        }
    }
}

#[cfg(test)]
mod tests {
    use quote::quote;

    /// Unoptimised, each call would take stack of its own.
    #[test]
    fn the_text_is_cut_out_in_one_place() {
        let variants = quote!(#[token("a")] A(&'s str), #[token("b")] B(&'s str), #[token("c")] C);
        for input in [quote!(enum T<'s> { #variants }), quote!(enum T<'s, Q> { #variants, D(Q) })] {
            let code = crate::expand::inspect(input, |_, code| code.to_string());
            assert_eq!(code.matches("__rt :: text (").count(), 1);
        }
    }
}
