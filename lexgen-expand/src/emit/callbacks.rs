//! The calls of the user's callbacks.
//!
//! A wrong type is reported on the user's tokens, so some of ours take their places. No name of ours
//! takes that of a name, as an editor would offer it as a definition of the user's.
//!
//! A parameter that holds the lexer is written `name @ _`. The borrow checker then has no name for it,
//! and speaks of the callback's lifetimes instead.

use lexgen_automata::{CollectVec, Dialect};
use proc_macro2::{Span, TokenStream, TokenTree};
use quote::{format_ident, quote, quote_spanned};
use syn::spanned::Spanned;
use syn::{Fields, Ident};

use super::{Input, LEXER};
use crate::model::Variant;
use crate::model::callback::{Callback, Shape};
use crate::util::tokens::is_punct;

/// What a callback is for.
#[derive(Clone, Copy)]
pub enum Purpose<'a> {
    Variant(&'a Variant),
    Skip,
    Pending,
    Error,
}

/// Runs `callback` on the lexer and these further `arguments`, and converts what it returns. A wrong
/// return type is reported on the whole call, so its two ends are placed on those of the callback.
pub fn call(
    input: &Input,
    callback: &Callback,
    purpose: Purpose,
    arguments: &[TokenStream],
) -> TokenStream {
    let for_other = quote!(for_other(&__returned, #LEXER));
    let (runner, variant, probe) = match purpose {
        Purpose::Variant(Variant { name, fields, .. }) => match fields {
            _ if fields.is_empty() => ("call_unit", quote!(|| Self::#name {},), Some(for_other)),
            Fields::Unnamed(one) if one.unnamed.len() == 1 => {
                ("call", quote!(Self::#name,), Some(quote!(for_field(&__returned, Self::#name))))
            }
            _ => ("call_whole", quote!(), Some(for_other)),
        },
        Purpose::Skip => ("call_skip", quote!(), None),
        Purpose::Pending => ("call_pending", quote!(), None),
        Purpose::Error => ("call_error", quote!(), None),
    };
    let mut body = invoke(input, callback, arguments);
    if let Purpose::Variant(variant) = purpose {
        body = refuse_value(callback, variant).into_iter().flatten().chain(body).collect();
    }
    // Inside a closure, a function with the wrong lifetimes would be said to let a borrow escape.
    let mut before = TokenStream::new();
    if callback.shape == Shape::Path {
        before = quote!(let __returned = { #body };);
        body = quote!(__returned);
    }
    if let Some(probe) = probe {
        body = quote! {
            let __returned = { #body };
            (&&&__rt::Returned::#probe).lexgen_flatten(__returned)
        };
    }
    let (module, runner) = (Ident::new("__rt", at(&callback.start)), format_ident!("{runner}"));
    let arguments = quote!(#LEXER, #variant |#LEXER @ _| { #body });
    let call = quote_spanned!(at(&callback.tokens().last())=> #module::#runner(#arguments));
    quote!(#before #call)
}

/// An expression for what `condition` says of the current token.
pub fn ask(input: &Input, condition: &Callback) -> TokenStream {
    let (first, last) = (at(&condition.tokens().first()), at(&condition.tokens().last()));
    let function = as_expression(input, condition);
    if condition.shape == Shape::Path {
        let lexer = quote_spanned!(first=> (#LEXER,));
        return quote_spanned!(last=> #function(#lexer.0));
    }
    let function = quote_spanned!(last=> (#function));
    quote!(__rt::run_condition(#LEXER, __rt::verbatim! #function))
}

/// A callback may name a deprecated variant. logos warns of that, so its users may forbid the lint.
pub fn allow_in_callbacks(dialect: Dialect) -> Option<TokenStream> {
    (dialect == Dialect::Lexgen).then(|| quote!(#[allow(deprecated)]))
}

pub fn as_expression(input: &Input, callback: &Callback) -> TokenStream {
    match input.model.dialect {
        Dialect::Lexgen => quote!(#callback),
        Dialect::Logos => input.signature.with_s_for_source(with_any_body(callback)),
    }
}

/// A statement that does not compile if a path such as `Op::Plus` is the variant's field or a token.
///
/// Nothing else is asked of a path, as it may be called by any coercion. A function is not named a
/// second time, since its generic arguments could not be inferred there.
fn refuse_value(
    callback: &Callback,
    Variant { name, fields, .. }: &Variant,
) -> Option<TokenStream> {
    let names: Vec<String> = callback.tokens().iter().map(ToString::to_string).collect();
    let is_value = match &names[..] {
        [.., owner, _, _, name] if owner.starts_with(char::is_uppercase) => {
            name.starts_with(char::is_uppercase)
        }
        [.., name] => name.starts_with(char::is_uppercase) && !name.contains(char::is_lowercase),
        [] => false,
    };
    let last = callback.tokens().last().filter(|_| is_value && callback.shape == Shape::Path)?;
    let variant = match fields {
        Fields::Unnamed(one) if one.unnamed.len() == 1 => quote!(Self::#name),
        _ => quote!(::core::convert::identity::<Self>),
    };
    let call = quote_spanned!(at(last)=> (&__rt::probe_value(&#callback, #variant)).lexgen_value().check(&#callback));
    Some(quote!(#call;))
}

/// The place of `tokens`, with the hygiene of generated code.
fn at(tokens: &impl Spanned) -> Span {
    Span::call_site().located_at(tokens.span())
}

/// Statements that end in what `callback` returns.
fn invoke(input: &Input, callback: &Callback, arguments: &[TokenStream]) -> TokenStream {
    let (first, last) = (at(&callback.tokens().first()), at(&callback.tokens().last()));
    let names: Vec<Ident> =
        (0..arguments.len()).map(|index| format_ident!("__group{index}")).collect_vec();
    let function = as_expression(input, callback);
    // A path is called rather than passed, so that a function may take `&Lexer` as well as `&mut Lexer`.
    if callback.shape == Shape::Path {
        // Each argument is put in a tuple and taken out again, so that it has no name at its ends.
        let lexer = quote_spanned!(first=> &mut *(#LEXER));
        let values = std::iter::once(lexer).chain(names.iter().map(|name| quote!(#name)));
        let tuples = values.map(|value| quote_spanned!(first=> (#value,)));
        let call = quote_spanned!(last=> #function(#(#tuples.0),*));
        return quote!(#(let #names = #arguments;)* #call);
    }
    // A mistake of syntax inside a macro's arguments leaves the rest of the impl intact.
    let function = quote_spanned!(last=> (#function));
    // Only a bound on `FnOnce` itself gives a closure the type of its parameter.
    if arguments.is_empty() && !may_have_closure(callback.tokens()) {
        return quote_spanned!(last=> __rt::run_made(#LEXER, __rt::verbatim! #function));
    } else if arguments.is_empty() {
        return quote!(__rt::run_callback(#LEXER, __rt::verbatim! #function));
    }
    let types: Vec<Ident> =
        (0..arguments.len()).map(|index| format_ident!("__G{index}")).collect_vec();
    quote! {
        #[inline(always)]
        fn __run<__L, #(#types,)* __R>(
            #LEXER: &mut __L,
            (#(#names,)*): (#(#types,)*),
            __callback: impl ::core::ops::FnOnce(&mut __L, #(#types),*) -> __R,
        ) -> __R {
            __callback(#LEXER, #(#names),*)
        }
        let __arguments = (#(#arguments,)*);
        __run(#LEXER, __arguments, __rt::verbatim! #function)
    }
}

/// logos takes any tokens as a closure's body, also statements.
fn with_any_body(callback: &Callback) -> TokenStream {
    match callback.head_and_body() {
        Some(([_], body)) if !(is_punct(body.first(), '-') && is_punct(body.get(1), '>')) => {
            let head = &callback.tokens()[..callback.tokens().len() - body.len()];
            let mut body = body.to_vec();
            // logos drops the brackets around a body. As ours, they raise no lint either.
            if let [TokenTree::Group(group)] = &mut body[..]
                && !group.stream().is_empty()
            {
                group.set_span(at(group));
            }
            quote!(#(#head)* { #(#body)* })
        }
        _ => quote!(#callback),
    }
}

/// A macro may expand to one.
fn may_have_closure(tokens: &[TokenTree]) -> bool {
    tokens.iter().any(|token| match token {
        TokenTree::Group(group) => may_have_closure(&Vec::from_iter(group.stream())),
        _ => is_punct(Some(token), '|') || is_punct(Some(token), '!'),
    })
}
