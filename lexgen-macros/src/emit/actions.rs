//! The methods that turn a match into a token. All user code is called from here.
//!
//! A wrong type is reported on the user's tokens, so some of ours take their places. No name of ours
//! takes that of a name, as an editor would offer it as a definition of the user's.

use lexgen_automata::{Anchor, Captures, Change, Dialect, Extraction, RuleId};
use proc_macro2::{Literal, Span, TokenStream};
use quote::{format_ident, quote, quote_spanned};
use syn::spanned::Spanned;
use syn::{Fields, Ident, Type};

use super::{Input, plain};
use crate::actions::Action;
use crate::callback::{Callback, Shape};
use crate::generics::Signature;
use crate::model::{Rule, Variant, option_of, peeled};
use crate::tokens::is_punct;

/// The compiler takes quadratic time over a function with many callbacks.
const MOST_ARMS: usize = 32;

/// The place of `tokens`, with the hygiene of generated code.
fn at(tokens: &impl Spanned) -> Span {
    Span::call_site().located_at(tokens.span())
}

/// The methods of the token's trait, and any impls that those call.
pub fn methods(
    input: &Input,
    error: &TokenStream,
    mode: &TokenStream,
) -> (TokenStream, TokenStream) {
    let Input { model, actions, signature, .. } = input;
    let source = &signature.source;
    let hot = input.plan.map(|plan| plan.hot_actions(actions.plain)).unwrap_or_default();
    let (mut hot_arms, mut other_arms) = (TokenStream::new(), Vec::new());
    for (number, &action) in (0..).zip(&actions.all).skip(actions.plain as usize) {
        let pattern = Literal::u32_unsuffixed(number);
        let body = match action {
            Action::Rule(id) => rule_action(input, id, mode),
            Action::Marked(variant) => from_text(input, model.variant(variant), None),
        };
        if hot.contains(&number) {
            // As a function of its own, it is copied to each caller only if it is small.
            hot_arms.extend(quote!(#pattern => __rt::apart(#[inline] move || { #body }),));
        } else {
            other_arms.push((number, quote!(#pattern => { #body })));
        }
    }
    let plain = plain::method(input);
    let lexer = quote!(&mut __lexgen::Lexer<#source, Self>);
    let outcome = quote!(::core::option::Option<__rt::Item<#source, Self>>);
    let is_logos = model.dialect == Dialect::Logos;
    let make_error = match &model.error {
        None if is_logos => quote!(),
        None => quote!(__rt::default_error(__lexer, __kind)),
        Some((_, Some(callback))) => run(input, "call_error", callback, quote!()),
        Some((_, None)) => {
            let choice = if is_logos { quote!(lexgen_logos_error) } else { quote!(lexgen_error) };
            quote! {
                use __rt::choices::*;
                (&__rt::Probe::<#error>::NEW).#choice().make::<#error>(__rt::default_error(__lexer, __kind))
            }
        }
    };
    let (act, parts) = dispatch(input, &other_arms, &lexer, &outcome);
    let pending = model.pending.as_ref().map(|callback| {
        let call = run(input, "call_pending", callback, quote!());
        quote! {
            const HAS_PENDING: ::core::primitive::bool = true;

            #[inline]
            fn pending(__lexer: #lexer) -> #outcome { #call }
        }
    });
    let methods = quote! {
        #plain

        #[inline(always)]
        fn __is_hot(__action: ::core::primitive::u32) -> ::core::primitive::bool {
            false #(|| __action == #hot)*
        }

        #[inline(always)]
        #[allow(unused_imports, deprecated)]
        fn __act_hot(__lexer: #lexer, __action: ::core::primitive::u32) -> #outcome {
            use __rt::choices::*;
            match __action { #hot_arms _ => ::core::option::Option::None }
        }

        #[inline]
        #[allow(unused_imports, deprecated)]
        fn act(__lexer: #lexer, __action: ::core::primitive::u32) -> #outcome { #act }

        #[inline]
        fn error(__lexer: #lexer, __kind: __lexgen::ErrorKind) -> #error { #make_error }

        #pending
    };
    (methods, parts)
}

/// The body of `act` for `arms`, which are in order of their numbers, and the impls that it calls.
fn dispatch(
    input: &Input,
    arms: &[(u32, TokenStream)],
    lexer: &TokenStream,
    outcome: &TokenStream,
) -> (TokenStream, TokenStream) {
    let choose = |arms: &[(u32, TokenStream)]| {
        let arms = arms.iter().map(|(_, arm)| arm);
        quote! {
            use __rt::choices::*;
            match __action { #(#arms)* _ => __rt::no_such_action() }
        }
    };
    if arms.len() <= MOST_ARMS {
        return (choose(arms), TokenStream::new());
    }
    let Signature { source, others, predicates, token, .. } = input.signature;
    let (mut calls, mut impls) = (TokenStream::new(), TokenStream::new());
    for part in arms.chunks(MOST_ARMS) {
        let (first, last, body) = (part[0].0, part[part.len() - 1].0, choose(part));
        calls.extend(quote! {
            #first..=#last => <Self as __rt::Actions<#source, #first>>::__act(__lexer, __action),
        });
        impls.extend(quote! {
            #[automatically_derived]
            impl<#source, #others> __rt::Actions<#source, #first> for #token where #predicates {
                #[inline]
                #[allow(unused_imports, deprecated)]
                fn __act(__lexer: #lexer, __action: ::core::primitive::u32) -> #outcome { #body }
            }
        });
    }
    (quote!(match __action { #calls _ => __rt::no_such_action() }), impls)
}

fn rule_action(input: &Input, id: RuleId, mode: &TokenStream) -> TokenStream {
    let rule = &input.model.rules[id.index()];
    let change = change_mode(input, rule, mode);
    let variant = rule.variant.map(|variant| input.model.variant(variant));
    let outcome = match (variant, &rule.callback) {
        (_, Some(callback)) => call(input, variant, callback),
        (Some(variant), None) if rule.takes_text() => from_text(
            input,
            variant,
            input.compiled.and_then(|compiled| compiled.captures[id.index()].as_ref()),
        ),
        (_, None) => quote!(::core::option::Option::None),
    };
    quote!(#change #outcome)
}

fn change_mode(input: &Input, rule: &Rule, mode_type: &TokenStream) -> TokenStream {
    let call = match &rule.change {
        // The mode may be unknown after a mistake.
        _ if input.plan.is_none() => return TokenStream::new(),
        None => return TokenStream::new(),
        Some(Change::Switch(mode)) => return quote!(__lexer.switch_mode(#mode_type::#mode);),
        Some(Change::Push(mode)) => quote!(__lexer.push_mode(#mode_type::#mode)),
        Some(Change::Pop) => quote!(__lexer.pop_mode()),
    };
    quote! {
        if let ::core::result::Result::Err(__error) = #call {
            return ::core::option::Option::Some(::core::result::Result::Err(__error));
        }
    }
}

fn call(input: &Input, variant: Option<&Variant>, callback: &Callback) -> TokenStream {
    let Some(Variant { name, fields }) = variant else {
        return run(input, "call_skip", callback, quote!());
    };
    match fields {
        _ if fields.is_empty() => run(input, "call_unit", callback, quote!(|| Self::#name {},)),
        Fields::Unnamed(one) if one.unnamed.len() == 1 => {
            run(input, "call", callback, quote!(Self::#name,))
        }
        _ => run(input, "call_whole", callback, quote!()),
    }
}

/// Hands `callback` to the runtime's `runner`. A wrong return type is reported on that call, so
/// its two ends are placed on those of the callback.
fn run(input: &Input, runner: &str, callback: &Callback, variant: TokenStream) -> TokenStream {
    let function = match input.model.dialect {
        Dialect::Lexgen => function(callback),
        Dialect::Logos => input.signature.with_s_for_source(logos_function(callback)),
    };
    let last = at(&callback.tokens().last());
    // A mistake of syntax inside a macro's arguments leaves the rest of the impl intact.
    let function = quote_spanned!(last=> (#function));
    let arguments = quote!(__lexer, #variant __rt::verbatim! #function);
    let (module, runner) = (Ident::new("__rt", at(&callback.start)), format_ident!("{runner}"));
    quote_spanned!(last=> #module::#runner(#arguments))
}

/// A path is called rather than passed, so that a function may take `&Lexer` as well as `&mut Lexer`.
fn function(callback: &Callback) -> TokenStream {
    if callback.shape != Shape::Path {
        return quote!(#callback);
    }
    // The argument is put in a tuple and taken out again, so that it holds no name at its ends.
    let (tokens, lexer) = (callback.tokens(), quote!(__lexer));
    let tuple = quote_spanned!(at(&tokens.first())=> (#lexer,));
    let call = quote_spanned!(at(&tokens.last())=> #callback(#tuple.0));
    quote!(|__lexer| #call)
}

/// logos takes any tokens as a closure's body, also statements.
fn logos_function(callback: &Callback) -> TokenStream {
    match callback.head_and_body() {
        Some(([_], body)) if !(is_punct(body.first(), '-') && is_punct(body.get(1), '>')) => {
            let head = &callback.tokens()[..callback.tokens().len() - body.len()];
            quote!(#(#head)* { #(#body)* })
        }
        _ => function(callback),
    }
}

/// The token of a variant without a callback.
fn from_text(
    input: &Input,
    Variant { name, fields }: &Variant,
    captures: Option<&Captures>,
) -> TokenStream {
    let token = match (fields, captures) {
        _ if fields.is_empty() => quote!(Self::#name {}),
        (Fields::Unnamed(one), _) if one.unnamed.len() == 1 => {
            let value = convert(input, &one.unnamed[0].ty, quote!(__lexer.slice()));
            quote!(Self::#name(#value))
        }
        (Fields::Named(named), Some(captures)) if input.plan.is_some() => {
            let (search, groups) = find_groups(&captures.extraction, named.named.len());
            let fields = named.named.iter().zip(groups).map(|(field, group)| {
                let (name, value) = (&field.ident, from_group(input, &field.ty, group));
                quote!(#name: #value)
            });
            quote!({ #search Self::#name { #(#fields),* } })
        }
        // A mistake has been reported, but the fields' types can still be checked.
        _ => {
            let checks = fields.iter().filter(|field| field.ident.is_some());
            let checks = checks.map(|field| {
                from_group(input, &field.ty, quote!(::core::option::Option::Some(__lexer.slice())))
            });
            return quote!(#(let _ = #checks;)* ::core::option::Option::None);
        }
    };
    quote!(::core::option::Option::Some(::core::result::Result::Ok(#token)))
}

/// A statement that finds the groups, and for each an expression for its text if it took part.
fn find_groups(extraction: &Extraction, count: usize) -> (TokenStream, Vec<TokenStream>) {
    let search = match extraction {
        Extraction::Fixed(anchors) => {
            let offset = |anchor: &Anchor| match anchor {
                Anchor::FromStart(bytes) => quote!(#bytes),
                Anchor::FromEnd(bytes) => quote!(__whole.len() - #bytes),
            };
            let group = |[start, end]: [TokenStream; 2]| quote!(__whole.get(#start..#end));
            return (
                quote!(let __whole = __lexer.slice();),
                anchors.iter().map(|ends| group(ends.each_ref().map(offset))).collect(),
            );
        }
        Extraction::OnePass { program } => {
            let program = Literal::byte_string(program);
            quote!(__rt::one_pass::<Self, #count>(__lexer, #program))
        }
        Extraction::Pike { program, positions, threads } => {
            let (program, words) = (Literal::byte_string(program), positions.div_ceil(64));
            quote!(__rt::pike::<Self, #count, #threads, #words>(__lexer, #program))
        }
    };
    (
        quote!(let __groups = #search?;),
        (0..count).map(|group| quote!(__groups.get(__lexer, #group))).collect(),
    )
}

fn from_group(input: &Input, ty: &Type, group: TokenStream) -> TokenStream {
    let Some(inner) = option_of(ty) else {
        return convert(input, ty, quote!(#group.unwrap_or_default()));
    };
    let value = convert(input, inner, quote!(__text));
    quote! {
        match #group {
            ::core::option::Option::Some(__text) => ::core::option::Option::Some(#value),
            ::core::option::Option::None => ::core::option::Option::None,
        }
    }
}

/// An expression for `text` as a `ty`, which returns the error from the action if there is one.
fn convert(input: &Input, ty: &Type, text: TokenStream) -> TokenStream {
    if input.signature.is_slice(ty, input.model.is_bytes()) {
        return text;
    }
    if let Type::Reference(syn::TypeReference { lifetime: Some(lifetime), .. }) = peeled(ty)
        && lifetime.ident == "static"
    {
        let message = "the matched text lives only as long as the input\nhelp: give the enum a \
            lifetime and use it here, as in `&'s str`, or hold a `String`";
        return syn::Error::new_spanned(ty, message).into_compile_error();
    }
    let ty = input.signature.field_type(ty);
    quote! {
        match (&__rt::Probe::<#ty>::NEW).lexgen_field().read::<#ty, _>(#text) {
            ::core::result::Result::Ok(__value) => __value,
            ::core::result::Result::Err(__cause) => {
                let __error = (&__rt::probe_cause(__lexer, &__cause)).lexgen_cause().raise(__lexer, __cause);
                return ::core::option::Option::Some(::core::result::Result::Err(__error));
            }
        }
    }
}
