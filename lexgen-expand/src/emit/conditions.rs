//! The method that asks the conditions of `when = …`. An enum without any gets nothing from here.

use lexgen_automata::ActionId;
use proc_macro2::{Literal, TokenStream};
use quote::quote;

use super::callbacks::{allow_in_callbacks, ask};
use super::dispatch::Part;
use super::{Input, LEXER};
use crate::model::actions::Action;

/// The members of the token's trait, and any impls that those call.
pub fn members(input: &Input) -> (TokenStream, TokenStream) {
    let Input { model, actions, signature, .. } = input;
    if !actions.has_conditions() {
        return Default::default();
    }
    let mut arms = Vec::new();
    for (number, action) in (0..).zip(&actions.all) {
        let &Action::Condition(rule, own) = action else { continue };
        let Some(condition) = &model.rules[rule.index()].condition else { continue };
        let next = input.compiled.and_then(|compiled| compiled.runners_up.after(ActionId(number)));
        let (pattern, answer) = (Literal::u32_unsuffixed(number), ask(input, condition));
        let (yes, no) = (spelt(own), next.map_or_else(|| quote!(__rt::NO_MATCH), spelt));
        arms.push((number, quote!(#pattern => if #answer { #yes } else { #no },)));
    }
    let (source, allow) = (&signature.source, allow_in_callbacks(model.dialect));
    let (lexer, action) = (quote!(&__lexgen::Lexer<#source, Self>), quote!(::core::primitive::u32));
    let part = Part { name: "Conditions", method: "__ask_some", lexer: &lexer, result: &action };
    let (body, parts) = part.dispatch(input, &arms, &TokenStream::new());
    let [first, end] =
        [actions.first_condition, actions.all.len() as u32].map(Literal::u32_unsuffixed);
    let members = quote! {
        const __CONDITIONS: ::core::ops::Range<#action> = #first..#end;

        #[inline]
        #allow
        fn __ask(#LEXER @ _: #lexer, __action: #action) -> #action { #body }
    };
    (members, parts)
}

fn spelt(action: ActionId) -> TokenStream {
    let number = Literal::u32_unsuffixed(action.0);
    if action == ActionId::SKIP { quote!(__rt::SKIP) } else { quote!(#number) }
}
