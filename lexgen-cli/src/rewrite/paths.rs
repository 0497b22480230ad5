//! Points the paths that start with the runtime's name at the core.
//!
//! It works on tokens, so that it reaches into macros and attributes too.

use std::ops::Range;

use proc_macro2::{Delimiter, Group, Ident, TokenStream, TokenTree};
use syn::ext::IdentExt;
use syn::{Item, UseTree};

use super::edits::Edits;
use crate::source;
use crate::util::tokens::{ROOT, ends_in_path, is_punct, is_separator, parse_import};

const CORE: &str = "lexgen_core";

pub fn point_at_core(text: &str, crates: &[&str]) -> syn::Result<String> {
    let (tokens, mut edits) = (source::tokens(text)?, Edits::new(text));
    for (bytes, new) in crates.iter().flat_map(|name| changes(&tokens, name)) {
        edits.replace(bytes, new);
    }
    Ok(edits.apply())
}

/// Whether `text` has a path into the crate `name`.
pub fn needs_crate(text: &str, name: &str) -> syn::Result<bool> {
    Ok(!changes(&source::tokens(text)?, name).is_empty())
}

type Change = (Range<usize>, String);

fn changes(tokens: &TokenStream, name: &str) -> Vec<Change> {
    let mut block = Block::new(name);
    block.scan(tokens.clone());
    block.finish()
}

/// The mentions of the crate `name` between one pair of brackets.
struct Block<'a> {
    name: &'a str,
    /// Those that nothing here can give another meaning.
    certain: Vec<Change>,
    /// Those that mean the crate unless this block, or one around it, declares the name.
    relative: Vec<Change>,
    is_declared: bool,
    /// Whether it has `use super::*`, so that a module sees the names around it.
    sees_parent: bool,
}

impl<'a> Block<'a> {
    fn new(name: &'a str) -> Self {
        Self {
            name,
            certain: Vec::new(),
            relative: Vec::new(),
            is_declared: false,
            sees_parent: false,
        }
    }

    fn finish(mut self) -> Vec<Change> {
        self.certain.extend(self.relative.into_iter().filter(|_| !self.is_declared));
        self.certain
    }

    fn is_name(&self, word: &Ident) -> bool {
        word.unraw() == self.name
    }

    fn add(&mut self, is_certain: bool, bytes: Range<usize>, new: String) {
        if is_certain { &mut self.certain } else { &mut self.relative }.push((bytes, new));
    }

    fn scan(&mut self, tokens: TokenStream) {
        let (tokens, mut index): (Vec<TokenTree>, _) = (tokens.into_iter().collect(), 0);
        while let Some(token) = tokens.get(index) {
            if let Some(length) = self.import(&tokens[index..]) {
                index += length;
                continue;
            }
            let (before, after) = (&tokens[..index], &tokens[index + 1..]);
            match token {
                TokenTree::Group(group) => self.group(group, before),
                TokenTree::Ident(word) if self.is_name(word) => self.word(word, before, after),
                _ => {}
            }
            index += 1;
        }
    }

    fn group(&mut self, group: &Group, before: &[TokenTree]) {
        // Only in a macro can the braces of a `use` get here, and no path starts in them.
        if group.delimiter() == Delimiter::Brace && ends_in_path(before) {
            return;
        }
        let mut inner = Self::new(self.name);
        inner.scan(group.stream());
        let is_module = matches!(before, [.., TokenTree::Ident(keyword), _] if keyword == "mod");
        if !inner.is_declared && (!is_module || inner.sees_parent) {
            self.relative.append(&mut inner.relative);
        }
        self.certain.append(&mut inner.finish());
    }

    /// An import gets here only if it has a macro's variable in it.
    fn word(&mut self, word: &Ident, before: &[TokenTree], after: &[TokenTree]) {
        self.is_declared |= matches!(before, [.., TokenTree::Ident(keyword)] if keyword == "mod");
        let is_imported = matches!(before, [.., TokenTree::Ident(keyword)] if keyword == "use" || keyword == "crate");
        let is_absolute = before.last_chunk::<2>().is_some_and(|last| is_separator(last));
        let has_more = is_separator(after) && !is_punct(after.get(2), '<');
        if (is_absolute || has_more || is_imported)
            && !ends_in_path(before)
            && !is_punct(before.last(), '$')
        {
            self.add(is_absolute, word.span().byte_range(), CORE.to_owned());
        }
    }

    /// If `tokens` start with a `use` or an `extern crate`, reads that and gives its length.
    fn import(&mut self, tokens: &[TokenTree]) -> Option<usize> {
        match tokens {
            [TokenTree::Ident(first), ..] if first == "use" => {}
            [TokenTree::Ident(first), TokenTree::Ident(second), ..]
                if first == "extern" && second == "crate" => {}
            _ => return None,
        }
        let length = 1 + tokens.iter().position(|token| is_punct(Some(token), ';'))?;
        match parse_import(tokens[..length].iter().cloned().collect())? {
            Item::Use(item) => self.root(&item.tree, item.leading_colon.is_some()),
            Item::ExternCrate(item) => {
                self.whole_crate(&item.ident, item.rename.as_ref().map(|(_, new)| new), true)
            }
            _ => return None,
        }
        Some(length)
    }

    /// A `tree` that has no module before it.
    fn root(&mut self, tree: &UseTree, is_absolute: bool) {
        match tree {
            UseTree::Group(group) => {
                group.items.iter().for_each(|tree| self.root(tree, is_absolute))
            }
            UseTree::Name(only) => self.whole_crate(&only.ident, None, is_absolute),
            UseTree::Rename(only) => self.whole_crate(&only.ident, Some(&only.rename), is_absolute),
            UseTree::Path(path) if path.ident == ROOT => self.root(&path.tree, true),
            UseTree::Path(path) if self.is_name(&path.ident) => {
                self.add(is_absolute, path.ident.span().byte_range(), CORE.to_owned());
                for word in bare_selves(&path.tree) {
                    self.add(
                        is_absolute,
                        word.span().byte_range(),
                        format!("self as {}", self.name),
                    );
                }
            }
            UseTree::Path(path) => self.branch(&path.ident, &path.tree),
            UseTree::Glob(_) => {}
        }
    }

    /// The import keeps its name, as other files may reach the crate through it.
    fn whole_crate(&mut self, word: &Ident, renamed: Option<&Ident>, is_certain: bool) {
        if self.is_name(word) {
            let new = if renamed.is_some() { CORE.to_owned() } else { format!("{CORE} as {word}") };
            self.add(is_certain, word.span().byte_range(), new);
        } else {
            self.is_declared |= renamed.is_some_and(|new| self.is_name(new));
        }
    }

    /// A `tree` inside some other `module`.
    fn branch(&mut self, module: &Ident, tree: &UseTree) {
        match tree {
            UseTree::Group(group) => group.items.iter().for_each(|tree| self.branch(module, tree)),
            UseTree::Path(path) => self.branch(&path.ident, &path.tree),
            UseTree::Name(last) => {
                self.is_declared |=
                    self.is_name(if last.ident == "self" { module } else { &last.ident });
            }
            UseTree::Rename(last) => self.is_declared |= self.is_name(&last.rename),
            UseTree::Glob(_) => self.sees_parent |= module == "super",
        }
    }
}

/// Each `self` in `{self, …}` that is not renamed.
fn bare_selves(tree: &UseTree) -> Vec<&Ident> {
    match tree {
        UseTree::Group(group) => group.items.iter().flat_map(bare_selves).collect(),
        UseTree::Name(last) if last.ident == "self" => vec![&last.ident],
        _ => Vec::new(),
    }
}
