//! What the derive says of an enum.

use annotate_snippets::Level;
use lexgen_expand::Expansion;
use proc_macro2::Span;

use super::token_enum::TokenEnum;
use crate::cfg::condition::Condition;

pub struct Message {
    pub level: Level<'static>,
    pub text: String,
    pub span: Span,
}

/// Runs the derive's stages, with `holds` to tell of each condition. There is no expansion after an error.
pub fn expand(
    found: &TokenEnum,
    holds: &dyn Fn(&Condition) -> bool,
) -> (Option<Expansion>, Vec<Message>) {
    let (expansion, warnings, errors) = match Expansion::new(found.resolved(holds), found.dialect) {
        Ok((expansion, said)) => {
            (said.errors.is_empty().then_some(expansion), said.warnings, said.errors)
        }
        Err(error) => (None, Vec::new(), vec![error]),
    };
    let warnings = warnings.into_iter().map(|it| Message {
        level: Level::WARNING,
        text: it.message,
        span: it.span,
    });
    let errors = errors.iter().flatten().map(|it| Message {
        level: Level::ERROR,
        text: it.to_string(),
        span: it.span(),
    });
    (expansion, warnings.chain(errors).collect())
}
