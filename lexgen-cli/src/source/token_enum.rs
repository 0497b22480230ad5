//! An item with one of the derives, and what `cfg` and `cfg_attr` make of it.

use lexgen_expand::Dialect;
use proc_macro2::{Span, TokenStream};
use quote::ToTokens;
use syn::punctuated::Punctuated;
use syn::spanned::Spanned;
use syn::{Attribute, Data, DeriveInput, Fields, Meta, Path, Variant};

use crate::cfg::attributes::{Guarded, requirements, unwrapped};
use crate::cfg::condition::Condition;

pub struct TokenEnum {
    /// Its name, after those of the modules and functions around it.
    pub path: String,
    pub scope: Vec<String>,
    pub item: DeriveInput,
    pub dialect: Dialect,
    /// The derive's name in its list.
    pub derive: Path,
    /// What must hold for the derive to run at all.
    pub presence: Condition,
}

/// A condition, and the attribute that has it.
pub struct Dependence {
    pub span: Span,
    pub condition: Condition,
}

impl TokenEnum {
    /// Whether `meta` is one of the derive's own attributes.
    pub fn is_helper(&self, meta: &Meta) -> bool {
        let is_among = |names: &[&str]| names.iter().any(|name| meta.path().is_ident(name));
        is_among(&["lexer", "token", "regex", "fallback", "end"])
            || self.dialect == Dialect::Logos && is_among(&["logos", "extras", "error"])
    }

    pub fn variants(&self) -> impl Iterator<Item = &Variant> {
        let data = if let Data::Enum(data) = &self.item.data { Some(data) } else { None };
        data.into_iter().flat_map(|data| &data.variants)
    }

    /// The conditions inside the enum that change its rules.
    pub fn dependences(&self) -> Vec<Dependence> {
        let mut found: Vec<_> = self.item.attrs.iter().flat_map(|it| self.of_helpers(it)).collect();
        for variant in self.variants().filter(|variant| self.has_rules(variant)) {
            found.extend(variant.attrs.iter().flat_map(|it| self.of_helpers(it)));
            found.extend(of_variant(variant));
        }
        found
    }

    pub fn has_rules(&self, variant: &Variant) -> bool {
        variant.attrs.iter().flat_map(|it| unwrapped(&it.meta)).any(|it| self.is_helper(&it.meta))
    }

    fn of_helpers(&self, attribute: &Attribute) -> impl Iterator<Item = Dependence> {
        let parts = unwrapped(&attribute.meta).into_iter();
        let guarded = parts.filter(|part| !part.guards.is_empty() && self.is_helper(&part.meta));
        guarded.map(|part| Dependence {
            span: attribute.span(),
            condition: Condition::All(part.guards),
        })
    }

    /// What the derive would get, if `holds` tells of each condition.
    pub fn resolved(&self, holds: &dyn Fn(&Condition) -> bool) -> TokenStream {
        let mut item = self.item.clone();
        settle(&mut item.attrs, holds);
        if let Data::Enum(data) = &mut item.data {
            retain(&mut data.variants, |variant| {
                match &mut variant.fields {
                    Fields::Named(fields) => {
                        retain(&mut fields.named, |it| settle(&mut it.attrs, holds))
                    }
                    Fields::Unnamed(fields) => {
                        retain(&mut fields.unnamed, |it| settle(&mut it.attrs, holds))
                    }
                    Fields::Unit => {}
                }
                settle(&mut variant.attrs, holds)
            });
        }
        item.into_token_stream()
    }
}

/// The conditions under which `variant` and its fields exist.
pub fn of_variant(variant: &Variant) -> impl Iterator<Item = Dependence> {
    let attributes =
        variant.attrs.iter().chain(variant.fields.iter().flat_map(|field| &field.attrs));
    attributes
        .flat_map(|it| requirements(it).map(|condition| Dependence { span: it.span(), condition }))
}

/// Takes each `cfg_attr` off, and tells whether that which has these `attributes` stays.
fn settle(attributes: &mut Vec<Attribute>, holds: &dyn Fn(&Condition) -> bool) -> bool {
    let stays = attributes.iter().flat_map(requirements).all(|condition| holds(&condition));
    for attribute in std::mem::take(attributes) {
        let applied =
            unwrapped(&attribute.meta).into_iter().filter(|part| part.guards.iter().all(holds));
        attributes
            .extend(applied.map(|Guarded { meta, .. }| Attribute { meta, ..attribute.clone() }));
    }
    stays
}

fn retain<T, P: Default>(list: &mut Punctuated<T, P>, mut stays: impl FnMut(&mut T) -> bool) {
    *list = std::mem::take(list)
        .into_iter()
        .filter_map(|mut it| stays(&mut it).then_some(it))
        .collect();
}
