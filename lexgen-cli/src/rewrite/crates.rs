//! Which crates the core takes the place of.

use lexgen_expand::{Dialect, Expansion};
use syn::Error;

use super::paths;
use crate::source::find::{Contents, RUNTIMES};
use crate::source::token_enum::TokenEnum;

type Enums<'a> = [(&'a TokenEnum, Expansion)];

/// `logos` is among them only if a derive is its own, and unless `crate = logos` says that the core has that name.
pub fn replaced(contents: &Contents, enums: &Enums) -> Vec<&'static str> {
    let is_of_logos = |found: &TokenEnum| {
        found.dialect == Dialect::Logos || contents.origin(found).as_deref() == Some("logos")
    };
    let has_logos = enums.iter().any(|(found, _)| is_of_logos(found)) && !is_core(enums, "logos");
    ["lexgen_runtime"].into_iter().chain(has_logos.then_some("logos")).collect()
}

/// Fails if `code` still needs a crate that a derive came from. That may be the runtime under another name, or a
/// crate with items of its own, so the core cannot just take its place.
pub fn check_others(contents: &Contents, enums: &Enums, code: &str) -> syn::Result<()> {
    let mut seen = Vec::from(RUNTIMES.map(str::to_owned));
    seen.extend(["crate", "self", "super"].map(str::to_owned));
    for (found, _) in enums {
        let Some(name) = contents.origin(found).filter(|name| !seen.contains(name)) else {
            continue;
        };
        if !is_core(enums, &name) && paths::needs_crate(code, &name)? {
            let message = format!(
                "this derive comes from `{name}`, which the generated file would still need\n\
                 help: take it from `lexgen_runtime`, or add `#[lexer(crate = {name})]` if the core has that name"
            );
            return Err(Error::new_spanned(&found.derive, message));
        }
        seen.push(name);
    }
    Ok(())
}

/// Whether the `crate = …` of an enum starts with `name`.
fn is_core(enums: &Enums, name: &str) -> bool {
    let mut paths = enums.iter().filter_map(|(_, expansion)| expansion.model.runtime.as_ref());
    paths.any(|path| path.segments.first().is_some_and(|root| root.ident == name))
}
