//! Finds the items that have one of the derives, and the imports that serve those.

use lexgen_expand::Dialect;
use proc_macro2::{Span, TokenStream, TokenTree};
use quote::ToTokens;
use syn::punctuated::Punctuated;
use syn::spanned::Spanned;
use syn::visit::{self, Visit};
use syn::{DeriveInput, File, Ident, Item, ItemUse, Macro, Meta, Path, Token, UseTree};

/// The crates that a file may import the runtime's names from.
pub const RUNTIMES: [&str; 3] = ["lexgen_runtime", "lexgen_core", "logos"];

#[derive(Default)]
pub struct Contents {
    pub enums: Vec<TokenEnum>,
    /// The derives inside macros.
    pub hidden: Vec<Span>,
    pub imports: Vec<Import>,
    /// The names under which a derive may be written.
    derives: Vec<(String, Dialect)>,
    /// The modules and functions around the item that is being visited.
    scope: Vec<String>,
}

pub struct TokenEnum {
    /// Its name, after those of the modules and functions around it.
    pub path: String,
    pub item: DeriveInput,
    pub dialect: Dialect,
    /// The derive's name in its list.
    pub derive: Span,
    scope: Vec<String>,
}

/// One name that a `use` item brings in.
pub struct Import {
    /// The whole item.
    pub item: Span,
    /// It ends in `*` for a glob.
    pub path: Vec<String>,
    pub name: String,
    scope: Vec<String>,
}

pub fn contents(file: &File) -> Contents {
    let derives = vec![("Lexer".to_owned(), Dialect::Lexgen), ("Logos".to_owned(), Dialect::Logos)];
    let mut contents = Contents { derives, ..Contents::default() };
    // An import that renames a derive may come after the enum.
    contents.visit_file(file);
    let Contents { imports, mut derives, .. } = contents;
    for Import { path, name, .. } in imports {
        let original = derives.iter().find(|(derive, _)| Some(derive) == path.last());
        derives.extend(original.map(|&(_, dialect)| (name, dialect)));
    }
    let mut contents = Contents { derives, ..Contents::default() };
    contents.visit_file(file);
    contents
}

impl Contents {
    /// Whether `import` may have no other use than a derive.
    pub fn may_bring_derive(&self, import: &Import) -> bool {
        match import.name.as_str() {
            "*" => self.enums.iter().any(|found| found.scope == import.scope),
            name => {
                self.dialect_of(name).is_some()
                    || RUNTIMES.contains(&import.path[import.path.len() - 1].as_str())
            }
        }
    }

    fn dialect_of(&self, name: &str) -> Option<Dialect> {
        self.derives.iter().find(|(derive, _)| derive == name).map(|&(_, dialect)| dialect)
    }

    fn add_item(&mut self, item: DeriveInput) {
        let metas = item.attrs.iter().flat_map(|attribute| unwrapped(&attribute.meta));
        let derive = metas.flat_map(|meta| derived(&meta)).find_map(|path| {
            Some((self.dialect_of(&path.segments.last()?.ident.to_string())?, path.span()))
        });
        if let Some((dialect, derive)) = derive {
            let path = [&self.scope[..], &[item.ident.to_string()]].concat().join("::");
            self.enums.push(TokenEnum { path, item, dialect, derive, scope: self.scope.clone() });
        }
    }

    fn add_imports(&mut self, item: &ItemUse, mut path: Vec<String>, tree: &UseTree) {
        let (last, name) = match tree {
            UseTree::Path(next) => {
                path.push(next.ident.to_string());
                return self.add_imports(item, path, &next.tree);
            }
            UseTree::Group(group) => {
                return group
                    .items
                    .iter()
                    .for_each(|tree| self.add_imports(item, path.clone(), tree));
            }
            UseTree::Name(last) => (last.ident.to_string(), last.ident.to_string()),
            UseTree::Rename(last) => (last.ident.to_string(), last.rename.to_string()),
            UseTree::Glob(_) => ("*".to_owned(), "*".to_owned()),
        };
        path.push(last);
        self.imports.push(Import { item: item.span(), path, name, scope: self.scope.clone() });
    }

    fn add_hidden(&mut self, tokens: TokenStream, is_derive_list: bool) {
        let mut is_after_derive = false;
        for token in tokens {
            match &token {
                TokenTree::Group(group) => self.add_hidden(group.stream(), is_after_derive),
                TokenTree::Ident(name)
                    if is_derive_list && self.dialect_of(&name.to_string()).is_some() =>
                {
                    self.hidden.push(name.span());
                }
                _ => {}
            }
            is_after_derive = matches!(token, TokenTree::Ident(name) if name == "derive");
        }
    }

    fn inside(&mut self, name: &Ident, item: &Item) {
        self.scope.push(name.to_string());
        visit::visit_item(self, item);
        self.scope.pop();
    }
}

impl Visit<'_> for Contents {
    fn visit_item(&mut self, item: &Item) {
        match item {
            Item::Enum(item) => self.add_item(item.clone().into()),
            Item::Struct(item) => self.add_item(item.clone().into()),
            Item::Union(item) => self.add_item(item.clone().into()),
            Item::Use(item) => self.add_imports(item, Vec::new(), &item.tree),
            Item::Mod(module) => self.inside(&module.ident, item),
            Item::Fn(function) => self.inside(&function.sig.ident, item),
            _ => visit::visit_item(self, item),
        }
    }

    fn visit_macro(&mut self, invocation: &Macro) {
        self.add_hidden(invocation.tokens.to_token_stream(), false);
    }
}

/// What `meta` derives, if it is a `derive(…)`.
pub fn derived(meta: &Meta) -> Punctuated<Path, Token![,]> {
    let list = meta.require_list().ok().filter(|list| list.path.is_ident("derive"));
    list.and_then(|list| list.parse_args_with(Punctuated::parse_terminated).ok())
        .unwrap_or_default()
}

/// What `meta` stands for if every condition holds.
pub fn unwrapped(meta: &Meta) -> Vec<Meta> {
    let list = meta.require_list().ok().filter(|list| list.path.is_ident("cfg_attr"));
    match list
        .and_then(|list| list.parse_args_with(Punctuated::<Meta, Token![,]>::parse_terminated).ok())
    {
        Some(parts) => parts.iter().skip(1).flat_map(unwrapped).collect(),
        None => vec![meta.clone()],
    }
}
