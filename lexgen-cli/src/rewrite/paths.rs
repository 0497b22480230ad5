//! Points the paths that start with the runtime's name at the core.

use proc_macro2::{Delimiter, Ident, TokenStream, TokenTree};

use super::edits::Edits;
use crate::source;

const CORE: &str = "lexgen_core";

/// A name among `crates` stays if the file itself gives it a meaning.
pub fn point_at_core(text: &str, crates: &[&str]) -> syn::Result<String> {
    let (tokens, mut edits) = (source::tokens(text)?, Edits::new(text));
    for name in crates {
        let mut uses = Uses { name, roots: Vec::new(), is_declared: false };
        uses.scan(tokens.clone(), false);
        for root in uses.roots.iter().filter(|_| !uses.is_declared) {
            edits.replace(root.span().byte_range(), CORE);
        }
    }
    Ok(edits.apply())
}

struct Uses<'a> {
    name: &'a str,
    /// Where it starts a path.
    roots: Vec<Ident>,
    is_declared: bool,
}

impl Uses<'_> {
    /// `is_in_path` holds inside the braces of `use module::{…}`.
    fn scan(&mut self, tokens: TokenStream, is_in_path: bool) {
        let tokens: Vec<TokenTree> = tokens.into_iter().collect();
        for (index, token) in tokens.iter().enumerate() {
            let (before, after) = (&tokens[..index], &tokens[index + 1..]);
            let is_after = |words: &[&str]| matches!(before, [.., TokenTree::Ident(word)] if words.iter().any(|it| word == it));
            match token {
                TokenTree::Group(group) => {
                    let is_braced = group.delimiter() == Delimiter::Brace;
                    self.scan(group.stream(), is_braced && (is_in_path || ends_in_path(before)));
                }
                TokenTree::Ident(name) if name == self.name => {
                    let starts_path = is_separator(after) || is_after(&["use", "crate"]);
                    self.is_declared |= is_after(&["mod"]) || is_after(&["as"]) && !starts_path;
                    if starts_path && !is_in_path && !ends_in_path(before) {
                        self.roots.push(name.clone());
                    }
                }
                _ => {}
            }
        }
    }
}

fn is_separator(tokens: &[TokenTree]) -> bool {
    matches!(tokens, [TokenTree::Punct(first), TokenTree::Punct(second), ..] if [first.as_char(), second.as_char()] == [':'; 2])
}

/// Whether `tokens` end in the name of a module and `::`.
fn ends_in_path(tokens: &[TokenTree]) -> bool {
    let [before @ .., TokenTree::Ident(last), _, _] = tokens else { return false };
    let is_lifetime = matches!(before, [.., TokenTree::Punct(mark)] if mark.as_char() == '\'');
    let is_keyword = syn::parse_str::<Ident>(&last.to_string()).is_err();
    let is_module = !is_keyword || ["crate", "self", "super"].iter().any(|word| last == word);
    is_separator(&tokens[tokens.len() - 2..]) && is_module && !is_lifetime
}
