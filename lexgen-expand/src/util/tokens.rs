//! Small questions about token trees.

use lexgen_automata::CollectVec;
use proc_macro2::{Delimiter, Group, Ident, Spacing, TokenStream, TokenTree};

pub fn is_punct(token: Option<&TokenTree>, c: char) -> bool {
    matches!(token, Some(TokenTree::Punct(punct)) if punct.as_char() == c)
}

/// Whether `token` is `c`, and forms one operator with the next.
pub fn is_joint(token: Option<&TokenTree>, c: char) -> bool {
    matches!(token, Some(TokenTree::Punct(punct)) if punct.as_char() == c && punct.spacing() == Spacing::Joint)
}

pub fn is_group(token: Option<&TokenTree>, delimiter: Delimiter) -> bool {
    matches!(token, Some(TokenTree::Group(group)) if group.delimiter() == delimiter)
}

pub fn is_word(token: Option<&TokenTree>, words: &[&str]) -> bool {
    matches!(token, Some(TokenTree::Ident(name)) if words.contains(&name.to_string().as_str()))
}

/// `tokens` without the invisible groups that macros put around them.
pub fn peeled(tokens: Vec<TokenTree>) -> Vec<TokenTree> {
    match &tokens[..] {
        [TokenTree::Group(group)]
            if group.delimiter() == Delimiter::None && !group.stream().is_empty() =>
        {
            peeled(group.stream().into_iter().collect_vec())
        }
        _ => tokens,
    }
}

/// `group` with other contents.
pub fn regroup(group: &Group, stream: TokenStream) -> TokenTree {
    let mut new = Group::new(group.delimiter(), stream);
    new.set_span(group.span());
    new.into()
}

/// Whether `name` is among `tokens`, at any depth.
pub fn mentions(tokens: TokenStream, name: &Ident) -> bool {
    tokens.into_iter().any(|token| match token {
        TokenTree::Ident(ident) => ident == *name,
        TokenTree::Group(group) => mentions(group.stream(), name),
        _ => false,
    })
}

/// What a parser has passed on its way from `start` to `end`.
pub fn between(mut start: syn::buffer::Cursor, end: syn::buffer::Cursor) -> TokenStream {
    let mut tokens = Vec::new();
    while let Some((token, next)) = start.token_tree().filter(|_| start < end) {
        tokens.push(token);
        start = next;
    }
    tokens.into_iter().collect()
}
