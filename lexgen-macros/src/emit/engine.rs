//! The type `__Engine` and its tables. Nothing here depends on the token type.

use lexgen_automata::{ActionId, Recovery, Table};
use lexgen_codegen::plan::{Code, PerfectHash};
use lexgen_codegen::{Backend, Bodies};
use proc_macro2::{Ident, Literal, Span, TokenStream};
use quote::{format_ident, quote};

use super::{Input, blocks, lazy, locals};

pub fn items(input: &Input) -> TokenStream {
    let action = |action: Option<ActionId>| match action {
        Some(ActionId(number)) => quote!(::core::option::Option::Some(#number)),
        None => quote!(::core::option::Option::None),
    };
    let (skip_bom, fallback, end) =
        (input.model.skip_bom, action(input.actions.fallback), action(input.actions.end));
    let recovers_attempt = input.model.recovery == Recovery::Attempt;
    let options = quote! {
        __rt::Options { skip_bom: #skip_bom, recovers_attempt: #recovers_attempt, fallback: #fallback, end: #end }
    };
    let may_fall_back = input.actions.fallback.is_some();
    let modes = if input.model.modes.is_empty() { quote!(()) } else { quote!(__rt::ModeStack) };
    let members = quote! {
        const MAY_FALL_BACK: ::core::primitive::bool = #may_fall_back;
        const MAY_RECOVER_ATTEMPT: ::core::primitive::bool = #recovers_attempt;
        type Modes = #modes;

        #[inline(always)]
        fn options(&self) -> __rt::Options { #options }
    };
    let stand_in = || fixed(&Table::default(), false, members.clone());
    let (Some(compiled), Some(plan)) = (input.compiled, input.plan) else { return stand_in() };
    match &plan.backend {
        Backend::Code(code, bodies) => {
            let (keywords, scan) = (keyword_tables(code), scan(bodies));
            let (tables, blocks) = blocks::items(code);
            let engine = fixed(&compiled.table, plan.is_guarded, quote!(#members #blocks #scan));
            quote!(#keywords #tables #engine)
        }
        Backend::Table => fixed(&compiled.table, plan.is_guarded, members),
        Backend::Lazy => {
            let (engine, stand_in) = (lazy::engine(input.spec, &options, &modes), stand_in());
            let message = "`engine = lazy` needs the feature `dynamic`\nhelp: run `cargo add lexgen-runtime --features dynamic`";
            let error = syn::Error::new_spanned(&input.model.name, message).into_compile_error();
            quote!(__rt::if_dynamic! {{ #engine } { #stand_in #error }})
        }
    }
}

/// An engine over a static table. Its other `members` hold any generated code.
fn fixed(table: &Table, is_guarded: bool, members: TokenStream) -> TokenStream {
    let Table {
        bytes,
        dense,
        narrow,
        chained,
        modes: mode_count,
        contexts,
        thread_words,
        context_words,
        ..
    } = table;
    let names = table.sections().map(|(name, _)| Ident::new(name, Span::call_site()));
    let statics =
        names.each_ref().map(|name| format_ident!("__{}", name.to_string().to_uppercase()));
    let lengths = table.sections().map(|(_, bytes)| bytes.len());
    let contents = table.sections().map(|(_, bytes)| Literal::byte_string(bytes));
    let words = 4 * (thread_words + 2 * context_words);
    let engine = quote! {
        #[automatically_derived]
        impl __rt::Engine for __Engine {
            const GUARDED: ::core::primitive::bool = #is_guarded;
            type Memory = [::core::primitive::u64; #words];

            #[inline]
            fn memory(&self) -> Self::Memory { [0; #words] }

            #[inline(always)]
            fn table(&self) -> &__rt::Table { __TABLE }

            #members
        }
    };
    let engine = locals::shielded(locals::SCANNER, engine);
    quote! {
        #(static #statics: [::core::primitive::u8; #lengths] = *#contents;)*

        // A constant, so that its fields are known in every unit of compilation.
        const __TABLE: &__rt::Table = &__rt::Table {
            bytes: #bytes, dense: #dense, narrow: #narrow, chained: #chained,
            modes: #mode_count, contexts: #contexts,
            thread_words: #thread_words, context_words: #context_words, #(#names: __rt::Section::new(&#statics),)*
        };

        #[doc(hidden)]
        #[derive(::core::clone::Clone, ::core::marker::Copy, ::core::fmt::Debug)]
        pub struct __Engine;

        #[inline(always)]
        fn __new_engine() -> __Engine { __Engine }

        #engine
    }
}

fn keyword_tables(code: &Code) -> TokenStream {
    let table = |(
        host,
        PerfectHash { multipliers: [low, high], folds, displaces, buckets, entries, .. },
    ): (&ActionId, &PerfectHash)| {
        let name = format_ident!("__KEYWORDS_{}", host.0);
        let (buckets, entries) = (Literal::byte_string(buckets), Literal::byte_string(entries));
        quote! {
            const #name: __rt::Keywords = __rt::Keywords::new([#low, #high], #folds, #displaces, #buckets, #entries);
        }
    };
    code.hosts.iter().map(table).collect()
}

fn scan(bodies: &Bodies) -> TokenStream {
    let allow = quote!(#[allow(unused, clippy::all, clippy::pedantic, clippy::nursery, clippy::restriction)]);
    let parameters = quote!(quick: __rt::Quick<'_>, mut pos: ::core::primitive::usize, mode: ::core::primitive::usize);
    let imports = quote! {
        use ::core::option::Option::{None, Some};
        use ::core::result::Result::{Err, Ok};
        use ::core::primitive::{u8, u16, u32, usize};
    };

    let (shortcuts, body) = (tokens(&bodies.shortcut), tokens(&bodies.scan));
    quote! {
        #[inline(always)]
        #allow
        fn shortcut(&self, #parameters) -> ::core::result::Result<__rt::Lexeme, ::core::primitive::usize> { #imports #shortcuts }

        #[inline]
        #allow
        fn scan(&mut self, input: &[::core::primitive::u8], #parameters, budget: &mut __rt::Budget) -> __rt::Lexeme { #imports #body }
    }
}

/// The scanner is written as text, which holds only numbers from the user's grammar. The compiler's
/// own lexer reads it many times faster than unoptimised code can build the same tokens.
fn tokens(code: &str) -> TokenStream {
    let parsed = match proc_macro::is_available() {
        true => code.parse::<proc_macro::TokenStream>().ok().map(TokenStream::from),
        false => code.parse().ok(),
    };
    parsed.unwrap_or_else(|| {
        quote!(::core::compile_error!("lexgen made unbalanced code; please report this"))
    })
}
