//! Finds the items that have one of the derives, and the imports that serve those.

use lexgen_expand::Dialect;
use proc_macro2::{Span, TokenStream, TokenTree};
use quote::ToTokens;
use syn::punctuated::Punctuated;
use syn::visit::{self, Visit};
use syn::{Attribute, DeriveInput, File, Ident, ImplItemFn, Item, Macro, Meta, Path, Token};

use super::imports::{self, Import};
use super::token_enum::TokenEnum;
use crate::cfg::attributes::{Guarded, requirements, unwrapped};
use crate::cfg::condition::Condition;
use crate::util::tokens::parse_import;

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
    /// What must hold for that item to exist.
    required: Vec<Condition>,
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

    /// The first name in the path of the derive, once the imports that the enum sees are followed.
    pub fn origin(&self, found: &TokenEnum) -> Option<String> {
        let mut name = found.derive.segments.first()?.ident.to_string();
        let mut is_known = found.derive.segments.len() > 1;
        let mut visible: Vec<&Import> =
            self.imports.iter().filter(|it| found.scope.starts_with(&it.scope)).collect();
        visible.sort_by_key(|import| import.scope.len());
        // Each import is followed once, so a circle of them ends.
        while let Some(index) = visible.iter().rposition(|import| import.name == name) {
            (name, is_known) = (visible.remove(index).path[0].clone(), true);
        }
        is_known.then_some(name)
    }

    fn dialect_of(&self, name: &str) -> Option<Dialect> {
        self.derives.iter().find(|(derive, _)| derive == name).map(|&(_, dialect)| dialect)
    }

    fn add_item(&mut self, item: DeriveInput) {
        let mut parts = item.attrs.iter().flat_map(|attribute| unwrapped(&attribute.meta));
        let found = parts.find_map(|Guarded { guards, meta }| {
            let with_dialect = |path: Path| {
                Some((self.dialect_of(&path.segments.last()?.ident.to_string())?, path))
            };
            Some((derived(&meta).into_iter().find_map(with_dialect)?, guards))
        });
        if let Some(((dialect, derive), guards)) = found {
            let path = [&self.scope[..], &[item.ident.to_string()]].concat().join("::");
            let own = item.attrs.iter().flat_map(requirements).chain(guards);
            let presence = Condition::All(self.required.iter().cloned().chain(own).collect());
            self.enums.push(TokenEnum {
                path,
                scope: self.scope.clone(),
                item,
                dialect,
                derive,
                presence,
            });
        }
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

    /// Runs `visit` inside something that has these `attributes`, and perhaps a `name` for paths.
    fn inside(
        &mut self,
        name: Option<&Ident>,
        attributes: &[Attribute],
        visit: impl FnOnce(&mut Self),
    ) {
        let (scope, required) = (self.scope.len(), self.required.len());
        self.scope.extend(name.map(Ident::to_string));
        self.required.extend(attributes.iter().flat_map(requirements));
        visit(self);
        self.scope.truncate(scope);
        self.required.truncate(required);
    }
}

impl Visit<'_> for Contents {
    fn visit_file(&mut self, file: &File) {
        self.inside(None, &file.attrs, |this| visit::visit_file(this, file));
    }

    fn visit_item(&mut self, item: &Item) {
        let (name, attributes) = match item {
            Item::Enum(item) => return self.add_item(item.clone().into()),
            Item::Struct(item) => return self.add_item(item.clone().into()),
            Item::Union(item) => return self.add_item(item.clone().into()),
            Item::Use(item) => return self.imports.extend(imports::of_use(item, &self.scope)),
            Item::ExternCrate(item) => {
                return self.imports.push(imports::of_extern_crate(item, &self.scope));
            }
            Item::Verbatim(tokens) => {
                let Some(Item::Use(item)) = parse_import(tokens.clone()) else { return };
                return self.imports.extend(imports::of_use(&item, &self.scope));
            }
            Item::Mod(module) => (Some(&module.ident), &module.attrs[..]),
            Item::Fn(function) => (Some(&function.sig.ident), &function.attrs[..]),
            Item::Impl(block) => (None, &block.attrs[..]),
            Item::Const(constant) => (None, &constant.attrs[..]),
            _ => (None, &[][..]),
        };
        self.inside(name, attributes, |this| visit::visit_item(this, item));
    }

    fn visit_impl_item_fn(&mut self, method: &ImplItemFn) {
        self.inside(Some(&method.sig.ident), &method.attrs, |this| {
            visit::visit_impl_item_fn(this, method)
        });
    }

    fn visit_macro(&mut self, invocation: &Macro) {
        self.add_hidden(invocation.tokens.to_token_stream(), false);
    }
}

/// What `meta` derives, if it is a `derive(…)`.
pub fn derived(meta: &Meta) -> Punctuated<Path, Token![,]> {
    let is_derive = |path: &Path| path.segments.last().is_some_and(|last| last.ident == "derive");
    let list = meta.require_list().ok().filter(|list| is_derive(&list.path));
    list.and_then(|list| list.parse_args_with(Punctuated::parse_terminated).ok())
        .unwrap_or_default()
}
