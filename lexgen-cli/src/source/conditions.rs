//! `cfg` and `cfg_attr` in an enum. The compiler settles them before a derive runs, and the command
//! cannot.

use lexgen_expand::Dialect;
use lexgen_expand::model::Model;
use proc_macro2::{Span, TokenStream};
use quote::ToTokens;
use syn::spanned::Spanned;
use syn::{Attribute, Data, Meta};

use super::find::{TokenEnum, unwrapped};

pub const MESSAGE: &str = "the lexer depends on this condition, which the command can only take to hold\n\
    help: to generate code, remove it, or put `#[cfg(…)]` on the whole of each version of the enum";

#[derive(Default)]
pub struct Conditions {
    on_rules: Vec<Span>,
    on_other_variants: Vec<Span>,
}

impl Conditions {
    pub fn that_matter(mut self, model: &Model) -> Vec<Span> {
        // That impl names every variant.
        if model.display {
            self.on_rules.append(&mut self.on_other_variants);
        }
        self.on_rules
    }
}

/// The enum as it is if every condition holds.
pub fn resolve(found: &TokenEnum) -> (TokenStream, Conditions) {
    let (mut item, mut conditions) = (found.item.clone(), Conditions::default());
    unwrap_all(&mut item.attrs, found, &mut conditions.on_rules);
    if let Data::Enum(data) = &mut item.data {
        for variant in &mut data.variants {
            unwrap_all(&mut variant.attrs, found, &mut conditions.on_rules);
            let has_rules = variant.attrs.iter().any(|it| is_helper(&it.meta, found.dialect));
            let list = if has_rules {
                &mut conditions.on_rules
            } else {
                &mut conditions.on_other_variants
            };
            let all =
                variant.attrs.iter().chain(variant.fields.iter().flat_map(|field| &field.attrs));
            list.extend(all.filter(|it| it.path().is_ident("cfg")).map(Spanned::span));
        }
    }
    (item.into_token_stream(), conditions)
}

/// Takes the `cfg_attr` off those attributes that matter to the lexer, and notes where those are.
fn unwrap_all(attributes: &mut Vec<Attribute>, found: &TokenEnum, places: &mut Vec<Span>) {
    for attribute in std::mem::take(attributes) {
        let (metas, span) = (unwrapped(&attribute.meta), attribute.span());
        let has_derive = span.byte_range().contains(&found.derive.byte_range().start);
        let matters = has_derive || metas.iter().any(|meta| is_helper(meta, found.dialect));
        if matters && attribute.path().is_ident("cfg_attr") {
            places.push(span);
            attributes
                .extend(metas.into_iter().map(|meta| Attribute { meta, ..attribute.clone() }));
        } else {
            attributes.push(attribute);
        }
    }
}

/// Whether `meta` is one of the derive's own attributes.
pub fn is_helper(meta: &Meta, dialect: Dialect) -> bool {
    let is_among = |names: &[&str]| names.iter().any(|name| meta.path().is_ident(name));
    is_among(&["lexer", "token", "regex", "fallback", "end"])
        || dialect == Dialect::Logos && is_among(&["logos", "extras", "error"])
}
