//! The impls on the user's enum, and the enum of its modes.

use lexgen_automata::Dialect;
use proc_macro2::{Span, TokenStream};
use quote::{format_ident, quote};
use syn::{Ident, Lifetime};

use super::{Input, actions, locals};
use crate::generics::Signature;
use crate::model::{Model, Rule, mentions, plain};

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

pub fn source_type(model: &Model) -> TokenStream {
    if model.is_bytes() { quote!([::core::primitive::u8]) } else { quote!(::core::primitive::str) }
}

/// The impl of `Lexable`, or of `Logos`, which implies it.
pub fn token_trait(input: &Input) -> TokenStream {
    let Input { model, signature, .. } = input;
    let Signature { source, others, predicates, token, extras, .. } = signature;
    let (error, policy) = match (&model.error, model.dialect) {
        (Some((ty, _)), _) => (signature.option_type(ty), quote!(__rt::Convert)),
        (None, Dialect::Lexgen) => (quote!(__lexgen::Error), quote!(__rt::Discard)),
        (None, Dialect::Logos) => (quote!(()), quote!()),
    };
    let mode = if model.modes.is_empty() {
        quote!(())
    } else {
        quote::ToTokens::into_token_stream(mode_type(model))
    };
    let (source_type, methods) = (source_type(model), actions::methods(input, &error, &mode));
    let types = quote! {
        type Source = #source_type;
        type Error = #error;
        type Extras = #extras;
    };
    let rules = quote! {
        type Mode = #mode;
        type Engine = __Engine;

        #[inline(always)]
        fn engine(_: &<Self as __lexgen::Lexable<#source>>::Extras) -> __Engine { __new_engine() }

        #methods
    };
    match model.dialect {
        Dialect::Lexgen => quote! {
            #[automatically_derived]
            impl<#source, #others> __lexgen::Lexable<#source> for #token where #predicates {
                #types
                type Policy = #policy;
                #rules
            }
        },
        // logos has its trait in scope in callbacks, and drops the brackets around a closure's body.
        Dialect::Logos => quote! {
            use __lexgen::Logos;

            #[automatically_derived]
            impl<#source, #others> Logos<#source> for #token where #predicates {
                #types
                type __Rules = Self;
            }

            #[automatically_derived]
            #[allow(unused_parens, unused_braces)]
            impl<#source, #others> __rt::Rules<#source, Self> for #token where #predicates {
                #rules
            }
        },
    }
}

/// Wraps `methods` in an inherent impl. They get the input's lifetime if the enum has none to give.
fn inherent(signature: &Signature, methods: TokenStream) -> TokenStream {
    let Signature { source, others, predicates, token, borrows, .. } = signature;
    let own = borrows.then(|| quote!(#source,));
    let item = quote! {
        #[automatically_derived]
        #[allow(dead_code)]
        impl<#own #others> #token where #predicates { #methods }
    };
    locals::shielded(locals::CONSTRUCTORS, item)
}

pub fn constructors(input: &Input) -> TokenStream {
    let Signature { source, extras, borrows, .. } = input.signature;
    let (visibility, text) = (&input.model.visibility, source_type(input.model));
    let generics = (!borrows).then(|| quote!(<#source>));
    let has_default =
        quote!(<Self as __lexgen::Lexable<#source>>::Extras: ::core::default::Default);
    inherent(
        input.signature,
        quote! {
            /// An iterator over the tokens of `source`.
            #[inline]
            #visibility fn lexer #generics(source: &#source #text) -> __lexgen::Lexer<#source, Self> where #has_default {
                __lexgen::Lexer::new(source)
            }

            /// An iterator over the tokens of `source`, with these `extras`.
            #[inline]
            #visibility fn lexer_with_extras #generics(source: &#source #text, extras: #extras) -> __lexgen::Lexer<#source, Self> {
                __lexgen::Lexer::with_extras(source, extras)
            }

            /// An iterator over the matches in `source`, which passes over what no rule matches.
            #[inline]
            #visibility fn find_iter #generics(source: &#source #text) -> __lexgen::FindIter<#source, Self> where #has_default {
                __lexgen::FindIter::new(__lexgen::Lexer::new(source))
            }
        },
    )
}

/// A closure shows whether it looks past its token. For a function, the rule must say so.
fn reads_ahead(rule: &Rule) -> bool {
    let calls = |method: &str| {
        let method = Ident::new(method, Span::call_site());
        rule.callback.iter().any(|callback| mentions(quote!(#callback), &method))
    };
    rule.callback.is_some()
        && (rule.reads_ahead
            || ["remainder", "bump", "peek_byte", "is_at_end"].into_iter().any(calls))
}

pub fn stream(input: &Input) -> TokenStream {
    let Input { model, signature, .. } = input;
    let Signature { others, predicates, extras, .. } = signature;
    if !signature.is_streamable() {
        return TokenStream::new();
    }
    let [owned, lent] = ["'static", "'__lent"]
        .map(|name| signature.token_for(&Lifetime::new(name, Span::call_site())));
    let (visibility, text) = (&model.visibility, source_type(model));
    let rules = model.rules.iter().zip(&input.spec.rules);
    let reading_ahead = rules.filter(|(rule, _)| reads_ahead(rule)).map(|(_, spec)| spec.action.0);
    // The binder keeps a bound that does not hold from being an error in itself.
    let from_reader = inherent(
        signature,
        quote! {
            /// A lexer over `reader`, whose tokens may borrow from its buffer.
            #[inline]
            #visibility fn from_reader<__R: __rt::Read>(reader: __R) -> __lexgen::stream::ReadLexer<#owned, __R>
            where for<'__any> #extras: ::core::default::Default {
                __lexgen::stream::ReadLexer::with_extras(reader, ::core::default::Default::default())
            }
        },
    );
    let from_reader =
        (model.dialect == Dialect::Lexgen).then(|| quote!(__rt::if_std! {{ #from_reader } {}}));
    quote! {
        __rt::if_alloc! {{
            #[automatically_derived]
            impl<#others> __lexgen::stream::Streamable for #owned where #predicates {
                type Token<'__lent> = #lent;
                type Source = #text;
                type Extras = #extras;
                type Engine = __Engine;

                #[inline(always)]
                fn copy_extras(__extras: &<Self as __lexgen::stream::Streamable>::Extras) -> ::core::option::Option<#extras> {
                    use __rt::choices::*;
                    (&__rt::Probe::<#extras>::NEW).lexgen_copy().copy(__extras)
                }

                #[inline(always)]
                fn reads_ahead(__action: ::core::primitive::u32) -> ::core::primitive::bool {
                    false #(|| __action == #reading_ahead)*
                }
            }
        } {}}
        #from_reader
    }
}
