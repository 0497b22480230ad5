//! Errors and warnings, at the user's tokens.

use std::fmt::Display;

use proc_macro2::{Span, TokenStream};
use quote::{ToTokens, quote};

use super::tokens::is_word;

#[derive(Default)]
pub struct Errors(Vec<syn::Error>);

impl Errors {
    pub fn push(&mut self, error: syn::Error) {
        self.0.push(error);
    }

    pub fn at(&mut self, tokens: impl ToTokens, message: impl Display) {
        self.push(syn::Error::new_spanned(tokens, message));
    }

    pub fn len(&self) -> usize {
        self.0.len()
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub fn into_vec(self) -> Vec<syn::Error> {
        self.0
    }
}

/// All that there is to say of an enum. A message may end in lines that start with `help: `.
pub struct Diagnostics {
    pub errors: Vec<syn::Error>,
    pub warnings: Vec<Warning>,
}

impl Diagnostics {
    /// Code that makes the compiler say it.
    pub fn into_tokens(self) -> TokenStream {
        let warnings = self.warnings.iter().map(ToTokens::to_token_stream);
        warnings.chain(self.errors.into_iter().map(compile_error)).collect()
    }
}

/// syn's own form has `::core` at the user's tokens, where edition 2015 does not find it.
pub fn compile_error(error: syn::Error) -> TokenStream {
    let mut calls = TokenStream::new();
    for error in error {
        // Without the leading `::`. The error spans from there to the last token.
        calls.extend(
            error
                .into_compile_error()
                .into_iter()
                .skip_while(|token| !is_word(Some(token), &["core"])),
        );
    }
    quote!(const _: () = { extern crate core; #calls };)
}

pub struct Warning {
    pub span: Span,
    /// As `allow(…)` takes it.
    pub name: &'static str,
    pub message: String,
}

/// On stable Rust a macro can raise a warning only by using a deprecated item.
impl ToTokens for Warning {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        let (name, message) = (syn::Ident::new(self.name, self.span), &self.message);
        tokens.extend(quote! {
            const _: () = {
                #[deprecated(note = #message)]
                #[allow(non_upper_case_globals)]
                const #name: () = ();
                #name
            };
        });
    }
}
