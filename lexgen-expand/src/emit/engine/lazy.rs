//! The engine for `engine = lazy`: the checked grammar, written out to be compiled on first use.

use lexgen_automata::{
    Case, Change, Dialect, Pattern, Recovery, RuleSpec, Spec, Subpattern, Written,
};
use proc_macro2::{Literal, TokenStream};
use quote::quote;

use super::option;

pub fn engine(spec: &Spec, options: &TokenStream, modes: &TokenStream) -> TokenStream {
    let Spec { bytes, dialect, recovery, modes: names, default_modes, subpatterns, rules } = spec;
    let subpatterns = subpatterns.iter().map(|Subpattern { name, regex }| {
        let regex = text(regex);
        quote!(rt::Subpattern { name: #name.into(), regex: #regex })
    });
    let rules = rules.iter().map(rule);
    let dialect = match dialect {
        Dialect::Lexgen => quote!(Lexgen),
        Dialect::Logos => quote!(Logos),
    };
    let recovery = match recovery {
        Recovery::Symbol => quote!(Symbol),
        Recovery::Attempt => quote!(Attempt),
    };
    quote! {
        pub type Engine = rt::RunTime<'static, #modes>;

        fn spec() -> rt::Spec {
            let rules: &[fn() -> rt::RuleSpec] = &[#(|| #rules),*];
            rt::Spec {
                bytes: #bytes,
                dialect: rt::Dialect::#dialect,
                recovery: rt::Recovery::#recovery,
                modes: rt::vec![#(#names.into()),*],
                default_modes: rt::vec![#(#default_modes.into()),*],
                subpatterns: rt::vec![#(#subpatterns),*],
                rules: rules.iter().map(|rule| rule()).collect(),
            }
        }

        pub fn new() -> Engine {
            static GRAMMAR: rt::LazyGrammar = rt::LazyGrammar::new();
            GRAMMAR.engine(spec, #options)
        }

        #[inline]
        pub fn explainer() -> rt::Explainer<'static> {
            new().explainer(NAMES)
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
        has_condition,
        modes,
        change,
        groups,
    } = rule;
    let (source, action, priority) = (text(pattern.text()), action.0, option(*priority));
    let case = match case {
        Case::Exact => quote!(Exact),
        Case::Unicode => quote!(Unicode),
        Case::Ascii => quote!(Ascii),
    };
    let kind = if matches!(pattern, Pattern::Token(_)) { quote!(Token) } else { quote!(Regex) };
    let (followed_by, not_followed_by) =
        (option(followed_by.as_ref().map(text)), option(not_followed_by.as_ref().map(text)));
    let change = option(change.as_ref().map(|change| match change {
        Change::Push(mode) => quote!(rt::Change::Push(#mode.into())),
        Change::Switch(mode) => quote!(rt::Change::Switch(#mode.into())),
        Change::Pop => quote!(rt::Change::Pop),
    }));
    quote! {
        rt::RuleSpec {
            name: #name.into(),
            pattern: rt::Pattern::#kind(#source),
            action: rt::ActionId(#action),
            priority: #priority,
            case: rt::Case::#case,
            followed_by: #followed_by,
            not_followed_by: #not_followed_by,
            has_condition: #has_condition,
            modes: rt::vec![#(#modes.into()),*],
            change: #change,
            groups: rt::vec![#(#groups.into()),*],
        }
    }
}

fn text(text: &Written) -> TokenStream {
    match text {
        Written::Str(text) => quote!(rt::Written::Str(#text.into())),
        Written::Bytes(bytes) => {
            let bytes = Literal::byte_string(bytes);
            quote!(rt::Written::Bytes(#bytes.into()))
        }
    }
}
