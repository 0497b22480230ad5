//! Questions about a run of Rust tokens.

use proc_macro2::{Group, Ident, Spacing, TokenStream, TokenTree};
use syn::Item;

/// The module that [`parse_import`] puts before an absolute path inside braces.
pub const ROOT: &str = "__lexgen_root";

/// A `use` or an `extern crate`. syn has no tree for `use {::path}`, so that is read with [`ROOT`] before it.
pub fn parse_import(tokens: TokenStream) -> Option<Item> {
    syn::parse2(with_roots(tokens, false)).ok()
}

fn with_roots(tokens: TokenStream, is_braced: bool) -> TokenStream {
    let (mut changed, mut is_start) = (TokenStream::new(), is_braced);
    for mut token in tokens {
        if is_start && is_punct(Some(&token), ':') {
            changed.extend([TokenTree::from(Ident::new(ROOT, token.span()))]);
        }
        is_start = is_punct(Some(&token), ',');
        if let TokenTree::Group(group) = &mut token {
            let span = group.span();
            *group = Group::new(group.delimiter(), with_roots(group.stream(), true));
            group.set_span(span);
        }
        changed.extend([token]);
    }
    changed
}

pub fn is_punct(token: Option<&TokenTree>, mark: char) -> bool {
    matches!(token, Some(TokenTree::Punct(punct)) if punct.as_char() == mark)
}

/// Whether `tokens` start with `::`, and not with the two colons of `field: ::path`.
pub fn is_separator(tokens: &[TokenTree]) -> bool {
    let is_joint =
        matches!(tokens, [TokenTree::Punct(first), ..] if first.spacing() == Spacing::Joint);
    is_joint && is_punct(tokens.first(), ':') && is_punct(tokens.get(1), ':')
}

/// Whether `tokens` end in the name of a module and `::`.
pub fn ends_in_path(tokens: &[TokenTree]) -> bool {
    let [before @ .., TokenTree::Ident(last), _, _] = tokens else { return false };
    let is_module = || {
        let is_keyword = syn::parse2::<Ident>(TokenTree::from(last.clone()).into()).is_err();
        !is_keyword || ["crate", "self", "super"].iter().any(|word| last == word)
    };
    is_separator(&tokens[tokens.len() - 2..]) && !is_punct(before.last(), '\'') && is_module()
}
