//! A copy of each callback for rust-analyzer alone, in a scope that has no name of ours.
//!
//! It offers every name in scope as a completion, whatever its hygiene, and looks at the first place where
//! the user's tokens appear.

use proc_macro2::TokenStream;
use quote::quote;

use super::Input;
use super::callbacks::as_expression;
use crate::model::callback::{Callback, Shape};
use crate::model::generics::Signature;

pub fn copies(input: &Input, runtime: &TokenStream) -> TokenStream {
    let Input { model, signature, compiled, .. } = input;
    let Signature { source, others, predicates, token, .. } = signature;
    let (lexer, text) = (quote!(#runtime::Lexer<#source, Self>), model.source_type());
    let mut statements = TokenStream::new();
    let mut add = |callback: &Callback, parameters: TokenStream| {
        let ty =
            matches!(callback.shape, Shape::Closure { .. }).then(|| quote!(: fn(#parameters) -> _));
        let function = as_expression(input, callback);
        statements.extend(quote!(let _ #ty = #runtime::__private::verbatim!(#function);));
    };
    for (index, rule) in model.rules.iter().enumerate() {
        let captures = compiled.and_then(|compiled| compiled.captures[index].as_ref());
        let groups = (0..rule.groups.len()).map(|group| match captures {
            Some(found) if found.optional[group] => quote!(::core::option::Option<&#source #text>),
            _ => quote!(&#source #text),
        });
        let parameters = quote!(&mut #lexer #(, #groups)*);
        rule.callback.iter().for_each(|callback| add(callback, parameters.clone()));
        rule.condition.iter().for_each(|condition| add(condition, quote!(&#lexer)));
    }
    let of_errors = model.error_callback().into_iter();
    of_errors.chain(&model.pending).for_each(|callback| add(callback, quote!(&mut #lexer)));
    // No real part of the conditions has this number.
    quote! {
        impl<#source, #others> #runtime::__private::Conditions<#source, 0xFFFF_FFFF> for #token where #predicates {
            fn __ask_some(_: &#lexer, _: ::core::primitive::u32) -> ::core::primitive::u32 {
                #statements
                0
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use quote::quote;
    use syn::visit::Visit;

    struct Declared(usize);

    impl Visit<'_> for Declared {
        fn visit_pat_ident(&mut self, _: &syn::PatIdent) {
            self.0 += 1;
        }

        fn visit_item_use(&mut self, _: &syn::ItemUse) {
            self.0 += 1;
        }
    }

    #[test]
    fn every_callback_is_copied_and_no_name_is_declared() {
        let input = quote! {
            #[lexer(error(u8, on_error), pending = on_pending)]
            enum Token {
                #[regex("a(?<b>b)?", groups(b), |_, _| on_match(), when = on_asking)] A,
            }
        };
        let code = crate::expand::inspect(input, |stages, _| super::copies(stages, &quote!(::rt)));
        let text = code.to_string();
        assert!(text.matches("on_").count() == 4 && text.contains("Option <"), "{text}");
        let mut declared = Declared(0);
        declared.visit_file(&syn::parse2(code).unwrap());
        assert_eq!(declared.0, 0);
    }
}
