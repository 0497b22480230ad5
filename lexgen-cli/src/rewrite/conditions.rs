//! The conditions that a generated file cannot keep, as it has one automaton for every build.

use lexgen_expand::model::Model;
use proc_macro2::Span;
use syn::Attribute;
use syn::spanned::Spanned;

use crate::cfg::attributes::requirements;
use crate::source::token_enum::{self, TokenEnum};

pub const MESSAGE: &str = "the lexer depends on this condition, which generated code cannot do\n\
    help: remove it, or put `#[cfg(…)]` on the whole of each version of the enum";

/// The attributes whose conditions change the rules, or decide in a `cfg_attr` whether there is a lexer.
pub fn on_rules(found: &TokenEnum) -> Vec<Span> {
    let derive = found.derive.span().byte_range().start;
    let decides = |attribute: &&Attribute| {
        attribute.path().is_ident("cfg_attr")
            && (attribute.span().byte_range().contains(&derive)
                || requirements(attribute).next().is_some())
    };
    let mut spans: Vec<Span> = found.item.attrs.iter().filter(decides).map(Spanned::span).collect();
    spans.extend(found.dependences().iter().map(|dependence| dependence.span));
    spans.sort_by_key(|span| span.byte_range().start);
    spans.dedup_by_key(|span| span.byte_range());
    spans
}

/// Those on the other variants, if there is an impl that names every variant.
pub fn on_other_variants(found: &TokenEnum, model: &Model) -> Vec<Span> {
    let others = found.variants().filter(|variant| model.display && !found.has_rules(variant));
    others.flat_map(token_enum::of_variant).map(|dependence| dependence.span).collect()
}
