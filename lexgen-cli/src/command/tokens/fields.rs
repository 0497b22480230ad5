//! The fields that a lexer would parse, and so might refuse.

use lexgen_expand::model::{Model, Variant, option_of, peeled, plain};
use quote::ToTokens;
use syn::{GenericArgument, PathArguments, Type};

/// What to say of those fields, if there are any.
pub fn note(model: &Model) -> Option<String> {
    let of_rules = model.rules.iter().filter(|rule| rule.takes_text()).map(|rule| rule.variant);
    let mut filled: Vec<_> = of_rules.chain([model.fallback, model.end]).flatten().collect();
    filled.sort();
    filled.dedup();
    let may_fail = |variant: &&Variant| {
        let mut types =
            variant.fields.iter().map(|field| option_of(&field.ty).unwrap_or(&field.ty));
        types.any(|ty| !takes_any_text(ty, model.is_bytes()))
    };
    let parsed = filled.into_iter().map(|id| model.variant(id)).filter(may_fail);
    let names: Vec<String> = parsed.map(|variant| format!("`{}`", plain(&variant.name))).collect();
    (!names.is_empty()).then(|| {
        format!("cannot parse the fields of {}; each is taken to accept its text", names.join(", "))
    })
}

/// Whether `ty` is written as one of the standard ways to hold the input. Bytes need not be UTF-8.
fn takes_any_text(ty: &Type, is_bytes: bool) -> bool {
    let is_input = |ty: &Type| {
        peeled(ty).to_token_stream().to_string() == if is_bytes { "[u8]" } else { "str" }
    };
    let last = match peeled(ty) {
        Type::Reference(reference) => return is_input(&reference.elem),
        Type::Path(path) => path.path.segments.last(),
        _ => None,
    };
    last.is_some_and(|last| match &last.arguments {
        PathArguments::AngleBracketed(arguments) => {
            ["Cow", "Box", "Rc", "Arc"].iter().any(|name| last.ident == name)
                && matches!(arguments.args.last(), Some(GenericArgument::Type(held)) if is_input(held))
        }
        _ => last.ident == "String" && !is_bytes,
    })
}
