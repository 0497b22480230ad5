//! Attributes with their `cfg_attr` taken off.

use syn::parse::ParseStream;
use syn::punctuated::Punctuated;
use syn::{Attribute, Meta, Token};

use super::condition::Condition;

/// An attribute that applies if all of `guards` hold.
pub struct Guarded {
    pub guards: Vec<Condition>,
    pub meta: Meta,
}

/// All that `meta` can stand for.
pub fn unwrapped(meta: &Meta) -> Vec<Guarded> {
    let parse = |input: ParseStream| {
        let (guard, _) = (input.parse::<Condition>()?, input.parse::<Token![,]>()?);
        Ok((guard, Punctuated::<Meta, Token![,]>::parse_terminated(input)?))
    };
    let list = meta.require_list().ok().filter(|list| list.path.is_ident("cfg_attr"));
    let Some((guard, parts)) = list.and_then(|list| list.parse_args_with(parse).ok()) else {
        return vec![Guarded { guards: Vec::new(), meta: meta.clone() }];
    };
    let mut all: Vec<Guarded> = parts.iter().flat_map(unwrapped).collect();
    all.iter_mut().for_each(|part| part.guards.push(guard.clone()));
    all
}

/// What must hold for the compiler to keep whatever has this attribute.
pub fn requirements(attribute: &Attribute) -> impl Iterator<Item = Condition> {
    unwrapped(&attribute.meta).into_iter().filter_map(|Guarded { guards, meta }| {
        let list = meta.require_list().ok().filter(|list| list.path.is_ident("cfg"))?;
        let is_unused = Condition::Not(Condition::All(guards).into());
        Some(Condition::Any(vec![is_unused, Condition::of_cfg(list)]))
    })
}
