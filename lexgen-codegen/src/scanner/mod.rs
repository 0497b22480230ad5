//! The code of a scanner, from claims that are [`Proved`].
//!
//! It goes into a module of its own, where the runtime is `rt` and no name of the user's is seen. It
//! holds nothing from the user's grammar but numbers and bytes, and is the same in every profile.
//!
//! The runtime could match from the table alone. This code is 2.4 times as fast in `one_loop`.

mod flags;
mod flow;
mod frame;
mod items;
mod runs;
mod shortcuts;
mod states;

use items::Items;
use lexgen_automata::Alphabet;
use proc_macro2::TokenStream;
use quote::quote;

use crate::check::Proved;

/// The items, and the methods of the engine. `None` if they would nest too deep.
pub fn write(
    claims: &Proved,
    alphabet: &Alphabet,
    is_guarded: bool,
) -> Option<(TokenStream, TokenStream)> {
    let mut items = Items::new(&claims.keyword_tables);
    let shortcuts = shortcuts::methods(claims, &mut items);
    let scan = frame::scan(claims, alphabet, is_guarded, &mut items)?;
    Some((items.into_tokens(), quote!(#shortcuts #scan)))
}
