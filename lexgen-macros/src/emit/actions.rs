//! The methods that turn a match into a token. All user code is called from here.
//!
//! Calls take the location of the user's tokens, so type errors are shown there.

use lexgen_automata::{Anchor, Captures, Change, Dialect, Extraction, RuleId};
use proc_macro2::{Literal, Span, TokenStream};
use quote::{ToTokens, quote, quote_spanned};
use syn::spanned::Spanned;
use syn::{Expr, Fields, Ident, Type};

use super::{Input, plain};
use crate::actions::Action;
use crate::model::{Rule, Variant, option_of, peeled};

/// The place of `tokens`, with the hygiene of generated code.
fn at(tokens: &impl Spanned) -> Span {
    Span::call_site().located_at(tokens.span())
}

pub fn methods(input: &Input, error: &TokenStream, mode: &TokenStream) -> TokenStream {
    let Input { model, actions, signature, .. } = input;
    let source = &signature.source;
    let hot = input.plan.map(|plan| plan.hot_actions(actions.plain)).unwrap_or_default();
    let (mut hot_arms, mut other_arms) = (TokenStream::new(), TokenStream::new());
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
            other_arms.extend(quote!(#pattern => { #body }));
        }
    }
    let plain = plain::method(input);
    let lexer = quote!(&mut __lexgen::Lexer<#source, Self>);
    let outcome = quote!(::core::option::Option<__rt::Item<#source, Self>>);
    let is_logos = model.dialect == Dialect::Logos;
    let make_error = match &model.error {
        None if is_logos => quote!(),
        None => quote!(__rt::default_error(__lexer, __kind)),
        Some((_, Some(callback))) => run(input, "call_error", quote!(), callback),
        Some((ty, None)) => {
            let choice =
                Ident::new(if is_logos { "lexgen_logos_error" } else { "lexgen_error" }, at(ty));
            quote_spanned! {at(ty)=>
                use __rt::choices::*;
                (&__rt::Probe::<#error>::NEW).#choice().make::<#error>(__rt::default_error(__lexer, __kind))
            }
        }
    };
    let pending = model.pending.as_ref().map(|callback| {
        let call = run(input, "call_pending", quote!(), callback);
        quote! {
            const HAS_PENDING: ::core::primitive::bool = true;

            #[inline]
            fn pending(__lexer: #lexer) -> #outcome { #call }
        }
    });
    quote! {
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
        fn act(__lexer: #lexer, __action: ::core::primitive::u32) -> #outcome {
            use __rt::choices::*;
            match __action { #other_arms _ => __rt::no_such_action() }
        }

        #[inline]
        fn error(__lexer: #lexer, __kind: __lexgen::ErrorKind) -> #error { #make_error }

        #pending
    }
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

fn call(input: &Input, variant: Option<&Variant>, callback: &Expr) -> TokenStream {
    let Some(Variant { name, fields }) = variant else {
        return run(input, "call_skip", quote!(), callback);
    };
    match fields {
        _ if fields.is_empty() => run(input, "call_unit", quote!(|| Self::#name {},), callback),
        Fields::Unnamed(one) if one.unnamed.len() == 1 => {
            run(input, "call", quote!(Self::#name,), callback)
        }
        _ => run(input, "call_whole", quote!(), callback),
    }
}

/// Hands `callback` to a function of the runtime. A wrong return type is reported on that call, so
/// its two ends are placed on those of the callback.
fn run(input: &Input, runner: &str, arguments: TokenStream, callback: &Expr) -> TokenStream {
    let last = at(&callback.to_token_stream().into_iter().last());
    let (runner, function) = (Ident::new(runner, last), function(callback));
    let function = match input.model.dialect {
        Dialect::Lexgen => function,
        Dialect::Logos => input.signature.with_s_for_source(function),
    };
    let rest = quote_spanned!(last=> #runner(__lexer, #arguments #function));
    quote_spanned!(at(callback)=> __rt::#rest)
}

/// A path is called rather than passed, so that a function may take `&Lexer` as well as `&mut Lexer`.
fn function(callback: &Expr) -> TokenStream {
    match callback {
        Expr::Group(group) => function(&group.expr),
        Expr::Path(path) => quote_spanned!(at(path)=> |__lexer| #path(__lexer)),
        _ => quote!(#callback),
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
        quote!(let __groups = #search;),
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
    let (span, ty) = (at(ty), input.signature.field_type(ty));
    quote_spanned! {span=>
        match (&__rt::Probe::<#ty>::NEW).lexgen_field().read::<#ty, _>(#text) {
            ::core::result::Result::Ok(__value) => __value,
            ::core::result::Result::Err(__cause) => {
                let __error = (&__rt::probe_cause(__lexer, &__cause)).lexgen_cause().raise(__lexer, __cause);
                return ::core::option::Option::Some(::core::result::Result::Err(__error));
            }
        }
    }
}
