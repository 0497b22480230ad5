//! The frame around the states.
//!
//! `pos` is the cursor. `last` and `end` are the match to fall back to. A token leaves through `'done`
//! with its action, through `'skip`, through `'keywords_n` to a look-up, or through `'fallback`.

use lexgen_automata::Alphabet;
use proc_macro2::TokenStream;
use quote::quote;

use super::shortcuts::{self, Part};
use super::states::{self, keywords_label};
use super::tables::Tables;
use super::{keywords_name, parsed, unoptimised};
use crate::plan::Code;

/// The body of `scan`. `None` if it would nest too deep.
pub fn scan(code: &Code, alphabet: &Alphabet, is_guarded: bool) -> Option<TokenStream> {
    let mut tables = Tables::default();
    let states = parsed(&states::all(code, alphabet, &mut tables)?);
    let attempt = with_keywords(code, with_fallback(code, states, is_guarded));
    let rarer_shortcuts = shortcuts::block(code, Part::Apart, &mut tables);
    let last_shortcuts = shortcuts::block(code, Part::NearEnd, &mut tables);
    let to_table = code.defers().then(|| {
        quote! {
            if action == rt::DEFER {
                return rt::scan_table(TABLE, input, start, mode, budget);
            }
        }
    });
    let (tables, unoptimised) = (tables.definitions(), unoptimised(code));
    Some(quote! {
        #tables
        let len = input.len();
        'found: loop {
            #rarer_shortcuts
            #last_shortcuts
            let (start, mut end, mut last) = (pos, pos, rt::NO_MATCH);
            'skip: {
                let action: u32 = 'done: {
                    if pos >= len {
                        break 'done rt::END;
                    }
                    #attempt
                };
                #to_table
                return rt::Lexeme { action, start, end: pos };
            };
            // In a loop, every call of optimised code would first load all of its constants.
            #[cfg(not(#unoptimised))]
            return rt::Lexeme { action: rt::SKIP, start, end: pos };
        }
    })
}

/// The `states`, and the way back to the last match from one that has read past it.
fn with_fallback(code: &Code, states: TokenStream, is_guarded: bool) -> TokenStream {
    let must_defer = match is_guarded {
        true => quote!(!budget.allows(input, end, pos)),
        false => quote!(budget.is_cut_off(input, pos)),
    };
    let identifiers = code.keyword_tables.keys().map(|action| action.0);
    let labels = code.keyword_tables.keys().map(|&action| parsed(&keywords_label(action)));
    quote! {
        'fallback: {
            #states
        };
        rt::cold();
        rt::count(pos - start);
        if pos > end && #must_defer {
            return rt::Lexeme { action: rt::DEFER, start, end: start };
        }
        pos = end;
        match last {
            rt::SKIP => break 'skip,
            #(#identifiers => break #labels,)*
            _ => break 'done last,
        };
    }
}

/// The `attempt`, and after it the look-up for each identifier rule.
fn with_keywords(code: &Code, attempt: TokenStream) -> TokenStream {
    code.keyword_tables.keys().fold(attempt, |attempt, &action| {
        let (label, keywords) = (parsed(&keywords_label(action)), keywords_name(action));
        quote! {
            #label: {
                #attempt
            };
            break 'done #keywords.look_up(&rt::bytes_at(input, start), pos - start);
        }
    })
}
