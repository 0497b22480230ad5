//! The module `__engine`, with the type `Engine` and its tables. Nothing here depends on the token type.

mod lazy;

use lexgen_automata::{Recovery, Table};
use lexgen_codegen::{Backend, ScannerCode};
use lexgen_format::table::Dimensions;
use proc_macro2::{Literal, TokenStream};
use quote::{ToTokens, format_ident, quote};

use super::{Input, flag};
use crate::model::labels::Label;
use crate::util::errors::compile_error;

pub fn module(input: &Input, labels: &[Label]) -> TokenStream {
    let (items, names) = (items(input), names(input, labels));
    quote!(__rt::engine_module! {{ #items const NAMES: &&str = &#names; }})
}

/// A line for each action: the label of its variant, or nothing for a skip.
fn names(Input { model, actions, .. }: &Input, labels: &[Label]) -> String {
    let mut lines = String::new();
    for action in &actions.all {
        lines.extend(action.variant(model).map(|variant| &*labels[variant.0].shown));
        lines.push('\n');
    }
    lines
}

fn items(input: &Input) -> TokenStream {
    let Input { model, actions, .. } = input;
    let recovers_attempt = model.recovery == Recovery::Attempt;
    let [fallback, end] =
        [actions.fallback, actions.end].map(|action| option(action.map(|action| action.0)));
    let options = quote! {
        rt::Options {
            recovers_attempt: #recovers_attempt,
            fallback: #fallback,
            end: #end,
        }
    };
    let may_fall_back = actions.fallback.is_some();
    let modes = match model.modes.len() {
        0 => quote!(()),
        1..=2 => quote!(rt::ModeStack<1>),
        3..=4 => quote!(rt::ModeStack<2>),
        5..=16 => quote!(rt::ModeStack<4>),
        _ => quote!(rt::ModeStack<8>),
    };
    let [more, callbacks] =
        [model.rules.iter().any(|rule| rule.more.is_some()), model.has_callbacks()].map(flag);
    let members = quote! {
        const MAY_FALL_BACK: bool = #may_fall_back;
        const MAY_RECOVER_ATTEMPT: bool = #recovers_attempt;
        type Modes = #modes;
        type More = rt::#more;
        type Callbacks = rt::#callbacks;

        #[inline(always)]
        fn options(&self) -> rt::Options {
            #options
        }
    };
    let stand_in = || fixed(&Table::default(), false, members.clone());
    let (Some(compiled), Some(plan)) = (input.compiled, input.plan) else { return stand_in() };
    let refusal = compiled.grammar.longest_refusal();
    let members = match refusal {
        0 => members.clone(),
        _ => quote!(#members #[inline(always)] fn longest_refusal(&self) -> u32 { #refusal }),
    };
    match &plan.backend {
        Backend::Code(_, ScannerCode { items, methods }) => {
            let engine = fixed(&compiled.table, plan.is_guarded, quote!(#members #methods));
            quote!(#items #engine)
        }
        Backend::Table => fixed(&compiled.table, plan.is_guarded, members),
        Backend::Lazy => {
            let uses = quote!((#modes, rt::#more, rt::#callbacks));
            let (engine, stand_in) = (lazy::engine(input.spec, &options, &uses), stand_in());
            let message = "`engine = lazy` needs the feature `dynamic`\n\
                help: run `cargo add lexgen-runtime --features dynamic`";
            let error = compile_error(syn::Error::new_spanned(&model.name, message));
            quote!(rt::if_dynamic! {{ #engine } { #stand_in #error }})
        }
    }
}

/// An engine over a static table. Its other `members` hold any generated code.
fn fixed(table: &Table, is_guarded: bool, members: TokenStream) -> TokenStream {
    let (mut statics, mut sections) = (TokenStream::new(), TokenStream::new());
    for (name, bytes) in table.sections.named() {
        let (field, constant) = (format_ident!("{name}"), format_ident!("{}", name.to_uppercase()));
        let (len, bytes) = (Literal::usize_unsuffixed(bytes.len()), Literal::byte_string(bytes));
        statics.extend(quote!(static #constant: [u8; #len] = *#bytes;));
        sections.extend(quote!(#field: rt::Section::new(&#constant),));
    }
    let (dimensions, words) =
        (dimensions(table.dimensions), Literal::usize_unsuffixed(table.dimensions.memo_words()));
    let [goals, wide_classes] =
        [&table.notes.goals, &table.notes.wide_classes].map(|bytes| Literal::byte_string(bytes));
    quote! {
        #statics

        // A constant, so that its fields are known in every unit of compilation.
        const TABLE: &rt::Table = &rt::Table {
            dimensions: #dimensions,
            sections: rt::Sections { #sections },
        };

        #[doc(hidden)]
        #[derive(::core::clone::Clone, ::core::marker::Copy, ::core::fmt::Debug)]
        pub struct Engine;

        #[inline(always)]
        pub fn new() -> Engine {
            Engine
        }

        #[inline]
        pub fn explainer() -> rt::Explainer<'static> {
            rt::Explainer::new(TABLE, rt::Notes { goals: #goals, wide_classes: #wide_classes }, NAMES)
        }

        #[automatically_derived]
        impl rt::Engine for Engine {
            const GUARDED: bool = #is_guarded;
            type Memory = [u64; #words];

            #[inline(always)]
            fn table(&self) -> &rt::Table {
                TABLE
            }

            #members
        }
    }
}

fn dimensions(dimensions: Dimensions) -> TokenStream {
    let Dimensions {
        is_bytes,
        passes_mark,
        is_dense,
        is_single_word,
        shift_mask,
        modes,
        contexts,
        thread_words,
        context_words,
    } = dimensions;
    quote! {
        rt::Dimensions {
            is_bytes: #is_bytes,
            passes_mark: #passes_mark,
            is_dense: #is_dense,
            is_single_word: #is_single_word,
            shift_mask: #shift_mask,
            modes: #modes,
            contexts: #contexts,
            thread_words: #thread_words,
            context_words: #context_words,
        }
    }
}

fn option(value: Option<impl ToTokens>) -> TokenStream {
    value.map_or_else(|| quote!(None), |value| quote!(Some(#value)))
}
