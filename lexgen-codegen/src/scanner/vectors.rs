//! Tests on a vector of bytes, and the loops made of them.

use lexgen_automata::ByteSet;
use proc_macro2::TokenStream;
use quote::quote;

use super::tables::Tables;
use crate::plan::{Loop, Term, VectorTest};

/// The letters, digits and a few signs, with all bytes beyond ASCII.
const LARGEST_SHORT_RUN: usize = 128 + 80;

/// A statement that moves `pos` to where `found` ends.
pub fn vector_loop(found: &Loop, tables: &mut Tables) -> TokenStream {
    match found.terminator {
        Some((first, second)) => {
            let passed = found.bytes.union(&ByteSet::from_fn(|byte| byte == first));
            let other_exits = (passed.len() < 256).then(|| stops(&passed)).into_iter();
            quote! {
                pos = rt::run_to_pair(input, pos, |vector, next| {
                    vector.is(#first).and(next.is(#second)).hits() #(.or(#other_exits))*
                });
            }
        }
        None if found.bytes.len() == 256 => quote!(pos = len;),
        None => {
            let run = run(&found.bytes, &stops(&found.bytes), tables);
            quote!(pos = rt::run(input, pos, #run);)
        }
    }
}

/// The two arguments that describe a run of `set` to the runtime. `stops` marks its end.
pub fn run(set: &ByteSet, stops: &TokenStream, tables: &mut Tables) -> TokenStream {
    // A run of most bytes, as in a string, is long enough for words to beat a table.
    if set.len() > LARGEST_SHORT_RUN {
        return quote!(None, |vector| #stops);
    }
    let members = tables.members(set);
    quote!(Some(#members), |vector| #stops)
}

/// An expression that marks each byte of `vector` that is not in `bytes`.
pub fn stops(bytes: &ByteSet) -> TokenStream {
    marks(bytes, false)
}

/// An expression that marks each byte of `vector` that is in `bytes`.
pub fn members(bytes: &ByteSet) -> TokenStream {
    marks(bytes, true)
}

fn marks(bytes: &ByteSet, wants_members: bool) -> TokenStream {
    let test = VectorTest::new(bytes);
    let term = |term: &Term| match term {
        Term::Is(byte) => quote!(vector.is(#byte)),
        Term::Within(first, last) => quote!(vector.within(#first, #last)),
        Term::Letters(first, last) => quote!(vector.folded().within(#first, #last)),
    };
    let any = test.terms.iter().map(term).reduce(|any, term| quote!(#any.or(#term)));
    if test.is_inverted == wants_members { quote!(#any.misses()) } else { quote!(#any.hits()) }
}
