//! The engine for `engine = lazy`: the checked grammar, written out to be compiled on first use.

use std::fmt::Debug;

use lexgen_automata::{Change, Pattern, RuleSpec, Spec, Subpattern, Text};
use proc_macro2::{Ident, Literal, TokenStream};
use quote::{ToTokens, format_ident, quote};

pub fn engine(spec: &Spec, options: &TokenStream, modes: &TokenStream) -> TokenStream {
    let Spec { bytes, dialect, recovery, modes: names, default_modes, subpatterns, rules } = spec;
    let subpatterns = subpatterns.iter().map(|Subpattern { name, regex }| {
        let regex = text(regex);
        quote!(__rt::Subpattern { name: #name.into(), regex: #regex })
    });
    let rules = rules.iter().map(rule);
    let (dialect, recovery) = (variant_name(dialect), variant_name(recovery));
    quote! {
        type __Engine = __rt::RunTime<'static, #modes>;

        fn __spec() -> __rt::Spec {
            #[allow(unused_imports)]
            use ::core::{convert::Into as _, iter::Iterator as _};
            __rt::Spec {
                bytes: #bytes,
                dialect: __rt::Dialect::#dialect,
                recovery: __rt::Recovery::#recovery,
                modes: __rt::vec![#(#names.into()),*],
                default_modes: __rt::vec![#(#default_modes.into()),*],
                subpatterns: __rt::vec![#(#subpatterns),*],
                rules: [#((|| #rules) as fn() -> __rt::RuleSpec),*].iter().map(|__rule: &fn() -> __rt::RuleSpec| __rule()).collect(),
            }
        }

        fn __new_engine() -> __Engine {
            static GRAMMAR: __rt::LazyGrammar = __rt::LazyGrammar::new();
            GRAMMAR.engine(__spec, #options)
        }
    }
}

/// Each rule is made by a function of its own, which keeps the stack small in debug builds.
fn rule(rule: &RuleSpec) -> TokenStream {
    let RuleSpec {
        name,
        pattern,
        action,
        priority,
        case,
        followed_by,
        not_followed_by,
        modes,
        change,
        groups,
    } = rule;
    let (source, action, priority) = (text(pattern.text()), action.0, option(*priority));
    let case = variant_name(case);
    let kind = if matches!(pattern, Pattern::Token(_)) { quote!(Token) } else { quote!(Regex) };
    let (followed_by, not_followed_by) =
        (option(followed_by.as_ref().map(text)), option(not_followed_by.as_ref().map(text)));
    let change = option(change.as_ref().map(|change| match change {
        Change::Push(mode) => quote!(__rt::Change::Push(#mode.into())),
        Change::Switch(mode) => quote!(__rt::Change::Switch(#mode.into())),
        Change::Pop => quote!(__rt::Change::Pop),
    }));
    quote! {
        __rt::RuleSpec {
            name: #name.into(),
            pattern: __rt::Pattern::#kind(#source),
            action: __rt::ActionId(#action),
            priority: #priority,
            case: __rt::Case::#case,
            followed_by: #followed_by,
            not_followed_by: #not_followed_by,
            modes: __rt::vec![#(#modes.into()),*],
            change: #change,
            groups: __rt::vec![#(#groups.into()),*],
        }
    }
}

fn text(text: &Text) -> TokenStream {
    match text {
        Text::Str(text) => quote!(__rt::Text::Str(#text.into())),
        Text::Bytes(bytes) => {
            let bytes = Literal::byte_string(bytes);
            quote!(__rt::Text::Bytes(#bytes.into()))
        }
    }
}

/// The name of a variant without fields.
fn variant_name(value: &impl Debug) -> Ident {
    format_ident!("{}", format!("{value:?}"))
}

fn option(value: Option<impl ToTokens>) -> TokenStream {
    value.map_or_else(
        || quote!(::core::option::Option::None),
        |value| quote!(::core::option::Option::Some(#value)),
    )
}
