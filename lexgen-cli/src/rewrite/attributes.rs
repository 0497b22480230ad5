//! Takes the derive and its attributes off an enum.

use quote::ToTokens;
use syn::Attribute;
use syn::spanned::Spanned;

use super::edits::Edits;
use crate::source::find::derived;
use crate::source::token_enum::TokenEnum;

pub fn remove(found: &TokenEnum, edits: &mut Edits) {
    let of_variants = found.variants().flat_map(|variant| {
        variant.attrs.iter().chain(variant.fields.iter().flat_map(|field| &field.attrs))
    });
    for attribute in found.item.attrs.iter().chain(of_variants) {
        if found.is_helper(&attribute.meta) {
            edits.remove_with_blanks(attribute.span().byte_range());
        } else {
            remove_derive(found, attribute, edits);
        }
    }
}

/// Does nothing unless `attribute` is the list that has the derive.
fn remove_derive(found: &TokenEnum, attribute: &Attribute, edits: &mut Edits) {
    let list = derived(&attribute.meta);
    let names: Vec<_> = list.iter().map(|name| name.span().byte_range()).collect();
    let Some(index) = names.iter().position(|name| *name == found.derive.span().byte_range())
    else {
        return;
    };
    let whole = match index {
        0 if names.len() == 1 => attribute.span().byte_range(),
        0 => names[0].start..names[1].start,
        _ => names[index - 1].end..names[index].end,
    };
    // In a list of paths, a slash can only belong to a comment.
    if edits.original(whole.clone()).contains('/') {
        let tokens = list.pairs().nth(index).into_token_stream();
        tokens.into_iter().for_each(|token| edits.remove_with_blanks(token.span().byte_range()));
    } else if names.len() == 1 {
        edits.remove_with_blanks(whole);
    } else {
        edits.replace(whole, "");
    }
}
