//! The methods that turn a match into a token. All user code is called from here.

use lexgen_automata::{Change, CollectVec, Dialect, RuleId};
use proc_macro2::{Literal, TokenStream};
use quote::quote;

use super::callbacks::{Purpose, allow_in_callbacks};
use super::dispatch::Part;
use super::fields::Groups;
use super::{Input, LEXER, callbacks, fields, plain};
use crate::model::Rule;
use crate::model::actions::Action;

/// The methods of the token's trait, and any impls that those call.
pub fn methods(
    input: &Input,
    error: &TokenStream,
    mode: &TokenStream,
) -> (TokenStream, TokenStream) {
    let Input { model, actions, signature, .. } = input;
    let (source, allow) = (&signature.source, allow_in_callbacks(model.dialect));
    let only_changes_mode = |action: u32| match actions.all[action as usize] {
        Action::Rule(id) => {
            model.rules[id.index()].callback.is_none() && model.rules[id.index()].change.is_some()
        }
        _ => false,
    };
    let hot = input
        .plan
        .map(|plan| plan.hot_actions(actions.plain..actions.first_condition, &only_changes_mode));
    let hot = hot.unwrap_or_default();
    let (mut hot_arms, mut other_arms) = (TokenStream::new(), Vec::new());
    for (number, &action) in (0..).zip(&actions.all).skip(actions.plain as usize) {
        let pattern = Literal::u32_unsuffixed(number);
        let body = match action {
            Action::Rule(id) => rule_action(input, id, mode),
            Action::Marked(variant) => fields::from_text(input, model.variant(variant)),
            Action::Condition(..) => break,
        };
        if hot.contains(&number) {
            // As a function of its own, it is copied to each caller only if it is small.
            hot_arms.extend(quote!(#pattern => __rt::apart(#[inline] move || { #body }),));
        } else {
            other_arms.push((number, quote!(#pattern => { #body })));
        }
    }
    let (plain, plain_table) = plain::method(input);
    let with_find = model.has_callbacks().then(|| quote!(, ::core::primitive::u32));
    let lexer = quote!(&mut __lexgen::Lexer<#source, Self>);
    let outcome = quote!(::core::option::Option<__rt::Item<#source, Self>>);
    let is_logos = model.dialect == Dialect::Logos;
    let make_error = match &model.error {
        None if is_logos => quote!(),
        None => quote!(__rt::default_error(#LEXER, __kind)),
        Some((_, Some(callback))) => callbacks::call(input, callback, Purpose::Error, &[]),
        Some((_, None)) => {
            let choice = if is_logos { quote!(lexgen_logos_error) } else { quote!(lexgen_error) };
            quote! {
                use __rt::choices::*;
                (&__rt::Probe::<#error>::NEW).#choice().make::<#error>(__rt::default_error(#LEXER, __kind))
            }
        }
    };
    let part = Part { name: "Actions", method: "__act_some", lexer: &lexer, result: &outcome };
    let (act, parts) = part.dispatch(
        input,
        &other_arms,
        &quote!(
            use __rt::choices::*;
        ),
    );
    let pending = model.pending.as_ref().map(|callback| {
        let call = callbacks::call(input, callback, Purpose::Pending, &[]);
        quote! {
            const __HAS_PENDING: ::core::primitive::bool = true;

            #[inline]
            fn __pending(#LEXER @ _: #lexer) -> #outcome { #call }
        }
    });
    let reason = model.error.is_some().then(|| {
        quote! {
            #[inline(always)]
            fn __reason<'__e>(__error: &'__e #error) -> ::core::option::Option<&'__e dyn ::core::fmt::Display> {
                use __rt::choices::*;
                (&__rt::Probe::<#error>::NEW).lexgen_reason().of(__error)
            }
        }
    });
    let silent = silent(input);
    let numbers = hot.iter().copied().map(Literal::u32_unsuffixed);
    let hot = (!hot.is_empty()).then(|| {
        quote! {
            #[inline(always)]
            fn __is_hot(__action: ::core::primitive::u32) -> ::core::primitive::bool {
                ::core::matches!(__action, #(#numbers)|*)
            }

            #[inline(always)]
            #allow
            fn __act_hot(#LEXER @ _: #lexer, __action: ::core::primitive::u32) -> #outcome {
                use __rt::choices::*;
                match __action { #hot_arms _ => ::core::option::Option::None }
            }
        }
    });
    let methods = quote! {
        #plain
        #reason
        #silent

        __rt::define_next!(#lexer, #outcome #with_find);

        #hot

        #[inline]
        #allow
        fn __act(#LEXER @ _: #lexer, __action: ::core::primitive::u32) -> #outcome { #act }

        #[inline]
        fn __error(#LEXER @ _: #lexer, __kind: __lexgen::ErrorKind) -> #error { #make_error }

        #pending
    };
    (methods, quote!(#plain_table #parts))
}

/// The method that spares a cursor the notes on actions that have no effect.
fn silent(Input { model, actions, signature, .. }: &Input) -> Option<TokenStream> {
    let (mut arms, extras) = (TokenStream::new(), &signature.extras);
    for (number, action) in (0_u32..).zip(&actions.all).skip(actions.plain as usize) {
        let Action::Rule(id) = action else { continue };
        match &model.rules[id.index()].callback {
            Some(callback) if !callback.is_skip() => {}
            // It may be the user's own function of that name.
            Some(callback) if callback.tokens().len() == 1 => {
                arms.extend(quote!(#number => ::core::mem::size_of::<#extras>() == 0,));
            }
            _ => arms.extend(quote!(#number => true,)),
        }
    }
    (!arms.is_empty() && model.has_callbacks() && model.error_callback().is_none()).then(|| {
        quote! {
            #[inline(always)]
            fn __is_silent(__action: ::core::primitive::u32) -> ::core::primitive::bool {
                match __action { #arms _ => false }
            }
        }
    })
}

fn rule_action(input: &Input, id: RuleId, mode: &TokenStream) -> TokenStream {
    let rule = &input.model.rules[id.index()];
    let change = change_mode(input, rule, mode);
    let variant = rule.variant.map(|variant| input.model.variant(variant));
    let captures = input.compiled.and_then(|compiled| compiled.captures[id.index()].as_ref());
    let groups = captures.filter(|_| input.plan.is_some()).map(|found| Groups::new(input, found));
    let outcome = match (variant, &rule.callback, groups) {
        // After a mistake, it is not known which groups may be missing.
        (_, Some(_), None) if !rule.groups.is_empty() => quote!(::core::option::Option::None),
        (_, Some(callback), groups) => {
            let Groups { search, texts } = groups.unwrap_or_default();
            let optional = captures.iter().flat_map(|found| &found.optional);
            let argument = |(text, &is_optional): (TokenStream, &bool)| match is_optional {
                true => text,
                false => quote!(#text.unwrap_or_default()),
            };
            let arguments: Vec<TokenStream> =
                texts.into_iter().zip(optional).map(argument).collect_vec();
            let purpose = variant.map_or(Purpose::Skip, Purpose::Variant);
            let call = callbacks::call(input, callback, purpose, &arguments);
            quote!(#search #call)
        }
        (Some(variant), None, Some(groups)) => fields::from_groups(input, variant, &groups),
        (Some(variant), None, None) if rule.takes_text() && rule.groups.is_empty() => {
            fields::from_text(input, variant)
        }
        (_, None, _) => quote!(::core::option::Option::None),
    };
    match rule.more {
        Some(_) => quote!(#change __rt::keep_if_skipped({ #outcome }, #LEXER)),
        None => quote!(#change #outcome),
    }
}

fn change_mode(input: &Input, rule: &Rule, mode_type: &TokenStream) -> TokenStream {
    let call = match &rule.change {
        // The mode may be unknown after a mistake.
        _ if input.plan.is_none() => return TokenStream::new(),
        None => return TokenStream::new(),
        Some(Change::Switch(mode)) => return quote!(#LEXER.switch_mode(#mode_type::#mode);),
        Some(Change::Push(mode)) => quote!(#LEXER.push_mode(#mode_type::#mode)),
        Some(Change::Pop) => quote!(#LEXER.pop_mode()),
    };
    quote! {
        if let ::core::result::Result::Err(__error) = #call {
            return ::core::option::Option::Some(::core::result::Result::Err(__error));
        }
    }
}
